package tropical

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Status is the kind of answer that a problem has.
type Status string

// The three answers.
const (
	// Optimal: a point reaches the value, and none is better. A maximum may be −∞.
	Optimal Status = "optimal"
	// Infeasible: no point satisfies the rows and gives the denominator a finite value.
	Infeasible Status = "infeasible"
	// Unbounded: the minimum is −∞, or the maximum is +∞.
	Unbounded Status = "unbounded"
)

// Solution is an answer with its proof. One that comes from [Solve] has been
// checked; one that was read or changed is only a claim until [Verify] accepts it.
type Solution struct {
	Status Status
	// Value is the optimum. For an infeasible problem it is, as in the paper,
	// +∞ for a minimum and −∞ for a maximum.
	Value       Number
	Names       []string
	X           Vector // an optimal point; nil for any other status
	Certificate Certificate
	// Problem is the problem that was solved. It is nil in a solution read from JSON.
	Problem *Problem
}

// Certificate is the proof of a status. It speaks of the cone of all w = (x, h)
// that satisfy the rows with each constant multiplied by h. docs/answers.md
// explains why it is a proof.
type Certificate struct {
	Sense Sense `json:"sense"`
	// Bounds show that nothing is better, or that nothing is feasible.
	Bounds []Bound `json:"bounds,omitempty"`
	// Point is a feasible point of an unbounded problem. Without a Direction, its value is −∞.
	Point Vector `json:"point,omitempty"`
	// Direction is a vector d of the cone, h included, such that the value of
	// (Point, 0) ⊕ t⊗d improves without end as t grows.
	Direction Vector `json:"direction,omitempty"`
}

// Bound is one claim of a certificate about one entry of w.
type Bound struct {
	// Column is the variable, from 1; the one after the last is h.
	Column int `json:"column"`
	// Row is the row that limits it, from 1; 0 is the objective.
	Row int `json:"row"`
	// Level is, in stage 0, the most that the entry can be while the numerator
	// of a minimum, or the denominator of a maximum, is at most 0. In any other
	// stage it is a potential which shows that every cycle loses weight.
	Level Number `json:"level"`
	// Stage, if positive, says that the entry is −∞ all over the cone, given that those of lower positive stages are.
	Stage int `json:"stage,omitempty"`
}

// worst returns the value that stands for "infeasible".
func (s Sense) worst() Number {
	if s == Maximize {
		return NegInf
	}
	return PosInf
}

// String returns the status, the value and the point in one line.
func (s Solution) String() string {
	switch s.Status {
	case Optimal:
		return fmt.Sprintf("optimal: %v at %v", s.Value, s.X)
	case Unbounded:
		return fmt.Sprintf("unbounded: %v", s.Value)
	}
	return string(s.Status)
}

const certificateVersion = 1

type solutionJSON struct {
	Status      Status           `json:"status"`
	Value       *Number          `json:"value,omitempty"`
	Names       []string         `json:"names"`
	X           Vector           `json:"x,omitzero"`
	Certificate *certificateJSON `json:"certificate"`
}

type certificateJSON struct {
	Version int `json:"version"`
	Certificate
}

// MarshalJSON writes status, value (unless infeasible), names, x (if optimal) and certificate.
func (s Solution) MarshalJSON() ([]byte, error) {
	out := solutionJSON{Status: s.Status, Names: append([]string{}, s.Names...), X: s.X,
		Certificate: &certificateJSON{certificateVersion, s.Certificate}}
	if s.Status != Infeasible {
		out.Value = &s.Value
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what MarshalJSON writes. It checks the form only: the
// proof, and whether there is one, is for [Verify] to judge.
func (s *Solution) UnmarshalJSON(data []byte) error {
	var in solutionJSON
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&in); err != nil {
		if bad, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return fmt.Errorf("not a solution: %s cannot be a JSON %s",
				cmp.Or(strings.ReplaceAll(bad.Field, ".Certificate", ""), "it"), bad.Value)
		}
		return fmt.Errorf("not a solution: %w", err)
	}
	out := Solution{Status: in.Status, Names: composed(in.Names), X: in.X}
	if c := in.Certificate; c != nil {
		if c.Version > certificateVersion {
			return fmt.Errorf("the certificate has version %d, and this release reads up to version %d", c.Version,
				certificateVersion)
		}
		out.Certificate = c.Certificate
	}
	switch {
	case in.Status == "":
		return errors.New(`not a solution: it has no "status"`)
	case in.Value != nil:
		out.Value = *in.Value
	case in.Status == Optimal && in.X != nil:
		return errors.New(`not a solution: it is "optimal", but has no "value"`)
	default: // right for "infeasible"; under any other status, Verify will refuse it
		out.Value = out.Certificate.Sense.worst()
	}
	*s = out
	return nil
}

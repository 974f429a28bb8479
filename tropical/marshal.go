package tropical

import (
	"encoding/json"
	"errors"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// This file has the JSON of the values whose fields alone would not read back equal.

type formJSON struct {
	Coefs    Vector  `json:"coefs"`
	Constant *Number `json:"constant"`
}

// MarshalJSON writes {"coefs": […], "constant": …}, or null for the zero Form.
func (f Form) MarshalJSON() ([]byte, error) {
	if f.terms == nil {
		return []byte("null"), nil
	}
	return json.Marshal(formJSON{f.Coefs(), new(f.Const())})
}

// UnmarshalJSON reads what MarshalJSON writes. A constant that is left out is −∞.
func (f *Form) UnmarshalJSON(data []byte) error {
	if source.IsNull(data) {
		return nil
	}
	var in formJSON
	err := source.DecodeJSON(data, "a form", &in)
	switch {
	case err != nil:
		return err
	case in.Coefs == nil:
		return errors.New(`not a form: it has no "coefs"`)
	case in.Constant == nil:
		in.Constant = new(NegInf)
	}
	*f = NewForm(in.Coefs, *in.Constant)
	return nil
}

type systemJSON struct {
	Left  *Matrix  `json:"left"`
	Right *Matrix  `json:"right"`
	Names []string `json:"names,omitempty"`
}

// MarshalJSON writes the matrices "left" and "right" of left⊗x ≥ right⊗x, and the "names" if it has any.
func (s System) MarshalJSON() ([]byte, error) {
	return json.Marshal(systemJSON{&s.left, &s.right, s.names})
}

// UnmarshalJSON reads what MarshalJSON writes, and checks it as [NewSystem] does.
func (s *System) UnmarshalJSON(data []byte) error {
	if source.IsNull(data) {
		return nil
	}
	var in systemJSON
	err := source.DecodeJSON(data, "a system", &in)
	switch {
	case err != nil:
		return err
	case in.Left == nil || in.Right == nil:
		return errors.New(`not a system: it needs both "left" and "right"`)
	case in.Names != nil && len(in.Names) != in.Left.cols:
		return source.Shapef("the system has %d names for %d variables", len(in.Names), in.Left.cols)
	}
	read, err := NewSystem(*in.Left, AtLeast, *in.Right)
	if err != nil {
		return err
	}
	if in.Names != nil {
		read.names = in.Names
	}
	*s = read
	return nil
}

// proofJSON is the certificate of a greatest element. Verify judges it.
type proofJSON struct {
	Bounds    []Bound `json:"bounds"`
	Direction Vector  `json:"direction"`
}

type (
	greatestFields GreatestSolution
	greatestJSON   struct {
		greatestFields
		Certificate proofJSON
	}
	fixedPointFields FixedPoint
	fixedPointJSON   struct {
		fixedPointFields
		Certificate proofJSON
	}
)

// MarshalJSON writes the fields and the Certificate, so that what is read back can be verified.
func (g GreatestSolution) MarshalJSON() ([]byte, error) {
	return json.Marshal(greatestJSON{greatestFields(g), proofJSON{g.proof.bounds, g.proof.direction}})
}

// UnmarshalJSON reads what MarshalJSON writes. It is only a claim until Verify accepts it.
func (g *GreatestSolution) UnmarshalJSON(data []byte) error {
	var in greatestJSON
	err := source.DecodeJSON(data, "a greatest solution", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	if slices.ContainsFunc(in.Certificate.Bounds, func(b Bound) bool { return b.Column < 1 || b.Row < 0 }) {
		return errors.New("not a greatest solution: a bound's column counts from 1, and its row from 0")
	}
	*g = GreatestSolution(in.greatestFields)
	g.proof.bounds, g.proof.direction = in.Certificate.Bounds, in.Certificate.Direction
	return nil
}

// MarshalJSON writes the fields and the Certificate, so that what is read back can be verified.
func (f FixedPoint) MarshalJSON() ([]byte, error) {
	return json.Marshal(fixedPointJSON{fixedPointFields(f), proofJSON{f.proof.bounds, f.proof.direction}})
}

// UnmarshalJSON reads what MarshalJSON writes. It is only a claim until Verify accepts it.
func (f *FixedPoint) UnmarshalJSON(data []byte) error {
	var in fixedPointJSON
	err := source.DecodeJSON(data, "a fixed point", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	*f = FixedPoint(in.fixedPointFields)
	f.proof.bounds, f.proof.direction = in.Certificate.Bounds, in.Certificate.Direction
	return nil
}

var errBuilderJSON = errors.New("a MatrixBuilder has no JSON; the matrix that it builds has")

// MarshalJSON returns an error: write the finished [Matrix].
func (MatrixBuilder) MarshalJSON() ([]byte, error) { return nil, errBuilderJSON }

// UnmarshalJSON returns an error: read a [Matrix].
func (*MatrixBuilder) UnmarshalJSON([]byte) error { return errBuilderJSON }

package subst

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// MarshalJSON writes p as [row, column].
func (p Pivot) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, "[%d,%d]", p.Row, p.Column), nil
}

// UnmarshalJSON reads [row, column], or an object with the fields Row and Column.
func (p *Pivot) UnmarshalJSON(data []byte) error {
	var pair []int
	if json.Unmarshal(data, &pair) == nil && len(pair) == 2 {
		*p = Pivot{pair[0], pair[1]}
		return nil
	}
	type fields Pivot
	if json.Unmarshal(data, (*fields)(p)) != nil {
		return fmt.Errorf("a pivot is [row, column], not %s", source.Quote(string(data)))
	}
	return nil
}

// stepJSON is the way to a step. Reading it makes the moves again, so the matrices need not be written.
type stepJSON struct {
	Problem    *tropical.Problem `json:"problem"`
	Cancelling bool              `json:"cancelling,omitempty"`
	Moves      []moveJSON        `json:"moves"`
	Endless    bool              `json:"endless,omitempty"`
}

type moveJSON struct {
	Move  Move             `json:"move"`
	Pivot Pivot            `json:"pivot,omitzero"`
	Value *tropical.Number `json:"value,omitempty"` // for FromOptimum
}

// MarshalJSON writes the problem, the options and the moves that lead to s.
func (s Step) MarshalJSON() ([]byte, error) {
	if s.setting == nil {
		return nil, errNoStep
	}
	out := stepJSON{s.Problem(), s.setting.cancelling, []moveJSON{}, s.applies == Endless}
	for at := &s; at.previous != nil; at = at.previous {
		m := moveJSON{Move: at.arrival.move}
		if m.Move != BySwitch {
			e := at.equalities[at.Index()-1]
			m.Pivot = Pivot{e.row, e.column}
			if m.Move == FromOptimum {
				m.Value = &e.f[len(e.f)-1]
			}
		}
		out.Moves = append(out.Moves, m)
	}
	slices.Reverse(out.Moves)
	return json.Marshal(out)
}

// UnmarshalJSON reads what MarshalJSON writes, and refuses a move that is not valid.
func (s *Step) UnmarshalJSON(data []byte) error {
	var in stepJSON
	err := source.DecodeJSON(data, "a run of the method", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	var options []Option
	if in.Cancelling {
		options = append(options, Cancelling)
	}
	at, err := start(in.Problem, options)
	if err != nil {
		return err
	}
	for k, m := range in.Moves {
		at, err = at.repeat(m)
		if err != nil {
			return fmt.Errorf("move %d: %w", k+1, err)
		}
	}
	if in.Endless && at.applies == Substitution {
		at.applies = Endless
	}
	*s = at
	return nil
}

// repeat makes a move that was written down.
func (s Step) repeat(m moveJSON) (Step, error) {
	valid := false
	switch m.Move {
	case BySwitch:
		if s.applies == Switch {
			return s.Next(), nil
		}
	case FromOptimum:
		remains := slices.ContainsFunc(s.variables, func(v Variable) bool { return v.Column == m.Pivot.Column })
		if remains && m.Pivot.Row == 0 && m.Value != nil && *m.Value != tropical.PosInf {
			return s.substitute(m.Pivot, append(null(s.system.width()-1), *m.Value), FromOptimum, true), nil
		}
	case ByMethod:
		valid = s.applies == Substitution && m.Pivot == s.choice.Pivot
	case ByHand, ByRule, ByGuide:
		valid = slices.Contains(s.pivots(true), m.Pivot)
	}
	if !valid {
		return Step{}, fmt.Errorf("%s at %v is not valid at step %d", source.Quote(string(m.Move)), m.Pivot, s.Index())
	}
	return s.substitute(m.Pivot, s.bound(m.Pivot), m.Move, true), nil
}

// MarshalJSON writes the last step, or null for the zero Trace.
func (t Trace) MarshalJSON() ([]byte, error) { return json.Marshal(t.last) }

// UnmarshalJSON reads what MarshalJSON writes.
func (t *Trace) UnmarshalJSON(data []byte) error {
	var last *Step
	err := json.Unmarshal(data, &last)
	switch {
	case err != nil:
		return err
	case last != nil && !last.Done():
		return errors.New("not a trace: the run has not ended after its last move")
	}
	t.last = last
	return nil
}

// UnmarshalJSON reads the fields of an audit, and gives the solution its problem again.
func (a *Audit) UnmarshalJSON(data []byte) error {
	type fields Audit
	err := json.Unmarshal(data, (*fields)(a))
	if err == nil && a.Trace.last != nil {
		a.Solution.Problem = a.Trace.last.Problem()
	}
	return err
}

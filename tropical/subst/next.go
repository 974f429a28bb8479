package subst

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical"
)

// Move says how a step was reached from the one before.
type Move string

// The moves.
const (
	// ByMethod: the method's own pivot.
	ByMethod Move = "the method's pivot"
	// ByHand: a pivot given to [Step.NextAt] that is not the method's.
	ByHand Move = "a pivot chosen by hand"
	// ByRule: a pivot of the [Rule] given to [RunWith] that is not the method's.
	ByRule Move = "another rule's pivot"
	// ByGuide: the method's pivot would lose the optimum, and [Guide] took a candidate that keeps it.
	ByGuide Move = "a candidate that keeps the optimum"
	// FromOptimum: no candidate keeps the optimum, so [Guide] gave one variable
	// the value that it has at a proved optimal point. The pivot's row is 0.
	FromOptimum Move = "a value taken from an optimal point"
	// BySwitch: the direction changed, and nothing was substituted.
	BySwitch Move = "a switch"
)

// Equality is a stored equality: the variable of the pivot's column equals Form.
type Equality struct {
	Pivot Pivot
	Name  string
	Form  tropical.Form
}

type equality struct {
	row, column int
	f           line
}

// arrival is what a step remembers of how it was reached.
type arrival struct {
	move    Move
	cleared []int
}

// Update is the passage to a step from the one before. After a switch, only Move is set.
type Update struct {
	Move     Move
	Equality Equality
	// T is the transition matrix. Plus and Minus are the products A⁺⊗T and A⁻⊗T, before setrowtozero.
	T, Plus, Minus tropical.Matrix
	// Cleared lists the rows, from 1, that setrowtozero then cleared.
	Cleared []int
}

// Next returns the step after the method's substitution, or after its switch. At the end of a run it returns s.
func (s Step) Next() Step { return s.next(true) }

// next is Next. Without history, it overwrites s and does not link to it.
func (s Step) next(history bool) Step {
	switch s.applies {
	case Substitution:
		return s.substitute(s.choice.Pivot, s.bound(s.choice.Pivot), ByMethod, history)
	case Switch:
		after := Step{setting: s.setting, sense: opposite(s.sense), system: s.system, equalities: s.equalities,
			arrival: arrival{move: BySwitch}}
		if history {
			after.previous = &s
		}
		return newStep(after)
	}
	return s
}

// NextAt returns the step after a substitution at a pivot chosen by hand: any
// valid inequality of the present direction, a candidate or not. The row and the
// column count from 1.
func (s Step) NextAt(row, column int) (Step, error) { return s.nextBy(Pivot{row, column}, ByHand) }

func (s Step) nextBy(pivot Pivot, move Move) (Step, error) {
	valid := s.pivots(true)
	switch {
	case s.setting == nil:
		return Step{}, errNoStep
	case s.Done():
		return Step{}, fmt.Errorf("cannot pivot at %v: the run ends at step %d (case %s), so no pivot is valid", pivot,
			s.Index(), s.applies)
	case s.applies == Switch:
		return Step{},
			fmt.Errorf("cannot pivot at %v: no pivot is valid at step %d until Next has switched the direction", pivot,
				s.Index())
	case !slices.Contains(valid, pivot):
		return Step{}, fmt.Errorf("%v is not a valid pivot at step %d; the valid ones, as (row, column), are %s", pivot,
			s.Index(), list(valid))
	case pivot == s.choice.Pivot:
		return s.Next(), nil
	}
	return s.substitute(pivot, s.bound(pivot), move, true), nil
}

func list(pivots []Pivot) string {
	const most = 100
	var parts []string
	for _, p := range pivots[:min(len(pivots), most)] {
		parts = append(parts, p.String())
	}
	if len(pivots) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(pivots)-most))
	}
	return strings.Join(parts, ", ")
}

func (s Step) substitute(p Pivot, f line, move Move, history bool) Step {
	after := Step{setting: s.setting, sense: s.sense, system: s.system.substituted(p.Column-1, f, !history),
		equalities: append(slices.Clip(s.equalities), equality{p.Row, p.Column, f})}
	after.arrival = arrival{move, after.system.setRowsToZero()}
	if history {
		after.previous = &s
	}
	if s.setting.cancelling {
		for i, q := range after.system.rows {
			if !history || s.system.rows[i].mentions(p.Column-1) { // other rows are shared, and cancelled already
				q.cancel()
			}
		}
	}
	return newStep(after)
}

// Previous returns the step before s, unless s is the first.
func (s Step) Previous() (Step, bool) {
	if s.previous == nil {
		return Step{}, false
	}
	return *s.previous, true
}

// Equalities returns the stored equalities, the paper's 𝓛, oldest first.
func (s Step) Equalities() []Equality {
	out := make([]Equality, len(s.equalities))
	for k, e := range s.equalities {
		out[k] = Equality{Pivot{e.row, e.column}, s.setting.columns[e.column], formOf(e.f)}
	}
	return out
}

// Update returns the passage from the step before, unless s is the first.
func (s Step) Update() (Update, bool) {
	u := Update{Move: s.arrival.move}
	if s.previous == nil || u.Move == BySwitch {
		return u, s.previous != nil
	}
	last := s.equalities[s.Index()-1]
	u.Equality, u.Cleared = s.Equalities()[s.Index()-1], slices.Clone(s.arrival.cleared)
	u.Plus, u.Minus = s.matrices(s.previous.system.substituted(last.column-1, last.f, false))
	var t tropical.MatrixBuilder
	for j := range s.setting.columns {
		if j == last.column {
			addLine(&t, last.f)
		} else {
			t.Add(j, tropical.Number{})
			t.EndRow()
		}
	}
	u.T = s.labelled(&t, s.setting.columns)
	return u, true
}

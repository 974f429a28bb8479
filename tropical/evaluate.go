package tropical

import (
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Evaluation is what a problem makes of one point.
type Evaluation struct {
	Feasible    bool   // every row holds, and the denominator, if any, is finite
	Value       Number // the objective; meaningless if a denominator is −∞
	Left, Right Vector // the two sides of each row
	Violated    []int  // the rows, from 1, where Left < Right
	Tight       []int  // the rows, from 1, whose sides are equal and finite
}

// Evaluate computes the objective and both sides of every row at x.
func (p *Problem) Evaluate(x Vector) (Evaluation, error) {
	if err := p.checkPoint(x); err != nil {
		return Evaluation{}, err
	}
	w := homogeneous(x)
	den := p.denominator().dot(w)
	e := Evaluation{Value: p.cost.terms.dot(w).Div(den), Left: p.left.apply(w), Right: p.right.apply(w)}
	for i, left := range e.Left {
		if left.Less(e.Right[i]) {
			e.Violated = append(e.Violated, i+1)
		} else if left == e.Right[i] && left.IsFinite() {
			e.Tight = append(e.Tight, i+1)
		}
	}
	e.Feasible = e.Violated == nil && den.IsFinite()
	return e, nil
}

func (p *Problem) checkPoint(x Vector) error {
	if p.missing() {
		return errNoProblem
	}
	if len(x) != len(p.names) {
		return source.Shapef("the point has %d entries, but the problem has %d variables", len(x), len(p.names))
	}
	if j := slices.Index(x, PosInf); j >= 0 {
		return fmt.Errorf("%s is +∞, but a variable must be finite or −∞", p.names[j])
	}
	return nil
}

// homogeneous returns (x, 0): the point with h appended.
func homogeneous(x Vector) Vector { return slices.Concat(x, Vector{{}}) }

// denominator returns the coefficients of the denominator, which is h for a linear objective.
func (p *Problem) denominator() Vector {
	if p.den.terms != nil {
		return p.den.terms
	}
	return homogeneous(filled(len(p.names), NegInf))
}

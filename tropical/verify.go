package tropical

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Verify returns nil if the certificate of s proves its status, value and point
// for p, and otherwise the reason why it does not. It uses exact arithmetic and
// none of the solver's code, and reads each coefficient at most twice. Its error,
// like that of every Verify method, is of the kind [ErrNotProved].
func Verify(p *Problem, s Solution) error { return source.NotProved(p.verify(s)) }

func (p *Problem) verify(s Solution) error {
	switch {
	case p.missing():
		return errNoProblem
	case !slices.Equal(s.Names, p.names):
		return namesDiffer(s.Names, p.names)
	case s.Certificate.Sense == "":
		return errors.New("the solution has no certificate")
	case s.Certificate.Sense != p.sense:
		return fmt.Errorf("the certificate is for %q, but the problem asks for %q", s.Certificate.Sense, p.sense)
	case (s.Status == Infeasible || s.Status == Unbounded) && len(s.X) > 0:
		return fmt.Errorf("the status is %q, but only an optimal solution has a point x", s.Status)
	}
	switch s.Status {
	case Optimal:
		return p.verifyOptimal(s)
	case Infeasible:
		return p.verifyInfeasible(s)
	case Unbounded:
		return p.verifyUnbounded(s)
	}
	return fmt.Errorf("the status %q is none of optimal, infeasible and unbounded", s.Status)
}

func namesDiffer(got, want []string) error {
	for j := range min(len(got), len(want)) {
		if got[j] != want[j] {
			return fmt.Errorf("variable %d is %q in the solution, but %q in the problem", j+1, got[j], want[j])
		}
	}
	return fmt.Errorf("the solution names %d variables, but the problem has %d", len(got), len(want))
}

// ratio returns the objective as "maximize top ⊘ bottom".
func (p *Problem) ratio() (top, bottom Vector) {
	if p.sense == Minimize {
		return p.denominator(), p.cost.terms
	}
	return p.cost.terms, p.denominator()
}

func (p *Problem) verifyOptimal(s Solution) error {
	value, err := p.verifyPoint(s.X)
	switch {
	case err != nil:
		return err
	case value != s.Value:
		return fmt.Errorf("the value is given as %v, but the point has the value %v", s.Value, value)
	case value == NegInf && p.sense == Minimize:
		return errors.New("the point has the value -inf, so the problem is unbounded, not optimal")
	}
	limits, err := p.verifyBounds(s.Certificate.Bounds)
	if err != nil {
		return err
	}
	top, _ := p.ratio()
	limit := top.dot(limits)
	if p.sense == Minimize {
		limit = limit.Inv()
	}
	if limit != value {
		return fmt.Errorf(
			"the certificate shows only that nothing is better than %v, which does not prove the value %v", limit,
			value)
	}
	return nil
}

func (p *Problem) verifyInfeasible(s Solution) error {
	limits, err := p.verifyBounds(s.Certificate.Bounds)
	switch {
	case err != nil:
		return err
	case limits[len(p.names)] != NegInf && p.denominator().dot(limits) != NegInf:
		return errors.New("the certificate does not show that the problem is infeasible: it forces neither h nor the " +
			"denominator to -inf")
	case s.Value != p.sense.worst():
		return fmt.Errorf("the value is given as %v, but an infeasible problem has none", s.Value)
	}
	return nil
}

func (p *Problem) verifyUnbounded(s Solution) error {
	c := s.Certificate
	if want := p.sense.worst().Inv(); s.Value != want {
		return fmt.Errorf("the value is given as %v, but for an unbounded problem it is %v", s.Value, want)
	}
	value, err := p.verifyPoint(c.Point)
	switch {
	case err != nil:
		return err
	case c.Direction == nil && value == s.Value:
		return nil
	case c.Direction == nil:
		return fmt.Errorf("the certificate has no direction, and its point has the value %v", value)
	case len(c.Direction) != len(p.names)+1 || slices.Contains(c.Direction, PosInf):
		return fmt.Errorf("the direction must have %d entries, none of them +inf", len(p.names)+1)
	}
	if top, bottom := p.ratio(); top.dot(c.Direction) == NegInf || bottom.dot(c.Direction) != NegInf {
		return errors.New("the objective does not improve without end along the direction")
	}
	return p.verifyRows("the direction", c.Direction)
}

// verifyPoint checks that x is feasible, and returns its value.
func (p *Problem) verifyPoint(x Vector) (Number, error) {
	if err := p.checkPoint(x); err != nil {
		return Number{}, err
	}
	w := homogeneous(x)
	den := p.denominator().dot(w)
	if den == NegInf {
		return Number{}, errors.New("the denominator is -inf at the point")
	}
	return p.cost.terms.dot(w).Div(den), p.verifyRows("the point", w)
}

func (p *Problem) verifyRows(what string, w Vector) error {
	left, right := newRowReader(p.left, w), newRowReader(p.right, w)
	for i := range p.left.rows {
		if l, r := left.peak(i), right.peak(i); l.Less(r) {
			return fmt.Errorf("%s breaks row %d: %v is less than %v", what, i+1, l, r)
		}
	}
	return nil
}

// columnName names a column, counted from 0, in a message.
func (p *Problem) columnName(j int) string {
	if j < len(p.names) {
		return p.names[j]
	}
	return "the constant h"
}

// verifyBounds checks the bounds stage by stage, and returns the upper limit
// that they prove for each entry of w: +∞ where they say nothing.
func (p *Problem) verifyBounds(bounds []Bound) (Vector, error) {
	if err := p.checkBoundShapes(bounds); err != nil {
		return nil, err
	}
	// As unsigned numbers less one, the stages sort 1, 2, …, and 0 last.
	bounds = slices.Clone(bounds)
	slices.SortStableFunc(bounds, func(a, b Bound) int { return cmp.Compare(uint(a.Stage-1), uint(b.Stage-1)) })
	_, bottom := p.ratio()
	c := boundChecker{p: p, bottom: bottom, left: newRowReader(p.left, filled(len(p.names)+1, PosInf)),
		rows: make([]rowState, p.left.rows), supports: make([][]int32, len(p.names)+1),
		grounded: make([]bool, len(p.names)+1)}
	for len(bounds) > 0 {
		size := 1
		for size < len(bounds) && bounds[size].Stage == bounds[0].Stage {
			size++
		}
		if err := c.stage(bounds[:size]); err != nil {
			return nil, err
		}
		bounds = bounds[size:]
	}
	return c.left.w, nil
}

func (p *Problem) checkBoundShapes(bounds []Bound) error {
	seen := make([]bool, len(p.names)+1)
	for k, b := range bounds {
		switch {
		case b.Column < 1 || b.Column > len(seen):
			return fmt.Errorf("bound %d is for column %d, but the columns are 1 to %d", k+1, b.Column, len(seen))
		case b.Row < 0 || b.Row > p.left.rows:
			return fmt.Errorf("bound %d cites row %d, but the problem has %d rows", k+1, b.Row, p.left.rows)
		case seen[b.Column-1]:
			return fmt.Errorf("bound %d is a second one for %s", k+1, p.columnName(b.Column-1))
		case !b.Level.IsFinite():
			return fmt.Errorf("bound %d has the level %v, which is not finite", k+1, b.Level)
		case b.Stage < 0 || b.Stage > 0 && b.Row == 0:
			return fmt.Errorf("bound %d cannot be in stage %d with row %d", k+1, b.Stage, b.Row)
		}
		seen[b.Column-1] = true
	}
	return nil
}

package tropical

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// System is an immutable two-sided system A⊗x ≥ B⊗x. Like a [Problem], it holds
// only rows of that form, and an equality is two consecutive rows.
type System struct {
	left, right Matrix
	names       []string
}

// NewSystem returns the system "a⊗x relation b⊗x". The matrices are of one size
// and hold no +∞. The variables take the column labels of a, if it has them.
func NewSystem(a Matrix, relation Relation, b Matrix) (System, error) {
	if a.rows != b.rows || a.cols != b.cols {
		return System{}, source.Shapef("the two sides of a system must be of one size, but A is %s and B is %s",
			a.shape(), b.shape())
	}
	if a.colLabels != nil && b.colLabels != nil && !slices.Equal(a.colLabels, b.colLabels) {
		return System{},
			errors.New("the columns of A and of B have different labels; give both the same variables in the " +
				"same order")
	}
	if err := cmp.Or(a.checkNoTop("A"), b.checkNoTop("B")); err != nil {
		return System{}, err
	}
	s := System{left: a, right: b, names: a.colLabels}
	if s.names == nil {
		s.names = b.colLabels
	}
	switch relation {
	case AtLeast:
	case AtMost:
		s.left, s.right = b, a
	case Equals:
		s.left, s.right = interleave(a, b), interleave(b, a)
	default:
		return System{}, fmt.Errorf(`the relation is %q, but must be ">=", "<=" or "="`, relation)
	}
	return s, nil
}

// Atom is the inequality Var ≤ max(Max…) + Offset between named variables.
type Atom struct {
	Var    string
	Max    []string
	Offset Number
}

// MaxAtoms returns the system of some max-atoms in the named variables.
func MaxAtoms(names []string, atoms ...Atom) (System, error) {
	columns := make(map[string]int, len(names))
	for j, name := range names {
		if _, twice := columns[name]; twice {
			return System{}, fmt.Errorf("the name %q is given twice", name)
		}
		columns[name] = j
	}
	var left, right MatrixBuilder
	for i, atom := range atoms {
		if atom.Offset == PosInf {
			return System{}, fmt.Errorf("atom %d has the offset +inf; leave it out", i+1)
		}
		for k, name := range append([]string{atom.Var}, atom.Max...) {
			j, known := columns[name]
			switch {
			case !known:
				return System{}, fmt.Errorf("atom %d uses %q, which is not among the names", i+1, name)
			case k == 0:
				right.Add(j, Number{})
			default:
				left.Add(j, atom.Offset)
			}
		}
		left.EndRow()
		right.EndRow()
	}
	return System{left.finish(len(names)), right.finish(len(names)), slices.Clone(names)}, nil
}

// Sides returns the greater side and the smaller side of the rows, with the variables as column labels.
func (s System) Sides() (left, right Matrix) {
	names := slices.Clone(s.names)
	for j := len(names); j < s.left.cols; j++ {
		names = append(names, defaultName(j))
	}
	left, right = s.left, s.right
	left.rowLabels, left.colLabels, right.rowLabels, right.colLabels = nil, names, nil, names
	return left, right
}

// GreatestSolution is the greatest solution of a [System] below a bound.
type GreatestSolution struct {
	System System
	Bound  Vector
	// X is −∞ for a variable that is −∞ in every solution, and +∞ for one that can be as large as one likes.
	X Vector

	proof greatestElement
}

// Greatest returns the greatest solution x ≤ bound, which it has checked with
// [GreatestSolution.Verify]. The bound may hold either infinity. A nil bound is
// 0 everywhere: solutions can be shifted, so that decides whether any is not trivial.
func (s System) Greatest(ctx context.Context, bound Vector) (GreatestSolution, error) {
	if bound == nil {
		bound = make(Vector, s.left.cols)
	}
	if err := s.checkBound(bound); err != nil {
		return GreatestSolution{}, err
	}
	proof, err := s.climb(ctx, bound)
	if err != nil {
		return GreatestSolution{}, err
	}
	g := GreatestSolution{System: s, Bound: slices.Clone(bound), X: proof.value, proof: proof}
	if err := g.Verify(); err != nil {
		return GreatestSolution{}, failedOwnCheck(err)
	}
	return g, nil
}

func failedOwnCheck(err error) error {
	return fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", err)
}

// NonTrivial reports whether some solution below the bound has an entry other than −∞.
func (g GreatestSolution) NonTrivial() bool {
	return slices.ContainsFunc(g.X, func(a Number) bool { return a != NegInf })
}

// LimitedBy returns for each variable the row, counted from 1, that keeps it
// from being greater. It is 0 if the variable's own bound does, or nothing.
func (g GreatestSolution) LimitedBy() []int {
	rows := make([]int, len(g.proof.direction))
	for _, b := range g.proof.bounds {
		if b.Column <= len(rows) && b.Row <= g.System.left.rows {
			rows[b.Column-1] = b.Row
		}
	}
	return rows
}

// Verify returns nil if X is a solution below the bound and the certificate that
// came with it shows that none is greater, and otherwise the reason why not.
// It uses the checker of [Verify], and none of the solver's code.
func (g GreatestSolution) Verify() error {
	return source.NotProved(g.System.verifyGreatest(g.Bound, g.X, g.proof))
}

func (s System) checkBound(bound Vector) error {
	if len(bound) != s.left.cols {
		return source.Shapef("the bound has %d entries, but the system has %d variables", len(bound), s.left.cols)
	}
	return nil
}

// problem states a bound as a certificate must cite it: as the denominator of a
// maximum. A bound of −∞ cannot be one, and becomes a further row.
func (s System) problem(bound Vector) *Problem {
	den := negated(bound)
	var banned MatrixBuilder
	for j, u := range bound {
		if u == NegInf {
			den[j] = Number{}
			banned.Add(j, Number{})
		}
	}
	left, right := s.Sides()
	names := left.colLabels
	if slices.Contains(bound, NegInf) {
		banned.EndRow()
		left, right = left.above(Matrix{rows: 1, start: []int{0, 0}}), right.above(banned.finish(len(bound)))
	}
	noConstant := filled(left.rows, NegInf)
	return assemble(Maximize, names, NewForm(filled(len(bound), NegInf), NegInf), NewForm(den, Number{}),
		left.beside(noConstant), right.beside(noConstant))
}

// above returns the rows of m and then those of o, which is no wider.
func (m Matrix) above(o Matrix) Matrix {
	var b MatrixBuilder
	for _, part := range []Matrix{m, o} {
		for i := range part.rows {
			b.addRow(Number{}, part, i)
			b.EndRow()
		}
	}
	return b.finish(m.cols)
}

// climb returns the greatest solution below the bound, with reasons that speak of s.problem(bound).
func (s System) climb(ctx context.Context, bound Vector) (greatestElement, error) {
	p, n := s.problem(bound), len(bound)
	top, err := greatest(ctx, p.left, p.right, negated(p.denominator()))
	if err != nil {
		return greatestElement{}, err
	}
	top.value, top.direction = top.value[:n], top.direction[:n]
	return top, nil
}

func (s System) verifyGreatest(bound, x Vector, proof greatestElement) error {
	if err := s.checkBound(bound); err != nil {
		return err
	}
	if len(x) != len(bound) || len(proof.direction) != len(bound) {
		return fmt.Errorf("x and its certificate must have %d entries, but have %d and %d", len(bound), len(x),
			len(proof.direction))
	}
	p := s.problem(bound)
	limits, err := p.verifyBounds(proof.bounds)
	if err != nil {
		return err
	}
	for j, name := range p.names {
		switch {
		case bound[j].Less(x[j]):
			return fmt.Errorf("%s is %v, which is above its bound %v", name, x[j], bound[j])
		case x[j].Less(limits[j]):
			return fmt.Errorf("%s is given as %v, but the certificate shows only that it is at most %v", name, x[j],
				limits[j])
		case (x[j] == PosInf) != proof.direction[j].IsFinite():
			return fmt.Errorf("the certificate does not show whether %s can be as large as one likes", name)
		}
	}
	// With both, x's finite part ⊕ t⊗direction is a solution for every large t.
	return cmp.Or(p.verifyRows("x", homogeneous(x)), p.verifyRows("the direction", homogeneous(proof.direction)))
}

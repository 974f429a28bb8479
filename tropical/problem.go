package tropical

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/source"
)

// Sense says whether the objective is to be made small or large.
type Sense string

// The two senses.
const (
	Minimize Sense = "min"
	Maximize Sense = "max"
)

// Relation is what stands between the two sides of a constraint.
type Relation string

// The three relations.
const (
	AtLeast Relation = ">="
	AtMost  Relation = "<="
	Equals  Relation = "="
)

// Spec describes a problem by Go values: optimize Cost, or Cost ⊘ Denominator,
// subject to A⊗x ⊕ B ≥ C⊗x ⊕ D.
type Spec struct {
	Sense       Sense
	Cost        Form
	Denominator Form     // left out for a linear objective
	A, C        Matrix   // −∞ if left out; both are left out for no constraints
	B, D        Vector   // −∞ if left out
	Relation    Relation // AtLeast if left out
	Names       []string // x1, x2, … if left out
}

// Problem is an immutable tropical linear or fractional program over
// (ℝ ∪ {−∞})ⁿ. Its constraints are all held as "left ≥ right", and are called
// rows, numbered from 1; an equality is two consecutive rows.
type Problem struct {
	sense       Sense
	names       []string
	cost, den   Form   // den is the zero Form for a linear objective
	left, right Matrix // a column for each variable, then one for the constant

	parameters []Parameter
	formulas   []Formula // by form, and then by column; the fields above hold their present values
}

var errNoProblem = errors.New("the problem is empty: make one with Parse or NewProblem")

func (p *Problem) missing() bool { return p == nil || p.sense == "" }

// orEmpty lets a nil problem act as the zero one.
func (p *Problem) orEmpty() *Problem {
	if p == nil {
		return &Problem{}
	}
	return p
}

// NewProblem checks s and returns its problem.
//
// Parts that have the same labels in another order are matched by name. The columns take the order of Names, or
// else that of A, which is then the order of the cost. The rows of C, and D with them, take the order of A's rows.
func NewProblem(s Spec) (*Problem, error) {
	n := s.Cost.Len()
	rows := max(s.A.rows, s.C.rows)
	for _, m := range []*Matrix{&s.A, &s.C} {
		if m.rows == 0 && m.cols == 0 {
			var empty MatrixBuilder
			for range rows {
				empty.EndRow()
			}
			*m = empty.finish(n)
		}
	}
	if s.B == nil {
		s.B = filled(s.A.rows, NegInf)
	}
	if s.D == nil {
		s.D = filled(s.A.rows, NegInf)
	}
	s.Names = composed(s.Names)
	if s.Names == nil {
		for j := range n {
			s.Names = append(s.Names, defaultName(j))
		}
	}
	if err := cmp.Or(s.checkShapes(), s.checkNames(), s.checkFinite()); err != nil {
		return nil, err
	}
	s.matchLabels()
	left, right := s.A.beside(s.B), s.C.beside(s.D)
	switch s.Relation {
	case "", AtLeast:
	case AtMost:
		left, right = right, left
	case Equals:
		left, right = interleave(left, right), interleave(right, left)
	default:
		return nil, fmt.Errorf(`the relation is %q, but must be ">=", "<=" or "="`, s.Relation)
	}
	return assemble(s.Sense, s.Names, s.Cost, s.Denominator, left, right), nil
}

// matchLabels puts the parts, whose sizes fit, in one order.
func (s *Spec) matchLabels() {
	_, columns := s.A.Labels()
	_, named := otherOrder(s.Names, s.A.colLabels)
	if _, namedInC := otherOrder(s.Names, s.C.colLabels); named || namedInC {
		columns = s.Names
	}
	inA, _ := otherOrder(columns, s.A.colLabels)
	inC, _ := otherOrder(columns, s.C.colLabels)
	rows, _ := otherOrder(s.A.rowLabels, s.C.rowLabels)
	source.Remark(func(notes *source.Notes) {
		if _, same := otherOrder(s.A.colLabels, s.C.colLabels); !same && s.A.colLabels != nil && s.C.colLabels != nil {
			notes.AddWhole("the columns of A and C have different labels, so they were matched by position; " +
				"give them the same labels")
		}
		if rows != nil && slices.ContainsFunc(s.D, func(d Number) bool { return d != s.D[0] }) {
			notes.AddWhole("the rows of C were matched to those of A by name, and the entries of d moved with them; " +
				"if d is in the order of A, put the rows of C in that order too")
		}
	})
	s.A, s.C = Must(s.A.Submatrix(nil, inA)), Must(s.C.Submatrix(rows, inC))
	if rows != nil {
		d := make(Vector, len(rows))
		for i, from := range rows {
			d[i] = s.D[from]
		}
		s.D = d
	}
}

// otherOrder reports whether two lists hold the same labels, and gives their places in second if those differ.
func otherOrder(first, second []string) (places []int, same bool) {
	if first == nil || len(first) != len(second) {
		return nil, false
	}
	places, err := matrixform.Places(first, second)
	return places, err == nil
}

// composed returns a copy of names in Unicode's form NFC, so that é is one name however it was typed.
func composed(names []string) []string {
	names = slices.Clone(names)
	for j, name := range names {
		names[j] = norm.NFC.String(name)
	}
	return names
}

// assemble makes a problem of checked parts. It puts both sides over the
// denominator of the whole problem, where that fits, so that solving copies nothing.
func assemble(sense Sense, names []string, cost, den Form, left, right Matrix) *Problem {
	objective := entriesOf(slices.Concat(cost.terms, den.terms))
	align(&left.entries, &right.entries, &objective)
	return &Problem{sense: sense, names: names, cost: cost, den: den, left: left, right: right}
}

func (s *Spec) checkShapes() error {
	n := s.Cost.Len()
	switch {
	case s.Sense != Minimize && s.Sense != Maximize:
		return fmt.Errorf(`the sense is %q, but must be "min" or "max"`, s.Sense)
	case s.Cost.terms == nil:
		return errors.New("the problem has no cost")
	case s.Denominator.terms != nil && s.Denominator.Len() != n:
		return source.Shapef("the denominator has %d coefficients, but the cost has %d", s.Denominator.Len(), n)
	case s.A.cols != n:
		return source.Shapef("matrix A is %s, but the cost has %d coefficients", s.A.shape(), n)
	case s.C.rows != s.A.rows || s.C.cols != n:
		return source.Shapef("matrix C is %s, but A is %s", s.C.shape(), s.A.shape())
	case len(s.B) != s.A.rows:
		return source.Shapef("b has %d entries, but A has %d rows", len(s.B), s.A.rows)
	case len(s.D) != s.A.rows:
		return source.Shapef("d has %d entries, but C has %d rows", len(s.D), s.A.rows)
	case len(s.Names) != n:
		return source.Shapef("there are %d names, but the cost has %d coefficients", len(s.Names), n)
	}
	return nil
}

func (s *Spec) checkNames() error {
	seen := make(map[string]int, len(s.Names))
	for j, name := range s.Names {
		if name == "" {
			return fmt.Errorf("name %d is empty", j+1)
		}
		if first, ok := seen[name]; ok {
			return fmt.Errorf("names %d and %d are both %q", first+1, j+1, name)
		}
		seen[name] = j
	}
	return nil
}

func (s *Spec) checkFinite() error {
	const reason = "is +∞, but a problem's coefficients must be finite or −∞"
	for k, v := range []Vector{s.Cost.terms, s.Denominator.terms, s.B, s.D} {
		if j := slices.Index(v, PosInf); j >= 0 {
			name := []string{"the cost", "the denominator", "b", "d"}[k]
			if k < 2 && j == len(v)-1 {
				return fmt.Errorf("the constant of %s %s", name, reason)
			}
			return fmt.Errorf("entry %d of %s %s", j+1, name, reason)
		}
	}
	for k, m := range []Matrix{s.A, s.C} {
		if i, j, found := m.findPosInf(); found {
			return fmt.Errorf("row %d, column %d of %c %s", i+1, j+1, "AC"[k], reason)
		}
	}
	return nil
}

// findPosInf returns the row and column of the first entry that is +∞.
func (m Matrix) findPosInf() (i, j int, found bool) {
	k := max(slices.Index(m.scaled, math.Inf(1)), slices.Index(m.exact, PosInf))
	if k < 0 {
		return 0, 0, false
	}
	for ; ; i++ {
		if from, to := m.span(i); k < to {
			return i, m.column(from, k), true
		}
	}
}

// interleave returns the rows of a and b in turn.
func interleave(a, b Matrix) Matrix {
	var out MatrixBuilder
	for i := range a.rows {
		for _, m := range []Matrix{a, b} {
			out.addRow(Number{}, m, i)
			out.EndRow()
		}
	}
	return out.finish(a.cols)
}

// Sense returns whether p is minimized or maximized.
func (p *Problem) Sense() Sense { return p.orEmpty().sense }

// Size returns the number of rows and of variables.
func (p *Problem) Size() (rows, vars int) { return p.orEmpty().left.rows, len(p.orEmpty().names) }

// Names returns the names of the variables.
func (p *Problem) Names() []string { return slices.Clone(p.orEmpty().names) }

// Cost returns the objective, or its numerator if it is a ratio.
func (p *Problem) Cost() Form { return p.orEmpty().cost }

// Denominator returns the objective's denominator, if it is a ratio.
func (p *Problem) Denominator() (den Form, isRatio bool) {
	den = p.orEmpty().den
	return den, den.terms != nil
}

// Sides returns the constraints left⊗(x, 0) ≥ right⊗(x, 0): the matrices (A b)
// and (C d), whose last column holds the constants.
func (p *Problem) Sides() (left, right Matrix) { return p.orEmpty().left, p.orEmpty().right }

// Spec returns the parts of p, with the relation ≥, to be changed and given to [NewProblem].
// Parameters are replaced by their present values.
func (p *Problem) Spec() Spec {
	p = p.orEmpty()
	s := Spec{Sense: p.sense, Cost: p.cost, Denominator: p.den, Relation: AtLeast, Names: p.Names()}
	s.A, s.B = p.left.withoutLast()
	s.C, s.D = p.right.withoutLast()
	return s
}

// withoutLast splits the last column from the others.
func (m Matrix) withoutLast() (Matrix, Vector) {
	if m.cols == 0 {
		return m, nil
	}
	var b MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			if j < m.cols-1 {
				b.Add(j, a)
			}
		}
		b.EndRow()
	}
	return b.finish(m.cols - 1), m.Column(m.cols - 1)
}

// Equal reports whether p and q have the same sense, names, objective and rows.
// It compares the present values of coefficients, and not how they depend on parameters.
func (p *Problem) Equal(q *Problem) bool {
	if p == nil || q == nil {
		return p == q
	}
	return p.sense == q.sense && slices.Equal(p.names, q.names) && p.cost.Equal(q.cost) && p.den.Equal(q.den) &&
		p.left.Equal(q.left) && p.right.Equal(q.right)
}

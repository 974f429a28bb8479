package tropical_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// dice draws small matrices of one style: dense or sparse, with many ties, in integers, thirds or numbers of 30 digits.
type dice struct {
	*rand.Rand
	blank, top float64 // the chances of −∞ and of +∞
	unit       tropical.Number
}

// withDice runs a seeded property many times.
func withDice(t *testing.T, times int, top float64, property func(t *testing.T, d dice)) {
	t.Helper()
	units := tropical.MustVector(1, 1, "1/3", "1e30")
	for seed := range times {
		r := rand.New(rand.NewPCG(uint64(seed), 6))
		property(t, dice{r, []float64{0, 0.4, 0.7, 0.85, 1}[r.IntN(9)/2], top * float64(r.IntN(2)),
			units[r.IntN(len(units))]})
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func (d dice) vector(n int) tropical.Vector {
	v := make(tropical.Vector, n)
	for i := range v {
		v[i] = tropical.Int(d.IntN(9) - 6).Pow(d.unit)
		switch {
		case d.Float64() < d.blank:
			v[i] = tropical.NegInf
		case d.Float64() < d.top:
			v[i] = tropical.PosInf
		}
	}
	return v
}

func (d dice) matrix(rows, cols int) tropical.Matrix {
	var b tropical.MatrixBuilder
	for range rows {
		for j, a := range d.vector(cols) {
			b.Add(j, a)
		}
		b.EndRow()
	}
	return tropical.Must(b.Matrix(cols))
}

func (d dice) square() (tropical.Matrix, int) {
	n := d.IntN(8)
	return d.matrix(n, n), n
}

func otimes(a, b tropical.Matrix) tropical.Matrix { return tropical.Must(a.Otimes(b)) }
func oplus(a, b tropical.Matrix) tropical.Matrix  { return tropical.Must(a.Oplus(b)) }
func noGreater(a, b tropical.Matrix) bool         { return oplus(a, b).Equal(b) }

func holdLaws(t *testing.T, laws map[string]bool) {
	t.Helper()
	for law, holds := range laws {
		if !holds {
			t.Errorf("%s fails", law)
		}
	}
}

func TestSemiringLaws(t *testing.T) {
	withDice(t, 400, 0.1, func(t *testing.T, d dice) {
		k, l, m, n := d.IntN(6), d.IntN(6), d.IntN(6), d.IntN(6)
		a, b, b2, b3, c := d.matrix(k, l), d.matrix(l, m), d.matrix(l, m), d.matrix(l, m), d.matrix(m, n)
		null := dice{Rand: d.Rand, blank: 1}
		holdLaws(t, map[string]bool{
			"⊕ associative":      oplus(oplus(b, b2), b3).Equal(oplus(b, oplus(b2, b3))),
			"⊕ commutative":      oplus(b, b2).Equal(oplus(b2, b)),
			"⊕ idempotent":       oplus(b, b).Equal(b),
			"⊗ associative":      otimes(otimes(a, b), c).Equal(otimes(a, otimes(b, c))),
			"left distributive":  otimes(a, oplus(b, b2)).Equal(oplus(otimes(a, b), otimes(a, b2))),
			"right distributive": otimes(oplus(b, b2), c).Equal(oplus(otimes(b, c), otimes(b2, c))),
			"identity": otimes(tropical.Identity(k), a).Equal(a) &&
				otimes(a, tropical.Identity(l)).Equal(a),
			"−∞ neutral":           oplus(b, null.matrix(l, m)).Equal(b),
			"−∞ absorbing":         otimes(a, null.matrix(l, m)).Equal(null.matrix(k, m)),
			"transposed product":   otimes(a, b).Transpose().Equal(otimes(b.Transpose(), a.Transpose())),
			"transposing twice":    a.Transpose().Transpose().Equal(a),
			"dual of a dual":       tropical.Must(tropical.Must(a.Dual()).Dual()).Equal(a),
			"min absorbs into max": oplus(b, tropical.Must(b.Min(b2))).Equal(b),
		})
	})
}

func TestMinPlusAndSubmatricesByDefinition(t *testing.T) {
	withDice(t, 300, 0.3, func(t *testing.T, d dice) {
		k, l, m := 1+d.IntN(5), 1+d.IntN(5), 1+d.IntN(5)
		a, b := d.matrix(k, l), d.matrix(l, m)
		i, j, want := d.IntN(k), d.IntN(m), tropical.PosInf
		for x := range l {
			if a.At(i, x) != tropical.PosInf && b.At(x, j) != tropical.PosInf {
				want = want.Min(a.At(i, x).Otimes(b.At(x, j)))
			}
		}
		rows, cols := []int{i, d.IntN(k), i}, d.Perm(l)
		sub, x := tropical.Must(a.Submatrix(rows, cols)), d.IntN(l)
		holdLaws(t, map[string]bool{
			"min-plus product": tropical.Must(a.MinOtimes(b)).At(i, j) == want,
			"submatrix":        sub.At(1, x) == a.At(rows[1], cols[x]) && sub.Row(0).Equal(sub.Row(2)),
			"transpose":        a.Transpose().At(x, i) == a.At(i, x),
		})
	})
}

func TestResiduationLaws(t *testing.T) {
	withDice(t, 600, 0.1, func(t *testing.T, d dice) {
		k, l, m := d.IntN(4), d.IntN(4), d.IntN(4)
		a, x, b := d.matrix(k, l), d.matrix(l, m), d.matrix(k, m)
		under := func(a, b tropical.Matrix) tropical.Matrix { return tropical.Must(tropical.LeftResidual(a, b)) }
		over := func(b, a tropical.Matrix) tropical.Matrix { return tropical.Must(tropical.RightResidual(b, a)) }
		holdLaws(t, map[string]bool{
			`A⊗X ≤ B ⇔ X ≤ A\B`: noGreater(otimes(a, x), b) == noGreater(x, under(a, b)),
			`A⊗X ≤ B ⇔ A ≤ B/X`: noGreater(otimes(a, x), b) == noGreater(a, over(b, x)),
			`A⊗(A\B) ≤ B`:       noGreater(otimes(a, under(a, b)), b),
			`(B/X)⊗X ≤ B`:       noGreater(otimes(over(b, x), x), b),
			`X ≤ A\(A⊗X)`:       noGreater(x, under(a, otimes(a, x))),
			`A ≤ (A⊗X)/X`:       noGreater(a, over(otimes(a, x), x)),
			`(A⊗X)\B = X\(A\B)`: under(otimes(a, x), b).Equal(under(x, under(a, b))),
		})
	})
}

func TestPrincipalSolution(t *testing.T) {
	withDice(t, 400, 0.1, func(t *testing.T, d dice) {
		k, l := d.IntN(5), 1+d.IntN(5)
		a, x := d.matrix(k, l), d.vector(l)
		planted, other := tropical.Must(tropical.Principal(a, tropical.Must(a.Apply(x)))),
			tropical.Must(tropical.Principal(a, d.vector(k)))
		holdLaws(t, map[string]bool{
			"a planted equation is solved": planted.Solvable() && tropical.Must(planted.X.Oplus(x)).Equal(planted.X),
			"solvable means equal":         other.Solvable() == tropical.Must(a.Apply(other.X)).Equal(other.B),
			"the check passes":             planted.Verify() == nil && other.Verify() == nil,
		})
		other.X = nudged(d, other.X)
		if other.Verify() == nil {
			t.Error("a changed x passes the check")
		}
	})
}

// nudged returns v with one entry changed.
func nudged(d dice, v tropical.Vector) tropical.Vector {
	v, i := slices.Clone(v), d.IntN(len(v))
	choices := tropical.Vector{v[i].Otimes(d.unit), v[i].Div(d.unit), tropical.NegInf, tropical.PosInf, tropical.Int(0)}
	choices = slices.DeleteFunc(choices, func(a tropical.Number) bool { return a == v[i] })
	v[i] = choices[d.IntN(len(choices))]
	return v
}

func TestStarPlusAndPowers(t *testing.T) {
	withDice(t, 400, 0, func(t *testing.T, d dice) {
		a, n := d.square()
		star, plus, one := tropical.Must(a.Star()), tropical.Must(a.Plus()), tropical.Identity(n)
		power, sum := one, one
		for k := range n + 1 {
			if !tropical.Must(a.Pow(k)).Equal(power) {
				t.Errorf("power %d is wrong", k)
			}
			sum, power = oplus(sum, power), otimes(power, a)
		}
		cycle := tropical.Must(a.PositiveCycle(t.Context()))
		holdLaws(t, map[string]bool{
			"A* = I ⊕ A⊗A*":          star.Equal(oplus(one, otimes(a, star))),
			"A* = I ⊕ A⁺":            star.Equal(oplus(one, plus)),
			"A⁺ = A*⊗A":              plus.Equal(otimes(star, a)),
			"the series ends or not": star.Equal(sum) != cycle.Exists(),
			"the min-plus star": tropical.Must(tropical.Must(a.Dual()).MinStar()).Equal(
				tropical.Must(star.Dual())),
		})
		for place := range n * n {
			i, j := place/n, place%n
			c := tropical.Must(a.PositiveCycleAt(t.Context(), i, j))
			if c.Exists() != (star.At(i, j) == tropical.PosInf) {
				t.Fatalf("entry (%d, %d) is %v, and the cycle is %v", i, j, star.At(i, j), c.Vertices)
			}
			if c.Exists() && (c.Verify() != nil || !tropical.Int(0).Less(c.Weight) ||
				star.At(i, c.Vertices[0]).Otimes(star.At(c.Vertices[0], j)) == tropical.NegInf) {
				t.Errorf("%v is not a positive cycle on the way from %d to %d", c.Vertices, j, i)
			}
		}
	})
}

func TestLabelsFollowTheirRowsAndColumns(t *testing.T) {
	a := tropical.Must(tropical.MustMatrix("[1 2 3; 4 5 6]").WithLabels([]string{"p", "q"}, []string{"x", "y", "z"}))
	rows, cols := tropical.Must(a.Submatrix([]int{1}, []int{2, 0})).Transpose().Labels()
	if !slices.Equal(rows, []string{"z", "x"}) || !slices.Equal(cols, []string{"q"}) {
		t.Errorf("the labels are %q and %q", rows, cols)
	}
}

func TestAlgebraNamesItsMistakes(t *testing.T) {
	ctx, wide, top := t.Context(), tropical.MustMatrix("[1 2 3; 4 5 6]"), tropical.MustMatrix("[0 0; +inf 0]")
	two := tropical.Identity(2)
	stopped, stop := context.WithCancel(ctx)
	stop()
	for want, err := range map[string]error{
		"a power needs a square matrix, but this one is 2×3": second(wide.Pow(2)),
		"to the power -1":                        second(two.Pow(-1)),
		"column index 3 is outside a 2×3 matrix": second(wide.Submatrix([]int{0}, []int{3})),
		"needs as many rows":                     second(tropical.LeftResidual(wide, tropical.Identity(3))),
		"needs as many columns":                  second(tropical.RightResidual(wide, two)),
		"b has 1 entries, but A has 2 rows":      second(tropical.Principal(wide, tropical.MustVector(0))),
		"+inf in row 2, column 1":                second(top.Spectrum(ctx)),
		"the place (0, 2) is outside":            second(two.PositiveCycleAt(ctx, 0, 2)),
		"entry 2 of b is +inf": second(tropical.LeastFixedPoint(ctx, two,
			tropical.MustVector(0, "+inf"))),
		"A is 2×3 and B is 2×2": second(tropical.NewSystem(wide, tropical.Equals, two)),
		"B has +inf":            second(tropical.NewSystem(two, tropical.Equals, top)),
		`the relation is ">"`:   second(tropical.NewSystem(two, ">", two)),
		`atom 1 uses "z"`: second(tropical.MaxAtoms([]string{"x"},
			tropical.Atom{Var: "x", Max: []string{"z"}})),
		"the bound has 1 entries": second(
			tropical.Must(tropical.NewSystem(two, tropical.Equals, two)).Greatest(ctx, tropical.MustVector(0))),
		"100000×100000 matrix held in full": second(tropical.Identity(100_000).Dual()),
		"too many to hold":                  second(tropical.Identity(100_000).Eigenbasis(ctx)),
		"context canceled":                  second(two.Spectrum(stopped)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

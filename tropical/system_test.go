package tropical_test

import (
	"slices"
	"testing"

	"tropicalnb/tropical"
)

// descend lowers x until it solves left⊗x ≥ right⊗x, and takes what passes the floor for −∞.
func descend(left, right tropical.Matrix, x tropical.Vector, floor tropical.Number) tropical.Vector {
	x = slices.Clone(x)
	for changed := true; changed; {
		changed = false
		for i, have := range tropical.Must(left.Apply(x)) {
			for j, c := range right.Terms(i) {
				if limit := have.Div(c); limit.Less(x[j]) {
					x[j], changed = limit, true
					if limit.Less(floor) {
						x[j] = tropical.NegInf
					}
				}
			}
		}
	}
	return x
}

func TestGreatestSolutionAgreesWithDescent(t *testing.T) {
	withDice(t, 1000, 0, func(t *testing.T, d dice) {
		m, n := d.IntN(5), 1+d.IntN(4)
		a, b := d.matrix(m, n), d.matrix(m, n)
		relation := []tropical.Relation{tropical.AtLeast, tropical.AtMost, tropical.Equals}[d.IntN(3)]
		system, bound := tropical.Must(tropical.NewSystem(a, relation, b)), dice{d.Rand, 0.1, 0.3, d.unit}.vector(n)
		g := tropical.Must(system.Greatest(t.Context(), bound))
		start, far := slices.Clone(bound), tropical.Int(50).Pow(d.unit)
		for j := range start {
			start[j] = start[j].Min(far.Otimes(far))
		}
		left, right := system.Sides()
		want := descend(left, right, start, far.Inv())
		have, need := tropical.Must(a.Apply(want)), tropical.Must(b.Apply(want))
		top := tropical.Must(have.Oplus(need))
		if relation != tropical.AtMost && !top.Equal(have) || relation != tropical.AtLeast && !top.Equal(need) {
			t.Errorf("the sides do not stand for %q", relation)
		}
		for j := range want {
			if far.Less(want[j]) {
				want[j] = tropical.PosInf
			}
		}
		if !g.X.Equal(want) || g.NonTrivial() != (slices.MaxFunc(want, tropical.Number.Cmp) != tropical.NegInf) {
			t.Errorf("got %v, want %v", g.X, want)
		}
		g.X = nudged(d, g.X)
		if g.Verify() == nil {
			t.Errorf("%v passes the check in place of %v", g.X, want)
		}
	})
}

func TestMaxAtoms(t *testing.T) {
	names := []string{"x", "y", "z"}
	atoms := []tropical.Atom{{Var: "x", Max: []string{"y", "z"}, Offset: tropical.Int(-1)},
		{Var: "y", Max: []string{"x"}}}
	g := tropical.Must(tropical.Must(tropical.MaxAtoms(names, atoms...)).Greatest(t.Context(), nil))
	if !g.X.Equal(tropical.MustVector(-1, -1, 0)) || !slices.Equal(g.LimitedBy(), []int{1, 2, 0}) {
		t.Errorf("got %v, limited by %v", g.X, g.LimitedBy())
	}
	atoms = append(atoms, tropical.Atom{Var: "z", Max: []string{"x", "y"}})
	if g := tropical.Must(tropical.Must(tropical.MaxAtoms(names, atoms...)).Greatest(t.Context(),
		nil)); g.NonTrivial() {
		t.Errorf("got %v, want only the trivial solution", g.X)
	}
	if g := tropical.Must(tropical.System{}.Greatest(t.Context(), nil)); g.NonTrivial() {
		t.Errorf("the empty system has the solution %v", g.X)
	}
}

func TestFixedPointsAgreeWithTheStar(t *testing.T) {
	withDice(t, 800, 0, func(t *testing.T, d dice) {
		a, n := d.square()
		b := d.vector(n)
		star, plus := tropical.Must(a.Star()), tropical.Must(a.Plus())
		least, unlimited := tropical.Must(star.Apply(b)), slices.Clone(b)
		for i := range n {
			if !plus.At(i, i).Less(tropical.Int(0)) {
				unlimited[i] = tropical.PosInf
			}
		}
		low, high := tropical.Must(tropical.LeastFixedPoint(t.Context(), a, b)),
			tropical.Must(tropical.GreatestFixedPoint(t.Context(), a, b))
		holdLaws(t, map[string]bool{
			"least = A*⊗b":  low.X.Equal(least),
			"greatest":      high.X.Equal(tropical.Must(star.Apply(unlimited))),
			"the condition": low.Unique() == unlimited.Equal(b) && high.Unique() == low.Unique(),
		})
		if n == 0 {
			return
		}
		swapped, hidden := low, low
		swapped.X, hidden.Obstacle, high.X = high.X, tropical.Cycle{}, nudged(d, high.X)
		holdLaws(t, map[string]bool{
			"refusing another fixed point": swapped.Verify() != nil || swapped.X.Equal(low.X),
			"refusing a hidden obstacle":   hidden.Verify() != nil || low.Unique(),
			"refusing a changed x":         high.Verify() != nil,
		})
	})
}

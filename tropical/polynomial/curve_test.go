package polynomial_test

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

// vertices tries the point at which each three terms are equal.
func vertices(f polynomial.Polynomial) (found []tropical.Vector) {
	terms := f.Terms()
	for i, a := range terms {
		for j, b := range terms[:i] {
			for _, c := range terms[:j] {
				p, q := b.Exponents[0]-a.Exponents[0], b.Exponents[1]-a.Exponents[1]
				r, s := c.Exponents[0]-a.Exponents[0], c.Exponents[1]-a.Exponents[1]
				if p*s == q*r {
					continue
				}
				u, v := a.Coefficient.Div(b.Coefficient), a.Coefficient.Div(c.Coefficient)
				x := tropical.Vector{over(times(u, s).Div(times(v, q)), p*s-q*r),
					over(times(v, p).Div(times(u, r)), p*s-q*r)}
				isA := func(e []int) bool { return slices.Equal(e, a.Exponents) }
				if !slices.ContainsFunc(found, x.Equal) && slices.ContainsFunc(bestTerms(f, x...), isA) {
					found = append(found, x)
				}
			}
		}
	}
	slices.SortFunc(found, func(u, v tropical.Vector) int { return slices.CompareFunc(u, v, tropical.Number.Cmp) })
	return found
}

func checkEdges(t *testing.T, c polynomial.Curve) {
	t.Helper()
	balance := make([][2]int, len(c.Cells))
	for _, e := range c.Edges {
		x := e.Through
		if e.From >= 0 {
			x = c.Vertices.Column(e.From)
		}
		for j, d := range e.Direction {
			if e.To >= 0 {
				x[j], balance[e.To][j] = over(x[j].Otimes(c.Vertices.At(j, e.To)), 2), balance[e.To][j]-d*e.Weight
			} else if e.From >= 0 {
				x[j] = x[j].Otimes(tropical.Int(1000 * d))
			}
			if e.From >= 0 {
				balance[e.From][j] += d * e.Weight
			}
		}
		best := bestTerms(c.Polynomial, x...)
		first, last := [2]int(best[0]), [2]int(best[len(best)-1])
		if e.Dual != [2][2]int{first, last} && e.Dual != [2][2]int{last, first} {
			t.Fatalf("on the edge %+v of %v, the best terms are %v", e, c.Polynomial, best)
		}
	}
	if slices.ContainsFunc(balance, func(sum [2]int) bool { return sum != [2]int{} }) {
		t.Fatalf("the curve of %v is not balanced", c.Polynomial)
	}
}

func alter(random *rand.Rand, c *polynomial.Curve) {
	k := random.IntN(len(c.Edges))
	switch e, way := &c.Edges[k], random.IntN(6); {
	case way == 0:
		e.Weight++
	case way == 1:
		e.Direction = [2]int{-e.Direction[0], -e.Direction[1]}
	case way == 2:
		e.To++
	case way == 3 && len(c.Cells) > 0:
		c.Vertices = c.Vertices.Scale(tropical.Int(1))
	case way == 4:
		higher := "100⊗x^0⊗y^0"
		if c.Polynomial.IsMinPlus() {
			higher = "min(-" + higher + ")"
		}
		c.Polynomial = must(c.Polynomial.Oplus(parse(higher)))
	default:
		c.Edges = slices.Delete(c.Edges, k, k+1)
	}
}

func TestCurvesAgreeWithEveryTriple(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 26))
	for k := range 3000 {
		f := randomPolynomial(random, k%2 == 1, 1+k%3, "x", "y")
		c, want := must(f.Curve()), vertices(f)
		if len(want) != len(c.Cells) {
			t.Fatalf("%v has the vertices %v, not %v", f, want, c.Vertices)
		}
		for v, x := range want {
			if !x.Equal(c.Vertices.Column(v)) {
				t.Fatalf("%v has the vertices %v, not %v", f, want, c.Vertices)
			}
		}
		checkEdges(t, c)
		var back polynomial.Curve
		if err := errors.Join(json.Unmarshal(must(json.Marshal(c)), &back), back.Verify()); err != nil {
			t.Fatalf("the JSON of the curve of %v: %v", f, err)
		}
		if len(c.Edges) > 0 {
			if alter(random, &c); !errors.Is(c.Verify(), tropical.ErrNotProved) {
				t.Fatalf("the altered curve %+v was accepted", c)
			}
		}
	}
}

func TestCurvesWithManyTies(t *testing.T) {
	square := must(parse("0 ⊕ x ⊕ y").Pow(20))
	if c := must(square.Curve()); len(c.Cells) != 1 || len(c.Edges) != 3 || c.Edges[0].Weight != 20 {
		t.Errorf("a line, 20 times, has the edges %v", c.Edges)
	}
	grid := parse("0")
	for k := range 12 {
		for _, name := range []string{"x", "y"} {
			grid = must(grid.Otimes(must(polynomial.Var(name).OplusNumber(tropical.Int(k)))))
		}
	}
	if c := must(grid.Curve()); len(c.Cells) != 144 {
		t.Errorf("12 lines each way cross in %d points", len(c.Cells))
	}
	if c := must(parse("0 ⊕ 1xy ⊕ x^3y^3").Curve()); len(c.Cells) != 0 || len(c.Edges) != 2 || c.Edges[1].Weight != 2 {
		t.Errorf("terms in one line give %v", c.Edges)
	}
}

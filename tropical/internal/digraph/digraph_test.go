package digraph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestComponentsAreTheVerticesThatReachEachOther(t *testing.T) {
	r := rand.New(rand.NewPCG(28, 1))
	for range 500 {
		n := 1 + r.Int32N(14)
		g := New(int(n), 0)
		for range n {
			for range r.IntN(4) {
				g.To = append(g.To, r.Int32N(n))
			}
			g.EndVertex()
		}
		component, inner := g.Components(), &Graph{Start: slices.Clone(g.Start), To: slices.Clone(g.To)}
		inner.Keep(func(from, to int32) bool { return component[from] == component[to] })
		for u := range n {
			for v := range n {
				together := g.Reached(u)[v] && g.Reached(v)[u]
				if together != (component[u] == component[v]) || component[component[u]] != component[u] {
					t.Fatalf("%v has the components %v, which is wrong for %d and %d", g, component, u, v)
				}
				if slices.Contains(inner.Successors(u), v) != (together && slices.Contains(g.Successors(u), v)) {
					t.Fatalf("the edges of %v within components are not %v", g, inner)
				}
			}
		}
	}
}

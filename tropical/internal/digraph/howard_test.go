package digraph

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical/internal/wide"
)

// randomGraph has up to degree edges from each vertex, which end at most reach vertices ahead or behind.
func randomGraph(r *rand.Rand, n, degree, reach int, weight func() wide.Int) *Graph {
	g := New(n, 0)
	for v := range n {
		for range r.IntN(degree + 1) {
			g.Add(int32((v+n+r.IntN(2*reach+1)-reach)%n), weight())
		}
		g.EndVertex()
	}
	return g
}

// checkOptimal checks the two equations of an optimal policy on every edge, in big.Rats.
func checkOptimal(t *testing.T, g *Graph, p Policy) {
	t.Helper()
	for v := range g.Len() {
		class, reached := p.Class[v], p.Class[v] == None
		for to, weight := range g.Edges(v) {
			if other := p.Class[to]; other != None && (class == None || other < class) {
				t.Fatalf("vertex %d can reach a better cycle", v)
			}
			if class == None || p.Class[to] != class {
				continue
			}
			sum := new(big.Int).Mul(weight.Big(), p.Means[class].Count.Big())
			order := sum.Add(sum, p.Bias[to].Big()).Sub(sum, p.Means[class].Sum.Big()).Cmp(p.Bias[v].Big())
			if order > 0 {
				t.Fatalf("vertex %d has an edge of greater bias", v)
			}
			reached = reached || order == 0 && to == p.Next[v]
		}
		if !reached {
			t.Fatalf("the edge of vertex %d does not give its bias", v)
		}
	}
}

// The estimate must not change the means or the critical graph, even where rounding hides every difference.
func TestEstimateLeavesTheAnswerAlone(t *testing.T) {
	const n = minEdgesToEstimate * 2 / 3
	r := rand.New(rand.NewPCG(1, 1))
	around := func(shift uint, spread int) func() wide.Int {
		return func() wide.Int {
			centre := wide.FromBig(new(big.Int).Lsh(big.NewInt(int64(1-2*r.IntN(2))), shift))
			return centre.Add(wide.Small(float64(r.IntN(2*spread+1) - spread)))
		}
	}
	for k, weight := range []func() wide.Int{
		func() wide.Int { return wide.Int{} },
		around(0, 1), around(0, 1000), around(30, 2), around(50, 2), around(53, 2), around(1100, 1000),
	} {
		g := randomGraph(r, n, 4, []int{n, 3}[k%2], weight)
		estimated, err := Howard(t.Context(), g, nil)
		if err != nil {
			t.Fatal(err)
		}
		plain, err := Howard(t.Context(), g, slices.Repeat([]int32{None}, n))
		if err != nil {
			t.Fatal(err)
		}
		checkOptimal(t, g, estimated)
		a, b := estimated.Critical(g), plain.Critical(g)
		if len(g.To) < minEdgesToEstimate || !slices.Equal(estimated.Class, plain.Class) ||
			!slices.EqualFunc(estimated.Means, plain.Means, func(a, b Mean) bool { return a.Cmp(b) == 0 }) ||
			len(a.To) == 0 || !slices.Equal(a.To, b.To) || !slices.Equal(a.Start, b.Start) {
			t.Errorf("graph %d: the answers differ", k)
		}
	}
}

func TestEstimateIsNearlyOptimalOnARandomGraph(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	g := randomGraph(r, 2000, 8, 2000, func() wide.Int { return wide.Small(float64(r.IntN(1000))) })
	guess := estimate(t.Context(), g)
	p, err := Howard(t.Context(), g, guess)
	changed := 0
	for v, to := range p.Next {
		changed += oneIf(to != None && to != guess[v])
	}
	if err != nil || changed > 20 {
		t.Errorf("the exact method changed the edges of %d vertices (%v)", changed, err)
	}
}

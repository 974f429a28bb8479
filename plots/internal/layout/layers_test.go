package layout

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/plots/internal/scene"
)

func TestLayersAvoidACrossingThatIsNotNeeded(t *testing.T) {
	edges := []Edge{{0, 1}, {0, 2}, {1, 3}, {0, 3}, {6, 4}, {2, 6}, {1, 6}, {0, 4}, {7, 5}, {3, 7}, {4, 7}}
	if l, ok := InLayers(8, edges); !ok || l.crossings() != 0 {
		t.Errorf("the layers are %v", l.Nodes)
	}
	if l, _ := InLayers(4, []Edge{{0, 2}, {0, 3}, {1, 2}, {1, 3}}); l.crossings() != 1 {
		t.Errorf("%d crossings were counted where one is needed", l.crossings())
	}
	if _, ok := InLayers(2, []Edge{{0, 1}, {1, 0}}); ok {
		t.Error("a cycle was put in layers")
	}
}

func TestAnEdgeInLayersMeetsOnlyItsEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		n := 2 + r.IntN(10)
		edges := make([]Edge, r.IntN(2*n))
		for i := range edges {
			to := 1 + r.IntN(n-1)
			edges[i] = Edge{r.IntN(to), to}
		}
		l, _ := InLayers(n, edges)
		nodes := make([]Node, len(l.Lanes))
		for d, layer := range l.Nodes {
			for _, v := range layer {
				nodes[v].Rect = scene.Around(scene.Pt(110*float64(d), 78*l.Lanes[v]), 32, 32)
			}
		}
		for k, pieces := range l.Route(nodes, scene.Pt(1, 0)) {
			e, last := edges[k], pieces[len(pieces)-1]
			if !nodes[e.From].Grow(4).Contains(pieces[0][0]) || !nodes[e.To].Grow(4).Contains(last[3]) {
				t.Fatalf("%v: edge %d is %v", edges, k, pieces)
			}
			for v, node := range nodes[:n] {
				meets := func(c scene.Curve) bool { return passes(c, node.Rect) }
				if v != e.From && v != e.To && slices.ContainsFunc(pieces, meets) {
					t.Fatalf("%v: edge %d passes through vertex %d", edges, k, v)
				}
			}
		}
	}
}

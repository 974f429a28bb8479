package layout

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/plots/internal/scene"
)

func TestVerticesStayApartAndEdgesJoinThem(t *testing.T) {
	r, room := rand.New(rand.NewPCG(5, 6)), scene.Pt(500, 400)
	for range 60 {
		n := 1 + r.IntN(14)
		edges := make([]Edge, r.IntN(2*n+1))
		for i := range edges {
			edges[i] = Edge{r.IntN(n), r.IntN(n)}
		}
		nodes := make([]Node, n)
		for i, c := range Place(slices.Repeat([]scene.Point{{X: 34, Y: 34}}, n), edges, room) {
			nodes[i] = Node{Rect: scene.Around(c, 34, 34), Square: i%2 == 0}
			if !scene.Around(scene.Point{}, room.X, room.Y).Contains(c) ||
				slices.ContainsFunc(nodes[:i], func(o Node) bool { return o.Overlaps(nodes[i].Rect) }) {
				t.Fatalf("%v: vertex %d is at %v, among %v", edges, i, c, nodes[:i])
			}
		}
		curves := Route(nodes, edges)
		for i, c := range curves {
			from, to := nodes[edges[i].From], nodes[edges[i].To]
			if from.holds(c[0]) || to.holds(c[3]) || !from.Grow(4).Contains(c[0]) || !to.Grow(4).Contains(c[3]) {
				t.Fatalf("%v: edge %d is %v", edges, i, c)
			}
			for j, other := range curves[:i] {
				if edges[j].undirected() == edges[i].undirected() && other.At(0.5).Sub(c.At(0.5)).Len() < 10 {
					t.Fatalf("%v: edges %d and %d lie on one another", edges, j, i)
				}
			}
		}
	}
}

func TestAPlanarGraphIsUntangled(t *testing.T) {
	cycle := []Edge{{0, 3}, {3, 1}, {1, 4}, {4, 2}, {2, 5}, {5, 0}} // a ring in this order has crossings
	sizes := slices.Repeat([]scene.Point{{X: 34, Y: 34}}, 6)
	if got := clutter(Place(sizes, cycle, scene.Pt(500, 300)), sizes, neighbours(cycle)); got != 0 {
		t.Errorf("the clutter is %d", got)
	}
}

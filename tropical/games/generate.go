package games

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Generator describes a random mean-payoff game. The same Generator gives the
// same game on every machine and in every release.
//
// A coin decides the owner of each vertex. Each edge ends at a uniformly drawn
// vertex, and its weight is drawn from the integers in [−Range, Range].
type Generator struct {
	Vertices int
	Edges    int // that leave each vertex; 5 if left out
	Range    int // 10 if left out
	// Alternating gives Max the even vertices and Min the odd ones, and makes every edge pass the turn.
	Alternating bool
	Seed        int
}

const (
	maxGeneratedRange = 1e18
	maxGeneratedEdges = 5e7
)

// Game returns the game that g describes.
func (g Generator) Game() (*Game, error) {
	g.Edges, g.Range = cmp.Or(g.Edges, 5), cmp.Or(g.Range, 10)
	switch {
	case g.Vertices < 0 || g.Edges < 0:
		return nil, fmt.Errorf("a generator's Vertices (%d) and Edges (%d) cannot be negative", g.Vertices, g.Edges)
	case g.Range < 0 || float64(g.Range) > maxGeneratedRange:
		return nil, fmt.Errorf("a generator's Range must be from 1 to %g, not %d", maxGeneratedRange, g.Range)
	case g.Vertices > source.MaxDimension || float64(g.Vertices)*float64(g.Edges) > maxGeneratedEdges:
		return nil, source.TooLargef("a game of %d vertices with %d edges each is too large to generate",
			g.Vertices, g.Edges)
	case g.Alternating && g.Vertices == 1:
		return nil, fmt.Errorf("an alternating game needs a vertex for each player, but Vertices is %d", g.Vertices)
	}
	// Weights have a stream of their own, so that Range does not change the graph.
	shape, weights := rand.New(rand.NewPCG(uint64(g.Seed), 0x67616d65)),
		rand.New(rand.NewPCG(uint64(g.Seed), 0x776569676874))
	owners, edges := make([]Player, g.Vertices), make([]Edge, 0, g.Vertices*g.Edges)
	for v := range owners {
		side := v % 2
		if !g.Alternating {
			side = shape.IntN(2)
		}
		owners[v] = []Player{Max, Min}[side]
		for range g.Edges {
			e := Edge{From: v, Weight: tropical.Int(int(weights.Int64N(2*int64(g.Range)+1)) - g.Range)}
			if g.Alternating {
				e.To = 2*shape.IntN((g.Vertices+side)/2) + 1 - side
			} else {
				e.To = shape.IntN(g.Vertices)
			}
			edges = append(edges, e)
		}
	}
	return New(owners, edges)
}

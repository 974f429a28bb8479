package games

import (
	"cmp"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/wide"
)

// NewParity returns the parity game with the given vertices, which may come in any order.
func NewParity(vertices []ParityVertex) (*Parity, error) {
	g := &Parity{vertices: slices.Clone(vertices), start: digraph.None}
	slices.SortFunc(g.vertices, func(a, b ParityVertex) int { return cmp.Compare(a.ID, b.ID) })
	g.graph = digraph.New(len(vertices), 0)
	for k, v := range g.vertices {
		switch {
		case k > 0 && v.ID == g.vertices[k-1].ID:
			return nil, fmt.Errorf("vertex %d is given twice", v.ID)
		case v.ID < 0 || v.Priority < 0:
			return nil, fmt.Errorf("vertex %d has the priority %d, but neither number can be negative", v.ID, v.Priority)
		case v.Owner != Max && v.Owner != Min:
			return nil, fmt.Errorf("the owner of vertex %d is %q, but must be Max (Even) or Min (Odd)", v.ID, v.Owner)
		case len(v.Successors) == 0:
			return nil, fmt.Errorf("vertex %d is a dead end: it has no successor, and a play must go on for ever", v.ID)
		}
		for _, id := range v.Successors {
			to, found := g.place(id)
			if !found {
				return nil, fmt.Errorf("vertex %d has the successor %d, which the game does not have", v.ID, id)
			}
			g.graph.Add(int32(to), wide.Int{})
		}
		g.graph.EndVertex()
		g.owner, g.vertices[k].Successors = append(g.owner, v.Owner), slices.Clone(v.Successors)
	}
	return g, nil
}

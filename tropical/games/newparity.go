package games

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/digraph"
)

// NewParity returns the parity game with the given vertices, which may come in any order.
func NewParity(vertices []ParityVertex) (*Parity, error) {
	vertices = slices.Clone(vertices)
	slices.SortFunc(vertices, func(a, b ParityVertex) int { return cmp.Compare(a.ID, b.ID) })
	g := blankParity(len(vertices), 0)
	var names strings.Builder
	for k, v := range vertices {
		names.WriteString(v.Name)
		g.ids[k], g.priority[k], g.nameEnds[k] = v.ID, v.Priority, names.Len()
		if v.Owner == Min {
			g.owner[k] = 1
		}
	}
	g.names = names.String()
	for k, v := range vertices {
		switch {
		case k > 0 && v.ID == g.ids[k-1]:
			return nil, fmt.Errorf("vertex %d is given twice", v.ID)
		case v.ID < 0 || v.Priority < 0:
			return nil,
				fmt.Errorf("vertex %d has the priority %d, but neither number can be negative", v.ID, v.Priority)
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
			g.graph.To = append(g.graph.To, int32(to))
		}
		g.graph.EndVertex()
	}
	return g, nil
}

// blankParity returns a game of n vertices to be filled in, with room for so many edges.
func blankParity(n, edges int) *Parity {
	return &Parity{ids: make([]int, n), priority: make([]int, n), owner: make([]uint8, n), nameEnds: make([]int, n),
		graph: &digraph.Graph{Start: make([]int, 1, n+1), To: make([]int32, 0, edges)}, start: digraph.None}
}

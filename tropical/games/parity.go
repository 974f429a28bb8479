package games

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical/internal/digraph"
)

// Parity is an immutable parity game. Even wins a play if the highest priority
// that it meets again and again is even, and Odd wins otherwise.
type Parity struct {
	// Each slice has an entry for each vertex, in the order of the ids. The graph numbers the vertices in that order.
	graph    *digraph.Graph // without weights
	ids      []int
	priority []int
	owner    []uint8 // 0 for Even, and 1 for Odd
	names    string  // all the names, one after another
	nameEnds []int
	start    int
}

// ParityVertex is a vertex of a parity game.
type ParityVertex struct {
	ID, Priority int    // the ID is the one in the file, from 0
	Owner        Player // Max is Even, and Min is Odd
	Successors   []int  // their ids
	Name         string // empty if it has none
}

// favoured returns the player who wins with a priority.
func favoured(priority int) Player {
	if priority%2 == 0 {
		return Max
	}
	return Min
}

func (g *Parity) missing() bool { return g == nil || g.graph == nil }

// Vertices returns the vertices in the order of their ids.
func (g *Parity) Vertices() []ParityVertex {
	if g.missing() {
		return nil
	}
	vertices, nameStart := slices.Grow([]ParityVertex(nil), len(g.ids)), 0
	for v := range g.graph.Len() {
		successors := make([]int, len(g.graph.Successors(v)))
		for k, to := range g.graph.Successors(v) {
			successors[k] = g.ids[to]
		}
		vertices = append(vertices, ParityVertex{ID: g.ids[v], Priority: g.priority[v],
			Owner: favoured(int(g.owner[v])), Successors: successors, Name: g.names[nameStart:g.nameEnds[v]]})
		nameStart = g.nameEnds[v]
	}
	return vertices
}

// Start returns the id on the start line, and whether there was one.
func (g *Parity) Start() (id int, ok bool) {
	if g.missing() {
		return 0, false
	}
	return g.start, g.start != digraph.None
}

// String gives the size of the game.
func (g *Parity) String() string {
	return fmt.Sprintf("parity game (vertices: %d)", len(cmp.Or(g, &Parity{}).ids))
}

// place returns the position of an id among the vertices. It needs no search if the ids have no gaps.
func (g *Parity) place(id int) (int, bool) {
	if n := len(g.ids); uint(id) < uint(n) && g.ids[n-1] == n-1 {
		return id, true
	}
	return slices.BinarySearch(g.ids, id)
}

func (g *Parity) cite(v int32) string { return strconv.Itoa(g.ids[v]) }

package games

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Player is one of the two sides. In a parity game Max is Even, and Min is Odd.
type Player string

// The two players.
const (
	Max Player = "max"
	Min Player = "min"
)

func (p Player) opponent() Player {
	if p == Max {
		return Min
	}
	return Max
}

// gain returns a weight as the player sees it.
func (p Player) gain(weight wide.Int) wide.Int {
	if p == Max {
		return weight
	}
	return weight.Neg()
}

// Edge is a move between two vertices, for which Min pays Max the weight.
type Edge struct {
	From, To int // vertices, from 0
	Weight   tropical.Number
}

// Game is an immutable mean-payoff game. Its vertices count from 0.
type Game struct {
	arena
	edges []Edge
	names []string // nil if the vertices go by their numbers
	unit  unit     // of the arena's weights
}

// arena is a game in integers. Of parallel edges it has only the best for their owner.
type arena struct {
	graph *digraph.Graph
	owner []Player
}

var errNoGame = errors.New("the game is empty: make one with Parse, New or ParseParity")

func (g *Game) missing() bool { return g == nil || g.graph == nil }

// New returns the game in which vertex v belongs to owners[v]. Self-loops and
// parallel edges are allowed; a vertex that no edge leaves is an error. The
// names, one for each vertex, may be left out.
func New(owners []Player, edges []Edge, names ...string) (*Game, error) {
	g := &Game{arena: arena{owner: slices.Clone(owners)}, edges: slices.Clone(edges)}
	if len(names) > 0 {
		g.names = slices.Clone(names)
	}
	if err := g.check(); err != nil {
		return nil, err
	}
	var err error
	g.unit, err = unitOf(g.edges)
	if err != nil {
		return nil, err
	}
	g.graph = g.bestEdges()
	for v := range g.graph.Len() {
		if len(g.graph.Successors(v)) == 0 {
			return nil, fmt.Errorf("vertex %s is a dead end: no edge leaves it, and a play must go on for ever; give "+
				"it an edge, such as a self-loop", g.cite(v))
		}
	}
	return g, nil
}

func (g *Game) check() error {
	n := len(g.owner)
	switch {
	case n > source.MaxDimension || len(g.edges) > math.MaxInt32:
		return source.TooLargef("a game may have at most %d vertices and %d edges", source.MaxDimension, math.MaxInt32)
	case g.names != nil && len(g.names) != n:
		return source.Shapef("there are %d names for %d vertices", len(g.names), n)
	}
	for v, p := range g.owner {
		if p != Max && p != Min {
			return fmt.Errorf(`the owner of vertex %d is %s, but must be "max" or "min"`, v, source.Quote(string(p)))
		}
	}
	for k, e := range g.edges {
		if err := e.check(n); err != nil {
			return fmt.Errorf("edge %d of %d: %w", k+1, len(g.edges), err)
		}
	}
	return nil
}

func (e Edge) check(n int) error {
	switch {
	case min(e.From, e.To) < 0 || max(e.From, e.To) >= n:
		return fmt.Errorf("the edge goes from %d to %d, but the game has %d vertices, which count from 0", e.From, e.To,
			n)
	case !e.Weight.IsFinite():
		return fmt.Errorf("the edge from %d to %d has the weight %v; a weight must be finite, so leave out a move "+
			"that is not allowed", e.From, e.To, e.Weight)
	}
	return nil
}

// bestEdges lists the edges by their start, and keeps the best of each parallel set.
func (g *Game) bestEdges() *digraph.Graph {
	sorted := slices.Clone(g.edges)
	slices.SortFunc(sorted, func(a, b Edge) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	graph := digraph.New(len(g.owner), len(sorted))
	for v, owner := range g.owner {
		for ; len(sorted) > 0 && sorted[0].From == v; sorted = sorted[1:] {
			to, weight, last := int32(sorted[0].To), g.unit.count(sorted[0].Weight), len(graph.To)-1
			if last < graph.Start[v] || graph.To[last] != to {
				graph.Add(to, weight)
			} else if owner.gain(graph.Weight[last]).Less(owner.gain(weight)) {
				graph.Weight[last] = weight
			}
		}
		graph.EndVertex()
	}
	return graph
}

// Owners returns the player who moves at each vertex.
func (g *Game) Owners() []Player { return slices.Clone(cmp.Or(g, &Game{}).owner) }

// Edges returns the edges as they were given.
func (g *Game) Edges() []Edge { return slices.Clone(cmp.Or(g, &Game{}).edges) }

// Name returns the name of vertex v, counted from 0, or its number if it has none.
func (g *Game) Name(v int) string {
	if g == nil || g.names == nil || g.names[v] == "" {
		return strconv.Itoa(v)
	}
	return g.names[v]
}

// cite names a vertex in a message.
func (g *Game) cite(v int32) string {
	if name := g.Name(int(v)); name != strconv.Itoa(int(v)) {
		return fmt.Sprintf("%d (%s)", v, source.Quote(name))
	}
	return strconv.Itoa(int(v))
}

// String gives the size of the game.
func (g *Game) String() string {
	g = cmp.Or(g, &Game{})
	return fmt.Sprintf("mean-payoff game (vertices: %d, edges: %d)", len(g.owner), len(g.edges))
}

package games

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/wide"
)

// Parity is an immutable parity game. Even wins a play if the highest priority
// that it meets again and again is even, and Odd wins otherwise.
type Parity struct {
	arena    // with weights of 0, and the vertices in the order of their ids
	vertices []ParityVertex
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
	vertices := slices.Clone(cmp.Or(g, &Parity{}).vertices)
	for k := range vertices {
		vertices[k].Successors = slices.Clone(vertices[k].Successors)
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
	return fmt.Sprintf("parity game (vertices: %d)", len(cmp.Or(g, &Parity{}).vertices))
}

// place returns the position of an id among the vertices.
func (g *Parity) place(id int) (int, bool) {
	return slices.BinarySearchFunc(g.vertices, id, func(v ParityVertex, id int) int { return cmp.Compare(v.ID, id) })
}

func (g *Parity) cite(v int32) string { return strconv.Itoa(g.vertices[v].ID) }

// ParitySolution holds the winners of a parity game and their strategies.
type ParitySolution struct {
	Game *Parity `json:"-"`
	// WonByEven lists, in increasing order, the ids from which Even wins. Odd wins from the others.
	WonByEven []int `json:"won_by_even"`
	// Strategy gives for each vertex, in the order of the ids, the id to which its
	// owner moves. The move wins if the owner wins there, and is any move otherwise.
	Strategy []int `json:"strategy"`
}

// SolveParity returns the winner of every vertex and winning strategies, which
// it has checked with [ParitySolution.Verify].
//
// Each priority becomes a weight, positive if it is even, that outweighs all
// the lower ones of the other sign together. Even then wins where the mean
// payoff is not negative. The weights are exact, and grow exponentially with the
// number of priorities: a game is refused if its edges times the bits of the
// longest weight pass 2³².
func SolveParity(ctx context.Context, g *Parity) (ParitySolution, error) {
	if g.missing() {
		return ParitySolution{}, errNoGame
	}
	weights, err := g.weights()
	if err != nil {
		return ParitySolution{}, err
	}
	reduced := arena{owner: g.owner, graph: g.graph.Map(func(from, _ int32, _ wide.Int) (wide.Int, bool) {
		return weights[g.vertices[from].Priority], true
	})}
	outcomes, err := reduced.energy(ctx, Max, zero, make([]wide.Int, len(g.owner)))
	if err != nil {
		return ParitySolution{}, err
	}
	s := ParitySolution{Game: g, WonByEven: []int{}, Strategy: g.strategy(outcomes)}
	for v, o := range outcomes {
		if s.Strategy[v] = g.vertices[s.Strategy[v]].ID; o.held {
			s.WonByEven = append(s.WonByEven, g.vertices[v].ID)
		}
	}
	return checked(s)
}

// weights maps each priority to its weight.
func (g *Parity) weights() (map[int]wide.Int, error) {
	counts := map[int]int{}
	for _, v := range g.vertices {
		counts[v.Priority]++
	}
	weights, lower := map[int]wide.Int{}, map[Player]wide.Int{}
	for _, priority := range slices.Sorted(maps.Keys(counts)) {
		player := favoured(priority)
		size := lower[player.opponent()].Add(wide.Small(1))
		if err := checkWeightBits(size.Big().BitLen(), len(g.graph.To)); err != nil {
			return nil, fmt.Errorf("the game has %d different priorities, and %w", len(counts), err)
		}
		weights[priority], lower[player] = player.gain(size), lower[player].Add(size.Mul(wide.Small(float64(counts[priority]))))
	}
	return weights, nil
}

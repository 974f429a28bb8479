package games

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/wide"
)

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
// it has checked with [ParitySolution.Verify]. It fails only if the game is nil
// or ctx ends first.
//
// It begins with Zielonka's recursive method, which solves most games in a few
// passes over the edges. If that takes long, it reduces the game to an energy
// game and uses strategy iteration, unless the weights would need too much
// memory. Either method can take exponential time, but seldom on the same game.
func SolveParity(ctx context.Context, g *Parity) (ParitySolution, error) {
	if g.missing() {
		return ParitySolution{}, errNoGame
	}
	a := newAttractors(g)
	solved, err := a.solve(ctx, g.budget(a.byPriority))
	if err != nil {
		return ParitySolution{}, err
	}
	if !solved {
		return g.solveAsEnergyGame(ctx, a.byPriority)
	}
	return g.solution(func(v int32) (uint8, int32) { return a.vertex[v].winner, a.move[v] })
}

// solution collects and checks an answer, from each vertex's winner and the winner's move there.
func (g *Parity) solution(at func(v int32) (winner uint8, move int32)) (ParitySolution, error) {
	s := ParitySolution{Game: g, WonByEven: make([]int, 0, len(g.ids)), Strategy: make([]int, len(g.ids))}
	for v := range g.graph.Len() {
		winner, move := at(v)
		if winner != g.owner[v] || move == digraph.None {
			move = g.graph.Successors(v)[0]
		}
		if winner == 0 {
			s.WonByEven = append(s.WonByEven, g.ids[v])
		}
		s.Strategy[v] = g.ids[move]
	}
	s.WonByEven = slices.Clip(s.WonByEven)
	return checked(s)
}

// budget returns the work that the recursive method may do: a small part of what
// strategy iteration is likely to take, which grows with the length of the weights.
// There is no limit if the weights might pass maxWeightBits.
func (g *Parity) budget(byPriority []int32) int64 {
	// A run of k vertices of one parity makes the weights at most k + 1 times as large.
	weightBits, run := int64(1), uint(0)
	for k, v := range byPriority {
		run++
		if k+1 == len(byPriority) || (g.priority[byPriority[k+1]]^g.priority[v])%2 != 0 {
			weightBits, run = weightBits+int64(bits.Len(run)), 0
		}
	}
	edges := int64(len(g.graph.To))
	if weightBits*edges > maxWeightBits {
		return math.MaxInt64
	}
	const passes, bitsPerPass = 32, 16
	return (edges + int64(len(byPriority))) * (passes + weightBits/bitsPerPass)
}

// solveAsEnergyGame gives each priority a weight, positive if it is even, that is
// larger than all the lower ones of the other sign together. Even then wins where
// the mean payoff is not negative. This is Jurdziński's reduction (1998) with smaller
// weights, whose length still grows in proportion to the number of priorities.
func (g *Parity) solveAsEnergyGame(ctx context.Context, byPriority []int32) (ParitySolution, error) {
	n := len(g.ids)
	weights := make([]wide.Int, len(g.graph.To))
	game := arena{graph: &digraph.Graph{Start: g.graph.Start, To: g.graph.To, Weight: weights},
		owner: make([]Player, n)}
	var lower [2]wide.Int // for each parity, the sum of the magnitudes so far
	for _, v := range slices.Backward(byPriority) {
		parity := g.priority[v] % 2
		size := lower[1-parity].Add(wide.Small(1))
		lower[parity], game.owner[v] = lower[parity].Add(size), favoured(int(g.owner[v]))
		weight := favoured(parity).gain(size)
		for k := g.graph.Start[v]; k < g.graph.Start[v+1]; k++ {
			weights[k] = weight
		}
	}
	outcomes, err := game.energy(ctx, Max, zero, make([]wide.Int, n))
	if err != nil {
		return ParitySolution{}, err
	}
	return g.solution(func(v int32) (uint8, int32) {
		if outcomes[v].wins {
			return 0, outcomes[v].move
		}
		return 1, outcomes[v].move
	})
}

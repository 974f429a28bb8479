// Package parity solves parity games whose vertices count from 0. It does not check its answers: each caller
// does so in its own terms.
package parity

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/energy"
	"tropicalnb/tropical/internal/wide"
)

// Game is a parity game in which every vertex has an edge. A player is 0 for Even, and 1 for Odd.
type Game struct {
	Graph    *digraph.Graph // without weights
	Priority []int
	Owner    []uint8
}

// Answer has the winner of each vertex, and a winning move where that is its owner.
// The move may be None if all of them win.
type Answer struct {
	Winner []uint8
	Move   []int32
}

// Solve begins with Zielonka's recursive method, and turns to an energy game if that takes long.
// It fails only with the error of ctx.
func (g Game) Solve(ctx context.Context) (Answer, error) {
	answer, solved, err := g.ByAttractors(ctx, g.Budget())
	if solved || err != nil {
		return answer, err
	}
	return g.AsEnergyGame(ctx)
}

// ByAttractors is the recursive method. It gives up once its work passes the budget.
func (g Game) ByAttractors(ctx context.Context, budget int64) (answer Answer, solved bool, err error) {
	a := newAttractors(g)
	solved, err = a.solve(ctx, budget)
	if !solved {
		return Answer{}, false, err
	}
	answer = Answer{Winner: make([]uint8, len(a.move)), Move: a.move}
	for v := range a.vertex {
		answer.Winner[v] = a.vertex[v].winner
	}
	return answer, true, nil
}

// Budget returns the work that the recursive method may do: a small part of what
// strategy iteration is likely to take, which grows with the length of the weights.
// There is no limit if the weights might pass energy.MaxWeightBits.
func (g Game) Budget() int64 {
	byPriority := byFallingPriority(g.Priority)
	// A run of k vertices of one parity makes the weights at most k + 1 times as large.
	weightBits, run := int64(1), uint(0)
	for k, v := range byPriority {
		run++
		if k+1 == len(byPriority) || (g.Priority[byPriority[k+1]]^g.Priority[v])%2 != 0 {
			weightBits, run = weightBits+int64(bits.Len(run)), 0
		}
	}
	edges := int64(len(g.Graph.To))
	if weightBits*edges > energy.MaxWeightBits {
		return math.MaxInt64
	}
	const passes, bitsPerPass = 32, 16
	return (edges + int64(len(byPriority))) * (passes + weightBits/bitsPerPass)
}

// AsEnergyGame gives each priority a weight, positive if it is even, that is
// larger than all the lower ones of the other sign together. Even then wins where
// the mean payoff is not negative. This is Jurdziński's reduction (1998) with smaller
// weights, whose length still grows in proportion to the number of priorities.
func (g Game) AsEnergyGame(ctx context.Context) (Answer, error) {
	n := len(g.Owner)
	game := &digraph.Graph{Start: g.Graph.Start, To: g.Graph.To, Weight: make([]wide.Int, len(g.Graph.To))}
	var lower [2]wide.Int // for each parity, the sum of the magnitudes so far
	for _, v := range slices.Backward(byFallingPriority(g.Priority)) {
		parity := g.Priority[v] % 2
		weight := lower[1-parity].Add(wide.Small(1))
		lower[parity] = lower[parity].Add(weight)
		if parity == 1 {
			weight = weight.Neg()
		}
		for k := game.Start[v]; k < game.Start[v+1]; k++ {
			game.Weight[k] = weight
		}
	}
	outcomes, err := energy.Solve(ctx, game, func(v int32) bool { return g.Owner[v] == 0 }, make([]wide.Int, n))
	if err != nil {
		return Answer{}, err
	}
	answer := Answer{Winner: make([]uint8, n), Move: make([]int32, n)}
	for v, o := range outcomes {
		answer.Move[v] = o.Move
		if !o.Wins {
			answer.Winner[v] = 1
		}
	}
	return answer, nil
}

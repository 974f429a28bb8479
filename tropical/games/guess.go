package games

import (
	"context"
	"math"

	"tropicalnb/tropical/internal/digraph"
)

const (
	sweeps  = 256 // moves of the finite game
	damping = 3   // a sweep keeps 1/2^damping of the old total, or cycles of even length would make it oscillate
)

// guess returns strategies to start from: the best first moves of a long but
// finite game, with rounded weights. This is value iteration (Zwick and Paterson, 1996),
// cut short. No answer rests on it, and a sweep costs a small part of an exact round.
func (a arena) guess(ctx context.Context) ([]int32, error) {
	g, gains := a.graph, a.roundedGains()
	sign := make([]int64, g.Len())
	for v, owner := range a.owner {
		sign[v] = 1
		if owner == Min {
			sign[v] = -1
		}
	}
	total, next := make([]int64, len(sign)), make([]int64, len(sign))
	for range min(sweeps, len(sign)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for v, s := range sign {
			ends := g.To[g.Start[v]:g.Start[v+1]]
			best := int64(math.MinInt64)
			for k, gain := range gains[g.Start[v]:][:len(ends)] {
				best = max(best, int64(gain)+s*total[ends[k]])
			}
			next[v] = s*best + (total[v]-s*best)>>damping
		}
		total, next = next, total
	}
	moves := make([]int32, len(sign))
	for v, s := range sign {
		best := int64(math.MinInt64)
		for k := g.Start[v]; k < g.Start[v+1]; k++ {
			if sum := int64(gains[k]) + s*total[g.To[k]]; sum > best {
				best, moves[v] = sum, g.To[k]
			}
		}
	}
	return moves, nil
}

// roundedGains returns each weight as the edge's owner sees it, scaled so that the largest has 30 bits.
func (a arena) roundedGains() []int32 {
	gains := digraph.RoundedWeights(a.graph.Weight)
	for v, owner := range a.owner {
		for k := a.graph.Start[v]; owner == Min && k < a.graph.Start[v+1]; k++ {
			gains[k] = -gains[k]
		}
	}
	return gains
}

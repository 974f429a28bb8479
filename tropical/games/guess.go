package games

import (
	"context"
	"math"
	"math/big"

	"tropicalnb/tropical/internal/wide"
)

const (
	sweeps  = 256 // moves of the finite game
	damping = 3   // a sweep keeps 1/2^damping of the old total, or cycles of even length would make it swing
)

// guess returns strategies to start from: the best first moves of a long but
// finite game, with rounded weights. No answer rests on them, but such a sweep
// reads the edges in order, and costs a small part of a round of the exact methods.
func (a arena) guess(ctx context.Context) ([]int32, error) {
	g, gains := a.graph, a.roundedGains()
	sign := make([]int64, g.Len())
	for v, owner := range a.owner {
		if sign[v] = 1; owner == Min {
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
	var largest wide.Int
	for _, weight := range a.graph.Weight {
		largest = wide.Max(largest, weight.Abs())
	}
	shift := largest.Big().BitLen() - 30
	gains := make([]int32, len(a.graph.To))
	for v, owner := range a.owner {
		for k := a.graph.Start[v]; k < a.graph.Start[v+1]; k++ {
			gain := owner.gain(a.graph.Weight[k])
			if f, small := gain.Float(); small {
				gains[k] = int32(math.Ldexp(f, -shift))
			} else {
				gains[k] = int32(new(big.Int).Rsh(gain.Big(), uint(shift)).Int64())
			}
		}
	}
	return gains
}

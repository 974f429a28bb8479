package digraph

import (
	"context"
	"math"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/wide"
)

const (
	minEdgesToEstimate = 4096
	maxEstimateRounds  = 128
	// The estimate ends after this many rounds in which under one vertex in 256 switched. A graph
	// of long chains can have many such rounds, and the exact method passes along a chain faster.
	maxSlowRounds = 8
)

const (
	weightBits   = 30       // the largest weight is scaled to this length
	discountBits = 30       // each step multiplies a value by 1 − 2⁻³⁰
	deadEnd      = -3 << 60 // the value of a vertex without edges, far below all others
	tolerance    = 1 << 6   // a gain must be larger than this to be told from an error of rounding
)

// estimate returns a policy that is usually optimal, for Howard to start from. No answer rests on it.
//
// It is policy iteration for a discounted problem with rounded weights. The discount
// is so slight that one int64 holds a vertex's mean in its high bits and its bias in
// its low bits. A round then takes several times less time than an exact one.
func estimate(ctx context.Context, g *Graph) []int32 {
	n := int(g.Len())
	e := estimator{Graph: g, weight: RoundedWeights(g.Weight), value: make([]int64, n),
		next: slices.Repeat([]int32{None}, n), chosen: make([]int32, n)}
	for v := range g.Len() {
		if len(g.Successors(v)) == 0 {
			e.value[v] = deadEnd
		} else {
			e.next[v], e.chosen[v] = g.To[g.Start[v]], e.weight[g.Start[v]]
		}
	}
	e.improve()
	for round, slow := 0, 0; round < maxEstimateRounds && slow < maxSlowRounds && ctx.Err() == nil; round++ {
		e.evaluate()
		switched := e.improve()
		if switched == 0 {
			break
		}
		slow += oneIf(switched < n/256)
	}
	return e.next
}

type estimator struct {
	*Graph
	weight []int32
	value  []int64 // already discounted by one step
	next   []int32
	chosen []int32 // the weight of the edge to next
	forest forest
}

func discounted(value int64) int64 { return value - value>>discountBits }

// evaluate computes the values of the policy.
func (e *estimator) evaluate() {
	e.forest.build(e.next)
	for _, root := range e.forest.roots {
		sum, count := int64(e.chosen[root]), int64(1)
		for v := e.next[root]; v != root; v = e.next[v] {
			sum, count = sum+int64(e.chosen[v]), count+1
		}
		e.value[root] = sum/count<<discountBits + sum%count<<discountBits/count
	}
	for _, v := range slices.Backward(e.forest.order) {
		e.value[v] = discounted(int64(e.chosen[v]) + e.value[e.next[v]])
	}
}

// improve switches each vertex to its best edge, if that gains more than the tolerance over its present one.
// It returns how many switched. The later vertices see the new values of the earlier ones.
func (e *estimator) improve() (switched int) {
	for v, next := range e.next {
		from, to := e.Start[v], e.Start[v+1]
		if from == to {
			continue
		}
		best, place := bestEdge(e.To[from:to], e.weight[from:to], e.value)
		// The mask is all ones for a switch, and 0 otherwise. A branch here could not be predicted.
		mask := int32((int64(e.chosen[v]) + e.value[next] + tolerance - best) >> 63)
		e.next[v] ^= mask & (next ^ e.To[from+place])
		e.chosen[v] ^= mask & (e.chosen[v] ^ e.weight[from+place])
		switched -= int(mask)
		e.value[v] = discounted(best)
	}
	return switched
}

// bestEdge returns the largest weight plus value, and its place. Inlined, it would be compiled with branches.
//
//go:noinline
func bestEdge(ends, weights []int32, value []int64) (best int64, place int) {
	best, weights = math.MinInt64, weights[:len(ends)]
	for k, to := range ends {
		if sum := int64(weights[k]) + value[to]; sum > best {
			best, place = sum, k
		}
	}
	return best, place
}

// RoundedWeights returns the weights, all scaled by a power of 2 so that the largest has 30 bits.
func RoundedWeights(weights []wide.Int) []int32 {
	var low, high wide.Int
	for _, weight := range weights {
		if high.Less(weight) {
			high = weight
		} else if weight.Less(low) {
			low = weight
		}
	}
	shift := wide.Max(high, low.Neg()).Big().BitLen() - weightBits
	scale, rounded := math.Ldexp(1, -shift), make([]int32, len(weights))
	for k, weight := range weights {
		if f, small := weight.Float(); small {
			rounded[k] = int32(f * scale)
		} else {
			rounded[k] = int32(new(big.Int).Rsh(weight.Big(), uint(shift)).Int64())
		}
	}
	return rounded
}

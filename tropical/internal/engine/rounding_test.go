package engine

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical/internal/wide"
)

// countedEntries gives the entries with the largest error that is allowed, and counts those that are asked for exactly.
type countedEntries struct {
	entries []wide.Int
	asked   int
}

func (c *countedEntries) Len() int { return len(c.entries) }

func (c *countedEntries) Exact(k int) wide.Int {
	c.asked++
	return c.entries[k]
}

func (c *countedEntries) Approximate(from int, out []float64) {
	copy(out, (&Side{Wide: c.entries[from:][:len(out)]}).approximate())
	for k := range out {
		out[k] *= 1 + float64((from+k)%3-1)*0x1.8p-50
	}
}

// noisy returns the values times 2^shift, each plus an integer from −noise to noise.
func noisy(r *rand.Rand, values []float64, shift uint, noise int64) []wide.Int {
	out := times(values, wide.FromBig(new(big.Int).Lsh(big.NewInt(1), shift)))
	for k := range out {
		out[k] = out[k].Add(wide.FromBig(big.NewInt(r.Int64N(2*noise+1) - noise)))
	}
	return out
}

// Few different leading digits make many ties, which only the digits that rounding drops can decide.
func TestRoundingMatchesThePlainPath(t *testing.T) {
	r, refined, repeated := rand.New(rand.NewPCG(4, 4)), 0, 0
	for trial := range 420 {
		m, n, spread, blank := 16+r.IntN(8), 16+r.IntN(16), []int{1, 5, 1000}[trial%3], []float64{0, 0.8}[trial%2]
		shift := []uint{0, 35, 44, 53, 70, 1010, 1100}[trial%7]
		noise := []int64{0, 1, 1 << 12, 1 << 29, 1 << 60}[trial%5]
		entries := &countedEntries{entries: noisy(r, draw(r, m*n, spread, blank), shift, noise)}
		left := Side{Rows: m, Lazy: entries}
		right := Side{Rows: m, Wide: noisy(r, draw(r, m*n, spread, blank), shift, noise)}
		bound := noisy(r, draw(r, n, spread, 0.03), shift, noise)
		for range r.IntN(3) * r.IntN(n) {
			bound[r.IntN(n)] = wide.PosInf()
		}
		got, err := Greatest(t.Context(), left, right, bound)
		if err != nil {
			t.Fatal(err)
		}
		if entries.asked < m*n {
			refined++
		} else if shift < 1000 {
			repeated++
		}
		want, err := Greatest(t.Context(), left.computed().lists(n), right.lists(n), bound)
		if err != nil || !sameValues(got, want) {
			t.Fatalf("trial %d: the answers differ (%v)", trial, err)
		}
		checkStrategy(t, left, right, bound, got)
	}
	if refined < 200 || repeated < 10 {
		t.Errorf("%d systems needed only the nearly tight terms, and %d needed all", refined, repeated)
	}
}

// The largest entry is just below and just above what the dense evaluator takes, and then at the limit of a float64.
func TestSmallEntriesAtTheEdgeOfTheDenseRange(t *testing.T) {
	const n = 17
	const edge = (floatLimit - 2) / (4*n + 4)
	r := rand.New(rand.NewPCG(5, 5))
	for _, largest := range []float64{edge, edge + 1, wide.Limit - 1} {
		for range 20 {
			var sides [2]Side
			for k := range sides {
				sides[k] = Side{Rows: n, Small: draw(r, n*n, 2, 0.8), Largest: wide.Small(largest)}
				for place, a := range sides[k].Small {
					sides[k].Small[place] = float64(1-2*r.IntN(2)) * (largest - 2 + a)
					if a == negInf {
						sides[k].Small[place] = a
					}
				}
			}
			bound := append(slices.Repeat([]wide.Int{wide.PosInf()}, n-1), wide.Int{})
			got, err := Greatest(t.Context(), sides[0], sides[1], bound)
			want, _ := Greatest(t.Context(), sides[0].lists(n), sides[1].lists(n), bound)
			if err != nil || !sameValues(got, want) || fitsFloats(sides[0], sides[1], bound) != (largest == edge) {
				t.Fatalf("entries up to %v: the answers differ, or the wrong path was taken (%v)", largest, err)
			}
			checkStrategy(t, sides[0], sides[1], bound, got)
		}
	}
}

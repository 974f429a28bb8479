package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var negInf = math.Inf(-1)

// pick returns n entries, each one of the values.
func pick(r *rand.Rand, n int, values ...float64) []float64 {
	out := make([]float64, n)
	for k := range out {
		out[k] = values[r.IntN(len(values))]
	}
	return out
}

func sameBits(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
}

func TestExtent(t *testing.T) {
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for trial := range 200 {
			a := draw(r, trial+trial/199*40_000, -1e6*(trial%3), 1e6*(trial%2), 0.5, 0.002)
			finite := append(slices.DeleteFunc(slices.Clone(a), func(v float64) bool { return v == negInf }), 0)
			if low, high := Extent(a); low != slices.Min(finite) || high != slices.Max(finite) {
				t.Fatalf("trial %d: got %v and %v", trial, low, high)
			}
		}
	})
}

// The factors hold only their extreme values and −∞, and span just less and just more than each type allows.
func TestProductAtTheEdgesOfEachType(t *testing.T) {
	const m, k, n = 33, 35, 37
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for _, limit := range []float64{-bottom16, -bottom32} {
			for _, span := range []float64{limit - 1, limit, limit + 1, 2 * limit} {
				third := math.Floor(span / 3)
				for _, c := range [][4]float64{ // the lowest and the highest entry of each factor
					{0, span, 0, span}, {-span, 0, 0, 0}, {0, 0, -span, 0}, {-third, span - 2*third, -third, 1},
					{-third, 1, -third, span - 2*third}, {-third, 0, third - span, 0},
				} {
					blanks := slices.Repeat([]float64{negInf}, 9)
					a, b := pick(r, m*k, append(blanks, c[:2]...)...), pick(r, k*n, append(blanks, c[2:]...)...)
					if !sameBits(Product(a, b, m, k, n), plain.float64.product(a, b, m, k, n, negInf)) {
						t.Fatalf("the product is wrong for entries %v", c)
					}
				}
			}
		}
	})
}

func TestNarrowProductOfSeveralBlocks(t *testing.T) {
	const m, k, n = 53, 261, 67
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for _, spread := range []int{1000, 1e8} {
			a, b := draw(r, m*k, -spread, spread, 0.9, 0), draw(r, k*n, -spread, spread, 0.9, 0)
			if !sameBits(Product(a, b, m, k, n), plain.float64.product(a, b, m, k, n, negInf)) {
				t.Fatalf("the product is wrong for entries up to %d", spread)
			}
		}
	})
}

// path returns a matrix whose only edges form one path, in a random order of the vertices, with the given weights.
func path(r *rand.Rand, n int, weights []float64) []float64 {
	a, order := slices.Repeat([]float64{negInf}, n*n), r.Perm(n)
	for k, weight := range weights {
		a[order[k]*n+order[k+1]] = weight
	}
	return a
}

// One path weighs just less and just more than each type can hold.
func TestStarAtTheEdgesOfEachType(t *testing.T) {
	const n = 33
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for _, limit := range []float64{-bottom16, -bottom32} {
			for _, edges := range []int{1, 3, 4, 16, n - 1} {
				for _, share := range []float64{float64(edges), float64(edges + 1), n, 2 * n, n / 4} {
					for _, delta := range []float64{-1, 0, 1} {
						for _, signs := range [][]float64{{-1}, {1}, {-1, 1}} {
							weights := pick(r, edges, signs...)
							for k := range weights {
								weights[k] *= math.Floor(limit/share) + delta
							}
							a := path(r, n, weights)
							want := block[float64]{slices.Clone(a), n, n, n}
							for i := range n {
								want.row(i)[i] = 0
							}
							eliminate(want)
							if !sameBits(Star(a, n), want.data) {
								t.Fatalf("the star is wrong for a path of weights %v", weights)
							}
						}
					}
				}
			}
		}
	})
}

func TestStarUsesTheNarrowestType(t *testing.T) {
	const n = 100
	r := rand.New(rand.NewPCG(1, 2))
	full, long := draw(r, n*n, -2000, 0, 0.1, 0), path(r, n, slices.Repeat([]float64{-2000}, n-1))
	switch {
	case active.int16.narrowStar(full, n, -2000, 0) == nil:
		t.Error("short paths were not found in int16")
	case active.int16.narrowStar(long, n, -2000, 0) != nil || active.int32.narrowStar(long, n, -2000, 0) == nil:
		t.Error("long paths were not left to int32")
	case active.int32.narrowStar(draw(r, n*n, -9, 9, 0, 0), n, -9, 9) != nil:
		t.Error("a positive cycle was not left to float64")
	}
}

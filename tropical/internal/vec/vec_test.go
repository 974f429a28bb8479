package vec

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

// onEveryPath runs a test with each implementation, on one thread and on three.
func onEveryPath(t *testing.T, test func(t *testing.T, r *rand.Rand)) {
	defer func(k *kernels, threads int) { active = k; runtime.GOMAXPROCS(threads) }(active, runtime.GOMAXPROCS(0))
	for k := range supported {
		for _, threads := range []int{1, 3} {
			active = &supported[k]
			runtime.GOMAXPROCS(threads)
			t.Run(Path(), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
		}
	}
}

// draw returns integers from low to high, and −∞ and +∞ with the given chances.
func draw(r *rand.Rand, n, low, high int, negInf, posInf float64) []float64 {
	out := make([]float64, n)
	for k := range out {
		switch u := r.Float64(); {
		case u < negInf:
			out[k] = math.Inf(-1)
		case u < negInf+posInf:
			out[k] = math.Inf(1)
		default:
			out[k] = float64(low + r.IntN(high-low+1))
		}
	}
	return out
}

func times(a, b float64) float64 {
	if math.IsNaN(a + b) {
		return math.Inf(-1)
	}
	return a + b
}

func TestScans(t *testing.T) {
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for trial := range 1000 {
			n := trial % 100
			a, x := draw(r, n, -9, 9, 0.5, 0.02), draw(r, n, -9, 9, 0.3, 0.02)
			c := draw(r, 1, -9, 9, 0.2, 0.2)[0]
			best, raised, reaching := math.Inf(-1), slices.Clone(a), []int32{}
			for k := range n {
				best, raised[k] = max(best, times(a[k], x[k])), max(a[k], times(x[k], c))
				if times(a[k], x[k]) >= 2 {
					reaching = append(reaching, int32(k))
				}
			}
			if got := MaxSum(a, x); got != best || Lanes(a, x) != lanesGo(a, x, Lanes(nil, nil)) {
				t.Fatalf("MaxSum(%v, %v) = %v, want %v", a, x, got, best)
			}
			if got := Collect(a, x, 2, make([]int32, n)); !slices.Equal(got, reaching) {
				t.Fatalf("Collect(%v, %v) = %v, want %v", a, x, got, reaching)
			}
			Raise(a, x, c)
			if !slices.Equal(a, raised) {
				t.Fatalf("Raise by %v + %v = %v, want %v", x, c, a, raised)
			}
		}
	})
}

func TestProduct(t *testing.T) {
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for _, size := range [][3]int{
			{0, 0, 0}, {3, 0, 2}, {0, 3, 2}, {1, 1, 1}, {7, 5, 3}, {8, 9, 24}, {9, 129, 25}, {131, 259, 97},
		} {
			m, k, n := size[0], size[1], size[2]
			a, b := draw(r, m*k, -99, 99, 0.5, 0.002), draw(r, k*n, -99, 99, 0.5, 0.002)
			for place, got := range Product(a, b, m, k, n) {
				want := math.Inf(-1)
				for l := range k {
					want = max(want, times(a[place/n*k+l], b[l*n+place%n]))
				}
				if got != want {
					t.Fatalf("sizes %v, entry %d: got %v, want %v", size, place, got, want)
				}
			}
		}
	})
}

// pathsFrom is Bellman and Ford's method: what still grows after n rounds is +∞.
func pathsFrom(a []float64, n, source int) []float64 {
	best := slices.Repeat([]float64{math.Inf(-1)}, n)
	best[source] = 0
	var edges []int
	for e, weight := range a {
		if !math.IsInf(weight, -1) {
			edges = append(edges, e)
		}
	}
	for round, changed := 0, true; changed; round++ {
		changed = false
		for _, e := range edges {
			if s := times(best[e/n], a[e]); s > best[e%n] {
				best[e%n], changed = s, true
				if round >= n {
					best[e%n] = math.Inf(1)
				}
			}
		}
	}
	return best
}

func TestStar(t *testing.T) {
	onEveryPath(t, func(t *testing.T, r *rand.Rand) {
		for _, n := range []int{0, 1, 2, 17, 97, 211} {
			for _, shape := range []struct {
				high  int
				edges float64
			}{{0, 4}, {5, 1.3}, {20, 1.1}} {
				a := draw(r, n*n, -20, shape.high, 1-shape.edges/float64(n), 0)
				star := Star(a, n)
				for i := 0; i < n; i += 5 {
					if want := pathsFrom(a, n, i); !slices.Equal(star[i*n:][:n], want) {
						t.Fatalf("size %d, row %d: got %v, want %v", n, i, star[i*n:][:n], want)
					}
				}
			}
		}
	})
}

func BenchmarkProduct(b *testing.B) {
	const n = 1000
	a := draw(rand.New(rand.NewPCG(1, 2)), n*n, -1000, 0, 0, 0)
	defer func(k *kernels) { active = k }(active)
	for k := range supported {
		active = &supported[k]
		b.Run(Path(), func(b *testing.B) {
			for b.Loop() {
				Product(a, a, n, n, n)
			}
		})
	}
}

func BenchmarkStar(b *testing.B) {
	const n = 1000
	a := draw(rand.New(rand.NewPCG(1, 2)), n*n, -1000, 0, 0, 0)
	for b.Loop() {
		Star(a, n)
	}
}

package engine

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"tropicalnb/tropical/internal/wide"
)

// descend lowers w until every row holds. An entry that sinks below the floor is −∞.
func descend(left, right []float64, w []float64, floor float64) []float64 {
	w = slices.Clone(w)
	for n, changed := len(w), true; changed; {
		changed = false
		for i := range len(left) / n {
			side := negInf
			for j, a := range left[i*n:][:n] {
				side = max(side, a+w[j])
			}
			for j, a := range right[i*n:][:n] {
				if a+w[j] > side {
					w[j], changed = side-a, true
					if w[j] < floor {
						w[j] = negInf
					}
				}
			}
		}
	}
	return w
}

func draw(r *rand.Rand, n, spread int, blank float64) []float64 {
	out := make([]float64, n)
	for k := range out {
		out[k] = float64(r.IntN(2*spread+1) - spread)
		if r.Float64() < blank {
			out[k] = negInf
		}
	}
	return out
}

func times(values []float64, factor wide.Int) []wide.Int {
	out := make([]wide.Int, len(values))
	for k, f := range values {
		out[k] = wide.Small(f).Mul(factor)
	}
	return out
}

// Every evaluator must agree with plain descent: with bounds deferred or not, in small
// integers and in wide ones, and with the second rule for switching from the first round.
func TestEvaluatorsMatchPlainDescent(t *testing.T) {
	r, finite := rand.New(rand.NewPCG(1, 1)), 0
	one, huge := wide.Small(1), wide.FromBig(new(big.Int).Lsh(big.NewInt(3), 70))
	for trial := range 300 {
		m, n, spread, blank := r.IntN(40), 1+r.IntN(40), 1+r.IntN(12), []float64{0, 0.5, 0.9}[trial%3]
		left, right, bound := draw(r, m*n, spread, blank), draw(r, m*n, spread, blank), draw(r, n, 3*spread, 0.05)
		want := descend(left, right, bound, -float64((2*n+3)*spread))
		if slices.Max(want) > negInf {
			finite++
		}
		for variant := range 8 {
			factor, l, r := one, Side{Rows: m, Small: left}, Side{Rows: m, Small: right}
			if variant/2 == 2 {
				factor, l, r = huge, Side{Rows: m, Wide: times(left, huge)}, Side{Rows: m, Wide: times(right, huge)}
			}
			g := newIteration(times(bound, factor))
			if variant >= 6 {
				g.rounds = 17 * n // an odd number of turns
			}
			if variant%2 == 1 {
				g.deferBounds(wide.PosInf())
			}
			var b evaluator = newSparse(g, l.lists(n), r.lists(n))
			if variant < 2 {
				b = newDense(g, l, r)
			}
			if err := g.solve(t.Context(), b); err != nil {
				t.Fatal(err)
			}
			results := g.results(wide.PosInf())
			checkStrategy(t, l, r, times(bound, factor), results)
			for j, result := range results {
				if result.Value.Cmp(wide.Small(want[j]).Mul(factor)) != 0 {
					t.Fatalf("trial %d, variant %d: variable %d is %v, want %v",
						trial, variant, j, result.Value, want[j])
				}
			}
		}
	}
	if finite < 100 {
		t.Errorf("only %d systems had a finite entry", finite)
	}
}

// Short lists are used only in long rows, and must not change the answer.
func TestDenseEvaluatorMatchesSparse(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for trial := range 18 {
		m, n := 150+r.IntN(150), 200+r.IntN(100)
		spread, blank := []int{20, 1000, 1e9}[trial%3], []float64{0, 0.3, 0.95}[trial/3%3]
		left := Side{Rows: m, Small: draw(r, m*n, spread, blank)}
		right := Side{Rows: m, Small: draw(r, m*n, spread, blank)}
		bound := times(draw(r, n, spread/(1+trial%2*9), 0.02), wide.Small(1))
		a, b := newIteration(bound), newIteration(bound)
		if trial%4 < 2 {
			a.deferBounds(wide.PosInf())
			b.deferBounds(wide.PosInf())
		}
		if a.solve(t.Context(), newDense(a, left, right)) != nil ||
			b.solve(t.Context(), newSparse(b, left.lists(n), right.lists(n))) != nil ||
			!slices.Equal(a.limit, b.limit) {
			t.Fatalf("trial %d: the evaluators differ", trial)
		}
	}
}

func TestAnswerDoesNotDependOnThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const m, n = 601, 733
	r := rand.New(rand.NewPCG(2, 2))
	left, right := Side{Rows: m, Small: draw(r, m*n, 200, 0.1)}, Side{Rows: m, Small: draw(r, m*n, 200, 0.1)}
	bound := times(append(draw(r, n-1, 200, 0), math.Inf(1)), wide.Small(1))
	var answers [][]VariableResult
	for _, threads := range []int{1, 2, 3} {
		runtime.GOMAXPROCS(threads)
		results, err := Greatest(t.Context(), left, right, bound)
		answers = append(answers, results)
		if err != nil || !reflect.DeepEqual(results, answers[0]) {
			t.Errorf("the answer on %d threads differs (%v)", threads, err)
		}
	}
}

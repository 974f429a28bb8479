package assign

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

func TestFrontiersMakeTheSameChoices(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	same := func(a, b wide.Int) bool { return a.Cmp(b) == 0 }
	blocked := 0
	for trial := range 500 {
		n, spread, missing := 1+r.IntN(40), 1+r.IntN(50), r.Float64()
		m := engine.Side{Rows: n, Small: make([]float64, n*n)}
		for k := range m.Small {
			m.Small[k] = float64(r.IntN(2*spread) - spread)
			if r.Float64() < missing {
				m.Small[k] = math.Inf(-1)
			}
		}
		a, errA := solve(t.Context(), n, newDense(m))
		b, errB := solve(t.Context(), n, newSparse(m))
		if errA != nil || errB != nil || !slices.Equal(a.Column, b.Column) || !slices.Equal(a.Blocked, b.Blocked) ||
			!slices.EqualFunc(a.U, b.U, same) || !slices.EqualFunc(a.V, b.V, same) {
			t.Fatalf("trial %d: the dense search gives %v, %v and the sparse one %v, %v", trial, a, errA, b, errB)
		}
		blocked += min(len(a.Blocked), 1)
	}
	if blocked < 20 || blocked > 480 {
		t.Errorf("%d of 500 matrices have no assignment, so one kind is hardly tested", blocked)
	}
}

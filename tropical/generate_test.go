package tropical_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"testing"

	"tropicalnb/tropical"
)

// Students' exercises and published surveys name their problems by seed.
func TestSeedsKeepTheirProblems(t *testing.T) {
	hash := sha256.New()
	for _, g := range []tropical.Generator{{}, {Planted: true}, {Terms: 2, Range: 1000, Seed: -5}} {
		g.Rows, g.Vars = 4, 9
		p := tropical.Must(g.Problem())
		left, right := p.Sides()
		for i := range g.Rows {
			hash.Write(fmt.Append(nil, p.Cost().Coefs(), left.Row(i), right.Row(i)))
		}
	}
	if got := fmt.Sprintf("%.6x", hash.Sum(nil)); got != "e56d5e0acd50" {
		t.Errorf("the generated problems changed: their hash is %s", got)
	}
}

// Solve checks its own proof, so these test the paths that small problems never take.
func TestLargerProblemsAreProved(t *testing.T) {
	for seed := range 24 {
		g := tropical.Generator{Rows: 60 + 9*seed, Vars: 150, Planted: seed%2 == 0, Seed: seed,
			Range: []int{1, 1000, 1e9, 1e14}[seed/2%4], Terms: []int{0, 0, 3}[seed/8]}
		for _, g.Sense = range []tropical.Sense{tropical.Minimize, tropical.Maximize} {
			if s := solve(t, tropical.Must(g.Problem())); g.Planted && s.Status == tropical.Infeasible {
				t.Errorf("the planted problem %+v is called infeasible", g)
			}
		}
	}
}

func TestDoublesAreSolvedExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	const n = 30
	a, c := make([][]float64, n), make([][]float64, n)
	for i := range n {
		for range n {
			a[i], c[i] = append(a[i], r.Float64()+0.2), append(c[i], r.Float64())
		}
	}
	cost := tropical.Must(tropical.NewMatrix(a)).Row(0)
	p := tropical.Must(tropical.NewProblem(tropical.Spec{Sense: tropical.Minimize,
		Cost: tropical.NewForm(cost, tropical.NegInf),
		A:    tropical.Must(tropical.NewMatrix(a)), C: tropical.Must(tropical.NewMatrix(c)),
		D: cost.Scale(tropical.MustNumber(1e-5 / 3))}))
	s := solve(t, p)
	if at := tropical.Must(p.Evaluate(s.X)); s.Status != tropical.Optimal || at.Value != s.Value || len(at.Tight) == 0 {
		t.Errorf("got %v, with the tight rows %v", s, at.Tight)
	}
}

package rivals_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
	"tropicalnb/tropical/rivals"
)

var methods = []rivals.Method{rivals.Bisection, rivals.Newton, rivals.Elimination, rivals.Strategy}

// The drawn problems have ties, −∞, ratios, fractions and huge numbers. Solve itself is tested against brute force.
func TestEachMethodAgreesWithSolve(t *testing.T) {
	for _, m := range methods {
		t.Run(string(m), func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(15, 1))
			statuses := map[tropical.Status]int{}
			for range 2000 {
				p := cases.Draw(r, 1+r.IntN(4)).Problem()
				run, err := m.RunWithin(t.Context(), p, 1000)
				want := tropical.MustSolve(p)
				if err != nil ||
					run.Status != rivals.Stopped && (run.Status != want.Status || run.Value != want.Value) {
					t.Fatalf("%v\nis %v, but got %v, %v, %v", p, want, run.Status, run.Value, err)
				}
				statuses[run.Status]++
			}
			rare := min(statuses[tropical.Optimal], statuses[tropical.Infeasible], statuses[tropical.Unbounded])
			if rare < 200 || statuses[rivals.Stopped] > 0 && m != rivals.Bisection {
				t.Errorf("the runs end as %v", statuses)
			}
		})
	}
}

func TestReferenceCases(t *testing.T) {
	for _, c := range cases.All(t) {
		rows, vars := c.Problem.Size()
		for _, m := range methods {
			if m == rivals.Elimination && rows*vars > 30 {
				continue
			}
			run, err := m.RunWithin(t.Context(), c.Problem, 20_000)
			right := run.Status == c.Solve.Status && (c.Solve.Value == nil || run.Value == *c.Solve.Value)
			if err != nil || !right && (m != rivals.Bisection || run.Status != rivals.Stopped) {
				t.Errorf("%s by %s: got %v, %v, %v", c.Name, m, run.Status, run.Value, err)
			}
		}
	}
}

func planted(size, seed int) *tropical.Problem {
	sense := []tropical.Sense{tropical.Minimize, tropical.Maximize}[seed%2]
	return tropical.Must(tropical.Generator{Rows: size + 1, Vars: size, Sense: sense, Range: 3, Planted: true,
		Seed: seed}.Problem())
}

// A point of the grid satisfies a projection exactly if some value of the removed variable extends it.
func TestProjectionsAgainstAGrid(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	satisfies := func(p *rivals.Projection, w tropical.Vector) bool {
		left, right := tropical.Must(p.Left.Apply(w)), tropical.Must(p.Right.Apply(w))
		return tropical.Must(left.Oplus(right)).Equal(left)
	}
	answers := map[bool]int{}
	for seed := range 60 {
		steps := tropical.Must(rivals.Elimination.Run(t.Context(), planted(3, seed))).Steps
		for trial := range 30 {
			k := 1 + trial%3
			before, after := steps[k-1].Projection, steps[k].Projection
			w := make(tropical.Vector, len(after.Names))
			for j := range w {
				w[j] = tropical.Vector{tropical.Int(r.IntN(9) - 4), tropical.NegInf}[r.IntN(6)/5]
			}
			w[after.Removed-1] = tropical.NegInf
			got, want := satisfies(after, w), satisfies(before, w)
			for value := -40; value <= 40 && !want; value++ {
				w[after.Removed-1] = tropical.Int(value)
				want = satisfies(before, w)
			}
			if got != want {
				t.Fatalf("seed %d, step %d: %v satisfies the projection: %v, but extends: %v", seed, k, w, got, want)
			}
			answers[got]++
		}
	}
	if min(answers[true], answers[false]) < 200 {
		t.Errorf("the answers are too one-sided: %v", answers)
	}
}

// With the rows x ≥ 3 and λ ≥ x + 1 the one cycle gains λ − 4 in two turns.
func TestSpectral(t *testing.T) {
	for _, c := range []struct {
		problem, level, want string
	}{
		{"minimize x + 1\nx >= 3", "10", "3"},
		{"minimize x + 1\nx >= 3", "3", "-1/2"},
		{"maximize x\nx <= 3", "1", "1"},
		{"maximize x\nx >= 3", "1", "inf"},
		{"minimize x\nx >= 3\n-inf >= x", "1", "-inf"},
	} {
		got, err := rivals.Spectral(t.Context(), tropical.MustParse(c.problem), tropical.MustNumber(c.level))
		if err != nil || got != tropical.MustNumber(c.want) {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}

func TestTheCapStopsARun(t *testing.T) {
	p := planted(4, 2)
	for _, m := range methods {
		whole := tropical.Must(m.Run(t.Context(), p))
		sum := 0
		for _, s := range whole.Steps {
			sum += s.Work
		}
		enough, short := tropical.Must(m.RunWithin(t.Context(), p, sum)),
			tropical.Must(m.RunWithin(t.Context(), p, sum-1))
		if sum != whole.Work || enough.Status != whole.Status || short.Status != rivals.Stopped || short.Work >= sum {
			t.Errorf("%s: the steps take %d of %d; that cap gives %s, and one less gives %s after %d",
				m, sum, whole.Work, enough.Status, short.Status, short.Work)
		}
	}
}

func copied(t *testing.T, run rivals.Run) rivals.Run {
	t.Helper()
	var back rivals.Run
	data := tropical.Must(json.Marshal(run))
	err := json.Unmarshal(data, &back)
	if err != nil || back.Verify() != nil || back.Value != run.Value ||
		!slices.Equal(tropical.Must(json.Marshal(back)), data) {
		t.Fatalf("%s is read back with %v, %v", data, err, back.Verify())
	}
	return back
}

func TestRunsSurviveJSON(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 3))
	for trial := range 200 {
		copied(t, tropical.Must(methods[trial%4].RunWithin(t.Context(), cases.Draw(r, 2).Problem(), r.IntN(40))))
	}
}

func TestAlteredRunsAreRefused(t *testing.T) {
	p, one, low := planted(4, 2), tropical.Int(1), tropical.Int(-99)
	withoutRow := func(p *rivals.Projection) {
		p.Left = tropical.Must(p.Left.Submatrix([]int{0}, nil))
		p.Right, p.Parents = tropical.Must(p.Right.Submatrix([]int{0}, nil)), p.Parents[:1]
	}
	for name, alter := range map[string]func(r *rivals.Run){
		"newton: the value":        func(r *rivals.Run) { r.Value = r.Value.Div(one) },
		"newton: both values":      func(r *rivals.Run) { r.Value, r.Optimum.Value = low, low },
		"newton: the status":       func(r *rivals.Run) { r.Status, r.X = tropical.Infeasible, nil },
		"newton: the point":        func(r *rivals.Run) { r.X = r.X.Scale(one) },
		"newton: the sign of φ":    func(r *rivals.Run) { r.Steps[len(r.Steps)-1].Trial.Phi = &one },
		"newton: the method":       func(r *rivals.Run) { r.Method = rivals.Strategy },
		"bisection: a verdict":     func(r *rivals.Run) { r.Steps[1].Trial.Feasible = true },
		"bisection: an interval":   func(r *rivals.Run) { r.Steps[1].Known.Lo = r.Value.Otimes(one) },
		"bisection: a point":       func(r *rivals.Run) { r.Steps[0].Trial.X = r.X.Scale(one.Inv()) },
		"strategy: a value":        func(r *rivals.Run) { r.Steps[0].Round.W[0] = tropical.Int(77) },
		"strategy: a row":          func(r *rivals.Run) { r.Steps[1].Round.Rows[0] = 77 },
		"elimination: a lost row":  func(r *rivals.Run) { r.Steps = r.Steps[:2]; withoutRow(r.Steps[1].Projection) },
		"elimination: a parent":    func(r *rivals.Run) { r.Steps[1].Projection.Parents[0] = nil },
		"elimination: a lost step": func(r *rivals.Run) { r.Steps = slices.Delete(r.Steps, 1, 2) },
		"elimination: stronger rows": func(r *rivals.Run) {
			r.Steps[2].Projection.Right = r.Steps[2].Projection.Right.Scale(one)
		},
	} {
		method, _, _ := strings.Cut(name, ":")
		run := copied(t, tropical.Must(rivals.Method(method).Run(t.Context(), p)))
		alter(&run)
		if !errors.Is(run.Verify(), tropical.ErrNotProved) {
			t.Errorf("%s is accepted", name)
		}
	}
}

func TestSurvey(t *testing.T) {
	survey := rivals.Survey{Sizes: []int{3}, Ranges: []int{5, 500}, Problems: 10,
		Like: tropical.Generator{Planted: true},
		Caps: map[rivals.Method]int{rivals.Elimination: 1}}
	findings, err := survey.Run(t.Context())
	if err != nil || len(findings) != 10 {
		t.Fatal(findings, err)
	}
	for _, f := range findings {
		if (f.Method == rivals.Elimination) != (f.Stopped == 10) ||
			(f.Method == rivals.Substitution) != (f.Right+f.Stopped < 10) {
			t.Errorf("got %+v", f)
		}
	}
	if small, large := findings[1], findings[6]; large.Range != 500 || large.Work < 2*small.Work {
		t.Errorf("the sweeps do not grow with the numbers: %+v, %+v", small, large)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	second := func(_ any, err error) error { return err }
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	p := planted(2, 0)
	for want, err := range map[string]error{
		`no method "simplex"`:     second(rivals.Method("simplex").Run(t.Context(), p)),
		"run by subst.Run":        second(rivals.Substitution.Run(t.Context(), p)),
		"cannot be negative":      second(rivals.Newton.RunWithin(t.Context(), p, -1)),
		"the problem is empty":    second(rivals.Newton.Run(t.Context(), nil)),
		"problem is empty: make":  second(rivals.Spectral(t.Context(), nil, tropical.Int(0))),
		"must be finite":          second(rivals.Spectral(t.Context(), p, tropical.NegInf)),
		"context canceled":        second(rivals.Compare(stopped, p)),
		"needs Sizes":             second(rivals.Survey{}.Run(t.Context())),
		"the run is empty":        rivals.Run{}.Verify(),
		"the comparison is empty": rivals.Comparison{}.Verify(),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// On this problem the paper's method ends at −1.
func ExampleCompare() {
	p := tropical.MustParse("minimize x2\nx2 >= x1\nmax(x1, x2 + 1) >= -1")
	c := tropical.Must(rivals.Compare(context.Background(), p))
	fmt.Println("substitution", c.Substitution.Value)
	for _, run := range c.Runs {
		fmt.Println(run.Method, run.Value)
	}
	// Output:
	// substitution -1
	// bisection -2
	// newton -2
	// elimination -2
	// strategy -2
}

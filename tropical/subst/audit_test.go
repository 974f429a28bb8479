package subst_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
	"tropicalnb/tropical/subst"
)

func TestAuditNamesTheLosingStep(t *testing.T) {
	audit := tropical.Must(subst.Start(cases.Named(t, "misses the minimum")).Finish().Audit(t.Context()))
	var optima []string
	for _, s := range audit.Steps {
		optima = append(optima, s.Optimum.String())
	}
	first := audit.Steps[0].Candidates
	if audit.Lost != 0 || audit.Distorted || !slices.Equal(optima, []string{"-2", "-1", "-1"}) || len(first) != 1 ||
		first[0].Keeps {
		t.Errorf("lost at %d, optima %v, candidates %v", audit.Lost, optima, first)
	}
	if audit := tropical.Must(subst.Start(cases.Named(t, "paper 6.2")).Finish().Audit(t.Context())); audit.Lost != -1 {
		t.Errorf("example 6.2 is said to lose the optimum at step %d", audit.Lost)
	}
}

func TestGuideReachesTheOptimum(t *testing.T) {
	r, moves := rand.New(rand.NewPCG(6, 6)), map[subst.Move]int{}
	for trial := range 3000 {
		p := cases.Draw(r, 5).Problem()
		options := []subst.Option{subst.Cancelling}[:trial%2]
		trace := tropical.Must(subst.Guide(t.Context(), p, options...))
		audit, result := tropical.Must(trace.Audit(t.Context())), trace.Result()
		if audit.Lost != -1 || !audit.Distorted && !result.Agrees(audit.Solution) {
			t.Fatalf("the guide ends with %v (lost at %d), but the answer is %v, for\n%v", result, audit.Lost,
				audit.Solution, p)
		}
		_, ratio := p.Denominator()
		if audit.Distorted && (!ratio || audit.Solution.Value.IsFinite()) {
			t.Fatalf("the transformation changed %v, for\n%v", audit.Solution, p)
		}
		if audit.Solution.Status == tropical.Optimal && !audit.Distorted {
			if at, err := p.Evaluate(result.X); err != nil || !at.Feasible || at.Value != audit.Solution.Value {
				t.Fatalf("the guide's point %v is not optimal (%v), for\n%v", result, err, p)
			}
		}
		for k, s := range trace.Steps()[1:] {
			u, _ := s.Update()
			moves[u.Move]++
			if !ratio && u.Move == subst.FromOptimum &&
				slices.ContainsFunc(audit.Steps[k].Candidates, func(c subst.CandidateAudit) bool { return c.Keeps }) {
				t.Fatalf("step %d has a candidate that keeps the optimum, for\n%v", k, p)
			}
		}
	}
	for _, move := range []subst.Move{subst.ByMethod, subst.ByGuide, subst.FromOptimum, subst.BySwitch} {
		if moves[move] == 0 {
			t.Errorf("no run made the move %q", move)
		}
	}
}

func TestShrinkLeavesAMinimalFailure(t *testing.T) {
	fails := func(p *tropical.Problem) bool {
		r := subst.Start(p).Finish().Result()
		s := tropical.MustSolve(p)
		return r.Claim == subst.ClaimValue && s.Status == tropical.Optimal && r.Value != s.Value
	}
	shrunk := 0
	for seed := range 30 {
		p := tropical.Must(tropical.Generator{Rows: 6, Vars: 6, Planted: true, Seed: seed}.Problem())
		if !fails(p) {
			continue
		}
		shrunk++
		small := tropical.Must(subst.Shrink(t.Context(), p))
		rows, vars := small.Size()
		again := tropical.Must(subst.Shrink(t.Context(), small))
		if !fails(small) || rows+vars > 8 || !again.Equal(small) {
			t.Fatalf("seed %d shrinks to\n%v", seed, small)
		}
	}
	if shrunk < 3 {
		t.Errorf("only %d problems were shrunk", shrunk)
	}
	_, err := subst.Shrink(t.Context(), cases.Named(t, "paper 6.2"))
	if err == nil || !strings.Contains(err.Error(), "nothing to shrink") {
		t.Errorf("got %v for a problem that the method solves", err)
	}
}

func TestSurveyCountsAgreement(t *testing.T) {
	like := tropical.Generator{Planted: true, Seed: 7}
	got := tropical.Must(subst.Survey{Sizes: []int{4}, Problems: 40, Like: like}.Run(t.Context()))
	want := subst.Findings{{Size: 4, Sense: tropical.Minimize}, {Size: 4, Sense: tropical.Maximize}}
	for k := range want {
		for a, seed := &want[k], like.Seed; a.Problems < 40; seed++ {
			p := tropical.Must(tropical.Generator{Rows: 4, Vars: 4, Planted: true, Sense: a.Sense,
				Seed: seed}.Problem())
			s := tropical.MustSolve(p)
			if s.Status != tropical.Optimal {
				continue
			}
			a.Problems++
			if subst.Start(p).Finish().Result().Agrees(s) {
				a.AsWritten++
			}
			if subst.Start(p, subst.Cancelling).Finish().Result().Agrees(s) {
				a.Cancelling++
			}
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

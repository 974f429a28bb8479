package subst_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
	"tropicalnb/tropical/subst"
)

func TestPaperPoints(t *testing.T) {
	for name, want := range map[string]string{
		"paper 6.1":                "infeasible",
		"paper 6.2":                "0 at (-2, 2)",
		"paper 6.3, from its cone": "-4 at (2, 1, -inf)",
		"paper A.5":                "5 at (2, 2)",
	} {
		if got := subst.Start(cases.Named(t, name)).Finish().Result().String(); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	got := subst.Start(cases.Named(t, "paper 6.3, from its matrix C"), subst.Cancelling).Finish().Result().String()
	if got != "-4 at (2, 1, -inf)" {
		t.Errorf("6.3 with cancelling: got %s", got)
	}
}

func TestCasesAlongARun(t *testing.T) {
	for name, want := range map[string]string{
		"paper 6.1":                "min 2.2.2, min 0.1",
		"paper 6.3, from its cone": "min 2.2.2, min 2.2.2, min 2.2.2, min 2.2.1",
		"switch to max":            "min 2.2.2, min 1, max 2.2.2, max 2.1",
		"switch to min":            "max 2.2.2, max 1, min 2.2.2, min 2.1",
		"ends without an answer":   "min 2.2.2, min 0.2",
	} {
		var got []string
		for _, s := range subst.Start(cases.Named(t, name)).Finish().Steps() {
			got = append(got, fmt.Sprint(s.Sense(), " ", s.Case()))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %s", name, got, want)
		}
	}
}

func TestPivotByHand(t *testing.T) {
	s0 := subst.Start(cases.Named(t, "paper 6.3, from its cone"))
	s1 := tropical.Must(s0.NextAt(5, 1))
	u, _ := s1.Update()
	if u.Move != subst.ByHand || s1.Finish().String() != "-4 at (2, 1, -inf), by the pivots [(5, 1) (2, 2) (4, 4)]" {
		t.Errorf("got %s, %v", u.Move, s1.Finish())
	}
	if _, err := s0.NextAt(1, 1); err == nil ||
		!strings.Contains(err.Error(), "(1, 4), (2, 2), (3, 1), (4, 4), (5, 1)") {
		t.Errorf("got %v, want the valid pivots listed", err)
	}
	if _, err := s1.Next().Next().NextAt(3, 3); err == nil || !strings.Contains(err.Error(), "the run ends at step 3") {
		t.Errorf("got %v at the end of the run", err)
	}
}

func TestMethodsNamesAvoidTheUsers(t *testing.T) {
	cost := tropical.NewForm(tropical.MustVector(0, 0), tropical.NegInf)
	spec := tropical.Spec{Sense: tropical.Minimize, Cost: cost, Names: []string{"h", "z"}}
	got := subst.Start(tropical.Must(tropical.NewProblem(spec))).Columns()
	if !slices.Equal(got, []string{"z′", "h", "z", "h′"}) {
		t.Errorf("got %q", got)
	}
}

// checkAgainstDefinitions recomputes a step from the paper's definitions, by whole forms and matrix products.
func checkAgainstDefinitions(t *testing.T, s subst.Step) {
	t.Helper()
	lambda, mu := tropical.MustNumber("-1e60"), tropical.Int(0)
	variable, h := tropical.Interval{Lo: lambda, Hi: tropical.PosInf}, tropical.Interval{Lo: mu, Hi: tropical.PosInf}
	if s.Sense() == tropical.Maximize {
		lambda = lambda.Inv()
		variable, h = tropical.Interval{Lo: tropical.NegInf, Hi: lambda}, tropical.Interval{Lo: tropical.NegInf, Hi: mu}
	}
	for _, c := range s.Candidates() {
		for form, domain := range map[*tropical.Form]subst.Domain{&c.F: c.FDomain, &c.Fz: c.FzDomain} {
			image := tropical.Must(form.Image(slices.Repeat([]tropical.Interval{variable}, form.Len()), h))
			if domain != subst.DomainOf(*form, s.Sense()) || domain.End.IsFinite() && domain.At(lambda, mu) != image {
				t.Fatalf("%v: the domain of %v is %v, not %v, for\n%v", s, form, image, domain, s.Problem())
			}
		}
	}
	if u, ok := s.Update(); ok && u.Move != subst.BySwitch {
		before, _ := s.Previous()
		plus, minus := before.Matrices()
		if !tropical.Must(plus.Otimes(u.T)).Equal(u.Plus) || !tropical.Must(minus.Otimes(u.T)).Equal(u.Minus) {
			t.Fatalf("%v: the update is not the product with T, for\n%v", s, s.Problem())
		}
	}
}

func TestRandomRunsFollowTheDefinitions(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(7, 7)), map[subst.Case]bool{}
	for trial := range 2000 {
		p := cases.Draw(r, 5).Problem()
		options := []subst.Option{subst.Cancelling}[:trial%2]
		s0 := subst.Start(p, options...)
		trace := s0.Finish()
		for _, s := range trace.Steps() {
			seen[s.Case()] = true
			checkAgainstDefinitions(t, s)
		}
		result := trace.Result()
		if !reflect.DeepEqual(result, tropical.Must(subst.Conclude(t.Context(), p, options...))) {
			t.Fatalf("Conclude differs from the trace, for\n%v", p)
		}
		if !s0.Remaining().Equal(subst.Start(p, options...).Remaining()) {
			t.Fatalf("the run changed its first step, for\n%v", p)
		}
		if _, ratio := p.Denominator(); result.Claim == subst.ClaimValue && !ratio {
			if at := tropical.Must(p.Evaluate(result.X)); !at.Feasible || at.Value != result.Value {
				t.Fatalf("the point of %v is infeasible or has another value, for\n%v", result, p)
			}
		}
	}
	if len(seen) != 7 {
		t.Errorf("the runs met only the cases %v", seen)
	}
}

func TestRunsStopWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := cases.Named(t, "misses the minimum")
	_, run := subst.Run(ctx, p)
	_, guide := subst.Guide(ctx, p)
	_, shrink := subst.Shrink(ctx, p)
	_, audit := subst.Start(p).Finish().Audit(ctx)
	_, survey := subst.Survey{Sizes: []int{2}}.Run(ctx)
	for k, err := range []error{run, guide, shrink, audit, survey} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: got %v", k+1, err)
		}
	}
}

package tropical_test

import (
	"context"
	"errors"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
)

func solve(t testing.TB, p *tropical.Problem) tropical.Solution {
	t.Helper()
	s, err := tropical.Solve(t.Context(), p)
	if err != nil {
		t.Fatalf("%v\n%v", err, p)
	}
	return s
}

func TestSolveMatchesReferenceCases(t *testing.T) {
	all := cases.All(t)
	if len(all) != 311 {
		t.Fatalf("read %d cases, want 311", len(all))
	}
	for _, c := range all {
		s := solve(t, c.Problem)
		if s.Status != c.Solve.Status || c.Solve.Value != nil && s.Value != *c.Solve.Value {
			t.Errorf("%s: got %v, want %s %v", c.Name, s, c.Solve.Status, c.Solve.Value)
		}
	}
}

func TestSolveStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := tropical.Solve(ctx, cases.Named(t, "paper 6.2")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestASideOfASpecMayBeLeftOut(t *testing.T) {
	p, err := tropical.NewProblem(tropical.Spec{
		Sense: tropical.Minimize, Cost: tropical.NewForm(tropical.MustVector(0, 0), tropical.NegInf),
		A: tropical.MustMatrix("[2 1]"), D: tropical.MustVector(4),
	})
	if err != nil || !p.Equal(tropical.MustParse("minimize max(x1, x2)\nmax(x1 + 2, x2 + 1) >= 4")) {
		t.Errorf("got %v, %v", p, err)
	}
}

package events_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

func randomMatrix(random *rand.Rand, rows, cols int) tropical.Matrix {
	var b tropical.MatrixBuilder
	for range rows {
		for j := range cols {
			if random.IntN(2) > 0 {
				b.Add(j, tropical.Int(random.IntN(9)))
			}
		}
		b.EndRow()
	}
	return must(b.Matrix(cols))
}

func TestSimulationFollowsTheMatrixEquation(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(16, 8)), t.Context()
	for range 300 {
		a, b, u := randomMatrix(random, 4, 4), randomMatrix(random, 4, 2), randomMatrix(random, 2, 5)
		x, late, round := randomMatrix(random, 4, 1).Column(0), random.IntN(4), random.IntN(6)
		run := must(must(events.Simulate(ctx, a, x, 6)).WithInput(ctx, b, u))
		delayed := must(run.WithDelay(ctx, fmt.Sprint(late+1), round, tropical.Int(5)))
		for k := range 6 {
			if k > 0 {
				x = must(must(a.Apply(x)).Oplus(must(b.Apply(u.Column(k - 1)))))
			}
			if k == round {
				x[late] = x[late].Otimes(tropical.Int(5))
			}
			if !delayed.Times.Column(k).Equal(x) || !delayed.Undelayed.Equal(run.Times) || delayed.Verify() != nil {
				t.Fatalf("x(%d) is %v, but the run is\n%v", k, x, delayed)
			}
		}
	}
}

// A run that starts on the periodic schedule, and is held to it, never leaves it.
func TestTheScheduleCanBeKept(t *testing.T) {
	random, ctx, kept := rand.New(rand.NewPCG(16, 9)), t.Context(), 0
	for range 400 {
		g := randomGraph(random, true)
		p := must(g.Period(ctx))
		if !p.Value.IsFinite() || p.Value.Less(tropical.Int(0)) {
			continue
		}
		run := must(must(g.Simulate(ctx, 8)).WithTimetable(ctx, p.Schedule, p.Value))
		if !run.Times.Column(7).Equal(p.Schedule.Scale(p.Value.Pow(tropical.Int(7)))) {
			t.Fatalf("%v\nleaves %v:\n%v", g, p.Schedule, run)
		}
		kept++
	}
	if kept < 100 {
		t.Errorf("only %d schedules were tried", kept)
	}
}

func TestTokensAndLateness(t *testing.T) {
	ctx := t.Context()
	run := must(must(events.Parse("in -> out, 4\nout -> in, 1, 2 tokens")).Simulate(ctx, 5))
	if !run.Times.Equal(tropical.MustMatrix("[0 0 5 5 10; 4 4 9 9 14]")) {
		t.Errorf("two pallets give\n%v", run)
	}
	run = must(must(ring.Simulate(ctx, 5)).WithTimetable(ctx, tropical.MustVector(0, 3, 4), tropical.Int(7)))
	run = must(run.WithDelay(ctx, "a", 1, tropical.Int(5)))
	if !must(run.Lateness()).Equal(tropical.MustVector(0, 5, 3, 1, 0)) {
		t.Errorf("the lateness is %v", must(run.Lateness()))
	}
	run.Times = run.Undelayed
	if !errors.Is(run.Verify(), tropical.ErrNotProved) {
		t.Errorf("a run without its delay gave %v", run.Verify())
	}
}

func TestMistakesInASimulation(t *testing.T) {
	ctx, one := t.Context(), tropical.Int(1)
	run, b := must(ring.Simulate(ctx, 3)), tropical.MustMatrix("[0; 0; 0]")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for phrase, err := range map[string]error{
		"at least 1 round":      failure(ring.Simulate(ctx, 0)),
		"pass the limit":        failure(ring.Simulate(ctx, 1<<60)),
		"graph is empty":        failure(events.Run{}.WithDelay(ctx, "a", 0, one)),
		"make one with":         failure(events.Run{}.Lateness()),
		"whole numbers":         failure(must(events.Parse("a -> a, 1, 0.5 tokens")).Simulate(ctx, 2)),
		"the start has 1 times": failure(run.WithStart(ctx, tropical.MustVector(1))),
		"timetable has 0 times": failure(run.WithTimetable(ctx, nil, one)),
		"the rounds 0 to 2":     failure(run.WithDelay(ctx, "a", 3, one)),
		"not negative":          failure(run.WithDelay(ctx, "a", 0, one.Inv())),
		`no event "z"`:          failure(run.WithDelay(ctx, "z", 0, one)),
		"matrix B has 1 rows":   failure(run.WithInput(ctx, b.Transpose(), b)),
		"matrix U is 3×1":       failure(run.WithInput(ctx, b, b)),
		"context canceled":      failure(ring.Simulate(cancelled, 2)),
		"canceled":              failure(events.Transient(cancelled, tropical.Identity(2))),
		"through vertex 2":      failure(events.Transient(ctx, tropical.MustMatrix("[2 .; 0 1]"))),
		"transient passes":      failure(events.Transient(ctx, tropical.MustMatrix("[0 -1e30; 0 -1]"))),
		"cyclicity at least 1":  events.Periodicity{}.Verify(),
	} {
		if !strings.Contains(fmt.Sprint(err), phrase) {
			t.Errorf("want %q, got %v", phrase, err)
		}
	}
}

// firstRepeat lists the powers of a matrix of up to 4 rows, less their mean growth, until one comes again.
func firstRepeat(a tropical.Matrix, mean tropical.Number) (transient, cyclicity int) {
	n, _ := a.Size()
	seen, power := map[[16]tropical.Number]int{}, tropical.Identity(n)
	for k := range 150 {
		var key [16]tropical.Number
		for e := range n * n {
			key[e] = power.At(e/n, e%n)
		}
		first, again := seen[key]
		if again {
			return first, k - first
		}
		seen[key], power = k, must(power.Otimes(a)).Scale(mean.Inv())
	}
	return -1, -1
}

func TestTransientAgreesWithAllPowers(t *testing.T) {
	random, ctx, cyclic := rand.New(rand.NewPCG(16, 10)), t.Context(), 0
	for trial := range 300 {
		a := randomMatrix(random, 2+trial%3, 2+trial%3)
		p, err := events.Transient(ctx, a)
		mean := must(a.Spectrum(ctx)).Mean
		if mean == tropical.NegInf {
			if err != nil || !must(a.Pow(p.Transient+1)).Equal(a.Scale(mean)) {
				t.Fatalf("%v\nhas %v, %v", a, p, err)
			}
			continue
		}
		transient, cyclicity := firstRepeat(a, mean)
		if (err != nil) != (transient < 0) || err == nil && (p.Transient != transient || p.Cyclicity != cyclicity) {
			t.Fatalf("%v\nhas %v, %v; want %d and %d", a, p, err, transient, cyclicity)
		}
		if cyclicity > 1 {
			cyclic++
		}
	}
	if cyclic < 30 {
		t.Errorf("only %d matrices have a cyclicity above 1", cyclic)
	}
	long := must(events.Transient(ctx, tropical.MustMatrix("[0 -1e12; 0 -1]")))
	if long.Transient != 1e12 {
		t.Errorf("got %v", long)
	}
	for _, wrong := range [][2]int{{1e12 - 1, 1}, {1e12 + 1, 1}, {1e12, 2}, {1e12, 7}} {
		long.Transient, long.Cyclicity = wrong[0], wrong[1]
		if !errors.Is(long.Verify(), tropical.ErrNotProved) {
			t.Errorf("%v gave %v", long, long.Verify())
		}
	}
}

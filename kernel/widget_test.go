package kernel

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const refused = "minimize x1 \n x1 >= 1 \n x1 >= x2 \n x2 >= max(x1 - 1, 2)"

func newGame(problem string) *pivotGame {
	return tropical.Must(newPivotGame(subst.Start(tropical.MustParse(problem))))
}

func stateText(w widget) string { return tropical.Must(w.state("id")).Text }

func TestPivotGame(t *testing.T) {
	g := newGame(refused)
	for _, c := range []struct{ action, value, want string }{
		{"back", "", "The optimum is 2. Can you keep it to the end?\n\n[(1, 1) x1 = h + 1] [(2, 1) x1 = x2] [(3, 2) x2 = max(x1 − 1, h + 2)]"},
		{"move", "1 3 1", "Step 0"}, // not a valid pivot
		{"move", "1 1 1", "✗ That pivot lost the optimum: it was 2, and is now infeasible."},
		{"move", "1 3 2", "Step 1"}, // from a button of the step before
		{"move", "2 3 2", "✗ The optimum was lost earlier"},
		{"back", "", "✗ That pivot lost"},
		{"restart", "", "Step 0"},
		{"move", "1 2 1", "✓ The optimum survived: it is still 2."},
		{"move", "2 3 2", "✓ They agree."},
	} {
		if g.act(c.action, c.value); !strings.Contains(stateText(g), c.want) {
			t.Fatalf("after %s %s, want %q in\n%s", c.action, c.value, c.want, stateText(g))
		}
	}
}

func TestPivotGameSwitches(t *testing.T) {
	g := newGame("min x2 \n x2 >= 3 \n x1 >= max(x1, 1) \n 5 >= x1")
	var pressed []string
	for !g.step().Done() && len(pressed) < 5 {
		b := g.moves()[0]
		g.act(b.Action, b.Value)
		pressed = append(pressed, b.Text)
	}
	if got := strings.Join(pressed, "; "); got != "(1, 2) x2 = h + 3; Switch direction; (3, 1) x1 = h + 5" {
		t.Error(got)
	}
}

func TestSweepSetsTheNamedCoefficient(t *testing.T) {
	p := tropical.MustParse("min max(x, y) \n max(x + 1, y + 2, 3) >= max(x + 4, y + 5, 6)")
	for name, want := range map[string]string{
		"A[1,1]":    "= 1, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, 6). = −1.5, row 1 is max(x − 1.5, y + 2, 3) ≥ max(x + 4, y + 5, 6).",
		"b[1]":      "= 3, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, 6). = −1.5, row 1 is max(x + 1, y + 2, −1.5) ≥ max(x + 4, y + 5, 6).",
		" C[1, y] ": "= 5, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, 6). = −1.5, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y − 1.5, 6).",
		"d[1]":      "= 5, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, 5). = −1.5, row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, −1.5).",
		"cost[2]":   "= 0, the cost is max(x, y). = −1.5, the cost is max(x, y − 1.5).",
	} {
		s := tropical.Must(newSweep(p, name, -2, 5, "1/2"))
		line := func() string {
			text, _, _ := strings.Cut(stateText(s), "\n")
			return text[strings.Index(text, "="):]
		}
		first := line()
		if !s.act("slide", "1") || s.act("slide", "15") || s.act("slide", "x") || first+" "+line() != want {
			t.Errorf("%s: got %s %s", name, first, line())
		}
	}
}

func TestSweepMistakesAreNamed(t *testing.T) {
	p := tropical.MustParse(refused)
	for want, args := range map[string][4]any{
		"write A[i,j], b[i]":                 {"A[1]", 0, 1, 1},
		"there is no row 0; the problem has": {"d[0]", 0, 1, 1},
		"there is no variable x9":            {"C[1,x9]", 0, 1, 1},
		"the lower first":                    {"b[1]", 1, 0, 1},
		"a positive step":                    {"b[1]", 0, 1, 0},
		"finite ends":                        {"b[1]", "-inf", 1, 1},
		"take a larger step":                 {"b[1]", 0, 1e9, 1},
		"the slider's range":                 {"b[1]", "one", 2, 1},
	} {
		if _, err := newSweep(p, args[0].(string), args[1], args[2], args[3]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

// In a bubble the clock is simulated, so the real waits pass at once.
func TestAWidgetAlwaysEnds(t *testing.T) {
	alive, move := event{action: "alive"}, event{2, "move", "1 2 1"}
	for _, c := range []struct {
		events        []event // ten seconds apart; the last is repeated if it is alive
		limit         time.Duration
		reason, state string
		after         time.Duration
	}{
		{nil, time.Hour, noAnswer, "Step 0", 2 * usualPatience.answer},
		{[]event{alive, move}, time.Hour, pageGone, "Step 1", 10*time.Second + usualPatience.silence},
		{[]event{alive, move, alive}, time.Hour, leftAlone, "Step 1", 10*time.Second + usualPatience.idle},
		{[]event{alive, move, {1, "back", ""}, {3, "done", ""}}, time.Hour, finished, "Step 1", 30 * time.Second},
		{[]event{alive, alive}, 5 * time.Second, interrupted, "Step 0", 5 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(context.Background(), c.limit)
			defer cancel()
			events, shown, start := make(chan event, 100), map[string]plots.View{}, time.Now()
			go feedEvents(ctx, events, c.events)
			p := page{id: "id", call: func() {}, show: func(v plots.View, place string) { shown[place] = v }, events: events, patience: usualPatience}
			err := p.run(ctx, newGame(refused))
			if !errors.Is(err, ctx.Err()) || time.Since(start) != c.after || !strings.Contains(shown["controls"].Text, c.reason) ||
				!strings.Contains(shown["state"].Text, c.state) || strings.Contains(shown["controls"].HTML+shown["state"].HTML, "data-tropical-widget") {
				t.Errorf("want %q; got %v after %v, with\n%s\n%s", c.reason, err, time.Since(start), shown["controls"].Text, shown["state"].Text)
			}
		})
	}
}

func feedEvents(ctx context.Context, to chan<- event, events []event) {
	for k := 0; k < len(events) || len(events) > 0 && events[len(events)-1].action == "alive"; k++ {
		to <- events[min(k, len(events)-1)]
		select {
		case <-time.After(10 * time.Second):
		case <-ctx.Done():
			return
		}
	}
}

func ExampleSlideCoefficient() {
	p := tropical.MustParse("minimize x \n x >= 1")
	SlideCoefficient(p, "d[1]", -4, 4, 0.5)
	// Output:
	// d[1] No browser is attached, so this is the first state. Run the cell in Jupyter to use the controls.
	//
	// With d[1] = 1, row 1 is x ≥ 1.
	//
	// [The feasible set. The minimum is 1. What reaches the frame goes on for ever. Intervals: row 1: x ≥ 1, from 1 to +∞; all rows together, from 1 to +∞. Marked as optimum: 1 at 1.]
}

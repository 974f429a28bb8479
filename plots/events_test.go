package plots_test

import (
	"context"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

var workshop = tropical.Must(events.Parse(`
	saw: <in> -> sawn_$, 3
	sawn_$ -> <in>, 0, 1 token
	oven: sawn_$ -> out, 5
	out -> <in>, 0, 2 tokens`))

func delayedWorkshop() events.Run {
	ctx := context.Background()
	return tropical.Must(tropical.Must(workshop.Simulate(ctx, 4)).WithDelay(ctx, "<in>", 1, tropical.Int(2)))
}

func init() {
	moreSamples = append(moreSamples, func() []any {
		ctx := context.Background()
		return []any{workshop, tropical.Must(workshop.Period(ctx)), delayedWorkshop(),
			plots.Lateness(delayedWorkshop()),
			tropical.Must(events.Transient(ctx, tropical.MustMatrix("[2 5; 3 3]")))}
	})
}

func TestEventGraphsAreShown(t *testing.T) {
	ctx := t.Context()
	says(t, workshop, plots.Usual, "3 events and 4 arcs")
	p := tropical.Must(workshop.Period(ctx))
	says(t, p, plots.Paper, "The period is 4", "takes the time 8, and has 2 tokens", "!𝟙")
	p.Value = tropical.Int(3)
	says(t, p, plots.Usual, "Refused claim", "!✓")
	stuck := tropical.Must(workshop.WithTokens("out", "<in>", tropical.Int(0)))
	says(t, tropical.Must(stuck.Period(ctx)), plots.Usual, "Deadlock", "a token on <in> → sawn_$")
	says(t, delayedWorkshop(), plots.Usual, "x(3)", "later than it would be")
	says(t, tropical.Must(events.Transient(ctx, tropical.MustMatrix("[2 5; 3 3]"))), plots.Usual,
		"The transient is 2, and the cyclicity is 2", "x(k + 2) = 8⊗x(k)")
	says(t, events.Run{}, plots.Usual, "Refused claim")
}

func TestPicturesOfRuns(t *testing.T) {
	describes(t, plots.Timeline(delayedWorkshop()), "In round 1, <in> is delayed by 2.", "saw, from 5 to 8, 1",
		"oven, from 8 to 13, 1", "The bars in bold start late.")
	describes(t, plots.Timeline(tropical.Must(workshop.Simulate(t.Context(), 300))), "rounds up to 199 are drawn")
	describes(t, plots.Timeline(tropical.Must(workshop.Simulate(t.Context(), 2))), "oven, from 6 to 11, 1")
	describes(t, plots.Lateness(delayedWorkshop()), "from (0, 0) to (3, 2)")
	describes(t, plots.Lateness(), "no simulation")
}

package plots_test

import (
	"context"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

func controlledOven() events.Control {
	oven := tropical.Must(events.Parse("<u> -> x_$, 1\nx_$ -> x_$, 3, 2 tokens\nbake: x_$ -> y, 2"))
	return tropical.Must(tropical.Must(oven.StateSpace()).JustInTime(context.Background(),
		tropical.MustMatrix("[10 11 12 inf]")))
}

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{controlledOven(), controlledOven().System, tropical.Must(workshop.StateSpace()),
			tropical.Must(workshop.LeastRatio(context.Background()))}
	})
}

func TestSystemsAreShown(t *testing.T) {
	c := controlledOven()
	says(t, c.System, plots.Paper, "1 input, 2 states and 1 output", "x_$(k−1)", "!𝟙")
	says(t, c, plots.Usual, "The latest inputs", "k = 3", "✓")
	describes(t, plots.JustInTime(c), "input <u>, at 6, 0", "bake, from 7 to 9, 0")
	describes(t, plots.PetriNet(c.System.Graph), "3 transitions", "x_$ → x_$, time 3, tokens 2")
	describes(t, plots.PetriNet(events.Graph{}), "there are 0 and 0")
	says(t, tropical.Must(workshop.LeastRatio(t.Context())), plots.Usual, "The least cycle ratio is 3", "✓")
	c.System.B = c.System.B.Scale(tropical.Int(1))
	for _, wrong := range []any{c, c.System, events.LeastRatio{Graph: workshop}} {
		says(t, wrong, plots.Usual, "Refused claim", "!✓")
	}
}

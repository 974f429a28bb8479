package plots_test

import (
	"maps"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

func TestComparedChartsHaveOneTimeAxis(t *testing.T) {
	run := tropical.Must(tropical.Must(events.Parse("a -> a, 7/3, 1 token")).Simulate(t.Context(), 3))
	charts := []plots.Picture{
		plots.ReadyTimes(tropical.MustMatrix("[2 3]"), tropical.MustVector(-1, 0), ""), plots.Timeline(run),
		plots.Gantt{Bars: []plots.Bar{{Lane: "a lane with a long name", Start: 4, End: 9}}}.Picture(),
	}
	shared := tropical.Must(plots.SameTimeAxis(charts...))
	ticks := func(p plots.Picture) map[string]float64 {
		places := map[string]float64{}
		for _, text := range drawn(t, p).Texts {
			if text.Text == "−1" || len(places) > 0 { // the first tick, and those after it
				places[text.Text] = text.X
			}
			if text.Text == "9" {
				break
			}
		}
		return places
	}
	first := ticks(shared[0])
	if len(first) != 11 {
		t.Errorf("the axis does not reach from −1 to 9: %v", first)
	}
	for k, chart := range charts {
		if !maps.Equal(ticks(shared[k]), first) || maps.Equal(ticks(chart), first) {
			t.Errorf("chart %d must have the common axis, and its original must not", k+1)
		}
	}
	for want, bad := range map[string]plots.Picture{
		"picture 2 is not a Gantt chart": plots.HeatMap(tropical.Identity(1)),
		"picture 2: ":                    plots.Timeline(events.Run{}),
	} {
		if _, err := plots.SameTimeAxis(charts[0], bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

package plots

import (
	"errors"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical/events"
)

// Timeline shows a simulation as a Gantt chart. Each arc that takes time has a bar in every round, and arcs
// of one name share a lane. The bars that a delay makes late are marked. A long run is cut to its first rounds.
func Timeline(r events.Run) Picture { return timelineKind.of(r) }

var timelineKind = newGanttKind("timeline", func(c *present.Context, p Picture) (chart.Gantt, error) {
	return chart.Timeline(p.inputs[0].(events.Run), c.Chart())
})

// Lateness shows, for each of some simulations, the most by which its delays make an event late in each round.
func Lateness(runs ...events.Run) Picture {
	return latenessKind.of(converted(runs, func(r events.Run) any { return r })...)
}

var latenessKind = newKind("lateness", func(c *present.Context, p Picture) (*scene.Scene, error) {
	if len(p.inputs) == 0 {
		return nil, errors.New("no simulation was given")
	}
	lines, err := chart.Lateness(converted(p.inputs, func(r any) events.Run { return r.(events.Run) }), c.Chart())
	if err != nil {
		return nil, err
	}
	return lines.Scene()
})

package plots

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// SameTimeAxis returns some Gantt charts with one axis, so that equal times stand below each
// other. They may come from [Timeline], [ReadyTimes] or [Gantt.Picture].
//
//	plots.SameTimeAxis(plots.Timeline(before), plots.Timeline(after))
func SameTimeAxis(charts ...Picture) ([]Picture, error) {
	var all chart.Extent
	for k, p := range charts {
		describe := ganttCharts[p.kind]
		if describe == nil {
			return nil, fmt.Errorf("picture %d is not a Gantt chart, so it has no axis of time", k+1)
		}
		g, err := describe(&present.Context{Context: context.Background()}, p)
		if err != nil {
			return nil, fmt.Errorf("picture %d: %w", k+1, err)
		}
		g.Shared = all
		all = g.Extent()
	}
	numbers := func(floats ...float64) tropical.Vector {
		return converted(floats, func(v float64) tropical.Number { return tropical.MustNumber(v) })
	}
	layout := []tropical.Vector{numbers(all.Times...), numbers(all.Names)}
	charts = slices.Clone(charts)
	for k := range charts {
		charts[k].layout = layout
	}
	return charts, nil
}

var ganttCharts = map[pictureKind]func(*present.Context, Picture) (chart.Gantt, error){}

// newGanttKind is newKind for a Gantt chart. Its layout, if it has one, is the extent that it shares with others.
func newGanttKind(kind pictureKind, describe func(*present.Context, Picture) (chart.Gantt, error)) pictureKind {
	ganttCharts[kind] = describe
	return newKind(kind, func(c *present.Context, p Picture) (*scene.Scene, error) {
		g, err := describe(c, p)
		if err != nil {
			return nil, err
		}
		if len(p.layout) > 0 {
			g.Shared.Times, g.Shared.Names = converted(p.layout[0], tropical.Number.Float64), p.layout[1][0].Float64()
		}
		return g.Scene()
	})
}

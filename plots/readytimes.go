package plots

import (
	"fmt"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// ReadyTimes draws the product A⊗x as work in time. Machine j starts at xⱼ and needs aᵢⱼ for its part of
// product i, which is ready when its last part is. Each part has a bar, and the last parts are marked.
func ReadyTimes(a tropical.Matrix, x tropical.Vector, title string) Picture {
	return readyTimesKind.of(a, append(tropical.Vector{}, x...), title)
}

var readyTimesKind = newGanttKind("ready times", func(_ *present.Context, p Picture) (chart.Gantt, error) {
	a, x := p.inputs[0].(tropical.Matrix), p.inputs[1].(tropical.Vector)
	ready, err := a.Apply(x)
	if err != nil {
		return chart.Gantt{}, err
	}
	g := chart.Gantt{
		Title: p.inputs[2].(string), Axis: "time",
		Caption: "Each bar is the work of one machine on one product. A product is ready at the end of its marked bar.",
	}
	for i := range ready {
		for j, hours := range a.Terms(i) {
			if end := x[j].Otimes(hours); end != tropical.NegInf {
				g.Bars = append(g.Bars, chart.Bar{
					Lane: fmt.Sprint("product ", i+1), Label: fmt.Sprint("machine ", j+1),
					Start: x[j].Float64(), End: end.Float64(), Marked: end == ready[i],
				})
			}
		}
	}
	return g, nil
})

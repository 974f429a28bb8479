package chart

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"tropicalnb/plots/internal/scene"
)

// liveSymbols are ECharts' names for symbols.
var liveSymbols = []string{"circle", "rect", "triangle", "diamond", "path://" + string(scene.Star(6))}

// live returns c as a chart that ECharts draws in box.
func (c Lines) live(box scene.Rect, x, y scene.Scale) *scene.Live {
	grid := scene.Box(scene.Margin, box.Y, box.Right()-scene.Margin-12, box.H+20).Grid()
	grid.ContainLabel = opts.Bool(true)
	live := &scene.Live{Grids: []opts.Grid{grid}, Zoom: scene.Zoom([]int{0}, []int{0}),
		X: []opts.XAxis{{Type: "log"}}, Y: []opts.YAxis{{Type: "log"}}}
	if !x.Log {
		live.X[0] = opts.XAxis{Type: "value", Min: x.Lo, Max: x.Hi, SplitNumber: 8, MinInterval: leastTick(x)}
	}
	if !y.Log {
		live.Y[0] = opts.YAxis{Type: "value", Min: y.Lo, Max: y.Hi, MinInterval: leastTick(y)}
	}
	for index, s := range c.Series {
		data := make([][2]any, len(s.X)) // a pair of nils is a gap
		for _, i := range s.finitePoints() {
			data[i] = [2]any{s.X[i], s.Y[i]}
		}
		series := liveLine(s.Name, hues[index%len(hues)], s.Dashed)
		series.Symbol, series.SymbolSize = liveSymbols[index%len(liveSymbols)], 8
		if len(data) > maxSymbols {
			series.SymbolSize = 3
		}
		series.Data = data
		live.Series = append(live.Series, series)
	}
	return live
}

// leastTick keeps the ticks of whole numbers whole.
func leastTick(s scene.Scale) float64 {
	if s.Whole {
		return 1
	}
	return 0
}

func liveLine(name string, hue scene.Color, dashed bool) scene.LiveSeries {
	style, z := &opts.LineStyle{Width: 2}, 3
	if dashed {
		style.Type, z = "dashed", 4
	}
	return scene.LiveSeries{SingleSeries: charts.SingleSeries{Name: name, Type: "line", Color: string(hue),
		LineStyle: style}, Z: z}
}

// labelsOf returns the names of the series that some keys stand for.
func labelsOf(keys []scene.Key) []string {
	var labels []string
	for _, key := range keys {
		if !slices.Contains(labels, key.Label) {
			labels = append(labels, key.Label)
		}
	}
	return labels
}

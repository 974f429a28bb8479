package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// live returns the substitution chart as ECharts draws it: the values in one grid, and the active
// rows in another. It returns nil if floating point cannot tell the values apart.
func (r run) live(axis valueAxis, active scene.Rect, rows int) *scene.Live {
	lo, hi := axis.span.Lo.Float64(), axis.span.Hi.Float64()
	perPixel := (hi - lo) / (axis.to - axis.from)
	if axis.span.Lo == axis.span.Hi {
		perPixel = -1.0 / 40
	}
	size := max(math.Abs(lo), math.Abs(hi))
	if !(size < 1e9 && math.Abs(perPixel) > 1e-12*max(size, 1)) {
		return nil
	}
	// An infinity has a level of its own, which stands for no value and gets no tick.
	valueAt := func(pixel float64) float64 { return lo + perPixel*(pixel-axis.at(axis.span.Lo)) }
	y := opts.YAxis{Type: "value", Min: valueAt(axis.box.Bottom()), Max: valueAt(axis.box.Y), SplitNumber: 4}
	if lo == math.Floor(lo) && hi == math.Floor(hi) {
		y.MinInterval = 1
	}
	live := &scene.Live{
		Grids: []opts.Grid{axis.box.Grid(), active.Inset(runGutter, 21.5, 0, 0.5).Grid()},
		X: []opts.XAxis{
			r.liveStrip(0, "bottom", 8, func(k int) string { return strconv.Itoa(r.stages[k].Index()) }),
			r.liveStrip(0, "bottom", 27, func(k int) string {
				return scene.Plain.Fit(r.action(k), max(r.pitch-6, 44))
			}),
			r.liveStrip(1, "top", 3, func(k int) string { return strconv.Itoa(len(r.stages[k].ActiveRows())) }),
		},
		Y:        []opts.YAxis{y, {Type: "value", Show: opts.Bool(false), Min: 0, Max: 1}},
		Zoom:     scene.Zoom([]int{0, 1, 2}, []int{0}),
		Labelled: []float64{valueAt(axis.edges[negInf]), valueAt(axis.edges[posInf])},
	}
	if !slices.ContainsFunc(r.stages, func(s Stage) bool {
		return s.Best.Value.IsFinite() || s.Cost().Const().IsFinite()
	}) {
		live.Labelled = []float64{1, 0} // none
	}
	level := func(v tropical.Number) float64 {
		if v.IsFinite() {
			return v.Float64()
		}
		return valueAt(axis.pixel(v))
	}
	live.Series = slices.Concat(r.liveInfinities(axis, valueAt), r.liveLosses(), r.liveLines(level))
	r.addLiveRows(live, rows)
	return live
}

// liveStrip returns an axis with a text for each step, at a distance from one side of a grid.
func (r run) liveStrip(grid int, side string, distance float64, text func(k int) string) opts.XAxis {
	texts := make([]string, len(r.stages))
	for k := range texts {
		texts[k] = text(k)
	}
	return opts.XAxis{Type: "category", Data: texts, GridIndex: grid, Position: side,
		AxisLabel: &opts.AxisLabel{Margin: distance, Color: string(scene.Ink)}}
}

// liveInfinities returns a series that only marks off the level of each infinity.
func (r run) liveInfinities(axis valueAxis, valueAt func(float64) float64) []scene.LiveSeries {
	type fields = map[string]any
	var lines, areas []any
	for k, infinity := range []tropical.Number{negInf, posInf} {
		level, occurs := axis.levels[infinity]
		if !occurs {
			continue
		}
		edge, end := valueAt(axis.edges[infinity]), valueAt([]float64{axis.box.Bottom(), axis.box.Y}[k])
		label := opts.Label{Show: opts.Bool(true), Position: "start", Formatter: r.n.Number(infinity),
			Color: string(scene.Muted)}
		lines = append(lines, fields{"yAxis": valueAt(level), "label": label, "lineStyle": fields{"width": 0}})
		areas = append(areas, []fields{{"yAxis": edge}, {"yAxis": end}})
	}
	if lines == nil {
		return nil
	}
	return []scene.LiveSeries{{SingleSeries: charts.SingleSeries{Type: "line", Data: []any{}}, Silent: true,
		MarkLine: fields{"symbol": "none", "silent": true, "precision": 12, "data": lines},
		MarkArea: fields{"silent": true, "z": 1, "itemStyle": opts.ItemStyle{Color: string(scene.Wash)}, "data": areas},
	}}
}

func (r run) liveLosses() []scene.LiveSeries {
	var bars []scene.LivePoint
	for k, s := range r.stages {
		if s.Loses {
			tip := fmt.Sprintf("step %d loses the optimum", s.Index())
			bars = append(bars, scene.LivePoint{Value: []float64{float64(k), 1}, Tip: tip})
		}
	}
	if bars == nil {
		return nil
	}
	style := &opts.ItemStyle{Color: string(scene.Peach), BorderColor: string(scene.Red), BorderWidth: 1}
	return []scene.LiveSeries{{SingleSeries: charts.SingleSeries{
		Name: lossKey.Label, Type: "bar", YAxisIndex: 1, BarWidth: "100%", ItemStyle: style, Data: bars,
	}}}
}

func (r run) liveLines(level func(tropical.Number) float64) []scene.LiveSeries {
	var optima, constants []scene.LivePoint
	for k, s := range r.stages {
		best := scene.LivePoint{Value: []float64{float64(k), level(s.Best.Value)}, Tip: r.tip(k, "\n")}
		constant := scene.LivePoint{Value: []float64{float64(k), level(r.constant(k))}, Tip: best.Tip}
		best.Text, constant.Text = r.labels(k)
		optima, constants = append(optima, best), append(constants, constant)
	}
	constant, best := liveLine(constantKey.Label, scene.Blue, true), liveLine(optimumKey.Label, scene.Green, false)
	constant.Data, constant.Symbol, constant.SymbolSize = constants, "emptyRect", min(12, r.pitch/2)
	best.Data, best.Symbol, best.SymbolSize = optima, "circle", min(8, r.pitch/2)
	constant.Label = &opts.Label{Show: opts.Bool(true), Position: "bottom", Color: string(scene.Blue)}
	best.Label = &opts.Label{Show: opts.Bool(true), Position: "top", Color: string(scene.Green), FontWeight: "bold"}
	return []scene.LiveSeries{constant, best}
}

// addLiveRows adds a dot for each active row, or a bar for their number if there are many rows.
func (r run) addLiveRows(live *scene.Live, rows int) {
	series := func(name, kind string, hue scene.Color, data []scene.LivePoint) scene.LiveSeries {
		return scene.LiveSeries{SingleSeries: charts.SingleSeries{
			Name: name, Type: kind, Color: string(hue), XAxisIndex: 2, YAxisIndex: 2, Data: data, BarMaxWidth: "30",
		}}
	}
	var counts, dots, pivots []scene.LivePoint
	for k, s := range r.stages {
		counts = append(counts, scene.LivePoint{Value: []float64{float64(k), float64(len(s.ActiveRows()))},
			Tip: r.tip(k, "\n")})
		for _, row := range s.ActiveRows()[:min(len(s.ActiveRows()), maxGridRows)] {
			dot := scene.LivePoint{Value: []float64{float64(k), float64(row - 1)},
				Tip: fmt.Sprintf("step %d, row %d", s.Index(), row)}
			if s.Equality != nil && s.Equality.Pivot.Row == row {
				pivots = append(pivots, dot)
			} else {
				dots = append(dots, dot)
			}
		}
	}
	if rows > maxGridRows {
		live.Y = append(live.Y, opts.YAxis{Type: "value", GridIndex: 1, Show: opts.Bool(false), Min: 0, Max: rows})
		live.Series = append(live.Series, series("", "bar", scene.Gray, counts))
		return
	}
	names := make([]string, rows)
	for i := range names {
		names[i] = fmt.Sprintf("row %d", i+1)
	}
	live.Y = append(live.Y, opts.YAxis{Type: "category", GridIndex: 1, Data: names, Inverse: opts.Bool(true),
		AxisLabel: &opts.AxisLabel{Interval: "0", FontSize: 11}, SplitLine: &opts.SplitLine{Show: opts.Bool(true)}})
	dot, star := series(activeKey.Label, "scatter", scene.Muted, dots),
		series(pivotRowKey.Label, "scatter", scene.Red, pivots)
	dot.SymbolSize, star.Symbol, star.SymbolSize = 7, "path://"+string(pivotRowKey.Sample), 13
	live.Series = append(live.Series, dot, star)
}

package chart

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// heatMap is what is drawn of a matrix.
type heatMap struct {
	down, across side
	cells        []tropical.Number // row by row
	texts        []string
	span         tropical.Interval
	box          scene.Rect
	n            Notation
}

// writesValues reports whether the values all fit in their cells.
func (h heatMap) writesValues() bool {
	width, height := h.box.W/float64(h.across.cells), h.box.H/float64(h.down.cells)
	return height >= 16 && scene.Plain.Widest(h.texts, width) <= width-3
}

// live returns h as ECharts draws it. Each entry of the legend hides or shows the cells of one colour.
func (h heatMap) live() *scene.Live {
	const mostEmpty = 1600 // cells, past which those of −∞ are left blank, with no tooltip
	colors := slices.Concat([]scene.Color{scene.Paper}, shades, []scene.Color{scene.Red})
	members := make([][]tropical.Number, len(colors))
	var data [][4]any
	for k, v := range h.cells {
		index := slices.Index(colors, shade(v, h.span))
		members[index] = append(members[index], v)
		if v != negInf || len(h.cells) <= mostEmpty {
			data = append(data, [4]any{k % h.across.cells, k / h.across.cells, index, h.texts[k]})
		}
	}
	legend := &scene.Shades{Left: h.box.Right() + 12, Top: h.box.Y}
	for index, color := range colors {
		if len(members[index]) == 0 {
			continue
		}
		piece := scene.Shade{Index: index, Label: h.rangeOf(members[index]), Color: color, Ink: inkOn(color)}
		if color == scene.Paper {
			piece.Color = scene.Wash // or its sample in the legend could not be seen
		}
		legend.Pieces = append(legend.Pieces, piece)
	}
	series := charts.SingleSeries{Type: "heatmap", Data: data, Label: &opts.Label{Show: opts.Bool(h.writesValues())}}
	grid := h.box.Grid()
	grid.Show = opts.Bool(true)
	return &scene.Live{
		Grids: []opts.Grid{grid}, Zoom: scene.Zoom([]int{0}, []int{0}), Shades: legend,
		X: []opts.XAxis{{Type: "category", Position: "top",
			Data: h.across.ticks("column", max(h.box.W/float64(h.across.cells)-6, 44))}},
		Y:      []opts.YAxis{{Type: "category", Inverse: opts.Bool(true), Data: h.down.ticks("row", 100)}},
		Series: []scene.LiveSeries{{SingleSeries: series}},
	}
}

// rangeOf writes the least and the greatest of some values, in the room that a legend has.
func (h heatMap) rangeOf(values []tropical.Number) string {
	const room = 86
	hull := region.Hull(values)
	if !values[0].IsFinite() || hull.Lo == hull.Hi {
		return scene.Note.Fit(h.n.Number(values[0]), room)
	}
	return scene.Note.Fit(h.n.Number(hull.Lo)+" to "+h.n.Number(hull.Hi), room)
}

// ticks returns the label of each cell, cut to a width, with the words for its tooltip.
func (d side) ticks(word string, width float64) []map[string]string {
	ticks := make([]map[string]string, d.cells)
	for k, name := range d.names(word) {
		ticks[k] = map[string]string{"value": scene.Note.Fit(d.labels[k*d.block], width), "tip": name}
	}
	return ticks
}

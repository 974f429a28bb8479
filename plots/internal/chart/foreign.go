package chart

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/scene"
)

// foreignHeight is the least height of a user's own chart, in pixels.
const foreignHeight = 420

// coreSeries are the kinds of series that ECharts draws with no other script and no map.
var coreSeries = strings.Fields(`line bar scatter effectScatter pie radar tree treemap sunburst boxplot candlestick
	heatmap parallel lines graph sankey funnel gauge pictorialBar themeRiver custom`)

// foreign is the part of a user's own ECharts option from which a still picture is drawn.
type foreign struct {
	Title        struct{ Text, Subtext string }
	XAxis, YAxis []struct {
		Name, Type string
		Data       []any
	}
	Series []struct {
		Name, Type, Stack string
		Data              []any
	}
	Geo any
}

// ForeignScene returns a scene whose live form is a user's own option. Its still form
// has the lines, points and bars of a chart on two axes, and names any other chart.
func ForeignScene(option []byte) (*scene.Scene, error) {
	var f foreign
	_ = json.Unmarshal(option, &f) // a part that has another shape than usual is left empty
	var kinds []string
	for _, s := range f.Series {
		if !slices.Contains(coreSeries, s.Type) || f.Geo != nil {
			return nil, fmt.Errorf("a %s chart needs a map or a script from the network, which is not at hand; "+
				"save it with its method Render", s.Type)
		}
		if !slices.Contains(kinds, s.Type) {
			kinds = append(kinds, s.Type)
		}
	}
	lines, simple := f.lines()
	s, err := lines.Scene()
	if !simple || err != nil {
		remark := "This " + cmp.Or(strings.Join(kinds, " and "), "empty") + " chart is drawn only where scripts run."
		s = scene.New(f.Title.Text, sentences(f.Title.Subtext, remark))
		s.Alt = sentences(titled(f.Title.Text, "chart"), f.Title.Subtext, remark)
	}
	s.Foreign, s.ForeignHeight = option, max(foreignHeight, s.Height())
	return s, nil
}

// lines returns f as a chart of ours, if it is one of lines, points and bars that are not stacked.
func (f foreign) lines() (c Lines, ok bool) {
	if len(f.XAxis) != 1 || len(f.YAxis) != 1 || len(f.YAxis[0].Data) > 0 || f.XAxis[0].Type == "time" {
		return c, false
	}
	x, y := f.XAxis[0], f.YAxis[0]
	c = Lines{Title: f.Title.Text, Caption: f.Title.Subtext, XAxis: x.Name, YAxis: y.Name,
		LogX: x.Type == "log", LogY: y.Type == "log"}
	for _, category := range x.Data {
		c.Categories = append(c.Categories, fmt.Sprint(valueOf(category)))
	}
	for _, s := range f.Series {
		shape, known := map[string]Shape{"line": AsLine, "scatter": AsPoints, "bar": AsBars}[s.Type]
		if !known || s.Stack != "" || len(s.Data) == 0 {
			return c, false
		}
		series := Series{Name: s.Name}
		for k, item := range s.Data {
			at, height := float64(k), valueOf(item)
			pair, isPair := height.([]any)
			if isPair && len(pair) >= 2 {
				at, height = numberOf(pair[0]), pair[1]
			}
			series.X, series.Y = append(series.X, at), append(series.Y, numberOf(height))
		}
		c.Series, c.Shapes = append(c.Series, series), append(c.Shapes, shape)
	}
	return c, len(c.Series) > 0
}

// valueOf returns the value of an item of data, which may be given with a name or a style.
func valueOf(item any) any {
	fields, hasFields := item.(map[string]any)
	if hasFields {
		return fields["value"]
	}
	return item
}

func numberOf(v any) float64 {
	number, err := strconv.ParseFloat(fmt.Sprint(v), 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

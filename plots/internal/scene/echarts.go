package scene

import (
	"encoding/json"
	"fmt"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// shape is a mark as charts.js reads it. The names are short because a saved
// notebook repeats them for every mark.
type shape struct {
	Path     Path      `json:"d,omitempty"`
	Text     string    `json:"t,omitempty"`
	Anchored bool      `json:"p,omitempty"`
	Fill     Color     `json:"f,omitempty"`
	Stroke   Color     `json:"s,omitempty"`
	Width    float64   `json:"w,omitempty"`
	Dash     []float64 `json:"h,omitempty"`
	Unit     []float32 `json:"u,omitempty"`
	Size     float64   `json:"z,omitempty"`
	Bold     bool      `json:"b,omitempty"`
	Align    Align     `json:"a,omitempty"`
	Cells    *Cells    `json:"cells,omitempty"`
}

func (m mark) shape() shape {
	if m.text != "" {
		s := shape{Text: m.text, Fill: m.font.color(), Size: m.font.Size, Bold: m.font.Bold, Align: m.font.Align}
		if m.font.Halo {
			s.Stroke = Paper
		}
		return s
	}
	s := shape{Path: m.path, Anchored: m.anchored, Fill: m.style.Fill, Stroke: m.style.Stroke, Width: m.style.Width, Cells: m.cells}
	if m.style.Dash[0] > 0 {
		s.Dash = m.style.Dash[:]
	}
	if m.unit != (Point{}) {
		s.Unit = []float32{float32(m.unit.X), float32(m.unit.Y)}
	}
	return s
}

// Option returns the live drawing: an ECharts option, as JSON that is safe
// inside a script element. Each layer is a custom series over hidden axes that
// count the scene's pixels; an item's name is its tooltip.
//
// The option holds no code. go-echarts' own renderer is not used, because it
// would turn a name such as __f__1__f__ into some.
func (s *Scene) Option() ([]byte, error) {
	w, height := s.Window, float64(s.Height())
	if w.W <= 0 || w.H <= 0 {
		w = Rect{0, 0, Width, height}
	}
	percent := func(part, whole float64) string { return fmt.Sprintf("%.3f%%", 100*part/whole) }
	zoom := func(x, y any) opts.DataZoom {
		return opts.DataZoom{Type: "inside", FilterMode: "none", XAxisIndex: x, YAxisIndex: y}
	}
	chart := charts.NewCustom()
	chart.SetGlobalOptions(
		charts.WithAnimation(false),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: "item"}),
		charts.WithGridOpts(opts.Grid{
			Left: percent(w.X, Width), Right: percent(Width-w.Right(), Width),
			Top: percent(w.Y, height), Bottom: percent(height-w.Bottom(), height),
		}),
		charts.WithXAxisOpts(opts.XAxis{Type: "value", Show: opts.Bool(false), Min: round(w.X), Max: round(w.Right())}),
		charts.WithYAxisOpts(opts.YAxis{Type: "value", Show: opts.Bool(false), Min: round(w.Y), Max: round(w.Bottom()), Inverse: opts.Bool(true)}),
		charts.WithDataZoomOpts(zoom(0, nil), zoom(nil, 0)),
	)
	names := [4]string{"frame", "plot", "x", "y"}
	if s.Magnify {
		names[1] = "diagram"
	}
	for i, layer := range s.layers() {
		items := make([]opts.CustomData, len(layer.marks))
		for j, m := range layer.marks {
			items[j] = opts.CustomData{Name: m.tip, Value: []any{round(m.at.X), round(m.at.Y), m.shape()}}
		}
		chart.AddSeries(names[i], items)
	}
	option := chart.JSON()
	for _, unused := range []string{"title", "legend", "toolbox", "color"} {
		delete(option, unused)
	}
	return json.Marshal(option)
}

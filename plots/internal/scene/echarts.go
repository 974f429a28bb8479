package scene

import (
	"encoding/json"
	"slices"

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
}

func (m mark) shape() shape {
	if m.text != "" {
		s := shape{Text: m.text, Fill: m.font.color(), Size: m.font.Size, Bold: m.font.Bold, Align: m.font.Align}
		if m.font.Halo {
			s.Stroke = Paper
		}
		return s
	}
	s := shape{Path: m.path, Anchored: m.anchored, Fill: m.style.Fill, Stroke: m.style.Stroke, Width: m.style.Width}
	if m.style.Dash[0] > 0 {
		s.Dash = m.style.Dash[:]
	}
	if m.unit != (Point{}) {
		s.Unit = []float32{float32(m.unit.X), float32(m.unit.Y)}
	}
	return s
}

// Option returns the live drawing: an ECharts option, as JSON that is safe inside a script element.
//
// The option holds no code. go-echarts' own renderer is not used, because it
// would turn a name such as __f__1__f__ into some.
func (s *Scene) Option() ([]byte, error) {
	switch {
	case s.points > 0: // A figure for a paper is shown as it will be printed.
		return nil, nil
	case s.Foreign != nil:
		return json.Marshal(map[string]any{"foreign": json.RawMessage(s.Foreign), "height": s.ForeignHeight})
	case s.Space != nil:
		return json.Marshal(s.Space)
	case s.Live != nil:
		live := *s.Live
		live.Series = append(slices.Clip(live.Series), layerSeries("frame", &s.Frame))
		return json.Marshal(live)
	}
	// Each layer is a custom series over hidden axes that count the scene's pixels.
	w := s.Window
	if w.W <= 0 || w.H <= 0 {
		w = Rect{0, 0, Width, float64(s.Height())}
	}
	no := opts.Bool(false)
	live := Live{Grids: []opts.Grid{w.Grid()}, Zoom: Zoom([]int{0}, []int{0}),
		X: []opts.XAxis{{Type: "value", Show: no, Min: round(w.X), Max: round(w.Right())}},
		Y: []opts.YAxis{{Type: "value", Show: no, Min: round(w.Y), Max: round(w.Bottom()), Inverse: opts.Bool(true)}},
	}
	names := [4]string{"frame", "plot", "x", "y"}
	if s.Magnify {
		names[1] = "diagram"
	}
	for i, layer := range s.layers() {
		live.Series = append(live.Series, layerSeries(names[i], layer))
	}
	return json.Marshal(live)
}

// layerSeries returns a layer as a custom series, whose name says how it follows the zoom.
// The name of an item is its tooltip.
func layerSeries(name string, layer *Layer) LiveSeries {
	items := []opts.CustomData{}
	for _, m := range layer.marks {
		if !m.still {
			items = append(items, opts.CustomData{Name: m.tip, Value: []any{round(m.at.X), round(m.at.Y), m.shape()}})
		}
	}
	return LiveSeries{SingleSeries: charts.SingleSeries{Name: name, Type: "custom", Data: items}}
}

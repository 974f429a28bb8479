package scene

import (
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Live is a chart that ECharts draws by itself, with real axes and series, so that its ticks
// follow the zoom and its legend toggles. Where scripts run, it takes the place of every
// layer of its scene but Frame. Positions are in the scene's pixels, and charts.js adds
// the fonts and colours that all charts share.
type Live struct {
	Grids  []opts.Grid     `json:"grid"`
	X      []opts.XAxis    `json:"xAxis"`
	Y      []opts.YAxis    `json:"yAxis"`
	Zoom   []opts.DataZoom `json:"dataZoom"`
	Series []LiveSeries    `json:"series"`
	Legend *opts.Legend    `json:"legend,omitempty"`
	Shades *Shades         `json:"visualMap,omitempty"`
	// Labelled, if set, holds the least and the greatest value of the first y axis that get a tick's label.
	Labelled []float64 `json:"labelled,omitempty"`
}

// LiveSeries is a series of a [Live] chart. Its data are lists of numbers, or of [LivePoint].
type LiveSeries struct {
	charts.SingleSeries
	Silent   bool `json:"silent,omitempty"` // it has no tooltip
	Z        int  `json:"z,omitempty"`      // a series with a greater one is drawn on top
	MarkLine any  `json:"markLine,omitempty"`
	MarkArea any  `json:"markArea,omitempty"`
}

// LivePoint is a point with a tooltip and a label, both in plain text.
type LivePoint struct {
	Value []float64 `json:"value"`
	Tip   string    `json:"tip,omitempty"`
	Text  string    `json:"text,omitempty"`
}

// Shades is the legend of a heat map, whose data are a column, a row, the index of a shade, and a text.
type Shades struct {
	Left   float64 `json:"left"`
	Top    float64 `json:"top"`
	Pieces []Shade `json:"pieces"`
}

// Shade is an entry of [Shades].
type Shade struct {
	Index int    `json:"value"`
	Label string `json:"label"`
	Color Color  `json:"color"`
	Ink   Color  `json:"ink"` // of the text on it
}

// Grid returns r as the place of a pair of axes.
func (r Rect) Grid() opts.Grid {
	return opts.Grid{Left: number(r.X), Top: number(r.Y), Width: number(r.W), Height: number(r.H)}
}

// Zoom returns the means to zoom the x axes and the y axes with the given indices.
func Zoom(x, y []int) []opts.DataZoom {
	return []opts.DataZoom{
		{Type: "inside", FilterMode: "none", XAxisIndex: x}, {Type: "inside", FilterMode: "none", YAxisIndex: y},
	}
}

// Still runs draw, whose marks in the layer Frame are then left out of a [Live] chart, which has its own.
func (s *Scene) Still(draw func()) {
	first := len(s.Frame.marks)
	draw()
	for k := first; k < len(s.Frame.marks); k++ {
		s.Frame.marks[k].still = true
	}
}

// LiveLegend is [Scene.Legend] for a scene that may be live. Each key toggles the series of its name.
func (s *Scene) LiveLegend(names []string, keys ...Key) {
	top := s.bottom
	s.Still(func() { s.Legend(keys...) })
	if s.Live != nil && len(keys) > 0 {
		s.Live.Legend = &opts.Legend{Data: names, Left: strconv.Itoa(Margin), Top: number(top + 7),
			Width: strconv.Itoa(Width - 2*Margin), Padding: 0, ItemWidth: 22, ItemHeight: 11}
	}
}

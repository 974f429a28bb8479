package plots

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/scene"
)

// Graph describes a directed graph to be drawn. Self-loops and parallel edges
// are allowed. The first 40 vertices and 200 edges are drawn; past 48 edges,
// only the marked ones keep their labels.
type Graph struct {
	Title, Caption string
	Vertices       []Vertex
	Edges          []Edge
}

// Vertex is a vertex of a [Graph].
type Vertex struct {
	Label  string // written inside it
	Note   string // written beside it
	Square bool   // or else round
	Marked bool   // with a heavy, coloured outline
}

// Edge is an edge of a [Graph].
type Edge struct {
	From, To int // indices into Vertices
	Label    string
	Marked   bool // heavy and coloured
}

// Picture returns the drawing of g.
func (g Graph) Picture() Picture {
	return described(chart.Graph{Title: g.Title, Caption: g.Caption,
		Vertices: converted(g.Vertices, func(v Vertex) chart.Vertex { return chart.Vertex(v) }),
		Edges:    converted(g.Edges, func(e Edge) chart.Edge { return chart.Edge(e) }),
	}.Scene)
}

// Gantt describes a chart of bars over time. The first 60 lanes and 400 bars are drawn.
type Gantt struct {
	Title, Caption string
	Axis           string // the title of the axis of time
	Bars           []Bar
}

// Bar is a bar of a [Gantt] chart. One that ends where it starts is drawn as a
// diamond. A Start of +∞ means never, and one of −∞ means at any time; End is then not used.
type Bar struct {
	Lane       string // bars of one lane share a line; lanes come in the order of their first bars
	Label      string // written on or beside the bar, where there is room
	Start, End float64
	Marked     bool // with a heavy, coloured outline
}

// Picture returns the drawing of g.
func (g Gantt) Picture() Picture {
	return described(chart.Gantt{Title: g.Title, Caption: g.Caption, Axis: g.Axis,
		Bars: converted(g.Bars, func(b Bar) chart.Bar { return chart.Bar(b) }),
	}.Scene)
}

// LineChart describes a chart of one or more series of points.
type LineChart struct {
	Title, Caption string
	XAxis, YAxis   string // their titles
	LogX, LogY     bool   // whether they are logarithmic
	Series         []Series
}

// Series is one line of a [LineChart]. A point that is not finite leaves a gap.
type Series struct {
	Name   string
	X, Y   []float64
	Dashed bool
}

// Picture returns the drawing of c.
func (c LineChart) Picture() Picture {
	return described(chart.Lines{Title: c.Title, Caption: c.Caption, XAxis: c.XAxis, YAxis: c.YAxis, LogX: c.LogX, LogY: c.LogY,
		Series: converted(c.Series, func(s Series) chart.Series {
			s.X, s.Y = slices.Clone(s.X), slices.Clone(s.Y)
			return chart.Series(s)
		}),
	}.Scene)
}

// Each description can be shown as it is.
func (g Graph) view(n Notation) (View, error)     { return g.Picture().view(n) }
func (g Gantt) view(n Notation) (View, error)     { return g.Picture().view(n) }
func (c LineChart) view(n Notation) (View, error) { return c.Picture().view(n) }

// described returns a picture whose texts are given, and so has no notation.
func described(draw func() (*scene.Scene, error)) Picture {
	return Picture{draw: func(chart.Notation) (*scene.Scene, error) { return draw() }}
}

func converted[From, To any](items []From, convert func(From) To) []To {
	out := make([]To, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

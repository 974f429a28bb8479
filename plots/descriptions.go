package plots

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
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
	From, To int // indices into Vertices, from 0
	Label    string
	Marked   bool // heavy and coloured
}

// Picture returns the drawing of g.
func (g Graph) Picture() Picture {
	g.Vertices, g.Edges = slices.Clone(g.Vertices), slices.Clone(g.Edges)
	return graphKind.of(g)
}

var graphKind = newKind("graph", func(_ *present.Context, p Picture) (*scene.Scene, error) {
	g := p.inputs[0].(Graph)
	return chart.Graph{Title: g.Title, Caption: g.Caption,
		Vertices: converted(g.Vertices, func(v Vertex) chart.Vertex { return chart.Vertex(v) }),
		Edges:    converted(g.Edges, func(e Edge) chart.Edge { return chart.Edge(e) }),
	}.Scene()
})

// Gantt describes a chart of bars over time. Bars that would overlap in their lane
// are drawn on further lines of it. The first 60 lines and 400 bars are drawn.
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
	g.Bars = slices.Clone(g.Bars)
	return ganttKind.of(g)
}

var ganttKind = newGanttKind("gantt", func(_ *present.Context, p Picture) (chart.Gantt, error) {
	g := p.inputs[0].(Gantt)
	return chart.Gantt{Title: g.Title, Caption: g.Caption, Axis: g.Axis,
		Bars: converted(g.Bars, func(b Bar) chart.Bar { return chart.Bar(b) }),
	}, nil
})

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
	c.Series = converted(c.Series, func(s Series) Series {
		s.X, s.Y = slices.Clone(s.X), slices.Clone(s.Y)
		return s
	})
	return linesKind.of(c)
}

var linesKind = newKind("lines", func(c *present.Context, p Picture) (*scene.Scene, error) {
	lines := p.inputs[0].(LineChart).lines()
	lines.Width = c.Width
	return lines.Scene()
})

func (c LineChart) lines() chart.Lines {
	return chart.Lines{Title: c.Title, Caption: c.Caption, XAxis: c.XAxis, YAxis: c.YAxis, LogX: c.LogX, LogY: c.LogY,
		Series: converted(c.Series, func(s Series) chart.Series { return chart.Series(s) }),
	}
}

// Each description can be shown as it is.
func init() {
	present.Register(func(c *present.Context, g Graph) doc.Block { return c.Present(g.Picture()) })
	present.Register(func(c *present.Context, g Gantt) doc.Block { return c.Present(g.Picture()) })
	present.Register(func(c *present.Context, l LineChart) doc.Block { return c.Present(l.Picture()) })
}

func converted[From, To any](items []From, convert func(From) To) []To {
	out := make([]To, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

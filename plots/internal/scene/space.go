package scene

import (
	"cmp"
	"math"
	"slices"
)

// Vec is a point or a direction in space. Points are in pixels from the middle of the window.
type Vec [3]float64

// Plus returns v + k×w.
func (v Vec) Plus(k float64, w Vec) Vec { return Vec{v[0] + k*w[0], v[1] + k*w[1], v[2] + k*w[2]} }

// Dot returns the scalar product.
func (v Vec) Dot(w Vec) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross returns the vector product.
func (v Vec) Cross(w Vec) Vec {
	return Vec{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Space is a figure in three dimensions. [Scene.Project] draws it from one direction, and space.js, by the same
// rules, from any other. The names in its JSON are short because a saved notebook repeats them for every item.
type Space struct {
	Window Rect `json:"window"`
	// The viewer's direction in degrees: from the first axis towards the second, and then up towards the third.
	Azimuth   float64     `json:"azimuth"`
	Elevation float64     `json:"elevation"`
	Items     []SpaceItem `json:"items"`
}

// SpaceItem is a polygon, a line, or a symbol or a text at one point.
type SpaceItem struct {
	// Items are painted by layer, and within a layer by how far Order points towards the viewer.
	Layer int `json:"l,omitzero"`
	Order Vec `json:"o,omitzero"`
	// Facing lists directions that must all point towards the viewer, or else the item is left out.
	Facing []Vec `json:"n,omitzero"`

	Points []Vec      `json:"p"`
	Symbol Path       `json:"d,omitzero"`
	Fill   Color      `json:"f,omitzero"`
	Stroke Color      `json:"s,omitzero"`
	Width  float64    `json:"w,omitzero"`
	Dash   [2]float64 `json:"h,omitzero"`
	Tip    string     `json:"i,omitzero"`

	// A text has the colour Fill and the given Width, and is centred Rise pixels above its point.
	// It is left out if it would cover an earlier one.
	Text string  `json:"t,omitzero"`
	Bold bool    `json:"b,omitzero"`
	Rise float64 `json:"r,omitzero"`
}

// Project fills a new band of s, of the given height, with a figure in space.
func (s *Scene) Project(space Space, height float64) {
	s.Window = s.Reserve(height)
	space.Window, s.Space = s.Window, &space
	const nudge = 1e-6 // so that no wall is seen exactly edge on, and neither side of it faces the viewer
	sinA, cosA := math.Sincos(space.Azimuth*math.Pi/180 + nudge)
	sinE, cosE := math.Sincos(space.Elevation*math.Pi/180 + nudge)
	viewer, right := Vec{cosA * cosE, sinA * cosE, sinE}, Vec{-sinA, cosA, 0}
	up, placer := viewer.Cross(right), Placer{Bounds: s.Window}
	for _, item := range space.Items {
		for k, p := range item.Points {
			item.Points[k] = Vec{round(p[0]), round(p[1]), round(p[2])}
		}
	}
	for _, item := range slices.SortedStableFunc(slices.Values(space.Items), func(a, b SpaceItem) int {
		return cmp.Or(a.Layer-b.Layer, cmp.Compare(a.Order.Dot(viewer), b.Order.Dot(viewer)))
	}) {
		if slices.ContainsFunc(item.Facing, func(normal Vec) bool { return normal.Dot(viewer) <= 0 }) {
			continue
		}
		points := make([]Point, len(item.Points))
		for k, p := range item.Points {
			points[k] = s.Window.Center().Add(Point{p.Dot(right), -p.Dot(up) - item.Rise})
		}
		switch style := (Style{item.Fill, item.Stroke, item.Width, item.Dash}); {
		case item.Text != "":
			placer.Place(&s.Plot, item.Text, Font{Size: 12, Bold: item.Bold, Color: item.Fill}, item.Tip, points)
		case item.Symbol != "":
			s.Plot.Symbol(points[0], item.Symbol, style, item.Tip)
		case len(points) > 2:
			s.Plot.Path(Polygon(points...), style, item.Tip)
		default:
			s.Plot.Path(Line(points...), style, item.Tip)
		}
	}
}

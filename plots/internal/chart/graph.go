package chart

import (
	"fmt"
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
)

// Past these sizes a drawing of a graph is no longer readable.
const (
	maxVertices      = 40
	maxEdges         = 200
	maxLabelledEdges = 48
	maxRoomyEdges    = 12
)

// Vertex has the fields of plots.Vertex.
type Vertex struct {
	Label, Note    string
	Square, Marked bool
}

// Edge has the fields of plots.Edge.
type Edge struct {
	From, To int
	Label    string
	Marked   bool
}

// Graph is a labelled directed graph.
type Graph struct {
	Title, Caption string
	Vertices       []Vertex
	Edges          []Edge
}

// Scene draws g, or its beginning if it is large.
func (g Graph) Scene() (*scene.Scene, error) {
	for i, e := range g.Edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(g.Vertices) {
			return nil, fmt.Errorf("edge %d goes from index %d to index %d, but there are %s",
				i+1, e.From, e.To, count(len(g.Vertices), "vertex", "vertices"))
		}
	}
	size := count(len(g.Vertices), "vertex", "vertices") + " and " + count(len(g.Edges), "edge", "edges")
	g = g.excerpt(size)
	s := scene.New(g.Title, g.Caption)
	s.Alt = sentences(titled(g.Title, "directed graph with "+size), g.Caption, g.describe())
	s.Magnify = true
	nodes, curves := g.arrange(s)
	routes := make([]route, len(curves))
	for i, c := range curves {
		routes[i] = route{c}
	}
	g.draw(s, nodes, routes)
	return s, nil
}

// A route is the way of an edge, in pieces that follow each other.
type route []scene.Curve

// points returns close points all along r.
func (r route) points() (points []scene.Point) {
	for _, c := range r {
		for t := 0.0; t <= 1; t += 1.0 / 48 {
			points = append(points, c.At(t))
		}
	}
	return points
}

// draw adds the vertices and edges at the given places, with their labels.
func (g Graph) draw(s *scene.Scene, nodes []layout.Node, routes []route) {
	placer := scene.Placer{Bounds: s.Window}
	for _, marked := range []bool{false, true} {
		g.drawEdges(s, routes, marked, &placer)
	}
	for i, v := range g.Vertices {
		drawVertex(&s.Plot, v, nodes[i], g.font())
		placer.Block(nodes[i].Rect)
	}
	note := scene.Font{Size: 12, Bold: true, Color: scene.Blue}
	for i, v := range g.Vertices {
		if text := note.Fit(v.Note, 130); text != "" {
			spots := scene.Beside(nodes[i].Rect, text, note)
			placer.Place(&s.Plot, text, note, v.tip(), append(placer.Roomy(text, note, spots[:2], nil), spots...))
		}
	}
	for _, marked := range []bool{true, false} {
		g.labelEdges(s, routes, marked, &placer)
	}
}

// excerpt cuts g to a size that can be drawn, and says so in its caption.
func (g Graph) excerpt(size string) Graph {
	whole := len(g.Vertices) + len(g.Edges)
	g.Vertices = g.Vertices[:min(len(g.Vertices), maxVertices)]
	g.Edges = slices.DeleteFunc(slices.Clone(g.Edges), func(e Edge) bool { return max(e.From, e.To) >= maxVertices })
	g.Edges = g.Edges[:min(len(g.Edges), maxEdges)]
	if len(g.Vertices)+len(g.Edges) < whole {
		g.Caption = sentences(g.Caption,
			fmt.Sprintf("Of %s, only the first %d and %d are drawn.", size, len(g.Vertices), len(g.Edges)))
	}
	if len(g.Edges) > maxLabelledEdges {
		g.Caption = sentences(g.Caption, "There are too many edges to label them all.")
	}
	return g
}

func (g Graph) font() scene.Font {
	if len(g.Vertices) > 20 {
		return scene.Font{Size: 11, Align: scene.Middle}
	}
	return scene.Font{Size: 13, Align: scene.Middle}
}

// arrange lays g out in a new band of s, which becomes its window.
func (g Graph) arrange(s *scene.Scene) ([]layout.Node, []scene.Curve) {
	n, font := len(g.Vertices), g.font()
	height := 6*font.Size - 44
	sizes, widest := make([]scene.Point, n), height
	for i, v := range g.Vertices {
		sizes[i] = scene.Pt(max(height, min(font.Width(v.Label)+height/3, max(40, min(130, 900/float64(n))))), height)
		widest = max(widest, sizes[i].X)
	}
	edges := make([]layout.Edge, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = layout.Edge{From: e.From, To: e.To}
	}
	centres := layout.Place(sizes, edges, scene.Pt(scene.Width-2*scene.Margin-widest-130, min(130+22*float64(n), 560)))
	nodes := make([]layout.Node, n)
	var extent []scene.Point
	for i, c := range centres {
		nodes[i] = layout.Node{Rect: scene.Around(c, sizes[i].X, height), Square: g.Vertices[i].Square}
		extent = append(extent, c.Add(sizes[i].Mul(0.5)), c.Sub(sizes[i].Mul(0.5)))
	}
	curves := layout.Route(nodes, edges)
	for _, c := range curves {
		extent = append(extent, c.At(0.35), c.At(0.5), c.At(0.65))
	}
	box := layout.Bounds(extent)
	s.Window = s.Reserve(box.H+52).Inset(-scene.Margin/2, 0, -scene.Margin/2, 0)
	shift := s.Window.Center().Sub(box.Center())
	for i := range nodes {
		nodes[i].X, nodes[i].Y = nodes[i].X+shift.X, nodes[i].Y+shift.Y
	}
	for i, c := range curves {
		curves[i] = scene.Curve{c[0].Add(shift), c[1].Add(shift), c[2].Add(shift), c[3].Add(shift)}
	}
	return nodes, curves
}

func (v Vertex) tip() string { return lines(v.Label, v.Note) }

func drawVertex(l *scene.Layer, v Vertex, node layout.Node, font scene.Font) {
	outline, style := node.Pill(), scene.Style{Fill: scene.Wash, Stroke: scene.Ink, Width: 1.2}
	if v.Square {
		outline = node.Path()
	}
	if v.Marked {
		style = scene.Style{Fill: scene.Peach, Stroke: scene.Red, Width: 3}
	}
	l.Path(outline, style, v.tip())
	l.Text(node.Center(), font.Fit(v.Label, node.W-4), font, v.tip())
}

func (g Graph) edgeText(e Edge) string {
	text := g.Vertices[e.From].Label + " → " + g.Vertices[e.To].Label
	if e.Label != "" {
		text += ": " + e.Label
	}
	return text
}

func (g Graph) drawEdges(s *scene.Scene, routes []route, marked bool, placer *scene.Placer) {
	style := scene.Stroke(scene.Muted, 1.2)
	if marked {
		style = scene.Stroke(scene.Red, 3)
	} else if len(g.Edges) > maxLabelledEdges {
		style = scene.Stroke(scene.Gray, 0.7)
	}
	for i, e := range g.Edges {
		if e.Marked != marked {
			continue
		}
		last := len(routes[i]) - 1
		for _, c := range routes[i][:last] {
			s.Plot.Path(c.Path(), style, g.edgeText(e))
		}
		s.Plot.Arrow(routes[i][last], style, g.edgeText(e))
		placer.Block(scene.Around(routes[i][last][3], 10, 10))
		placer.Avoid(routes[i].points()...)
	}
}

// labelEdges writes each label next to its edge, or on it in a busy graph, where it could be taken for another's.
func (g Graph) labelEdges(s *scene.Scene, routes []route, marked bool, placer *scene.Placer) {
	font := scene.Plain
	if marked {
		font.Bold, font.Color = true, scene.Red
	} else if len(g.Edges) > maxLabelledEdges {
		return
	}
	for i, e := range g.Edges {
		if text := font.Fit(e.Label, 90); e.Marked == marked && text != "" {
			var beside, opposite, on []scene.Point
			middle := (len(routes[i]) - 1) / 2
			for _, c := range slices.Concat(routes[i][middle:], routes[i][:middle]) {
				outer, here := along(c, font.Width(text))
				beside, on = append(beside, outer...), append(on, here...)
				for k := range here {
					opposite = append(opposite, outer[k].Toward(here[k], 2))
				}
			}
			own := routes[i].points()
			beside = append(placer.Roomy(text, font, slices.Concat(beside, opposite), own), beside...)
			if roomy := placer.Roomy(text, font, on, own); roomy != nil {
				on = roomy[:1]
			}
			chord := routes[i][middle][3].Sub(routes[i][middle][0]).Unit() // a level line would hide a minus sign
			placer.Opaque = len(g.Edges) > maxRoomyEdges && e.From != e.To && max(chord.Y, -chord.Y) > 0.35
			if !placer.Opaque || !placer.Place(&s.Plot, text, font, g.edgeText(e), on) {
				placer.Opaque = false
				placer.Place(&s.Plot, text, font, g.edgeText(e), beside)
			}
		}
	}
}

// along returns spots for a label of the given width: on the outer side of the
// curve, and on the curve itself.
func along(c scene.Curve, width float64) (beside, on []scene.Point) {
	for _, t := range []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18} {
		side := c.At(t + 0.01).Sub(c.At(t - 0.01)).Unit().Normal()
		if bulge := c.At(0.5).Sub(c[0].Toward(c[3], 0.5)); bulge.Add(side).Len() < bulge.Sub(side).Len()-0.5 {
			side = side.Mul(-1)
		}
		reach := max(side.X, -side.X)*(width/2+3) + max(side.Y, -side.Y)*8.5
		beside, on = append(beside, c.At(t).Add(side.Mul(reach))), append(on, c.At(t))
	}
	return beside, on
}

func (g Graph) describe() string {
	var vertices, edges []string
	for _, v := range g.Vertices {
		if v.Note != "" {
			vertices = append(vertices, v.Label+": "+v.Note)
		}
	}
	for _, e := range g.Edges {
		text := g.edgeText(e)
		if e.Marked {
			text += " (marked)"
		}
		edges = append(edges, text)
	}
	return sentences(listed("Vertices", vertices), listed("Edges", edges))
}

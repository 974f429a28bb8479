package chart

import (
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
)

// The sizes of a drawing in layers, in pixels.
const (
	layerPitch   = 78 // between two vertices of a layer, or between two layers that lead downwards
	leastGap     = 44 // between two layers that lead to the right
	leastLane    = 44 // for a vertex in a layer that leads downwards
	vertexHeight = 32
)

// LayeredScene draws a small graph without cycles in layers, so that every edge leads to the right, or
// downwards if the graph is too deep for that. Any other, or one too broad, is drawn as by [Graph.Scene].
func (g Graph) LayeredScene() (*scene.Scene, error) {
	edges := make([]layout.Edge, len(g.Edges))
	for k, e := range g.Edges {
		edges[k] = layout.Edge{From: e.From, To: e.To}
	}
	layers, ok := layout.InLayers(len(g.Vertices), edges)
	if !ok {
		return g.Scene()
	}
	s := scene.New(g.Title, g.Caption)
	s.Alt, s.Magnify = sentences(titled(g.Title, "directed graph in layers"), g.Caption, g.describe()), true
	nodes, forward := g.inLayers(s, layers)
	if nodes == nil {
		return g.Scene()
	}
	routes := make([]route, len(edges))
	for k, pieces := range layers.Route(nodes, forward) {
		routes[k] = pieces
	}
	g.draw(s, nodes, routes)
	return s, nil
}

// inLayers places the vertices and the waypoints in a new band of s, which becomes its window.
// It also returns the direction of the edges. There are no nodes if they do not fit.
func (g Graph) inLayers(s *scene.Scene, l layout.Layers) (nodes []layout.Node, forward scene.Point) {
	breadth, widths, widest := slices.Max(l.Lanes)+1, make([]float64, len(l.Lanes)), make([]float64, len(l.Nodes))
	total := 0.0
	for d, layer := range l.Nodes {
		for _, v := range layer {
			if v < len(g.Vertices) {
				widths[v] = max(vertexHeight, min(g.font().Width(g.Vertices[v].Label)+14, 130))
			}
			widest[d] = max(widest[d], widths[v])
		}
		total += widest[d]
	}
	room, depth := float64(scene.Width-2*scene.Margin-40), float64(len(l.Nodes))
	gap, lane := min((room-total)/max(depth-1, 1), 130), min(room/breadth, 170)
	across := gap >= leastGap
	extent, forward := breadth, scene.Pt(1, 0)
	if !across {
		extent, forward = depth, scene.Pt(0, 1)
	}
	if !across && lane < leastLane || extent > maxVertices {
		return nil, forward
	}
	s.Window = s.Reserve(extent*layerPitch+20).Inset(-scene.Margin/2, 0, -scene.Margin/2, 0)
	centre, nodes := s.Window.Center(), make([]layout.Node, len(l.Lanes))
	x := centre.X - (total+gap*(depth-1))/2
	for d, layer := range l.Nodes {
		for _, v := range layer {
			aside := l.Lanes[v] - (breadth-1)/2
			at := scene.Pt(x+widest[d]/2, centre.Y+aside*layerPitch)
			if !across {
				at = scene.Pt(centre.X+aside*lane, centre.Y+(float64(d)-(depth-1)/2)*layerPitch)
				widths[v] = min(widths[v], lane-8)
			}
			nodes[v].Rect = scene.Around(at, 0, 0)
			if v < len(g.Vertices) {
				nodes[v] = layout.Node{Rect: scene.Around(at, widths[v], vertexHeight), Square: g.Vertices[v].Square}
			}
		}
		x += widest[d] + gap
	}
	return nodes, forward
}

package chart

import (
	"cmp"
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
)

// LayeredScene draws a small graph without cycles in layers, so that every edge leads to the right,
// or downwards if the graph is too deep for that. A graph with a cycle is drawn as by [Graph.Scene].
func (g Graph) LayeredScene() (*scene.Scene, error) {
	layers := g.layers()
	if layers == nil {
		return g.Scene()
	}
	s := scene.New(g.Title, g.Caption)
	s.Alt, s.Magnify = sentences(titled(g.Title, "directed graph in layers"), g.Caption, g.describe()), true
	nodes := g.inLayers(s, layers)
	edges := make([]layout.Edge, len(g.Edges))
	for k, e := range g.Edges {
		edges[k] = layout.Edge{From: e.From, To: e.To}
	}
	g.draw(s, nodes, layout.Route(nodes, edges))
	return s, nil
}

// layers returns the vertices by the longest path that leads to each, or nil if there is a cycle.
// A vertex that nothing leads to stands just before the first vertex that it leads to.
func (g Graph) layers() [][]int {
	n := len(g.Vertices)
	depth := make([]int, n)
	for range n {
		for _, e := range g.Edges {
			depth[e.To] = max(depth[e.To], depth[e.From]+1)
		}
	}
	if n == 0 || slices.Max(depth) >= n {
		return nil
	}
	layers := make([][]int, slices.Max(depth)+1)
	for v, d := range depth {
		latest := len(layers)
		for _, e := range g.Edges {
			if e.From == v {
				latest = min(latest, depth[e.To]-1)
			}
		}
		if d == 0 && latest < len(layers) {
			d = latest
		}
		layers[d] = append(layers[d], v)
	}
	return layers
}

// inLayers places the vertices in a new band of s, which becomes its window.
func (g Graph) inLayers(s *scene.Scene, layers [][]int) []layout.Node {
	const height, pitch, leastGap = 32, 78, 44
	lanes := g.lanes(layers)
	breadth, widths, widest := slices.Max(lanes)+1, make([]float64, len(g.Vertices)), make([]float64, len(layers))
	total := 0.0
	for d, layer := range layers {
		for _, v := range layer {
			widths[v] = max(height, min(g.font().Width(g.Vertices[v].Label)+14, 130))
			widest[d] = max(widest[d], widths[v])
		}
		total += widest[d]
	}
	room := float64(scene.Width - 2*scene.Margin - 40)
	gap := min((room-total)/max(float64(len(layers)-1), 1), 130)
	across := gap >= leastGap
	extent := breadth
	if !across {
		extent = float64(len(layers))
	}
	s.Window = s.Reserve(extent*pitch+20).Inset(-scene.Margin/2, 0, -scene.Margin/2, 0)
	centre, nodes := s.Window.Center(), make([]layout.Node, len(g.Vertices))
	x, lane := centre.X-(total+gap*float64(len(layers)-1))/2, min(room/breadth, 170)
	for d, layer := range layers {
		for _, v := range layer {
			at := scene.Pt(x+widest[d]/2, centre.Y+(lanes[v]-(breadth-1)/2)*pitch)
			if !across {
				at = scene.Pt(centre.X+(lanes[v]-(breadth-1)/2)*lane, centre.Y+(float64(d)-(extent-1)/2)*pitch)
				widths[v] = min(widths[v], max(lane-8, 20))
			}
			nodes[v] = layout.Node{Rect: scene.Around(at, widths[v], height), Square: g.Vertices[v].Square}
		}
		x += widest[d] + gap
	}
	return nodes
}

// lanes gives each vertex a place across its layer, from 0 and at least 1 apart, near those of its neighbours.
func (g Graph) lanes(layers [][]int) []float64 {
	lanes := make([]float64, len(g.Vertices))
	for _, layer := range layers {
		for k, v := range layer {
			lanes[v] = float64(k) - float64(len(layer)-1)/2
		}
	}
	for range 8 {
		for _, layer := range layers {
			wanted := map[int]float64{}
			for _, v := range layer {
				wanted[v] = g.meanOfNeighbours(v, lanes)
			}
			slices.SortStableFunc(layer, func(u, v int) int { return cmp.Compare(wanted[u], wanted[v]) })
			drift := 0.0
			for k, v := range layer {
				lanes[v] = wanted[v]
				if k > 0 {
					lanes[v] = max(wanted[v], lanes[layer[k-1]]+1)
				}
				drift += (lanes[v] - wanted[v]) / float64(len(layer))
			}
			for _, v := range layer {
				lanes[v] -= drift
			}
		}
	}
	lowest := slices.Min(lanes)
	for v := range lanes {
		lanes[v] -= lowest
	}
	return lanes
}

func (g Graph) meanOfNeighbours(v int, lanes []float64) float64 {
	sum, count := 0.0, 0.0
	for _, e := range g.Edges {
		if e.From == v || e.To == v {
			sum, count = sum+lanes[e.From+e.To-v], count+1
		}
	}
	if count == 0 {
		return lanes[v]
	}
	return sum / count
}

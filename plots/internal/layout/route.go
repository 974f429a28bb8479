package layout

import (
	"math"

	"tropicalnb/plots/internal/scene"
)

// Node is the outline of a vertex: a rectangle, with round ends unless Square.
type Node struct {
	scene.Rect
	Square bool
}

func (n Node) holds(p scene.Point) bool {
	const clear = 1.5
	if n.Square {
		return n.Grow(clear).Contains(p)
	}
	nearest := scene.Pt(min(max(p.X, n.X+n.H/2), n.Right()-n.H/2), n.Center().Y)
	return p.Sub(nearest).Len() <= n.H/2+clear
}

// Route returns a curve for each edge, from outline to outline. Edges between
// the same vertices fan out, an edge bends around a vertex in its way, and a
// loop takes the widest gap between its vertex's other edges.
func Route(nodes []Node, edges []Edge) []scene.Curve {
	bundles := map[Edge][]int{}
	for i, e := range edges {
		bundles[e.undirected()] = append(bundles[e.undirected()], i)
	}
	curves := make([]scene.Curve, len(edges))
	used := make([][]scene.Point, len(nodes)) // the directions taken at each vertex
	for _, pair := range neighbours(edges) {
		for k, c := range fan(nodes, pair, len(bundles[pair])) {
			used[pair.From] = append(used[pair.From], c[1].Sub(c[0]).Unit())
			used[pair.To] = append(used[pair.To], c[2].Sub(c[3]).Unit())
			i := bundles[pair][k]
			if edges[i] != pair {
				c = scene.Curve{c[3], c[2], c[1], c[0]}
			}
			curves[i] = c
		}
	}
	for i, e := range edges {
		if e.From == e.To {
			direction := widestGap(used[e.From], nodes[e.From].Center())
			used[e.From] = append(used[e.From], direction)
			curves[i] = loop(nodes[e.From], direction)
		}
		curves[i] = Trim(curves[i], nodes[e.From], nodes[e.To])
	}
	return curves
}

// bent returns the curve from a to b whose middle is moved sideways by bend.
func bent(a, b scene.Point, bend float64) scene.Curve {
	side := b.Sub(a).Unit().Normal().Mul(bend * 4 / 3)
	return scene.Curve{a, a.Toward(b, 0.3).Add(side), a.Toward(b, 0.7).Add(side), b}
}

func passes(c scene.Curve, box scene.Rect) bool {
	if !Bounds(c[:]).Grow(1).Overlaps(box) {
		return false
	}
	for t := 0.0; t <= 1; t += 1.0 / 32 {
		if box.Contains(c.At(t)) {
			return true
		}
	}
	return false
}

// fan returns count curves between two vertices that meet the fewest others.
func fan(nodes []Node, pair Edge, count int) []scene.Curve {
	a, b := nodes[pair.From].Center(), nodes[pair.To].Center()
	spacing := min(28, 130/float64(count))
	if len(nodes) > 8 {
		spacing *= 0.75
	}
	var best []scene.Curve
	least := -1
	for _, shift := range []float64{0, 16, -16, 32, -32, 48, -48, 64, -64} {
		curves, hits := make([]scene.Curve, count), 0
		for k := range curves {
			curves[k] = bent(a, b, shift+spacing*(float64(k)-float64(count-1)/2))
			for v, node := range nodes {
				if v != pair.From && v != pair.To && passes(curves[k], node.Grow(5)) {
					hits++
				}
			}
		}
		if least < 0 || hits < least {
			best, least = curves, hits
		}
		if least == 0 {
			break
		}
	}
	return best
}

// widestGap returns the direction furthest from those used, leaning outwards and upwards.
func widestGap(used []scene.Point, outwards scene.Point) scene.Point {
	var best scene.Point
	least := math.Inf(1)
	for k := range 24 {
		direction := scene.Polar(1, 2*math.Pi*float64(k)/24)
		nearest := -1.0
		for _, u := range used {
			nearest = max(nearest, dot(u, direction))
		}
		cost := nearest - 0.0004*dot(direction, outwards) + 0.01*direction.Y + 1e-6*float64(k)
		if cost < least {
			best, least = direction, cost
		}
	}
	return best
}

func loop(n Node, direction scene.Point) scene.Curve {
	base := n.Center().Add(scene.Pt(direction.X*(n.W-n.H)/2, 0))
	out, side := base.Add(direction.Mul(46+n.H/2)), direction.Normal().Mul(40)
	return scene.Curve{base, out.Add(side), out.Sub(side), base}
}

// Trim removes the ends of c that lie inside the two outlines.
func Trim(c scene.Curve, from, to Node) scene.Curve {
	const step = 1.0 / 512
	start, end := 0.0, 1.0
	for start < 0.49 && from.holds(c.At(start)) {
		start += step
	}
	for end > 0.51 && to.holds(c.At(end)) {
		end -= step
	}
	c, _ = c.Split(end)
	_, c = c.Split(start / end)
	return c
}

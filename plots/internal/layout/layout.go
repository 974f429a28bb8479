// Package layout places the vertices of a small graph and routes its edges.
// The same graph always gets the same layout.
package layout

import (
	"math"

	"tropicalnb/plots/internal/scene"
)

// Edge joins two vertices, given by their indices.
type Edge struct{ From, To int }

// edgeLength is the length, in pixels, that an edge gets if there is room.
const edgeLength = 165

// Place returns a centre for each vertex, given its size, about the origin and
// within a box of the size room. It tries a ring and several layouts of least
// stress, and keeps the least cluttered.
func Place(sizes []scene.Point, edges []Edge, room scene.Point) []scene.Point {
	n := len(sizes)
	pairs := neighbours(edges)
	best := fit(ring(n), room, 1.6)
	if n <= 2 || len(pairs) > 3*n {
		return best
	}
	least := clutter(best, sizes, pairs)
	distance := distances(n, pairs)
	for seed := 1; seed <= 8 && least > 0; seed++ {
		points := scatter(n, seed)
		relax(points, distance)
		points = fit(level(points), room, 1.35)
		spread(points, sizes, room)
		if c := clutter(points, sizes, pairs); c < least {
			best, least = points, c
		}
	}
	return best
}

// neighbours returns each pair of distinct adjacent vertices once.
func neighbours(edges []Edge) []Edge {
	var pairs []Edge
	seen := map[Edge]bool{}
	for _, e := range edges {
		if pair := e.undirected(); e.From != e.To && !seen[pair] {
			seen[pair] = true
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (e Edge) undirected() Edge { return Edge{min(e.From, e.To), max(e.From, e.To)} }

// ring returns points a unit apart on a circle, clockwise from the upper left.
func ring(n int) []scene.Point {
	points := make([]scene.Point, n)
	step := 2 * math.Pi / float64(n)
	for i := range points {
		points[i] = scene.Polar(0.5/math.Sin(math.Pi/float64(max(n, 2))), -math.Pi/2+step*(float64(i)-0.5))
	}
	return points
}

// scatter returns irregular starting points, on a spiral that differs by seed.
func scatter(n, seed int) []scene.Point {
	points := make([]scene.Point, n)
	for i := range points {
		points[i] = scene.Polar(1+math.Sqrt(float64(i))/3, float64(i*seed)*0.77)
	}
	return points
}

// distances returns the number of edges between each two vertices. Separate
// parts of the graph count as a middling distance apart.
func distances(n int, pairs []Edge) [][]float64 {
	d := make([][]float64, n)
	for i := range d {
		d[i] = make([]float64, n)
		for j := range d[i] {
			if i != j {
				d[i][j] = math.Inf(1)
			}
		}
	}
	for _, e := range pairs {
		d[e.From][e.To], d[e.To][e.From] = 1, 1
	}
	for k := range n {
		for i := range n {
			for j := range n {
				d[i][j] = min(d[i][j], d[i][k]+d[k][j])
			}
		}
	}
	return withoutInfinities(d)
}

func withoutInfinities(d [][]float64) [][]float64 {
	longest := 1.0
	for _, row := range d {
		for _, v := range row {
			if !math.IsInf(v, 1) {
				longest = max(longest, v)
			}
		}
	}
	for _, row := range d {
		for j := range row {
			if math.IsInf(row[j], 1) {
				row[j] = longest/2 + 1
			}
		}
	}
	return d
}

// relax moves the points towards the given distances, by stress majorization.
func relax(points []scene.Point, distance [][]float64) {
	for range 120 {
		for i := range points {
			var sum scene.Point
			total := 0.0
			for j, q := range points {
				if d := distance[i][j]; i != j {
					sum = sum.Add(q.Add(points[i].Sub(q).Unit().Mul(d)).Mul(1 / (d * d)))
					total += 1 / (d * d)
				}
			}
			points[i] = sum.Mul(1 / total)
		}
	}
}

// level turns the points so that they spread sideways, with the first on the left.
func level(points []scene.Point) []scene.Point {
	var centre scene.Point
	for _, p := range points {
		centre = centre.Add(p.Mul(1 / float64(len(points))))
	}
	var across, skew float64
	for _, p := range points {
		p = p.Sub(centre)
		across, skew = across+p.X*p.X-p.Y*p.Y, skew+2*p.X*p.Y
	}
	axis := scene.Polar(1, math.Atan2(skew, across+1e-6)/2)
	if dot(points[0].Sub(centre), axis) > 0 {
		axis = axis.Mul(-1)
	}
	for i, p := range points {
		points[i] = scene.Pt(dot(p, axis), dot(p, axis.Normal()))
	}
	return points
}

func dot(p, q scene.Point) float64 { return p.X*q.X + p.Y*q.Y }

// Bounds returns the smallest rectangle that holds the points.
func Bounds(points []scene.Point) scene.Rect {
	if len(points) == 0 {
		return scene.Rect{}
	}
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo, hi = scene.Pt(min(lo.X, p.X), min(lo.Y, p.Y)), scene.Pt(max(hi.X, p.X), max(hi.Y, p.Y))
	}
	return scene.Box(lo.X, lo.Y, hi.X-lo.X, hi.Y-lo.Y)
}

// fit centres the points and scales them to whole pixels, stretched sideways.
func fit(points []scene.Point, room scene.Point, stretch float64) []scene.Point {
	box := Bounds(points)
	kx, ky := min(stretch*edgeLength, room.X/box.W), min(edgeLength, room.Y/box.H)
	for i, p := range points {
		p = p.Sub(box.Center())
		points[i] = scene.Pt(math.Round(p.X*kx), math.Round(p.Y*ky))
	}
	return points
}

// spread pushes apart the vertices that are closer than the room makes necessary.
func spread(points, sizes []scene.Point, room scene.Point) {
	least := min(110, 0.85*math.Sqrt(room.X*room.Y/float64(len(points))))
	for range 60 {
		for i := range points {
			for j := range i {
				apart := points[i].Sub(points[j])
				wide := math.Abs(apart.Unit().X) * (sizes[i].X - sizes[i].Y + sizes[j].X - sizes[j].Y) / 2
				push := apart.Unit().Mul(max(0, least+wide-apart.Len()) / 4)
				points[i], points[j] = points[i].Add(push), points[j].Sub(push)
			}
		}
		for i, p := range points {
			points[i] = scene.Pt(math.Round(min(max(p.X, -room.X/2), room.X/2)),
				math.Round(min(max(p.Y, -room.Y/2), room.Y/2)))
		}
	}
}

// clutter counts crossings and, more heavily, vertices that touch an edge or each other.
func clutter(points, sizes []scene.Point, pairs []Edge) int {
	score := 0
	for i, p := range points {
		box := scene.Around(p, sizes[i].X, sizes[i].Y)
		for j, q := range points[:i] {
			if box.Grow(18).Overlaps(scene.Around(q, sizes[j].X, sizes[j].Y)) {
				score += 50
			}
		}
		for _, e := range pairs {
			if e.From != i && e.To != i && passes(bent(points[e.From], points[e.To], 0), box.Grow(6)) {
				score += 3
			}
		}
	}
	for i, e := range pairs {
		for _, f := range pairs[:i] {
			a, b, c, d := points[e.From], points[e.To], points[f.From], points[f.To]
			if separates(a, b, c, d) && separates(c, d, a, b) {
				score++
			}
		}
	}
	return score
}

// separates reports whether c and d lie on opposite sides of the line ab.
func separates(a, b, c, d scene.Point) bool {
	normal := b.Sub(a).Normal()
	return dot(c.Sub(a), normal)*dot(d.Sub(a), normal) < 0
}

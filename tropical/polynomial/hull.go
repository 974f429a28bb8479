package polynomial

import (
	"math/rand/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/units"
	"tropicalnb/tropical/internal/wide"
)

// A lifting raises each pair of exponents to the height of its coefficient.
// The upper faces of the convex hull of these points lie over the cells of the subdivision.
type lifting struct {
	points  []point
	heights []wide.Int
}

// below stands for a further point, infinitely far down. The faces that have it are the hull's vertical walls.
const below = -1

// A face is a triangle of the hull's surface, whose corners are anticlockwise when seen from outside.
type face struct {
	corners [3]int
	seenBy  []int // points that are not yet added and lie beyond it; each is listed by only one face
	removed bool
}

func (t *face) side(k int) [2]int { return [2]int{t.corners[k], t.corners[(k+1)%3]} }

// sees reports whether point p lies strictly beyond the plane of a face.
func (l lifting) sees(p int, t *face) bool {
	for k, corner := range t.corners {
		if corner == below {
			return turn(l.points[t.corners[(k+1)%3]], l.points[t.corners[(k+2)%3]], l.points[p]) > 0
		}
	}
	x, y, area := l.slopes(t.corners)
	a := t.corners[0]
	rise := x.Mul(whole(l.points[p][0] - l.points[a][0])).Add(y.Mul(whole(l.points[p][1] - l.points[a][1])))
	return rise.Less(l.heights[p].Sub(l.heights[a]).Mul(area))
}

// slopes returns the gradient of the plane through three points, as x/area and y/area.
func (l lifting) slopes(t [3]int) (x, y, area wide.Int) {
	a, b, c := l.points[t[0]], l.points[t[1]], l.points[t[2]]
	toB, toC := l.heights[t[1]].Sub(l.heights[t[0]]), l.heights[t[2]].Sub(l.heights[t[0]])
	return toB.Mul(whole(c[1] - a[1])).Sub(toC.Mul(whole(b[1] - a[1]))),
		toC.Mul(whole(b[0] - a[0])).Sub(toB.Mul(whole(c[0] - a[0]))), whole(turn(a, b, c))
}

// tie returns the point at which the three terms of an upper triangle are equal.
func (l lifting) tie(t [3]int, unit units.Unit) (x, y tropical.Number) {
	slopeX, slopeY, area := l.slopes(t)
	area = area.Mul(unit.PerOne())
	return units.Quotient(slopeX.Neg(), area), units.Quotient(slopeY.Neg(), area)
}

func whole(n int) wide.Int { return wide.Small(float64(n)) }

// upperTriangles returns triangles that together make up the upper faces. The points a, b and c must not lie
// in one line. It adds the others in a fixed random order (Clarkson and Shor): each replaces the faces that it
// sees by a cone from itself to their border.
func (l lifting) upperTriangles(a, b, c int) (triangles [][3]int) {
	if turn(l.points[a], l.points[b], l.points[c]) < 0 {
		b, c = c, b
	}
	var faces []*face
	bySide, seen := map[[2]int]*face{}, make([]*face, len(l.points))
	add := func(created [][3]int, waiting []int) {
		first := len(faces)
		for _, corners := range created {
			t := &face{corners: corners}
			faces, bySide[t.side(0)], bySide[t.side(1)], bySide[t.side(2)] = append(faces, t), t, t, t
		}
		for _, p := range waiting {
			seen[p] = nil
			for _, t := range faces[first:] {
				if l.sees(p, t) {
					seen[p], t.seenBy = t, append(t.seenBy, p)
					break
				}
			}
		}
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(len(l.points))
	add([][3]int{{a, b, c}, {b, a, below}, {c, b, below}, {a, c, below}}, order)
	for _, p := range order {
		if seen[p] == nil {
			continue
		}
		var created [][3]int
		var waiting []int
		seen[p].removed = true
		for queue := []*face{seen[p]}; len(queue) > 0; queue = queue[1:] {
			t := queue[0]
			waiting, t.seenBy = append(waiting, t.seenBy...), nil
			for k := range 3 {
				side := t.side(k)
				switch other := bySide[[2]int{side[1], side[0]}]; {
				case other.removed:
				case l.sees(p, other):
					other.removed, queue = true, append(queue, other)
				default:
					created = append(created, [3]int{side[0], side[1], p})
				}
			}
		}
		add(created, waiting)
	}
	for _, t := range faces {
		v := t.corners
		if !t.removed && min(v[0], v[1], v[2]) != below && turn(l.points[v[0]], l.points[v[1]], l.points[v[2]]) > 0 {
			triangles = append(triangles, v)
		}
	}
	return triangles
}

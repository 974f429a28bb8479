package scene

import (
	"math"
	"strconv"
	"strings"
)

// Point is a position in pixels, with y growing downwards, or a displacement.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Polar returns the point at a distance and an angle from the origin.
func Polar(radius, angle float64) Point {
	return Point{radius * math.Cos(angle), radius * math.Sin(angle)}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns k·p.
func (p Point) Mul(k float64) Point { return Point{k * p.X, k * p.Y} }

// Len returns the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Unit returns p scaled to length one; for the origin, it points right.
func (p Point) Unit() Point {
	if p.Len() == 0 {
		return Point{1, 0}
	}
	return p.Mul(1 / p.Len())
}

// Normal returns p turned by a right angle.
func (p Point) Normal() Point { return Point{p.Y, -p.X} }

// Toward returns the point a share t of the way from p to q.
func (p Point) Toward(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

func (p Point) String() string { return number(p.X) + " " + number(p.Y) }

// Rect is an upright rectangle, given by its top left corner and its size.
type Rect struct{ X, Y, W, H float64 }

// Box returns the rectangle with the given top left corner and size.
func Box(x, y, w, h float64) Rect { return Rect{x, y, w, h} }

// Around returns the rectangle with the given centre and size.
func Around(c Point, w, h float64) Rect { return Rect{c.X - w/2, c.Y - h/2, w, h} }

// Right returns the x of the right side.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom returns the y of the lower side.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Center returns the centre.
func (r Rect) Center() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Inset returns r with each side moved inwards.
func (r Rect) Inset(left, top, right, bottom float64) Rect {
	return Rect{r.X + left, r.Y + top, r.W - left - right, r.H - top - bottom}
}

// Grow returns r with every side moved outwards by d.
func (r Rect) Grow(d float64) Rect { return r.Inset(-d, -d, -d, -d) }

// Contains reports whether p lies in r.
func (r Rect) Contains(p Point) bool {
	return r.X <= p.X && p.X <= r.Right() && r.Y <= p.Y && p.Y <= r.Bottom()
}

// Overlaps reports whether r and q share some area.
func (r Rect) Overlaps(q Rect) bool {
	return r.X < q.Right() && q.X < r.Right() && r.Y < q.Bottom() && q.Y < r.Bottom()
}

// Path returns the outline.
func (r Rect) Path() Path {
	return Path("M" + Point{r.X, r.Y}.String() + "H" + number(r.Right()) + "V" + number(r.Bottom()) + "H" +
		number(r.X) + "Z")
}

// Pill returns the outline with half circles for its left and right sides.
func (r Rect) Pill() Path {
	radius := r.H / 2
	arc := "A" + Point{radius, radius}.String() + " 0 0 1 "
	left, right := r.X+radius, r.Right()-radius
	return Path("M" + Point{left, r.Y}.String() + "H" + number(right) + arc + Point{right, r.Bottom()}.String() +
		"H" + number(left) + arc + Point{left, r.Y}.String() + "Z")
}

// Path is SVG path data. Paths are joined with +.
type Path string

// Line returns the open path through the points.
func Line(points ...Point) Path {
	var b strings.Builder
	command := "M"
	for _, p := range points {
		b.WriteString(command + p.String())
		command = "L"
	}
	return Path(b.String())
}

// Polygon returns the closed path through the points.
func Polygon(points ...Point) Path { return Line(points...) + "Z" }

// Circle returns a circle about the origin.
func Circle(radius float64) Path { return Around(Point{}, 2*radius, 2*radius).Pill() }

// Square returns a square about the origin.
func Square(radius float64) Path { return Around(Point{}, 2*radius, 2*radius).Path() }

// Diamond returns a square about the origin that stands on a corner.
func Diamond(radius float64) Path {
	return Polygon(Point{0, -radius}, Point{radius, 0}, Point{0, radius}, Point{-radius, 0})
}

// Triangle returns a triangle about the origin that points upwards.
func Triangle(radius float64) Path {
	return Polygon(Point{0, -radius}, Point{radius, radius * 0.8}, Point{-radius, radius * 0.8})
}

// Cross returns the two strokes of an × about the origin.
func Cross(radius float64) Path {
	return Line(Point{-radius, -radius}, Point{radius, radius}) + Line(Point{-radius, radius}, Point{radius, -radius})
}

// Star returns a five-pointed star about the origin.
func Star(radius float64) Path {
	points := make([]Point, 10)
	for i := range points {
		points[i] = Polar(radius*(1-0.55*float64(i%2)), math.Pi*(float64(i)/5-0.5))
	}
	return Polygon(points...)
}

// Arrowhead returns a head with its tip at the origin, pointing along direction.
func Arrowhead(direction Point, length float64) Path {
	back := direction.Unit().Mul(-length)
	side := back.Normal().Mul(0.4)
	return Polygon(Point{}, back.Add(side), back.Sub(side))
}

// Samples of a line and of an area, for a legend.
const (
	LineSample Path = "M-11 0H11"
	AreaSample Path = "M-11 -5H11V5H-11Z"
)

// Curve is a cubic Bézier curve: its start, two control points and its end.
type Curve [4]Point

// Split cuts c at the parameter t.
func (c Curve) Split(t float64) (before, after Curve) {
	a, b, d := c[0].Toward(c[1], t), c[1].Toward(c[2], t), c[2].Toward(c[3], t)
	ab, bd := a.Toward(b, t), b.Toward(d, t)
	mid := ab.Toward(bd, t)
	return Curve{c[0], a, ab, mid}, Curve{mid, bd, d, c[3]}
}

// At returns the point of c at the parameter t.
func (c Curve) At(t float64) Point {
	before, _ := c.Split(t)
	return before[3]
}

// Path returns the curve as a path.
func (c Curve) Path() Path {
	return Path("M" + c[0].String() + "C" + c[1].String() + " " + c[2].String() + " " + c[3].String())
}

// Arrow adds a curve that ends in an arrowhead.
func (l *Layer) Arrow(c Curve, s Style, tip string) {
	length := 6 + 1.8*s.Width
	t := 1.0
	for t > 0.5 && c.At(t).Sub(c[3]).Len() < 0.7*length {
		t -= 1.0 / 256
	}
	shaft, _ := c.Split(t)
	l.Path(shaft.Path(), s, tip)
	l.Symbol(c[3], Arrowhead(c[3].Sub(shaft[3]), length), Style{Fill: s.Stroke}, tip)
}

// round keeps a tenth of a pixel, which is finer than print shows. The small
// nudge keeps exact halves from depending on the processor's last bit.
func round(x float64) float64 { return math.Floor(x*10+0.5001) / 10 }

func number(x float64) string { return strconv.FormatFloat(round(x), 'f', -1, 64) }

package region

import (
	"math/big"

	"tropicalnb/tropical"
)

// Landmarks collects what a picture should show, to choose its window.
type Landmarks struct {
	X, Y      tropical.Vector
	Diagonals tropical.Vector // y − x along endless diagonal edges
}

// AddPoint adds the finite coordinates of p.
func (l *Landmarks) AddPoint(p Point) {
	if p.X.IsFinite() {
		l.X = append(l.X, p.X)
	}
	if p.Y.IsFinite() {
		l.Y = append(l.Y, p.Y)
	}
}

// AddSet adds every corner and edge of s, those at −∞ included.
func (l *Landmarks) AddSet(s Set) {
	size := tropical.Int(1)
	for _, h := range s {
		for _, c := range []number{h.Greater.X, h.Greater.Y, h.Greater.Const, h.Smaller.X, h.Smaller.Y,
			h.Smaller.Const} {
			if c.IsFinite() {
				size = size.Oplus(c).Oplus(c.Inv())
			}
		}
	}
	// A corner's coordinate is a signed sum of at most four coefficients.
	near, far := around(number{}, size.Pow(tropical.Int(4))), around(number{}, size.Pow(tropical.Int(16)))
	world := Window{far, far}
	outline := s.Outline(world)
	for _, p := range outline {
		if near.Contains(p.X) {
			l.X = append(l.X, p.X)
		}
		if near.Contains(p.Y) {
			l.Y = append(l.Y, p.Y)
		}
	}
	for _, path := range world.Boundary(outline) {
		for i, q := range path[1:] {
			if p := path[i]; p.X != q.X && p.Y != q.Y && !near.Contains(p.X) && !near.Contains(q.X) {
				l.Diagonals = append(l.Diagonals, p.Y.Div(p.X))
			}
		}
	}
	if row := s.Row(negInf); !row.IsEmpty() {
		l.AddPoint(Point{row.Lo, negInf})
		l.AddPoint(Point{row.Hi, negInf})
	}
	if column := s.Column(negInf); !column.IsEmpty() {
		l.AddPoint(Point{negInf, column.Lo})
		l.AddPoint(Point{negInf, column.Hi})
	}
}

func around(centre, radius number) tropical.Interval {
	return tropical.Interval{Lo: centre.Div(radius), Hi: centre.Otimes(radius)}
}

// Hull returns the smallest interval that holds the finite values, or [0, 0] if there are none.
func Hull(values []number) tropical.Interval {
	hull := tropical.Interval{Lo: posInf, Hi: negInf}
	for _, v := range values {
		if v.IsFinite() {
			hull = tropical.Interval{Lo: hull.Lo.Min(v), Hi: hull.Hi.Oplus(v)}
		}
	}
	if hull.IsEmpty() {
		return tropical.Interval{}
	}
	return hull
}

// Window returns a window whose sides are as width to height, with every
// landmark well inside it. So whatever touches its sides goes on for ever.
func (l Landmarks) Window(width, height int) Window {
	x, y := Hull(l.X), Hull(l.Y)
	if len(l.X) == 0 && len(l.Y) > 0 && len(l.Diagonals) > 0 {
		x = around(Middle(y.Lo, y.Hi).Div(l.Diagonals[0]), number{})
	}
	for i, d := range l.Diagonals {
		crossing := tropical.Interval{Lo: x.Lo.Otimes(d), Hi: x.Hi.Otimes(d)}
		if i == 0 && len(l.Y) == 0 {
			y = crossing
		}
		y = tropical.Interval{Lo: y.Lo.Min(crossing.Hi), Hi: y.Hi.Oplus(crossing.Lo)}
	}
	per := func(a, b int) number { return tropical.MustNumber(big.NewRat(int64(a), int64(b))) }
	tall := y.Hi.Div(y.Lo).Oplus(x.Hi.Div(x.Lo).Pow(per(height, width)))
	margin := tall.Pow(per(1, 4))
	if tall == (number{}) || !tall.Less(half) { // or else the problem's own scale is finer
		margin = margin.Oplus(per(3, 2))
	}
	radius := tall.Pow(half).Otimes(margin)
	return Window{around(Middle(x.Lo, x.Hi), radius.Pow(per(width, height))), around(Middle(y.Lo, y.Hi), radius)}
}

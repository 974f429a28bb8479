// Package region computes, exactly, the part of the plane that satisfies some
// max-plus inequalities.
//
// Such a set is tropically convex, so every upright line meets it in one
// interval. The ends of that interval move level or diagonally with x, and turn
// or jump at finitely many places. Following them gives the whole outline, with
// the parts that have no area.
package region

import (
	"slices"

	"tropicalnb/tropical"
)

type number = tropical.Number

var negInf, posInf = tropical.NegInf, tropical.PosInf

// Form is max(X + x, Y + y, Const).
type Form struct{ X, Y, Const number }

// At returns the value of f at p.
func (f Form) At(p Point) number { return f.withoutY(p.X).Oplus(f.Y.Otimes(p.Y)) }

// Plus returns f + c.
func (f Form) Plus(c number) Form { return Form{f.X.Otimes(c), f.Y.Otimes(c), f.Const.Otimes(c)} }

func (f Form) withoutY(x number) number { return f.X.Otimes(x).Oplus(f.Const) }

// HalfSpace is the set where Greater ≥ Smaller.
type HalfSpace struct{ Greater, Smaller Form }

// Set is the intersection of its half-spaces.
type Set []HalfSpace

// Point is a point of the plane; a coordinate may be −∞.
type Point struct{ X, Y number }

// Window is a rectangle with finite sides.
type Window struct{ X, Y tropical.Interval }

// limits says that y runs from max(x + lowX, low) to min(x + highX, high).
type limits struct{ lowX, low, highX, high number }

func (l limits) at(x number) tropical.Interval {
	section := tropical.Interval{Lo: l.lowX.Otimes(x).Oplus(l.low), Hi: l.high}
	if l.highX != posInf {
		section.Hi = section.Hi.Min(l.highX.Otimes(x))
	}
	return section
}

// limits returns the limits of y at x. They hold as long as no two terms of a
// half-space, other than those in y, change order.
func (s Set) limits(x number) limits {
	l := limits{negInf, negInf, posInf, posInf}
	for _, h := range s {
		g, m := h.Greater, h.Smaller
		holds := !g.withoutY(x).Less(m.withoutY(x)) // where y is −∞
		switch capped := g.Y.Less(m.Y); {
		case !holds && (capped || g.Y == negInf):
			return limits{negInf, posInf, posInf, negInf}
		case !holds:
			l.lowX, l.low = l.lowX.Oplus(m.X.Div(g.Y)), l.low.Oplus(m.Const.Div(g.Y))
		case capped && g.Const.Less(g.X.Otimes(x)):
			l.highX = l.highX.Min(g.X.Div(m.Y))
		case capped:
			l.high = l.high.Min(g.Const.Div(m.Y))
		}
	}
	return l
}

// Column returns the values of y in s at the given x, which may be −∞.
func (s Set) Column(x number) tropical.Interval { return s.limits(x).at(x) }

// Row returns the values of x in s at the given y, which may be −∞.
func (s Set) Row(y number) tropical.Interval {
	turned := make(Set, len(s))
	for i, h := range s {
		g, m := h.Greater, h.Smaller
		turned[i] = HalfSpace{Form{g.Y, g.X, g.Const}, Form{m.Y, m.X, m.Const}}
	}
	return turned.Column(y)
}

var half = tropical.MustNumber("1/2")

// Middle returns the mean of two finite numbers.
func Middle(a, b number) number { return a.Otimes(b).Pow(half) }

// meetings appends each x inside span at which x + one of slopes is one of levels.
func meetings(cuts []number, span tropical.Interval, slopes, levels [2]number) []number {
	for _, slope := range slopes {
		for _, level := range levels {
			if x := level.Div(slope); slope.IsFinite() && level.IsFinite() && span.Contains(x) {
				cuts = append(cuts, x)
			}
		}
	}
	return cuts
}

func ascending(cuts []number) []number {
	slices.SortFunc(cuts, number.Cmp)
	return slices.Compact(cuts)
}

// cuts returns the ends of the span and every x between at which the outline can turn.
func (p profile) cuts() []number {
	coarse := p.turns
	cuts := slices.Clone(coarse)
	for i, x := range coarse[1:] {
		l := p.limits(Middle(coarse[i], x))
		cuts = meetings(cuts, tropical.Interval{Lo: coarse[i], Hi: x}, [2]number{l.lowX, l.highX},
			[2]number{l.low, l.high})
	}
	return ascending(cuts)
}

// Outline returns the corners of the part of s in w, anticlockwise. Where that
// part has no area the outline runs there and back; a single point is one corner.
func (s Set) Outline(w Window) []Point {
	y, constant := Form{negInf, number{}, negInf}, Form{negInf, negInf, number{}}
	s = append(slices.Clip(s), HalfSpace{y, constant.Plus(w.Y.Lo)}, HalfSpace{constant.Plus(w.Y.Hi), y})
	var lower, upper []Point
	add := func(x number, l limits) {
		section := l.at(x)
		if !section.IsEmpty() {
			lower, upper = append(lower, Point{x, section.Lo}), append(upper, Point{x, section.Hi})
		}
	}
	p := s.profile(w.X)
	cuts := p.cuts()
	for i, x := range cuts {
		add(x, p.limits(x))
		if i+1 < len(cuts) {
			middle := Middle(x, cuts[i+1])
			if l := p.limits(middle); !l.at(middle).IsEmpty() {
				add(x, l)
				add(cuts[i+1], l)
			}
		}
	}
	slices.Reverse(upper)
	return corners(append(lower, upper...))
}

// corners drops repeated points, and those where a closed path goes straight on.
// Its edges are level, upright or diagonal, so signs tell their directions.
func corners(path []Point) []Point {
	path = slices.Compact(path)
	if len(path) > 1 && path[0] == path[len(path)-1] {
		path = path[:len(path)-1]
	}
	heading := func(p, q Point) [2]int { return [2]int{q.X.Cmp(p.X), q.Y.Cmp(p.Y)} }
	var kept []Point
	for i, p := range path {
		if n := len(path); n == 1 || heading(path[(i+n-1)%n], p) != heading(p, path[(i+1)%n]) {
			kept = append(kept, p)
		}
	}
	return kept
}

// Boundary returns the edges of an outline that are not merely sides of w, as
// paths with the set on their left.
func (w Window) Boundary(outline []Point) [][]Point {
	var paths [][]Point
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		last := len(paths) - 1
		switch {
		case p == q, p.X == q.X && (p.X == w.X.Lo || p.X == w.X.Hi), p.Y == q.Y && (p.Y == w.Y.Lo || p.Y == w.Y.Hi):
		case last >= 0 && paths[last][len(paths[last])-1] == p:
			paths[last] = append(paths[last], q)
		default:
			paths = append(paths, []Point{p, q})
		}
	}
	return paths
}

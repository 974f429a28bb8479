package polynomial

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Verify returns nil if c is the whole curve of its polynomial, and otherwise the reason why not.
//
// It builds no convex hull. It checks that the cells tile a convex polygon, that the corners of each are equal terms
// at its vertex, and that each edge leaves its vertex at a right angle to its side, outwards. Then those terms
// give a convex function, whose curve is balanced. Last, it checks that no other term passes that function.
func (c Curve) Verify() error { return source.NotProved(c.verify()) }

// A curveCheck holds a curve that is being verified.
type curveCheck struct {
	Curve
	coefficients map[point]tropical.Number
	cellOf       map[[2]point]int // of each side, taken anticlockwise
}

func (c Curve) verify() error {
	terms, err := c.Polynomial.inTwoVariables()
	if err != nil {
		return err
	}
	if rows, count := c.Vertices.Size(); rows != 2 || count != len(c.Cells) {
		return errors.New("the vertices need two rows, and a column for each cell")
	}
	check := curveCheck{c, make(map[point]tropical.Number, len(terms)), map[[2]point]int{}}
	for _, t := range terms {
		check.coefficients[point(t.Exponents)] = t.Coefficient
	}
	for k, e := range c.Edges {
		if !check.crossesItsSide(e) {
			return fmt.Errorf("the direction and the weight of edge %d do not fit two terms %v", k+1, e.Dual)
		}
	}
	if len(c.Cells) == 0 {
		return check.lines(terms)
	}
	for v := range c.Cells {
		if err := check.cell(v); err != nil {
			return err
		}
	}
	if err := check.edges(); err != nil {
		return err
	}
	return check.otherTerms(terms)
}

// value returns a term at a point, with the sign changed in min-plus.
func (c curveCheck) value(p point, x tropical.Vector) tropical.Number {
	return c.Polynomial.signed(c.coefficients[p].Otimes(times(x[0], p[0])).Otimes(times(x[1], p[1])))
}

func (c curveCheck) isTerm(p point) bool {
	_, found := c.coefficients[p]
	return found
}

func (c curveCheck) crossesItsSide(e Edge) bool {
	a, b, d := e.Dual[0], e.Dual[1], e.Direction
	if c.Polynomial.minPlus {
		a, b = b, a
	}
	return c.isTerm(a) && c.isTerm(b) && a != b && e.Weight == gcd(b[0]-a[0], b[1]-a[1]) &&
		d == point{(b[1] - a[1]) / e.Weight, (a[0] - b[0]) / e.Weight}
}

// isConvex reports whether a polygon goes round once, turning left by at least the given area at each corner.
func isConvex(corners []point, least int) bool {
	n, lowest := len(corners), 0
	for k, b := range corners {
		a, c := corners[(k+n-1)%n], corners[(k+1)%n]
		if turn(a, b, c) < least {
			return false
		}
		if comparePoints(b, a) < 0 && comparePoints(b, c) < 0 {
			lowest++
		}
	}
	return n >= 3 && lowest == 1
}

func (c curveCheck) cell(v int) error {
	corners, x := c.Cells[v], c.Vertices.Column(v)
	if slices.ContainsFunc(corners, func(p point) bool { return !c.isTerm(p) }) || !isConvex(corners, 1) {
		return fmt.Errorf("cell %d is not a convex polygon of exponents, in anticlockwise order", v+1)
	}
	value := c.value(corners[0], x)
	for k, p := range corners {
		if !x[0].IsFinite() || !x[1].IsFinite() || k > 0 && c.value(p, x) != value {
			return fmt.Errorf("the terms of cell %d are not equal at its vertex %v", v+1, x)
		}
		side := [2]point{p, corners[(k+1)%len(corners)]}
		if other, taken := c.cellOf[side]; taken {
			return fmt.Errorf("cells %d and %d overlap", other+1, v+1)
		}
		c.cellOf[side] = v
	}
	return nil
}

// edges checks that each side has one edge, and that the sides of the rays form a convex polygon.
func (c curveCheck) edges() error {
	covered, next := map[[2]point]bool{}, map[point]point{}
	var start point
	rays := 0
	for k, e := range c.Edges {
		twin := [2]point{e.Dual[1], e.Dual[0]}
		from, isSide := c.cellOf[e.Dual]
		to, isInner := c.cellOf[twin]
		if !isSide || covered[e.Dual] || e.From != from || isInner && e.To != to || !isInner && e.To != -1 ||
			e.Through != nil {
			return fmt.Errorf("edge %d is not the one edge between the cells on its side", k+1)
		}
		covered[e.Dual] = true
		if !isInner {
			start, next[e.Dual[0]], rays = e.Dual[0], e.Dual[1], rays+1
			continue
		}
		covered[twin] = true
		// Both ends lie on the line where the two terms are equal, so one coordinate tells the direction.
		axis := slices.IndexFunc(e.Direction[:], func(d int) bool { return d != 0 })
		if c.Vertices.At(axis, to).Cmp(c.Vertices.At(axis, from))*e.Direction[axis] <= 0 {
			return fmt.Errorf("edge %d does not lead from vertex %d to vertex %d", k+1, from+1, to+1)
		}
	}
	border := []point{start}
	for p := next[start]; p != start && len(border) <= rays; p = next[p] {
		border = append(border, p)
	}
	if len(covered) != len(c.cellOf) || len(border) != rays || !isConvex(border, 0) {
		return errors.New("an edge or a cell is missing")
	}
	return nil
}

// otherTerms walks across the sides to the cell that holds each exponent, and compares the terms at its vertex.
// Such a walk cannot go round in a circle, since the cells are those of a convex function.
func (c curveCheck) otherTerms(terms []Term) error {
	v := 0
	for _, t := range terms {
		p := point(t.Exponents)
		for k := 0; k < len(c.Cells[v]); k++ {
			a, b := c.Cells[v][k], c.Cells[v][(k+1)%len(c.Cells[v])]
			if turn(a, b, p) >= 0 {
				continue
			}
			beyond, found := c.cellOf[[2]point{b, a}]
			if !found {
				return fmt.Errorf("the exponents %v lie in no cell", p)
			}
			v, k = beyond, -1
		}
		if x := c.Vertices.Column(v); c.value(c.Cells[v][0], x).Less(c.value(p, x)) {
			return fmt.Errorf("at the vertex %v, the term with the exponents %v passes those of the cell", x, p)
		}
	}
	return nil
}

// lines checks a curve with no vertex. The sides must lead from the first exponents to the last, in one line.
func (c curveCheck) lines(terms []Term) error {
	first, last := point(terms[0].Exponents), point(terms[len(terms)-1].Exponents)
	next, before := 0, first
	for k, e := range c.Edges {
		a, b, x := e.Dual[0], e.Dual[1], e.Through
		if e.From != -1 || e.To != -1 || len(x) != 2 || !x[0].IsFinite() || !x[1].IsFinite() ||
			a != point(terms[next].Exponents) || comparePoints(a, b) >= 0 || c.value(a, x) != c.value(b, x) ||
			k > 0 && !c.value(before, x).Less(c.value(a, x)) {
			return fmt.Errorf("edge %d is not the next line of the curve", k+1)
		}
		for before = a; point(terms[next].Exponents) != b; {
			next++
			if p := point(terms[next].Exponents); turn(first, last, p) != 0 || c.value(a, x).Less(c.value(p, x)) {
				return fmt.Errorf("the term with the exponents %v passes those of line %d", p, k+1)
			}
		}
	}
	if next != len(terms)-1 {
		return errors.New("an edge is missing")
	}
	return nil
}

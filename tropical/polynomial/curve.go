package polynomial

import (
	"errors"
	"maps"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/units"
)

// Curve is the set of points of the plane at which a polynomial in two variables reaches its value in two terms
// or more. It is dual to the subdivision of the Newton polygon, the convex hull of the exponents.
type Curve struct {
	Polynomial Polynomial `json:"polynomial"`
	// Vertices has a vertex in each column, in lexicographic order.
	Vertices tropical.Matrix `json:"vertices"`
	// Cells has the cell of the subdivision for each vertex: the exponents at its corners, anticlockwise.
	Cells [][][2]int `json:"cells,omitzero"`
	Edges []Edge     `json:"edges,omitzero"`
}

// Edge is a segment or a ray of a curve. If all exponents lie in one line, it is a whole line.
type Edge struct {
	// From and To are columns of Vertices, counted from 0. To is −1 for a ray, and both are −1 for a line.
	From int `json:"from"`
	To   int `json:"to"`
	// Through is a point of a line, and nil for any other edge.
	Through tropical.Vector `json:"through,omitzero"`
	// Direction is the shortest vector of whole numbers that leads from From along the edge.
	Direction [2]int `json:"direction"`
	// Dual holds the exponents of the two terms that are equal on the edge. They are the ends of a side of a cell.
	Dual [2][2]int `json:"dual"`
	// Weight is the number of steps between lattice points along that side.
	Weight int `json:"weight"`
}

// point is a pair of exponents.
type point = [2]int

// turn returns twice the area of a triangle, which is positive if its corners are in anticlockwise order.
func turn(a, b, c point) int { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

func comparePoints(a, b point) int { return slices.Compare(a[:], b[:]) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Curve returns the curve of a polynomial in two variables, which it has checked with [Curve.Verify].
// For n terms it takes about n log n steps.
func (f Polynomial) Curve() (Curve, error) {
	c, err := f.curve()
	if err != nil {
		return Curve{}, err
	}
	if err := c.Verify(); err != nil {
		return Curve{}, failedOwnCheck(err)
	}
	return c, nil
}

// inTwoVariables returns the terms of f, or the reason why f has no curve.
func (f Polynomial) inTwoVariables() ([]Term, error) {
	terms := f.terms()
	switch {
	case len(f.names) != 2:
		return nil, source.Shapef("a curve needs two variables, but the polynomial has %s; in one, use Roots",
			f.variablesText())
	case len(terms) == 0:
		return nil, errors.New("the polynomial has no term, so it has no curve")
	}
	return terms, nil
}

func (f Polynomial) curve() (Curve, error) {
	terms, err := f.inTwoVariables()
	if err != nil {
		return Curve{}, err
	}
	points, heights := make([]point, len(terms)), make(tropical.Vector, len(terms))
	for k, t := range terms {
		points[k], heights[k] = point(t.Exponents), f.signed(t.Coefficient)
	}
	c, rows := Curve{Polynomial: f}, make([]tropical.Vector, 2)
	third := slices.IndexFunc(points, func(p point) bool { return turn(points[0], points[len(points)-1], p) != 0 })
	if third < 0 {
		c.Edges = f.parallelLines(terms)
	} else {
		unit, err := units.Common(heights)
		if err != nil {
			return Curve{}, err
		}
		lifted := lifting{points, unit.Counts(heights)}
		cells := map[[2]tropical.Number][]point{}
		for _, t := range lifted.upperTriangles(0, len(points)-1, third) {
			x, y := lifted.tie(t, unit)
			vertex := [2]tropical.Number{f.signed(x), f.signed(y)}
			cells[vertex] = append(cells[vertex], points[t[0]], points[t[1]], points[t[2]])
		}
		for _, v := range slices.SortedFunc(maps.Keys(cells), compareVertices) {
			rows[0], rows[1] = append(rows[0], v[0]), append(rows[1], v[1])
			c.Cells = append(c.Cells, convexHull(cells[v]))
		}
		c.Edges = f.edgesOf(c.Cells)
	}
	c.Vertices, err = tropical.NewMatrix(rows)
	if err == nil {
		c.Vertices, err = c.Vertices.WithLabels(f.names, nil)
	}
	return c, err
}

func compareVertices(u, v [2]tropical.Number) int {
	return slices.CompareFunc(u[:], v[:], tropical.Number.Cmp)
}

// edgeAcross returns an edge with no end, at a right angle to the side from a to b.
func (f Polynomial) edgeAcross(a, b point) Edge {
	weight := gcd(b[0]-a[0], b[1]-a[1])
	e := Edge{From: -1, To: -1, Dual: [2]point{a, b}, Weight: weight}
	if f.minPlus {
		a, b = b, a
	}
	e.Direction = point{(b[1] - a[1]) / weight, (a[0] - b[0]) / weight}
	return e
}

// edgesOf returns a segment for each side that two cells share, and a ray for each other side.
func (f Polynomial) edgesOf(cells [][]point) (edges []Edge) {
	open := map[[2]point]int{}
	for v, cell := range cells {
		for k, a := range cell {
			b := cell[(k+1)%len(cell)]
			if twin, found := open[[2]point{b, a}]; found {
				edges[twin].To = v
				continue
			}
			e := f.edgeAcross(a, b)
			e.From, open[e.Dual] = v, len(edges)
			edges = append(edges, e)
		}
	}
	return edges
}

// parallelLines returns the curve of terms whose exponents lie in one line, in steps of d. The polynomial
// is then one term times a polynomial in the one variable d·(x, y), and each root of that gives a line.
func (f Polynomial) parallelLines(terms []Term) (lines []Edge) {
	if len(terms) == 1 {
		return nil
	}
	first, last := point(terms[0].Exponents), point(terms[len(terms)-1].Exponents)
	steps := gcd(last[0]-first[0], last[1]-first[1])
	d := point{(last[0] - first[0]) / steps, (last[1] - first[1]) / steps}
	along := make([]Term, len(terms))
	for k, t := range terms {
		along[k] = Term{t.Coefficient, []int{gcd(t.Exponents[0]-first[0], t.Exponents[1]-first[1])}}
	}
	corners, roots := f.corners(along)
	at := func(t Term) point { return point{first[0] + t.Exponents[0]*d[0], first[1] + t.Exponents[0]*d[1]} }
	for k, root := range roots {
		e := f.edgeAcross(at(corners[k]), at(corners[k+1]))
		share := over(root, d[0]*d[0]+d[1]*d[1])
		e.Through = tropical.Vector{times(share, d[0]), times(share, d[1])} // the point nearest to the origin
		lines = append(lines, e)
	}
	return lines
}

// convexHull returns the corners of the hull of some points that are not in one line, anticlockwise from the least.
func convexHull(points []point) (corners []point) {
	slices.SortFunc(points, comparePoints)
	for range 2 { // the lower half, and then the upper
		start := len(corners)
		for _, p := range points {
			for n := len(corners); n >= start+2 && turn(corners[n-2], corners[n-1], p) <= 0; n-- {
				corners = corners[:n-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(points)
	}
	return corners
}

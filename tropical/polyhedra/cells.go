package polyhedra

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

const (
	maxCellCoordinates = 5 // with h
	maxPseudovertices  = 5000
)

// Complex is a tropical polytope as a union of ordinary polytopes, its cells (Develin and Sturmfels).
// The points inside a cell have one covector.
type Complex struct {
	// Points has the generators in its columns: the vertices of a hull, or the rays of a cone.
	Points tropical.Matrix `json:"points"`
	// Projective says that they are rays. A point then stands for all its shifts, and its first entry is 0.
	Projective bool `json:"projective,omitzero"`
	MinPlus    bool `json:"min_plus,omitzero"`
	// Pseudovertices has the cells of dimension 0 in its columns, in lexicographic order.
	Pseudovertices tropical.Matrix `json:"pseudovertices"`
	// Cells lists the cells of every dimension, the lowest first. It begins with the pseudovertices, in their order.
	Cells []Cell `json:"cells"`
}

// Cell is a cell of a [Complex].
type Cell struct {
	Dimension int `json:"dimension"`
	// Covector lists, for each coordinate, the columns of Points whose greatest multiple below a point x of the cell
	// touches x there. A hull has one more list, of the columns that are at most x. Columns count from 0.
	Covector [][]int `json:"covector"`
	// Corners lists the columns of Pseudovertices of which the cell is the ordinary convex hull, in ascending order.
	Corners []int `json:"corners"`
}

// Cells returns the cells of a hull of finite points in up to 4 coordinates, or of a cone of finite rays in up to 5,
// checked with [Complex.Verify]. It takes the generators as q lists them. There may be 5,000 pseudovertices.
func (q Polyhedron) Cells(ctx context.Context) (Complex, error) {
	c := Complex{Points: q.Vertices, MinPlus: q.MinPlus}
	if _, rays := q.Rays.Size(); q.IsCone() {
		c.Points, c.Projective = q.Rays, true
	} else if rays > 0 {
		return Complex{}, errors.New("cells are listed for a hull or a cone, but this set has both vertices and rays")
	}
	points, err := c.lifted(c.Points)
	if err != nil {
		return Complex{}, err
	}
	fixed := len(points[0]) - 1
	if c.Projective {
		fixed = 0
	}
	corners, cells, err := walkCells(ctx, points, fixed)
	if err != nil {
		return Complex{}, err
	}
	n, _ := c.Points.Size()
	for k, x := range corners {
		corners[k] = q.mirrored(x[:n])
	}
	sorted := slices.SortedFunc(slices.Values(corners), compareVectors)
	for _, cell := range cells {
		for k, v := range cell.Corners {
			cell.Corners[k], _ = slices.BinarySearchFunc(sorted, corners[v], compareVectors)
		}
		slices.Sort(cell.Corners)
		c.Cells = append(c.Cells, *cell)
	}
	slices.SortFunc(c.Cells, func(a, b Cell) int {
		return cmp.Or(a.Dimension-b.Dimension, slices.Compare(a.Corners, b.Corners))
	})
	c.Pseudovertices, _ = matrixOf(sorted, n).Transpose().WithLabels(q.Names(), nil) // there is a name for each row
	if err := c.Verify(); err != nil {
		return Complex{}, failedOwnCheck(ctx, err)
	}
	return c, nil
}

// lifted returns the columns of m in max-plus. Those of a hull get one more entry, 0, and the others begin with 0.
func (c Complex) lifted(m tropical.Matrix) (list []tropical.Vector, err error) {
	if n, count := m.Size(); n == 0 || count == 0 {
		return nil, errors.New("the set is empty, so it has no cell")
	}
	for _, x := range columns(m) {
		if slices.Contains(x, negInf) || slices.Contains(x, posInf) {
			return nil, fmt.Errorf("cells are listed for finite points, but one is %v", x)
		}
		if x = (Polyhedron{MinPlus: c.MinPlus}).mirrored(x); c.Projective {
			list = append(list, x.Scale(x[0].Inv()))
		} else {
			list = append(list, append(x, tropical.Number{}))
		}
	}
	if len(list[0]) > maxCellCoordinates {
		return nil, source.TooLargef("cells are listed for a hull in up to %d coordinates, or a cone in up to %d",
			maxCellCoordinates-1, maxCellCoordinates)
	}
	return list, nil
}

// A coordinates is a set of coordinates, with a bit for each.
type coordinates = byte

// rankings returns all ways to split a set into a first part, a second, and so on.
func rankings(set coordinates) (all [][]coordinates) {
	if set == 0 {
		return [][]coordinates{nil}
	}
	for first := set; first > 0; first = (first - 1) & set {
		for _, rest := range rankings(set &^ first) {
			all = append(all, append([]coordinates{first}, rest...))
		}
	}
	return all
}

// walkCells goes from a generator along the cells of dimension 1, which join all pseudovertices. Near each
// of those, a point's covector depends only on the ranking of its coordinates by how far they have moved.
// The pseudovertices are shifted to 0 in the fixed coordinate, as the points are.
func walkCells(
	ctx context.Context, points []tropical.Vector, fixed int,
) ([]tropical.Vector, map[string]*Cell, error) {
	d := len(points[0])
	all := coordinates(1<<d - 1)
	corners, seen, cells := []tropical.Vector{points[0]}, map[string]bool{points[0].String(): true}, map[string]*Cell{}
	ranks, near := rankings(all), make([]coordinates, len(points))
	for v := 0; v < len(corners); v++ {
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if len(corners) > maxPseudovertices {
			return nil, nil, source.TooLargef("there are more than %d pseudovertices", maxPseudovertices)
		}
		x, touching := corners[v], make([]coordinates, len(points))
		for k, p := range points {
			for j, least := 0, weight(p, x); j < d; j++ {
				if x[j].Div(p[j]) == least {
					touching[k] |= 1 << j
				}
			}
		}
		for _, parts := range ranks {
			covered := coordinates(0)
			for k, set := range touching {
				near[k] = set & parts[slices.IndexFunc(parts, func(part coordinates) bool { return part&set != 0 })]
				covered |= near[k]
			}
			if covered != all {
				continue
			}
			if cells[string(near)] == nil {
				cells[string(near)] = newCell(near, d)
			}
			cell := cells[string(near)]
			if !slices.Contains(cell.Corners, v) {
				cell.Corners = append(cell.Corners, v)
			}
			if len(parts) == 2 && cell.Dimension == 1 {
				y := otherEnd(points, x, near, parts[1])
				if y = y.Scale(y[fixed].Inv()); !seen[y.String()] {
					seen[y.String()], corners = true, append(corners, y)
				}
			}
		}
	}
	return corners, cells, nil
}

// newCell returns the cell in which each point touches the given coordinates. Those of one point move together.
func newCell(touching []coordinates, d int) *Cell {
	cell, groups := &Cell{Covector: make([][]int, d)}, []coordinates{}
	for k, set := range touching {
		for j := range d {
			if set>>j&1 == 1 {
				cell.Covector[j] = append(cell.Covector[j], k)
			}
		}
		for _, group := range groups {
			if group&set != 0 {
				set |= group
			}
		}
		groups = append(slices.DeleteFunc(groups, func(group coordinates) bool { return group&set != 0 }), set)
	}
	cell.Dimension = len(groups) - 1
	return cell
}

// otherEnd raises some coordinates of x, until a point that touches only those touches another.
func otherEnd(points []tropical.Vector, x tropical.Vector, touching []coordinates, raised coordinates) tropical.Vector {
	step, y := posInf, slices.Clone(x)
	for k, p := range points {
		for j := range x {
			if touching[k]&raised != 0 && raised>>j&1 == 0 {
				step = step.Min(x[j].Div(p[j]).Div(weight(p, x)))
			}
		}
	}
	for j := range y {
		if raised>>j&1 == 1 {
			y[j] = y[j].Otimes(step)
		}
	}
	return y
}

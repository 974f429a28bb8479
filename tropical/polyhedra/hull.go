package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Points is a matrix with a point in each column: a [tropical.Matrix], or a [tropical.MinPlus].
// The labels of its rows, if it has them, name the coordinates.
type Points interface {
	Size() (rows, cols int)
	Column(j int) tropical.Vector
	Labels() (rows, cols []string)
}

// Hull returns the tropical convex hull of some points: the set of their combinations whose
// coefficients have the tropical sum 0. Its vertices are those points that the others do not give.
func Hull(ctx context.Context, points Points) (Polyhedron, error) {
	return generated(ctx, points, tropical.Number{})
}

// Span returns the cone of all tropical linear combinations of some points.
// Its rays are those points that the others do not give.
func Span(ctx context.Context, points Points) (Polyhedron, error) {
	return generated(ctx, points, negInf)
}

// generated returns the polyhedron of the points, each with the further entry h.
func generated(ctx context.Context, points Points, h tropical.Number) (Polyhedron, error) {
	var q Polyhedron
	switch points.(type) {
	case tropical.Matrix:
	case tropical.MinPlus:
		q.MinPlus = true
	default:
		return Polyhedron{}, errors.New("the points must be the columns of a tropical.Matrix or a tropical.MinPlus")
	}
	n, _ := points.Size()
	err := checkDimension(n)
	if err != nil {
		return Polyhedron{}, err
	}
	var list []tropical.Vector
	if h == negInf {
		list = append(list, append(filled(n, negInf), tropical.Number{}))
	}
	for k, x := range columns(points) {
		err = q.checkEntries(x, fmt.Sprint("point ", k+1))
		if err != nil {
			return Polyhedron{}, err
		}
		list = append(list, append(q.mirrored(x), h))
	}
	names, _ := points.Labels()
	return q.withExtreme(ctx, namesOr(names, n), list)
}

// checkEntries refuses the infinity that is not in the semiring of q.
func (q Polyhedron) checkEntries(x tropical.Vector, what string) error {
	top, absent := q.top()
	j := slices.Index(x, top)
	if j >= 0 {
		return fmt.Errorf("entry %d of %s is %v, but it must be finite or %v; a.MinPlus() reads a matrix in min-plus",
			j+1, what, top, absent)
	}
	return nil
}

// withExtreme is with, for those of the generators that are not combinations of the others.
func (q Polyhedron) withExtreme(ctx context.Context, names []string, list []tropical.Vector) (Polyhedron, error) {
	task := progress.Start("Finding the extreme points, point", len(list))
	defer task.Finish()
	var kept []tropical.Vector
	for _, g := range list {
		if ctx.Err() != nil {
			return Polyhedron{}, ctx.Err()
		}
		if !spans(kept, g) {
			kept = append(kept, g)
		}
		if len(kept) > MaxGenerators {
			return Polyhedron{}, source.TooLargef("more than %d points may be extreme, which is the limit",
				MaxGenerators)
		}
		task.Advance()
	}
	for k := len(kept) - 1; k >= 0 && ctx.Err() == nil; k-- {
		last := len(kept) - 1
		kept[k], kept[last] = kept[last], kept[k]
		if spans(kept[:last], kept[last]) {
			kept = kept[:last]
		}
	}
	if ctx.Err() != nil {
		return Polyhedron{}, ctx.Err()
	}
	return q.with(ctx, names, kept)
}

// Cut returns the part of q where left⊗x ≥ right⊗x, by one step of the double description method.
// Each side has a coefficient for each coordinate, and may have a constant after them.
// In min-plus each side is a minimum, and ≥ still compares the two numbers.
func (q Polyhedron) Cut(ctx context.Context, left, right tropical.Vector) (Polyhedron, error) {
	generators, err := q.lifted()
	if err != nil {
		return Polyhedron{}, err
	}
	n := q.dimension()
	if len(left) != len(right) || len(left) != n && len(left) != n+1 {
		return Polyhedron{}, source.Shapef("the sides have %d and %d entries, but both need %d, or %d with a constant",
			len(left), len(right), n, n+1)
	}
	err = errors.Join(q.checkEntries(left, "the left side"), q.checkEntries(right, "the right side"))
	if err != nil {
		return Polyhedron{}, err
	}
	left, right = append(q.mirrored(left), negInf)[:n+1], append(q.mirrored(right), negInf)[:n+1]
	if q.MinPlus {
		left, right = right, left
	}
	var good, bad []tropical.Vector
	for _, g := range generators {
		if dot(left, g).Less(dot(right, g)) {
			bad = append(bad, g)
		} else {
			good = append(good, g)
		}
	}
	if len(good)*len(bad)*(n+1) > MaxGenerators*MaxDimension {
		return Polyhedron{}, source.TooLargef("the cut would combine %d generators with %d others, which is too many; "+
			"add the row to a problem and call Generators", len(good), len(bad))
	}
	list := slices.Clone(good)
	for _, g := range good {
		for _, f := range bad {
			list = append(list, combination(dot(right, f), g, dot(left, g), f))
		}
	}
	return Polyhedron{MinPlus: q.MinPlus}.withExtreme(ctx, q.Names(), list)
}

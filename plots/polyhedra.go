package plots

import (
	"errors"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

// Polyhedron shows a polyhedron in two coordinates, with its vertices and its rays marked. One that
// comes from a problem is its feasible set, with its rows. A cone in three coordinates is drawn
// as the points (x₂ − x₁, x₃ − x₁). With one more coordinate, either is drawn in space: see [Picture.From].
func Polyhedron(q polyhedra.Polyhedron) Picture {
	if chart.InSpace(q) {
		return solidKind.of(q)
	}
	return polyhedronKind.of(q)
}

var polyhedronKind = newKind("polyhedron", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return chart.Polyhedron{Set: p.inputs[0].(polyhedra.Polyhedron)}.Scene(c.Context, c.Chart())
})

// Hull shows the tropical convex hull of the columns of a [tropical.Matrix] or a [tropical.MinPlus],
// and the cells into which they divide the plane. Columns of three entries are points of the
// projective plane, and are drawn at (x₂ − x₁, x₃ − x₁). Columns of four entries are drawn likewise in space.
func Hull(points polyhedra.Points) Picture {
	switch points.(type) {
	case tropical.Matrix, tropical.MinPlus:
		if n, _ := points.Size(); n == 4 {
			return solidKind.of(points)
		}
		return hullKind.of(points)
	}
	return hullKind.of(false)
}

var hullKind = newKind("hull", func(c *present.Context, p Picture) (*scene.Scene, error) {
	points, ok := p.inputs[0].(polyhedra.Points)
	if !ok {
		return nil, errors.New("the points must be the columns of a tropical.Matrix or a tropical.MinPlus")
	}
	generate := polyhedra.Hull
	n, count := points.Size()
	if n == 3 {
		generate = polyhedra.Span
	}
	set, err := generate(c.Context, points)
	if err != nil {
		return nil, err
	}
	picture := chart.Polyhedron{Set: set}
	for k := range count {
		picture.Points = append(picture.Points, points.Column(k))
	}
	return picture.Scene(c.Context, c.Chart())
})

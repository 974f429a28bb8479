package polyhedra

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Projection says whether a point lies in a polyhedron, and gives a nearest point that does.
type Projection struct {
	Set   Polyhedron      `json:"set"`
	Point tropical.Vector `json:"point"`
	// Inside says whether Point lies in the set. It is then equal to Nearest.
	Inside bool `json:"inside"`
	// Nearest is a point of the set at the least Distance. If any points of the set lie below Point
	// (in min-plus, above), it is the closest of them. It is nil if every point of the set is
	// finite in a coordinate where Point is not, as in an empty set.
	Nearest tropical.Vector `json:"nearest,omitzero"`
	// Distance is Hilbert's projective distance: the greatest minus the least of 0
	// and the differences between the coordinates of the two points.
	Distance tropical.Number `json:"distance"`
	// Nearest is Vertices⊗VertexWeights ⊕ Rays⊗RayWeights, and the tropical sum of the VertexWeights is 0.
	VertexWeights tropical.Vector `json:"vertex_weights,omitzero"`
	RayWeights    tropical.Vector `json:"ray_weights,omitzero"`
}

// weight returns the greatest λ with λ⊗g ≤ x.
func weight(g, x tropical.Vector) tropical.Number {
	least := posInf
	for j := 0; j < len(g) && least != negInf; j++ {
		if g[j].IsFinite() {
			least = least.Min(x[j].Div(g[j]))
		}
	}
	return least
}

// project returns the greatest combination of the generators that is at most x, with its weights.
func project(generators []tropical.Vector, x tropical.Vector) (below, weights tropical.Vector) {
	below, weights = filled(len(x), negInf), make(tropical.Vector, len(generators))
	for k, g := range generators {
		weights[k] = weight(g, x)
		for j := 0; j < len(g) && weights[k] != negInf; j++ {
			below[j] = below[j].Oplus(weights[k].Otimes(g[j]))
		}
	}
	return below, weights
}

// spans reports whether x is a combination of the generators.
func spans(generators []tropical.Vector, x tropical.Vector) bool {
	below, _ := project(generators, x)
	return below.Equal(x)
}

// liftedWith returns the generators and a point, as [Polyhedron.lifted] does.
func (q Polyhedron) liftedWith(x tropical.Vector) (generators []tropical.Vector, point tropical.Vector, err error) {
	generators, err = q.lifted()
	if err != nil {
		return nil, nil, err
	}
	if len(x) != q.dimension() {
		return nil, nil, source.Shapef("the point has %d entries, but the set has %d coordinates", len(x),
			q.dimension())
	}
	return generators, append(q.mirrored(x), tropical.Number{}), q.checkEntries(x, "the point")
}

// Project returns a point of q that is nearest to x, as a combination of the generators.
// If x lies in q, that is x itself.
func (q Polyhedron) Project(x tropical.Vector) (Projection, error) {
	generators, point, err := q.liftedWith(x)
	if err != nil {
		return Projection{}, err
	}
	below, weights := project(generators, point)
	p := Projection{Set: q, Point: slices.Clone(x), Inside: below.Equal(point), Distance: posInf}
	h := below[len(x)]
	if h.IsFinite() {
		_, count := q.Vertices.Size()
		weights = q.mirrored(weights.Scale(h.Inv()))
		p.VertexWeights, p.RayWeights = weights[:count:count], weights[count:]
		p.Nearest, p.Distance = q.mirrored(below[:len(x)].Scale(h.Inv())), distance(point, below)
	}
	return p, nil
}

// distance returns Hilbert's projective distance between two vectors that have finite entries.
func distance(x, y tropical.Vector) tropical.Number { return weight(x, y).Otimes(weight(y, x)).Inv() }

// Contains reports whether x lies in q. [Polyhedron.Project] also gives the combination.
func (q Polyhedron) Contains(x tropical.Vector) (bool, error) {
	p, err := q.Project(x)
	return p.Inside, err
}

// Includes reports whether every point of inner lies in q. Coordinates are matched by their places.
func (q Polyhedron) Includes(inner Polyhedron) (bool, error) {
	own, err := q.lifted()
	if err != nil {
		return false, err
	}
	others, err := inner.lifted()
	switch {
	case err != nil:
		return false, err
	case q.MinPlus != inner.MinPlus:
		return false, errors.New("one polyhedron is in max-plus and the other in min-plus")
	case q.dimension() != inner.dimension():
		return false, source.Shapef("the polyhedra have %d and %d coordinates", q.dimension(), inner.dimension())
	}
	return !slices.ContainsFunc(others, func(g tropical.Vector) bool { return !spans(own, g) }), nil
}

// Verify returns nil if the weights give Nearest, and none of them can rise without passing
// the point; that proves Inside and Distance. Otherwise it returns the reason.
func (p Projection) Verify() error { return source.NotProved(p.verify()) }

func (p Projection) verify() error {
	generators, point, err := p.Set.liftedWith(p.Point)
	if err != nil {
		return err
	}
	n := len(p.Point)
	if p.Nearest == nil {
		reaches := func(g tropical.Vector) bool { return g[n].IsFinite() && weight(g, point).IsFinite() }
		if p.Inside || p.Distance != posInf || slices.ContainsFunc(generators, reaches) {
			return errors.New("the nearest point is missing")
		}
		return nil
	}
	weights := p.Set.mirrored(slices.Concat(p.VertexWeights, p.RayWeights))
	if len(weights) != len(generators) {
		return fmt.Errorf("there are %d weights for %d generators", len(weights), len(generators))
	}
	nearest := append(p.Set.mirrored(p.Nearest), tropical.Number{})
	sum, err := matrixOf(generators, n+1).Transpose().Apply(weights)
	if err != nil || !sum.Equal(nearest) {
		return errors.New("the weights do not give the nearest point")
	}
	shift := weight(nearest, point)
	for k, g := range generators {
		if !shift.IsFinite() || shift.Otimes(weights[k]) != weight(g, point) {
			return fmt.Errorf("weight %d is not the greatest that the point allows", k+1)
		}
	}
	if p.Inside != nearest.Equal(point) || p.Distance != distance(point, nearest) {
		return fmt.Errorf("the distance is %v", distance(point, nearest))
	}
	return nil
}

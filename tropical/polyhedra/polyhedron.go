package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// The limits of this package.
const (
	// MaxGenerators is the most generators that a polyhedron may have, on the way or at the end.
	MaxGenerators = 10_000
	// MaxDimension is the most coordinates that a generator may have.
	MaxDimension = 1000
)

var negInf, posInf = tropical.NegInf, tropical.PosInf

var (
	errNoProblem    = errors.New("the problem is empty: make one with tropical.Parse or NewProblem")
	errNoPolyhedron = errors.New("there is no polyhedron: make one with polyhedra.Generators or polyhedra.Hull")
)

// Polyhedron is a tropical polyhedron, given by its least set of generators.
// The rows of both matrices are labelled with the names of the coordinates.
type Polyhedron struct {
	// Vertices has an extreme point in each column. It has no column if the set is empty.
	// The only vertex of a cone is the point whose entries are all −∞.
	Vertices tropical.Matrix `json:"vertices"`
	// Rays has an extreme ray in each column, shifted so that its first finite entry is 0.
	Rays tropical.Matrix `json:"rays"`
	// MinPlus says that ⊕ is the minimum, and that +∞ takes the place of −∞.
	MinPlus bool `json:"min_plus,omitzero"`
	// Problem is the problem whose rows define the set. It is nil for a set made from points.
	// Problems are in max-plus, so in min-plus its rows are those that −x satisfies.
	Problem *tropical.Problem `json:"problem,omitzero"`
}

// IsEmpty reports whether q has no point.
func (q Polyhedron) IsEmpty() bool {
	_, count := q.Vertices.Size()
	return count == 0
}

// IsCone reports whether the only vertex of q is the tropical origin.
func (q Polyhedron) IsCone() bool {
	_, count := q.Vertices.Size()
	return count == 1 && !slices.ContainsFunc(q.Vertices.Column(0), tropical.Number.IsFinite)
}

// Names returns the names of the coordinates.
func (q Polyhedron) Names() []string {
	names, _ := q.Vertices.Labels()
	return namesOr(names, q.dimension())
}

// String lists the generators.
func (q Polyhedron) String() string {
	return fmt.Sprintf("vertices %v, rays %v", columns(q.Vertices), columns(q.Rays))
}

func (q Polyhedron) dimension() int {
	n, _ := q.Vertices.Size()
	return n
}

// namesOr returns names or, if there are none, x1, x2, ….
func namesOr(names []string, n int) []string {
	for j := len(names); j < n; j++ {
		names = append(names, fmt.Sprint("x", j+1))
	}
	return names
}

func columns(m Points) []tropical.Vector {
	_, count := m.Size()
	list := make([]tropical.Vector, count)
	for k := range list {
		list[k] = m.Column(k)
	}
	return list
}

// matrixOf returns the matrix with the given rows, each cut to the given width.
func matrixOf(rows []tropical.Vector, width int) tropical.Matrix {
	var b tropical.MatrixBuilder
	for _, row := range rows {
		for j, a := range row[:width] {
			b.Add(j, a)
		}
		b.EndRow()
	}
	m, _ := b.Matrix(width) // every row is closed, and none is wider
	return m
}

// mirrored returns a copy of v, negated if q is in min-plus. All the work is done in max-plus,
// and this carries a vector there or back.
func (q Polyhedron) mirrored(v tropical.Vector) tropical.Vector {
	v = slices.Clone(v)
	if q.MinPlus {
		for j, a := range v {
			v[j] = a.Inv()
		}
	}
	return v
}

// top returns the infinity that no coordinate may be, and the one that stands for an absent term.
func (q Polyhedron) top() (top, absent tropical.Number) {
	if q.MinPlus {
		return negInf, posInf
	}
	return posInf, negInf
}

// lifted returns the generators in max-plus with one more entry h: the vertices with 0, and then the rays with −∞.
func (q Polyhedron) lifted() ([]tropical.Vector, error) {
	n, _ := q.Rays.Size()
	switch {
	case q.dimension() == 0:
		return nil, errNoPolyhedron
	case n != q.dimension():
		return nil, source.Shapef("the vertices have %d coordinates, but the rays have %d", q.dimension(), n)
	}
	var list []tropical.Vector
	for _, v := range columns(q.Vertices) {
		list = append(list, append(q.mirrored(v), tropical.Number{}))
	}
	for _, r := range columns(q.Rays) {
		list = append(list, append(q.mirrored(r), negInf))
	}
	for _, g := range list {
		if slices.Contains(g, posInf) || !slices.ContainsFunc(g, tropical.Number.IsFinite) {
			return nil, fmt.Errorf("%v cannot be a generator", q.mirrored(g[:n]))
		}
	}
	return list, nil
}

// with returns q with the given generators, which are in the form of lifted, and checks it.
func (q Polyhedron) with(ctx context.Context, names []string, generators []tropical.Vector) (Polyhedron, error) {
	n := len(names)
	var vertices, rays []tropical.Vector
	for _, g := range generators {
		if g[n].IsFinite() {
			vertices = append(vertices, q.mirrored(g.Scale(g[n].Inv())))
		} else {
			rays = append(rays, q.mirrored(g.Scale(g[slices.IndexFunc(g, tropical.Number.IsFinite)].Inv())))
		}
	}
	if vertices == nil {
		rays = nil
	}
	asColumns := func(list []tropical.Vector) tropical.Matrix {
		slices.SortFunc(list, compareVectors)
		m, _ := matrixOf(list, n).Transpose().WithLabels(names, nil) // there is a name for each row
		return m
	}
	q.Vertices, q.Rays = asColumns(vertices), asColumns(rays)
	err := q.verify(ctx)
	if err != nil {
		return Polyhedron{}, failedOwnCheck(ctx, err)
	}
	return q, nil
}

func compareVectors(u, v tropical.Vector) int { return slices.CompareFunc(u, v, tropical.Number.Cmp) }

// failedOwnCheck is the error of a check that refused a result of this package, unless it was only interrupted.
func failedOwnCheck(ctx context.Context, reason error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", reason)
}

// dot returns a⊗x, for vectors of one length.
func dot(a, x tropical.Vector) tropical.Number {
	sum := negInf
	for j := range a {
		sum = sum.Oplus(a[j].Otimes(x[j]))
	}
	return sum
}

// combination returns a⊗u ⊕ b⊗v, for vectors of one length.
func combination(a tropical.Number, u tropical.Vector, b tropical.Number, v tropical.Vector) tropical.Vector {
	sum := u.Scale(a)
	for j := range sum {
		sum[j] = sum[j].Oplus(b.Otimes(v[j]))
	}
	return sum
}

func filled(n int, a tropical.Number) tropical.Vector { return slices.Repeat(tropical.Vector{a}, n) }

func checkDimension(n int) error {
	switch {
	case n == 0:
		return source.Shapef("a polyhedron needs at least one coordinate")
	case n > MaxDimension:
		return source.TooLargef("there are %d coordinates, but generators are listed for at most %d", n, MaxDimension)
	}
	return nil
}

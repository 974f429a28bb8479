package eigen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/wide"
)

// Form is the Frobenius normal form of a matrix. Every edge between two classes leads to the later one.
// So with its rows and columns in their order, the matrix is block lower triangular.
type Form struct {
	Input
	Classes []Class `json:"classes"`
}

// Class is a strongly connected component.
type Class struct {
	// Vertices is in ascending order.
	Vertices []int `json:"vertices"`
	// Mean is the greatest mean of a cycle in the class, or −∞ if it has none.
	Mean tropical.Number `json:"mean"`
	// Spectral says that the class leads to none with a greater mean. The means of these classes are the eigenvalues.
	Spectral bool `json:"spectral"`
}

// NormalForm returns the classes of a matrix. It is irreducible if there is only one.
func NormalForm(ctx context.Context, matrix Matrix) (Form, error) {
	in, a, err := inputOf(matrix)
	if err != nil {
		return Form{}, err
	}
	n, _ := a.Size()
	waits := digraph.New(n, 0) // G(A), turned round
	for i := range n {
		for j := range a.Terms(i) {
			waits.Add(int32(j), wide.Int{})
		}
		waits.EndVertex()
	}
	f, component, means := Form{Input: in}, waits.Components(), make(tropical.Vector, n)
	upstream := make([][]bool, n)
	var place func(v int) error // adds the class of v, after those that lead to it
	place = func(v int) error {
		upstream[component[v]] = waits.Reached(int32(v))
		c := Class{Spectral: true}
		for u, leads := range upstream[component[v]] {
			if component[u] == component[v] {
				c.Vertices = append(c.Vertices, u)
			} else if leads && upstream[component[u]] == nil {
				err = cmp.Or(err, place(u))
			}
		}
		block, _ := a.Submatrix(c.Vertices, c.Vertices) // they are rows of a
		s, failure := block.Spectrum(ctx)
		for k, earlier := range f.Classes {
			if u := earlier.Vertices[0]; upstream[component[v]][u] && means[component[u]].Less(s.Mean) {
				f.Classes[k].Spectral = false
			}
		}
		means[component[v]], c.Mean = s.Mean, in.number(s.Mean)
		f.Classes = append(f.Classes, c)
		return cmp.Or(err, failure)
	}
	for v := range n {
		if upstream[component[v]] == nil {
			if err := place(v); err != nil {
				return Form{}, err
			}
		}
	}
	return checked(ctx, f)
}

// Order returns the vertices class by class. Give it twice to Submatrix to get the matrix in its normal form.
func (f Form) Order() (order []int) {
	for _, c := range f.Classes {
		order = append(order, c.Vertices...)
	}
	return order
}

// Verify returns nil if every field is right, and otherwise the reason why not.
// It finds the paths by a Kleene star, and not by a search of the graph.
func (f Form) Verify() error { return f.verify(f.check) }

func (f Form) check(a tropical.Matrix) error {
	n, _ := a.Size()
	sorted := slices.Compact(slices.Sorted(slices.Values(f.Order())))
	if len(f.Order()) != n || len(sorted) != n || sorted[0] != 0 || sorted[n-1] != n-1 ||
		slices.ContainsFunc(f.Classes, func(c Class) bool { return len(c.Vertices) == 0 }) {
		return errors.New("each vertex must be in exactly one class, and no class may be empty")
	}
	var edges tropical.MatrixBuilder
	for i := range n {
		for j := range a.Terms(i) {
			edges.Add(j, tropical.Number{})
		}
		edges.EndRow()
	}
	paths, err := edges.Matrix(n)
	if err == nil {
		paths, err = paths.Star()
	}
	if err != nil {
		return err
	}
	leads := func(from, to int) bool { return paths.At(to, from) != negInf }
	for k, c := range f.Classes {
		first, spectral := c.Vertices[0], true
		if slices.ContainsFunc(c.Vertices, func(v int) bool { return !leads(first, v) || !leads(v, first) }) {
			return fmt.Errorf("class %d is not strongly connected", k+1)
		}
		for l, other := range f.Classes {
			if l < k && leads(first, other.Vertices[0]) {
				return fmt.Errorf("class %d leads to the earlier class %d", k+1, l+1)
			}
			spectral = spectral && (!leads(first, other.Vertices[0]) || !f.number(c.Mean).Less(f.number(other.Mean)))
		}
		block, _ := a.Submatrix(c.Vertices, c.Vertices) // they are rows of a
		if err := f.verifyMean(block, c.Mean); err != nil {
			return fmt.Errorf("in class %d, %w", k+1, err)
		}
		if spectral != c.Spectral {
			return fmt.Errorf("whether class %d is spectral is given wrongly", k+1)
		}
	}
	return nil
}

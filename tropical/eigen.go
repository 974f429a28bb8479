package tropical

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Eigenbasis holds all eigenvalues of a matrix, and eigenvectors that generate all others.
type Eigenbasis struct {
	Matrix Matrix
	// Values[k] is the eigenvalue of Vectors[k]; the greatest comes first. An
	// irreducible matrix has only one, and −∞ is one if a column is all −∞.
	Values Vector
	// Vectors has one eigenvector for each component of an eigenvalue's critical
	// graph, scaled to be 0 at that component's lowest vertex.
	Vectors []Vector
}

// Eigenbasis returns the solutions of A⊗v = λ⊗v for a square matrix without +∞.
// Every eigenvector of λ is a max-plus combination of those listed for it.
func (m Matrix) Eigenbasis(ctx context.Context) (Eigenbasis, error) {
	return m.eigenbasis(ctx, m.rows)
}

// Eigenvalue returns the greatest eigenvalue of a square matrix without +∞, which is its maximum cycle mean.
// It is −∞ if there is no cycle. [Matrix.Spectrum] also gives the cycle, and [Matrix.Eigenbasis] all eigenvalues.
func (m Matrix) Eigenvalue(ctx context.Context) (Number, error) {
	s, err := m.Spectrum(ctx)
	if err != nil {
		return Number{}, err
	}
	return s.Mean, s.Verify()
}

// Eigenvector returns an eigenvector for the greatest eigenvalue: the first that [Matrix.Eigenbasis] lists.
func (m Matrix) Eigenvector(ctx context.Context) (Vector, error) {
	e, err := m.eigenbasis(ctx, 1)
	if err != nil {
		return nil, err
	}
	if len(e.Vectors) == 0 {
		return nil, source.Shapef("a matrix without entries has no eigenvector")
	}
	return e.Vectors[0], e.Verify()
}

// Trace returns the greatest entry on the diagonal of a square matrix.
func (m Matrix) Trace() (Number, error) {
	if err := m.checkSquare("the trace"); err != nil {
		return Number{}, err
	}
	trace := NegInf
	for i := range m.rows {
		trace = trace.Oplus(m.At(i, i))
	}
	return trace, nil
}

// eigenbasis finds the first vectors of the basis, up to a limit.
func (m Matrix) eigenbasis(ctx context.Context, limit int) (Eigenbasis, error) {
	g, err := m.graph("an eigenvector")
	if err != nil {
		return Eigenbasis{}, err
	}
	// A cycle gives an eigenvector if it reaches, in G(A), no cycle of a greater mean.
	g.Graph = g.Reverse()
	policy, err := digraph.Howard(ctx, g.Graph, nil)
	if err != nil {
		return Eigenbasis{}, err
	}
	roots := eigenRoots(g, policy)
	roots = roots[:min(len(roots), limit)]
	if err := checkFull(m.rows, len(roots)*numberWords); err != nil {
		return Eigenbasis{}, source.TooLargef("%d eigenvectors of %d entries are too many to hold; Spectrum gives "+
			"the cycle times alone", len(roots), m.rows)
	}
	e, task := Eigenbasis{Matrix: m}, progress.Start("Finding eigenvector", len(roots))
	defer task.Finish()
	for _, root := range roots {
		if err := ctx.Err(); err != nil {
			return Eigenbasis{}, err
		}
		value, vector := NegInf, filled(m.rows, NegInf)
		vector[root] = Number{}
		if class := policy.Class[root]; class != digraph.None {
			value = g.number(policy.Means[class].Sum, policy.Means[class].Count)
			vector, _, err = leastAbove(ctx, m.Scale(value.Inv()), vector)
			if err != nil {
				return Eigenbasis{}, err
			}
		}
		e.Values, e.Vectors = append(e.Values, value), append(e.Vectors, vector)
		task.Advance()
	}
	return e, nil
}

// numberWords is the memory of a Number, in entries of a matrix.
const numberWords = 4

// eigenRoots returns the lowest vertex of each critical component, by falling mean, and then the vertices that no
// edge leaves.
func eigenRoots(g rowGraph, p digraph.Policy) []int32 {
	critical := g.critical(p)
	component, seen := critical.Components(), make([]bool, g.Len())
	var roots, ends []int32
	for v := range g.Len() {
		if len(g.Successors(v)) == 0 {
			ends = append(ends, v)
		} else if len(critical.Successors(v)) > 0 && !seen[component[v]] {
			seen[component[v]], roots = true, append(roots, v)
		}
	}
	slices.SortStableFunc(roots, func(u, v int32) int { return cmp.Compare(p.Class[u], p.Class[v]) })
	return append(roots, ends...)
}

// Verify returns nil if each vector is an eigenvector for its value, and
// otherwise the reason why not. It does not check that none is missing.
func (e Eigenbasis) Verify() error { return source.NotProved(e.verify()) }

func (e Eigenbasis) verify() error {
	if len(e.Values) != len(e.Vectors) {
		return fmt.Errorf("there are %d eigenvalues for %d eigenvectors", len(e.Values), len(e.Vectors))
	}
	for k, v := range e.Vectors {
		image, err := e.Matrix.Apply(v)
		switch {
		case err != nil:
			return fmt.Errorf("eigenvector %d: %w", k+1, err)
		case slices.Contains(v, PosInf) || !slices.ContainsFunc(v, Number.IsFinite):
			return fmt.Errorf("eigenvector %d must have a finite entry, and no +inf", k+1)
		case !image.Equal(v.Scale(e.Values[k])):
			return fmt.Errorf("vector %d is not an eigenvector for %v: A⊗v differs from λ⊗v", k+1, e.Values[k])
		}
	}
	return nil
}

package tropical

import (
	"context"
	"fmt"
	"iter"
)

// MinPlus is a matrix in min-plus algebra, where ⊕ is the minimum, and +∞ stands for an absent entry
// and absorbs. Its methods have the names of those of [Matrix], with least in place of greatest:
//
//	distances, err := a.MinPlus().Star()
//
// It is immutable, and its zero value has no rows and no columns. Indices count from 0.
type MinPlus struct {
	// Negation carries min-plus to max-plus, so each method is that of Matrix on the negated entries.
	negative Matrix
}

// MinPlus returns the min-plus matrix with the same entries. To read −∞ as "no edge", see [Matrix.MinPlusGraph].
func (m Matrix) MinPlus() (MinPlus, error) { return fromNegative(m.Dual()) }

// MinPlusGraph returns the min-plus matrix of the same weighted graph: each −∞ becomes +∞,
// so that it still stands for no edge. A sparse matrix stays sparse.
func (m Matrix) MinPlusGraph() MinPlus {
	var b MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			b.Add(j, a.Inv())
		}
		b.EndRow()
	}
	negative := b.finish(m.cols)
	negative.rowLabels, negative.colLabels = m.rowLabels, m.colLabels
	return MinPlus{negative}
}

func fromNegative(negative Matrix, err error) (MinPlus, error) { return MinPlus{negative}, err }

// Matrix returns the max-plus matrix with the same entries, which is stored in full.
func (m MinPlus) Matrix() (Matrix, error) { return m.negative.Dual() }

// Dual returns the max-plus matrix of the negated entries. Anything that is true of it is true of m
// with the signs changed; its rank, for instance, is that of m.
func (m MinPlus) Dual() Matrix { return m.negative }

// Size returns the number of rows and of columns.
func (m MinPlus) Size() (rows, cols int) { return m.negative.Size() }

// Labels returns the names of the rows and of the columns. Either is nil if it was not set.
func (m MinPlus) Labels() (rows, cols []string) { return m.negative.Labels() }

// At returns the entry in row i and column j.
func (m MinPlus) At(i, j int) Number { return m.negative.At(i, j).Inv() }

// Row returns row i in full.
func (m MinPlus) Row(i int) Vector { return negated(m.negative.Row(i)) }

// Column returns column j in full.
func (m MinPlus) Column(j int) Vector { return negated(m.negative.Column(j)) }

// Vector returns the entries of a matrix of one row or one column.
func (m MinPlus) Vector() (Vector, error) {
	v, err := m.negative.Vector()
	return negatedOrNil(v), err
}

// Terms yields the column and the value of each entry of row i that is not +∞, from left to right.
func (m MinPlus) Terms(i int) iter.Seq2[int, Number] {
	return func(yield func(int, Number) bool) {
		m.negative.Terms(i)(func(j int, a Number) bool { return yield(j, a.Inv()) })
	}
}

// Equal reports whether m and o have the same size and entries.
func (m MinPlus) Equal(o MinPlus) bool { return m.negative.Equal(o.negative) }

// Transpose returns m with its rows as columns.
func (m MinPlus) Transpose() MinPlus { return MinPlus{m.negative.Transpose()} }

// Submatrix returns the given rows and columns, as [Matrix.Submatrix] does.
func (m MinPlus) Submatrix(rows, cols []int) (MinPlus, error) {
	return fromNegative(m.negative.Submatrix(rows, cols))
}

// Oplus returns the smaller entry at each place.
func (m MinPlus) Oplus(o MinPlus) (MinPlus, error) { return fromNegative(m.negative.Oplus(o.negative)) }

// Otimes returns the product, whose entry (i, j) is the least m(i, k) + o(k, j).
func (m MinPlus) Otimes(o MinPlus) (MinPlus, error) {
	return fromNegative(m.negative.Otimes(o.negative))
}

// Scale adds a to every entry.
func (m MinPlus) Scale(a Number) MinPlus { return MinPlus{m.negative.Scale(a.Inv())} }

// Apply returns the vector whose entry i is the least m(i, j) + x(j).
func (m MinPlus) Apply(x Vector) (Vector, error) {
	y, err := m.negative.Apply(negated(x))
	return negated(y), err
}

// Pow returns the weights of the lightest walks of exactly k edges.
func (m MinPlus) Pow(k int) (MinPlus, error) { return fromNegative(m.negative.Pow(k)) }

// Star returns the closure: the weights of the lightest paths, and −∞ where a negative cycle is on the way.
func (m MinPlus) Star() (MinPlus, error) { return fromNegative(m.negative.Star()) }

// Plus is [MinPlus.Star] for the walks of at least one edge.
func (m MinPlus) Plus() (MinPlus, error) { return fromNegative(m.negative.Plus()) }

// Trace returns the least entry on the diagonal of a square matrix.
func (m MinPlus) Trace() (Number, error) {
	trace, err := m.negative.Trace()
	return trace.Inv(), err
}

// Eigenvalue returns the least eigenvalue of a square matrix without −∞, which is its minimum cycle mean.
func (m MinPlus) Eigenvalue(ctx context.Context) (Number, error) {
	if err := m.checkNoBottom(); err != nil {
		return Number{}, err
	}
	value, err := m.negative.Eigenvalue(ctx)
	return value.Inv(), err
}

// Eigenvector returns an eigenvector for the least eigenvalue.
func (m MinPlus) Eigenvector(ctx context.Context) (Vector, error) {
	if err := m.checkNoBottom(); err != nil {
		return nil, err
	}
	v, err := m.negative.Eigenvector(ctx)
	return negatedOrNil(v), err
}

// LeftResidual returns m\b, the least X with m ⊗ X ≥ b.
func (m MinPlus) LeftResidual(b MinPlus) (MinPlus, error) {
	return fromNegative(LeftResidual(m.negative, b.negative))
}

// RightResidual returns m/a, the least X with X ⊗ a ≥ m.
func (m MinPlus) RightResidual(a MinPlus) (MinPlus, error) {
	return fromNegative(RightResidual(m.negative, a.negative))
}

// String returns the entries as a table, as [Matrix.String] does.
func (m MinPlus) String() string {
	full, err := m.Matrix()
	if err != nil {
		return "a " + m.negative.shape() + " matrix"
	}
	return full.String()
}

// MarshalJSON writes the entries, as [Matrix.MarshalJSON] does.
func (m MinPlus) MarshalJSON() ([]byte, error) {
	full, err := m.Matrix()
	if err != nil {
		return nil, err
	}
	return full.MarshalJSON()
}

// UnmarshalJSON reads the entries, as [Matrix.UnmarshalJSON] does.
func (m *MinPlus) UnmarshalJSON(data []byte) error {
	var full Matrix
	err := full.UnmarshalJSON(data)
	if err != nil || string(data) == "null" {
		return err
	}
	*m, err = full.MinPlus()
	return err
}

// checkNoBottom refuses a matrix that holds −∞.
func (m MinPlus) checkNoBottom() error {
	i, j, found := m.negative.findPosInf()
	if found {
		return fmt.Errorf("the min-plus matrix has -inf in row %d, column %d; here an entry must be a number or +inf. "+
			"If -inf stands for no edge, use MinPlusGraph in place of MinPlus", i+1, j+1)
	}
	return nil
}

// MinPlusSpectrum is the [Spectrum] of a min-plus matrix.
type MinPlusSpectrum struct {
	Matrix MinPlus `json:"matrix"`
	// Mean is the minimum cycle mean, which is the least eigenvalue. It is +∞ if there is no cycle.
	Mean Number `json:"mean"`
	// Cycle lists the vertices of a cycle of that mean, from 0 and in the order of travel.
	Cycle []int `json:"cycle,omitzero"`
	// Critical has the entries that lie on a cycle of that mean, and +∞ elsewhere.
	Critical MinPlus `json:"critical"`
	// CycleTime[i] is the least mean of a cycle from which i can be reached, or +∞ if there is none.
	CycleTime Vector `json:"cycle_time"`
	// Bias is as in a Spectrum. For an irreducible matrix it is an eigenvector.
	Bias Vector `json:"bias"`
}

// Spectrum returns the minimum cycle mean of a square matrix without −∞, with its cycles.
func (m MinPlus) Spectrum(ctx context.Context) (MinPlusSpectrum, error) {
	err := m.checkNoBottom()
	if err != nil {
		return MinPlusSpectrum{}, err
	}
	s, err := m.negative.Spectrum(ctx)
	if err != nil {
		return MinPlusSpectrum{}, err
	}
	return MinPlusSpectrum{Matrix: m, Mean: s.Mean.Inv(), Cycle: s.Cycle.Vertices, Critical: MinPlus{s.Critical},
		CycleTime: negated(s.CycleTime), Bias: negated(s.Bias)}, nil
}

// Verify checks what [Spectrum.Verify] does.
func (s MinPlusSpectrum) Verify() error {
	cycle := Cycle{Matrix: s.Matrix.negative, Vertices: s.Cycle, Weight: s.Mean.Pow(Int(-len(s.Cycle)))}
	return ofNegative(Spectrum{Matrix: s.Matrix.negative, Mean: s.Mean.Inv(), Cycle: cycle,
		Critical: s.Critical.negative, CycleTime: negated(s.CycleTime), Bias: negated(s.Bias)}.Verify())
}

// ofNegative explains the signs in the reason why a min-plus result is refused. Nil stays nil.
func ofNegative(reason error) error {
	if reason == nil {
		return nil
	}
	return fmt.Errorf("with every sign changed, %w", reason)
}

// MinPlusDeterminant is the [Determinant] of a min-plus matrix. All its indices count from 0.
type MinPlusDeterminant struct {
	Matrix MinPlus `json:"matrix"`
	// Value is the least sum of entries that takes one from each row and one from each column.
	Value Number `json:"value"`
	// Permutation gives each row its column in such a sum, and Other does so in a second one. Either may be nil.
	Permutation []int `json:"permutation,omitzero"`
	Other       []int `json:"other,omitzero"`
	// RowPotential[i] + ColumnPotential[j] is at most the entry (i, j), and the potentials add up to a finite Value.
	RowPotential    Vector `json:"row_potential,omitzero"`
	ColumnPotential Vector `json:"column_potential,omitzero"`
	// Blocked proves a Value of +∞: it lists k rows whose finite entries lie in fewer than k columns.
	Blocked []int `json:"blocked,omitzero"`
}

// Determinant returns the checked determinant of a square matrix without −∞: the cost of the cheapest assignment.
func (m MinPlus) Determinant(ctx context.Context) (MinPlusDeterminant, error) {
	err := m.checkNoBottom()
	if err != nil {
		return MinPlusDeterminant{}, err
	}
	d, err := m.negative.Determinant(ctx)
	if err != nil {
		return MinPlusDeterminant{}, err
	}
	return MinPlusDeterminant{Matrix: m, Value: d.Value.Inv(), Permutation: d.Permutation, Other: d.Other,
		RowPotential: negatedOrNil(d.RowPotential), ColumnPotential: negatedOrNil(d.ColumnPotential),
		Blocked: d.Blocked}, nil
}

func negatedOrNil(v Vector) Vector {
	if v == nil {
		return nil
	}
	return negated(v)
}

// Nonsingular reports whether the determinant is finite and only one permutation reaches it.
func (d MinPlusDeterminant) Nonsingular() bool { return d.Value != PosInf && d.Other == nil }

// Verify checks what [Determinant.Verify] does.
func (d MinPlusDeterminant) Verify() error {
	return ofNegative(Determinant{Matrix: d.Matrix.negative, Value: d.Value.Inv(), Permutation: d.Permutation,
		Other: d.Other, RowPotential: negatedOrNil(d.RowPotential), ColumnPotential: negatedOrNil(d.ColumnPotential),
		Blocked: d.Blocked}.Verify())
}

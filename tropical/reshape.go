package tropical

import (
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Transpose returns m with its rows as columns.
func (m Matrix) Transpose() Matrix {
	t := Matrix{rows: m.cols, cols: m.rows, entries: m.entries, rowLabels: m.colLabels, colLabels: m.rowLabels}
	next := make([]int, m.cols+1) // the place of each column's next entry
	if m.dense() {
		for j := range next {
			next[j] = j * m.rows
		}
	} else {
		for _, j := range m.col {
			next[j+1]++
		}
		for j := range m.cols {
			next[j+1] += next[j]
		}
		t.start, t.col = slices.Clone(next), make([]int32, len(m.col))
	}
	t.scaled, t.exact = slices.Clone(m.scaled), slices.Clone(m.exact)
	for i := range m.rows {
		from, to := m.span(i)
		for k := from; k < to; k++ {
			j := m.column(from, k)
			if m.exact != nil {
				t.exact[next[j]] = m.exact[k]
			} else {
				t.scaled[next[j]] = m.scaled[k]
			}
			if !m.dense() {
				t.col[next[j]] = int32(i)
			}
			next[j]++
		}
	}
	return t
}

// Submatrix returns the given rows and columns of m, in the order given and
// with their labels. An index counts from 0 and may come more than once, and nil
// stands for all.
func (m Matrix) Submatrix(rows, cols []int) (Matrix, error) {
	picked, err := m.pickRows(rows, "row", m.shape())
	if err != nil || cols == nil {
		return picked, err
	}
	t, err := picked.Transpose().pickRows(cols, "column", m.shape())
	return t.Transpose(), err
}

func (m Matrix) pickRows(rows []int, noun, shape string) (Matrix, error) {
	if rows == nil {
		return m, nil
	}
	var b MatrixBuilder
	var labels []string
	for _, i := range rows {
		if i < 0 || i >= m.rows {
			return Matrix{}, source.Shapef("%s index %d is outside a %s matrix (indices count from 0)", noun, i, shape)
		}
		b.addRow(Number{}, m, i)
		b.EndRow()
		if m.rowLabels != nil {
			labels = append(labels, m.rowLabels[i])
		}
	}
	return b.finish(m.cols).WithLabels(labels, m.colLabels)
}

// Pow returns the product of k copies of m, and the identity for k = 0. Its
// entries are the weights of the heaviest walks of exactly k edges.
func (m Matrix) Pow(k int) (Matrix, error) {
	if err := m.checkSquare("a power"); err != nil {
		return Matrix{}, err
	}
	switch {
	case k < 0:
		return Matrix{}, fmt.Errorf("cannot raise a matrix to the power %d: most have no inverse; see LeftResidual", k)
	case k == 0:
		return Identity(m.rows).WithLabels(m.rowLabels, m.colLabels)
	case k == 1:
		return m, nil
	}
	half, err := m.Pow(k / 2)
	if err != nil {
		return Matrix{}, err
	}
	square, err := half.Otimes(half)
	if err != nil || k%2 == 0 {
		return square, err
	}
	return square.Otimes(m)
}

// Plus returns m ⊕ m² ⊕ …, which is m ⊗ [Matrix.Star]: the weights of the heaviest
// walks of at least one edge, and +∞ where a positive cycle is on the way.
func (m Matrix) Plus() (Matrix, error) {
	star, err := m.Star()
	if err != nil {
		return Matrix{}, err
	}
	return m.Otimes(star)
}

func (m Matrix) checkSquare(what string) error {
	if m.rows != m.cols {
		return source.Shapef("%s needs a square matrix, but this one is %s", what, m.shape())
	}
	return nil
}

// checkNoTop refuses a matrix that holds +∞.
func (m Matrix) checkNoTop(name string) error {
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			if a == PosInf {
				return fmt.Errorf("%s has +inf in row %d, column %d; here an entry must be a number or -inf", name, i+1,
					j+1)
			}
		}
	}
	return nil
}

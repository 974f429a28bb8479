package tropical

import (
	"fmt"
	"iter"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Matrix is an immutable matrix of numbers, with optional labels for its rows
// and columns. One that is mostly −∞ takes memory only for its other entries.
// The zero value has no rows and no columns. Indices count from 0, and one that
// is out of range panics, as it does for a slice.
type Matrix struct {
	rows, cols int
	// A dense matrix has no start, and holds its entries row by row. A sparse
	// one holds row i at start[i]:start[i+1], in the order of the columns in col.
	start []int
	col   []int32
	entries
	rowLabels, colLabels []string
}

// NewMatrix returns the matrix with the given rows, such as a [][]int, a
// [][]float64, a [][]any or a []Vector. Entries are converted as by [NumberOf].
func NewMatrix[Row ~[]T, T any](rows []Row) (Matrix, error) {
	var b MatrixBuilder
	cols := 0
	for i, row := range rows {
		cols = len(rows[0])
		if len(row) != cols {
			return Matrix{}, source.Shapef("row %d has %d entries, but row 1 has %d", i+1, len(row), cols)
		}
		for j, value := range row {
			a, err := NumberOf(value)
			if err != nil {
				return Matrix{}, fmt.Errorf("row %d, column %d: %w", i+1, j+1, err)
			}
			b.Add(j, a)
		}
		b.EndRow()
	}
	return b.Matrix(cols)
}

// Identity returns the n×n matrix with 0 on its diagonal and −∞ elsewhere.
func Identity(n int) Matrix { return Diagonal(make(Vector, max(n, 0))) }

// Diagonal returns the square matrix with v on its diagonal and −∞ elsewhere.
// For the min-plus one, which has +∞ elsewhere, follow it with [Matrix.MinPlusGraph].
func Diagonal(v Vector) Matrix {
	var b MatrixBuilder
	for i, a := range v {
		b.Add(i, a)
		b.EndRow()
	}
	return b.finish(len(v))
}

// Fill returns a matrix in which every entry is the value.
func Fill(rows, columns int, value Number) (Matrix, error) {
	switch {
	case rows < 0 || columns < 0:
		return Matrix{}, source.Shapef("a matrix cannot be %d×%d", rows, columns)
	case max(rows, columns) > source.MaxDimension:
		return Matrix{}, source.TooLargef("a %d×%d matrix passes the limit of %d rows or columns", rows, columns,
			source.MaxDimension)
	case value.isNegInf():
		return Matrix{rows: rows, cols: columns, start: make([]int, rows+1)}, nil
	}
	e, words := entriesOf(Vector{value}), 1
	if e.exact != nil {
		words = numberWords
	}
	if checkFull(rows, columns*words) != nil {
		return Matrix{}, source.TooLargef("a %d×%d matrix of %v is too large to hold", rows, columns, value)
	}
	if e.exact != nil {
		e.exact = slices.Repeat(e.exact, rows*columns)
	} else {
		e.scaled = slices.Repeat(e.scaled, rows*columns)
	}
	return Matrix{rows: rows, cols: columns, entries: e}, nil
}

// Size returns the number of rows and of columns.
func (m Matrix) Size() (rows, cols int) { return m.rows, m.cols }

func (m Matrix) shape() string { return fmt.Sprintf("%d×%d", m.rows, m.cols) }

func (m *Matrix) dense() bool { return m.start == nil }

// span returns the places of row i among the entries.
func (m *Matrix) span(i int) (from, to int) {
	if i < 0 || i >= m.rows {
		panic(fmt.Sprintf("tropical: row index %d is outside a %s matrix (indices count from 0)", i, m.shape()))
	}
	if m.dense() {
		return i * m.cols, (i + 1) * m.cols
	}
	return m.start[i], m.start[i+1]
}

// column returns the column of the entry at place k, in a row that begins at from.
func (m *Matrix) column(from, k int) int {
	if m.dense() {
		return k - from
	}
	return int(m.col[k])
}

// At returns the entry in row i and column j, both counted from 0.
func (m Matrix) At(i, j int) Number {
	from, to := m.span(i)
	if j < 0 || j >= m.cols {
		panic(fmt.Sprintf("tropical: column index %d is outside a %s matrix (indices count from 0)", j, m.shape()))
	}
	if m.dense() {
		return m.at(from + j)
	}
	if k, found := slices.BinarySearch(m.col[from:to], int32(j)); found {
		return m.at(from + k)
	}
	return NegInf
}

// Terms yields the column and the value of each entry of row i that is not −∞, from left to right.
// Both count from 0.
func (m Matrix) Terms(i int) iter.Seq2[int, Number] {
	return func(yield func(int, Number) bool) {
		from, to := m.span(i)
		for k := from; k < to; k++ {
			if a := m.at(k); !a.isNegInf() && !yield(m.column(from, k), a) {
				return
			}
		}
	}
}

// Row returns row i, counted from 0, in full.
func (m Matrix) Row(i int) Vector {
	row := filled(m.cols, NegInf)
	for j, a := range m.Terms(i) {
		row[j] = a
	}
	return row
}

// Column returns column j, counted from 0, in full.
func (m Matrix) Column(j int) Vector {
	column := make(Vector, m.rows)
	for i := range column {
		column[i] = m.At(i, j)
	}
	return column
}

// Equal reports whether m and o have the same size and entries. Labels do not count.
func (m Matrix) Equal(o Matrix) bool {
	if m.rows != o.rows || m.cols != o.cols {
		return false
	}
	for i := range m.rows {
		count := 0
		for j, a := range m.Terms(i) {
			count++
			if o.At(i, j) != a {
				return false
			}
		}
		for range o.Terms(i) {
			count--
		}
		if count != 0 {
			return false
		}
	}
	return true
}

// Labels returns the names of the rows and of the columns. Either is nil if it was not set.
func (m Matrix) Labels() (rows, cols []string) {
	return slices.Clone(m.rowLabels), slices.Clone(m.colLabels)
}

// WithLabels returns m with names for its rows and columns. Either may be nil.
func (m Matrix) WithLabels(rows, cols []string) (Matrix, error) {
	if rows != nil && len(rows) != m.rows {
		return Matrix{}, source.Shapef("%d row labels for a %s matrix", len(rows), m.shape())
	}
	if cols != nil && len(cols) != m.cols {
		return Matrix{}, source.Shapef("%d column labels for a %s matrix", len(cols), m.shape())
	}
	m.rowLabels, m.colLabels = slices.Clone(rows), slices.Clone(cols)
	return m, nil
}

package tropical

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// MatrixBuilder builds a matrix row by row from the entries that are not −∞,
// in time and memory proportional to their number. Its zero value is ready to use.
type MatrixBuilder struct {
	ends    []int
	col     []int32
	entries entries
	row     []term // the row being built
	width   int    // one more than the highest column seen
	err     error
}

type term struct {
	col   int32
	value Number
}

// Add puts a in column j, counted from 0, of the current row. Columns may come in
// any order; if one comes twice, the larger value stays.
func (b *MatrixBuilder) Add(j int, a Number) {
	if j < 0 || j >= math.MaxInt32 {
		b.err = cmp.Or(b.err, fmt.Errorf("row %d: %d is not a column index", len(b.ends)+1, j))
		return
	}
	b.width = max(b.width, j+1)
	if !a.isNegInf() {
		b.row = append(b.row, term{int32(j), a})
	}
}

// EndRow closes the current row and starts the next.
func (b *MatrixBuilder) EndRow() {
	for k := 1; k < len(b.row); k++ {
		if b.row[k].col < b.row[k-1].col {
			slices.SortFunc(b.row, func(s, t term) int { return cmp.Compare(s.col, t.col) })
			break
		}
	}
	for k, t := range b.row {
		if k+1 < len(b.row) && b.row[k+1].col == t.col {
			b.row[k+1].value = t.value.Oplus(b.row[k+1].value)
			continue
		}
		b.col = append(b.col, t.col)
		b.entries.add(t.value)
	}
	b.ends, b.row = append(b.ends, len(b.col)), b.row[:0]
}

// Matrix returns the rows as a matrix of cols columns, and empties the builder.
func (b *MatrixBuilder) Matrix(cols int) (Matrix, error) {
	switch {
	case b.err != nil:
		return Matrix{}, b.err
	case len(b.row) > 0:
		return Matrix{}, fmt.Errorf("row %d was not closed with EndRow", len(b.ends)+1)
	case cols < b.width || cols >= math.MaxInt32:
		return Matrix{}, source.Shapef("cannot make a matrix of %d columns from rows that reach column %d", cols,
			b.width)
	}
	return b.finish(cols), nil
}

// denseShare is such that a matrix is stored in full when at least 1/denseShare of its entries are not −∞.
const denseShare = 4

// finish is Matrix for callers that cannot have made a mistake.
func (b *MatrixBuilder) finish(cols int) Matrix {
	m := Matrix{rows: len(b.ends), cols: cols, start: append([]int{0}, b.ends...), col: b.col, entries: b.entries}
	*b = MatrixBuilder{}
	if m.len()*denseShare >= m.rows*m.cols {
		return m.inFull()
	}
	return m
}

// inFull returns m with dense storage.
func (m Matrix) inFull() Matrix {
	if m.dense() {
		return m
	}
	if m.exact != nil {
		m.exact = spread(&m, m.exact, NegInf)
	} else {
		m.scaled = spread(&m, m.scaled, math.Inf(-1))
	}
	m.start, m.col = nil, nil
	return m
}

// spread lays the values of a sparse m out row by row, with blank between them.
func spread[T any](m *Matrix, values []T, blank T) []T {
	if len(values) == m.rows*m.cols {
		return values
	}
	out := slices.Repeat([]T{blank}, m.rows*m.cols)
	for i := range m.rows {
		for k := m.start[i]; k < m.start[i+1]; k++ {
			out[i*m.cols+int(m.col[k])] = values[k]
		}
	}
	return out
}

// addRow adds c ⊗ (row i of m) to the current row.
func (b *MatrixBuilder) addRow(c Number, m Matrix, i int) {
	for j, a := range m.Terms(i) {
		b.Add(j, c.Otimes(a))
	}
}

// beside returns m with v as one more column.
func (m Matrix) beside(v Vector) Matrix {
	if last := entriesOf(v); m.dense() && align(&m.entries, &last) {
		scaled := make([]float64, 0, m.rows*(m.cols+1))
		for i := range m.rows {
			scaled = append(append(scaled, m.scaled[i*m.cols:(i+1)*m.cols]...), last.scaled[i])
		}
		return Matrix{rows: m.rows, cols: m.cols + 1,
			entries: entries{scaled: scaled, den: m.den, largest: max(m.largest, last.largest)}}
	}
	var b MatrixBuilder
	for i := range m.rows {
		b.addRow(Number{}, m, i)
		b.Add(m.cols, v[i])
		b.EndRow()
	}
	return b.finish(m.cols + 1)
}

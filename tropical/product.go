package tropical

import (
	"math"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/vec"
)

// Oplus returns m ⊕ o, the larger entry at each place, with the labels of m.
func (m Matrix) Oplus(o Matrix) (Matrix, error) {
	if m.rows != o.rows || m.cols != o.cols {
		return Matrix{}, source.Shapef("cannot take ⊕ of a %s and a %s matrix: the sizes must be the same",
			m.shape(), o.shape())
	}
	var b MatrixBuilder
	for i := range m.rows {
		b.addRow(Number{}, m, i)
		b.addRow(Number{}, o, i)
		b.EndRow()
	}
	return b.finish(m.cols).WithLabels(m.rowLabels, m.colLabels)
}

// Scale returns a ⊗ m: a is added to every entry.
func (m Matrix) Scale(a Number) Matrix {
	var b MatrixBuilder
	for i := range m.rows {
		b.addRow(a, m, i)
		b.EndRow()
	}
	out := b.finish(m.cols)
	out.rowLabels, out.colLabels = m.rowLabels, m.colLabels
	return out
}

// Otimes returns the product m ⊗ o, whose entry (i, j) is the largest
// m(i, k) + o(k, j). It has the row labels of m and the column labels of o.
func (m Matrix) Otimes(o Matrix) (Matrix, error) {
	if m.cols != o.rows {
		advice := ""
		if o.rows == 1 && o.cols == m.cols {
			advice = "; a column is written with semicolons, as in [1; 0]"
		}
		return Matrix{}, source.Shapef("cannot multiply a %s by a %s matrix: %d columns meet %d rows%s",
			m.shape(), o.shape(), m.cols, o.rows, advice)
	}
	if m.dense() && o.dense() && align(&m.entries, &o.entries) && m.largest+o.largest < scaledLimit {
		product := scaledEntries(vec.Product(m.scaled, o.scaled, m.rows, m.cols, o.cols), m.den)
		return Matrix{rows: m.rows, cols: o.cols, entries: product}.WithLabels(m.rowLabels, o.colLabels)
	}
	var b MatrixBuilder
	sum, touched := filled(o.cols, NegInf), []int(nil)
	for i := range m.rows {
		for k, a := range m.Terms(i) {
			for j, c := range o.Terms(k) {
				if sum[j].isNegInf() {
					touched = append(touched, j)
				}
				sum[j] = sum[j].Oplus(a.Otimes(c))
			}
		}
		for _, j := range touched {
			b.Add(j, sum[j])
			sum[j] = NegInf
		}
		touched = touched[:0]
		b.EndRow()
	}
	return b.finish(o.cols).WithLabels(m.rowLabels, o.colLabels)
}

// Apply returns the vector m ⊗ x.
func (m Matrix) Apply(x Vector) (Vector, error) {
	if len(x) != m.cols {
		return nil, source.Shapef("cannot multiply a %s matrix by a vector of %d entries", m.shape(), len(x))
	}
	return m.apply(x), nil
}

func (m Matrix) apply(x Vector) Vector {
	y := filled(m.rows, NegInf)
	e := entriesOf(x)
	if m.dense() && align(&m.entries, &e) {
		for i := range y {
			y[i] = unscale(vec.MaxSum(m.scaled[i*m.cols:(i+1)*m.cols], e.scaled), m.den)
		}
		return y
	}
	if m.dense() {
		return m.applyFiltered(x)
	}
	for i := range y {
		for j, a := range m.Terms(i) {
			y[i] = y[i].Oplus(a.Otimes(x[j]))
		}
	}
	return y
}

// applyFiltered is apply for a full matrix of long numbers. It adds exactly only the terms that may be the largest.
func (m Matrix) applyFiltered(x Vector) Vector {
	y, row, point := filled(m.rows, NegInf), make([]float64, m.cols), make([]float64, m.cols)
	(&entries{exact: x}).approximate(0, point)
	pointLow, pointHigh := vec.Extent(point)
	buffer := make([]int32, m.cols)
	for i := range y {
		m.approximate(i*m.cols, row)
		low, high := vec.Extent(row)
		floor := -math.MaxFloat64
		if size := max(high, -low) + max(pointHigh, -pointLow); !math.IsInf(size, 1) {
			floor = max(floor, vec.MaxSum(row, point)-4*(size*relativeError+2*absoluteError))
		}
		for _, j := range vec.Collect(row, point, floor, buffer) {
			y[i] = y[i].Oplus(m.at(i*m.cols + int(j)).Otimes(x[j]))
		}
	}
	return y
}

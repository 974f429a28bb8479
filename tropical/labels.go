package tropical

import "tropicalnb/tropical/internal/source"

// Vector returns the entries of a matrix that has one row or one column, as one
// that was read from a file may.
func (m Matrix) Vector() (Vector, error) {
	switch {
	case m.rows == 1:
		return m.Row(0), nil
	case m.cols == 1:
		return m.Column(0), nil
	case m.rows == 0 || m.cols == 0:
		return Vector{}, nil
	}
	return nil, source.Shapef("a vector is one row or one column, but this matrix is %s", m.shape())
}

// System splits a matrix whose rows hold 2n numbers, as TPLib writes them, into
// the two sides of the system left⊗x ≥ right⊗x: the A and C of a [Spec].
func (m Matrix) System() (left, right Matrix, err error) {
	if m.cols%2 != 0 {
		return Matrix{}, Matrix{}, source.Shapef("each row of a system holds 2n numbers, but these hold %d", m.cols)
	}
	n := m.cols / 2
	var sides [2]MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			sides[j/n].Add(j%n, a)
		}
		sides[0].EndRow()
		sides[1].EndRow()
	}
	return sides[0].finish(n), sides[1].finish(n), nil
}

package tropical

import "slices"

// An Editor changes single entries of a matrix, in constant time after the first. Use it as you would append:
//
//	var e tropical.Editor
//	for i := range n {
//		a = e.Set(a, i, i, tropical.Int(i))
//	}
//
// Set copies a matrix that it has not made itself, so the original stays as it was. The matrix that it
// returned last is changed in place by the next call. To keep that one as it is, go on with a new Editor.
// The zero value is ready to use.
type Editor struct{ made entries }

// editLimit is the number of entries up to which a sparse matrix is stored in full to be changed.
// A larger one stays sparse, and each change copies its finite entries.
const editLimit = 1 << 24

// Set returns m with a in row i and column j, both counted from 0.
func (e *Editor) Set(m Matrix, i, j int, a Number) Matrix {
	if m.At(i, j) == a {
		return m
	}
	if !m.dense() && m.rows*m.cols > editLimit {
		return m.rebuiltWith(i, j, a)
	}
	if !m.dense() || !m.shares(&e.made) {
		m.scaled, m.exact = slices.Clone(m.scaled), slices.Clone(m.exact)
		m = m.inFull()
	}
	m.set(i*m.cols+j, a)
	e.made = m.entries
	return m
}

// SetMinPlus is [Editor.Set] for a min-plus matrix.
func (e *Editor) SetMinPlus(m MinPlus, i, j int, a Number) MinPlus {
	return MinPlus{e.Set(m.negative, i, j, a.Inv())}
}

func (m Matrix) rebuiltWith(row, column int, value Number) Matrix {
	var b MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			if i != row || j != column {
				b.Add(j, a)
			}
		}
		if i == row {
			b.Add(column, value)
		}
		b.EndRow()
	}
	out := b.finish(m.cols)
	out.rowLabels, out.colLabels = m.rowLabels, m.colLabels
	return out
}

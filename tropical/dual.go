package tropical

import (
	"fmt"

	"tropicalnb/tropical/internal/source"
)

// Dual returns m with every entry negated. This exchanges max with min and −∞
// with +∞, so it turns a min-plus matrix into a max-plus one and back. The result
// is stored in full, and one of more than 400 million entries is an error.
func (m Matrix) Dual() (Matrix, error) {
	if err := checkFull(m.rows, m.cols); err != nil {
		return Matrix{}, fmt.Errorf("cannot take the min-plus dual: %w", err)
	}
	m = m.inFull()
	if m.exact != nil {
		m.exact = negated(m.exact)
		return m, nil
	}
	scaled := make([]float64, len(m.scaled))
	for k, f := range m.scaled {
		scaled[k] = 0 - f // not −f, which would make −0
	}
	m.scaled = scaled
	return m, nil
}

// checkFull refuses a size whose entries would not fit in a few gigabytes.
func checkFull(rows, cols int) error {
	const most = 4e8
	if float64(rows)*float64(cols) > most {
		return source.TooLargef("a %d×%d matrix held in full passes the limit of %d entries", rows, cols, int64(most))
	}
	return nil
}

func negated(v Vector) Vector {
	out := make(Vector, len(v))
	for i, a := range v {
		out[i] = a.Inv()
	}
	return out
}

// dualOf returns the dual of a result.
func dualOf(m Matrix, err error) (Matrix, error) {
	if err != nil {
		return Matrix{}, err
	}
	return m.Dual()
}

// dually carries a max-plus operation over to min-plus.
func dually(operation func(Matrix, Matrix) (Matrix, error), m, o Matrix) (Matrix, error) {
	m, err := m.Dual()
	if err != nil {
		return Matrix{}, err
	}
	o, err = o.Dual()
	if err != nil {
		return Matrix{}, err
	}
	return dualOf(operation(m, o))
}

// Min returns the min-plus sum: the smaller entry at each place.
//
// Deprecated: Use [Matrix.MinPlus] and [MinPlus.Oplus].
func (m Matrix) Min(o Matrix) (Matrix, error) { return dually(Matrix.Oplus, m, o) }

// MinOtimes returns the min-plus product, whose entry (i, j) is the least
// m(i, k) + o(k, j). Here +∞ absorbs: −∞ + +∞ is +∞.
//
// Deprecated: Use [Matrix.MinPlus] and [MinPlus.Otimes].
func (m Matrix) MinOtimes(o Matrix) (Matrix, error) { return dually(Matrix.Otimes, m, o) }

// MinStar returns the min-plus star: the lengths of the shortest paths, where +∞
// stands for no edge, and −∞ where a negative cycle is on the way.
//
// Deprecated: Use [Matrix.MinPlus] and [MinPlus.Star].
func (m Matrix) MinStar() (Matrix, error) {
	dual, err := m.Dual()
	if err != nil {
		return Matrix{}, err
	}
	return dualOf(dual.Star())
}

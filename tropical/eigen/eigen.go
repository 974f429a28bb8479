// Package eigen runs the classical methods for the eigenvalue of a matrix step by step, in exact arithmetic.
//
//	eigen.Power(A)        // x(k+1) = A⊗x(k), until it repeats
//	eigen.Karp(A)         // Karp's table
//	eigen.Howard(A)       // policy iteration
//	eigen.NormalForm(A)   // the strongly connected components of a reducible matrix
//
// They are written to be studied, and take up to 300 rows. To get an answer, call [tropical.Matrix.Spectrum].
//
// As in G(A), the entry in row i and column j is an edge from j to i. Vertices count from 0. Each function takes
// a [tropical.MinPlus] too; then read least for greatest, and +∞ for −∞.
package eigen

import (
	"context"
	"errors"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

const maxRows = 300

var negInf = tropical.NegInf

// Matrix is a [tropical.Matrix] or a [tropical.MinPlus].
type Matrix interface {
	Size() (rows, cols int)
	At(i, j int) tropical.Number
}

// Input is the matrix that a result is about. In min-plus, its absent entries are +∞.
type Input struct {
	Matrix  tropical.Matrix `json:"matrix"`
	MinPlus bool            `json:"min_plus,omitzero"`
}

// inputOf returns a matrix as an Input, and in max-plus.
func inputOf(matrix Matrix) (in Input, a tropical.Matrix, err error) {
	switch m := matrix.(type) {
	case tropical.Matrix:
		in.Matrix = m
	case tropical.MinPlus:
		if err = checkSize(m); err == nil {
			in.Matrix, err = m.Matrix()
		}
		in.MinPlus = true
	default:
		err = errors.New("an eigenvalue needs a tropical.Matrix or a tropical.MinPlus")
	}
	if err == nil {
		a, err = in.maxPlus()
	}
	return in, a, err
}

func checkSize(m Matrix) error {
	switch n, columns := m.Size(); {
	case n != columns || n == 0:
		return source.Shapef("an eigenvalue needs a square matrix with at least one row, but this one is %d×%d",
			n, columns)
	case n > maxRows:
		return source.TooLargef("a method that keeps its steps takes up to %d rows, not %d; use Spectrum", maxRows, n)
	}
	return nil
}

// maxPlus returns the matrix, negated if it is in min-plus. All the methods work on that.
func (in Input) maxPlus() (tropical.Matrix, error) {
	if err := checkSize(in.Matrix); err != nil {
		return tropical.Matrix{}, err
	}
	n, _ := in.Matrix.Size()
	rows := make([]tropical.Vector, n)
	for i := range rows {
		rows[i] = in.vector(in.Matrix.Row(i))
		for j, entry := range rows[i] {
			if entry == tropical.PosInf {
				return tropical.Matrix{}, fmt.Errorf("the entry in row %d, column %d is %v, but must be finite or %v",
					i+1, j+1, in.number(entry), in.number(negInf))
			}
		}
	}
	return tropical.NewMatrix(rows)
}

// number carries a number to max-plus, or back.
func (in Input) number(a tropical.Number) tropical.Number {
	if in.MinPlus {
		return a.Inv()
	}
	return a
}

// vector is number for each entry of a copy of v.
func (in Input) vector(v tropical.Vector) tropical.Vector {
	out := make(tropical.Vector, len(v))
	for k, a := range v {
		out[k] = in.number(a)
	}
	return out
}

// verify runs a check on the matrix in max-plus, and marks its error.
func (in Input) verify(check func(a tropical.Matrix) error) error {
	a, err := in.maxPlus()
	if err == nil {
		err = check(a)
	}
	return source.NotProved(err)
}

// verifyProducts checks that each vector after the first is A times the one before.
func (in Input) verifyProducts(a tropical.Matrix, xs []tropical.Vector) error {
	n, _ := a.Size()
	for k, x := range xs {
		if len(x) != n {
			return fmt.Errorf("x(%d) needs %d entries", k, n)
		}
		for i := 0; i < n && k > 0; i++ {
			best := negInf
			for j, entry := range a.Terms(i) {
				best = best.Oplus(entry.Otimes(in.number(xs[k-1][j])))
			}
			if best != in.number(x[i]) {
				return fmt.Errorf("entry %d of x(%d) is %v, not %v", i+1, k, in.number(best), x[i])
			}
		}
	}
	return nil
}

// verifyMean checks the greatest cycle mean of a against a proved spectrum.
func (in Input) verifyMean(a tropical.Matrix, value tropical.Number) error {
	s, err := a.Spectrum(context.Background())
	if err == nil {
		err = s.Verify()
	}
	if err == nil && in.number(s.Mean) != value {
		err = fmt.Errorf("the eigenvalue is %v, not %v", in.number(s.Mean), value)
	}
	return err
}

// checked returns a result that has passed its own check.
func checked[T interface{ Verify() error }](ctx context.Context, result T) (none T, _ error) {
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	if err := result.Verify(); err != nil {
		return none, fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", err)
	}
	return result, nil
}

func times(a tropical.Number, k int) tropical.Number { return a.Pow(tropical.Int(k)) }

// over returns the ordinary quotient of a by a positive k.
func over(a tropical.Number, k int) tropical.Number {
	quotient, _ := a.Quo(tropical.Int(k)) // k is finite, and not 0
	return quotient
}

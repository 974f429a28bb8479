package tropical

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/assign"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// Determinant is the tropical determinant of a square matrix, with its proof. There are no
// signs in max-plus algebra, so it is also called the permanent. All its indices count from 0.
type Determinant struct {
	Matrix Matrix `json:"matrix"`
	// Value is the greatest sum of entries that takes one from each row and one from each column.
	Value Number `json:"value"`
	// Permutation gives each row its column in such a sum. It is nil if Value is −∞.
	Permutation []int `json:"permutation,omitzero"`
	// Other is a second permutation that reaches a finite Value. It is nil if there is none.
	Other []int `json:"other,omitzero"`
	// RowPotential[i] + ColumnPotential[j] is at least the entry (i, j), and the potentials
	// add up to a finite Value. So no permutation has a greater sum.
	RowPotential    Vector `json:"row_potential,omitzero"`
	ColumnPotential Vector `json:"column_potential,omitzero"`
	// Blocked proves a Value of −∞: it lists k rows whose finite entries lie in fewer than k columns.
	Blocked []int `json:"blocked,omitzero"`
}

// Determinant returns the determinant of a square matrix without +∞, which it has checked with
// [Determinant.Verify]. It solves an assignment problem by the Hungarian method, in O(n³) steps at most.
func (m Matrix) Determinant(ctx context.Context) (Determinant, error) {
	err := m.checkDeterminant()
	if err != nil {
		return Determinant{}, err
	}
	den, err := commonDenominator(&m.entries)
	if err != nil {
		return Determinant{}, err
	}
	best, err := assign.Best(ctx, m.side(den))
	if err != nil {
		return Determinant{}, err
	}
	d := Determinant{Matrix: m, Value: NegInf, Blocked: best.Blocked}
	if best.Blocked == nil {
		d.Value, d.Permutation = Number{}, best.Column
		d.RowPotential, d.ColumnPotential = quotients(best.U, den), quotients(best.V, den)
		for i, j := range d.Permutation {
			d.Value = d.Value.Otimes(m.At(i, j))
		}
		d.Other = d.secondPermutation()
	}
	err = d.Verify()
	if err != nil {
		return Determinant{}, failedOwnCheck(err)
	}
	return d, nil
}

// Nonsingular reports whether the determinant is finite and only one permutation reaches it.
func (d Determinant) Nonsingular() bool { return d.Value != NegInf && d.Other == nil }

func (m Matrix) checkDeterminant() error {
	_, _, hasPosInf := m.findPosInf()
	if hasPosInf {
		return cmp.Or(m.checkSquare("a determinant"), m.checkNoTop("the matrix"))
	}
	return m.checkSquare("a determinant")
}

func quotients(numerators []wide.Int, den *big.Int) Vector {
	v := make(Vector, len(numerators))
	for k, n := range numerators {
		v[k] = quotient(n, den)
	}
	return v
}

// secondPermutation returns another best permutation, or nil. A best one uses only entries that
// equal the sum of their potentials, so it differs from the first along cycles of such entries.
func (d Determinant) secondPermutation() []int {
	n := d.Matrix.rows
	rowOf := make([]int32, n)
	for i, j := range d.Permutation {
		rowOf[j] = int32(i)
	}
	tightColumns, exchanges := d.tightColumns(), digraph.New(n, 0)
	for i := range n {
		for _, j := range tightColumns(i) {
			if int(j) != d.Permutation[i] {
				exchanges.Add(rowOf[j], wide.Int{})
			}
		}
		exchanges.EndVertex()
	}
	cycle := exchanges.AnyCycle()
	if cycle == nil {
		return nil
	}
	other := slices.Clone(d.Permutation)
	for k, i := range cycle {
		other[i] = d.Permutation[cycle[(k+1)%len(cycle)]]
	}
	return other
}

// tightColumns returns a function that lists the entries of a row which equal the sum of their potentials.
func (d Determinant) tightColumns() func(i int) []int32 {
	m, u, minusV := d.Matrix, entriesOf(d.RowPotential), entriesOf(negated(d.ColumnPotential))
	buffer := make([]int32, m.cols)
	if m.dense() && align(&m.entries, &u, &minusV) {
		return func(i int) []int32 {
			return vec.Collect(m.scaled[i*m.cols:][:m.cols], minusV.scaled, u.scaled[i], buffer)
		}
	}
	return func(i int) []int32 {
		columns := buffer[:0]
		for j, a := range m.Terms(i) {
			if a == d.RowPotential[i].Otimes(d.ColumnPotential[j]) {
				columns = append(columns, int32(j))
			}
		}
		return columns
	}
}

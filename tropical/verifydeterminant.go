package tropical

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Verify returns nil if the potentials, or the blocked rows, prove the value, and Other is given
// exactly when a second permutation reaches it. Otherwise it says why not. It uses none of the solver's code.
func (d Determinant) Verify() error { return source.NotProved(d.verify()) }

func (d Determinant) verify() error {
	err := d.Matrix.checkDeterminant()
	if err != nil {
		return err
	}
	if d.Value == NegInf {
		return d.verifyBlocked()
	}
	n := d.Matrix.rows
	if len(d.RowPotential) != n || len(d.ColumnPotential) != n || len(d.Blocked) > 0 {
		return fmt.Errorf("a finite determinant needs %d potentials of each kind and no blocked rows", n)
	}
	total := Number{}
	for _, a := range slices.Concat(d.RowPotential, d.ColumnPotential) {
		total = total.Otimes(a)
	}
	if total != d.Value || !total.IsFinite() {
		return fmt.Errorf("the potentials add up to %v, which does not prove the determinant %v", total, d.Value)
	}
	tight, err := d.verifyPotentials()
	err = cmp.Or(err, d.verifySum("the permutation", d.Permutation))
	switch {
	case err != nil:
		return err
	case d.Other == nil:
		return d.verifyUnique(tight)
	case slices.Equal(d.Other, d.Permutation):
		return errors.New("the second permutation is the same as the first")
	}
	return d.verifySum("the second permutation", d.Other)
}

func (d Determinant) verifyBlocked() error {
	if d.Permutation != nil || d.Other != nil {
		return errors.New("a determinant of -inf has no permutation")
	}
	err := checkDistinct("the blocked rows", d.Blocked, d.Matrix.rows)
	if err != nil {
		return err
	}
	columns := map[int]bool{}
	for _, i := range d.Blocked {
		for j := range d.Matrix.Terms(i) {
			columns[j] = true
		}
	}
	if len(columns) >= len(d.Blocked) {
		return fmt.Errorf("the %d blocked rows have finite entries in %d columns, which is not fewer",
			len(d.Blocked), len(columns))
	}
	return nil
}

// checkDistinct refuses a list that repeats an index, or has one that is not from 0 to n − 1.
func checkDistinct(what string, indices []int, n int) error {
	seen := make(map[int]bool, len(indices))
	for _, k := range indices {
		switch {
		case k < 0 || k >= n:
			return fmt.Errorf("the index %d in %s is not from 0 to %d", k, what, n-1)
		case seen[k]:
			return fmt.Errorf("the index %d comes twice in %s", k, what)
		}
		seen[k] = true
	}
	return nil
}

func (d Determinant) verifySum(what string, permutation []int) error {
	if len(permutation) != d.Matrix.rows {
		return fmt.Errorf("%s has %d entries, but the matrix has %d rows", what, len(permutation), d.Matrix.rows)
	}
	err := checkDistinct(what, permutation, d.Matrix.cols)
	if err != nil {
		return err
	}
	sum := Number{}
	for i, j := range permutation {
		sum = sum.Otimes(d.Matrix.At(i, j))
	}
	if sum != d.Value {
		return fmt.Errorf("%s has the sum %v, not %v", what, sum, d.Value)
	}
	return nil
}

// verifyPotentials checks that no entry is above the sum of its potentials, and lists for each row those that equal it.
func (d Determinant) verifyPotentials() (tight [][]int32, err error) {
	m, u, v := d.Matrix, entriesOf(d.RowPotential), entriesOf(d.ColumnPotential)
	scaled := m.dense() && align(&m.entries, &u, &v)
	tight = make([][]int32, m.rows)
	for i := range m.rows {
		from, to := m.span(i)
		for k := from; k < to; k++ {
			j := m.column(from, k)
			if scaled && m.scaled[k] < u.scaled[i]+v.scaled[j] {
				continue
			}
			a, sum := m.at(k), d.RowPotential[i].Otimes(d.ColumnPotential[j])
			if sum.Less(a) {
				return nil, fmt.Errorf("the entry %v in row %d, column %d is above the sum %v of its potentials", a,
					i+1, j+1, sum)
			}
			if a == sum {
				tight[i] = append(tight[i], int32(j))
			}
		}
	}
	return tight, nil
}

// verifyUnique checks that the tight entries allow one permutation only: a column with a
// single tight entry must take it, and removing its row leads to another such column.
func (d Determinant) verifyUnique(tight [][]int32) error {
	count, rowOf := make([]int, len(tight)), make([]int, len(tight))
	for i, columns := range tight {
		rowOf[d.Permutation[i]] = i
		for _, j := range columns {
			count[j]++
		}
	}
	var forced []int
	for j, c := range count {
		if c == 1 {
			forced = append(forced, j)
		}
	}
	for k := 0; k < len(forced); k++ {
		for _, j := range tight[rowOf[forced[k]]] {
			count[j]--
			if count[j] == 1 {
				forced = append(forced, int(j))
			}
		}
	}
	if len(forced) < len(tight) {
		return errors.New("a second permutation reaches the determinant, but none is given")
	}
	return nil
}

package cellmath

import (
	"errors"
	"fmt"

	"tropicalnb/tropical"
)

// A Span is an index that stands for several rows or columns.
type Span struct {
	from, step, to int
	all            bool
}

// All is the index that a cell writes as a lone colon.
var All = Span{all: true}

// Range is the index that a cell writes as from:step:to, or as from:to with the step 1. It includes both ends.
func Range(from, step, to int) Span { return Span{from: from, step: step, to: to} }

// Last is the index that a cell writes as end: the number of rows of an array for the dimension 1,
// of its columns for 2, and of its entries for 0.
func Last(array any, dimension int) int {
	rows, columns := tropical.Must(gridOf(array)).Size()
	return [...]int{rows * columns, rows, columns}[dimension]
}

// A selection is the rows and the columns that some indices stand for. They count from 0.
type selection struct {
	grid
	rows, columns []int
}

// choose reads one index for a vector, or two for any array.
func choose(array any, indices []any) (s selection, err error) {
	if s.grid, err = gridOf(array); err != nil {
		return s, err
	}
	rows, columns := s.Size()
	switch {
	case len(indices) == 2:
		if s.rows, err = s.places(indices[0], rows, "row"); err == nil {
			s.columns, err = s.places(indices[1], columns, "column")
		}
	case len(indices) == 1 && columns == 1:
		s.columns = []int{0}
		s.rows, err = s.places(indices[0], rows, "entry")
	case len(indices) == 1 && rows == 1:
		s.rows = []int{0}
		s.columns, err = s.places(indices[0], columns, "entry")
	default:
		err = shapef("%s takes two indices, the row and the column; a colon stands for all", describe(s.grid))
	}
	return s, err
}

// places returns the places that an index stands for, among a count of rows, columns or entries.
func (s selection) places(index any, count int, noun string) ([]int, error) {
	list, err := listed(index, count)
	if err != nil {
		return nil, fmt.Errorf("the index of the %s: %w", noun, err)
	}
	for k, i := range list {
		if i < 1 || i > count {
			reason := ""
			if i < 1 {
				reason = "; round brackets count from 1"
			}
			return nil, shapef("there is no %s %d in %s%s", noun, i, describe(s.grid), reason)
		}
		list[k]--
	}
	return list, nil
}

// listed returns a new list of the numbers in an index. A range stops at the first number that is not from 1 to count.
func listed(index any, count int) ([]int, error) {
	switch index := index.(type) {
	case int:
		return []int{index}, nil
	case Span:
		if index.all {
			index = Range(1, 1, count)
		}
		if index.step == 0 {
			return nil, errors.New("the step of a range cannot be 0")
		}
		list := []int{}
		for i := index.from; index.step > 0 && i <= index.to || index.step < 0 && i >= index.to; i += index.step {
			if list = append(list, i); i < 1 || i > count {
				break
			}
		}
		return list, nil
	}
	if a, err := tropical.NumberOf(index); err == nil {
		i, err := a.Int()
		return []int{i}, err
	}
	v, err := Vector(index)
	if err != nil {
		return nil, err
	}
	return v.Ints()
}

// Entry returns one entry of an array: A(i, j), or v(i) for a vector or a matrix of one row or column.
func Entry(array any, indices ...any) (tropical.Number, error) {
	s, err := choose(array, indices)
	if err != nil {
		return tropical.Number{}, err
	}
	if len(s.rows) != 1 || len(s.columns) != 1 {
		return tropical.Number{}, shapef("these indices stand for %d entries, not for one", len(s.rows)*len(s.columns))
	}
	return s.At(s.rows[0], s.columns[0]), nil
}

// Entries returns some entries of an array, row by row, as in A(:, 2) or v(2:3).
func Entries(array any, indices ...any) (tropical.Vector, error) {
	s, err := choose(array, indices)
	if err != nil {
		return nil, err
	}
	v := make(tropical.Vector, 0, len(s.rows)*len(s.columns))
	for _, i := range s.rows {
		for _, j := range s.columns {
			v = append(v, s.At(i, j))
		}
	}
	return v, nil
}

// Part returns the entries in some rows and columns of an array, with their labels, as in A(2, :) or A(1:2, [1 3]).
func Part(array, rows, columns any) (tropical.Matrix, error) {
	s, err := choose(array, []any{rows, columns})
	if err != nil {
		return tropical.Matrix{}, err
	}
	if m, ok := array.(tropical.MinPlus); ok { // The whole may be too large to hold in full.
		return Matrix(tropical.Must(m.Submatrix(s.rows, s.columns)))
	}
	m, err := Matrix(array)
	if err != nil {
		return m, err
	}
	return m.Submatrix(s.rows, s.columns)
}

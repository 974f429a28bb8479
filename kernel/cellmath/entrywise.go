package cellmath

import (
	"fmt"

	"tropicalnb/tropical"
)

// pair returns two arrays, or an array and a number, as grids of one size.
func pair(a, b any, verb string) (x, y grid, err error) {
	if x, err = gridOf(a); err != nil {
		return nil, nil, err
	}
	if y, err = gridOf(b); err != nil {
		return nil, nil, err
	}
	rows, columns := x.Size()
	if _, isNumber := x.(uniform); !isNumber {
		if fit, ok := fitted(y, rows, columns); ok {
			return x, fit, nil
		}
	}
	rows, columns = y.Size()
	if _, isNumber := y.(uniform); !isNumber || rows*columns == 1 {
		if fit, ok := fitted(x, rows, columns); ok {
			return fit, y, nil
		}
	}
	return nil, nil, shapef("cannot %s %s and %s: the sizes must be the same", verb, describe(x), describe(y))
}

// Holds reports whether one of the relations ==, <=, >=, < and > holds in every entry of two arrays, or between
// every entry of an array and a number. The relation != is the opposite of ==. A vector compares with a matrix of
// one row or column. Other sizes that differ are an error.
func Holds(a any, relation string, b any) (bool, error) {
	x, y, err := pair(a, b, "compare")
	if err != nil {
		return false, err
	}
	switch relation {
	case "==", "!=":
		return (noGreater(x, y) && noGreater(y, x)) == (relation == "=="), nil
	case "<=":
		return noGreater(x, y), nil
	case ">=":
		return noGreater(y, x), nil
	case "<":
		return everywhere(x, y, tropical.Number.Less), nil
	case ">":
		return everywhere(y, x, tropical.Number.Less), nil
	}
	return false, fmt.Errorf("%q is not a comparison", relation)
}

// noGreater reports whether x ≤ y in every entry. It passes over the absent entries of a sparse matrix.
func noGreater(x, y grid) bool {
	m, ok := x.(tropical.Matrix)
	lesser, isMinPlus := x.(tropical.MinPlus)
	if greater, both := y.(tropical.MinPlus); isMinPlus && both {
		m, y, ok = greater.Dual(), lesser.Dual(), true
	}
	if !ok {
		return everywhere(x, y, func(a, b tropical.Number) bool { return !b.Less(a) })
	}
	rows, _ := m.Size()
	for i := range rows {
		for j, a := range m.Terms(i) {
			if y.At(i, j).Less(a) {
				return false
			}
		}
	}
	return true
}

func everywhere(x, y grid, holds func(a, b tropical.Number) bool) bool {
	rows, columns := x.Size()
	for i := range rows {
		for j := range columns {
			if !holds(x.At(i, j), y.At(i, j)) {
				return false
			}
		}
	}
	return true
}

// Difference returns the ordinary a − b in each entry, for two arrays as [Holds] takes them. It has the labels
// of the first matrix. An infinity minus itself is an error.
func Difference(a, b any) (tropical.Matrix, error) {
	x, y, err := pair(a, b, "subtract")
	if err != nil {
		return tropical.Matrix{}, err
	}
	if m, ok := x.(tropical.Matrix); ok {
		if number, ok := y.(uniform); ok && number.value.IsFinite() {
			return m.Scale(number.value.Inv()), nil // which keeps it sparse
		}
	}
	var builder tropical.MatrixBuilder
	rows, columns := x.Size()
	for i := range rows {
		for j := range columns {
			difference, err := x.At(i, j).Sub(y.At(i, j))
			if err != nil {
				return tropical.Matrix{}, fmt.Errorf("row %d, column %d: %w", i+1, j+1, err)
			}
			builder.Add(j, difference)
		}
		builder.EndRow()
	}
	result, err := builder.Matrix(columns)
	for _, g := range []grid{x, y} {
		if labelled, ok := g.(interface{ Labels() (_, _ []string) }); ok && err == nil {
			return result.WithLabels(labelled.Labels())
		}
	}
	return result, err
}

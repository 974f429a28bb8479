package cellmath

import (
	"slices"

	"tropicalnb/tropical"
)

// An Editor lets a series of assignments to one variable take constant time an entry. As with a
// [tropical.Editor], the array that it gave last is changed in place, so no other variable may hold that array
// meanwhile. With a nil Editor, each assignment makes a copy. The zero value is ready to use.
type Editor struct {
	matrix tropical.Editor
	vector tropical.Vector // that it gave last
}

// SetMatrix returns m with a value in place of some entries, as in A(1, 2) = 7 or A(2, :) = c.
// The value is an array of the size of that part, or one number for all of it.
func SetMatrix(e *Editor, m tropical.Matrix, value any, indices ...any) (tropical.Matrix, error) {
	if e == nil {
		e = new(Editor)
	}
	err := assign(m, value, indices, func(i, j int, a tropical.Number) { m = e.matrix.Set(m, i, j, a) })
	return m, err
}

// SetMinPlus is [SetMatrix] for a min-plus matrix.
func SetMinPlus(e *Editor, m tropical.MinPlus, value any, indices ...any) (tropical.MinPlus, error) {
	if e == nil {
		e = new(Editor)
	}
	err := assign(m, value, indices, func(i, j int, a tropical.Number) { m = e.matrix.SetMinPlus(m, i, j, a) })
	return m, err
}

// SetVector is [SetMatrix] for a vector.
func SetVector(e *Editor, v tropical.Vector, value any, indices ...any) (tropical.Vector, error) {
	if e == nil || len(v) == 0 || len(e.vector) == 0 || &v[0] != &e.vector[0] {
		v = slices.Clone(v)
	}
	if e != nil {
		e.vector = v
	}
	return v, assign(v, value, indices, func(i, _ int, a tropical.Number) { v[i] = a })
}

// assign calls set for each entry of an array that the indices stand for.
func assign(array, value any, indices []any, set func(i, j int, a tropical.Number)) error {
	s, err := choose(array, indices)
	if err != nil {
		return err
	}
	given, err := gridOf(value)
	if err != nil {
		return err
	}
	rows, columns := len(s.rows), len(s.columns)
	source, ok := fitted(given, rows, columns)
	if r, c := given.Size(); !ok && min(r, c) == 1 { // As in MATLAB, a row can be assigned to a column.
		source, ok = fitted(transposed{given}, rows, columns)
	}
	if !ok {
		return shapef("cannot assign %s to a part of size %d×%d", describe(given), rows, columns)
	}
	for k, i := range s.rows {
		for l, j := range s.columns {
			set(i, j, source.At(k, l))
		}
	}
	return nil
}

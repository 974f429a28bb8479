package cellmath

import (
	"fmt"

	"tropicalnb/tropical"
)

// A grid is what Matrix and MinPlus have in common.
type grid interface {
	Size() (rows, columns int)
	At(i, j int) tropical.Number
}

// A column is a vector as a grid.
type column tropical.Vector

func (c column) Size() (rows, columns int)   { return len(c), 1 }
func (c column) At(i, _ int) tropical.Number { return c[i] }

// A uniform is a grid with one number in every place.
type uniform struct {
	rows, columns int
	value         tropical.Number
}

func (u uniform) Size() (rows, columns int)   { return u.rows, u.columns }
func (u uniform) At(_, _ int) tropical.Number { return u.value }

// A transposed is a grid with its rows as columns.
type transposed struct{ of grid }

func (t transposed) Size() (rows, columns int) {
	columns, rows = t.of.Size()
	return rows, columns
}

func (t transposed) At(i, j int) tropical.Number { return t.of.At(j, i) }

// gridOf takes an array or a slice of numbers. Any other value is taken as one number.
func gridOf(value any) (grid, error) {
	switch value := value.(type) {
	case grid:
		return value, nil
	case tropical.Vector:
		return column(value), nil
	}
	if a, err := tropical.NumberOf(value); err == nil {
		return uniform{1, 1, a}, nil
	}
	v, err := Vector(value)
	return column(v), err
}

// Vector returns the entries of a slice of numbers, or of a matrix of one row or column.
func Vector(list any) (tropical.Vector, error) {
	if floats, ok := list.([]float64); ok {
		for _, f := range floats {
			Float(f, "An entry of the slice")
		}
	}
	m, err := Matrix(list)
	if err != nil {
		return nil, err
	}
	return m.Vector()
}

// Matrix returns the entries of an array or of a slice of numbers. A vector becomes a column.
func Matrix(array any) (tropical.Matrix, error) {
	switch array := array.(type) {
	case tropical.Matrix:
		return array, nil
	case tropical.MinPlus:
		return array.Matrix()
	}
	return tropical.Blocks([][]any{{array}})
}

// Scalar returns the one entry of an array. For an array of any other size, the error ends with the advice.
func Scalar(array any, advice string) (tropical.Number, error) {
	g, err := gridOf(array)
	if err != nil {
		return tropical.Number{}, err
	}
	if rows, columns := g.Size(); rows != 1 || columns != 1 {
		return tropical.Number{}, shapef("a number is needed here, but this is %s%s", describe(g), advice)
	}
	return g.At(0, 0), nil
}

// fitted returns a grid in a given size, if it is one number, or a vector of the right length, or has that size.
func fitted(g grid, rows, columns int) (grid, bool) {
	r, c := g.Size()
	switch g := g.(type) {
	case uniform:
		return uniform{rows, columns, g.value}, true
	case column:
		if rows == 1 && columns == r {
			return transposed{g}, true
		}
	}
	return g, r == rows && c == columns
}

func describe(g grid) string {
	rows, columns := g.Size()
	if _, ok := g.(column); ok {
		return fmt.Sprintf("a vector of length %d", rows)
	}
	return fmt.Sprintf("a %d×%d matrix", rows, columns)
}

// A shapeError is an error of the kind tropical.ErrShape, with a message of its own.
type shapeError string

func (e shapeError) Error() string { return string(e) }
func (e shapeError) Unwrap() error { return tropical.ErrShape }

func shapef(format string, args ...any) error { return shapeError(fmt.Sprintf(format, args...)) }

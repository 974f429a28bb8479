package tropical

import (
	"fmt"
	"reflect"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Blocks joins rows of blocks into one matrix, as [A b; c 0] does in a cell. A block is a [Matrix], the entries
// of a [MinPlus], a [Vector] or other slice of numbers, or one number as [NumberOf] takes it. A vector is a
// column, unless only a row fits. Labels are kept where all blocks of a row or column have them, and those that
// must be the same and are not are an error.
func Blocks(rows [][]any) (Matrix, error) {
	bands := make([]band, len(rows))
	width := -1
	for i, row := range rows {
		for j, value := range row {
			if err := bands[i].add(value); err != nil {
				return Matrix{}, fmt.Errorf("row %d, entry %d: %w", i+1, j+1, err)
			}
		}
		if !bands[i].onlyVectors() {
			if bands[i].height == 1 {
				bands[i].layVectorsFlat()
			}
			width = max(width, bands[i].width())
		}
	}
	var whole stack
	for i, b := range bands {
		if b.onlyVectors() && b.width() != width && b.lengthOfVectors() == width {
			b.layVectorsFlat()
		}
		if err := whole.add(b.blocks, i+1); err != nil {
			return Matrix{}, err
		}
	}
	return whole.matrix()
}

// A band is one row of blocks.
type band struct {
	blocks  []Matrix
	vectors []int // the places of those that may be a row or a column; they begin as columns
	height  int   // of the last of the others
}

func (b *band) add(value any) error {
	m, isVector, err := blockOf(value)
	if err != nil || m.rows == 0 && (m.cols == 0 || isVector) {
		return err
	}
	if isVector {
		b.vectors = append(b.vectors, len(b.blocks))
	} else {
		b.height = m.rows
	}
	b.blocks = append(b.blocks, m)
	return nil
}

func blockOf(value any) (m Matrix, isVector bool, err error) {
	switch value := value.(type) {
	case Matrix:
		return value, false, nil
	case MinPlus:
		m, err = value.Matrix()
		return m, false, err
	}
	column := []any{value}
	if list := reflect.ValueOf(value); list.Kind() == reflect.Slice || list.Kind() == reflect.Array {
		column, isVector = make([]any, list.Len()), true
		for i := range column {
			column[i] = list.Index(i).Interface()
		}
	}
	v := make(Vector, len(column))
	for i := 0; i < len(v) && err == nil; i++ {
		v[i], err = NumberOf(column[i])
	}
	return Matrix{rows: len(v), cols: 1, entries: entriesOf(v)}, isVector, err
}

func (b *band) onlyVectors() bool { return len(b.vectors) == len(b.blocks) }

func (b *band) layVectorsFlat() {
	for _, k := range b.vectors {
		b.blocks[k] = b.blocks[k].Transpose()
	}
}

func (b *band) width() (columns int) {
	for _, m := range b.blocks {
		columns += m.cols
	}
	return columns
}

func (b *band) lengthOfVectors() (length int) {
	for _, k := range b.vectors {
		length += b.blocks[k].len()
	}
	return length
}

// A stack is the rows of blocks that have been joined so far.
type stack struct {
	builder              MatrixBuilder
	first, cols          int // the number of the first row of blocks, and its width
	rowLabels, colLabels []string
}

// add puts a row of blocks below the others.
func (s *stack) add(blocks []Matrix, number int) error {
	if len(blocks) == 0 {
		return nil
	}
	var rowLabels, colLabels []string
	cols := 0
	for _, m := range blocks {
		if m.rows != blocks[0].rows {
			return source.Shapef("row %d has a %s block beside a %s block, but they need as many rows", number,
				blocks[0].shape(), m.shape())
		}
		if err := sameLabels(&rowLabels, m.rowLabels, "rows", number); err != nil {
			return err
		}
		cols, colLabels = cols+m.cols, append(colLabels, m.colLabels...)
	}
	if s.first == 0 {
		s.first, s.cols = number, cols
	}
	if cols != s.cols {
		return source.Shapef("row %d is %d wide, but row %d is %d wide", number, cols, s.first, s.cols)
	}
	if len(colLabels) == cols {
		if err := sameLabels(&s.colLabels, colLabels, "columns", number); err != nil {
			return err
		}
	}
	s.rowLabels = append(s.rowLabels, rowLabels...)
	for i := range blocks[0].rows {
		left := 0
		for _, m := range blocks {
			for j, a := range m.Terms(i) {
				s.builder.Add(left+j, a)
			}
			left += m.cols
		}
		s.builder.EndRow()
	}
	return nil
}

// sameLabels takes the labels if none are known yet, and otherwise requires the known ones, or none.
func sameLabels(known *[]string, labels []string, noun string, number int) error {
	if *known == nil {
		*known = labels
	} else if labels != nil && !slices.Equal(*known, labels) {
		return source.Shapef("in row %d, %s labelled %q meet %[2]s labelled %[4]q; they must be the same, in the "+
			"same order", number, noun, *known, labels)
	}
	return nil
}

func (s *stack) matrix() (Matrix, error) {
	m, err := s.builder.Matrix(s.cols)
	if len(s.rowLabels) == m.rows {
		m.rowLabels = s.rowLabels
	}
	m.colLabels = s.colLabels
	return m, err
}

package tropical

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ParseMatrix reads a matrix. It detects the format: a literal of MATLAB,
// Scilab or Julia such as [0 -inf; 2 1]; nested lists, as in Python and JSON; a
// LaTeX array; or a table of numbers between spaces, commas, semicolons or tabs,
// which may have a title, a header and row labels. Entries are read as by
// [ParseNumber]. What could be read in two ways is an error that names the
// [ReadOption] which settles it.
func ParseMatrix(text string, options ...ReadOption) (Matrix, error) {
	return parseWith(text, options, (*input).matrixDocument)
}

// MustMatrix is [ParseMatrix] for var lines; see [Must].
func MustMatrix(text string, options ...ReadOption) Matrix {
	return Must(ParseMatrix(text, options...))
}

// ReadMatrix is [ParseMatrix] for all that r holds, in UTF-8, UTF-16 or Windows-1252.
func ReadMatrix(r io.Reader, options ...ReadOption) (Matrix, error) {
	return readWith(r, options, ParseMatrix)
}

// ReadMatrixFile is [ReadMatrix] for the file at path.
func ReadMatrixFile(path string, options ...ReadOption) (Matrix, error) {
	return readFileWith(path, options, ReadMatrix)
}

// UnmarshalJSON reads a list of rows, or the object that [Matrix.MarshalJSON] writes.
func (m *Matrix) UnmarshalJSON(data []byte) error {
	read, err := ParseMatrix(string(data))
	if err == nil {
		*m = read
	}
	return err
}

// Vector returns the entries of a matrix that has one row or one column, as one
// that was read from a file may.
func (m Matrix) Vector() (Vector, error) {
	switch {
	case m.rows == 1:
		return m.Row(0), nil
	case m.cols == 1:
		return m.Column(0), nil
	case m.rows == 0 || m.cols == 0:
		return Vector{}, nil
	}
	return nil, fmt.Errorf("a vector is one row or one column, but this matrix is %s", m.shape())
}

// System splits a matrix whose rows hold 2n numbers, as TPLib writes them, into
// the two sides of the system left⊗x ≥ right⊗x: the A and C of a [Spec].
func (m Matrix) System() (left, right Matrix, err error) {
	if m.cols%2 != 0 {
		return Matrix{}, Matrix{}, fmt.Errorf("each row of a system holds 2n numbers, but these hold %d", m.cols)
	}
	n := m.cols / 2
	var sides [2]MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			sides[j/n].Add(j%n, a)
		}
		sides[0].EndRow()
		sides[1].EndRow()
	}
	return sides[0].finish(n), sides[1].finish(n), nil
}

// matrixDocument detects the format of a matrix that is the whole input, and reads it.
func (in *input) matrixDocument() Matrix {
	start := *in
	start.SkipFiller()
	switch {
	case start.AtObject(), start.AtAssignedLiteral():
		*in = start
		m := in.matrixFields()
		in.End()
		return m
	case start.AtLiteral():
		return start.collect(start.Rows)
	case fileName.MatchString(in.Text):
		in.Fail(start.Pos, "this is the name of a file, not a matrix; read the file with tropical.ReadMatrixFile")
	}
	m := in.collect(func(emit func([]table.Cell)) table.Shape { return table.Delimited(in.Text, in.Options, emit) })
	if m.rows == 0 {
		in.Fail(0, "there are no numbers here")
	}
	return m
}

// number reads one cell.
func (in *input) number(c table.Cell) Number {
	a, err := ParseNumber(c.Text)
	switch {
	case err == nil:
		return a
	case !table.IsMissing(c.Text):
		in.Fail(c.At, "%v", err)
	case !in.Options.BlankIsNegInf:
		in.Fail(c.At, "%s", table.MissingReason(c.Text))
	}
	return NegInf
}

// collect builds the matrix whose rows scan finds.
func (in *input) collect(scan func(emit func([]table.Cell)) table.Shape) Matrix {
	task := progress.Start("Reading, row", 0)
	defer task.Finish()
	var b MatrixBuilder
	shape := scan(func(row []table.Cell) {
		for j, c := range row {
			b.Add(j, in.number(c))
		}
		b.EndRow()
		task.Advance()
	})
	m := b.finish(shape.Cols)
	m.rowLabels, m.colLabels = shape.RowLabels, shape.ColLabels
	if shape.Transposed {
		return m.Transpose()
	}
	return m
}

// matrix reads the matrix that comes next: a literal, or an object.
func (in *input) matrix() Matrix {
	if in.AtObject() {
		return in.matrixFields()
	}
	return in.literal(false)
}

func (in *input) literal(vector bool) Matrix {
	return in.collect(func(emit func([]table.Cell)) table.Shape { return in.Matrix(vector, emit) })
}

func (in *input) vector(key table.Cell) Vector {
	m := in.literal(true)
	v, err := m.Vector()
	if err != nil {
		in.Fail(key.At, "%s must be a list of numbers, but is a %s matrix", key.Text, m.shape())
	}
	return v
}

var matrixKeys = []string{"values", "rows", "columns", "entries", "row_labels", "column_labels"}

// matrixFields reads a matrix that is given as an object or by assignments.
func (in *input) matrixFields() Matrix {
	at, object := in.Pos, in.AtObject()
	var m *Matrix
	var entries []sparseEntry
	size, labels := map[string]int{}, map[string][]string{}
	in.Fields(func(key table.Cell) {
		switch {
		case key.Text == "row_labels" || key.Text == "column_labels":
			labels[key.Text] = in.Words()
		case object && (key.Text == "rows" || key.Text == "columns"):
			size[key.Text] = in.wholeNumber(in.Word(), 0, source.MaxDimension)
		case object && key.Text == "entries":
			entries = in.sparseEntries()
		case object && key.Text != "values":
			in.unknownKey(key, matrixKeys)
		case m != nil:
			in.Fail(key.At, "%s is a second matrix; give one at a time, or a whole problem to tropical.Parse", key.Text)
		default:
			m = new(in.literal(false))
		}
	})
	if m == nil && len(size) == 2 && entries != nil {
		m = new(in.sparse(entries, size["rows"], size["columns"]))
	} else if m == nil || len(size) > 0 || entries != nil {
		in.Fail(at, `a matrix needs either "values", or "rows", "columns" and "entries"`)
	}
	if len(labels) == 0 {
		return *m
	}
	labelled, err := m.WithLabels(labels["row_labels"], labels["column_labels"])
	if err != nil {
		in.Fail(at, "%v", err)
	}
	return labelled
}

func (in *input) wholeNumber(c table.Cell, low, high int) int {
	n, err := strconv.Atoi(c.Text)
	if err != nil || n < low || n > high {
		in.Fail(c.At, "expected a whole number from %d to the limit of %d, not %s", low, high, source.Quote(c.Text))
	}
	return n
}

type sparseEntry struct {
	row, col, at int // the row and the column count from 1
	value        Number
}

func (in *input) sparseEntries() []sparseEntry {
	entries := []sparseEntry{}
	at := in.Pos
	in.Triples(func(row []table.Cell) {
		if len(row) != 3 {
			in.Fail(at, "each entry is [row, column, value], but entry %d has %d numbers", len(entries)+1, len(row))
		}
		entries = append(entries, sparseEntry{
			in.wholeNumber(row[0], 1, source.MaxDimension), in.wholeNumber(row[1], 1, source.MaxDimension), row[0].At, in.number(row[2]),
		})
	})
	return entries
}

func (in *input) sparse(entries []sparseEntry, rows, cols int) Matrix {
	slices.SortFunc(entries, func(a, b sparseEntry) int { return cmp.Or(a.row-b.row, a.col-b.col, a.at-b.at) })
	var b MatrixBuilder
	for k, e := range entries {
		switch {
		case e.row > rows || e.col > cols:
			in.Fail(e.at, "row %d, column %d is outside a %d×%d matrix; both count from 1", e.row, e.col, rows, cols)
		case k > 0 && e.row == entries[k-1].row && e.col == entries[k-1].col:
			in.Fail(e.at, "row %d, column %d is given twice", e.row, e.col)
		}
		for len(b.ends) < e.row-1 {
			b.EndRow()
		}
		b.Add(e.col-1, e.value)
	}
	for len(b.ends) < rows {
		b.EndRow()
	}
	return b.finish(cols)
}

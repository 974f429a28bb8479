package tropical

import (
	"io"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ParseMatrix reads a matrix. It detects the format: a literal of MATLAB,
// Scilab or Julia such as [0 -inf; 2 1]; nested lists, as in Python and JSON; a
// LaTeX array; or a table of numbers between spaces, commas, semicolons or tabs,
// which may have a title, a header and row labels; what R, pandas, Octave, Sage
// and the like print; Matrix Market; or a graph, in DIMACS or as a list of edges,
// whose edge from u to v is the entry in row v and column u. Entries are read as
// by [ParseNumber]. What could be read in two ways is an error that names the
// [ReadOption] which settles it, or a [Note].
func ParseMatrix(text string, options ...ReadOption) (Matrix, error) {
	return parseWith(source.Input{Raw: text}, options, (*input).matrixDocument)
}

// MustMatrix is like [ParseMatrix], but panics on an error.
func MustMatrix(text string, options ...ReadOption) Matrix {
	return Must(ParseMatrix(text, options...))
}

// ReadMatrix is [ParseMatrix] for all that r holds, which may be encoded and packed as for [Read].
func ReadMatrix(r io.Reader, options ...ReadOption) (Matrix, error) {
	return readWith(r, options, (*input).matrixDocument)
}

// ReadMatrixFile is [ReadMatrix] for the file at path.
func ReadMatrixFile(path string, options ...ReadOption) (Matrix, error) {
	return readFileWith(path, options, ReadMatrix)
}

// UnmarshalJSON reads a list of rows, or the object that [Matrix.MarshalJSON] writes.
func (m *Matrix) UnmarshalJSON(data []byte) error {
	if source.IsNull(data) {
		return nil
	}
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
	return nil, source.Shapef("a vector is one row or one column, but this matrix is %s", m.shape())
}

// System splits a matrix whose rows hold 2n numbers, as TPLib writes them, into
// the two sides of the system left⊗x ≥ right⊗x: the A and C of a [Spec].
func (m Matrix) System() (left, right Matrix, err error) {
	if m.cols%2 != 0 {
		return Matrix{}, Matrix{}, source.Shapef("each row of a system holds 2n numbers, but these hold %d", m.cols)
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
	in.Text = table.Respelled(table.Unprompted(in.Text))
	if l := in.Listing(); l != nil {
		return in.listed(l)
	}
	if rows := table.Printed(in.Text, in.Options); rows != nil {
		return in.collect(rows)
	}
	start := *in
	start.SkipFiller()
	switch {
	case !start.AtObject() && in.SeekArray():
		m := in.literal(false)
		in.EndFormula()
		return m
	case start.AtObject(), start.AtAssignedLiteral():
		*in = start
		m := in.matrixFields()
		in.End()
		return m
	case start.AtLiteral():
		return start.collect(start.Rows)
	case start.AtDOT():
		in.Fail(start.Pos, "DOT is read only as a game; for a graph's matrix, give its edges as rows of from, to, "+
			"weight")
	case fileName().MatchString(in.Text):
		in.Fail(start.Pos, "this is the name of a file, not a matrix; read the file with tropical.ReadMatrixFile")
	}
	return in.delimited()
}

// delimited reads a table without brackets, which may be under Julia's heading.
func (in *input) delimited() Matrix {
	heading, fromJulia := in.Heading()
	m := in.collect(func(emit func([]table.Cell)) table.Shape {
		return table.Delimited(in.Text, in.Options, func(row []table.Cell) {
			for j := 0; fromJulia && j < len(row); j++ {
				row[j] = in.Spell(heading, row[j])
			}
			emit(row)
		})
	})
	if m.rows == 0 {
		in.Fail(0, "there are no numbers here")
	}
	if fromJulia && (m.rows != heading.Rows || m.cols != heading.Cols) {
		in.Note(0, "the heading gives another size than the %s that was read; check that the text is whole", m.shape())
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
		source.FailWith(in.Text, c.At, err)
	case !in.Options.BlankIsNegInf:
		in.RefuseMissing(c)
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
		in.FailAs(source.ErrShape, key.At, "%s must be a list of numbers, but is a %s matrix", key.Text, m.shape())
	}
	return v
}

var matrixKeys = []string{"values", "rows", "columns", "entries", "row_labels", "column_labels"}

// matrixFields reads a matrix that is given as an object or by assignments.
func (in *input) matrixFields() Matrix {
	at, object := in.Pos, in.AtObject()
	var m *Matrix
	var entries []table.Entry
	size, labels := map[string]int{}, map[string][]string{}
	in.Fields(func(key table.Cell) {
		switch {
		case key.Text == "row_labels" || key.Text == "column_labels":
			labels[key.Text] = in.Words()
		case object && (key.Text == "rows" || key.Text == "columns"):
			size[key.Text] = in.Size(in.Word())
		case object && key.Text == "entries":
			entries = in.jsonEntries()
		case object && key.Text != "values":
			in.unknownKey(key, matrixKeys)
		case m != nil:
			in.Fail(key.At, "%s is a second matrix; give one at a time, or a whole problem to tropical.Parse", key.Text)
		default:
			m = new(in.literal(false))
		}
	})
	if m == nil && len(size) == 2 && entries != nil {
		m = new(in.listed(&table.Listing{Rows: size["rows"], Cols: size["columns"], Entries: entries}))
	} else if m == nil || len(size) > 0 || entries != nil {
		in.Fail(at, `a matrix needs either "values", or "rows", "columns" and "entries"`)
	}
	if len(labels) == 0 {
		return *m
	}
	labelled, err := m.WithLabels(labels["row_labels"], labels["column_labels"])
	if err != nil {
		source.FailWith(in.Text, at, err)
	}
	return labelled
}

package table

import (
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// A Sink takes the entries of a matrix, row by row. An entry that it is not given is −∞, and of two in one place
// it keeps the greater.
type Sink interface {
	Add(col int, v numeral.Value) // col counts from 0
	EndRow()
}

var fileName = lazy.Regexp(`^[^\n<>=]{0,300}\.(?:txt|json|csv|tsv|m|tex|dat|xlsx|mtx|gr|gz|bz2|xz)\s*$`)

// IsFileName reports whether text is the name of a file, given in place of its content.
func IsFileName(text string) bool { return fileName().MatchString(text) }

// Document detects the format of a matrix that is the whole text, and reads it.
func (s *Scanner) Document(sink Sink) Shape {
	s.Text = Respelled(Unprompted(s.Text))
	if l := s.Listing(); l != nil {
		return s.listed(l, sink)
	}
	if rows := Printed(s.Text, s.Options); rows != nil {
		return s.collect(rows, sink)
	}
	start := *s
	start.SkipFiller()
	switch {
	case !start.AtObject() && s.SeekArray():
		s.nameOperator()
		shape := s.Literal(false, sink)
		s.EndFormula()
		return shape
	case start.AtObject(), start.AtAssignedLiteral():
		shape := start.matrixFields(sink)
		start.End()
		return shape
	case start.AtLiteral():
		start.nameOperator()
		return start.collect(start.Rows, sink)
	case start.AtDOT():
		s.Fail(start.Pos, "DOT is read only as a game; for a graph's matrix, give its edges as rows of from, to, "+
			"weight")
	case IsFileName(s.Text):
		s.Fail(start.Pos, "this is the name of a file, not a matrix; read the file with tropical.ReadMatrixFile")
	}
	return s.delimited(sink)
}

// delimited reads a table without brackets, which may be under Julia's heading.
func (s *Scanner) delimited(sink Sink) Shape {
	heading, fromJulia := s.Heading()
	shape := s.collect(func(emit func([]Cell)) Shape {
		return Delimited(s.Text, s.Options, func(row []Cell) {
			for j := 0; fromJulia && j < len(row); j++ {
				row[j] = s.Spell(heading, row[j])
			}
			emit(row)
		})
	}, sink)
	if shape.Rows == 0 {
		s.Fail(0, "there are no numbers here")
	}
	if fromJulia && (shape.Rows != heading.Rows || shape.Cols != heading.Cols) {
		s.Note(0, "the heading gives another size than the %d×%d that was read; check that the text is whole",
			shape.Rows, shape.Cols)
	}
	return shape
}

// Number reads one cell.
func (s *Scanner) Number(c Cell) numeral.Value {
	v, err := numeral.Parse(c.Text)
	switch {
	case err == nil:
		return v
	case !IsMissing(c.Text):
		s.FailWith(c.At, err)
	case !s.Options.BlankIsNegInf:
		s.RefuseMissing(c)
	}
	return numeral.NegInf
}

// collect gives sink the numbers of the rows that scan finds.
func (s *Scanner) collect(scan func(emit func([]Cell)) Shape, sink Sink) Shape {
	task := progress.Start("Reading, row", 0)
	defer task.Finish()
	return scan(func(row []Cell) {
		for j, c := range row {
			sink.Add(j, s.Number(c))
		}
		sink.EndRow()
		task.Advance()
	})
}

// Value reads the matrix that comes next: a literal, or an object.
func (s *Scanner) Value(sink Sink) Shape {
	if s.AtObject() {
		return s.matrixFields(sink)
	}
	return s.Literal(false, sink)
}

// Literal is [Scanner.Matrix] for a sink.
func (s *Scanner) Literal(vector bool, sink Sink) Shape {
	return s.collect(func(emit func([]Cell)) Shape { return s.Matrix(vector, emit) }, sink)
}

var matrixKeys = []string{"values", "rows", "columns", "entries", "row_labels", "column_labels"}

// matrixFields reads a matrix that is given as an object or by assignments.
func (s *Scanner) matrixFields(sink Sink) Shape {
	at, object := s.Pos, s.AtObject()
	var shape *Shape
	var entries []Entry
	size, labels := map[string]int{}, map[string][]string{}
	s.Fields(func(key Cell) {
		switch {
		case key.Text == "row_labels" || key.Text == "column_labels":
			labels[key.Text] = s.Words()
		case object && (key.Text == "rows" || key.Text == "columns"):
			size[key.Text] = s.Size(s.Word())
		case object && key.Text == "entries":
			entries = s.jsonEntries()
		case object && key.Text != "values":
			s.UnknownKey(key, matrixKeys)
		case shape != nil:
			s.Fail(key.At, "%s is a second matrix; give one at a time, or a whole problem to tropical.Parse", key.Text)
		default:
			shape = new(s.Literal(false, sink))
		}
	})
	if shape == nil && len(size) == 2 && entries != nil {
		shape = new(s.listed(&Listing{Rows: size["rows"], Cols: size["columns"], Entries: entries}, sink))
	} else if shape == nil || len(size) > 0 || entries != nil {
		s.Fail(at, `a matrix needs either "values", or "rows", "columns" and "entries"`)
	}
	if len(labels) > 0 {
		s.label(shape, labels["row_labels"], labels["column_labels"], at)
	}
	return *shape
}

// label gives a shape the labels of the matrix's rows and columns. Either list may be nil.
func (s *Scanner) label(shape *Shape, rows, cols []string, at int) {
	height, width := shape.Rows, shape.Cols
	shape.RowLabels, shape.ColLabels = rows, cols
	if shape.Transposed {
		height, width = width, height
		shape.RowLabels, shape.ColLabels = cols, rows
	}
	if rows != nil && len(rows) != height {
		s.FailAs(source.ErrShape, at, "%d row labels for a %d×%d matrix", len(rows), height, width)
	}
	if cols != nil && len(cols) != width {
		s.FailAs(source.ErrShape, at, "%d column labels for a %d×%d matrix", len(cols), height, width)
	}
}

// UnknownKey refuses a key that is none of those known.
func (s *Scanner) UnknownKey(key Cell, known []string) {
	for _, k := range known {
		if strings.EqualFold(k, source.Trim(key.Text)) && len(k) > 1 {
			s.Fail(key.At, "the key %s is unknown; write %q", source.Quote(key.Text), k)
		}
	}
	s.Fail(key.At, "the key %s is unknown; the keys are %s", source.Quote(key.Text), strings.Join(known, ", "))
}

package tropical

import (
	"io"

	"tropicalnb/tropical/internal/numeral"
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

// matrixDocument reads a matrix that is the whole input.
func (in *input) matrixDocument() Matrix { return buildMatrix(in.Document) }

// A matrixSink builds a matrix from what a reader finds.
type matrixSink struct{ MatrixBuilder }

func (s *matrixSink) Add(j int, v numeral.Value) { s.MatrixBuilder.Add(j, fromNumeral(v)) }

// buildMatrix returns the matrix whose entries read hands on.
func buildMatrix(read func(table.Sink) table.Shape) Matrix {
	var sink matrixSink
	shape := read(&sink)
	m := sink.finish(shape.Cols)
	m.rowLabels, m.colLabels = shape.RowLabels, shape.ColLabels
	if shape.Transposed {
		return m.Transpose()
	}
	return m
}

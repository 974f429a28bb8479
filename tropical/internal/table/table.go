// Package table finds the entries of matrices in text: in the literals of JSON,
// Python, MATLAB, Scilab and Julia, in LaTeX arrays, and in CSV and other
// delimited tables. It hands them on row by row, to a [Sink], so that no more than
// one row is held at a time. Mistakes are reported through source.Fail.
package table

import (
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A Cell is one entry, without its quotes and the spaces around it.
type Cell struct {
	Text string
	At   int // the byte offset in the text
}

// Options settle what a table leaves open.
type Options struct {
	BlankIsNegInf              bool
	DecimalComma, DecimalPoint bool
	Header, NoHeader           bool
	RowLabels, EdgeList        bool

	problem  bool // whether the table is a problem, and no matrix
	byHeader byte // the delimiter that a problem's header has

	Unwritten int           // how many rows or columns may be declared beyond the bytes of the text
	Notes     *source.Notes // takes the remarks on what was read
}

// A Shape is what is known of a matrix once its rows have been handed on.
type Shape struct {
	Rows, Cols           int
	Transposed           bool // the rows handed on are the matrix's columns
	RowLabels, ColLabels []string
}

// A grid checks that rows are of one length, and hands them on.
type grid struct {
	Shape
	text  string
	emit  func([]Cell)
	notes *source.Notes
}

func (g *grid) add(row []Cell, at int) {
	switch {
	case len(row) > source.MaxDimension || g.Rows == source.MaxDimension:
		source.FailAs(source.ErrTooLarge, g.text, at, "the matrix passes the limit of %d rows or columns",
			source.MaxDimension)
	case g.Rows > 0 && len(row) != g.Cols:
		for _, c := range row { // a stray word or sign explains more than a count does
			if c.Text != "" && !IsMissing(c.Text) && !isNumber(c.Text) {
				source.Fail(g.text, c.At, "%s", numeral.NotNumber(c.Text))
			}
		}
		source.FailAs(source.ErrShape, g.text, at, "row %d has %s, but row 1 has %d", g.Rows+1, Entries(len(row)),
			g.Cols)
	}
	g.Rows, g.Cols = g.Rows+1, len(row)
	g.noteThousands(row)
	g.emit(row)
}

// Entries returns "1 entry" or "n entries".
func Entries(n int) string {
	if n == 1 {
		return "1 entry"
	}
	return strconv.Itoa(n) + " entries"
}

func isNumber(text string) bool { return syntax.Constant(text) != nil }

// IsMissing reports whether text is how some program writes an absent value.
func IsMissing(text string) bool {
	switch strings.ToLower(strings.TrimLeft(text, "-+")) {
	case "nan", "na", "n/a", "#n/a", "null", "none", "missing", "nothing", "np.nan", "%nan", "float('nan')",
		`float("nan")`:
		return true
	}
	return text == ""
}

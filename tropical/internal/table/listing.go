package table

import (
	"errors"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// A Listing is a matrix that a file gives entry by entry.
type Listing struct {
	Rows, Cols int
	Entries    []Entry
	Labels     []string // of both the rows and the columns
	Edges      bool     // whether a place may come twice, as parallel edges do
	MinPlus    bool     // whether an entry that is not listed is +∞, and not −∞
}

// An Entry is a value with its place.
type Entry struct {
	Row, Col int // from 1
	Value    Cell
	Negated  bool
}

// Listing reads the text if it is in one of the formats that list entries: Matrix
// Market, DIMACS, a list of edges, or Julia's print of a sparse matrix. It returns nil for any other.
func (s *Scanner) Listing() *Listing {
	for _, read := range []func() *Listing{s.matrixMarket, s.dimacs, s.juliaSparse, s.edgeList} {
		if l := read(); l != nil {
			return l
		}
	}
	return nil
}

// AtListing reports whether the text is in one of the formats that Listing reads.
func (s *Scanner) AtListing() bool {
	_, edges := s.edgeTable()
	_, julia := s.Heading()
	return edges || julia || marketBanner().MatchString(head(s.Text)) || isDIMACS(s.Text)
}

// Size reads a declared number of rows or columns.
func (s *Scanner) Size(c Cell) int {
	n, err := strconv.Atoi(c.Text) // out of range, it gives the greatest int
	if n < 0 || errors.Is(err, strconv.ErrSyntax) {
		s.Fail(c.At, "expected a number of rows or columns, not %s", source.Quote(c.Text))
	}
	s.checkDeclared(c.At, n)
	return n
}

// checkDeclared refuses a declared number of rows or columns that is out of all proportion to the text.
func (s *Scanner) checkDeclared(at, size int) {
	switch {
	case size > source.MaxDimension:
		s.FailAs(source.ErrTooLarge, at, "the matrix passes the limit of %d rows or columns", source.MaxDimension)
	case size > s.Options.Unwritten+len(s.Text):
		s.FailAs(source.ErrTooLarge, at, "%d rows or columns are declared, and nearly all are empty; the limit is %d "+
			"more than the input has bytes", size, s.Options.Unwritten)
	}
}

// Whole reads a whole number from low to high. The noun says what it is.
func (s *Scanner) Whole(c Cell, noun string, low, high int) int {
	n, err := strconv.Atoi(c.Text)
	if err != nil || n < low || n > high {
		s.Fail(c.At, "expected %s from %d to %d, not %s", noun, low, high, source.Quote(c.Text))
	}
	return n
}

// words yields the cells of each line that is not empty and does not start with comment.
func (s *Scanner) words(comment string) func(yield func([]Cell) bool) {
	return func(yield func([]Cell) bool) {
		for r := newSplitter(s.Text, 0, spaces); !r.AtEnd(); {
			line := r.Line()
			if strings.HasPrefix(strings.TrimLeft(line, " \t"), comment) {
				r.Pos += len(line) + 1
			} else if row := r.record(); row != nil && !yield(row) {
				return
			}
		}
	}
}

// checkCount refuses a file that has another number of things than it declares.
func (s *Scanner) checkCount(at, declared, found int, things string) {
	if found < declared {
		s.Fail(at, "%d %s are declared, but only %d follow; the file may have been cut short", declared, things, found)
	}
	if found > declared {
		s.Fail(at, "%d %s are declared, but %d follow", declared, things, found)
	}
}

// unit is the weight of an edge that has none.
func unit(at int) Cell { return Cell{"0", at} }

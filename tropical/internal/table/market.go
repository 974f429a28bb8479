package table

import (
	"math"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/lazy"
)

var marketBanner = lazy.Regexp(`(?i)^\s*%%?MatrixMarket\b([^\n]*)`)

// A marketReader reads the format of Matrix Market, which lists entries
// ("coordinate") or gives them all, column by column ("array").
type marketReader struct {
	*Scanner
	Listing
	dense, pattern, mirrored, skew bool
	row, col                       int // of the last entry of an array
}

func (s *Scanner) matrixMarket() *Listing {
	m := marketBanner().FindStringSubmatchIndex(head(s.Text))
	if m == nil {
		return nil
	}
	r := marketReader{Scanner: s, col: 1}
	r.banner(strings.Fields(strings.ToLower(s.Text[m[2]:m[3]])), m[2])
	declared, found, at := -1, 0, m[3]
	for line := range s.words("%") {
		if declared < 0 {
			declared, at = r.sizes(line), line[0].At
			continue
		}
		found++
		if found <= declared {
			r.entry(line)
		}
	}
	if declared < 0 {
		s.Fail(at, "the line with the sizes is missing")
	}
	s.checkCount(at, declared, found, "entries")
	for i := 1; r.dense && r.skew && i <= r.Listing.Rows; i++ {
		r.Entries = append(r.Entries, Entry{Row: i, Col: i, Value: unit(at)})
	}
	return &r.Listing
}

func (r *marketReader) banner(words []string, at int) {
	if len(words) != 4 || words[0] != "matrix" || words[1] != "coordinate" && words[1] != "array" ||
		!slices.Contains([]string{"real", "double", "integer", "pattern"}, words[2]) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric"}, words[3]) {
		r.Fail(at, "expected matrix; coordinate or array; real, integer or pattern; "+
			"and general, symmetric or skew-symmetric")
	}
	r.dense, r.pattern = words[1] == "array", words[2] == "pattern"
	r.mirrored, r.skew = words[3] != "general", words[3] == "skew-symmetric"
}

// sizes reads the line of sizes, and returns the number of entries that follow.
func (r *marketReader) sizes(line []Cell) int {
	if r.dense && len(line) != 2 || !r.dense && len(line) != 3 {
		r.Fail(line[0].At, "expected the numbers of rows and of columns and, unless this is an array, of entries")
	}
	rows, cols := r.Size(line[0]), r.Size(line[1])
	r.Listing.Rows, r.Cols = rows, cols
	switch {
	case r.mirrored && rows != cols:
		r.Fail(line[0].At, "a symmetric matrix is square, but this one is %d×%d", rows, cols)
	case !r.dense:
		return r.Whole(line[2], "a number of entries", 0, math.MaxInt32)
	case r.skew:
		r.row = 1
		return rows * (rows - 1) / 2
	case r.mirrored:
		return rows * (rows + 1) / 2
	}
	return rows * cols
}

func (r *marketReader) entry(line []Cell) {
	e := Entry{Value: line[len(line)-1]}
	switch {
	case r.dense && len(line) == 1:
		e.Row, e.Col = r.nextPlace()
	case r.dense:
		r.Fail(line[1].At, "an array has one entry a line")
	case r.pattern && len(line) == 2, !r.pattern && len(line) == 3:
		e.Row, e.Col = r.Whole(line[0], "a row", 1, r.Listing.Rows), r.Whole(line[1], "a column", 1, r.Cols)
		if r.pattern {
			e.Value = unit(line[0].At)
		}
	default:
		r.Fail(line[0].At, "an entry is a row, a column and, unless this is a pattern, a value")
	}
	r.Entries = append(r.Entries, e)
	if r.mirrored && e.Row != e.Col {
		r.Entries = append(r.Entries, Entry{e.Col, e.Row, e.Value, r.skew})
	}
}

// nextPlace moves down the columns of an array, or of its lower triangle.
func (r *marketReader) nextPlace() (row, col int) {
	r.row++
	if r.row > r.Listing.Rows {
		r.row, r.col = 1, r.col+1
		if r.mirrored {
			r.row = r.col
		}
		if r.skew {
			r.row++
		}
	}
	return r.row, r.col
}

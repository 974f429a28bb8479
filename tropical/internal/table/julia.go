package table

import (
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var (
	juliaHeading = lazy.Regexp(`^\s*(\d{1,9})(?:×(\d{1,9})|-element) ([^\n]*):[ \t]*(?:\n|$)`)
	minPlusType  = lazy.Regexp(`\(min, ?\+\)|MinPlus|\{(?:MaxPlus\.)?MI\b`)
	tropicalType = lazy.Regexp(`\(m(?:in|ax), ?\+\)|Tropical|MaxPlus|MinPlus|\{M[PI]\b`)
	storedCount  = lazy.Regexp(`with (\d{1,9}) stored entr`)
	storedEntry  = lazy.Regexp(`^\s*\[ *(\d+) *(?:, *(\d+) *)?\] *= *(\S+)\s*$`)
)

// A Heading is the line that Julia prints above a matrix, such as "3×3 (min,+) dense matrix:".
type Heading struct {
	Rows, Cols int
	kind       string
	end        int
}

// Heading returns Julia's heading, if the text starts with one.
func (s *Scanner) Heading() (h Heading, ok bool) {
	m := juliaHeading().FindStringSubmatch(head(s.Text))
	if m == nil {
		return h, false
	}
	h = Heading{Cols: 1, kind: m[3], end: len(m[0])}
	h.Rows, _ = strconv.Atoi(m[1]) // the pattern allows only nine digits
	if m[2] != "" {
		h.Cols, _ = strconv.Atoi(m[2])
	}
	return h, true
}

func (h Heading) minPlus() bool { return minPlusType().MatchString(h.kind) }

// Spell replaces the signs that stand for the zero of the heading's algebra, which in min-plus is +∞.
func (s *Scanner) Spell(h Heading, c Cell) Cell {
	if c.Text != "." && c.Text != "ε" && c.Text != "⋅" {
		return c
	}
	if c.Text == "⋅" {
		s.noteOrdinaryZero(h, c.At)
	}
	if h.minPlus() {
		return Cell{"inf", c.At}
	}
	return Cell{"-inf", c.At}
}

func (s *Scanner) noteOrdinaryZero(h Heading, at int) {
	if !tropicalType().MatchString(h.kind) {
		s.Note(at, "an entry that is not stored was read as -inf, though it is 0 in an ordinary sparse matrix")
	}
}

// juliaSparse reads lines such as "[2, 1]  =  6".
func (s *Scanner) juliaSparse() *Listing {
	h, ok := s.Heading()
	count := storedCount().FindStringSubmatch(h.kind)
	if rest := source.Trim(s.Text[h.end:]); !ok || count == nil || rest != "" && rest[0] != '[' {
		return nil
	}
	s.checkDeclared(0, max(h.Rows, h.Cols))
	l, at := &Listing{Rows: h.Rows, Cols: h.Cols, MinPlus: h.minPlus()}, h.end
	if l.MinPlus && h.Rows*h.Cols > s.Options.Unwritten+len(s.Text) {
		s.FailAs(source.ErrTooLarge, 0, "a min-plus matrix is held in full, and the limit on its entries is %d more "+
			"than the input has bytes", s.Options.Unwritten)
	}
	for line := range strings.SplitSeq(s.Text[h.end:], "\n") {
		if m := storedEntry().FindStringSubmatchIndex(line); m != nil {
			part := func(k int) Cell { return Cell{line[m[2*k]:m[2*k+1]], at + m[2*k]} }
			e := Entry{Row: s.Whole(part(1), "a row", 1, h.Rows), Col: 1, Value: s.Spell(h, part(3))}
			if m[4] >= 0 {
				e.Col = s.Whole(part(2), "a column", 1, h.Cols)
			}
			l.Entries = append(l.Entries, e)
		} else if source.Trim(line) != "" {
			s.Fail(at, "expected an entry such as [2, 1] = 6; if some were left out, print the whole matrix")
		}
		at += len(line) + 1
	}
	declared, _ := strconv.Atoi(count[1]) // the pattern allows only nine digits
	s.checkCount(0, declared, len(l.Entries), "entries")
	s.noteOrdinaryZero(h, 0)
	return l
}

// juliaColumns reads [1; 2;; 3; 4], in which ;; ends a column, and reports whether that is what comes next.
func (s *Scanner) juliaColumns(g *grid, closer byte) bool {
	body, _, closed := strings.Cut(s.Rest(), "]")
	if closer != ']' || !closed || !strings.Contains(body, ";;") {
		return false
	}
	var columns [][]Cell
	at := s.Pos
	for column := range strings.SplitSeq(body, ";;") {
		var cells []Cell
		for piece := range strings.SplitSeq(strings.ReplaceAll(column, "\n", ";"), ";") {
			c := trimmed(s.Text, at, at+len(piece))
			if strings.ContainsAny(c.Text, " \t,#%") {
				s.noteDoubleSemicolon(body)
				return false
			}
			at += len(piece) + 1
			if filled(c) {
				cells = append(cells, c)
			}
		}
		at++
		if cells != nil {
			columns = append(columns, cells)
		}
	}
	for k, column := range columns {
		if len(column) != len(columns[0]) {
			s.FailAs(source.ErrShape, column[0].At, ";; ends a column, as in Julia; column %d has %s, but column 1 "+
				"has %d",
				k+1, Entries(len(column)), len(columns[0]))
		}
		g.add(column, column[0].At)
	}
	s.Pos += len(body) + 1
	g.Transposed = true
	return true
}

func (s *Scanner) noteDoubleSemicolon(body string) {
	if k := strings.Index(body, ";;\n"); k >= 0 && source.Trim(body[k+2:]) != "" {
		s.Note(s.Pos+k, ";; was read as the end of a row, as in MATLAB; in Julia the row would go on")
	}
}

package table

import (
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file reads the calls that make a matrix of a flat list and its sizes.

const ring = `(?:[A-Za-z_]\w*(?:\([^()\[\]]*\))?\s*,\s*)`

var (
	// sageCall is matrix(QQ, 2, 3, [, in which the ring and the sizes may be left out, but not all of them.
	sageCall = lazy.Regexp(`^[mM]atrix\(\s*(?:` + ring + `|` + ring +
		`?(\d{1,9})\s*,\s*(?:(\d{1,9})\s*,\s*)?)\[`)
	finiteRing = lazy.Regexp(`\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing)\(\d[^()]*\)`)
	// rCall is R's matrix(c(, whose sizes come after the list.
	rCall     = lazy.Regexp(`^matrix\(\s*(?:data *= *)?c\(`)
	rArgument = lazy.Regexp(`^\s*,\s*(?:(nrow|ncol|byrow) *= *)?(?:(\d{1,9})L?|(TRUE|FALSE|T|F))\b`)
)

// sizedCall reads a call of Sage or R, and reports whether one came next.
func (s *Scanner) sizedCall(g *grid) bool {
	at := s.Pos
	sage := s.Match(sageCall())
	if sage == nil && s.Match(rCall()) == nil {
		return false
	}
	if sage != nil {
		if m := finiteRing().FindString(sage[0]); m != "" {
			s.Parts("ring", "the entries were read as they are written").Found(m, at)
		}
	}
	var cells []Cell
	list := grid{text: s.Text, emit: func(row []Cell) { cells = append(cells, row...) }}
	open := s.Pos - 1
	s.Blank()
	if sage != nil && s.atInnerList() {
		s.nested(&list, open, ']')
	} else {
		s.innerList(open)
		cells = slices.Clone(s.row)
	}
	var rows, cols int
	byRow := true
	if sage == nil {
		rows, cols, byRow = s.rArguments(len(cells))
	} else {
		rows, _ = strconv.Atoi(sage[1]) // the pattern allows only nine digits, or none
		cols, _ = strconv.Atoi(sage[2])
	}
	s.Blank()
	if !s.AcceptByte(')') {
		s.Expected(")")
	}
	switch {
	case rows == 0 && cols == 0:
		rows, cols = max(list.Rows, 1), len(cells)/max(list.Rows, 1)
	case rows == 0:
		rows = len(cells) / cols
	case cols == 0:
		cols = len(cells) / rows
	}
	if rows*cols != len(cells) || len(cells) == 0 || list.Rows > 0 && list.Rows != rows {
		s.FailAs(source.ErrShape, at, "the list has %s, which do not fit these sizes", Entries(len(cells)))
	}
	g.Transposed = !byRow
	if g.Transposed {
		cols = rows
	}
	for row := range slices.Chunk(cells, cols) {
		g.add(row, row[0].At)
	}
	return true
}

// rArguments reads nrow, ncol and byrow, by name or by position. With no size, R makes one column.
func (s *Scanner) rArguments(count int) (rows, cols int, byRow bool) {
	values, unnamed := map[string]int{}, []int{}
	for at := s.Pos; ; at = s.Pos {
		m := s.Match(rArgument())
		if m == nil {
			break
		}
		value, _ := strconv.Atoi(m[2]) // the pattern allows only nine digits, or none
		name := m[1]
		if m[3] != "" {
			value, name = strings.Count(m[3], "T"), "byrow"
		}
		if _, twice := values[name]; twice || len(values)+len(unnamed) == 3 {
			s.Fail(at, "give each of nrow, ncol and byrow only once")
		} else if name != "" {
			values[name] = value
		} else {
			unnamed = append(unnamed, value)
		}
	}
	for _, name := range []string{"nrow", "ncol", "byrow"} {
		if _, named := values[name]; !named && len(unnamed) > 0 {
			values[name], unnamed = unnamed[0], unnamed[1:]
		}
	}
	rows, cols, byRow = values["nrow"], values["ncol"], values["byrow"] > 0
	if rows == 0 && cols == 0 {
		rows = count
	}
	return rows, cols, byRow
}

package table

import (
	"strings"

	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

const (
	columnSpec   = `\s*(?:\[[tcb]\])?\{(?:[^{}]|\{[^{}]*\})*\}`
	closingFence = `(?:[)\]]|\\\}|\\rbrack|\\rparen)`
	matrices     = `(?:[pbBvV]|small)?matrix`
)

var (
	// \bar and \ear are the paper's short forms of \begin{array} and \end{array}.
	arrayStart = lazy.Regexp(`^(?:(?:\\left|\\[bB]igg?l?)? *[(\[]\s*)?` +
		`(?:\\begin *\{(?:array|tabular)\}` + columnSpec + `|\\begin *\{` + matrices + `(?:\*\}\[[lcr]\]|\*?\})|` +
		`\\bar *\{[lcr|]+\}|\\(?:border|p)matrix *\{)`)
	arrayEnd = lazy.Regexp(`^(?:\\end *\{(?:array|tabular|` + matrices + `\*?)\}|\\ear\b)` +
		`(?:\s*(?:\\right|\\[bB]igg?r?)? *` + closingFence + `)?`)
	rowEnd     = lazy.Regexp(`^(?:\\\\\*?(?:\[ *-?(?:[\d.]+ *[a-z]{2}|[\d.]*\\[a-z]+) *\])?|\\cr\b)`)
	decoration = lazy.Regexp(`\\(?:hline|toprule|midrule|bottomrule)\b|\\cline\{[\d-]+\}|(?:^|\s)%[^\n]*|\$`)
	// outerSpacing is at either end of a cell. Within one it may group digits.
	outerSpacing = lazy.Regexp(`^(?:\s|` + latex.Spacing + `)+|(?:\s|` + latex.Spacing + `)+$`)
)

// unopened is where an array begins of which only the rows were copied.
const unopened = -1

// isArrayRow reports whether a line is the like of 1 & 2 \\.
func isArrayRow(line string) bool {
	first, _, found := strings.Cut(line, "&")
	return found && strings.HasSuffix(line, `\\`) && isNumber(source.Trim(first))
}

// array reads the body and the end of a LaTeX array that began at open.
func (s *Scanner) array(g *grid, open int) {
	body := s.Pos
	t := sheet{text: s.Text, Options: s.Options, delimiter: '&', records: func(yield func([]Cell) bool) {
		s.Pos = body
		for more := true; more; {
			more = s.arrayRow(open)
			if (len(s.row) > 1 || s.row[0].Text != "") && !yield(s.row) {
				return
			}
		}
	}}
	t.read(g)
}

// arrayRow reads one row into s.row, and reports whether the array goes on.
func (s *Scanner) arrayRow(open int) (more bool) {
	s.row = s.row[:0]
	for start, depth := s.Pos, 0; ; {
		stop := s.Pos
		switch c := s.Peek(); {
		case c == '{':
			depth++
		case c == '}' && depth > 0:
			depth--
		case c == '}': // the end of \bordermatrix
			s.Pos++
			s.row = append(s.row, s.arrayCell(start, stop))
			return false
		case c == 0 && open == unopened:
			s.row = append(s.row, s.arrayCell(start, stop))
			return false
		case c == 0:
			s.Fail(open, `this array has no \end`)
		case c == '&':
			s.row = append(s.row, s.arrayCell(start, stop))
			start = stop + 1
		case c == '%' && (stop == 0 || s.Text[stop-1] <= ' '):
			line, _, _ := strings.Cut(s.Rest(), "\n")
			s.Pos += len(line) - 1
		case c != '\\':
		case s.Match(rowEnd()) != nil:
			s.row = append(s.row, s.arrayCell(start, stop))
			return true
		case s.Match(arrayEnd()) != nil:
			s.row = append(s.row, s.arrayCell(start, stop))
			return false
		case s.Pos+1 < len(s.Text):
			s.Pos++ // as in \&
		}
		s.Pos++
	}
}

func (s *Scanner) arrayCell(start, stop int) Cell {
	c := trimmed(s.Text, start, stop)
	if strings.ContainsAny(c.Text, `\%$~`) && c.Text != `-\infty` {
		c.Text = source.Trim(decoration().ReplaceAllString(c.Text, ""))
		c.Text = outerSpacing().ReplaceAllString(c.Text, "")
	}
	return c
}

// trimmed returns the cell that text[start:stop] holds.
func trimmed(text string, start, stop int) Cell {
	cell := text[start:stop]
	if n := len(cell); n > 0 && cell[0] > ' ' && cell[0] < 0x7f && cell[n-1] > ' ' && cell[n-1] < 0x7f {
		return Cell{cell, start}
	}
	cell = strings.TrimLeftFunc(cell, source.IsSpace)
	return Cell{source.Trim(cell), stop - len(cell)}
}

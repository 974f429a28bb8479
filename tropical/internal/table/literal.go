package table

import (
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

const juliaType = `Tropical(?:MaxPlus|MinPlus)?(?:F32|F64|\{\w+\})?`

// Each pattern has a single ^ in front of all its alternatives; with one in each,
// package regexp would search the whole rest of the text.
var (
	// constructor is a call or a type that leaves the entries as they are.
	constructor = lazy.Regexp(
		`^(?:(?:(?:(?:np|numpy|sp|sympy|torch)\.)?(?:array|asarray|matrix|Matrix|tensor)|` +
			`(?i:(?:mp|max_?plus|tropical)_?(?:matrix|array)?)|` + juliaType + `|` +
			`sparse|full|double|#)\.?\(\s*[\[(]|MatrixForm\[\s*\{|` +
			`(?:(?:Float|Int|Rational\{Int)(?:32|64)?\}?|Any|Real|` + juliaType + `)\[)`)
	keywordArgument = lazy.Regexp(`^,\s*dtype\s*=\s*[\w.'"]+`)
	transposition   = lazy.Regexp(
		`^(?:\.?'|\.T\b|ᵀ| *\^ *\{? *(?:T|t|\\top|\\intercal|\\(?:mathsf|mathrm|text) *\{T\}) *\}?)`)
	emptyMatrix  = lazy.Regexp(`^zeros\( *(\d{1,9}), *(\d{1,9}) *\)`)
	tuple        = lazy.Regexp(`^\((?:(?:[^(),;\n]|\([^()\n]*\))*[,;]|\))`)
	listALine    = lazy.Regexp(`^\[[^\[\]\n]*\][,;]? *(?:[#%][^\n]*)?\n\s*(?:[#%][^\n]*\s*)*\[`)
	bracketed    = lazy.Regexp(`^\(-?[\d./]+\)$`)
	continuation = lazy.Regexp(`^\.\.\.[ \t]*(?:%[^\n]*)?\n`)
)

// AtLiteral reports whether a matrix in brackets or a LaTeX array comes next.
func (s *Scanner) AtLiteral() bool {
	rest := s.Rest()
	return s.Peek() == '[' || s.Peek() == '{' || tuple().MatchString(rest) ||
		constructor().MatchString(rest) || emptyMatrix().MatchString(rest) || arrayStart().MatchString(rest) ||
		sageCall().MatchString(rest) || rCall().MatchString(rest)
}

// AtAssignedLiteral reports whether a name, = and a literal come next. MATLAB
// also prints "A =" above a table without brackets.
func (s *Scanner) AtAssignedLiteral() bool {
	ahead := *s
	if ahead.Match(assignment()) == nil {
		return false
	}
	ahead.Blank()
	return ahead.AtLiteral()
}

// Rows reads the rest of the text: one literal or, as TPLib has it, a list a line.
func (s *Scanner) Rows(emit func([]Cell)) Shape {
	if !listALine().MatchString(s.Rest()) {
		shape := s.Matrix(false, emit)
		s.End()
		return shape
	}
	g := grid{text: s.Text, emit: emit, notes: s.Options.Notes}
	s.nested(&g, s.Pos, 0)
	return g.Shape
}

// Triples reads a list of short lists, and gives each to emit.
func (s *Scanner) Triples(emit func([]Cell)) {
	if s.Peek() != '[' {
		s.Expected("a list of [row, column, value]")
	}
	s.items(']', func() {
		if !s.AcceptByte('[') {
			s.Expected("[row, column, value]")
		}
		s.innerList(s.Pos - 1)
		emit(s.row)
	})
}

// Matrix reads a literal, a LaTeX array or a single number, and gives emit each
// row, which is valid only during the call. If vector is set, a flat list may
// run over several lines.
func (s *Scanner) Matrix(vector bool, emit func([]Cell)) Shape {
	g := grid{text: s.Text, emit: emit, notes: s.Options.Notes}
	at := s.Pos
	switch {
	case !s.AtLiteral():
		g.add([]Cell{s.entry()}, at)
	case s.Match(arrayStart()) != nil:
		s.array(&g, at)
	case emptyMatrix().MatchString(s.Rest()):
		s.empty(&g)
	case !s.sizedCall(&g):
		s.literal(&g, vector)
	}
	g.Transposed = g.Transposed != (s.Match(transposition()) != nil)
	return g.Shape
}

// empty reads zeros(0, 3), which is how a matrix without entries is written.
func (s *Scanner) empty(g *grid) {
	at := s.Pos
	m := s.Match(emptyMatrix())
	rows, _ := strconv.Atoi(m[1]) // the pattern allows only nine digits
	cols, _ := strconv.Atoi(m[2])
	if rows > 0 && cols > 0 {
		s.Fail(at, "zeros is 0 in some toolboxes and -inf in others; write the entries")
	}
	s.checkDeclared(at, max(rows, cols))
	for range rows {
		g.add(nil, at)
	}
	g.Cols = cols
}

func (s *Scanner) literal(g *grid, vector bool) {
	var callEnd byte
	if m := s.Match(constructor()); m != nil {
		s.Pos--
		if k := strings.IndexAny(m[0][:len(m[0])-1], "(["); k >= 0 {
			callEnd = closerOf(m[0][k])
		}
	}
	open := s.Pos
	s.Pos++
	s.Blank()
	if s.atInnerList() {
		s.nested(g, open, closerOf(s.Text[open]))
	} else if !s.juliaColumns(g, closerOf(s.Text[open])) {
		s.flat(g, open, closerOf(s.Text[open]), vector)
	}
	if callEnd != 0 {
		s.Match(keywordArgument())
		s.Blank()
		if !s.AcceptByte(callEnd) {
			s.Expected(string(callEnd))
		}
	}
}

func (s *Scanner) atInnerList() bool {
	c := s.Peek()
	return c == '[' || c == '{' || c == '(' && tuple().MatchString(s.Rest())
}

// nested reads a list of lists, up to and with its closing bracket.
func (s *Scanner) nested(g *grid, open int, closer byte) {
	for !s.closes(open, closer) {
		at := s.Pos
		if !s.atInnerList() {
			s.Expected("a row in brackets")
		}
		s.Pos++
		commas := s.innerList(at)
		s.noteCommas(s.row)
		g.add(s.row, at)
		newline := s.Blank()
		if !s.AcceptByte(',') && !s.AcceptByte(';') && !newline && commas && s.atInnerList() {
			s.Fail(s.Pos, "lists side by side are columns in Julia and one row in MATLAB; put a comma between them "+
				"to make them rows")
		}
		s.Blank()
	}
}

// closes moves past closer, if it is next. A closer of 0 is the end of the text.
func (s *Scanner) closes(open int, closer byte) bool {
	if s.Pos < len(s.Text) {
		return s.AcceptByte(closer)
	}
	if closer != 0 {
		s.Fail(open, "this bracket is never closed; the text may have been cut short")
	}
	return true
}

// innerList reads one row into s.row, and reports whether it had commas.
func (s *Scanner) innerList(open int) (commas bool) {
	s.row = s.row[:0]
	closer, separated := closerOf(s.Text[open]), true
	for s.Blank(); !s.closes(open, closer); s.Blank() {
		s.cell(separated)
		s.Blank()
		separated = s.AcceptByte(',')
		commas = commas || separated
	}
	return commas
}

// cell adds one entry to s.row. After a comma or a bracket, a sign may stand apart.
func (s *Scanner) cell(separated bool) {
	switch c := s.Peek(); {
	case c == '[' || c == '{':
		s.Fail(s.Pos, "the brackets are nested too deep: a matrix is a list of rows, and a row is a list of numbers")
	case c == ',':
		s.row = append(s.row, Cell{At: s.Pos})
		return
	case len(s.row) > source.MaxDimension:
		s.FailAs(source.ErrTooLarge, s.Pos, "the row passes the limit of %d entries", source.MaxDimension)
	}
	c := s.entry()
	if separated && (c.Text == "-" || c.Text == "−") && s.AcceptByte(' ') {
		c.Text = "-" + s.entry().Text
	}
	if c.Text != "" && s.Text[c.At] == '(' && bracketed().MatchString(c.Text) { // as OSCAR prints a number
		c.Text = c.Text[1 : len(c.Text)-1]
	}
	s.row = append(s.row, c)
}

// flat reads entries in rows that end with a semicolon or a line end.
func (s *Scanner) flat(g *grid, open int, closer byte, vector bool) {
	s.row = s.row[:0]
	endRow := func() {
		if len(s.row) > 0 {
			s.noteCommas(s.row)
			g.add(s.row, s.row[0].At)
		}
		s.row = s.row[:0]
	}
	for separated := true; !s.closes(open, closer); {
		if s.AcceptByte(';') {
			endRow()
			s.Blank()
			separated = true
			continue
		}
		s.cell(separated)
		newline := s.gap()
		separated = s.AcceptByte(',')
		if separated {
			comma := s.Pos - 1
			newline = s.gap() && !vector
			if newline && len(s.row) > 1 && s.Peek() != closer {
				s.Fail(comma, "a comma at the end of a line starts a new row in MATLAB but not in Python; "+
					"end each row with a semicolon, or put it in brackets")
			}
		}
		if newline {
			endRow()
			separated = true
		}
	}
	endRow()
}

// gap is Blank, except that MATLAB's ... joins two lines.
func (s *Scanner) gap() (newline bool) {
	newline = s.Blank()
	for !newline && s.Peek() == '.' && s.Match(continuation()) != nil {
		newline = s.Blank()
	}
	return newline
}

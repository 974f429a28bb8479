package table

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/dot"
	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// A Scanner reads named values: a JSON object, or assignments such as A = [1 2; 3 4].
type Scanner struct {
	source.Cursor
	Options Options
	row     []Cell
}

// NewScanner returns a scanner at the start of text.
func NewScanner(text string, o Options) Scanner {
	return Scanner{Cursor: source.Cursor{Text: text, Notes: o.Notes}, Options: o}
}

var scilabConstant = lazy.Regexp(`^%(?:[01]|inf|nan|eps|top|pi|e)\b`)

// Blank moves past spaces and comments, and reports whether it passed a line end.
func (s *Scanner) Blank() (newline bool) {
	for s.Pos < len(s.Text) {
		c := s.Text[s.Pos]
		switch rest := s.Rest(); {
		case c == ' ' || c == '\n':
			newline = newline || c == '\n'
			s.Pos++
		case c >= '0' && c <= '9', c == '-', c == ',':
			return newline
		case c == '#' && !strings.HasPrefix(rest, "#(["), strings.HasPrefix(rest, "//"),
			c == '%' && !scilabConstant().MatchString(rest[:min(len(rest), 5)]):
			s.SkipLine()
		case strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				s.Fail(s.Pos, "this comment is never closed")
			}
			s.Pos += len("/**/") + len(comment)
		default:
			r, size := utf8.DecodeRuneInString(rest)
			if !source.IsSpace(r) {
				return newline
			}
			s.Pos += size
		}
	}
	return newline
}

var (
	// filler is what may stand around and between assignments.
	filler = lazy.Regexp(
		`^(?:[;,.$&]|\\[][()\\]|` + latex.Spacing + `|` + latex.Text + `|` +
			`\\(?:begin|end)\{(?:equation|align|gather|displaymath)(?:ed)?\*?\}|` +
			`\\label\{[^{}]*\}|(?:import |from \w+ import |using |\\providecommand)[^\n]*|(?:clear all|clear|clc)\b)`)
	assignment = lazy.Regexp(`^([\pL_][\pL\pN_]*)[ \t&]*(?::=|=|<-)`)
	bareKey    = lazy.Regexp(`^\w+`)
)

// SkipFiller moves past punctuation, imports and LaTeX's delimiters of formulas.
func (s *Scanner) SkipFiller() {
	for s.Blank(); s.Match(filler()) != nil; s.Blank() {
	}
}

// Assigned returns the name that is assigned to next, or "", without moving.
func (s *Scanner) Assigned() string {
	if m := assignment().FindStringSubmatch(s.Rest()); m != nil {
		return m[1]
	}
	return ""
}

// AtDOT reports whether a graph in the language of Graphviz comes next.
func (s *Scanner) AtDOT() bool { return dot.Starts(s.Rest()) }

// AtObject reports whether a JSON object comes next, and not a list in braces.
func (s *Scanner) AtObject() bool {
	ahead := *s
	if !ahead.AcceptByte('{') {
		return false
	}
	ahead.Blank()
	if ahead.Peek() == '}' || ahead.Peek() == 0 || ahead.Peek() == '"' {
		return true
	}
	return objectKey().MatchString(ahead.Rest())
}

var objectKey = lazy.Regexp(`^(?:(?:'[^'\n]*'|\w+)\s*:|[“”])`)

// Fields calls value for each key of the object, or each assignment, that comes
// next, with the scanner at its value, which the call must read.
func (s *Scanner) Fields(value func(key Cell)) {
	seen := map[string]bool{}
	field := func(key Cell) {
		if seen[key.Text] {
			s.Fail(key.At, "%s is given twice", source.Quote(key.Text))
		}
		seen[key.Text] = true
		s.Blank()
		value(key)
	}
	if s.AtObject() {
		s.items('}', func() { field(s.key()) })
		return
	}
	for s.SkipFiller(); s.Pos < len(s.Text); s.SkipFiller() {
		at := s.Pos
		m := s.Match(assignment())
		if m == nil {
			s.Expected("an assignment such as A = [1 2; 3 4]")
		}
		field(Cell{m[1], at})
	}
}

func (s *Scanner) key() Cell {
	key := Cell{At: s.Pos}
	if c := s.Peek(); c == '"' || c == '\'' {
		key = s.quoted()
	} else if m := s.Match(bareKey()); m != nil {
		key.Text = m[0]
	} else {
		s.Expected(`a key in straight "double quotes"`)
	}
	s.Blank()
	if !s.AcceptByte(':') {
		s.Expected("a colon")
	}
	return key
}

// items reads a bracketed list with commas, whose opening bracket comes next.
func (s *Scanner) items(closer byte, item func()) {
	s.Pos++
	for s.Blank(); !s.AcceptByte(closer); s.Blank() {
		item()
		s.Blank()
		if !s.AcceptByte(',') && !s.AcceptByte(';') && s.Peek() != closer {
			s.Expected("a comma or " + string(closer))
		}
	}
}

// End reports whatever is left of the text as a mistake.
func (s *Scanner) End() {
	s.SkipFiller()
	if s.Pos < len(s.Text) {
		s.Expected("nothing more")
	}
}

// Null moves past a null or None, if one comes next.
func (s *Scanner) Null() bool { return s.Match(null()) != nil }

var null = lazy.Regexp(`^(?:null|None|nothing)\b`)

// Word reads a string, or a number or word without quotes.
func (s *Scanner) Word() Cell {
	if c := s.Peek(); c == '[' || c == '{' {
		s.Expected("a single value")
	}
	return s.entry()
}

// Words reads a list of strings.
func (s *Scanner) Words() []string {
	closer := closerOf(s.Peek())
	if closer == 0 {
		s.Expected(`a list of names such as ["x", "y"]`)
	}
	words := []string{}
	s.items(closer, func() {
		if c := s.Peek(); c != '"' && c != '\'' {
			s.Expected("a name in quotes")
		}
		if len(words) == source.MaxDimension {
			s.FailAs(source.ErrTooLarge, s.Pos, "the list passes the limit of %d names", source.MaxDimension)
		}
		words = append(words, strings.Clone(s.quoted().Text))
	})
	return words
}

func closerOf(c byte) byte {
	if k := strings.IndexByte("([{", c); k >= 0 {
		return ")]}"[k]
	}
	return 0
}

// quoted reads "a JSON string", or 'a MATLAB string' in which a quote is doubled.
func (s *Scanner) quoted() Cell {
	at, quote, escaped := s.Pos, s.Peek(), false
	for s.Pos++; ; s.Pos++ {
		switch c := s.Peek(); {
		case c == 0 || c == '\n':
			s.Fail(at, "this string is never closed")
		case c == '\\' && quote == '"' && s.Pos+1 < len(s.Text), c == '\'' && c == quote &&
			strings.HasPrefix(s.Rest(), "''"):
			s.Pos++
			escaped = true
		case c == quote:
			s.Pos++
			text := s.Text[at+1 : s.Pos-1]
			if escaped {
				text = s.unescape(at)
			}
			return Cell{text, at}
		}
	}
}

func (s *Scanner) unescape(at int) string {
	if s.Text[at] == '\'' {
		return strings.ReplaceAll(s.Text[at+1:s.Pos-1], "''", "'")
	}
	var text string
	if json.Unmarshal([]byte(s.Text[at:s.Pos]), &text) != nil {
		s.Fail(at, `this string has a \ that starts no JSON escape; write \\`)
	}
	return text
}

// entry reads one value of a list: a string, or all up to the next separator
// that is outside brackets.
func (s *Scanner) entry() Cell {
	at := s.Pos
	if c := s.Peek(); c == '"' || c == '\'' {
		return s.quoted()
	}
	for depth := 0; s.Pos < len(s.Text); {
		r, size := rune(s.Text[s.Pos]), 1
		if r >= '-' && r <= '9' {
			s.Pos++
			continue
		}
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(s.Rest())
		}
		closes := r == ')' || r == ']' || r == '}'
		if r == '\n' || depth == 0 && (closes || r == ',' || r == ';' || r == '[' || source.IsSpace(r)) {
			break
		}
		if closes {
			depth--
		} else if r == '(' || r == '{' || r == '[' {
			depth++
		}
		s.Pos += size
	}
	if s.Pos == at {
		s.Expected("a value")
	}
	return Cell{s.Text[at:s.Pos], at}
}

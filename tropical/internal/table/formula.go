package table

import (
	"strings"

	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file finds one LaTeX array among the formula and the prose around it.

const (
	latexSpace  = `\s|&|` + latex.Spacing
	punctuation = `[.,;:?…。，、；：]|\\(?:ldotp|colon)\b`
	// opening is what may stand between a matrix and the last thing before it that has a meaning.
	opening = `(?:` + latexSpace + `|\{)*` +
		`(?:(?:\\left|\\[bB]igg?l?)? *(?:[(\[]|\\\{|\\lbrack|\\lparen)(?:` + latexSpace + `|\{)*)?$`
	near = 500 // the bytes around a matrix that are looked at
)

var (
	arrayName = lazy.Regexp(`^\\(?:begin *\{(?:array|tabular|` + matrices + `\*?)\}|(?:border|p)matrix *\{)`)
	// beforeArray ends a text after which an array stands for itself, and is no operand.
	beforeArray = lazy.Regexp(`(?:^|[=$]|(?:^|[^\\]):|[^\d\\](?:` + punctuation + `)|` +
		`\\(?:coloneqq|triangleq|equiv)|\\[\[(]|%[^\n]*\n|` +
		`\\begin *\{[a-zA-Z]+\*?\}(?:\[[^\]]*\])?|\\(?:label|caption)` + latex.Group + `|\\centering|` + latex.Text +
		`|\\renewcommand\{?\\arraystretch\}?\{[\d.]+\})` + opening)
	// operatorName is one word before a matrix, such as \text{diag}.
	operatorName = lazy.Regexp(`\\[a-z]+ *\{(\pL+)\}` + opening)

	// closing changes nothing about the array before it, and pause also ends the formula that the array is in.
	closing = lazy.Regexp(`^(?:(?:` + latex.Spacing + `)\s*\(\d+(?:\.\d+)*[a-z]?\)|` + latexSpace + `|\}|%[^\n]*|_` +
		latex.Group + `|(?:\\right|\\[bB]igg?r?) *(?:\.|` + closingFence + `))`)
	pause = lazy.Regexp(`^(?:` + punctuation + `|\\\\|` + latex.Text + `|\\(?:label|tag\*?)` + latex.Group +
		`|\\(?:nonumber|notag|qed(?:here)?)\b)`)
	formulaEnd = lazy.Regexp(`^(?:$|\$|\\[\])]|\\(?:end|in|eqno|caption)\b)`)
	operator   = lazy.Regexp(`^(?:[-+*/^'⊕⊗]|\\(?:o(?:plus|times|slash|dot)|cdot|times|vee|wedge)\b)`)
	// proseItem is a piece of the prose after an array. Its first group, if it has one, is a number that stands alone.
	proseItem = lazy.Regexp(`^(?:` + latex.Spacing + `|` + latex.Group + `|%[^\n]*|\([\d.]+[a-z]?\)|` +
		`(?:[\pL_^]|=[ (\["]*)[-\pL\d_^.]*|(-?\d[\d./]*)|(?s:.))`)
	// otherValue gives a name a number or a list, as in \lambda = 3.
	otherValue = lazy.Regexp(`(\\?\pL[\pL\d_{}]*)[ &]*= *(?:\\left *)?[(\["]? *[-\d]`)
)

// SeekArray moves to the one LaTeX array of the text, and reports whether there is one that stands for itself.
func (s *Scanner) SeekArray() bool {
	first, comment := -1, false
	if !strings.Contains(s.Text, `\`) || strings.Contains(s.Text, "_labels") {
		return false
	}
	for at := 0; at < len(s.Text); at++ {
		switch c := s.Text[at]; {
		case c == '\n' || c == '%':
			comment = c == '%'
		case c != '\\' || comment:
		case !arrayName().MatchString(s.Text[at:]):
			at++ // as in \% and \\
		case first >= 0:
			s.Fail(at, "this is a second matrix; give one at a time, or a whole problem to tropical.Parse")
		default:
			first = at
		}
	}
	if first < 0 || !arrayStart().MatchString(s.Text[first:]) ||
		!beforeArray().MatchString(s.Text[max(first-near, 0):first]) {
		return false
	}
	s.Pos = first
	s.nameOtherValues(0, first)
	return true
}

// nameOperator records a word before the matrix that comes next, which may be the name of a function.
func (s *Scanner) nameOperator() {
	from := max(s.Pos-near, 0)
	if before := s.Text[from:s.Pos]; strings.Contains(before, `\`) {
		if m := operatorName().FindStringSubmatchIndex(before); m != nil &&
			latexText().MatchString(before[m[0]:]) {
			s.Parts("word", "only the matrix was read").Found(before[m[2]:m[3]], from+m[0])
		}
	}
}

var latexText = lazy.Regexp(`^` + latex.Text)

// nameOtherValues records the values that the prose around an array gives.
func (s *Scanner) nameOtherValues(from, to int) {
	const enough = 10
	for _, m := range otherValue().FindAllStringSubmatchIndex(s.Text[from:to], enough) {
		line := s.Text[strings.LastIndexByte(s.Text[:from+m[0]], '\n')+1 : from+m[0]]
		if name := s.Text[from+m[2] : from+m[3]]; !strings.Contains(line, "%") && name != `\arraycolsep` {
			s.Parts("value", "only the matrix was read").Found(name, from+m[0])
		}
	}
}

// EndFormula reports what follows an array as a mistake, if it may change the array's value.
func (s *Scanner) EndFormula() {
	s.nameOtherValues(s.Pos, len(s.Text))
	const mostProse = 10 * near
	for prose := (source.Cursor{Text: s.Text[:min(len(s.Text), s.Pos+mostProse)], Pos: s.Pos}); !prose.AtEnd(); {
		at := prose.Pos
		if number := prose.Match(proseItem())[1]; number != "" {
			s.Parts("number", "only the matrix was read").Found(strings.TrimRight(number, "."), at)
		}
	}
	paused, stopped := false, false
	for {
		if s.Match(closing()) != nil {
			continue
		}
		m := s.Match(pause())
		if m == nil {
			break
		}
		paused, stopped = true, stopped || !strings.HasPrefix(m[0], `\`)
	}
	if !formulaEnd().MatchString(s.Rest()) && !stopped && (!paused || operator().MatchString(s.Rest())) {
		s.End()
	}
}

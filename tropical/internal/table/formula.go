package table

import (
	"strings"

	"tropicalnb/tropical/internal/lazy"
)

// This file finds one LaTeX array among the formula and the prose around it.

const latexSpace = `\s|&|~|\\[,;:! ]|\\(?:q?quad|displaystyle|textstyle|small|footnotesize|scriptsize)\b`

var (
	arrayName = lazy.Regexp(`^\\(?:begin *\{(?:array|tabular|` + matrices + `\*?)\}|(?:border|p)matrix *\{)`)
	// beforeArray ends a text after which an array stands for itself, and is no operand.
	beforeArray = lazy.Regexp(`(?:^|[=:$]|\\(?:coloneqq|triangleq|equiv|centering)|\\[\[(]|%[^\n]*\n|` +
		`\\begin *\{[a-zA-Z]+\*?\}(?:\[[^\]]*\])?|\\(?:label|caption)\{(?:[^{}]|\{[^{}]*\})*\}|` +
		`\\renewcommand\{?\\arraystretch\}?\{[\d.]+\})(?:` + latexSpace + `|\{)*` +
		`(?:(?:\\left|\\[bB]igg?l?)? *(?:[(\[]|\\\{|\\lbrack|\\lparen)(?:` + latexSpace + `|\{)*)?$`)
	// afterArray starts a text that applies no operation to the array.
	afterArray = lazy.Regexp(`^(?:` + latexSpace + `|\}|_\{[^{}]*\}|` +
		`(?:\\right|\\[bB]igg?r?) *` + closingFence + `)*` +
		`(?:$|[.,;$%]|\\[\])\\]|\\(?:end|in|label|tag|eqno|nonumber|notag|caption|text|mbox)\b)`)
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
	const near = 500 // bytes
	from := max(first-near, 0)
	if first < 0 || !arrayStart().MatchString(s.Text[first:]) || !beforeArray().MatchString(s.Text[from:first]) {
		return false
	}
	s.Pos = first
	return true
}

// EndFormula reports what follows an array as a mistake, if it may change the array's value.
func (s *Scanner) EndFormula() {
	if !afterArray().MatchString(s.Rest()) {
		s.End()
	}
}

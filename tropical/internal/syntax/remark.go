package syntax

import (
	"slices"
	"strings"
	"unicode"

	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file has the words that stand around a problem's statements, and are no part of them.

const (
	gap      = `(?:[ \t&$]|` + latex.Spacing + `)`
	relation = `[<>=≤≥⩽⩾≦≧⊕∨∧]|\\(?:[gl]e(?:q|\b)|oplus|vee|wedge|lor|land|coloneqq)`
)

var (
	textGroup = lazy.Regexp(`^` + latex.Text)
	lineEnd   = lazy.Regexp(`^(?:[,.;]|` + gap + `)*(?:[\n%]|$|\\(?:[]\\]|end|right|label|tag|no(?:number|tag)))`)
	goesOn    = lazy.Regexp(`^(?:` + gap + `*(?:[-−+_^⊗⊘]|\\o)|(?:\\\\|\n|` + gap + `)*(?:` + relation + `))`)
	// formula matches what prose does not hold: a sign, a command, or a dash that is no hyphen between words.
	formula     = lazy.Regexp(`[<>=≤≥⊕⊗+"\\]|(?:^|\PL|\b\pL)[-−]|[-−](?:\PL|$)`)
	endsWithGap = lazy.Regexp(`(?:[&,]|quad|hspace\*?\{[^{}]*\})\s*$`)
	// mayBear matches a remark that could hold a condition, so that it must not be left out silently.
	mayBear = lazy.Regexp(`(?i)\b\d|integ|whole|binary|strict|finite|negative|positive|\bnot?\b`)
)

// skipRemark moves past a \text{…} at the offset at, if it holds words beside a statement, such as "(capacity)".
// It leaves one that may be part of the statement: a name, a keyword, or a word such as "or".
func (l *lexer) skipRemark(at int) bool {
	group := textGroup().FindString(l.Text[at:])
	if group == "" || !l.problem || l.visible > 0 || l.listing || l.wantsOperand() {
		return false
	}
	_, content, _ := strings.Cut(group[:len(group)-1], "{")
	content, after := source.Trim(content), l.Text[at+len(group):]
	words := strings.FieldsFunc(content, func(r rune) bool { return !unicode.IsLetter(r) && !isDigit(r) && r != '.' })
	if !isProse(content, words) {
		return false
	}
	// One word and a colon is the name of a row, which the parser reads.
	heading := l.startsLine && strings.HasSuffix(content, ":") && (len(words) > 1 || l.last.Kind == 0)
	label := heading || content[0] == '(' && content[len(content)-1] == ')'
	ends := lineEnd().MatchString(after)
	switch apart := label || len(words) > 1; {
	case goesOn().MatchString(after) && !heading:
		return false
	case l.startsLine && (apart || ends):
	case !ends || !apart && !endsWithGap().MatchString(l.Text[max(0, at-40):at]):
		return false
	}
	remarks := l.Parts("remark", "if it holds a condition, write that as a constraint")
	remarks.Found(content, at)
	if (label || l.last.Kind == 0) && !mayBear().MatchString(content) { // a row's name, or what leads in
		remarks.Use(content)
	}
	l.Pos = at + len(group)
	l.accept(':')
	return true
}

// isProse reports whether a text holds words, and nothing that has a meaning in a problem.
func isProse(content string, words []string) bool {
	if !strings.ContainsFunc(content, unicode.IsLetter) || formula().MatchString(content) {
		return false
	}
	first := strings.ToLower(words[0])
	return connectives[first] == "" && first != "s." && !slices.ContainsFunc(words, func(w string) bool {
		return keywordOf(w) != "" || wordKind(w) != word || isParameterWord(w) || strings.EqualFold(w, "end")
	})
}

// remember keeps what skipRemark needs to know of the tokens so far.
func (l *lexer) remember(t Token) {
	if t.Kind == separator {
		l.startsLine, l.listing = true, l.listing && l.last.Kind == comma
		return
	}
	heading := false
	l.afterArrow = l.afterArrow || t.Kind == arrow
	if t.Kind == word {
		k := keywordOf(t.Text)
		l.listing = l.listing || k == "variables" || isParameterWord(t.Text)
		heading = k == "s.t." || k == "st" || l.last.Kind == word && headings[strings.ToLower(l.last.Text)] != ""
	}
	l.last, l.startsLine = t, heading
}

// headings gives the second word of each heading that has two.
var headings = map[string]string{"subject": "to", "such": "that"}

// wantsOperand reports whether the last token, be it on an earlier line, asks for a number or a name.
func (l *lexer) wantsOperand() bool {
	switch l.last.Kind {
	case 0, Number, Name, Infinity, Null, Transpose, Literal, closing, comma, dot, member, arrow:
		return false
	case word:
		k := keywordOf(l.last.Text)
		return strings.HasPrefix(k, "m") && !l.afterArrow || strings.EqualFold(l.last.Text, "and")
	}
	return true
}

var commandArguments = lazy.Regexp(`^\*? *(?:\\[a-zA-Z]+)?`)

// skipPreamble moves past the line of a command such as \usepackage, and names what follows its arguments.
func (l *lexer) skipPreamble() {
	l.Match(commandArguments())
	at := l.Pos
	line, depth := l.SkipLine(), 0
	for k, r := range line {
		switch {
		case r == '{' || r == '[':
			depth++
		case r == '}' || r == ']':
			depth--
		case depth > 0 || r == ' ':
		case strings.ContainsAny(line[k:], `<>=≤≥`) || strings.Contains(line[k:], `\ge`) ||
			strings.Contains(line[k:], `\le`):
			if r != '%' {
				l.Parts("text", "start a new line after a command of the preamble").Found(line[k:], at+k)
			}
			return
		default:
			return
		}
	}
}

var setting = lazy.Regexp(`^(?:(numeric|semiring) *: *([\w-]+)|lp *:)`)

// skipSetting moves past a line that programs for the tropical simplex method put before the objective: the type
// of the numbers, which here are exact, the semiring, or "lp:".
func (p *statementParser) skipSetting() bool {
	if p.hasObjective || p.tok.Kind != word {
		return false
	}
	m := setting().FindStringSubmatch(p.Text[p.tok.At:])
	if m == nil {
		return false
	}
	if m[1] == "semiring" && m[2] != "maxplus" {
		p.Fail(p.tok.At, "the semiring is %s, but problems are in maxplus; for minplus, change every sign",
			source.Quote(m[2]))
	}
	for stop := p.tok.At + len(m[0]); p.tok.At < stop && p.tok.Kind != end; {
		p.advance()
	}
	return true
}

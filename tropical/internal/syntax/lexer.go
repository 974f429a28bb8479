package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// A lexer splits a text into tokens. It matches brackets, so that an
// expression may run over several lines inside them.
type lexer struct {
	source.Cursor
	brackets []bracket
	visible  int  // how many of the open brackets are not silent
	problem  bool // whether the text is a whole problem, and not one number or formula
	matrices bool // whether it is in matrix form

	// In a problem that has LaTeX, these tell a remark from a name.
	hasLaTeX   bool
	last       Token // the last token that is no separator
	startsLine bool  // whether nothing but a heading has come on this line
	listing    bool  // whether the line lists variables or parameters
	afterArrow bool  // whether the objective's keyword follows the objective
}

func newLexer(text string) lexer { return lexer{Cursor: source.Cursor{Text: text}} }

func problemLexer(text string, notes *source.Notes, matrices bool) lexer {
	return lexer{
		Cursor: source.Cursor{Text: text, Notes: notes}, problem: true, matrices: matrices,
		hasLaTeX: strings.Contains(text, `\`), startsLine: true,
	}
}

type bracket struct {
	at     int
	closer rune
	silent bool // the braces of \text{…} and the like yield no tokens
}

// peek returns the folded character at an offset and its size, or 0, 0 at the end.
func (l *lexer) peek(at int) (rune, int) {
	if at >= len(l.Text) {
		return 0, 0
	}
	if c := l.Text[at]; c < utf8.RuneSelf {
		return rune(c), 1
	}
	r, size := utf8.DecodeRuneInString(l.Text[at:])
	return fold(r), size
}

// accept moves past the character want, if it is next.
func (l *lexer) accept(want rune) bool {
	r, size := l.peek(l.Pos)
	if r != want {
		return false
	}
	l.Pos += size
	return true
}

// skipWhile moves past the characters that ok accepts, and returns them.
func (l *lexer) skipWhile(ok func(rune) bool) string {
	start := l.Pos
	for r, size := l.peek(l.Pos); size > 0 && ok(r); r, size = l.peek(l.Pos) {
		l.Pos += size
	}
	return l.Text[start:l.Pos]
}

// next returns the next token.
func (l *lexer) next() Token {
	for l.Pos < len(l.Text) {
		at := l.Pos
		if l.Text[at] == ' ' {
			l.Pos++
		} else if kind, text := l.scan(); kind != 0 {
			t := Token{Kind: kind, Text: text, At: at}
			if l.hasLaTeX {
				l.remember(t)
			}
			return t
		}
	}
	if n := len(l.brackets); n > 0 {
		l.Fail(l.brackets[n-1].at, "this bracket is never closed")
	}
	return Token{Kind: end, At: len(strings.TrimRight(l.Text, " \t\n"))}
}

// slashComment is a comment as in Go, and not Julia's 7 // 3.
var slashComment = lazy.Regexp(`^// *(?:[^\d (]|$)`)

// scan moves past one token, or past something to ignore, which has kind 0.
func (l *lexer) scan() (Kind, string) {
	at := l.Pos
	if l.matrices {
		if kind := l.matrixToken(); kind != 0 {
			return kind, l.Text[at:l.Pos]
		}
	}
	r, size := l.peek(at)
	switch {
	case l.startsNumber(r, size):
		return Number, l.number()
	case isLetter(r):
		return l.word()
	case r == '/' && (at == 0 || l.Text[at-1] <= ' ') && slashComment().MatchString(l.Text[at:]):
		l.SkipLine()
		return 0, ""
	}
	l.Pos += size
	if r == '-' && l.problem && l.accept('>') {
		return arrow, l.Text[at:l.Pos]
	}
	if r < utf8.RuneSelf && asciiKinds[r] != 0 {
		return asciiKinds[r], l.Text[at:l.Pos]
	}
	switch r {
	case '\n':
		return l.lineBreak(), "\n"
	case '(', '[', '{':
		return l.open(at, r, false), string(r)
	case ')', ']', '}':
		return l.close(at, r), string(r)
	case '<', '>', '=', ':':
		kind := l.relation(at, r)
		return kind, l.Text[at:l.Pos]
	case '"':
		return Name, l.quoted(at)
	case '\\':
		return l.command(at)
	case '%':
		return l.percent(at)
	case '#':
		l.SkipLine()
		return 0, ""
	case '&', '$', '~':
		return 0, ""
	case '.':
		return dot, "."
	case '∈':
		return l.membership(at)
	case '𝟙':
		return Number, "0"
	}
	kind := symbolKinds[r]
	if kind == 0 && !source.IsSpace(r) {
		l.Fail(at, "%s", strangeCharacter(r))
	}
	return kind, l.Text[at:l.Pos]
}

func (l *lexer) lineBreak() Kind {
	if l.visible > 0 {
		return 0
	}
	return separator
}

func (l *lexer) open(at int, r rune, silent bool) Kind {
	if r == '{' && l.accept('}') {
		return 0
	}
	if len(l.brackets) == source.MaxDepth {
		l.FailAs(source.ErrTooLarge, at, "brackets are nested more than %d deep", source.MaxDepth)
	}
	l.brackets = append(l.brackets, bracket{at, rune(")]}"[strings.IndexRune("([{", r)]), silent})
	if silent {
		return 0
	}
	l.visible++
	return opening
}

// itemNumber is what stands before the bracket in a list such as 1) … 2) ….
var itemNumber = lazy.Regexp(`^\s*(?:\d+|[a-z]{1,4})$`)

func (l *lexer) close(at int, r rune) Kind {
	if len(l.brackets) == 0 {
		if r == ')' && itemNumber().MatchString(l.Text[strings.LastIndexByte(l.Text[:at], '\n')+1:at]) {
			return colon
		}
		l.Fail(at, "this %c closes no bracket", r)
	}
	b := l.brackets[len(l.brackets)-1]
	if b.closer != r {
		l.Fail(at, "expected %c, not %c", b.closer, r)
	}
	l.brackets = l.brackets[:len(l.brackets)-1]
	if b.silent {
		return 0
	}
	l.visible--
	return closing
}

const strictReason = "a strict inequality is not tropically linear, and its optimum may not be reached; write %c="

func (l *lexer) relation(at int, r rune) Kind {
	if r == '=' {
		switch {
		case l.accept('>'):
			return AtLeast
		case l.accept('<'):
			return AtMost
		}
		l.accept('=')
		return Equal
	}
	switch equal := l.accept('='); {
	case r == ':' && equal:
		return Equal
	case r == ':':
		return colon
	case !equal:
		l.Fail(at, strictReason, r)
	case r == '>':
		return AtLeast
	}
	return AtMost
}

// quoted reads a name in double quotes, with Go's escapes.
func (l *lexer) quoted(at int) string {
	if l.Text[at] != '"' {
		name := l.skipWhile(func(r rune) bool { return r != '"' && r != '\n' })
		if l.accept('"') {
			return name
		}
	} else if literal, err := strconv.QuotedPrefix(l.Text[at:]); err == nil {
		if name, err := strconv.Unquote(literal); err == nil {
			l.Pos = at + len(literal)
			return name
		}
	}
	l.Fail(at, `this quoted name is not closed, or holds a \ that should be \\`)
	return ""
}

// percent reads one of Scilab's constants, or skips a LaTeX or MATLAB comment.
func (l *lexer) percent(at int) (Kind, string) {
	l.skipWhile(func(r rune) bool { return isLetter(r) || isDigit(r) })
	switch text := l.Text[at:l.Pos]; {
	case text == "%1":
		return Number, "0"
	case wordKinds[text] != 0:
		return wordKinds[text], text
	case at > 0 && isDigit(rune(l.Text[at-1])):
		l.Fail(at, "percentages are not read; write the number itself")
	}
	l.SkipLine()
	return 0, ""
}

func strangeCharacter(r rune) string {
	switch {
	case r == '≠' || r == '!':
		return "≠ is not tropically linear; the relations are >=, <= and ="
	case r == '|':
		return "an absolute value is not tropically linear; for |x - y| <= 3 write -3 <= x - y <= 3"
	case r == '∀':
		return rangeReason
	case r == '\x1b':
		return "the text holds a terminal's colour codes; copy it without them"
	case r == '?':
		return "unexpected ?, which may be a symbol that was lost when the file was saved; save it as UTF-8"
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r):
		return powerReason
	}
	return "unexpected character " + strconv.QuoteRune(r) + `; a name that holds it needs "double quotes"`
}

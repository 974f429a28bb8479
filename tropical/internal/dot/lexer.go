package dot

import (
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var start = lazy.Regexp(`^(?i:strict\s+)?(?i:(?:di)?graph)\b\s*(?:"[^"\n]*"|<[^>\n]*>|[\pL\pN_.-]*)\s*(?:\{|/[/*])`)

// Starts reports whether text starts as a graph in DOT does.
func Starts(text string) bool { return start().MatchString(text) }

// A lexer reads the words and marks of DOT. After each it moves past spaces and comments.
type lexer struct{ source.Cursor }

func (l *lexer) blank() {
	for l.SkipBlank("#"); l.Peek() == '/'; l.SkipBlank("#") {
		switch at := l.Pos; {
		case l.Accept("//"):
			l.SkipLine()
		case l.Accept("/*"):
			comment, _, closed := strings.Cut(l.Rest(), "*/")
			if !closed {
				l.Fail(at, "this comment is never closed")
			}
			l.Pos += len(comment) + len("*/")
		default:
			return
		}
	}
}

// mark moves past a mark, if it is next.
func (l *lexer) mark(m string) bool {
	found := l.Accept(m)
	l.blank()
	return found
}

func (l *lexer) expect(m string) {
	if !l.mark(m) {
		l.Expected(source.Quote(m))
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func inWord(r rune) bool {
	return isDigit(r) || r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z' || r >= utf8.RuneSelf && !source.IsSpace(r)
}

// nextKeyword returns the keyword that comes next, in lower case, or "". It does not move.
func (l *lexer) nextKeyword() string {
	ahead := l.Cursor
	switch word := strings.ToLower(ahead.SkipWhile(inWord)); word {
	case "strict", "graph", "digraph", "subgraph", "node", "edge":
		return word
	}
	return ""
}

// keyword moves past a keyword, if it is next.
func (l *lexer) keyword(word string) bool {
	if l.nextKeyword() != word {
		return false
	}
	l.SkipWhile(inWord)
	l.blank()
	return true
}

// id reads a word, a number or a string. What says what it stands for.
func (l *lexer) id(what string) string {
	text := l.bareID(what)
	l.blank()
	return text
}

func (l *lexer) bareID(what string) string {
	at := l.Pos
	switch c := l.Peek(); {
	case c == '"' || c == '<':
		var whole strings.Builder
		for more := true; more; more = l.mark("+") {
			l.quoted(&whole)
			l.blank()
		}
		return whole.String()
	case c == '-' || c == '.' || isDigit(rune(c)):
		l.AcceptByte('-')
		digits := l.SkipWhile(isDigit)
		if l.AcceptByte('.') {
			digits += l.SkipWhile(isDigit)
		}
		if next, _ := l.PeekRune(); digits != "" && (inWord(next) || next == '.' || next == '/' && !l.atComment()) {
			l.Fail(at, `a number in DOT has only digits and a point; put anything else in "double quotes"`)
		}
		if digits != "" {
			return l.Text[at:l.Pos]
		}
	case l.nextKeyword() == "" && l.SkipWhile(inWord) != "":
		return l.Text[at:l.Pos]
	}
	l.Pos = at
	l.Expected(what)
	return ""
}

func (l *lexer) atComment() bool {
	return strings.HasPrefix(l.Rest(), "//") || strings.HasPrefix(l.Rest(), "/*")
}

// quoted reads "a string", in which only \" and a backslash before a line end are escapes, or <HTML>.
func (l *lexer) quoted(into *strings.Builder) {
	at, html := l.Pos, l.Peek() == '<'
	if !l.Accept(`"`, "<") {
		l.Expected("a string after +")
	}
	for depth := 1; ; {
		from := l.Pos
		switch {
		case l.AtEnd():
			l.Fail(at, "this string is never closed")
		case html && l.AcceptByte('<'):
			depth++
		case html && l.AcceptByte('>'), !html && l.AcceptByte('"'):
			if depth--; depth == 0 {
				return
			}
		case !html && l.Accept("\\\n"):
			from = l.Pos
		case !html && l.Accept(`\"`):
			from++
		case html || !l.Accept(`\\`):
			l.Pos++
		}
		into.WriteString(l.Text[from:l.Pos])
	}
}

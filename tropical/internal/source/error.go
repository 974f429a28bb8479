package source

import (
	"fmt"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// An Error is a mistake at one place of a text. It has the fields of
// tropical.SyntaxError, as which callers see it.
type Error struct {
	Line, Column int
	Message      string
	Excerpt      string
}

// Errorf returns the mistake at a byte offset of text.
func Errorf(text string, at int, format string, args ...any) *Error {
	const context = 50 // characters shown on either side
	head, tail := text[:at], text[at:]
	before := head[strings.LastIndexByte(head, '\n')+1:]
	after, _, _ := strings.Cut(tail, "\n")
	e := &Error{
		Line:    1 + strings.Count(head, "\n"),
		Column:  1 + utf8.RuneCountInString(before),
		Message: fmt.Sprintf(format, args...),
	}
	if e.Column > context {
		runes := []rune(before[max(0, len(before)-context*utf8.UTFMax):])
		before = "…" + string(runes[len(runes)-context:])
	}
	before = strings.TrimLeft(printable(before), " ")
	e.Excerpt = before + printable(clip(after, context)) + "\n" + strings.Repeat(" ", Width(before)) + "^"
	return e
}

// Error gives the place and the reason, then the line with a caret under it.
func (e *Error) Error() string {
	text := fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
	if e.Excerpt == "" {
		return text
	}
	return text + strings.ReplaceAll("\n"+e.Excerpt, "\n", "\n    ")
}

// As lets errors.As find e as a *tropical.SyntaxError, a type that this package cannot import.
func (e *Error) As(target any) bool {
	from, to := reflect.ValueOf(e), reflect.ValueOf(target).Elem()
	if !from.CanConvert(to.Type()) {
		return false
	}
	to.Set(from.Convert(to.Type()))
	return true
}

// Fail abandons a parse with the mistake at a byte offset of text. The
// parser's entry point defers Recover.
func Fail(text string, at int, format string, args ...any) {
	Abandon(Errorf(text, at, format, args...))
}

// Abandon is Fail for a mistake that has no one place.
func Abandon(err error) { panic(abandoned{err}) }

type abandoned struct{ err error }

// Recover, when deferred, stores the mistake given to Fail in *err.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case abandoned:
		*err = r.err
	default:
		panic(r)
	}
}

// Quote returns a short, printable form of a piece of input, for a message.
func Quote(s string) string {
	return `"` + printable(clip(s, 40)) + `"`
}

// Width returns the number of terminal columns that s takes.
func Width(s string) int {
	n := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

func clip(s string, runes int) string {
	for i := range s {
		if runes == 0 {
			return s[:i] + "…"
		}
		runes--
	}
	return s
}

// printable keeps control characters in the input away from the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return utf8.RuneError
		}
		return r
	}, s)
}

// IsSpace reports whether r is a space of any width, or an invisible
// formatting character such as a PDF or a web page leaves in copied text.
func IsSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
}

// Trim removes the spaces around s.
func Trim(s string) string {
	return strings.TrimFunc(s, IsSpace)
}

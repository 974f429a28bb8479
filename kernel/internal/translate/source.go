// Package translate turns the text of a cell into a typed Go program.
//
// There are three kinds of cell. A classic cell has a %% line or a function
// main, or only declarations, and is ordinary Go. A problem cell holds problem
// text. Any other is a plain cell: statements and declarations in any order,
// with the conveniences that docs/cells.md describes.
//
// A plain cell goes through three stages. [mask] puts Go's own tokens in place of the
// notation that Go lacks, so that Go's parser can read it. Each statement is then
// type-checked, and one pass applies the rules that rewrite.go lists, innermost first.
// Last, the program is put together with what it needs of earlier cells, and checked.
// To add a convenience, write one rule, list it, and give it rows in rules_test.go.
//
// The package runs nothing and stores nothing. A [State] holds what earlier
// cells have declared and kept, and each cell gives a new one.
package translate

import (
	"fmt"
	"go/token"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Source is the text of one run of a cell.
type Source struct {
	ID    int // unlike that of any other run
	Count int // the number that the notebook shows beside the cell
	Text  string
}

// A Place is a byte of a cell.
type Place struct {
	Source *Source
	Offset int
}

// FilePrefix begins the file name that a program's line comments give to a cell.
// The ID follows. The "line" of such a file is the offset in the cell, plus 1,
// so that a compiler's message or a stack trace leads to the very token.
const FilePrefix = "cell-"

// String returns the place as a stack trace gives it.
func (p Place) String() string { return fmt.Sprintf("%s%d:%d", FilePrefix, p.Source.ID, p.Offset+1) }

// Line is the number of the place's line, from 1.
func (p Place) Line() int { return 1 + strings.Count(p.Source.Text[:p.Offset], "\n") }

// An Error is a mistake in a cell.
type Error struct {
	Message string
	Place   // its Source is nil if the mistake has no one place
}

func (e *Error) Error() string { return e.Message }

func (s *Source) errorf(offset int, format string, args ...any) *Error {
	return &Error{fmt.Sprintf(format, args...), s.at(offset)}
}

func (s *Source) at(offset int) Place {
	return Place{s, max(0, min(offset, len(strings.TrimRight(s.Text, " \t\r\n"))))}
}

// Lines returns the message, and then the user's line with a caret, for the reader of the running cell.
func (e *Error) Lines(running *Source) []string {
	lines := strings.Split(e.Message, "\n")
	if e.Source == nil {
		return lines
	}
	lines = append(lines, "")
	if e.Source != running {
		lines = append(lines, fmt.Sprintf("In cell [%d]:", e.Source.Count))
	}
	const margin = 60 // characters shown on either side of the caret
	text := e.Source.Text
	before := []rune(text[strings.LastIndex(text[:e.Offset], "\n")+1 : e.Offset])
	rest, _, _ := strings.Cut(text[e.Offset:], "\n")
	after := []rune(strings.TrimRight(rest, "\r"))
	if len(before)+len(after) > 2*margin {
		if len(before) > margin {
			before = append([]rune("…"), before[len(before)-margin:]...)
		}
		if len(after) > margin {
			after = append(after[:margin], '…')
		}
	}
	number := strconv.Itoa(e.Line())
	indent := strings.ReplaceAll(string(before), "\t", "    ")
	return append(lines,
		fmt.Sprintf("  %s | %s%s", number, indent, string(after)),
		strings.Repeat(" ", len(number)+5+utf8.RuneCountInString(indent))+"^")
}

func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// A fragment is generated or copied Go, which remembers where its tokens came from.
type fragment struct {
	text   string
	source *Source
	marks  []mark // in the order of the text
}

// A mark ties an offset in a fragment to an offset in its cell.
type mark struct{ at, origin int }

// marked returns the text with a line comment before each marked token.
func (f fragment) marked() string {
	var b strings.Builder
	done := 0
	for _, m := range f.marks {
		fmt.Fprintf(&b, "%s /*line %v*/", f.text[done:m.at], Place{f.source, m.origin})
		done = m.at
	}
	return b.String() + f.text[done:]
}

// replaced returns the fragment with other text in place of some bytes.
func (f fragment) replaced(at, length int, text string) fragment {
	result := fragment{text: f.text[:at] + text + f.text[at+length:], source: f.source}
	for _, m := range f.marks {
		if m.at > at || length == 0 && m.at == at {
			m.at += len(text) - length
		}
		result.marks = append(result.marks, m)
	}
	return result
}

// isCloser reports whether a token ends a pair of brackets, and isOpener whether it begins one.
func isCloser(t token.Token) bool { return t == token.RPAREN || t == token.RBRACK || t == token.RBRACE }
func isOpener(t token.Token) bool { return t == token.LPAREN || t == token.LBRACK || t == token.LBRACE }

package source

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Cursor is a place in a decoded text. Every reader embeds one, and adds the words and comments of its own
// format. A copy of a cursor looks ahead without moving the original. The methods that report a mistake do
// not return: see [Fail].
type Cursor struct {
	Text  string
	Pos   int    // a byte offset
	Notes *Notes // takes the remarks on the text; nil drops them
}

// Rest returns the text that has not been read.
func (c *Cursor) Rest() string { return c.Text[c.Pos:] }

// AtEnd reports whether all has been read.
func (c *Cursor) AtEnd() bool { return c.Pos >= len(c.Text) }

// Peek returns the next byte, or 0 at the end.
func (c *Cursor) Peek() byte {
	if c.AtEnd() {
		return 0
	}
	return c.Text[c.Pos]
}

// PeekRune returns the next character and its size, or 0, 0 at the end.
func (c *Cursor) PeekRune() (rune, int) {
	if c.AtEnd() {
		return 0, 0
	}
	return utf8.DecodeRuneInString(c.Rest())
}

// Line returns what is left of the line, without its end and without moving.
func (c *Cursor) Line() string {
	line, _, _ := strings.Cut(c.Rest(), "\n")
	return line
}

// AcceptByte moves past b if it is next, and reports whether it was.
func (c *Cursor) AcceptByte(b byte) bool {
	if c.AtEnd() || c.Text[c.Pos] != b {
		return false
	}
	c.Pos++
	return true
}

// Accept moves past the first of the marks that is next, and reports whether one was.
func (c *Cursor) Accept(marks ...string) bool {
	for _, mark := range marks {
		if strings.HasPrefix(c.Rest(), mark) {
			c.Pos += len(mark)
			return true
		}
	}
	return false
}

// Match moves past a match of re, which must begin with ^, and returns its groups, or nil.
func (c *Cursor) Match(re *regexp.Regexp) []string {
	m := re.FindStringSubmatch(c.Rest())
	if m != nil {
		c.Pos += len(m[0])
	}
	return m
}

// SkipWhile moves past the characters that ok accepts, and returns them.
func (c *Cursor) SkipWhile(ok func(rune) bool) string {
	start := c.Pos
	c.Pos = len(c.Text) - len(strings.TrimLeftFunc(c.Rest(), ok))
	return c.Text[start:c.Pos]
}

// SkipSpaces moves past the spaces of this line.
func (c *Cursor) SkipSpaces() { c.SkipWhile(func(r rune) bool { return r != '\n' && IsSpace(r) }) }

// SkipLine moves to the end of the line, and returns what it passed.
func (c *Cursor) SkipLine() string {
	line := c.Line()
	c.Pos += len(line)
	return line
}

// SkipBlank moves past spaces, line ends, and comments, which run from one of the bytes in marks to the line's end.
func (c *Cursor) SkipBlank(marks string) {
	for c.SkipWhile(IsSpace); !c.AtEnd() && strings.IndexByte(marks, c.Peek()) >= 0; c.SkipWhile(IsSpace) {
		c.SkipLine()
	}
}

// Natural reads a whole number that is not negative. What says what it stands for, as in "a state".
func (c *Cursor) Natural(what string) int {
	at := c.Pos
	digits := c.SkipWhile(func(r rune) bool { return '0' <= r && r <= '9' })
	if digits == "" {
		c.Expected(what + ", as a whole number")
	}
	n, err := strconv.Atoi(digits)
	if err != nil {
		c.FailAs(ErrTooLarge, at, "the number %s is too large", Quote(digits))
	}
	return n
}

// Fail reports a mistake at a byte offset.
func (c *Cursor) Fail(at int, format string, args ...any) { Fail(c.Text, at, format, args...) }

// FailAs is Fail for a mistake of one of the kinds, such as ErrShape.
func (c *Cursor) FailAs(kind error, at int, format string, args ...any) {
	FailAs(kind, c.Text, at, format, args...)
}

// FailWith is Fail with the message and the kind of err.
func (c *Cursor) FailWith(at int, err error) { FailWith(c.Text, at, err) }

// Expected reports that something else should come next.
func (c *Cursor) Expected(what string) {
	if c.AtEnd() {
		c.Fail(len(strings.TrimRight(c.Text, " \n")), "expected %s, but the text ends; it may have been cut short",
			what)
	}
	c.Fail(c.Pos, "expected %s, not %s", what, Quote(c.Line()))
}

// Note makes a remark on a byte offset. Of the remarks with one format, only the first is kept.
func (c *Cursor) Note(at int, format string, args ...any) { c.Notes.Add(c.Text, at, format, args...) }

// Parts returns the record of the text's parts of one kind: see [Notes.Parts].
func (c *Cursor) Parts(noun, advice string) *Parts { return c.Notes.Parts(c.Text, noun, advice) }

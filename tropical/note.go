package tropical

import "tropicalnb/tropical/internal/source"

// Note is a remark on input that was read but has a likely second meaning, such
// as a comma that may be a decimal mark. Clean input gets none.
type Note struct {
	File         string // empty if the input has no name
	Line, Column int    // both count from 1, and are 0 for a note on the whole input
	Message      string
	Excerpt      string // as in a [SyntaxError]
}

// String gives the word "note", the place, the remark and the excerpt.
func (n Note) String() string { return source.Note(n).String() }

// OnNote makes f the one function that hears of notes. It is called on the
// goroutine that reads, before the reader returns its result. A nil f restores
// the default, which prints them on standard error. Notebooks and the command
// set it by themselves.
func OnNote(f func(Note)) {
	if f == nil {
		source.Listen(nil)
		return
	}
	source.Listen(func(n source.Note) { f(Note(n)) })
}

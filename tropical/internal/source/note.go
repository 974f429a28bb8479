package source

import (
	"fmt"
	"os"
	"slices"
	"sync/atomic"
)

// A Note is a remark on input that was read. It has the fields of tropical.Note.
type Note struct {
	File         string
	Line, Column int
	Message      string
	Excerpt      string
}

// String gives the file, the place, the remark and the excerpt, as far as they are known.
func (n Note) String() string {
	text := n.Message
	if n.Line > 0 {
		text = (&Error{n.Line, n.Column, n.Message, n.Excerpt}).Error()
	}
	if n.File != "" {
		text = n.File + ": " + text
	}
	return "note: " + text
}

// Notes gathers the notes on one input. They are passed on only if the whole
// input is read. A nil *Notes drops them.
type Notes struct {
	List    []Note
	formats []string
	parts   []*Parts
}

// Add makes a note on a byte offset of text, or on [Nowhere]. Of the notes with one format, only the first is kept.
func (n *Notes) Add(text string, at int, format string, args ...any) {
	if n.isFirst(format) {
		n.add(text, at, fmt.Sprintf(format, args...))
	}
}

// All returns the notes, with one for each kind of part that has been left out.
func (n *Notes) All() []Note {
	n.nameUnused()
	return n.List
}

// AddWhole is Add for a note that has no one place.
func (n *Notes) AddWhole(format string, args ...any) { n.Add("", Nowhere, format, args...) }

func (n *Notes) add(text string, at int, message string) {
	note := Note{Message: message}
	if at != Nowhere {
		e := Errorf(text, at, "")
		note.Line, note.Column, note.Excerpt = e.Line, e.Column, e.Excerpt
	}
	n.List = append(n.List, note)
}

func (n *Notes) isFirst(format string) bool {
	if n == nil || slices.Contains(n.formats, format) {
		return false
	}
	n.formats = append(n.formats, format)
	return true
}

var listener atomic.Pointer[func(Note)]

// Listen makes f the one function that hears of notes. With nil they go to standard error.
func Listen(f func(Note)) {
	if f == nil {
		listener.Store(nil)
		return
	}
	listener.Store(&f)
}

func announce(n Note) {
	if f := listener.Load(); f != nil {
		(*f)(n)
		return
	}
	fmt.Fprintln(os.Stderr, n)
}

// Remark announces the notes that write makes. It is for input that comes as Go values, and so not through [Parse].
func Remark(write func(*Notes)) {
	var notes Notes
	write(&notes)
	for _, note := range notes.All() {
		announce(note)
	}
}

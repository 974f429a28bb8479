// Package output writes numbers, matrices and files, from plain data. A number comes as its text, such as 7/3 or -inf.
package output

import (
	"bufio"
	"io"
)

// A Writer writes text. Its first error is kept, and returned by Flush.
type Writer struct{ *bufio.Writer }

// New returns a Writer to w.
func New(w io.Writer) Writer { return Writer{bufio.NewWriterSize(w, 1<<16)} }

// Print writes the parts, with nothing between them.
func (w Writer) Print(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

// List writes n items with a separator between them.
func (w Writer) List(n int, separator string, item func(k int)) {
	for k := range n {
		if k > 0 {
			w.Print(separator)
		}
		item(k)
	}
}

// Join writes the values, each as spell gives it, with a separator between them.
func Join[T any](w Writer, values []T, separator string, spell func(T) string) {
	w.List(len(values), separator, func(k int) { w.Print(spell(values[k])) })
}

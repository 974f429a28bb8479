// Package status keeps one changing line of progress on a terminal.
package status

import (
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// Show replaces the current line of w by text, and leaves the cursor at its
// start. It writes nothing unless w is a terminal.
func Show(w io.Writer, text string) {
	file, ok := w.(*os.File)
	if !ok {
		return
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil {
		return
	}
	runes := []rune(text)
	if width > 0 && len(runes) >= width {
		runes = runes[len(runes)-width+1:]
	}
	fmt.Fprintf(w, "\r\x1b[K%s\r", string(runes))
}

// Clear erases what Show wrote.
func Clear(w io.Writer) { Show(w, "") }

// Cells returns a function that shows the cell that a notebook has reached.
func Cells(w io.Writer, name string) func(cell, cells int) {
	return func(cell, cells int) { Show(w, fmt.Sprintf("%s: cell %d of %d", name, cell, cells)) }
}

package main

import (
	"fmt"
	"os"

	"golang.org/x/term"

	"tropicalnb/tropical"
)

// Long work shows its progress on one line of a terminal, and nowhere else.
var onTerminal = term.IsTerminal(int(os.Stderr.Fd()))

const clearLine = "\r\x1b[K"

func init() {
	if onTerminal {
		tropical.OnProgress(showProgress)
	}
}

func showProgress(p tropical.Progress) {
	switch {
	case p.Finished:
		fmt.Fprint(os.Stderr, clearLine)
	case p.Total > 0:
		fmt.Fprintf(os.Stderr, "%s%s %d of %d ", clearLine, p.Task, p.Done, p.Total)
	default:
		fmt.Fprintf(os.Stderr, "%s%s %d ", clearLine, p.Task, p.Done)
	}
}

// abandonProgress clears the line of work that will never report its end.
func abandonProgress() {
	if onTerminal {
		tropical.OnProgress(nil)
		showProgress(tropical.Progress{Finished: true})
	}
}

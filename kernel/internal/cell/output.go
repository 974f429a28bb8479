// Package cell is the part of the kernel that runs inside a cell's process. It
// carries the cell's outputs to the front.
//
// An output travels as one line on standard output, so that it keeps its place
// among the lines that the cell prints. A program that also displays through
// GoNB's own package sends all its outputs that way instead, to keep their order.
// Only such a program links that package, which would double the time of a cell.
package cell

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"sync"
)

const (
	// OutputMark begins the line of an output. The rest of the line is read by ParseOutput.
	OutputMark = "\x00tropical:"
	// DirectVariable is set in the environment of the process that runs a cell without compiling it.
	DirectVariable = "TROPICAL_DIRECT"
	// FrontVariable is set in the environment of a GoNB that the front has started.
	FrontVariable = "TROPICAL_FRONT"
	// NotationVariable is the environment variable through which %notation reaches a cell.
	NotationVariable = "TROPICAL_NOTATION"
	// ProgressID begins the ID of a display of progress, which the front erases when the cell ends.
	ProgressID = "progress-"
)

// An Output is one thing that a cell displays.
type Output struct {
	Data map[string]string // by MIME type
	ID   string            // if set, the output replaces the last one with this id
	Note string            // if set, the output is this remark of the kernel's, and has no data
}

// builtByGoNB reports whether this process runs a cell that GoNB has compiled. A program that
// such a cell starts has the same environment, but lies in another folder.
func builtByGoNB() bool {
	return os.Getenv("GONB_PIPE") != "" && filepath.Dir(os.Args[0]) == os.Getenv("GONB_TMP_DIR")
}

var underFront = func() bool {
	if os.Getenv(DirectVariable) != "" {
		_ = os.Unsetenv(DirectVariable) // A program that the cell starts is not a cell.
		return true
	}
	return os.Getenv(FrontVariable) != "" && builtByGoNB()
}()

var underStock bool

// UnderStockGoNB reports whether this process runs a cell of a GoNB that
// our front has not started. If so, the cell's outputs go to the given function.
func UnderStockGoNB(display func(Output)) bool {
	underStock = !underFront && builtByGoNB()
	if underStock {
		Display = display
	}
	return underStock
}

// Initializing is set while the interpreter computes var lines, which a stack trace does not show
// then. It is the same in each cell, until one brings a new var line or runs an old one's text again.
var Initializing string

// InNotebook reports whether this process runs a cell.
func InNotebook() bool { return underFront || underStock }

// Attended reports whether a person may be watching: this is a cell, and not one that tropical run executes.
func Attended() bool { return InNotebook() && os.Getenv("TROPICAL_BATCH") == "" }

// Display sends an output to the notebook, and returns when it is on its way.
var Display = toFront

// Note shows a remark of the kernel's, of one or two sentences. Without our front it goes to standard error.
func Note(text string) {
	if !underFront {
		fmt.Fprintln(os.Stderr, text)
		return
	}
	toFront(Output{Note: text})
}

// noted holds the keys of NoteOnce.
var noted sync.Map

// NoteOnce shows a note only the first time that a cell asks for it under a key, so a loop may call it.
func NoteOnce(key string, text func() string) {
	if _, said := noted.LoadOrStore(key, true); !said {
		Note(text())
	}
}

var toFront = toStdout(os.Stdout)

// toStdout holds on to the file, as a cell may assign another to os.Stdout.
func toStdout(stdout *os.File) func(Output) {
	return func(out Output) {
		encoded, _ := json.Marshal(out) // Strings always have a JSON form.
		_, _ = stdout.Write(append(base64.StdEncoding.AppendEncode([]byte(OutputMark), encoded), '\n'))
	}
}

// ParseOutput reads what Display wrote between OutputMark and the end of the line.
func ParseOutput(line []byte) (Output, error) {
	var out Output
	encoded, err := base64.StdEncoding.AppendDecode(nil, line)
	if err == nil {
		err = json.Unmarshal(encoded, &out)
	}
	return out, err
}

// Notation is the name of the notebook's notation, "usual" or "paper".
func Notation() string {
	if os.Getenv(NotationVariable) == "paper" {
		return "paper"
	}
	return "usual"
}

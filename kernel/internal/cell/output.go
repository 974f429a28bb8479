// Package cell is the part of the kernel that runs inside a cell's process. It
// carries the cell's outputs to the notebook.
package cell

import (
	"os"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// An Output is one thing that a cell displays.
type Output struct {
	Data map[string]string // by MIME type
	ID   string            // if set, the output replaces the last one with this id
}

// InNotebook reports whether this process runs a cell.
func InNotebook() bool { return gonbui.IsNotebook }

// Attended reports whether a person may be watching: this is a cell, and not one that tropical run executes.
func Attended() bool { return InNotebook() && os.Getenv("TROPICAL_BATCH") == "" }

// Display sends an output to the notebook, and returns when it is on its way.
func Display(out Output) {
	data := map[protocol.MIMEType]any{}
	for mime, content := range out.Data {
		data[protocol.MIMEType(mime)] = content
	}
	gonbui.SendData(&protocol.DisplayData{Data: data, DisplayID: out.ID})
	gonbui.Sync()
}

// Notation is the name of the notebook's notation, "usual" or "paper".
func Notation() string {
	if os.Getenv(NotationVariable) == "paper" {
		return "paper"
	}
	return "usual"
}

// NotationVariable is the environment variable through which %notation reaches a cell.
const NotationVariable = "TROPICAL_NOTATION"

// Package publish turns the outputs of a cell into Jupyter's messages, at a pace and in an amount that
// Jupyter's server and a browser can take. It opens no socket, so every host of the core can use it.
package publish

import (
	"html/template"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/raster"
)

// interval is the least time between two batches of messages. Jupyter's server drops what exceeds 1,000 a second.
const interval = 100 * time.Millisecond

// A Cell is the [core.Sink] of one execution. It merges the text that is printed within an interval, sends
// only the latest state of a display that changes, and cuts an output that is too long. It is safe for concurrent use.
type Cell struct {
	send  func(kind string, content map[string]any)
	count int

	mu      sync.Mutex
	budget  budget
	marker  *marker // nil unless nbgrader runs the notebook
	waiting []*output
	sent    time.Time
	timer   *time.Timer // nil unless a batch is due
}

// An output is some text of a stream, or else a display.
type output struct {
	stream  string
	text    []byte
	display core.Display
}

// Start returns the sink for the cell with a number. It calls send for each message, never twice at once.
func Start(count int, send func(kind string, content map[string]any)) *Cell {
	c := &Cell{send: send, count: count}
	if os.Getenv(markingVariable) != "" {
		c.marker = &marker{}
	}
	return c
}

// Print implements [core.Sink].
func (c *Cell) Print(stream, text string) {
	c.change(func() {
		c.addDisplays(c.marker.print(text)...)
		kept, note := c.budget.print(stream, text)
		c.addText(stream, kept)
		c.addNote(note)
	})
}

// Display implements [core.Sink].
func (c *Cell) Display(d core.Display) { c.change(func() { c.addDisplays(c.marker.display(d)...) }) }

// Note implements [core.Sink]. A note is a display, since nbgrader takes any text on standard error for a failure.
func (c *Cell) Note(text string) { c.change(func() { c.addDisplays(noteDisplay(text)) }) }

// Flush sends all that waits. A host calls it before a message of its own, such as a request for input.
func (c *Cell) Flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flush()
}

// End sends the rest of the cell's outputs. It returns the result that the host
// is to report, which differs from the given one only while nbgrader marks.
func (c *Cell) End(result core.Result) core.Result {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, stream := range []string{core.Stdout, core.Stderr} {
		c.addText(stream, c.budget.lastLines(stream))
	}
	result, points, rest := c.marker.end(result)
	c.addDisplays(rest...)
	c.flush()
	if points != nil {
		c.send("execute_result", map[string]any{"data": points, "metadata": map[string]any{},
			"execution_count": c.count})
	}
	return result
}

// change adds to what waits, and sees to it that it is sent within an interval. It sends
// at once if it may, because a timer does not fire while a browser's only thread is busy.
func (c *Cell) change(add func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	add()
	switch wait := c.budget.interval() - time.Since(c.sent); {
	case len(c.waiting) == 0:
	case wait <= 0:
		c.flush()
	case c.timer == nil:
		c.timer = time.AfterFunc(wait, c.Flush)
	}
}

func (c *Cell) addText(stream, text string) {
	if text == "" {
		return
	}
	for _, last := range slices.Backward(c.waiting) {
		if last.stream == stream {
			last.text = append(last.text, text...)
			return
		}
		if !last.display.Update {
			break
		}
	}
	c.waiting = append(c.waiting, &output{stream: stream, text: []byte(text)})
}

func (c *Cell) addDisplays(displays ...core.Display) {
	for _, d := range displays {
		kept, note := c.budget.display(d)
		c.addNote(note)
		if !kept {
			continue
		}
		if d.Update {
			c.waiting = slices.DeleteFunc(c.waiting, func(o *output) bool {
				return o.display.Update && o.display.ID == d.ID
			})
		}
		c.waiting = append(c.waiting, &output{display: d})
	}
}

// addNote adds a note of this package's own, if there is one. It is exempt from the budget.
func (c *Cell) addNote(text string) {
	if text != "" {
		c.waiting = append(c.waiting, &output{display: noteDisplay(text)})
	}
}

func (c *Cell) flush() {
	if c.timer != nil {
		c.timer.Stop()
	}
	for _, o := range c.waiting {
		if o.stream != "" {
			c.send("stream", map[string]any{"name": o.stream, "text": string(o.text)})
		} else {
			c.sendDisplay(o.display)
		}
	}
	c.waiting, c.timer, c.sent = nil, nil, time.Now()
}

func (c *Cell) sendDisplay(d core.Display) {
	if err := raster.Complete(d.Data); err != nil {
		c.sendDisplay(noteDisplay("This picture has no PNG, so a PDF of the notebook will lack it: " + err.Error()))
	}
	kind, transient := "display_data", map[string]any{}
	if d.Update {
		kind = "update_display_data"
	}
	if d.ID != "" {
		transient["display_id"] = d.ID
	}
	c.send(kind, map[string]any{"data": d.Data, "metadata": map[string]any{}, "transient": transient})
}

// NoteStart begins the HTML of a note, be it the kernel's or a reader's.
const NoteStart = `<div role="note"`

var noteHTML = template.Must(template.New("").Parse(NoteStart +
	` style="border-left: 4px solid #d99a00; padding: 0.1em 0.7em; max-width: 60em"><strong>Note.</strong> ` +
	`<span class="tex2jax_ignore mathjax_ignore" style="white-space: pre-wrap">{{.}}</span></div>`))

func noteDisplay(text string) core.Display {
	var html strings.Builder
	_ = noteHTML.Execute(&html, text) // The template is constant, and the builder takes any text.
	return core.Display{Data: map[string]any{"text/plain": text, "text/html": html.String()}}
}

package publish

import (
	"strings"
	"time"
	"unicode/utf8"

	"tropicalnb/kernel/internal/core"
)

// The most that one cell may show. Within 3 seconds, Jupyter's server passes on 3 MB of text and 3,000 messages.
const (
	mostLines        = 50_000
	mostText         = 2_000_000 // bytes
	mostLineBytes    = 100_000   // JupyterLab searches all of an unfinished line for links, each time that it grows
	mostOutputs      = 2_000     // displays, and runs of text between them
	mostDisplayBytes = 50_000_000

	tailLines = 10
	tailBytes = 2_000
)

// CutNote begins the note that stands where some of a cell's output is left out.
const CutNote = "This cell's output is cut here"

const (
	textNote = ". The cell runs on, unless you interrupt it. Of the text that it prints from now on, " +
		"only the last lines are shown, when it ends. Write a long result to a file."
	displayNote = ". The cell runs on, unless you interrupt it, but no further display is shown."
)

// A budget decides how much of a cell's output is shown. Text and displays are cut apart from each
// other, so that a result is still shown after a long log. No decision depends on the time.
type budget struct {
	lines, lineBytes, textBytes, outputs, displayBytes int

	stream               string            // of the last output; "" for a display
	textCut, displaysCut bool              // whether the note has been given
	tails                map[string][]byte // by stream: the end of the text that was left out
	shown                map[string]bool   // the IDs of the displays
}

// interval returns the time to leave between two batches. It grows with the text, as a browser draws all of it again.
func (b *budget) interval() time.Duration { return interval * time.Duration(1+b.textBytes/100_000) }

// print returns the part of some text that is to be shown, and a note if the rest is the first to be left out.
func (b *budget) print(stream, text string) (kept, note string) {
	if !b.textCut {
		var reason string
		kept, reason = b.takeText(stream, text)
		if reason == "" {
			return kept, ""
		}
		b.textCut, b.tails, note = true, map[string][]byte{}, CutNote+", after "+reason+textNote
	}
	tail := append(b.tails[stream], text[max(len(kept), len(text)-2*tailBytes):]...)
	b.tails[stream] = tail[max(0, len(tail)-2*tailBytes):]
	return kept, note
}

// takeText returns the start of some text that fits, and the limit that it reaches if that is not all of it.
func (b *budget) takeText(stream, text string) (kept, limit string) {
	if stream != b.stream {
		if b.outputs >= mostOutputs {
			return "", "2,000 separate outputs"
		}
		b.outputs, b.stream, b.lineBytes = b.outputs+1, stream, 0
	}
	end := 0
	for line := range strings.Lines(text) {
		if b.lines >= mostLines {
			return text[:end], "50,000 lines"
		}
		room, limit := mostText-b.textBytes, "2 MB of text"
		if mostLineBytes-b.lineBytes < room {
			room, limit = mostLineBytes-b.lineBytes, "100 KB in one line"
		}
		if len(line) > room {
			for room > 0 && !utf8.RuneStart(line[room]) {
				room--
			}
			return text[:end+room], limit
		}
		end, b.textBytes, b.lineBytes = end+len(line), b.textBytes+len(line), b.lineBytes+len(line)
		if strings.HasSuffix(line, "\n") {
			b.lines, b.lineBytes = b.lines+1, 0
		} else if at := strings.LastIndexByte(line, '\r'); at >= 0 { // What follows overwrites the line.
			b.lineBytes = len(line) - at
		}
	}
	return text, ""
}

// lastLines returns the end of what was left out of a stream.
func (b *budget) lastLines(stream string) string {
	tail := b.tails[stream]
	lines := strings.SplitAfter(strings.ToValidUTF8(string(tail[max(0, len(tail)-tailBytes):]), ""), "\n")
	if lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	if len(tail) > tailBytes && len(lines) > 1 {
		lines = lines[1:] // It has lost its start, and may read as another number.
	} else if len(tail) > tailBytes {
		lines = append([]string{"…"}, lines...)
	}
	return strings.Join(lines[max(0, len(lines)-tailLines):], "")
}

// display reports whether a display is to be shown, and returns a note if it is the first that is not.
func (b *budget) display(d core.Display) (kept bool, note string) {
	var limit string
	switch {
	case strings.HasPrefix(d.ID, core.ChartsID):
		return true, "" // It leaves nothing on the page.
	case d.Update && b.shown[d.ID]:
		return true, ""
	case b.displaysCut:
		return false, ""
	case b.outputs >= mostOutputs:
		limit = "2,000 separate outputs"
	case b.displayBytes >= mostDisplayBytes:
		limit = "50 MB of displays"
	}
	if limit != "" {
		b.displaysCut = true
		return false, CutNote + ", after " + limit + displayNote
	}
	if b.shown == nil {
		b.shown = map[string]bool{}
	}
	b.outputs, b.stream, b.shown[d.ID] = b.outputs+1, "", true
	for _, content := range d.Data {
		text, _ := content.(string)
		b.displayBytes += len(text)
	}
	return true, ""
}

package notebook

import (
	"slices"
	"strings"

	"tropicalnb/kernel/internal/publish"
)

// comparableResults returns the results of a cell as it was saved and as it is now, less
// what differs only because releases 0.1.0 and 0.2.0 printed their notes and cut no output.
func comparableResults(saved, fresh Cell) (was, now result) {
	cut := slices.IndexFunc(fresh.Outputs, Output.isCut)
	newlyCut := cut >= 0 && !slices.ContainsFunc(saved.Outputs, Output.isCut)
	if newlyCut {
		fresh.Outputs = fresh.Outputs[:cut]
	}
	was, now = resultOf(saved), resultOf(fresh)
	was.forgetPrintedNotes(now)
	if newlyCut {
		was.values = was.values[:min(len(was.values), len(now.values))]
		shorten(was.printed, now.printed)
		shorten(was.others, now.others)
	}
	return was, now
}

func (o Output) isCut() bool {
	return o.Data.isNote() && strings.HasPrefix(o.PlainText(), publish.CutNote)
}

// shorten cuts each part to the length of the same part of like.
func shorten(parts, like map[string]string) {
	for name, text := range parts {
		parts[name] = text[:min(len(text), len(like[name]))]
	}
}

// forgetPrintedNotes lets r have one line more on standard error for each line of a note that fresh has gained.
func (r result) forgetPrintedNotes(fresh result) {
	spare, wanted := fresh.noteLines-r.noteLines, fresh.printed["stderr"]
	for line := range strings.Lines(r.printed["stderr"]) {
		var found bool
		if wanted, found = strings.CutPrefix(wanted, line); !found {
			spare--
		}
	}
	if wanted == "" && spare >= 0 {
		r.printed["stderr"] = fresh.printed["stderr"]
	}
}

// isNote reports whether b is a remark of the kernel's or of a reader's.
func (b Bundle) isNote() bool { return strings.HasPrefix(string(b["text/html"]), publish.NoteStart) }

package notebook

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// timingTag marks a cell whose output may differ from run to run.
const timingTag = "timing"

func (c Cell) isChecked() bool { return !c.Tagged(timingTag) && !c.isSkipped() }

// Compare describes each cell whose saved result differs from its result in fresh,
// which is the same notebook after a run. If saved is [Outdated], the last
// description says so, and stands for all its displays.
func Compare(saved, fresh *Notebook) []string {
	var differences, reworded []string
	for i, cell := range saved.Cells {
		if !cell.isChecked() {
			continue
		}
		was, now := comparableResults(cell, fresh.Cells[i])
		d := compareParts(was.printed, now.printed)
		switch {
		case d != "":
		case !was.outdated:
			d = compareDisplays(was, now)
		case was.plainText != now.plainText:
			reworded = append(reworded, strconv.Itoa(i+1))
		}
		if d != "" {
			differences = append(differences, saved.describe(i)+": "+d)
		}
	}
	if !Outdated(saved) {
		return differences
	}
	where := "Their plain text is the same."
	if reworded != nil {
		where = "Their plain text differs in these cells: " + strings.Join(reworded, ", ") + "."
	}
	return append(differences, "The display has changed since release 0.1.0, which saved this notebook.\n"+
		"Its displays do not carry their values, so they cannot be checked. "+where)
}

// Outdated reports whether a cell of nb that is checked has a display of release 0.1.0.
func Outdated(nb *Notebook) bool {
	return slices.ContainsFunc(nb.Cells, func(c Cell) bool { return c.isChecked() && resultOf(c).outdated })
}

// A result is the outputs of a cell, sorted by how they are compared. Printed text and
// displays reach Jupyter by separate ways, so the order between them is no part of
// the result, and neither are the places where a stream was cut.
type result struct {
	printed   map[string]string // by stream, and the errors
	values    []Bundle          // the displays that carry their values
	others    map[string]string // the other displays, joined by media type
	plainText string            // of all the displays
	outdated  bool              // a display is one of release 0.1.0
	noteLines int               // Notes are advice, which a later release may add to, so they are only counted.
}

func resultOf(cell Cell) result {
	r := result{printed: map[string]string{}, others: map[string]string{}}
	for _, out := range cell.Outputs {
		out = out.withoutVersions()
		_, hasValue := out.Data[valueType]
		switch {
		case out.Type == "stream":
			r.printed[out.Stream] += string(out.Text)
		case out.Type == "error":
			r.printed["error"] += out.PlainText() + "\n"
		case out.Data.isNote():
			r.noteLines += 1 + strings.Count(string(out.Data["text/plain"]), "\n")
			continue
		case hasValue:
			r.values = append(r.values, out.Data)
		case !out.Data.Empty():
			r.outdated = r.outdated || strings.HasPrefix(string(out.Data["text/html"]), `<div class="tn `)
			for mediaType, text := range out.Data {
				r.others[mediaType] += strings.TrimSuffix(string(text), "\n") + "\n"
			}
		}
		r.plainText += string(out.Data["text/plain"])
	}
	return r
}

// Empty reports whether b shows nothing, as is left of a progress bar or of the chart library.
func (b Bundle) Empty() bool {
	for _, text := range b {
		if strings.TrimSpace(string(text)) != "" {
			return false
		}
	}
	return true
}

func compareDisplays(saved, fresh result) string {
	if len(saved.values) != len(fresh.values) {
		return fmt.Sprintf("the number of values shown differs (%d saved, %d now)\n%s",
			len(saved.values), len(fresh.values), indent(difference(saved.plainText, fresh.plainText)))
	}
	for k, was := range saved.values {
		d := compareValues(was, fresh.values[k])
		switch {
		case d != "" && len(saved.values) > 1:
			return fmt.Sprintf("in display %d, %s", k+1, d)
		case d != "":
			return d
		}
	}
	return compareParts(saved.others, fresh.others)
}

// The parts that read best come first, when several differ.
var readable = []string{"error", "stdout", "text/plain", "stderr"}

func compareParts(saved, fresh map[string]string) string {
	for _, name := range slices.Concat(readable, slices.Sorted(maps.Keys(saved)), slices.Sorted(maps.Keys(fresh))) {
		if saved[name] != fresh[name] {
			return differs("output", name, saved[name], fresh[name])
		}
	}
	return ""
}

func differs(what, form, saved, fresh string) string {
	return fmt.Sprintf("the %s differs (%s; - saved, + now)\n%s", what, form, indent(difference(saved, fresh)))
}

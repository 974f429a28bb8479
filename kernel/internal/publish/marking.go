package publish

import (
	"html"
	"maps"
	"regexp"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// markingVariable is set in the kernel's environment while nbgrader marks or validates a notebook.
const markingVariable = "NBGRADER_EXECUTION"

// A marker says what a cell has earned, in the two ways that nbgrader reads. That gives a test cell no marks
// for an error, as many as an execute_result says if it is a decimal number, and otherwise full marks.
//
// So a number that a cell shows last becomes its execute_result. Any other cell fails if it has shown or printed
// a check that is not right, or if it ends with false. A nil marker changes nothing.
type marker struct {
	wrong, endsFalse bool
	number           []core.Display // the last output, if it is a number; it is held back until another follows
	points           float64
}

var (
	// These match the text of a plots.Feedback that is not right, its value, and the text of plots.Score.
	wrongMark  = regexp.MustCompile(`✗ |○ No answer`)
	isFeedback = regexp.MustCompile(`(?m)^(\S*\.)?Correct = `)
	score      = regexp.MustCompile(`(\d+) of (\d+) right`)
)

// print takes note of some text, and returns the displays that must be sent before it.
func (m *marker) print(text string) []core.Display {
	if m == nil {
		return nil
	}
	m.wrong = m.wrong || wrongMark.MatchString(text) || isShortScore(text)
	return m.release()
}

func isShortScore(text string) bool {
	for _, counts := range score.FindAllStringSubmatch(text, -1) {
		if counts[1] != counts[2] {
			return true
		}
	}
	return false
}

// display returns the displays that are to be sent in place of d.
func (m *marker) display(d core.Display) []core.Display {
	if m == nil || d.ID != "" {
		return []core.Display{d}
	}
	text, _ := d.Data["text/plain"].(string)
	value, _ := d.Data[plots.ValueMIME].(string)
	earlier := m.release()
	m.wrong = m.wrong || isFeedback.MatchString(value) && wrongMark.MatchString(text) || isShortScore(text)
	m.endsFalse = strings.TrimSpace(text) == "false"
	points, isNumber := numberIn(text)
	if !isNumber {
		return append(earlier, d)
	}
	m.number, m.points = []core.Display{d}, points
	return earlier
}

// numberIn reads the display of a number. Less than nothing is 0, for which nbgrader would give full marks.
func numberIn(text string) (points float64, isNumber bool) {
	text = strings.TrimSpace(text)
	if text == "NaN" {
		return 0, true
	}
	// A text such as "." or "e" can be read as a number, but is not the display of one.
	number, err := tropical.ParseNumber(text)
	return max(0, number.Float64()), err == nil && strings.ContainsAny(text, "0123456789∞")
}

func (m *marker) release() []core.Display {
	held := m.number
	m.number, m.endsFalse = nil, false
	return held
}

// end returns the result to report, the data of an execute_result or nil, and any displays that are still to be sent.
func (m *marker) end(result core.Result) (_ core.Result, points map[string]any, rest []core.Display) {
	switch {
	case m == nil:
	case result.Lines != nil: // An execute_result would count, and the error after it would not.
		rest = m.number
	case m.number != nil:
		points = maps.Clone(m.number[0].Data)
		if text, _ := points["text/plain"].(string); points["text/html"] == nil {
			points["text/html"] = "<pre>" + html.EscapeString(text) + "</pre>" // People still see what the cell showed.
		}
		points["text/plain"] = strconv.FormatFloat(m.points, 'g', -1, 64)
	case m.wrong || m.endsFalse:
		result.Message = "A check in this cell is not right, so the cell earns no marks."
		result.Lines = []string{result.Message}
	}
	return result, points, rest
}

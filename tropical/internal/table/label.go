package table

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/tropical/internal/source"
)

// LabelCell returns the cell for a label. If a spreadsheet could take the label
// for a formula, or a reader for a number or a comment, it starts with an
// apostrophe; if spaces or control characters could be lost, Go's quotes follow.
func LabelCell(label string) string {
	first, _ := utf8.DecodeRuneInString(label)
	quoted := strconv.Quote(label)
	switch {
	case label == "" || source.Trim(label) != label || quoted[1:len(quoted)-1] != label || strings.HasSuffix(label, ":"):
		label = "'" + quoted
	case !unicode.IsLetter(first) || !isWord(label) || label == "e" || strings.ContainsAny(label, "=<([{:\\"):
		label = "'" + label
	}
	if strings.ContainsAny(label, " ,;|\"") {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

// Label returns the label that a cell stands for; see LabelCell.
func Label(cell string) string {
	label, guarded := strings.CutPrefix(cell, "'")
	if guarded && strings.HasPrefix(label, `"`) {
		if unquoted, err := strconv.Unquote(label); err == nil {
			label = unquoted
		}
	}
	return strings.Clone(label)
}

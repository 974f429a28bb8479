package table

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/tropical/internal/source"
)

// LabelCells returns the cell for each label. If a spreadsheet could take a label
// for a formula, or a reader for a number, a comment or a prompt, it starts with
// an apostrophe; if spaces or control characters could be lost, Go's quotes follow.
func LabelCells(labels []string) []string {
	cells := make([]string, len(labels))
	for k, label := range labels {
		cells[k] = labelCell(label, len(labels) > 1 && labels[0] == labels[1] || IsPrompt(label))
	}
	return cells
}

// HeaderCells is LabelCells for the columns of a matrix, which must not look like those of a list of edges.
func HeaderCells(labels []string) []string {
	cells, header := LabelCells(labels), make([]Cell, len(labels))
	for j, cell := range cells {
		header[j].Text = cell
	}
	for c, _, edges := edgeHeader(header); edges; c, _, edges = edgeHeader(header) {
		cells[c.from], header[c.from].Text = "'"+cells[c.from], ""
	}
	return cells
}

func labelCell(label string, misleading bool) string {
	first, _ := utf8.DecodeRuneInString(label)
	quoted := strconv.Quote(label)
	switch {
	case label == "" || source.Trim(label) != label || quoted[1:len(quoted)-1] != label || introduces(label):
		label = "'" + quoted
	case misleading || !unicode.IsLetter(first) || !isWord(label) || label == "e" ||
		strings.ContainsAny(label, "=<([{:\\"):
		label = "'" + label
	}
	if strings.ContainsAny(label, " ,;|&\"") || strings.ContainsFunc(label, isBracketPiece) {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

// Label returns the label that a cell stands for; see LabelCells.
func Label(cell string) string {
	label, guarded := strings.CutPrefix(cell, "'")
	if guarded && strings.HasPrefix(label, `"`) {
		if unquoted, err := strconv.Unquote(label); err == nil {
			label = unquoted
		}
	}
	return strings.Clone(label)
}

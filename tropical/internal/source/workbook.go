package source

import (
	"errors"
	"fmt"
	"strings"
)

// SheetStart is the first line of a converted sheet. It tells the table's reader the delimiter.
const SheetStart = "sep=\t\n"

// isWorkbook reports whether raw is a zip archive that lists a workbook.
func isWorkbook(raw string) bool {
	return strings.HasPrefix(raw, "PK\x03\x04") && strings.Contains(raw, "xl/workbook.xml")
}

// placeInSheet turns the places in a converted sheet, of the notes and of err, into the sheet's rows and columns.
func placeInSheet(text string, err error, notes *Notes) {
	if e, ok := errors.AsType[*Error](err); ok {
		e.moveToCell(text)
	}
	for k, n := range notes.List {
		if n.Line > 0 {
			e := Error{n.Line, n.Column, n.Message, n.Excerpt}
			e.moveToCell(text)
			notes.List[k] = Note{Line: e.Line, Column: e.Column, Message: e.Message}
		}
	}
}

func (e *Error) moveToCell(text string) {
	for range e.Line - 1 {
		_, text, _ = strings.Cut(text, "\n")
	}
	row, column := max(e.Line-1, 1), 1+strings.Count(clip(text, e.Column-1), "\t")
	letters := ""
	for n := column; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	*e = Error{Line: row, Column: column, Message: fmt.Sprintf("cell %s%d: %s", letters, row, e.Message)}
}

package source

import (
	"errors"
	"fmt"
	"strings"

	"tropicalnb/tropical/internal/xlsx"
)

// isWorkbook reports whether raw is a zip archive that lists a workbook.
func isWorkbook(raw string) bool {
	return strings.HasPrefix(raw, "PK\x03\x04") && strings.Contains(raw, "xl/workbook.xml")
}

// Workbook returns a sheet, counted from 1, as [SheetStart] and then a line of tab-separated cells for each row.
// Sheet 0 is the first that is visible and holds something.
func Workbook(raw string, sheet int, notes *Notes) (_ string, err error) {
	defer Recover(&err)
	book, err := xlsx.Open(raw)
	checkBook("the workbook", err)
	if book.Size > MaxBytes {
		return "", TooLargef("once unpacked, the workbook is larger than the limit of %d GiB", MaxBytes>>30)
	}
	checkBook("the workbook", book.Load())
	if sheet > len(book.Sheets) {
		return "", fmt.Errorf("the workbook has no sheet %d; it has %s", sheet, listSheets(book))
	}
	if sheet == 0 {
		sheet = chooseSheet(book, notes)
	}
	name := "the sheet " + Quote(book.Sheets[sheet-1].Name)
	g := grid{book: book, notes: notes}
	merged, err := book.Read(book.Sheets[sheet-1], g.add)
	checkBook(name, err)
	if g.cells == nil {
		return "", errors.New(name + " is empty")
	}
	g.refuseTimes()
	g.refuseMerged(merged)
	return g.text(), nil
}

// checkBook abandons the reading with an error of package xlsx, if there is one.
func checkBook(what string, err error) {
	switch {
	case errors.Is(err, xlsx.ErrPadded):
		Abandon(TooLargef("%w; copy them into a new workbook, or save them as CSV", err))
	case err != nil:
		Abandon(fmt.Errorf("%s is damaged or cut short: %w", what, err))
	}
}

func listSheets(book *xlsx.Book) string {
	const most = 12
	var parts []string
	for k, sheet := range book.Sheets[:min(len(book.Sheets), most)] {
		parts = append(parts, fmt.Sprintf("%d (%s)", k+1, Quote(sheet.Name)))
	}
	if len(book.Sheets) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

var errFoundCell = errors.New("the sheet holds something")

// chooseSheet returns the first visible sheet that holds something, and records the others as left out.
func chooseSheet(book *xlsx.Book, notes *Notes) (chosen int) {
	var others []string
	next := 0
	for k, sheet := range book.Sheets {
		_, err := book.Read(sheet, func(xlsx.Cell) error { return errFoundCell }) // A damaged one may hold something.
		switch {
		case err == nil:
		case chosen == 0 && !sheet.Hidden:
			chosen = k + 1
		case next == 0:
			next = k + 1
			fallthrough
		default:
			others = append(others, sheet.Name)
		}
	}
	if chosen == 0 {
		Abandon(errors.New("the workbook has no visible sheet that holds something"))
	}
	if others == nil {
		return chosen
	}
	sheets := notes.Parts("", "sheet", fmt.Sprintf("sheet %d, %s, was read; for another, give an option such as "+
		"tropical.Sheet(%[3]d) (--sheet %[3]d)", chosen, Quote(book.Sheets[chosen-1].Name), next))
	for _, name := range others {
		sheets.Found(name, Nowhere)
	}
	return chosen
}

// placeInSheet turns the places in a converted sheet, of the notes and of err, into the sheet's rows and columns.
func placeInSheet(text string, err error, notes []Note) {
	if e, ok := errors.AsType[*Error](err); ok {
		e.moveToCell(text)
	}
	for k, n := range notes {
		if n.Line > 0 {
			e := Error{n.Line, n.Column, n.Message, n.Excerpt}
			e.moveToCell(text)
			notes[k] = Note{Line: e.Line, Column: e.Column, Message: e.Message}
		}
	}
}

func (e *Error) moveToCell(text string) {
	for range e.Line - 1 {
		_, text, _ = strings.Cut(text, "\n")
	}
	*e = *cellError(xlsx.Place{Row: max(e.Line-1, 1), Col: 1 + strings.Count(clip(text, e.Column-1), "\t")}, "%s",
		e.Message)
}

func cellError(p xlsx.Place, format string, args ...any) *Error {
	return &Error{Line: p.Row, Column: p.Col, Message: fmt.Sprintf("cell %v: ", p) + fmt.Sprintf(format, args...)}
}

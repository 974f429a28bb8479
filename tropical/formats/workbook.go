package formats

import (
	"archive/zip"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// readWorkbook returns a sheet, counted from 1, as tab-separated text. Sheet 0 is
// the first that is visible and holds something.
func readWorkbook(raw string, sheet int, notes *source.Notes) (text string, err error) {
	defer func() {
		if r := recover(); r != nil { // the library trusts parts of the file
			text, err = "", fmt.Errorf("the workbook is damaged: %v", r)
		}
	}()
	book, err := openWorkbook(raw)
	if err != nil {
		return "", err
	}
	defer book.Close()
	names := book.GetSheetList()
	if sheet > len(names) {
		return "", fmt.Errorf("the workbook has no sheet %d; it has %s", sheet, listSheets(names))
	}
	if sheet == 0 {
		sheet = chooseSheet(book, names, notes)
	}
	if sheet == 0 {
		return "", errors.New("the workbook has no visible sheet that holds something")
	}
	return sheetText(book, names[sheet-1])
}

func openWorkbook(raw string) (*excelize.File, error) {
	const damaged = "the workbook is damaged or cut short: %w"
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf(damaged, err)
	}
	size := 0.0
	for _, file := range archive.File {
		size += float64(file.UncompressedSize64)
	}
	if size > source.MaxBytes {
		return nil, source.TooLargef("once unpacked, the workbook is larger than the limit of %d GiB",
			source.MaxBytes>>30)
	}
	book, err := excelize.OpenReader(strings.NewReader(raw))
	if err != nil {
		return nil, fmt.Errorf(damaged, err)
	}
	return book, nil
}

func listSheets(names []string) string {
	const most = 12
	var parts []string
	for k, name := range names[:min(len(names), most)] {
		parts = append(parts, fmt.Sprintf("%d (%s)", k+1, source.Quote(name)))
	}
	if len(names) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

// chooseSheet returns the first visible sheet that holds something, or 0. It makes a note if there is another.
func chooseSheet(book *excelize.File, names []string, notes *source.Notes) (chosen int) {
	for k, name := range names {
		visible, err := book.GetSheetVisible(name)
		switch {
		case err != nil || !visible || isEmpty(book, name):
		case chosen == 0:
			chosen = k + 1
		default:
			notes.AddWhole("sheet %[1]d was read, of %[2]s; for another, give an option such as "+
				"tropical.Sheet(%[3]d) (--sheet %[3]d)", chosen, listSheets(names), k+1)
			return chosen
		}
	}
	return chosen
}

func isEmpty(book *excelize.File, name string) bool {
	rows, err := book.Rows(name)
	if err != nil {
		return true
	}
	defer rows.Close()
	for rows.Next() {
		cells, err := rows.Columns()
		if err != nil || len(cells) > 0 {
			return false
		}
	}
	return true
}

// A sheet is written out from the cell A1, so one stray cell far away could make it vast.
const (
	freeCells      = 10_000_000
	cellsPerFilled = 100
)

func sheetText(book *excelize.File, name string) (string, error) {
	stored, errStored := book.Rows(name)
	shown, errShown := book.Rows(name)
	if errStored != nil || errShown != nil {
		return "", fmt.Errorf("the sheet %s cannot be read: %w", source.Quote(name), errors.Join(errStored, errShown))
	}
	defer stored.Close()
	defer shown.Close()
	var g grid
	for stored.Next() && shown.Next() {
		values, errStored := stored.Columns(excelize.Options{RawCellValue: true})
		faces, errShown := shown.Columns()
		err := errors.Join(errStored, errShown)
		if err != nil {
			return "", fmt.Errorf("the sheet %s is damaged: %w", source.Quote(name), err)
		}
		err = g.add(values, faces)
		if err != nil {
			return "", err
		}
	}
	if g.filled == 0 {
		return "", fmt.Errorf("the sheet %s is empty", source.Quote(name))
	}
	return g.text(), stored.Error()
}

// A grid gathers the rows of a sheet, each without its last empty cells.
type grid struct {
	lines                        []string
	height, width, filled, bytes int
}

func (g *grid) add(values, faces []string) error {
	for j, value := range values {
		if value == "" {
			continue
		}
		if j < len(faces) && faces[j] != value {
			value = asShown(value, faces[j])
		}
		values[j] = cellText(value)
		g.filled, g.bytes = g.filled+1, g.bytes+len(values[j])
		g.height, g.width = len(g.lines)+1, max(g.width, j+1)
	}
	if cells := g.height * g.width; cells > freeCells+cellsPerFilled*g.filled || cells+g.bytes > source.MaxBytes {
		return source.TooLargef("the sheet spans %d rows and %d columns, for %d filled cells; the limit is %d cells "+
			"and %d more for each filled one, in %d GiB", g.height, g.width, g.filled, freeCells, cellsPerFilled,
			source.MaxBytes>>30)
	}
	g.lines = append(g.lines, strings.TrimRight(strings.Join(values, "\t"), "\t"))
	return nil
}

func (g *grid) text() string {
	var b strings.Builder
	b.WriteString(source.SheetStart)
	for _, line := range g.lines[:g.height] {
		if line == "" {
			line = `""` // a row of empty cells, and not an empty line
		}
		b.WriteString(line + strings.Repeat("\t", g.width-1-strings.Count(line, "\t")) + "\n")
	}
	return b.String()
}

var (
	dateOrTime = lazy.Regexp(`\d[-/:]\d|\d\.\d+\.\d|\d[年月]|` +
		`\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`)
	fraction     = lazy.Regexp(`^ *-?(?:\d+ +)?\d+/\d+ *$`)
	longDecimal  = lazy.Regexp(`^-?\d+\.\d{10,}(?:[Ee][-+]?\d+)?$`)
	likeThousand = lazy.Regexp(`^-?[1-9]\d{0,2}\.\d{3}$`)
)

// asShown returns the text of a cell that is stored as a number but is none: a
// truth value, a date or a time. Any other format only rounds or decorates the value.
func asShown(value, face string) string {
	serial, err := strconv.ParseFloat(value, 64)
	switch {
	case face == "TRUE" || face == "FALSE":
		return face
	case err != nil || !dateOrTime().MatchString(face):
		return value
	case !fraction().MatchString(face):
		return face
	case serial != math.Trunc(serial):
		return exactFraction(value, face)
	}
	date, err := excelize.ExcelDateToTime(serial, false) // shown as 7/3
	if err != nil {
		return value
	}
	return date.Format(time.DateOnly)
}

// exactFraction returns the fraction that a cell shows, such as 2 1/3, if the stored value is its double.
func exactFraction(value, face string) string {
	var size tropical.Number
	for part := range strings.FieldsSeq(strings.ReplaceAll(face, "-", "")) {
		a, err := tropical.ParseNumber(part)
		if err != nil {
			return value
		}
		size = size.Otimes(a)
	}
	if strings.HasPrefix(value, "-") {
		size = size.Inv()
	}
	stored, _ := strconv.ParseFloat(value, 64) // asShown has read it
	if math.Abs(size.Float64()-stored) > 1e-14*math.Abs(stored) {
		return value
	}
	return size.String()
}

var oneLine = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ", "\u0085", " ", "\u2028", " ", "\u2029", " ")

func cellText(value string) string {
	switch {
	case longDecimal().MatchString(value): // Excel stores 1.1 as 1.1000000000000001
		f, err := strconv.ParseFloat(value, 64)
		if err == nil {
			value = strconv.FormatFloat(f, 'g', -1, 64)
		}
	case strings.ContainsAny(value, "\t\r\n\u0085\u2028\u2029\"#%/="):
		return `"` + strings.ReplaceAll(oneLine.Replace(value), `"`, `""`) + `"`
	}
	if likeThousand().MatchString(value) { // no option may then take its point for a group's mark
		return value + "0"
	}
	return value
}

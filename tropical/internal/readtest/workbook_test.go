package readtest

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"tropicalnb/tropical"
)

// workbook returns a file whose first sheet has the rows from the cell A1 on, after edit has changed it.
func workbook(t testing.TB, edit func(*excelize.File) error, rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		check(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	if edit != nil {
		check(t, edit(book))
	}
	return tropical.Must(book.WriteToBuffer()).String()
}

func formatted(cell, format string) func(*excelize.File) error {
	return func(book *excelize.File) error {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		return errors.Join(err, book.SetCellStyle("Sheet1", cell, cell, style))
	}
}

func TestWorkbooks(t *testing.T) {
	stored := func(book *excelize.File) error { return book.SetCellDefault("Sheet1", "A1", "1.1000000000000001") }
	notes := heardNotes(t)
	for _, c := range []struct {
		file, want string
		option     tropical.ReadOption
	}{
		{workbook(t, nil, []any{"Times"}, nil, []any{nil, "a", "b\nc"}, []any{"p", 0.1, "-inf"}, []any{"q", "7/3",
			1e21}),
			",a,b c\np,0.1,.\nq,7/3,1e21", 0},
		{workbook(t, nil, []any{1, nil}, nil, []any{nil, 2}), "[1 .; . .; . 2]", tropical.BlankIsNegInf},
		{workbook(t, nil, []any{1}, nil, []any{2}), "[1; .; 2]", tropical.BlankIsNegInf},
		{workbook(t, stored, []any{0, 1.234}), "[1.1 1.234]", 0},
		{workbook(t, formatted("A1", "#,##0"), []any{1234.56}), "[1234.56]", 0},
		{workbook(t, formatted("A1", "0%"), []any{0.25}), "[0.25]", 0},
		{workbook(t, formatted("A1", "# ?/?"), []any{-7.0 / 3}), "[-7/3]", 0},
		{workbook(t, nil, []any{"from", "to", "weight"}, []any{1, 2, 9.5}), "[. .; 9.5 .]", 0},
	} {
		m, err := tropical.ParseMatrix(c.file, c.option)
		if want := tropical.MustMatrix(c.want); err != nil || m.String() != want.String() || notes.Len() > 0 {
			t.Errorf("got\n%v\nwant\n%v\nerror: %v %v", m, want, err, notes)
		}
	}
	p, err := tropical.Parse(workbook(t, nil, []any{"row", "x", "constant", "relation", "x", "constant"},
		[]any{"min", 0, "eps"}, []any{1, 0, "eps", ">=", "eps", 3}))
	if err != nil || !p.Equal(tropical.MustParse("min x; x >= 3")) {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestMistakesInWorkbooksNameTheCell(t *testing.T) {
	far := func(book *excelize.File) error { return book.SetCellValue("Sheet1", "XFD9000", 1) }
	whole, date := workbook(t, nil, []any{1}), time.Date(2024, 3, 7, 0, 0, 0, 0, time.UTC)
	for want, file := range map[string]string{
		"line 2, column 2: cell B2: this cell is empty": workbook(t, nil, []any{1, 2}, []any{3}),
		`cell B1: "2024-03-07" is not a number`:         workbook(t, formatted("B1", "d/m"), []any{1, 45358}),
		"may have turned a fraction":                    workbook(t, formatted("B1", "d-mmm"), []any{1, date}),
		`"8:30" is not a number`:                        workbook(t, formatted("B1", "h:mm"), []any{1, 8.5 / 24}),
		`cell A2: "TRUE" is not a number`:               workbook(t, nil, []any{1, 2}, []any{true, 3}),
		"spans 9000 rows and 16384 columns":             workbook(t, far),
		"no visible sheet that holds something":         workbook(t, nil),
		"damaged or cut short":                          whole[:len(whole)-30],
	} {
		_, err := tropical.ParseMatrix(file)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	file := workbook(t, func(book *excelize.File) error {
		_, errA := book.NewSheet("A")
		_, errB := book.NewSheet("B")
		return errors.Join(errA, errB, book.SetCellValue("A", "A1", 5), book.SetCellValue("B", "A1", 6))
	})
	notes := heardNotes(t)
	if m := tropical.MustMatrix(file, tropical.Sheet(3)); m.String() != "6" || notes.Len() > 0 {
		t.Errorf("sheet 3: got %v, %v", m, notes)
	}
	if m := tropical.MustMatrix(file); m.String() != "5" || !strings.Contains(notes.String(), "(--sheet 3)") {
		t.Errorf("got %v, %v", m, notes)
	}
	if _, err := tropical.Parse(file); !strings.Contains(fmt.Sprint(err), "(--sheet 3)") {
		t.Errorf("a mistake in the first sheet: got %v", err)
	}
	_, err := tropical.ParseMatrix(file, tropical.Sheet(4))
	if err == nil || !strings.Contains(err.Error(), `no sheet 4; it has 1 ("Sheet1"), 2 ("A"), 3 ("B")`) {
		t.Errorf("sheet 4: got %v", err)
	}
}

// withSheet returns a workbook in which the XML of the first sheet is replaced.
func withSheet(t testing.TB, file, xml string) string {
	const part = "xl/worksheets/sheet1.xml"
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, file := range tropical.Must(zip.NewReader(strings.NewReader(file), int64(len(file)))).File {
		if file.Name != part {
			check(t, w.Copy(file))
		}
	}
	_, err := io.WriteString(tropical.Must(w.Create(part)), xml)
	check(t, errors.Join(err, w.Close()))
	return b.String()
}

var emptyWorkbook = sync.OnceValue(func() string { return tropical.Must(excelize.NewFile().WriteToBuffer()).String() })

func sheetOf(rows string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" }

func TestDatesAndTimesGoByTheirFormat(t *testing.T) {
	for format, want := range map[string]string{
		"[mm]": "a time", "[h]:mm": "a time", "[ss]": "a time", "mm:ss.00": "a time", `h"時"mm"分"`: "a time",
		`[h] "Std."`: "a time", "[$-F400]h:mm:ss AM/PM": "a time", "ч:мм": "a time",
		"yyyy": "a date", "d": "a date", "[$-407]mmmm": "a date", "TT.MM.JJJJ": "a date", "d-mmm;@": "a date",

		`0" Decimal"`: "", `0 "days"`: "", `0\h`: "", `0"-"0`: "", "0.00E+00": "", "[Red]General": "", "@": "",
		`General" min"`: "", `[$€-407] #,##0.00_);[Blue]\(0\)`: "", `0":"00`: "", "Standard": "",
	} {
		m, err := tropical.ParseMatrix(workbook(t, formatted("B2", format), []any{1, 2}, []any{3, 45000}))
		if want == "" && !m.Equal(tropical.MustMatrix("[1 2; 3 45000]")) ||
			want != "" && !strings.Contains(fmt.Sprint(err), "format makes it "+want) {
			t.Errorf("%s: got %v, %v", format, m, err)
		}
	}
	for _, id := range []int{14, 17, 20, 22, 46} {
		_, err := tropical.ParseMatrix(workbook(t, func(book *excelize.File) error {
			style, err := book.NewStyle(&excelize.Style{NumFmt: id})
			return errors.Join(err, book.SetCellStyle("Sheet1", "A1", "A1", style))
		}, []any{0.5}), tropical.BlankIsNegInf)
		if !strings.Contains(fmt.Sprint(err), "format makes it") {
			t.Errorf("format %d: got %v", id, err)
		}
	}
	m, err := tropical.ParseMatrix(workbook(t, formatted("A1", `mmm\-yy`), []any{45358, "later"}, []any{1, 2}))
	if err != nil || m.String() != "Mar-24  later\n     1      2" {
		t.Errorf("a month as a label: got %v, %v", m, err)
	}
}

func TestWhatASheetHidesIsRefusedWithNoAdvice(t *testing.T) {
	plain := workbook(t, nil, []any{strings.Repeat("x", 32000)})
	stale := workbook(t, func(book *excelize.File) error {
		return book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
	}, []any{1})
	const row, sum = `<row><c><v>1</v></c><c><v>2</v></c></row>`, `<row><c><v>1</v></c><c><f>3+4</f><v>7</v></c></row>`
	const button = `<from xmlns:xdr="http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing">` +
		`<xdr:row>2</xdr:row></from></worksheet>`
	sheet := strings.Replace(sheetOf(sum), "</worksheet>", button, 1)
	if m, err := tropical.ParseMatrix(withSheet(t, plain, sheet)); m.String() != "1  7" {
		t.Errorf("a stored result: got %v, %v", m, err)
	}
	merged := func(book *excelize.File) error { return book.MergeCell("Sheet1", "A2", "B2") }
	for _, c := range []struct{ file, want string }{
		{withSheet(t, stale, sheetOf(sum)), `cell B1: the formula "=3+4" has no result that can be trusted`},
		{withSheet(t, plain, sheetOf(row+`<row><c><f>A1</f><v/></c><c><v>1</v></c></row>`)), "without its result"},
		{withSheet(t, plain, sheetOf(`<row><c><v>1</v></c><c t="str"><f>A1</f></c></row>`)), "without its result"},
		{withSheet(t, plain, "<worksheet><sheetData>"+row+row), "damaged or cut short: XML syntax error"},
		{withSheet(t, plain, sheetOf(row+"<row><c><v>1</c></row>"+row)), "damaged or cut short: XML syntax error"},
		{withSheet(t, plain, ""), "is empty"},
		{withSheet(t, plain, sheetOf(row+`<row r="1"><c><v>1</v></c></row>`)), "not a later row"},
		{withSheet(t, plain, sheetOf(`<row><c><v>1</v></c><c r="A1"><v>2</v></c></row>`)), "out of place"},
		{withSheet(t, plain, sheetOf(`<row><c><v>1</v></c><c t="s"><v>9</v></c></row>`)), "B1 is missing"},
		{withSheet(t, plain, "<worksheet><sheetData>"+row+"</sheetData>"+row+"</worksheet>"), "outside"},
		{workbook(t, nil, []any{1, true}, []any{2, 3}), "a truth value"},
		{workbook(t, formatted("B1", "mmm-yy"), []any{1, 45358}, []any{2, 3}), "a date"},
		{workbook(t, merged, []any{1, 2}, []any{3}), "cell A2: this number is merged"},
		{withSheet(t, plain, sheetOf(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 2000))), "limit: a long text"},
		{withSheet(t, plain, sheetOf(row+strings.Repeat(" ", 8<<20))), "limit: far larger than its cells need"},
	} {
		_, err := tropical.ParseMatrix(c.file)
		want, limit := strings.CutPrefix(c.want, "limit: ")
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, "option") ||
			errors.Is(err, tropical.ErrTooLarge) != limit {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestNotesOnWorkbooks(t *testing.T) {
	for want, edit := range map[string]func(*excelize.File) error{
		`B2 holds the text "4.000"`: func(b *excelize.File) error { return b.SetCellStr("Sheet1", "B2", "4.000") },
		"first hidden cell is A2":   func(b *excelize.File) error { return b.SetRowVisible("Sheet1", 2, false) },
		"first hidden cell is B1":   func(b *excelize.File) error { return b.SetColVisible("Sheet1", "B:D", false) },
		`sheet "Old" was left out`: func(b *excelize.File) error {
			_, err := b.NewSheet("Old")
			return errors.Join(err, b.SetCellValue("Old", "A1", 5), b.SetSheetVisible("Old", false))
		},
	} {
		notes := heardNotes(t)
		m, err := tropical.ParseMatrix(workbook(t, edit, []any{1, 2}, []any{3, 4}))
		if !m.Equal(tropical.MustMatrix("[1 2; 3 4]")) || !strings.Contains(notes.String(), want) {
			t.Errorf("got %v, %v and %q, want %s", m, err, notes, want)
		}
	}
}

// FuzzSheet changes the XML of a sheet, which the archive's checksums would otherwise protect.
func FuzzSheet(f *testing.F) {
	tropical.OnNote(func(tropical.Note) {})
	file := workbook(f, func(book *excelize.File) error {
		return errors.Join(formatted("B2", "# ?/?")(book), formatted("A2", "mmm-yy")(book))
	}, []any{"a", "b"}, []any{true, 2.5})
	f.Add(`<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>` +
		`<row r="3"><c r="A3" s="2"><f>1/0</f><v>1.5</v></c><c r="B3" s="1"><v>2.5</v></c></row>`)
	f.Add(`<row><c t="inlineStr"><is><t>-inf</t></is></c><c t="b"><v>1</v></c><c t="e"><v>#NAME?</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) { readsBack(t, withSheet(t, file, sheetOf(rows))) })
}

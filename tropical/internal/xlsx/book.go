// Package xlsx reads the cells of an Excel workbook, as ECMA-376 lays them out.
//
// It reads a sheet as a stream, and gives each cell with its kind. The library excelize, which the tests use to
// write workbooks, does not: its stream hides formulas and number formats, and ends quietly at a damaged row.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// ErrPadded says that the XML of a workbook is out of all proportion to its size and its values.
var ErrPadded = errors.New("once unpacked, the workbook is far larger than its cells need")

// The bytes of XML that may be read: some in any case, and more for each byte of the file and each value found.
const (
	freeBytes     = 4 << 20
	bytesPerByte  = 100
	bytesPerValue = 200
)

// A Book is an open workbook.
type Book struct {
	Sheets []Sheet
	// Stale says that the workbook asks to be recalculated, so that the stored results of its formulas mean nothing.
	Stale bool
	// Size is the number of bytes that its parts declare, and Consumed the number of those read so far.
	Size     float64
	Consumed int

	parts    map[string]*zip.File // by their names in lower case
	allowed  int                  // the limit on Consumed
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
}

// A Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open reads the list of parts. [Book.Load] must follow.
func Open(raw string) (*Book, error) {
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, err
	}
	b := &Book{parts: map[string]*zip.File{}, allowed: freeBytes + bytesPerByte*len(raw)}
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
		b.Size += float64(file.UncompressedSize64)
	}
	return b, nil
}

// Load reads what the sheets share: their names, the strings and the number formats.
func (b *Book) Load() error {
	targets, stringPart, stylePart := map[string]string{}, "xl/sharedstrings.xml", "xl/styles.xml"
	err := b.walk("xl/_rels/workbook.xml.rels", func(e element) error {
		target := strings.ToLower(e.attr("Target"))
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		target = target[1:]
		targets[e.attr("Id")] = target
		switch path.Base(e.attr("Type")) {
		case "sharedStrings":
			stringPart = target
		case "styles":
			stylePart = target
		}
		return nil
	})
	if err == nil {
		err = b.walk("xl/workbook.xml", func(e element) error { b.readSetting(e, targets); return nil })
	}
	if err == nil && b.parts[stringPart] != nil {
		err = b.walk(stringPart, b.readString)
	}
	if err == nil && b.parts[stylePart] != nil {
		err = b.readStyles(stylePart)
	}
	return err
}

func (b *Book) readSetting(e element, targets map[string]string) {
	switch e.Name.Local {
	case "sheet":
		hidden := strings.HasSuffix(e.attr("state"), "idden") // hidden, or veryHidden
		b.Sheets = append(b.Sheets, Sheet{unescape(e.attr("name")), hidden, targets[e.attr("id")]})
	case "workbookPr":
		b.from1904 = b.from1904 || e.is("date1904")
	case "calcPr":
		b.Stale = e.is("fullCalcOnLoad") || e.isNot("calcCompleted") ||
			e.attr("calcMode") == "manual" && e.isNot("calcOnSave")
	}
}

func (b *Book) readString(e element) error {
	if e.Name.Local != "si" {
		return nil
	}
	text, err := e.text()
	b.strings = append(b.strings, text)
	if text != "" {
		b.allowed += bytesPerValue
	}
	return err
}

// walk gives visit each element of a part as it opens. Visit may read the element to its end.
func (b *Book) walk(part string, visit func(element) error) error {
	file := b.parts[part]
	if file == nil {
		return fmt.Errorf("its part %q is missing", part)
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder, empty := xml.NewDecoder(meter{content, b}), true
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			empty, err = false, visit(element{start, decoder})
		}
		switch {
		case errors.Is(err, io.EOF) && empty:
			return fmt.Errorf("its part %q is empty", part)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
	}
}

// A meter counts what is read of a book, and stops at its limit.
type meter struct {
	content io.Reader
	book    *Book
}

func (m meter) Read(p []byte) (int, error) {
	if m.book.Consumed > m.book.allowed {
		return 0, ErrPadded
	}
	n, err := m.content.Read(p)
	m.book.Consumed += n
	return n, err
}

package table

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
)

// A sheet is a table that may have titles, a header and row labels around its numbers.
type sheet struct {
	Options
	text      string
	delimiter byte
	records   iter.Seq[[]Cell]

	skip     int    // how many records come before the numbers
	header   []Cell // the last of those, if it may name the columns
	from, to int    // the columns that are in use
	labelled bool   // whether column from holds labels
}

func (t *sheet) fail(at int, format string, args ...any) { source.Fail(t.text, at, format, args...) }

// mostTitles is the number of lines that are expected above a header.
const mostTitles = 5

// rows yields the records that are not empty.
func (t *sheet) rows(yield func(int, []Cell) bool) {
	i := 0
	for record := range t.records {
		if t.BlankIsNegInf || slices.ContainsFunc(record, filled) {
			if i > source.MaxDimension+mostTitles {
				source.FailAs(source.ErrTooLarge, t.text, record[0].At, "the matrix passes the limit of %d rows or "+
					"columns", source.MaxDimension)
			}
			if !yield(i, record) {
				return
			}
			i++
		}
	}
}

func filled(c Cell) bool { return c.Text != "" }

func (t *sheet) read(g *grid) {
	t.findTop()
	t.findColumns()
	var m marks
	for i, record := range t.rows {
		if i >= t.skip {
			for _, c := range t.numbers(record) {
				m.see(t.regrouped(c))
			}
		}
	}
	mark := t.decimalMark(&m)
	var looks likeness
	for i, record := range t.rows {
		if i < t.skip {
			continue
		}
		row := t.numbers(record)
		if m.respell || mark == 1 {
			for j := range row {
				row[j].Text = respell(t.regrouped(row[j]).Text, mark)
			}
		}
		if t.labelled {
			g.RowLabels = append(g.RowLabels, Label(record[min(t.from, len(record)-1)].Text))
		}
		if g.Rows == 0 {
			t.checkFirstRow(row)
		}
		g.add(row, record[0].At)
		looks.see(row, record[0].At)
	}
	g.ColLabels = t.columnLabels(g.Cols)
	t.noteLooks(&looks, g.Shape)
}

// numbers returns the part of a record that holds the matrix.
func (t *sheet) numbers(record []Cell) []Cell {
	from := t.from
	if t.labelled {
		from++
	}
	to := min(t.to, len(record))
	return record[min(from, to):to]
}

var numberStart = lazy.Regexp(`^[-−–+#(]|^[.,]?\d`)

// isWord reports whether text is neither a number nor likely to be a mistyped one.
func isWord(text string) bool {
	return !IsMissing(text) && !numberStart().MatchString(text) && !isNumber(text) || text == "#"
}

// isLabel reports whether a cell is more likely a label than a sign that stands
// for a number, as * may, and as e does for the unit.
func isLabel(c Cell) bool {
	return isWord(c.Text) && c.Text != "e" && (c.Text[0] == '\'' || strings.ContainsFunc(c.Text, unicode.IsLetter))
}

// wordsOnly reports whether cells can only be labels. One word over and over may stand for −∞.
func wordsOnly(cells []Cell) bool {
	return slices.ContainsFunc(cells, isLabel) &&
		!slices.ContainsFunc(cells, func(c Cell) bool { return filled(c) && isLocalNumber(c.Text) }) &&
		(len(cells) == 1 || cells[0].Text != "" && cells[0].Text[0] == '\'' ||
			slices.ContainsFunc(cells, func(c Cell) bool { return c.Text != cells[0].Text }))
}

func nonEmpty(record []Cell) []Cell {
	return slices.DeleteFunc(slices.Clone(record), func(c Cell) bool { return !filled(c) })
}

// findTop finds the titles and the header.
func (t *sheet) findTop() {
	var last []Cell
	for _, record := range t.rows {
		if slices.ContainsFunc(record, filled) {
			last = append(last[:0], record...)
		}
	}
	width, last := len(last), nonEmpty(last)
	for _, record := range t.rows {
		cells := nonEmpty(record)
		switch {
		case len(cells) == 0 && (t.skip == 0 || t.header != nil):
			return
		case len(cells) == 0:
		case t.isTitle(record, cells, last, width):
			t.leaveOutTitle(cells)
		case t.NoHeader, t.header != nil && (t.Header || t.BlankIsNegInf):
			return
		case t.Header || wordsOnly(cells) && !t.isLabelledRow(cells, last):
			t.leaveOutHeader(len(t.header) == len(record))
			t.header = slices.Clone(record)
		default:
			return
		}
		t.skip++
	}
	if t.skip > 0 {
		t.fail(last[0].At, "%s", numeral.NotNumber(last[0].Text))
	}
}

// leaveOutTitle records a title that may hold data: two numbers, or one after an equals sign.
func (t *sheet) leaveOutTitle(cells []Cell) {
	var words []string
	numbers := 0
	for _, c := range cells {
		if words = append(words, c.Text); isLocalNumber(c.Text) {
			numbers++
		}
	}
	line := strings.Join(words, " ")
	if !juliaTitle().MatchString(line) && (numbers > 1 || otherValue().MatchString(line)) {
		t.Notes.Parts(t.text, "title", "").Found(line, cells[0].At)
	}
}

// leaveOutHeader records the row that was taken for the header, if there is one, when it names no column after all.
func (t *sheet) leaveOutHeader(likeHeader bool) {
	cells := nonEmpty(t.header)
	prose := slices.ContainsFunc(cells, func(c Cell) bool { return strings.Contains(c.Text, " ") })
	if likeHeader && !prose && t.delimiter != spaces && len(cells) > 1 {
		t.Notes.Parts(t.text, "header", "").Found(cells[0].Text+" "+cells[1].Text+" …", cells[0].At)
	} else if len(cells) > 0 {
		t.leaveOutTitle(cells)
	}
}

// isLabelledRow reports whether cells without a number are yet a row of the matrix.
func (t *sheet) isLabelledRow(cells, last []Cell) bool {
	return len(cells) > 1 && !slices.ContainsFunc(cells[1:], isLabel) ||
		len(cells) == 1 && t.BlankIsNegInf && isWord(last[0].Text)
}

var juliaTitle = lazy.Regexp(`^\d+(?:×\d+|-element)\b`)

// isTitle reports whether a record before the numbers is neither a row nor the header.
func (t *sheet) isTitle(record, cells, last []Cell, width int) bool {
	first := cells[0].Text
	switch {
	case juliaTitle().MatchString(first):
		return true
	case IsMissing(first) || isLocalNumber(first) || !strings.ContainsFunc(first, unicode.IsLetter):
		return false
	case t.delimiter == spaces:
		return isWord(first) && (introduces(cells[len(cells)-1].Text) ||
			len(cells) != width && !wordsOnly(cells) && isLocalNumber(last[0].Text) && !t.RowLabels)
	}
	padded := len(record) == width
	if len(cells) > 1 || width == 1 || padded && (t.header != nil || t.BlankIsNegInf && isWord(last[0].Text)) {
		return false
	}
	return record[0] == cells[0] || len(last) > 2 // else it may be the header of one labelled column
}

// introduces reports whether a word ends a title, as in "A =" and "Travel times:".
func introduces(word string) bool {
	return strings.HasSuffix(word, ":") || strings.HasSuffix(word, "=")
}

// findColumns finds the columns in use, and whether the first holds labels.
func (t *sheet) findColumns() {
	t.from, t.to = math.MaxInt, 0
	for i, record := range t.rows {
		if i >= t.skip {
			t.widen(record)
		}
	}
	if t.delimiter != spaces && t.header != nil {
		t.widen(t.header)
	}
	t.from = min(t.from, t.to)
	var first, top []Cell
	for i, record := range t.rows {
		if i == t.skip {
			top = slices.Clone(t.numbers(record))
		}
		if i >= t.skip && t.from < len(record) {
			first = append(first, record[t.from])
		}
	}
	if t.header == nil && !t.NoHeader && len(top) > 1 && len(first) > 1 && t.isNumberedHeader(top, first[1:]) {
		t.header, first = append(make([]Cell, t.from), top...), first[1:]
		t.skip++
	}
	t.labelled = t.RowLabels || t.to-t.from > 1 && t.hasLabels(first)
}

func (t *sheet) widen(record []Cell) {
	if t.BlankIsNegInf && t.delimiter != '|' { // an empty column is then a column of -inf
		t.from, t.to = 0, max(t.to, len(record))
		return
	}
	for j, c := range record {
		if filled(c) {
			t.from, t.to = min(t.from, j), max(t.to, j+1)
		}
	}
}

// counts reports whether cells are 0, 1, 2, … or 1, 2, 3, ….
func counts(cells []Cell) bool {
	for k, c := range cells {
		if c.Text != strconv.Itoa(k+strings.Count(cells[0].Text, "1")) {
			return false
		}
	}
	return true
}

// isNumberedHeader reports whether the first row is a header of numbers, as pandas writes.
func (t *sheet) isNumberedHeader(top, firstColumn []Cell) bool {
	if filled(top[0]) || len(nonEmpty(top)) < len(top)-1 {
		return false
	}
	numbered := counts(top[1:]) && counts(firstColumn)
	if numbered && t.BlankIsNegInf && !t.RowLabels {
		t.unclearHeader(top[0].At)
	}
	return numbered || t.RowLabels || wordsOnly(firstColumn)
}

func (t *sheet) unclearHeader(at int) {
	advise(t.text, at, "this row may number the columns or may belong to the matrix", ";", Header, NoHeader)
}

func (t *sheet) hasLabels(first []Cell) bool {
	switch {
	case wordsOnly(first):
		return true
	case t.header == nil:
		return false
	case t.from < len(t.header) && !filled(t.header[t.from]): // an empty corner
		return true
	}
	if len(t.header) == t.to-1 && counts(first) {
		advise(t.text, first[0].At, "this column may number the rows or may belong to the matrix", ";",
			RowLabels, NoHeader)
	}
	return false
}

// checkFirstRow catches a header that could not be told from a row.
func (t *sheet) checkFirstRow(row []Cell) {
	if t.header != nil || t.NoHeader {
		return
	}
	if k := slices.IndexFunc(row, isLabel); k >= 0 {
		reason, alone := numeral.NotNumber(row[k].Text), !slices.ContainsFunc(row[k+1:], isLabel)
		switch {
		case t.labelled && k == 0 && len(row) == 2 && alone:
			advise(t.text, row[k].At, reason, "; if each row is an edge,", EdgeList)
		case k == 0 && alone:
			advise(t.text, row[k].At, reason, "; if it is a label,", Header, RowLabels)
		case alone && filled(row[0]) && !counts(row[:k]): // One word among numbers is more likely a mistake.
			t.fail(row[k].At, "%s", reason)
		}
		advise(t.text, row[k].At, reason, "; if it is a label,", Header)
	}
	// pandas numbers the columns from 0, and writes every other number with a point.
	if t.delimiter != ',' || len(row) < 2 || row[0].Text != "0" || !counts(row) {
		return
	}
	at, floats := row[0].At, 0
	for i, record := range (&sheet{Options: t.Options, records: t.records}).rows {
		for _, c := range t.numbers(record) {
			if i > t.skip && strings.Contains(c.Text, ".0") {
				floats++
			} else if _, err := strconv.Atoi(c.Text); i > t.skip && err == nil {
				return
			}
		}
	}
	if floats > 0 {
		t.unclearHeader(at)
	}
}

// columnLabels returns the header's names for cols columns, or nil if it was a title.
func (t *sheet) columnLabels(cols int) []string {
	cells := t.numbers(t.header)
	if t.labelled && len(t.header) == cols { // it has no cell above the row labels
		cells = t.header
	}
	if len(cells) != cols || cols == 0 {
		if t.header != nil && (t.Header || t.delimiter != spaces && len(nonEmpty(t.header)) > cols) {
			source.FailAs(source.ErrShape, t.text, t.header[0].At, "the header has %s, but the rows have %d",
				Entries(len(cells)), cols)
		}
		t.leaveOutHeader(true)
		return nil
	}
	labels := make([]string, cols)
	for j, c := range cells {
		labels[j] = Label(c.Text)
	}
	return labels
}

package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
)

// This file reads the tables that programs print with the numbers of their rows
// and columns, and wrap when they are too wide for the screen.

var (
	firstCaption = lazy.Regexp(`(?im)^[ \t]*columns? +1 +(?:through|and|to) +\d+:?[ \t]*$`)
	caption      = lazy.Regexp(`(?i)^\s*columns? +(\d{1,9})(?: +(?:through|and|to) +(\d{1,9}))?:?\s*$`)
	scaleFactor  = lazy.Regexp(`(?m)^[ \t]*[\d.]+e[-+]\d+ +\*[ \t]*$`)
	rVector      = lazy.Regexp(`^\s*\[1\] +[^\s\[\\^]`)
	rPlace       = lazy.Regexp(`^\[(?:\d+,|,\d+)\]$`)
	pandasFooter = lazy.Regexp(`^\[\d+ rows x \d+ columns\]$`)
)

// Printed reads text if it is a matrix as R or pandas prints it, or one whose
// columns MATLAB, Octave or Scilab has wrapped. It returns nil for any other.
func Printed(text string, o Options) func(emit func([]Cell)) Shape {
	p := printed{text: text, Options: o}
	switch start := firstCaption().FindStringIndex(head(text)); {
	case start != nil:
		if at := scaleFactor().FindStringIndex(text[:start[0]]); at != nil {
			source.Fail(text, at[1]-1, "%s", numeral.NotNumber("*"))
		}
		p.readCaptioned(start[0])
	case rVector().MatchString(head(text)):
		p.readVector()
	case !p.readFramed():
		return nil
	}
	return func(emit func([]Cell)) Shape {
		g := grid{text: text, emit: emit}
		for _, row := range p.rows {
			g.add(row, row[0].At)
		}
		g.RowLabels, g.ColLabels = p.namesOf(p.rowLabels), p.namesOf(p.colLabels)
		return g.Shape
	}
}

type printed struct {
	Options
	text                 string
	rows                 [][]Cell
	rowLabels, colLabels []Cell
}

// namesOf returns the labels, or nil if they only number the rows or columns as R and pandas do by default.
func (p *printed) namesOf(cells []Cell) (names []string) {
	for k, c := range cells {
		if rPlace().MatchString(cells[0].Text) && strings.Trim(c.Text, "[,]") != strconv.Itoa(k+1) {
			p.Notes.Add(p.text, c.At, "this was read as number %d; check that the text is whole", k+1)
			break
		}
	}
	if cells == nil || rPlace().MatchString(cells[0].Text) || cells[0].Text == "0" && counts(cells) {
		return nil
	}
	for _, c := range cells {
		names = append(names, Label(c.Text))
	}
	return names
}

// lines returns the cells of at most limit lines from an offset on, without the empty lines.
func (p *printed) lines(from, limit int) (lines [][]Cell) {
	for r := newSplitter(p.text, from, spaces); !r.AtEnd() && len(lines) < limit; {
		if row := r.record(); row != nil {
			lines = append(lines, slices.Clone(row))
		}
	}
	return lines
}

func (p *printed) lineOf(cells []Cell) string {
	line, _, _ := strings.Cut(p.text[cells[0].At:], "\n")
	return source.Trim(line)
}

// addBlock puts rows of the given width to the right of those that have been read.
func (p *printed) addBlock(at int, block [][]Cell, width int) {
	if p.rows == nil {
		p.rows = make([][]Cell, len(block))
	}
	if len(block) != len(p.rows) || len(block) == 0 {
		source.FailAs(source.ErrShape, p.text, at, "these columns have %d rows, but the first have %d; "+
			"the text may have been cut short", len(block), len(p.rows))
	}
	for i, row := range block {
		if len(row) != width {
			source.FailAs(source.ErrShape, p.text, at, "there are %d columns here, but row %d has %s",
				width, i+1, Entries(len(row)))
		}
		p.rows[i] = append(p.rows[i], row...)
	}
}

// readCaptioned reads blocks under captions such as "Columns 1 through 3:".
func (p *printed) readCaptioned(start int) {
	isCaption := func(cells []Cell) bool { return caption().MatchString(p.lineOf(cells)) }
	for lines, done := p.lines(start, len(p.text)), 0; len(lines) > 0; {
		at, m := lines[0][0].At, caption().FindStringSubmatch(p.lineOf(lines[0]))
		if m == nil {
			source.Fail(p.text, at, `expected a caption such as "Columns 1 through 3"`)
		}
		from, _ := strconv.Atoi(m[1]) // the pattern allows only nine digits
		to, _ := strconv.Atoi(m[2])
		if from != done+1 {
			source.Fail(p.text, at, "column %d should come next", done+1)
		}
		end := 1 + slices.IndexFunc(lines[1:], isCaption)
		if end == 0 {
			end = len(lines)
		}
		done = max(from, to)
		p.addBlock(at, lines[1:end], done+1-from)
		lines = lines[end:]
	}
}

// readVector reads R's lines such as "[4] 2 7", in which the number is that of the first entry.
func (p *printed) readVector() {
	var row []Cell
	for _, line := range p.lines(0, len(p.text)) {
		if want := "[" + strconv.Itoa(len(row)+1) + "]"; line[0].Text != want || len(line) == 1 {
			source.Fail(p.text, line[0].At, "expected %s and then numbers", want)
		}
		row = append(row, line[1:]...)
	}
	p.rows = [][]Cell{row}
}

// readFramed reads blocks that have a line of column labels, and a label before
// each row. It reports false for a table that Delimited reads as well.
func (p *printed) readFramed() bool {
	if !p.startsFramed() {
		return false
	}
	lines := p.lines(0, len(p.text))
	var footer []Cell
	if pandasFooter().MatchString(p.lineOf(lines[len(lines)-1])) {
		lines, footer = lines[:len(lines)-1], lines[len(lines)-1]
	}
	indexName := ""
	if len(lines[1]) == 1 { // pandas gives it a line of its own
		indexName = lines[1][0].Text
	}
	lines = slices.DeleteFunc(lines, func(line []Cell) bool { return len(line) == 1 && line[0].Text == indexName })
	if len(lines) < 2 {
		return false
	}
	height := blockHeight(lines)
	var labels []Cell
	for _, line := range lines[1:height] {
		labels = append(labels, line[0])
	}
	if height == len(lines) && indexName == "" && !p.isFramed(lines[0], lines[1], labels) {
		return false
	}
	p.rowLabels = labels
	for block := range slices.Chunk(lines, height) {
		p.addFramed(block)
	}
	if size := fmt.Sprintf("[%d rows x %d columns]", len(p.rows), len(p.colLabels)); footer != nil &&
		p.lineOf(footer) != size {
		p.Notes.Add(p.text, footer[0].At, "this is another size than the %s that were read; check that the text is "+
			"whole", size[1:len(size)-1])
	}
	return true
}

// withoutWrap removes the backslash with which pandas says that more columns follow.
func withoutWrap(line []Cell) []Cell {
	if n := len(line); n > 1 && line[n-1].Text == `\` {
		return line[:n-1]
	}
	return line
}

// startsFramed reports whether the first line has one cell fewer than a row, whose entries are numbers.
func (p *printed) startsFramed() bool {
	var err error
	defer source.Recover(&err) // quotes may not fit spaces as the delimiter
	if first, _, _ := strings.Cut(strings.TrimLeft(head(p.text), "\n"), "\n"); strings.ContainsAny(first, "=;{(") {
		return false
	}
	lines := (&printed{text: p.text[:min(len(p.text), 1<<20)]}).lines(0, 3)
	if len(lines) == 3 && len(lines[1]) == 1 && isLabel(lines[1][0]) && p.aligned(lines[0], lines[2]) {
		lines = slices.Delete(lines, 1, 2)
	}
	if len(lines) < 2 {
		return false
	}
	header, row := withoutWrap(lines[0]), withoutWrap(lines[1])
	return len(row) == len(header)+1 && (isNumber(row[1].Text) || IsMissing(row[1].Text))
}

// blockHeight returns the number of lines after which the header and the row labels come again.
func blockHeight(lines [][]Cell) int {
	for k := 2; k+1 < len(lines); k++ {
		if lines[k+1][0].Text == lines[1][0].Text && len(withoutWrap(lines[k+1])) == len(withoutWrap(lines[k]))+1 &&
			(!isNumber(lines[k][0].Text) || continues(lines[0], lines[k])) {
			return k
		}
	}
	return len(lines)
}

// continues reports whether a header of numbers takes up where the first one ends.
func continues(first, next []Cell) bool {
	return counts(slices.Concat(withoutWrap(first), withoutWrap(next)))
}

// isFramed judges a single block, which could also be a title above a matrix, or a row that lacks an entry.
func (p *printed) isFramed(header, row, labels []Cell) bool {
	switch {
	case header[0].Text == "[,1]" || labels[0].Text == "[1,]":
		return true
	case p.Header || p.NoHeader || p.RowLabels || p.EdgeList:
		return false
	case counts(header):
		return header[0].Text == "0" && labels[0].Text == "0" && counts(labels) ||
			p.aligned(header, row) && (counts(labels) || wordsOnly(labels))
	}
	if !wordsOnly(header) || introduces(header[len(header)-1].Text) || !p.aligned(header, row) ||
		slices.ContainsFunc(labels, func(c Cell) bool { return !isWhole(c.Text) }) {
		return false
	}
	if !counts(labels) {
		p.Notes.Add(p.text, row[0].At, "this column was read as a part of the matrix; if it labels the rows, "+
			"give the option %v", RowLabels)
	}
	return counts(labels)
}

// aligned reports whether each label of the header ends in the same column as an entry of the row.
func (p *printed) aligned(header, row []Cell) bool {
	end := func(c Cell) int {
		return source.Width(p.text[strings.LastIndexByte(p.text[:c.At], '\n')+1:c.At] + c.Text)
	}
	header, row = withoutWrap(header), withoutWrap(row)
	last := len(header) - 1
	return len(row) == last+2 && end(header[0]) == end(row[1]) && end(header[last]) == end(row[last+1])
}

func (p *printed) addFramed(block [][]Cell) {
	header, rows := withoutWrap(block[0]), block[1:]
	for i, row := range rows {
		if row[0].Text != p.rowLabels[i].Text {
			source.Fail(p.text, row[0].At, "expected the row %s again", source.Quote(p.rowLabels[i].Text))
		}
		rows[i] = withoutWrap(row)[1:]
	}
	p.addBlock(header[0].At, rows, len(header))
	p.colLabels = append(p.colLabels, header...)
}

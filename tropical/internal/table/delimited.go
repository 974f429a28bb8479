package table

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
)

// spaces, as a delimiter, stands for any run of spaces.
const spaces = ' '

var (
	declaredDelimiter = lazy.Regexp(`^"?sep=([,;|\t])"?[,;]*\n`)
	comment           = lazy.Regexp(`^[ \t]*(?:(?:#+|%+|//)(?:[ \t]|$)|[-=|:+ ]*[-=]{3}[-=|:+ ]*$)`) // or a rule
	quotedText        = lazy.Regexp(`"[^"]*"`)
)

// Delimited reads text as a table without brackets: CSV, TSV, or numbers
// between spaces. It gives emit each row, which is valid only during the call.
func Delimited(text string, o Options, emit func([]Cell)) Shape {
	g := grid{text: text, emit: emit, notes: o.Notes}
	t := sheet{text: text, Options: o}
	start := 0
	if m := declaredDelimiter().FindStringSubmatch(text); m != nil {
		start, t.delimiter = len(m[0]), m[1][0]
	} else if o.byHeader != 0 {
		t.delimiter = o.byHeader
	} else if sample := lastLines(text); slices.ContainsFunc(sample, isArrayRow) {
		s := NewScanner(text, o)
		s.array(&g, unopened)
		s.End()
		return g.Shape
	} else if isBareLiteral(text, sample, o) {
		s := NewScanner(text, o)
		s.Blank()
		s.flat(&g, 0, 0, false)
		return g.Shape
	} else {
		t.delimiter = findDelimiter(sample, o)
		if t.delimiter == spaces || t.delimiter == ',' {
			t.regroup(sample)
		}
	}
	t.records = records(text, start, t.delimiter)
	t.read(&g)
	return g.Shape
}

// records yields the cells of each line of text from an offset on.
func records(text string, start int, delimiter byte) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		for r := newSplitter(text, start, delimiter); !r.AtEnd(); {
			if row := r.record(); row != nil && !yield(row) {
				return
			}
		}
	}
}

// lastLines returns a few of the last lines that hold something, where no
// title can mislead.
func lastLines(text string) (lines []string) {
	const count = 8
	for text != "" && len(lines) < count {
		cut := strings.LastIndexByte(text, '\n')
		line := source.Trim(text[cut+1:])
		text = text[:max(cut, 0)]
		if strings.Trim(line, ",;|\t \"") != "" && !comment().MatchString(line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// isBareLiteral reports whether semicolons end rows, as in 1 2; 3 4.
func isBareLiteral(text string, sample []string, o Options) bool {
	var parts []string
	sample = slices.Clone(sample)
	for k, line := range sample {
		line = quotedText().ReplaceAllStringFunc(line, func(label string) string {
			return strings.ReplaceAll(label, ";", "_") // A semicolon in quotes ends no row.
		})
		sample[k] = line
		pieces := strings.Split(strings.TrimSuffix(line, ";"), ";")
		if len(sample) > 1 && len(pieces) > 1 {
			return false
		}
		parts = append(parts, pieces...)
	}
	if len(sample) == 0 || !strings.Contains(sample[len(sample)-1], ";") {
		return false
	}
	if slices.ContainsFunc(parts, severalNumbers) {
		return true
	}
	hasComma := slices.ContainsFunc(parts, numeral.HasComma)
	if hasComma && !o.DecimalComma && !o.DecimalPoint && isLocalNumber(parts[0]) {
		advise(text, strings.IndexByte(text, ','), "this comma may be a decimal mark or may separate entries; "+
			"put the matrix in [brackets]", ", or", DecimalComma)
	}
	return hasComma && o.DecimalPoint
}

// severalNumbers reports whether text is not one number but starts with two.
func severalNumbers(text string) bool {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' || source.IsSpace(r) })
	return len(fields) > 1 && !isLocalNumber(source.Trim(text)) && isNumber(fields[0]) && isNumber(fields[1])
}

// findDelimiter returns the first delimiter that splits some line into numbers,
// after a label if there is one; or else the first that occurs.
func findDelimiter(sample []string, o Options) byte {
	delimiters, fallback := "\t;|, ", byte(',')
	if o.DecimalComma && !strings.Contains(strings.Join(sample, ""), `"`) {
		delimiters, fallback = "\t;| ", ';'
	}
	for _, d := range []byte(delimiters) {
		if slices.ContainsFunc(sample, func(line string) bool { return splitsIntoNumbers(line, d) }) {
			return d
		}
	}
	for _, d := range []byte(delimiters) {
		if len(sample) > 0 && len(split(sample[0], d)) > 1 {
			return d
		}
	}
	return fallback
}

func splitsIntoNumbers(line string, delimiter byte) bool {
	const enough = 100 // cells to judge by
	cells := split(line, delimiter)
	switch {
	case len(cells) < 2, severalNumbers(cells[0].Text):
		return false
	case len(cells) == 2 && cells[1].Text == "":
		return isLocalNumber(cells[0].Text)
	}
	return !slices.ContainsFunc(cells[1:min(len(cells), enough)], func(c Cell) bool {
		return !IsMissing(c.Text) && !isLocalNumber(c.Text)
	})
}

// split returns the cells of one line, or nil if its quotes do not fit the delimiter.
func split(line string, delimiter byte) []Cell {
	var err error
	defer source.Recover(&err)
	r := newSplitter(line, 0, delimiter)
	return r.record()
}

// A splitter cuts a text into records and cells. Unlike encoding/csv, it keeps
// byte offsets, copies nothing, and takes runs of spaces as a delimiter.
type splitter struct {
	source.Cursor
	delimiter byte
	row       []Cell
}

func newSplitter(text string, at int, delimiter byte) splitter {
	return splitter{Cursor: source.Cursor{Text: text, Pos: at}, delimiter: delimiter}
}

// record returns the cells of the next line, or nil for an empty line or a comment.
func (r *splitter) record() []Cell {
	line := r.Line()
	blank := source.Trim(line) == "" && (r.delimiter != '\t' || !strings.Contains(line, "\t"))
	if blank || comment().MatchString(line) {
		r.Pos += len(line) + 1
		return nil
	}
	r.row = r.row[:0]
	for {
		r.skipSpaces()
		if r.delimiter == spaces && r.atLineEnd() {
			break
		}
		if len(r.row) > source.MaxDimension {
			r.FailAs(source.ErrTooLarge, r.Pos, "the row passes the limit of %d entries",
				source.MaxDimension)
		}
		r.row = append(r.row, r.cell())
		if r.atLineEnd() {
			break
		}
		if r.delimiter != spaces {
			r.Pos++
		}
	}
	r.Pos++
	if len(r.row) == 0 {
		return nil
	}
	return r.row
}

func (r *splitter) atLineEnd() bool { return r.Pos == len(r.Text) || r.Text[r.Pos] == '\n' }

// space returns the size of the space that comes next within the cell or before it, or 0.
func (r *splitter) space() int {
	if r.atLineEnd() || r.Text[r.Pos] > ' ' && r.Text[r.Pos] < utf8.RuneSelf || r.Text[r.Pos] == '\t' &&
		r.delimiter == '\t' {
		return 0
	}
	c, size := utf8.DecodeRuneInString(r.Text[r.Pos:])
	if source.IsSpace(c) || r.delimiter == spaces && isBracketPiece(c) {
		return size
	}
	return 0
}

// isBracketPiece reports whether r is part of a tall bracket, as a PDF or a terminal draws one.
func isBracketPiece(r rune) bool { return '⎛' <= r && r <= '⎦' || '\uf8eb' <= r && r <= '\uf8fb' }

func (r *splitter) skipSpaces() {
	for size := r.space(); size > 0; size = r.space() {
		r.Pos += size
	}
}

func (r *splitter) atCellEnd() bool {
	return r.atLineEnd() || r.Text[r.Pos] == r.delimiter || r.delimiter == spaces && r.space() > 0
}

func (r *splitter) cell() Cell {
	start := r.Pos
	if !r.atLineEnd() && r.Text[start] == '"' {
		return r.quoted()
	}
	for !r.atCellEnd() {
		r.Pos++
	}
	return trimmed(r.Text, start, r.Pos)
}

func (r *splitter) quoted() Cell {
	start := r.Pos
	for r.Peek() == '"' { // a doubled quote continues the cell
		length := strings.IndexByte(r.Text[r.Pos+1:], '"')
		if length < 0 {
			r.Fail(start, "this quote is never closed")
		}
		r.Pos += length + 2
	}
	text := strings.ReplaceAll(r.Text[start+1:r.Pos-1], `""`, `"`)
	if r.delimiter != spaces {
		r.skipSpaces()
	}
	if !r.atCellEnd() {
		r.Fail(r.Pos, "the cell goes on after its closing quote")
	}
	return Cell{source.Trim(text), start}
}

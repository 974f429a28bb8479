package source

import (
	"cmp"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/xlsx"
)

// SheetStart is the first line of a converted sheet. It tells the table's reader the delimiter.
const SheetStart = "sep=\t\n"

// A sheet is written out in full from the cell A1, so one stray cell far away could make it vast,
// and so could one long text that many cells share.
const (
	freeCells      = 10_000_000
	cellsPerFilled = 100
	freeText       = 8 << 20
	textPerByte    = 10 // of the workbook's XML
)

// A grid gathers the cells of a sheet that hold something, row by row.
type grid struct {
	book         *xlsx.Book
	notes        *Notes
	cells        []xlsx.Cell
	width, bytes int
}

func (g *grid) add(c xlsx.Cell) error {
	g.cells, g.width, g.bytes = append(g.cells, c), max(g.width, c.Col), g.bytes+len(c.Text)
	const fix = "open the workbook in Excel or LibreOffice, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it"
	switch span := c.Row * g.width; {
	case c.Kind == xlsx.Uncalculated && g.book.Stale:
		Abandon(cellError(c.Place, "the formula %s has no result that can be trusted, since the workbook asks to be "+
			"recalculated; "+fix, Quote(c.Text)))
	case c.Kind == xlsx.Uncalculated:
		Abandon(cellError(c.Place, "the formula %s was saved without its result; "+fix, Quote(c.Text)))
	case g.bytes > freeText+textPerByte*g.book.Consumed:
		Abandon(Mark(ErrTooLarge, cellError(c.Place, "many cells repeat a long text, here one of %d bytes; written "+
			"out, the texts pass the limit of %d MiB more than %d times the unpacked workbook", len(c.Text),
			freeText>>20, textPerByte)))
	case span > freeCells+cellsPerFilled*len(g.cells) || span+g.bytes > MaxBytes:
		Abandon(TooLargef("the sheet spans %d rows and %d columns, for %d filled cells; the limit is %d cells "+
			"and %d more for each filled one, in %d GiB", c.Row, g.width, len(g.cells), freeCells, cellsPerFilled,
			MaxBytes>>30))
	}
	if c.Kind == xlsx.Text && isLikeThousand(c.Text) {
		g.notes.AddWhole("cell %v holds the text %s, which was read with a decimal point; if the point groups "+
			"thousands, enter the number without it", c.Place, Quote(c.Text))
	}
	if c.Hidden {
		g.notes.AddWhole("hidden rows and columns were read like the others; the first hidden cell is %v", c.Place)
	}
	return nil
}

// isEntry reports whether a cell holds a number, or a text that starts as one does.
func isEntry(c xlsx.Cell) bool {
	return c.Kind == xlsx.Number || c.Kind == xlsx.Text && strings.IndexByte("+-0123456789", c.Text[0]) >= 0
}

var timeReasons = map[xlsx.Kind]string{
	xlsx.Date: "its format makes it a date; a spreadsheet may have turned a fraction or a decimal into one",
	xlsx.Time: "its format makes it a time, which is stored as a part of a day; write it as a number of minutes " +
		"or hours, in a cell whose format is General",
	xlsx.Truth: "it is a truth value",
}

// refuseTimes refuses a date, a time or a truth value, unless it stands where only a label can: above all the
// entries or to their left. The table's reader could not tell it from a word, and might advise taking it for a label.
func (g *grid) refuseTimes() {
	top, left := 0, g.width+1 // of the entries
	for _, c := range g.cells {
		if isEntry(c) {
			top, left = cmp.Or(top, c.Row), min(left, c.Col)
		}
	}
	for _, c := range g.cells {
		if c.Kind != xlsx.Number && c.Kind != xlsx.Text && (top == 0 || c.Row >= top && c.Col >= left) {
			Abandon(cellError(c.Place, "%s is not a number: %s", Quote(c.Text), timeReasons[c.Kind]))
		}
	}
}

func byPlace(c xlsx.Cell, p xlsx.Place) int { return cmp.Or(c.Row-p.Row, c.Col-p.Col) }

// refuseMerged refuses a number that is merged over the place of another entry, which would pass for an empty cell.
// A number may be merged over rows and columns that hold nothing else.
func (g *grid) refuseMerged(merged []xlsx.Range) {
	if merged == nil {
		return
	}
	rows, cols := map[int]bool{}, map[int]bool{}
	for _, c := range g.cells {
		if isEntry(c) {
			rows[c.Row], cols[c.Col] = true, true
		}
	}
	for _, r := range merged {
		k, found := slices.BinarySearchFunc(g.cells, r.First, byPlace)
		if found && isEntry(g.cells[k]) &&
			(r.Last.Row > r.First.Row && rows[r.First.Row+1] || r.Last.Col > r.First.Col && cols[r.First.Col+1]) {
			Abandon(cellError(r.First, "this number is merged with the cells up to %v; give each its own entry",
				r.Last))
		}
	}
}

func (g *grid) text() string {
	var b strings.Builder
	b.WriteString(SheetStart)
	for row, cells := 1, g.cells; len(cells) > 0; row++ {
		if cells[0].Row > row {
			b.WriteString(`""`) // a row of empty cells, and not an empty line
		}
		col := 1
		for ; len(cells) > 0 && cells[0].Row == row; cells = cells[1:] {
			b.WriteString(strings.Repeat("\t", cells[0].Col-col))
			b.WriteString(cellText(cells[0].Text))
			col = cells[0].Col
		}
		b.WriteString(strings.Repeat("\t", g.width-col) + "\n")
	}
	return b.String()
}

var (
	likeThousand = lazy.Regexp(`^-?[1-9]\d{0,2}\.\d{3}$`)
	// OneLine puts spaces in place of tabs and line ends.
	OneLine = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ", "\u0085", " ", "\u2028", " ", "\u2029", " ")
)

func isLikeThousand(text string) bool {
	return len(text) > 4 && text[len(text)-4] == '.' && likeThousand().MatchString(text)
}

func cellText(value string) string {
	switch {
	case strings.ContainsAny(value, "\t\r\n\u0085\u2028\u2029\"#%/=") || strings.Contains(value, "---"):
		return `"` + strings.ReplaceAll(OneLine.Replace(value), `"`, `""`) + `"`
	case isLikeThousand(value):
		return value + "0" // No option may then take its point for a group's mark.
	}
	return value
}

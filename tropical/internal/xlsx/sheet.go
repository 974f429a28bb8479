package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// A Kind says what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Number Kind = iota
	Text        // or an error, such as #DIV/0!
	Date
	Time
	Truth
	Uncalculated // a formula whose result is missing or stale; the cell's text is the formula
)

// A Place is that of a cell. Both numbers count from 1.
type Place struct{ Row, Col int }

// String gives the likes of B3.
func (p Place) String() string {
	letters := ""
	for n := p.Col; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(p.Row)
}

func parsePlace(text string) (p Place, err error) {
	digits := strings.TrimLeft(strings.ToUpper(text), "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range strings.TrimSuffix(strings.ToUpper(text), digits) {
		p.Col = min(26*p.Col+int(letter-'A')+1, maxColumns+1)
	}
	p.Row, err = strconv.Atoi(digits)
	if err != nil || p.Row < 1 || p.Row > maxRows || p.Col < 1 || p.Col > maxColumns {
		return p, fmt.Errorf("%.20q is not the place of a cell", text)
	}
	return p, nil
}

// A Cell is one that holds something.
type Cell struct {
	Place
	Text   string
	Kind   Kind
	Hidden bool // whether its row or its column is
}

// A Range is a rectangle of cells.
type Range struct{ First, Last Place }

type sheetReader struct {
	*Book
	at          Place // of the last cell
	hiddenRow   bool
	hiddenUntil [maxColumns + 1]int // for the first of some hidden columns, the last
	merged      []Range
	visit       func(Cell) error
}

// Read gives visit the cells of a sheet, row by row, until it returns an error. It returns the merged ranges.
func (b *Book) Read(s Sheet, visit func(Cell) error) ([]Range, error) {
	if !strings.Contains(s.part, "chartsheets/") {
		r := &sheetReader{Book: b, visit: visit}
		err := b.walk(s.part, r.element)
		return r.merged, err
	}
	return nil, nil
}

func (r *sheetReader) element(e element) error {
	if strings.Contains(strings.ToLower(e.Name.Space), "drawing") { // A button's anchor has a row and a col too.
		return e.skip()
	}
	switch e.Name.Local {
	case "col":
		first, _ := strconv.Atoi(e.attr("min")) // 0, which is no column, if it is missing
		if last, _ := strconv.Atoi(e.attr("max")); e.is("hidden") && 0 < first && first <= maxColumns {
			r.hiddenUntil[first] = last
		}
	case "sheetData":
		for j := 1; j <= maxColumns; j++ {
			r.hiddenUntil[j] = max(r.hiddenUntil[j], r.hiddenUntil[j-1])
		}
		_, err := e.children(r.row)
		return err
	case "mergeCell":
		from, to, _ := strings.Cut(e.attr("ref"), ":")
		first, errFirst := parsePlace(from)
		if last, errLast := parsePlace(to); errFirst == nil && errLast == nil {
			r.merged = append(r.merged, Range{first, last})
		}
	case "row", "c":
		return fmt.Errorf("a row or a cell stands outside the sheet's data, after row %d", r.at.Row)
	}
	return nil
}

func (r *sheetReader) row(e element) error {
	number, err := r.at.Row+1, error(nil)
	if given := e.attr("r"); given != "" {
		number, err = strconv.Atoi(given)
	}
	if err != nil || e.Name.Local != "row" || number <= r.at.Row || number > maxRows {
		return fmt.Errorf("what follows row %d is not a later row", r.at.Row)
	}
	r.at, r.hiddenRow = Place{Row: number}, e.is("hidden")
	_, err = e.children(r.cell)
	return err
}

func (r *sheetReader) cell(e element) (err error) {
	if e.Name.Local != "c" {
		return e.skip()
	}
	c := Cell{Place: Place{r.at.Row, r.at.Col + 1}}
	if given := e.attr("r"); given != "" {
		if c.Place, err = parsePlace(given); err != nil {
			return err
		}
	}
	if c.Row != r.at.Row || c.Col <= r.at.Col || c.Col > maxColumns {
		return fmt.Errorf("the cell %v is out of place in row %d", c.Place, r.at.Row)
	}
	r.at, c.Hidden = c.Place, r.hiddenRow || r.hiddenUntil[c.Col] >= c.Col
	var formula string
	var hasFormula, hasValue bool
	_, err = e.children(func(child element) (err error) {
		switch child.Name.Local {
		case "f":
			hasFormula = true
			formula, err = child.children(element.skip)
		case "v":
			c.Text, err = child.children(element.skip)
			hasValue = c.Text != "" || e.attr("t") == "str"
		case "is":
			c.Kind, hasValue = Text, true
			c.Text, err = child.text()
		default:
			err = child.skip()
		}
		return err
	})
	switch {
	case err != nil:
	case hasFormula && (r.Stale || !hasValue):
		c.Kind, c.Text = Uncalculated, "="+formula
	case c.Text != "" && c.Kind != Text:
		err = r.interpret(&c, e.attr("t"), e.attr("s"))
	}
	if err != nil || c.Text == "" {
		return err
	}
	r.allowed += bytesPerValue
	return r.visit(c)
}

// interpret turns the value that a cell stores into its kind and its text.
func (r *sheetReader) interpret(c *Cell, storedType, style string) error {
	stored := strings.TrimSpace(c.Text)
	switch storedType {
	case "s":
		k, err := strconv.Atoi(stored)
		if err != nil || k < 0 || k >= len(r.strings) {
			return fmt.Errorf("the text of the cell %v is missing", c.Place)
		}
		c.Kind, c.Text = Text, r.strings[k]
	case "b":
		c.Kind, c.Text = Truth, strings.ToUpper(strconv.FormatBool(stored == "1" || stored == "true"))
	case "d":
		c.Kind = Date
	case "", "n":
		x, err := strconv.ParseFloat(stored, 64)
		if err != nil || math.IsInf(x, 0) || math.IsNaN(x) { // Some programs store -inf or a word here.
			c.Kind = Text
			return nil
		}
		var format numberFormat
		if k, _ := strconv.Atoi(style); 0 <= k && k < len(r.formats) {
			format = r.formats[k]
		} else if k != 0 {
			return fmt.Errorf("the format of the cell %v is missing", c.Place)
		}
		c.Kind, c.Text = format.kind, format.show(stored, x, r.from1904)
	default:
		c.Kind, c.Text = Text, unescape(c.Text)
	}
	return nil
}

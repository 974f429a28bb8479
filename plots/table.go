package plots

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/plots/internal/render"
	"tropicalnb/tropical"
)

// Tabular is a table to show, to save as CSV or LaTeX, or to take a chart's columns from. Make one with [Table].
// As with a [Picture], a mistake in making it is reported when it is used.
type Tabular struct {
	columns []Column
	digits  int // or present.AnyDigits
	mistake string
}

// Column is a column of a table. A chart takes it for a list of numbers, and names its axis by the heading.
type Column struct {
	Heading string
	// Each value is an int, a float64, a tropical.Number or Vector, a bool or a string, or nil where there is none.
	Values []any
}

// Table returns a table with a row for each item of a slice or a map. A struct has a column for each field, and
// a slice or a map one for each entry. It also takes a matrix, a sweep, and the result of a survey or a comparison
// of methods. The headings, if given, replace the table's own. A time.Duration becomes its seconds.
func Table(rows any, headings ...string) Tabular {
	if t, isTable := rows.(Tabular); isTable {
		return t.headed(headings)
	}
	r, err := present.RecordsOf(rows)
	if err != nil {
		return Tabular{mistake: err.Error()}
	}
	if len(r.Head) == 0 && r.Count == 0 {
		r.Head = headings
	}
	t := Tabular{columns: make([]Column, len(r.Head)), digits: r.Digits}
	for j, heading := range r.Head {
		t.columns[j] = Column{heading, make([]any, r.Count)}
	}
	for i := range r.Count {
		for j, v := range r.Row(i) {
			t.columns[j].Values[i] = present.Plain(v)
			if _, isTime := v.(time.Duration); isTime {
				t.columns[j].Heading = r.Head[j] + " (s)"
			}
		}
	}
	return t.headed(headings)
}

func (t Tabular) headed(headings []string) Tabular {
	switch {
	case t.mistake != "" || len(headings) == 0:
		return t
	case len(headings) != len(t.columns):
		return Tabular{mistake: fmt.Sprintf("there are %d headings for the %d columns %q", len(headings),
			len(t.columns), t.headings())}
	}
	t.columns = slices.Clone(t.columns)
	for j, heading := range headings {
		t.columns[j].Heading = heading
	}
	return t
}

func (t Tabular) headings() []string {
	return converted(t.columns, func(c Column) string { return c.Heading })
}

// Digits returns t with this many digits after the decimal point, in each column that has a float or a fraction.
func (t Tabular) Digits(places int) Tabular {
	if places < 0 || places > 100 {
		return Tabular{mistake: fmt.Sprintf("the number of digits must be from 0 to 100, not %d", places)}
	}
	t.digits = places
	return t
}

// Column returns the column with the given heading. Its values are not rounded.
func (t Tabular) Column(heading string) (Column, error) {
	if t.mistake != "" {
		return Column{}, t.check()
	}
	k := slices.Index(t.headings(), heading)
	if k < 0 {
		k = slices.IndexFunc(t.columns, func(c Column) bool {
			return strings.EqualFold(strings.TrimSuffix(c.Heading, " (s)"), heading)
		})
	}
	if k < 0 {
		return Column{}, fmt.Errorf("the table has no column %q; it has %q", heading, t.headings())
	}
	return Column{t.columns[k].Heading, slices.Clone(t.columns[k].Values)}, nil
}

// Select returns t with only the columns that have the given headings, in that order.
func (t Tabular) Select(headings ...string) Tabular {
	out := Tabular{digits: t.digits, mistake: t.mistake}
	for _, heading := range headings {
		column, err := t.Column(heading)
		if err != nil && out.mistake == "" {
			out.mistake = err.Error()
		}
		out.columns = append(out.columns, column)
	}
	return out
}

func (t Tabular) check() error {
	if t.mistake != "" {
		return errors.New("cannot make the table: " + t.mistake)
	}
	return nil
}

func (t Tabular) records() present.Records {
	r := present.Records{Head: t.headings(), Digits: t.digits, Row: func(i int) []any {
		return converted(t.columns, func(c Column) any { return c.Values[i] })
	}}
	if len(t.columns) > 0 {
		r.Count = len(t.columns[0].Values)
	}
	return r
}

func init() {
	present.Register(func(c *present.Context, t Tabular) doc.Block {
		c.Fail(t.check())
		return c.Records(t.records())
	})
	present.Register(func(c *present.Context, column Column) doc.Block {
		return c.Present(Tabular{columns: []Column{column}, digits: present.AnyDigits})
	})
	record.As(func(t Tabular) any {
		return record.Fields{{Name: "Columns", Value: t.columns}, {Name: "Digits", Value: t.digits}}
	})
}

// Save writes every row of t to a file whose name ends in .csv or .tex. A file that is already there is replaced
// in one step, or, on an error, left as it was.
//
// LaTeX is one tabular, for \input in a document that uses the packages booktabs, amsmath and amssymb.
// In CSV a fraction is a decimal, and a text that a spreadsheet could take for a formula, a number or
// a date starts with an apostrophe.
func (t Tabular) Save(path string) error {
	switch ending := strings.ToLower(filepath.Ext(path)); {
	case t.mistake != "":
		return t.check()
	case len(t.columns) == 0:
		return fmt.Errorf("cannot save %q: the table has no columns", path)
	case ending == ".csv":
		return tropical.WriteFile(path, t.csv())
	case ending == ".tex":
		c := &present.Context{Context: context.Background(), Notation: present.Notation{Whole: true}}
		return tropical.WriteFile(path, render.Booktabs(c.WholeTable(t.records())))
	}
	return fmt.Errorf("cannot save %q: the name of a table must end in .csv or .tex", path)
}

func (t Tabular) csv() string {
	lines := make([][]string, 1+t.records().Count)
	for _, column := range t.columns {
		heading := column.Heading
		if strings.Trim(heading, "0123456789") != "" || strings.HasPrefix(heading, "0") {
			heading = spreadsheetText(heading)
		}
		lines[0] = append(lines[0], heading)
		for i, cell := range present.Decimals(column.Values, t.digits) {
			switch v := column.Values[i].(type) {
			case bool:
				cell = fmt.Sprint(v)
			case string, tropical.Vector:
				cell = spreadsheetText(fmt.Sprint(v))
			}
			lines[i+1] = append(lines[i+1], cell)
		}
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(lines) // a builder takes any text
	if strings.ContainsFunc(text.String(), func(r rune) bool { return r >= utf8.RuneSelf }) {
		return "\uFEFF" + text.String() // without it, Excel takes the file for one in a local code page
	}
	return text.String()
}

// convertedWords matches what begins with a letter, and is still no text to a spreadsheet.
var convertedWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:(?:true|false|inf|infinity|nan)$|` +
		`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./,-]*\d)`)
})

func spreadsheetText(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	if text != "" && (!unicode.IsLetter(first) || convertedWords().MatchString(text)) {
		return "'" + text
	}
	return text
}

package table

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file has the notes on rows that are read as they stand, but have a likely second meaning.

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// noteThousands remarks on 1 000 where spaces separate the entries.
func (g *grid) noteThousands(row []Cell) {
	for _, c := range row {
		if len(c.Text) >= 3 && c.Text[0] == '0' && isDigit(c.Text[1]) && isDigit(c.Text[2]) &&
			(len(c.Text) == 3 || !isDigit(c.Text[3])) && c.At >= 2 && isDigit(g.text[c.At-2]) {
			if mark := g.text[c.At-1]; mark == ' ' || mark == ',' {
				g.notes.Add(g.text, c.At, "%s was read as an entry of its own; if it is a part of the number "+
					"before it, join the two", source.Quote(c.Text))
			}
		}
	}
}

// noteCommas remarks on [1,5 2,5] and [1,5, 2,5], in which some commas look unlike the other separators.
func (s *Scanner) noteCommas(row []Cell) {
	const widest = 200 // a longer row was not typed
	if len(row) < 3 || len(row) > widest {
		return
	}
	first, gaps := 0, make([]byte, 0, widest)
	for _, c := range row[1:] {
		before := strings.TrimRight(s.Text[:c.At], " \t")
		switch n := len(before); {
		case n == c.At && n >= 2 && before[n-1] == ',' && isDigit(before[n-2]) && filled(c) && isDigit(s.Text[c.At]):
			gaps = append(gaps, 'd') // between digits
			if first == 0 {
				first = n - 1
			}
		case strings.HasSuffix(before, ","):
			gaps = append(gaps, ',')
		default:
			gaps = append(gaps, ' ')
		}
	}
	if first == 0 || strings.Contains(string(gaps), "dd") {
		return
	}
	spacedInTurn := string(gaps) == strings.Repeat("d,", len(gaps)/2)+"d" &&
		strings.Contains(s.Text[first:row[2].At], " ")
	if slices.Contains(gaps, ' ') || spacedInTurn {
		s.Note(first, "this comma was read as the end of an entry; if it is a decimal comma, write a point")
	}
}

var spacedNumber = lazy.Regexp(`^[-−+]?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?$`)

// regrouped returns a cell such as 1 000 with spaces that can only group digits.
func (t *sheet) regrouped(c Cell) Cell {
	if t.delimiter != spaces && strings.IndexByte(c.Text, ' ') > 0 && spacedNumber().MatchString(c.Text) {
		c.Text = strings.ReplaceAll(c.Text, " ", "\u00a0")
	}
	return c
}

// regroup makes a tab or a semicolon the delimiter, if it stands between numbers
// such as 1 000. Spaces would split those lines into numbers too.
func (t *sheet) regroup(sample []string) {
	for _, d := range []byte("\t;") {
		example, sure := "", d == ';'
		fits := func(line string) bool {
			cells := split(line, d)
			if len(cells) < 2 {
				return len(cells) == 1 && isLabel(cells[0]) && line != sample[0] // a title
			}
			sure = sure || len(split(line, spaces)) != len(split(sample[0], spaces))
			for j, c := range cells {
				if spacedNumber().MatchString(c.Text) {
					example, sure = c.Text, sure || strings.Contains(c.Text, " 0")
				} else if !isLocalNumber(c.Text) && !IsMissing(c.Text) && (j > 0 || !isLabel(c)) {
					return wordsOnly(cells)
				}
			}
			return true
		}
		if slices.ContainsFunc(sample, func(line string) bool { return !fits(line) }) || example == "" {
			continue
		}
		if sure {
			t.delimiter = d
			return
		}
		t.Notes.Add(t.text, max(strings.Index(t.text, example), 0), "%s was read as more than one entry; "+
			"if it is one number, write it without spaces", source.Quote(example))
	}
}

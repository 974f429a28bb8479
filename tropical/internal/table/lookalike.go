package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file has the notes on a table that is read as it stands, but looks like something else than a matrix.

// A likeness keeps the first numbers of a table, as floats, to judge its looks by. An entry such as 7/3 is NaN.
type likeness struct {
	rows    [][]float64
	cells   int
	lastRow int // its offset
}

const mostJudged = 30_000 // cells

func (l *likeness) see(row []Cell, at int) {
	l.cells, l.lastRow = l.cells+len(row), at
	if l.cells > mostJudged {
		return
	}
	numbers := make([]float64, len(row))
	for j, c := range row {
		var err error
		if numbers[j], err = strconv.ParseFloat(c.Text, 64); err != nil && strings.Contains(c.Text, "inf") {
			numbers[j] = math.Inf(-1)
		} else if err != nil {
			numbers[j] = math.NaN()
		}
	}
	l.rows = append(l.rows, numbers)
}

var (
	weightWord = lazy.Regexp(`(?i)^(?:weight|cost|length|time|duration|distance|delay|value)s?$`)
	totalWord  = lazy.Regexp(`(?i)^(?:(?:grand |sub)?totals?|sums?|totale?|totaux|totaal|summe|gesamt|somme|suma|` +
		`summa|итого|всего|合計|合计|总计|Σ|∑|average|mean):?$`)
)

// noteLooks makes the notes on a table that has been read.
func (t *sheet) noteLooks(l *likeness, shape Shape) {
	if t.delimiter == '&' || t.problem || len(l.rows) == 0 {
		return
	}
	whole, header := l.cells <= mostJudged, shape.ColLabels
	bare := !t.labelled && header == nil && !t.NoHeader && shape.Cols == 3
	switch {
	case bare && t.delimiter == spaces && l.hasMarketSizes(shape.Rows):
		t.Notes.AddWhole("this was read as a matrix of 3 columns, but looks like Matrix Market; if it is, start it " +
			"with the line %%%%MatrixMarket matrix coordinate real general")
	case bare && whole && l.hasSortedEdges():
		t.Notes.AddWhole("this was read as a matrix of 3 columns; if its rows are edges (from, to, weight), "+
			"give the option %v", EdgeList)
	case !t.labelled && !t.Header && len(header) >= 3 && slices.IndexFunc(header, weightWord().MatchString) == 2 &&
		l.startsWithVertices() && !slices.Contains(fromWords, strings.ToLower(header[0])):
		t.Notes.Add(t.text, t.header[0].At, "this was read as a table, but looks like a list of edges; if it is one, "+
			"name its first columns from and to")
	}
	const sums = "the last %s%s was read as a part of the matrix, but looks like a summary of the others; if it is " +
		"one, delete it"
	if n := len(shape.RowLabels); n > 1 && totalWord().MatchString(shape.RowLabels[n-1]) ||
		whole && t.labelled && l.endsWithSums(false) {
		t.Notes.Add(t.text, l.lastRow, sums, "row", lastLabel(shape.RowLabels))
	} else if n := len(header); n > 1 && (totalWord().MatchString(header[n-1]) || whole && l.endsWithSums(true)) {
		t.Notes.Add(t.text, t.header[len(t.header)-1].At, sums, "column", lastLabel(header))
	}
}

func lastLabel(labels []string) string { return ", " + source.Quote(labels[len(labels)-1]) + "," }

func isNatural(x float64) bool { return x >= 0 && x < 1e15 && x == math.Trunc(x) }

func (l *likeness) startsWithVertices() bool {
	return !slices.ContainsFunc(l.rows, func(row []float64) bool { return !isNatural(row[0]) || !isNatural(row[1]) })
}

// hasMarketSizes reports whether the first row gives the sizes of a matrix and the number of the other rows,
// which are at different places in it.
func (l *likeness) hasMarketSizes(rows int) bool {
	sizes, places := l.rows[0], map[[2]float64]bool{}
	for _, row := range l.rows[1:] {
		if min(row[0], row[1]) >= 1 && row[0] <= sizes[0] && row[1] <= sizes[1] {
			places[[2]float64(row)] = true
		}
	}
	return rows > 1 && sizes[2] == float64(rows-1) && len(places) == len(l.rows)-1 && l.startsWithVertices()
}

// hasSortedEdges reports whether the rows are sorted and distinct pairs of all of 1 to n,
// or of 0 to n - 1, with a third column that is not such a number.
func (l *likeness) hasSortedEdges() bool {
	const fewestRows, fewestVertices = 4, 3
	pairs, seen := map[[2]float64]bool{}, map[float64]bool{}
	for i, row := range l.rows {
		if i > 0 && row[0] < l.rows[i-1][0] {
			return false
		}
		pairs[[2]float64(row)], seen[row[0]], seen[row[1]] = true, true, true
	}
	n := len(seen)
	if !l.startsWithVertices() || len(pairs) < max(len(l.rows), fewestRows, n) || n < fewestVertices {
		return false
	}
	for v := 1; v < n; v++ {
		if !seen[float64(v)] {
			return false
		}
	}
	return seen[0] != seen[float64(n)] &&
		slices.ContainsFunc(l.rows, func(row []float64) bool { return !math.IsInf(row[2], 0) && !seen[row[2]] })
}

// endsWithSums reports whether the last row holds the sums of the columns, or the last column those of the rows.
// Chance would too often give that with fewer than three sums of two numbers that are not 0.
func (l *likeness) endsWithSums(inColumn bool) bool {
	at := func(i, j int) float64 { return l.rows[i][j] }
	height, width := len(l.rows), len(l.rows[0])
	if inColumn {
		at = func(i, j int) float64 { return l.rows[j][i] }
		height, width = width, height
	}
	additions := 0
	for j := range width {
		sum := 0.0
		for i := range height - 1 {
			if sum != 0 && at(i, j) != 0 {
				additions++
			}
			sum += at(i, j)
		}
		if !(math.Abs(sum-at(height-1, j)) <= 1e-9*math.Abs(sum)) || math.IsInf(sum, 0) {
			return false
		}
	}
	return additions >= 3
}

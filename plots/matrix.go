package plots

import (
	"fmt"
	"strconv"

	"tropicalnb/tropical"
)

// entryMark sets an entry of a matrix apart, by its shape as well as its colour.
type entryMark string

const (
	pivotMark   entryMark = "pivot"   // [2]
	changedMark entryMark = "changed" // 2*
	clearedMark entryMark = "cleared" // 2†, and struck out unless it is −∞
)

// bracketed is a matrix as a journal prints it.
type bracketed struct {
	name   string
	matrix tropical.Matrix
	mark   func(i, j int) entryMark // may be nil
	// keepRows and keepColumns are shown even in an excerpt.
	keepRows, keepColumns []int
}

type matrixEntry struct {
	Text  string
	Mark  entryMark
	Quiet bool
}

type matrixRow struct {
	Label   string
	Entries []matrixEntry
}

func (b bracketed) block(n Notation) View {
	height, width := b.matrix.Size()
	if height == 0 || width == 0 {
		return sentence(fmt.Sprintf("An empty matrix, %d×%d.", height, width))
	}
	rowLabels, columnLabels := b.matrix.Labels()
	columns := excerpt(width, mostSide, b.keepColumns...)
	var head []string
	for _, j := range columns {
		head = append(head, matrixLabel(columnLabels, j))
	}
	var rows []matrixRow
	for _, i := range excerpt(height, mostSide, b.keepRows...) {
		row := matrixRow{Label: matrixLabel(rowLabels, i)}
		for _, j := range columns {
			row.Entries = append(row.Entries, b.entry(i, j, n))
		}
		rows = append(rows, row)
	}
	name := oneLine(b.name)
	v := View{HTML: markup("matrix", map[string]any{"Name": name, "Head": head, "Rows": rows}), Text: matrixText(name, head, rows)}
	if height > mostSide || width > mostSide {
		return stack(v, note(fmt.Sprintf("An excerpt of a %d×%d matrix.", height, width)))
	}
	return v
}

func matrixLabel(labels []string, i int) string {
	switch {
	case i == gap:
		return ""
	case labels == nil:
		return strconv.Itoa(i + 1)
	}
	return oneLine(clipped(labels[i], mostLetters))
}

func (b bracketed) entry(i, j int, n Notation) matrixEntry {
	switch {
	case i == gap && j == gap:
		return matrixEntry{Text: "⋱"}
	case i == gap:
		return matrixEntry{Text: "⋮"}
	case j == gap:
		return matrixEntry{Text: "⋯"}
	}
	a := b.matrix.At(i, j)
	e := matrixEntry{Text: n.number(a), Quiet: a == tropical.NegInf}
	if b.mark != nil {
		e.Mark = b.mark(i, j)
	}
	return e
}

func matrixText(name string, head []string, rows []matrixRow) string {
	top := []string{name, ""}
	for _, label := range head {
		top = append(top, label+" ")
	}
	lines := [][]string{top}
	for i, row := range rows {
		left, right := "⎢", "⎥"
		switch {
		case len(rows) == 1:
			left, right = "[", "]"
		case i == 0:
			left, right = "⎡", "⎤"
		case i == len(rows)-1:
			left, right = "⎣", "⎦"
		}
		line := []string{row.Label, left}
		for _, e := range row.Entries {
			line = append(line, e.marked())
		}
		lines = append(lines, append(line, right))
	}
	return aligned(lines, " ", true)
}

// marked returns the entry in plain text, with one character after the number so that columns line up.
func (e matrixEntry) marked() string {
	switch e.Mark {
	case pivotMark:
		return "[" + e.Text + "]"
	case changedMark:
		return e.Text + "*"
	case clearedMark:
		return e.Text + "†"
	}
	return e.Text + " "
}

package plots

import (
	"fmt"
	"slices"
)

// table is a list of rows under a head. Only the rows that are shown are asked
// for, so it may be of any length.
type table struct {
	head  []string
	count int
	row   func(i int) []string
	// marked lists the rows to set in bold, which an excerpt keeps. A cell should say why.
	marked []int
	most   int // rows that are shown in full; mostRows if left out
}

// tableOf returns the table with the given rows.
func tableOf(head []string, rows [][]string) table {
	return table{head: head, count: len(rows), row: func(i int) []string { return rows[i] }}
}

type tableRow struct {
	Cells  []string
	Marked bool
}

func (t table) block() View {
	if t.count == 0 {
		return View{}
	}
	if t.most == 0 {
		t.most = mostRows
	}
	var rows []tableRow
	var text [][]string
	head := cleaned(t.head)
	if t.head != nil {
		text = append(text, head)
	}
	shown := 0
	for _, i := range excerpt(t.count, t.most, t.marked[:min(len(t.marked), t.most/4)]...) {
		row := tableRow{Cells: []string{"⋮"}}
		if i != gap {
			row = tableRow{cleaned(t.row(i)), slices.Contains(t.marked, i)}
			shown++
		}
		rows, text = append(rows, row), append(text, row.Cells)
	}
	v := View{HTML: markup("table", map[string]any{"Head": head, "Rows": rows}), Text: aligned(text, "   ", false)}
	if shown < t.count {
		return stack(v, note(fmt.Sprintf("An excerpt: %d of %d lines.", shown, t.count)))
	}
	return v
}

func cleaned(cells []string) []string {
	out := make([]string, len(cells))
	for j, cell := range cells {
		out[j] = oneLine(cell)
	}
	return out
}

// facts is a list of labels, each followed by its value. Those with an empty value are left out.
func facts(labelsAndValues ...string) View {
	var rows [][]string
	for pair := range slices.Chunk(labelsAndValues, 2) {
		if pair[1] != "" {
			rows = append(rows, cleaned(pair))
		}
	}
	if rows == nil {
		return View{}
	}
	return View{HTML: markup("facts", rows), Text: aligned(rows, "   ", false)}
}

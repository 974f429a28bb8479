package present

import (
	"cmp"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

// table is a list of rows under a head. Only the rows that are shown are asked
// for, so it may be of any length.
type table struct {
	head  []string // formats of doc.Format, with no argument
	count int
	row   func(i int) []doc.Text
	// marked lists the rows to set in bold, which an excerpt keeps. A cell should say why.
	marked []int
	most   int // rows that are shown in full; mostRows if left out
}

// tableOf returns the table with the given rows.
func tableOf(head []string, rows [][]doc.Text) table {
	return table{head: head, count: len(rows), row: func(i int) []doc.Text { return rows[i] }}
}

func heads(formats ...string) []doc.Text {
	if len(formats) == 0 {
		return nil
	}
	return converted(formats, func(format string) doc.Text { return doc.Format(format) })
}

// table returns t, or an excerpt of it with a note that says so.
func (c *Context) table(t table) doc.Block {
	if t.count == 0 {
		return nil
	}
	if c.Whole && t.count > mostPrintedLines {
		return c.Fail(fmt.Errorf("a table of %d lines is %w to print; the limit for LaTeX is %d",
			t.count, tropical.ErrTooLarge, mostPrintedLines))
	}
	out, most, shown := doc.Table{Head: heads(t.head...)}, cmp.Or(t.most, mostRows), 0
	for _, i := range c.excerpt(t.count, most, t.marked[:min(len(t.marked), most/4)]...) {
		row := doc.Row{Cells: heads("⋮")}
		if i != gap {
			row = doc.Row{Cells: t.row(i), Marked: slices.Contains(t.marked, i)}
			shown++
		}
		out.Rows = append(out.Rows, row)
	}
	if shown < t.count {
		return doc.Stack{out, c.excerptNote(shown, t.count)}
	}
	return out
}

func (n Notation) excerptNote(shown, count int) doc.Block {
	if shown == count {
		return nil
	}
	return n.note("An excerpt: %v of %v lines.", shown, count)
}

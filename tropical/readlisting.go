package tropical

import (
	"cmp"
	"slices"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// jsonEntries reads a list of [row, column, value].
func (in *input) jsonEntries() []table.Entry {
	entries, at := []table.Entry{}, in.Pos
	in.Triples(func(row []table.Cell) {
		if len(row) != 3 {
			in.FailAs(source.ErrShape, at, "each entry is [row, column, value], but entry %d has %d numbers",
				len(entries)+1, len(row))
		}
		entries = append(entries, table.Entry{
			Row:   in.Whole(row[0], "a row", 1, source.MaxDimension),
			Col:   in.Whole(row[1], "a column", 1, source.MaxDimension),
			Value: row[2],
		})
	})
	return entries
}

// listed builds the matrix that a file gives entry by entry.
func (in *input) listed(l *table.Listing) Matrix {
	entries := l.Entries
	slices.SortFunc(entries, func(a, b table.Entry) int {
		return cmp.Or(a.Row-b.Row, a.Col-b.Col, a.Value.At-b.Value.At)
	})
	b := MatrixBuilder{ends: make([]int, 0, l.Rows)}
	for k, e := range entries {
		a, again := in.number(e.Value), k > 0 && e.Row == entries[k-1].Row && e.Col == entries[k-1].Col
		switch {
		case e.Row > l.Rows || e.Col > l.Cols:
			in.FailAs(source.ErrShape, e.Value.At, "row %d, column %d is outside a %d×%d matrix; both count from 1",
				e.Row, e.Col, l.Rows, l.Cols)
		case again && !l.Edges:
			in.Fail(e.Value.At, "row %d, column %d is given twice", e.Row, e.Col)
		case again && a != in.number(entries[k-1].Value):
			in.Note(e.Value.At, "this edge is given more than once, and the greatest of its weights was kept")
		}
		if e.Negated != l.MinPlus {
			a = a.Inv()
		}
		for len(b.ends) < e.Row-1 {
			b.EndRow()
		}
		b.Add(e.Col-1, a)
	}
	for len(b.ends) < l.Rows {
		b.EndRow()
	}
	m := b.finish(l.Cols)
	m.rowLabels, m.colLabels = l.Labels, l.Labels
	if !l.MinPlus {
		return m
	}
	m, err := m.Dual()
	if err != nil {
		source.Abandon(err)
	}
	return m
}

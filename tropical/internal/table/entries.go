package table

import (
	"cmp"
	"slices"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
)

// jsonEntries reads a list of [row, column, value].
func (s *Scanner) jsonEntries() []Entry {
	entries, at := []Entry{}, s.Pos
	s.Triples(func(row []Cell) {
		if len(row) != 3 {
			s.FailAs(source.ErrShape, at, "each entry is [row, column, value], but entry %d has %d numbers",
				len(entries)+1, len(row))
		}
		entries = append(entries, Entry{
			Row:   s.Whole(row[0], "a row", 1, source.MaxDimension),
			Col:   s.Whole(row[1], "a column", 1, source.MaxDimension),
			Value: row[2],
		})
	})
	return entries
}

// listed gives sink the matrix that a file gives entry by entry.
func (s *Scanner) listed(l *Listing, sink Sink) Shape {
	entries := l.Entries
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(a.Row-b.Row, a.Col-b.Col, a.Value.At-b.Value.At)
	})
	row, col := 1, 1 // the first place that has not been handed on
	fill := func(end int) {
		for ; l.MinPlus && col < end; col++ {
			sink.Add(col-1, numeral.PosInf)
		}
	}
	moveTo := func(next int) {
		for ; row < next; row, col = row+1, 1 {
			fill(l.Cols + 1)
			sink.EndRow()
		}
	}
	for k, e := range entries {
		v, again := s.Number(e.Value), k > 0 && e.Row == entries[k-1].Row && e.Col == entries[k-1].Col
		switch {
		case e.Row > l.Rows || e.Col > l.Cols:
			s.FailAs(source.ErrShape, e.Value.At, "row %d, column %d is outside a %d×%d matrix; both count from 1",
				e.Row, e.Col, l.Rows, l.Cols)
		case again && !l.Edges:
			s.Fail(e.Value.At, "row %d, column %d is given twice", e.Row, e.Col)
		case again && !v.Equal(s.Number(entries[k-1].Value)):
			s.Note(e.Value.At, "this edge is given more than once, and the greatest of its weights was kept")
		}
		if e.Negated {
			v = v.Neg()
		}
		moveTo(e.Row)
		fill(e.Col)
		sink.Add(e.Col-1, v)
		col = e.Col + 1
	}
	moveTo(l.Rows + 1)
	return Shape{Rows: l.Rows, Cols: l.Cols, RowLabels: l.Labels, ColLabels: l.Labels}
}

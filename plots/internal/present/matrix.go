package present

import (
	"io"
	"strconv"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

func init() {
	Register(func(c *Context, m tropical.Matrix) doc.Block { return c.matrix(matrix{of: m}) })
	record.As(matrixRecord)
}

// matrix says how to show a matrix. Rows and columns count from 0.
type matrix struct {
	name   doc.Text
	of     tropical.Matrix
	mark   func(i, j int) doc.Mark // may be nil
	dagger func(i int) bool        // whether a row's label has a †; may be nil
	// keepRows and keepColumns are shown even in an excerpt.
	keepRows, keepColumns []int
}

// matrix returns m, or an excerpt of it with a note that says so.
func (c *Context) matrix(m matrix) doc.Block {
	height, width := m.of.Size()
	switch {
	case !c.fitsPage("matrix", height, width, mostPrintedSide):
		return nil
	case (height == 0 || width == 0) && c.Whole:
		return doc.Matrix{Columns: make([]doc.Text, width), Entries: make([][]doc.Entry, height)}
	case height == 0 || width == 0:
		return c.sentence("An empty matrix, $%v×%v$.", height, width)
	}
	rowLabels, columnLabels := m.of.Labels()
	rows, columns := c.excerpt(height, mostSide, m.keepRows...), c.excerpt(width, mostSide, m.keepColumns...)
	isExcerpt := !c.Whole && max(height, width) > mostSide
	out := doc.Matrix{Name: m.name, Named: rowLabels != nil || columnLabels != nil || isExcerpt}
	label := func(labels []string, i int) doc.Text {
		if i == gap {
			return nil
		}
		return c.LabelOf(labels, i)
	}
	for _, j := range columns {
		out.Columns = append(out.Columns, label(columnLabels, j))
	}
	for _, i := range rows {
		text := label(rowLabels, i)
		if i != gap && m.dagger != nil && m.dagger(i) {
			text = doc.Format("$%v†$", text)
		}
		out.Rows = append(out.Rows, text)
		out.Entries = append(out.Entries, converted(columns, func(j int) doc.Entry {
			return m.entry(c.Notation, i, j)
		}))
	}
	if isExcerpt {
		return doc.Stack{out, c.note("An excerpt of a $%v×%v$ matrix.", height, width)}
	}
	return out
}

func (m matrix) entry(n Notation, i, j int) doc.Entry {
	switch {
	case i == gap && j == gap:
		return doc.Entry{Text: doc.Format("$⋱$")}
	case i == gap:
		return doc.Entry{Text: doc.Format("$⋮$")}
	case j == gap:
		return doc.Entry{Text: doc.Format("$⋯$")}
	}
	a := m.of.At(i, j)
	e := doc.Entry{Text: n.Number(a), Quiet: a == tropical.NegInf}
	if m.mark != nil {
		e.Mark = m.mark(i, j)
	}
	return e
}

// matrixRecord lists, row by row, the entries that are not −∞, each after its column from 1.
func matrixRecord(m tropical.Matrix) any {
	rows, columns := m.Size()
	rowLabels, columnLabels := m.Labels()
	return struct{ Size, Labels, Entries any }{
		Size:   record.Stream(func(w io.Writer) { write(w, strconv.Itoa(rows)+"×"+strconv.Itoa(columns)) }),
		Labels: record.Stream(func(w io.Writer) { write(w, quotedList(rowLabels)+quotedList(columnLabels)) }),
		Entries: record.Stream(func(w io.Writer) {
			var line []byte
			for i := range rows {
				line = append(line[:0], '[')
				for j, a := range m.Terms(i) {
					line = append(append(append(strconv.AppendInt(line, int64(j+1), 10), ':'), a.String()...), ' ')
				}
				_, _ = w.Write(append(line, ']')) // a record takes any text
			}
		}),
	}
}

func write(w io.Writer, text string) { _, _ = io.WriteString(w, text) } // a record takes any text

func quotedList(labels []string) string {
	list := []byte{'['}
	for _, label := range labels {
		list = strconv.AppendQuote(list, label)
	}
	return string(append(list, ']'))
}

package output

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// A Matrix is what the writers need of one.
type Matrix struct {
	Rows, Cols           int
	RowLabels, ColLabels []string // nil if it has none
	Sparse               bool     // whether it is held as lists
	Stored               int      // the number of its entries that are not −∞

	// Terms yields the column, from 0, and the text of each such entry of a row, from left to right.
	Terms func(row int) iter.Seq2[int, string]
}

// appendRow appends all the entries of a row.
func (m Matrix) appendRow(cells []string, i int) []string {
	first := len(cells)
	for range m.Cols {
		cells = append(cells, "-inf")
	}
	for j, number := range m.Terms(i) {
		cells[first+j] = number
	}
	return cells
}

// Matrix writes m in a format, which is text, json, csv or matlab. It refuses what could not be read back.
func (w Writer) Matrix(m Matrix, format string) error {
	if err := CheckFullSize(m.Rows, m.Cols, format); err != nil && format != "json" {
		return err
	}
	const shortestEntry = len("[1,1,0],")
	empty := m.Rows == 0 || m.Cols == 0
	unwritten := max(m.Rows-len(m.RowLabels), m.Cols-len(m.ColLabels)) - shortestEntry*m.Stored
	switch {
	case unwritten > source.MaxUnwritten && (format == "json" || empty):
		return source.TooLargef("a %d×%d matrix of %d entries has too many empty rows or columns to be read back; "+
			"the limit is %d", m.Rows, m.Cols, m.Stored, source.MaxUnwritten)
	case format == "json":
		w.matrixJSON(m)
		w.Print("\n")
	case format == "matlab", empty && (format == "text" || format == "csv"): // an empty table shows no size
		f := w.Fields(MATLAB)
		f.Matrix("A", m)
		f.labels(m)
		f.End()
	case format == "text":
		w.alignedTable(m)
	case format == "csv":
		for cells := range m.tableRows {
			w.Print(strings.Join(cells, ","), "\n")
		}
	default:
		return fmt.Errorf("a matrix is written as text, json, csv or matlab, not as %q", format)
	}
	return nil
}

// CheckFullSize refuses to write out a sparse matrix that could not be read back.
func CheckFullSize(rows, cols int, format string) error {
	if rows*cols > source.MaxBytes/len("-inf,") {
		return source.TooLargef("as %s, %d rows of %d numbers would pass the limit on a file's size; use json", format,
			rows, cols)
	}
	return nil
}

// listsEntries reports whether m is so large and sparse that its JSON lists only the entries that are not −∞.
func (m Matrix) listsEntries() bool { return m.Sparse && m.Rows*m.Cols > 1_000_000 }

func (w Writer) valuesJSON(m Matrix) {
	if m.listsEntries() {
		w.Print("{")
		w.entriesJSON(m)
		w.Print("}")
		return
	}
	var row []string
	w.Print("[")
	w.List(m.Rows, ",\n  ", func(i int) {
		row = m.appendRow(row[:0], i)
		w.Print("[")
		Join(w, row, ", ", JSONNumber)
		w.Print("]")
	})
	w.Print("]")
}

func (w Writer) entriesJSON(m Matrix) {
	w.Print(`"rows": `, strconv.Itoa(m.Rows), `, "columns": `, strconv.Itoa(m.Cols), `, "entries": [`)
	separator := "\n  "
	for i := range m.Rows {
		for j, number := range m.Terms(i) {
			w.Print(separator, "[", strconv.Itoa(i+1), ", ", strconv.Itoa(j+1), ", ", JSONNumber(number), "]")
			separator = ",\n  "
		}
	}
	w.Print("]")
}

func (w Writer) matrixJSON(m Matrix) {
	switch {
	case m.listsEntries() || m.Rows == 0 && m.Cols > 0:
		w.Print("{")
		w.entriesJSON(m)
	case m.RowLabels == nil && m.ColLabels == nil:
		w.valuesJSON(m)
		return
	default:
		w.Print(`{"values": `)
		w.valuesJSON(m)
	}
	(&Fields{w: w, dialect: JSON, started: true}).labels(m)
	w.Print("}")
}

func (f *Fields) labels(m Matrix) {
	f.Words("row_labels", m.RowLabels)
	f.Words("column_labels", m.ColLabels)
}

func (w Writer) valuesMATLAB(m Matrix) {
	if m.Rows == 0 || m.Cols == 0 {
		w.Print("zeros(", strconv.Itoa(m.Rows), ", ", strconv.Itoa(m.Cols), ")")
		return
	}
	var row []string
	w.Print("[")
	w.List(m.Rows, ";\n     ", func(i int) {
		row = m.appendRow(row[:0], i)
		Join(w, row, " ", matlabNumber)
	})
	w.Print("]")
}

// tableRows yields the cells of m's header, if it has one, and of each row.
func (m Matrix) tableRows(yield func([]string) bool) {
	var cells []string
	if m.RowLabels != nil {
		cells = append(cells, "")
	}
	cells = append(cells, table.HeaderCells(m.ColLabels)...)
	rowLabels := table.LabelCells(m.RowLabels)
	if m.ColLabels != nil && !yield(cells) {
		return
	}
	for i := range m.Rows {
		cells = cells[:0]
		if m.RowLabels != nil {
			cells = append(cells, rowLabels[i])
		}
		if cells = m.appendRow(cells, i); !yield(cells) {
			return
		}
	}
}

func (w Writer) alignedTable(m Matrix) {
	const widest = 24 // a longer cell does not widen its column
	widths := make([]int, m.Cols+1)
	for cells := range m.tableRows {
		for j, cell := range cells {
			widths[j] = max(widths[j], min(source.Width(cell), widest))
		}
	}
	for cells := range m.tableRows {
		w.List(len(cells), "  ", func(j int) {
			w.Print(strings.Repeat(" ", max(widths[j]-source.Width(cells[j]), 0)), cells[j])
		})
		w.Print("\n")
	}
}

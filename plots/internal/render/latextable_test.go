package render

import (
	"slices"
	"strings"
	"testing"

	"tropicalnb/plots/internal/doc"
)

func TestNoRowOfALongTableCanStandAloneOnAPage(t *testing.T) {
	for count := 13; count <= 20; count++ {
		rows := slices.Repeat([]doc.Row{{Cells: []doc.Text{doc.Format("row")}}}, count)
		latex := Notebook.LaTeX(doc.Table{Rows: rows})
		parts := strings.Split(latex, `\begin{tabular}`)[1:]
		if len(parts) < 3 || strings.Count(latex, `\tabularnewline`) != count ||
			slices.ContainsFunc(parts, func(part string) bool { return strings.Count(part, `\tabularnewline`) < 4 }) {
			t.Errorf("%d rows are set as\n%s", count, latex)
		}
	}
}

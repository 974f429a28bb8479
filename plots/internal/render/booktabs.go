package render

import (
	"strings"

	"tropicalnb/plots/internal/doc"
)

// Booktabs returns t as one tabular for the package booktabs, to be put in a paper's own table environment.
func Booktabs(t doc.Table) string {
	line := func(cells []doc.Text) string {
		texts := mapped(cells, latexInline)
		if strings.IndexAny(strings.TrimSpace(texts[0]), "[*(") == 0 {
			texts[0] = "{}" + texts[0] // or it would be read as part of the command before it
		}
		return "  " + strings.Join(texts, " & ") + " \\\\\n"
	}
	start := `\begin{tabular}{` + columnLetters(t, len(t.Head)) + "}\n"
	rows := mapped(t.Rows, func(row doc.Row) string { return line(row.Cells) })
	return withMacros(start + "\\toprule\n" + line(t.Head) + "\\midrule\n" + strings.Join(rows, "") +
		"\\bottomrule\n\\end{tabular}")
}

package render

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/doc"
)

// table writes t with no package. A tabular cannot break across pages, so a long table is
// several of them, with columns of fixed widths; so is a wide one, whose cells are then wrapped.
func (p Page) table(t doc.Table, ruled bool) string {
	const unbroken, part, padding = 12, 4, 2
	if len(t.Rows) == 0 {
		return ""
	}
	wanted, least := columnWidths(t)
	room := p.letters*11/10 - padding*len(wanted) // the type is small
	widths := shareWidth(wanted, least, room)
	share := func(letters int) float64 { return float64(letters) / float64(p.letters*11/10) }
	spec, parts, wrapped := columnLetters(t, len(wanted)), [][]doc.Row{t.Rows}, false
	if len(t.Rows) > unbroken || sum(wanted) > room {
		spec, wrapped = "", true
		for _, letters := range widths {
			spec += fmt.Sprintf(`p{%.3f\linewidth}`, share(letters))
		}
		// The last part takes the rows that are left over, so that they never stand alone on a page.
		last := max(0, len(t.Rows)/part-1) * part
		parts = append(slices.Collect(slices.Chunk(t.Rows[:last], part)), t.Rows[last:])
	}
	rule := ""
	if ruled {
		rule = "\\hline\n"
	}
	var b strings.Builder
	b.WriteString("\\begingroup\\small\\setlength{\\tabcolsep}{4pt}\\renewcommand{\\arraystretch}{1.25}\n")
	b.WriteString("\\smallskip\n")
	for k, rows := range parts {
		b.WriteString(`\noindent\tropfit{\begin{tabular}{` + spec + "}\n")
		if k == 0 {
			b.WriteString(rule)
		}
		if k == 0 && len(t.Head) > 0 {
			b.WriteString(latexRow(t, t.Head, `\itshape `, wrapped) + rule)
		}
		for _, row := range rows {
			style := ""
			if row.Marked {
				style = `\bfseries `
			}
			b.WriteString(latexRow(t, row.Cells, style, wrapped))
		}
		if k < len(parts)-1 {
			b.WriteString("\\end{tabular}}\\par\\setlength{\\parskip}{0pt}\\nointerlineskip\n")
		}
	}
	return b.String() + rule + "\\end{tabular}}\\par\\smallskip\n\\endgroup"
}

// columnLetters returns l or r for each column.
func columnLetters(t doc.Table, columns int) (letters string) {
	for j := range columns {
		letters += map[bool]string{true: "r", false: "l"}[t.AlignsRight(j)]
	}
	return letters
}

func latexRow(t doc.Table, cells []doc.Text, style string, wrapped bool) string {
	texts := make([]string, len(cells))
	for j, cell := range cells {
		if len(cell) > 0 && wrapped {
			texts[j] = map[bool]string{true: `\raggedleft `, false: `\raggedright `}[t.AlignsRight(j)]
		}
		if len(cell) > 0 {
			texts[j] += style + latexInline(cell)
		}
	}
	// The braces keep a first cell such as [1] or * from being read as part of the line break before it.
	return "  {}" + strings.Join(texts, " & ") + " \\tabularnewline\n"
}

// columnWidths returns the letters that each column takes in full, and at least when it is wrapped.
func columnWidths(t doc.Table) (wanted, least []int) {
	for k, row := range append([]doc.Row{{Cells: t.Head}}, t.Rows...) {
		for j, cell := range row.Cells {
			if j == len(wanted) {
				wanted, least = append(wanted, 1), append(least, 1)
			}
			width := printedWidth(cell) + 1
			if row.Marked {
				width += width / 6
			}
			wanted[j] = max(wanted[j], width)
			least[j] = max(least[j], min(width, longestUnbroken(cell, k == 0)+2))
		}
	}
	return wanted, least
}

// longestUnbroken returns the width of the longest piece of a cell that should stay on one line.
func longestUnbroken(cell doc.Text, isHead bool) int {
	const shortCell = 16
	width := printedWidth(cell)
	if !isHead && width <= shortCell {
		return width
	}
	longest := shortCell
	if isHead {
		longest = 0
	}
	for _, s := range cell {
		if s.Kind == doc.Name {
			longest = max(longest, printedWidth(doc.Text{s}))
		}
	}
	for _, word := range strings.Fields(cell.String()) {
		longest = max(longest, columnsOf(word))
	}
	return longest
}

// shareWidth narrows the widest columns until all fit in room, or none can be narrowed.
func shareWidth(wanted, least []int, room int) []int {
	widths := mapped(wanted, func(w int) int { return min(w, room) })
	for sum(widths) > room {
		widest := -1
		for j, w := range widths {
			if w > least[j] && (widest < 0 || w > widths[widest]) {
				widest = j
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return widths
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

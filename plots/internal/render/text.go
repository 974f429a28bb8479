// Package render writes a document as HTML, as plain text or as LaTeX. It knows
// no tropical type, and whatever a document holds stays text in all three.
package render

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"tropicalnb/plots/internal/doc"
)

// Text returns b in plain text, with no final line break.
func Text(b doc.Block) string {
	switch b := b.(type) {
	case doc.Stack:
		return strings.Join(each(b, Text), "\n\n")
	case doc.Beside:
		return besideText(each(b, Text))
	case doc.Paragraph:
		text := b.Text.String()
		if b.Role == doc.Heading {
			return text + "\n" + strings.Repeat("─", min(columnsOf(text), 80))
		}
		return text
	case doc.Verbatim:
		return string(b)
	case doc.Table:
		return tableText(b)
	case doc.Facts:
		return tableText(factsTable(b))
	case doc.Matrix:
		return matrixText(b)
	case doc.Program:
		return Text(programBlocks(b))
	case doc.Figure:
		if b.Illustration {
			return ""
		}
		return "[" + doc.OneLine(b.Scene.Alt) + "]"
	case doc.Fold:
		return b.Summary.String() + ":\n\n" + Text(b.Body)
	case doc.Reworded:
		return Text(b.Now)
	case doc.Frames:
		return Text(frameBodies(b))
	case doc.Progress:
		return b.Text.String()
	case doc.Rendered:
		return b.Text
	}
	return ""
}

// each writes some blocks, and leaves out those that come to nothing.
func each(blocks []doc.Block, write func(doc.Block) string) []string {
	return slices.DeleteFunc(mapped(blocks, write), func(text string) bool { return text == "" })
}

func mapped[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

func frameBodies(frames doc.Frames) doc.Stack {
	return mapped(frames, func(f doc.Fold) doc.Block { return f.Body })
}

func factsTable(facts doc.Facts) doc.Table {
	return doc.Table{Rows: mapped(facts, func(f doc.Fact) doc.Row {
		return doc.Row{Cells: []doc.Text{f.Label, f.Value}}
	})}
}

// programBlocks returns a program as a heading and a table.
func programBlocks(p doc.Program) doc.Stack {
	rows := doc.Table{Head: []doc.Text{doc.Format("row"), doc.Format("subject to")}}
	for _, c := range p.Constraints {
		cells := []doc.Text{doc.Format("⋮")}
		if c.Number > 0 {
			cells = []doc.Text{doc.Of(doc.Count, strconv.Itoa(c.Number)), doc.Format("$%v ≥ %v$", c.Left, c.Right)}
		}
		rows.Rows = append(rows.Rows, doc.Row{Cells: cells})
	}
	return doc.Stack{doc.Paragraph{Role: doc.Heading, Text: doc.Format("%v %v", p.Goal, p.Objective)}, rows}
}

func tableText(t doc.Table) string {
	if len(t.Rows) == 0 {
		return ""
	}
	var lines [][]string
	if t.Head != nil {
		lines = append(lines, mapped(t.Head, doc.Text.String))
	}
	for _, row := range t.Rows {
		lines = append(lines, mapped(row.Cells, doc.Text.String))
	}
	return strings.Join(aligned(lines, "   ", t.AlignsRight), "\n")
}

func matrixText(m doc.Matrix) string {
	if len(m.Rows) == 0 || len(m.Columns) == 0 {
		return "[ ]"
	}
	top := []string{m.Name.String(), ""}
	for _, label := range m.Columns {
		top = append(top, label.String()+" ")
	}
	lines := [][]string{top}
	for i, row := range m.Entries {
		left, right := "⎢", "⎥"
		switch {
		case len(m.Entries) == 1:
			left, right = "[", "]"
		case i == 0:
			left, right = "⎡", "⎤"
		case i == len(m.Entries)-1:
			left, right = "⎣", "⎦"
		}
		line := []string{m.Rows[i].String(), left}
		for _, e := range row {
			text := doc.Span{Text: e.Text.String(), Mark: e.Mark}.Plain()
			if e.Mark == "" {
				text += " " // as wide as the end of a mark, so that the digits line up
			}
			line = append(line, text)
		}
		lines = append(lines, append(line, right))
	}
	return strings.Join(aligned(lines, " ", func(int) bool { return true }), "\n")
}

// besideText puts texts side by side, or one below the other if they are too wide.
func besideText(texts []string) string {
	const room, space = 110, 4
	var lines []string
	for _, text := range texts {
		indent := 0
		for _, line := range lines {
			indent = max(indent, columnsOf(line)+space)
		}
		for i, line := range strings.Split(text, "\n") {
			if i == len(lines) {
				lines = append(lines, "")
			}
			lines[i] = strings.TrimRight(padded(lines[i], indent, false)+line, " ")
		}
	}
	if slices.ContainsFunc(lines, func(line string) bool { return columnsOf(line) > room }) {
		return strings.Join(texts, "\n\n")
	}
	return strings.Join(lines, "\n")
}

// columnsOf returns the width of text in a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		if r < utf8.RuneSelf {
			columns++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func padded(text string, columns int, right bool) string {
	space := strings.Repeat(" ", max(columns-columnsOf(text), 0))
	if right {
		return space + text
	}
	return text + space
}

// aligned lays cells out in columns, to the right if right is true.
func aligned(rows [][]string, between string, right func(column int) bool) []string {
	var widths []int
	for _, row := range rows {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], columnsOf(cell))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		cells := make([]string, len(row))
		for j, cell := range row {
			cells[j] = padded(cell, widths[j], right(j))
		}
		lines[i] = strings.TrimRight(strings.Join(cells, between), " ")
	}
	return lines
}

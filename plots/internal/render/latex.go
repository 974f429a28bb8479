package render

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/doc"
)

// Page is the kind of document that some LaTeX is meant for.
type Page struct {
	letters int  // roughly those in a displayed line
	shrinks bool // whether a matrix on its own is scaled down to fit, which a reader of LaTeX would not understand
}

// The two kinds of page. Both need the packages amsmath and amssymb, and no other.
var (
	Article  = Page{letters: 62}
	Notebook = Page{letters: 84, shrinks: true} // nbconvert's template
)

//go:embed glyphs.tex
var glyphsSource string

// Glyphs returns what an output begins with, so that the symbols in a notebook's own cells are printed too.
func Glyphs() string {
	var code strings.Builder
	for line := range strings.SplitSeq(glyphsSource, "\n") {
		if !strings.HasPrefix(line, "%") {
			code.WriteString(line)
		}
	}
	return code.String() + "\n"
}

// latexMacros are defined before a text that uses them, unless the document has done so.
var latexMacros = []struct{ name, meaning string }{
	{`\tropzero`, `{\mathbb{O}}`},
	{`\tropone`, `{\mathrm{1\mkern-4mu l}}`},
	// XeLaTeX and LuaLaTeX set the character itself if their font has it. Otherwise its code is printed.
	{`\tropchar`, `[2]{\ifdefined\Umathchar\iffontchar\font"#2 #1\else[U+#2]\fi\else[U+#2]\fi}`},
	// This scales what is wider than the line, if the package graphicx is there.
	{`\tropfit`, `[1]{{\sbox0{#1}\ifdim\wd0>\linewidth\ifdefined\resizebox` +
		`\sbox2{\usebox0}\sbox0{\resizebox{\linewidth}{!}{\usebox2}}\fi\fi\usebox0}}`},
}

// LaTeX returns b as LaTeX, with a final line break.
func (p Page) LaTeX(b doc.Block) string { return withMacros(p.block(b)) }

// withMacros puts the definitions that some LaTeX needs before it.
func withMacros(body string) string {
	if body == "" {
		return ""
	}
	definitions := ""
	for _, macro := range latexMacros {
		if strings.Contains(body, macro.name) {
			definitions += `\providecommand{` + macro.name + "}" + macro.meaning + "\n"
		}
	}
	return definitions + strings.TrimSpace(body) + "\n"
}

func (p Page) block(b doc.Block) string {
	switch b := b.(type) {
	case doc.Stack:
		return strings.Join(each(b, p.block), "\n\n")
	case doc.Beside:
		return p.beside(b)
	case doc.Paragraph:
		return latexParagraph(b)
	case doc.Verbatim:
		return latexVerbatim(string(b))
	case doc.Table:
		return p.table(b, true)
	case doc.Facts:
		return p.table(factsTable(b), false)
	case doc.Matrix:
		return p.matrices(b)
	case doc.Program:
		return p.program(b)
	case doc.Figure:
		return latexFigure(b.Scene.Drawing())
	case doc.Fold:
		return `\noindent\textit{` + latexInline(b.Summary) + `:}\par\nobreak` + "\n\n" + p.block(b.Body)
	case doc.Reworded:
		return p.block(b.Now)
	case doc.Frames:
		return p.block(frameBodies(b))
	case doc.Progress:
		return latexInline(b.Text)
	case doc.Rendered:
		if b.LaTeX == "" {
			return latexVerbatim(b.Text)
		}
		return b.LaTeX
	}
	return ""
}

func latexParagraph(p doc.Paragraph) string {
	if len(p.Text) == 0 {
		return ""
	}
	text := latexInline(p.Text)
	switch p.Role {
	case doc.Equation:
		return `\[ ` + latexMath(p.Text, " ") + ` \]`
	case doc.Heading:
		return `\medskip\noindent\textbf{` + text + `}\par\nobreak`
	case doc.Verdict:
		return `\noindent\textbf{` + text + "}"
	case doc.Note:
		return `{\small\noindent ` + text + `\par}`
	}
	if !slices.ContainsFunc(p.Text, func(s doc.Span) bool { return !s.Kind.IsMath() }) {
		return text // a formula alone, which may be pasted into a sentence
	}
	return `\noindent ` + text
}

// latexVerbatim sets one line as a paragraph, and several in typewriter type, with their spaces.
func latexVerbatim(text string) string {
	const longest = 70 // letters without a place to break
	lines := mapped(strings.Split(strings.ReplaceAll(text, "\t", "    "), "\n"), func(line string) string {
		words := mapped(strings.Split(strings.TrimSuffix(line, "\r"), " "), func(word string) string {
			pieces := slices.Collect(slices.Chunk([]rune(word), longest))
			return strings.Join(mapped(pieces, func(r []rune) string { return latexText(string(r)) }), "\\allowbreak\n")
		})
		return `\mbox{}` + strings.Join(words, `\ `)
	})
	switch {
	case text == "":
		return ""
	case len(lines) == 1:
		return `{\raggedright\noindent` + lines[0] + `\par}`
	}
	return `{\small\ttfamily\raggedright\setlength{\parskip}{0pt}` + "\n" + strings.Join(lines, "\\par\n") + `\par}`
}

// beside sets matrices in one display if they fit, and anything else one below the other.
func (p Page) beside(blocks doc.Beside) string {
	var matrices []doc.Matrix
	width := 0
	for _, b := range blocks {
		m, isMatrix := b.(doc.Matrix)
		if !isMatrix {
			return p.block(doc.Stack(blocks))
		}
		matrices, width = append(matrices, m), width+matrixWidth(m)
	}
	if width > p.letters {
		return strings.Join(each(blocks, p.block), "\n")
	}
	return p.matrices(matrices...)
}

func (p Page) matrices(matrices ...doc.Matrix) string {
	formula := strings.Join(mapped(matrices, latexMatrix), "\n\\qquad\n")
	first := matrices[0]
	if len(matrices) > 1 || (p.shrinks || first.Name != nil) && matrixWidth(first) > p.letters*3/4 {
		formula = `\tropfit{$\displaystyle ` + formula + "$}"
	}
	return "\\[\n" + formula + "\n\\]"
}

func latexMatrix(m doc.Matrix) string {
	cell := func(t doc.Text) string { return latexMath(t, " ") }
	var b strings.Builder
	if m.Name != nil {
		b.WriteString(cell(m.Name) + " = ")
	}
	end, closer := ` \\`, "\n\\end{array}\\right)"
	if m.Named {
		end, closer = ` \cr`, "}"
		b.WriteString(`\bordermatrix{ & ` + strings.Join(mapped(m.Columns, cell), " & ") + end)
	} else {
		b.WriteString(`\left(\begin{array}{` + strings.Repeat("c", max(len(m.Columns), 1)) + "}")
	}
	for i, row := range m.Entries {
		cells := mapped(row, func(e doc.Entry) string { return latexMarked(e.Mark, cell(e.Text)) })
		if m.Named {
			cells = slices.Insert(cells, 0, cell(m.Rows[i]))
		}
		b.WriteString("\n  " + strings.Join(cells, " & ") + end)
	}
	return b.String() + closer
}

// matrixWidth estimates the width of m in print, in letters.
func matrixWidth(m doc.Matrix) int {
	width := 8 // the name and the parentheses
	for j, label := range m.Columns {
		widest := printedWidth(label)
		for _, row := range m.Entries {
			widest = max(widest, printedWidth(row[j].Text))
		}
		width += widest + 2
	}
	if m.Named {
		width += slices.Max(mapped(m.Rows, printedWidth))
	}
	return width
}

func (p Page) program(program doc.Program) string {
	const unbroken, nextLine = 6, " \\\\\n    & \\qquad "
	var b strings.Builder
	fmt.Fprintf(&b, "\\begin{align*}\n  \\text{%s} \\quad & %s",
		latexText(program.Goal), strings.Join(p.lines(program.Objective), nextLine))
	for i, c := range program.Constraints {
		b.WriteString(" \\\\\n  ")
		if i == 0 {
			b.WriteString(`\text{subject to} \quad `)
		}
		if c.Number == 0 {
			b.WriteString(`& \vdots`)
			continue
		}
		right := doc.Format("$≥ %v$", c.Right)
		lines := p.lines(slices.Concat(c.Left, doc.Break, right))
		if len(lines) > 1 {
			lines = append(p.lines(c.Left), p.lines(right)...)
		}
		b.WriteString("& " + strings.Join(lines, nextLine))
		if program.Numbered {
			fmt.Fprintf(&b, ` \tag{%d}`, c.Number)
		}
	}
	b.WriteString("\n\\end{align*}")
	if len(program.Constraints) > unbroken {
		return "\\begingroup\\allowdisplaybreaks\n" + b.String() + "\n\\endgroup"
	}
	return b.String()
}

// lines breaks a formula into the lines of a program.
func (p Page) lines(formula doc.Text) []string {
	var lines []string
	used := 0
	for _, piece := range pieces(formula) {
		used += printedWidth(piece)
		if len(lines) == 0 || used > p.letters-len("subject to") {
			lines, used = append(lines, latexMath(piece, "")), printedWidth(piece)
		} else {
			lines[len(lines)-1] += " " + latexMath(piece, "")
		}
	}
	return lines
}

// pieces cuts a formula at the places where a line may break.
func pieces(formula doc.Text) []doc.Text {
	out := []doc.Text{nil}
	for _, s := range formula {
		if s.Kind == doc.Space {
			out = append(out, nil)
		} else {
			out[len(out)-1] = append(out[len(out)-1], s)
		}
	}
	return out
}

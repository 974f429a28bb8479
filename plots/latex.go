package plots

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// What is larger than this fits no page, and could pass TeX's own limits.
const (
	mostLaTeXSide  = 100 // rows or columns of a matrix, and variables or rows of a problem
	mostLaTeXTrace = 20  // variables or rows of a run
	latexLine      = 62  // roughly the letters in a displayed line
)

// LaTeX returns v as LaTeX to paste into a paper that uses the packages amsmath
// and amssymb. It takes a number, a vector, a matrix, a *tropical.Problem, a
// solution, a step of the substitution method or a whole trace. Nothing is left
// out, so a value too large for a page is an error; and so is a solution whose
// proof is refused.
//
// The paper's 𝟘 and 𝟙 are \tropzero and \tropone, which the text defines unless
// the document already has.
func LaTeX(v any, n Notation) (string, error) {
	if _, err := Render("", n); err != nil {
		return "", err
	}
	name, data, err := tex{n}.prepare(v)
	if err != nil {
		return "", err
	}
	var body strings.Builder
	if err := latexTemplates().ExecuteTemplate(&body, name, data); err != nil {
		return "", err
	}
	definitions := ""
	for _, macro := range latexMacros {
		if strings.Contains(body.String(), macro.name) {
			definitions += `\providecommand{` + macro.name + "}" + macro.meaning + "\n"
		}
	}
	return definitions + strings.TrimSpace(body.String()) + "\n", nil
}

var latexMacros = []struct{ name, meaning string }{
	{`\tropzero`, `{\mathbb{O}}`},
	{`\tropone`, `{\mathrm{1\mkern-4mu l}}`},
	// XeLaTeX and LuaLaTeX set the character itself, and pdfLaTeX its code.
	{`\tropchar`, `[2]{\ifdefined\Umathchar#1\else[U+#2]\fi}`},
}

//go:embed templates/latex.tex
var latexMarkup string

var latexTemplates = sync.OnceValue(func() *template.Template {
	pageful := func(row int) bool { return row%6 == 0 } // a table cannot break across pages
	return template.Must(template.New("").Delims("<<", ">>").Funcs(template.FuncMap{"join": strings.Join, "pageful": pageful}).Parse(latexMarkup))
})

// prepare returns the template for v, and what fills it.
func (t tex) prepare(v any) (name string, data any, err error) {
	switch v := v.(type) {
	case tropical.Number:
		return "display", t.number(v), nil
	case tropical.Vector:
		return "inline", t.vector(v), nil
	case tropical.Matrix:
		rows, cols := v.Size()
		if err := fitsPage("matrix", rows, cols, mostLaTeXSide); err != nil {
			return "", nil, err
		}
		return "displayed matrix", t.matrix(v, subst.Pivot{Row: -1}), nil
	case *tropical.Problem:
		data, err = t.problem(v)
		return "problem", data, err
	case tropical.Solution:
		data, err = t.solution(v)
		return "solution", data, err
	case subst.Step:
		data, err = t.run([]subst.Step{v})
		return "run", data, err
	case subst.Trace:
		data, err = t.run(v.Steps())
		return "run", data, err
	}
	return "", nil, fmt.Errorf("cannot write a %T as LaTeX; only a number, vector, matrix, problem, solution, step or trace", v)
}

func fitsPage(what string, rows, cols, most int) error {
	if max(rows, cols) > most {
		return fmt.Errorf("a %d×%d %s is too large for a page; the limit for LaTeX is %d×%d", rows, cols, what, most, most)
	}
	return nil
}

type latexProblem struct {
	Sense     tropical.Sense
	Objective []string
	Rows      [][]string
}

func (t tex) problem(p *tropical.Problem) (latexProblem, error) {
	if p == nil || p.Sense() == "" {
		return latexProblem{}, errors.New("the problem is empty: make one with tropical.Parse or NewProblem")
	}
	rows, vars := p.Size()
	if err := fitsPage("problem", rows, vars, mostLaTeXSide); err != nil {
		return latexProblem{}, err
	}
	names := append(mapped(p.Names(), latexName), "")
	objective := t.form(p.Cost(), names)
	if den, isRatio := p.Denominator(); isRatio {
		objective = slices.Concat(t.grouped(objective), enclosed(t.n.either("- ", `\oslash `), t.grouped(t.form(den, names)), ""))
	}
	out := latexProblem{Sense: p.Sense(), Objective: lines(objective)}
	left, right := p.Sides()
	for i := range rows {
		greater, smaller := t.pieces(left.Terms(i), names), enclosed(`\geq `, t.pieces(right.Terms(i), names), "")
		row := lines(slices.Concat(greater, smaller))
		if len(row) > 1 {
			row = append(lines(greater), lines(smaller)...)
		}
		out.Rows = append(out.Rows, row)
	}
	return out, nil
}

// grouped puts one half of a ratio in parentheses, unless it is one piece.
func (t tex) grouped(pieces []string) []string {
	if len(pieces) > 1 && t.n == Usual || len(pieces) == 1 && !strings.ContainsAny(pieces[0], " -") {
		return pieces
	}
	return enclosed("(", pieces, ")")
}

type latexMatrix struct {
	Head  []string // nil without labels
	Rows  [][]string
	Cols  int
	width int // roughly, in letters
}

// Spec is the column specification of an array.
func (m latexMatrix) Spec() string { return strings.Repeat("c", max(m.Cols, 1)) }

// matrix returns the cells of m, with the one at boxed in a box.
func (t tex) matrix(m tropical.Matrix, boxed subst.Pivot) latexMatrix {
	rows, cols := m.Size()
	rowLabels, colLabels := m.Labels()
	out := latexMatrix{Cols: cols}
	labelled := (rowLabels != nil || colLabels != nil) && rows > 0 && cols > 0
	if labelled {
		out.Head = []string{""}
		for j := range cols {
			out.Head = append(out.Head, latexLabel(colLabels, j))
		}
	}
	widths := mapped(append(out.Head, make([]string, cols+1)...)[:cols+1], latexWidth)
	for i := range rows {
		cells := mapped(m.Row(i), t.number)
		if i == boxed.Row {
			cells[boxed.Column] = `\boxed{` + cells[boxed.Column] + "}"
		}
		if labelled {
			cells = slices.Insert(cells, 0, latexLabel(rowLabels, i))
		}
		for j, cell := range cells {
			widths[j] = max(widths[j], latexWidth(cell))
		}
		out.Rows = append(out.Rows, cells)
	}
	for _, w := range widths {
		out.width += w + 2
	}
	return out
}

func latexLabel(labels []string, i int) string {
	if labels == nil {
		return strconv.Itoa(i + 1)
	}
	return latexName(labels[i])
}

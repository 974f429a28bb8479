package tropical

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
	"tropicalnb/tropical/internal/table"
)

var senseNames = map[Sense]string{Minimize: "minimize", Maximize: "maximize"}

// spelledNames returns the names of the variables as problem text writes them.
func (p *Problem) spelledNames() []string {
	names := make([]string, len(p.names))
	for j, name := range p.names {
		names[j] = syntax.Spell(name)
	}
	return names
}

func (o output) problemText(p *Problem) {
	names := p.spelledNames()
	for _, parameter := range p.parameters {
		o.print("parameter ", parameter.String(), "\n")
	}
	if !p.namesAreImplied() {
		o.print("variables ", strings.Join(names, ", "), "\n")
	}
	o.print(senseNames[p.sense], " ")
	o.formText(p.cost.terms.finiteTerms(), p.formulasIn(0), names, false)
	if p.den.terms != nil {
		o.print(" - ")
		o.formText(p.den.terms.finiteTerms(), p.formulasIn(1), names, true)
	}
	o.print("\n")
	if p.left.rows > 0 {
		o.print("subject to\n")
	}
	for i := range p.left.rows {
		o.print("    ")
		o.formText(p.left.Terms(i), p.formulasIn(2*i+2), names, false)
		o.print(" >= ")
		o.formText(p.right.Terms(i), p.formulasIn(2*i+3), names, false)
		o.print("\n")
	}
}

// finiteTerms yields the entries that are not −∞, as [Matrix.Terms] does.
func (v Vector) finiteTerms() iter.Seq2[int, Number] {
	return func(yield func(int, Number) bool) {
		for j, a := range v {
			if a != NegInf && !yield(j, a) {
				return
			}
		}
	}
}

// eachForm calls f with the terms of the objective's parts and of each side of each row.
func (p *Problem) eachForm(f func(iter.Seq2[int, Number])) {
	f(p.cost.terms.finiteTerms())
	f(p.den.terms.finiteTerms())
	for i := range p.left.rows {
		f(p.left.Terms(i))
		f(p.right.Terms(i))
	}
}

// namesAreImplied reports whether every variable appears, and in the natural order.
func (p *Problem) namesAreImplied() bool {
	appears := make([]bool, len(p.names)+1)
	p.eachForm(func(terms iter.Seq2[int, Number]) {
		for j := range terms {
			appears[j] = true
		}
	})
	return !slices.Contains(appears[:len(p.names)], false) && slices.IsSortedFunc(p.names, syntax.CompareNames)
}

// formText prints a form whose last column, after the names, is the constant.
// One that is subtracted is bracketed, so that it reads back as a denominator.
func (o output) formText(terms iter.Seq2[int, Number], formulas []Formula, names []string, subtracted bool) {
	terms = withColumns(terms, formulas)
	count, column, value := 0, len(names), NegInf
	for j, a := range terms {
		count++
		if count > 1 {
			break
		}
		column, value = j, a
	}
	open, closer := "", ""
	switch {
	case count > 1 || subtracted && column == len(names):
		open, closer = "max(", ")"
	case len(formulas) > 0 && formulas[0].Row == 0 && strings.Contains(formulas[0].Text, "max("):
		open, closer = "max(", ")" // or else x - max(t, 3) would read back as a ratio
	case subtracted && (value != Number{} || len(formulas) > 0):
		open, closer = "(", ")"
	}
	o.print(open)
	separator := ""
	for j, a := range terms {
		o.print(separator)
		if len(formulas) > 0 && formulas[0].Column == j+1 {
			o.formulaText(formulas[0], names)
			formulas = formulas[1:]
		} else {
			o.termText(j, a, names)
		}
		separator = ", "
	}
	if count == 0 {
		o.print("-inf")
	}
	o.print(closer)
}

// withColumns yields the terms of a form, and also −∞ in each other column that has a formula.
func withColumns(terms iter.Seq2[int, Number], formulas []Formula) iter.Seq2[int, Number] {
	if len(formulas) == 0 {
		return terms
	}
	all := maps.Collect(terms)
	for _, f := range formulas {
		_, present := all[f.Column-1]
		if !present {
			all[f.Column-1] = NegInf
		}
	}
	return func(yield func(int, Number) bool) {
		for _, j := range slices.Sorted(maps.Keys(all)) {
			if !yield(j, all[j]) {
				return
			}
		}
	}
}

func (o output) formulaText(f Formula, names []string) {
	rest, negative := strings.CutPrefix(f.Text, "-")
	switch {
	case f.Column > len(names):
		o.print(f.Text)
	case negative:
		o.print(names[f.Column-1], " - ", rest)
	default:
		o.print(names[f.Column-1], " + ", rest)
	}
}

func (o output) termText(j int, a Number, names []string) {
	switch {
	case j == len(names):
		o.print(a.String())
	case a.num < 0:
		o.print(names[j], " - ", a.Inv().String())
	case a.num > 0:
		o.print(names[j], " + ", a.String())
	default:
		o.print(names[j])
	}
}

// tableRows yields the cells of m's header, if it has one, and of each row.
func (m Matrix) tableRows() iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		var cells []string
		if m.rowLabels != nil {
			cells = append(cells, "")
		}
		cells = append(cells, table.HeaderCells(m.colLabels)...)
		rowLabels := table.LabelCells(m.rowLabels)
		if m.colLabels != nil && !yield(cells) {
			return
		}
		for i := range m.rows {
			cells = cells[:0]
			if m.rowLabels != nil {
				cells = append(cells, rowLabels[i])
			}
			for _, a := range m.Row(i) {
				cells = append(cells, a.String())
			}
			if !yield(cells) {
				return
			}
		}
	}
}

func (o output) csvTable(m Matrix) {
	for cells := range m.tableRows() {
		o.print(strings.Join(cells, ","), "\n")
	}
}

func (o output) alignedTable(m Matrix) {
	const widest = 24 // a longer cell does not widen its column
	widths := make([]int, m.cols+1)
	for cells := range m.tableRows() {
		for j, cell := range cells {
			widths[j] = max(widths[j], min(source.Width(cell), widest))
		}
	}
	for cells := range m.tableRows() {
		o.list(len(cells), "  ", func(j int) {
			o.print(strings.Repeat(" ", max(widths[j]-source.Width(cells[j]), 0)), cells[j])
		})
		o.print("\n")
	}
}

func (o output) problemSheet(p *Problem) {
	side := strings.Join(append(table.LabelCells(p.names), "constant"), ",")
	o.print("row,", side, ",relation,", side, "\n")
	row := func(label string, left Vector, middle string, right Vector) {
		o.print(label, ",")
		joinTo(o, left, ",", Number.String)
		o.print(",", middle, ",")
		joinTo(o, right, ",", Number.String)
	}
	if p.den.terms != nil {
		row(senseNames[p.sense], p.cost.terms, ratioWord, p.den.terms)
	} else {
		row(senseNames[p.sense], p.cost.terms, "", nil)
		o.print(strings.Repeat(",", len(p.names)))
	}
	for i := range p.left.rows {
		o.print("\n")
		row(strconv.Itoa(i+1), p.left.Row(i), string(AtLeast), p.right.Row(i))
	}
	o.print("\n")
	parameters, formulas := p.parameterLines()
	blanks := strings.Repeat(",", len(p.names)+1)
	for k, line := range slices.Concat(parameters, formulas) {
		word := "formula "
		if k < len(parameters) {
			word = "parameter "
		}
		o.print(blanks, `,"`, word, strings.ReplaceAll(line, `"`, `""`), `"`, blanks, "\n")
	}
}

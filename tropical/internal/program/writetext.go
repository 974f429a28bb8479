package program

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/output"
	"tropicalnb/tropical/internal/syntax"
)

var senseNames = map[string]string{Minimize: "minimize", Maximize: "maximize"}

// ListedText returns p as problem text that lists its variables.
func (p *Problem) ListedText() string {
	var b strings.Builder
	w := output.New(&b)
	writer{w, p}.text(len(p.Names) > 0)
	_ = w.Flush() // a Builder takes all
	return b.String()
}

func (o writer) text(listed bool) {
	names := make([]string, len(o.Names))
	for j, name := range o.Names {
		names[j] = syntax.Spell(name)
	}
	formulas := o.Formulas
	form := func(before string, number int, terms iter.Seq2[int, string]) {
		count := 0
		for count < len(formulas) && formulas[count].Form() == number {
			count++
		}
		o.Print(before)
		o.form(terms, formulas[:count], names, number == 1)
		formulas = formulas[count:]
	}
	for _, parameter := range o.Parameters {
		o.Print("parameter ", parameterText(parameter), "\n")
	}
	if listed {
		o.Print("variables ", strings.Join(names, ", "), "\n")
	}
	form(senseNames[o.Sense]+" ", 0, finite(o.Cost))
	if o.Denominator != nil {
		form(" - ", 1, finite(o.Denominator))
	}
	if o.Left.Rows > 0 {
		o.Print("\nsubject to")
	}
	for i := range o.Left.Rows {
		form("\n    ", 2*i+2, o.Left.Terms(i))
		form(" >= ", 2*i+3, o.Right.Terms(i))
	}
	o.Print("\n")
}

// namesAreImplied reports whether every variable appears, and in the natural order.
func (p *Problem) namesAreImplied() bool {
	appears, missing := make([]bool, len(p.Names)), len(p.Names)
	for form := range p.forms {
		for j := range form {
			if j < len(appears) && !appears[j] {
				appears[j], missing = true, missing-1
			}
		}
		if missing == 0 {
			return slices.IsSortedFunc(p.Names, syntax.CompareNames)
		}
	}
	return false
}

// form prints a form whose last column, after the names, is the constant.
// One that is subtracted is bracketed, so that it reads back as a denominator.
func (o writer) form(terms iter.Seq2[int, string], formulas []Formula, names []string, subtracted bool) {
	terms = withFormulas(terms, formulas)
	count, column, value := 0, len(names), negInf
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
	case len(formulas) > 0 && formulas[0].Row == 0 && strings.Contains(value, "max("):
		open, closer = "max(", ")" // or else x - max(t, 3) would read back as a ratio
	case subtracted && value != "0":
		open, closer = "(", ")"
	}
	o.Print(open)
	separator := ""
	for j, a := range terms {
		switch rest, negative := strings.CutPrefix(a, "-"); {
		case j == len(names):
			o.Print(separator, a)
		case negative:
			o.Print(separator, names[j], " - ", rest)
		case a == "0":
			o.Print(separator, names[j])
		default:
			o.Print(separator, names[j], " + ", a)
		}
		separator = ", "
	}
	if count == 0 {
		o.Print(negInf)
	}
	o.Print(closer)
}

// withFormulas yields the terms of a form, with the formulas in place of their values.
func withFormulas(terms iter.Seq2[int, string], formulas []Formula) iter.Seq2[int, string] {
	if len(formulas) == 0 {
		return terms
	}
	all := maps.Collect(terms)
	for _, f := range formulas {
		all[f.Column-1] = f.Text
	}
	return func(yield func(int, string) bool) {
		for _, j := range slices.Sorted(maps.Keys(all)) {
			if !yield(j, all[j]) {
				return
			}
		}
	}
}

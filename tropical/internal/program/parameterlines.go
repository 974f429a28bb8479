package program

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
	"tropicalnb/tropical/internal/table"
)

// JSON, MATLAB and CSV hold a problem's present numbers. Beside them stand its parameters,
// as "t = 2", and the formulas of the coefficients that depend on them, as "b[1] = t + 1".

// PlaceOf names a coefficient by the keys of problem JSON, with indices from 1.
func (p *Problem) PlaceOf(f Formula) string {
	side, isConstant := f.Form()%2, f.Column > len(p.Names)
	objective := [2]string{"cost", "denominator"}[side]
	switch {
	case f.Row == 0 && isConstant:
		return objective + "_constant"
	case f.Row == 0:
		return fmt.Sprintf("%s[%d]", objective, f.Column)
	case isConstant:
		return fmt.Sprintf("%c[%d]", "bd"[side], f.Row)
	}
	return fmt.Sprintf("%c[%d,%d]", "AC"[side], f.Row, f.Column)
}

var placePattern = lazy.Regexp(`^(\w+)(?:\[(\d{1,9})(?:,(\d{1,9}))?\])?$`)

// place is the inverse of PlaceOf.
func (p *Problem) place(text string) (f Formula, ok bool) {
	text = strings.ReplaceAll(text, " ", "")
	m := placePattern().FindStringSubmatch(text)
	if m == nil {
		return f, false
	}
	first, _ := strconv.Atoi(m[2]) // an absent index is 0
	second, _ := strconv.Atoi(m[3])
	constant := len(p.Names) + 1
	f = map[string]Formula{
		"cost": {Column: first}, "cost_constant": {Column: constant},
		"denominator": {Right: true, Column: first}, "denominator_constant": {Right: true, Column: constant},
		"A": {Row: first, Column: second}, "b": {Row: first, Column: constant},
		"C": {Row: first, Right: true, Column: second}, "d": {Row: first, Right: true, Column: constant},
	}[m[1]]
	return f, f.Column >= 1 && f.Row <= p.Left.Rows && p.PlaceOf(f) == text && (f.Form() != 1 || p.Denominator != nil)
}

// parameterLines returns the two lists, each nil if it is empty.
func (p *Problem) parameterLines() (parameters, formulas []string) {
	for _, parameter := range p.Parameters {
		parameters = append(parameters, parameterText(parameter))
	}
	for _, f := range p.Formulas {
		formulas = append(formulas, p.PlaceOf(f)+" = "+f.Text)
	}
	return parameters, formulas
}

// ParameterLines holds the two lists while a problem is read.
type ParameterLines struct {
	parameters, formulas []table.Cell
	turned               bool // whether a row has a relation other than ≥
}

// ReadParameters reads the lists of the problem p. A formula decides its coefficient,
// so that a value can be edited in one place.
func ReadParameters[N Number[N]](
	c *source.Cursor, numbers *Numbers[N], lines ParameterLines, p *Problem,
) (parameters []Parameter[N], formulas []Formula) {
	values := NewValues(numbers, nil)
	for _, line := range lines.parameters {
		within(c, line.At, "the parameter", line.Text, func() {
			parameters = append(parameters, values.readParameter(line.Text, p.Names))
		})
	}
	given := map[Formula]bool{}
	for _, line := range lines.formulas {
		where, text, _ := strings.Cut(line.Text, "=")
		f, ok := p.place(where)
		switch {
		case lines.turned:
			c.Fail(line.At, `a problem with formulas must have only the relation ">="`)
		case !ok:
			c.Fail(line.At,
				"the formula %s does not start with a coefficient of this problem, such as A[1,2], d[1] or cost[2]",
				source.Quote(line.Text))
		case given[f]:
			c.Fail(line.At, "%s has two formulas", p.PlaceOf(f))
		}
		given[f] = true
		within(c, line.At, "the formula", line.Text, func() { f.Text = values.normalFormula(text) })
		if p.At(f) != values.Of(f.Text).String() {
			c.Note(line.At, "%s was read as %v, the value of its formula, and not as %v",
				p.PlaceOf(f), values.Of(f.Text), p.At(f))
		}
		formulas = append(formulas, f)
	}
	slices.SortFunc(formulas, compareFormulas)
	return parameters, formulas
}

// readParameter reads "t = 2", and adds it to the values. A mistake is reported through source.Fail.
func (v Values[N]) readParameter(text string, variables []string) Parameter[N] {
	r := NewValues(v.numbers, nil).reader("parameter " + text)
	r.declareParameters()
	if len(r.parameters) != 1 || len(slices.Collect(syntax.Statements(r.Text, nil))) != 1 {
		r.Fail(0, `expected a name and a value, as in "t = 2"`)
	}
	parameter := r.parameters[0]
	_, twice := v.named[parameter.Name]
	if twice || slices.Contains(variables, parameter.Name) {
		r.Fail(0, "a variable or another parameter has this name")
	}
	v.named[parameter.Name] = parameter.Value
	return parameter
}

// normalFormula returns a formula as problem text would keep it, and checks that it has a value.
func (v Values[N]) normalFormula(text string) string {
	r := v.reader(text)
	t := r.wholeConstant()
	if t.sum == 0 {
		r.Fail(0, "it does not depend on a parameter")
	}
	text = r.formula(t)
	v.Of(text)
	return text
}

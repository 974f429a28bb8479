package tropical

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

// placeOf names a coefficient by the keys of problem JSON, with indices from 1.
func (p *Problem) placeOf(f Formula) string {
	side, isConstant := f.form()%2, f.Column > len(p.names)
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

// place is the inverse of placeOf.
func (p *Problem) place(text string) (f Formula, ok bool) {
	text = strings.ReplaceAll(text, " ", "")
	m := placePattern().FindStringSubmatch(text)
	if m == nil {
		return f, false
	}
	first, _ := strconv.Atoi(m[2]) // an absent index is 0
	second, _ := strconv.Atoi(m[3])
	constant := len(p.names) + 1
	f = map[string]Formula{
		"cost": {Column: first}, "cost_constant": {Column: constant},
		"denominator": {Right: true, Column: first}, "denominator_constant": {Right: true, Column: constant},
		"A": {Row: first, Column: second}, "b": {Row: first, Column: constant},
		"C": {Row: first, Right: true, Column: second}, "d": {Row: first, Right: true, Column: constant},
	}[m[1]]
	return f, f.Column >= 1 && f.Row <= p.left.rows && p.placeOf(f) == text && (f.form() != 1 || p.den.terms != nil)
}

// parameterLines returns the two lists, each nil if it is empty.
func (p *Problem) parameterLines() (parameters, formulas []string) {
	for _, parameter := range p.parameters {
		parameters = append(parameters, parameter.String())
	}
	for _, f := range p.formulas {
		formulas = append(formulas, p.placeOf(f)+" = "+f.Text)
	}
	return parameters, formulas
}

// parameterFields collects the two lists while a problem is read.
type parameterFields struct {
	parameters, formulas []table.Cell
}

// addTo returns p with the parameters. A formula decides its coefficient, so that a value can be edited in one place.
func (fields parameterFields) addTo(in *input, p *Problem, rowsAsWritten bool) *Problem {
	if fields.parameters == nil && fields.formulas == nil {
		return p
	}
	var parameters []Parameter
	values := newFormulaValues(nil)
	for _, c := range fields.parameters {
		in.within(c.At, "the parameter", c.Text, func() {
			parameters = append(parameters, p.readParameter(c.Text, values))
		})
	}
	var formulas []Formula
	given := map[Formula]bool{}
	for _, c := range fields.formulas {
		where, text, _ := strings.Cut(c.Text, "=")
		f, ok := p.place(where)
		switch {
		case !rowsAsWritten:
			in.Fail(c.At, `a problem with formulas must have only the relation ">="`)
		case !ok:
			in.Fail(c.At,
				"the formula %s does not start with a coefficient of this problem, such as A[1,2], d[1] or cost[2]",
				source.Quote(c.Text))
		case given[f]:
			in.Fail(c.At, "%s has two formulas", p.placeOf(f))
		}
		given[f] = true
		in.within(c.At, "the formula", c.Text, func() { f.Text = normalFormula(text, values) })
		if p.coefficient(f) != values.of(f.Text) {
			in.Note(c.At, "%s was read as %v, the value of its formula, and not as %v",
				p.placeOf(f), values.of(f.Text), p.coefficient(f))
		}
		formulas = append(formulas, f)
	}
	slices.SortFunc(formulas, compareFormulas)
	q, err := p.withFormulas(parameters, formulas)
	if err != nil {
		source.Abandon(err)
	}
	return q
}

// readParameter reads "t = 2", and adds it to the values. A mistake is reported through source.Fail.
func (p *Problem) readParameter(text string, values formulaValues) Parameter {
	r := newFormulaValues(nil).reader("parameter " + text)
	r.declareParameters()
	if len(r.parameters) != 1 || r.statements() != 1 {
		r.Fail(0, `expected a name and a value, as in "t = 2"`)
	}
	parameter := r.parameters[0]
	_, twice := values.parameters[parameter.Name]
	if twice || slices.Contains(p.names, parameter.Name) {
		r.Fail(0, "a variable or another parameter has this name")
	}
	values.parameters[parameter.Name] = parameter.Value
	return parameter
}

func (r *textReader) statements() (count int) {
	for range syntax.Statements(r.Text, nil) {
		count++
	}
	return count
}

// normalFormula returns a formula as problem text would keep it, and checks that it has a value.
func normalFormula(text string, values formulaValues) string {
	r := values.reader(text)
	t := r.wholeConstant()
	if t.sum == 0 {
		r.Fail(0, "it does not depend on a parameter")
	}
	text = r.formula(t)
	values.of(text)
	return text
}

// coefficient returns the number that stands at the place of f.
func (p *Problem) coefficient(f Formula) Number {
	if f.Row == 0 {
		return [2]Form{p.cost, p.den}[f.form()].terms[f.Column-1]
	}
	return [2]Matrix{p.left, p.right}[f.form()%2].At(f.Row-1, f.Column-1)
}

// wordCells reads a list of strings, each with the place where the list begins.
func (in *input) wordCells() (cells []table.Cell) {
	at := in.Pos
	for _, word := range in.Words() {
		cells = append(cells, table.Cell{Text: word, At: at})
	}
	return cells
}

package tropical

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/program"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// Parameter is a named number of a problem, which problem text declares as "parameter t = 2".
type Parameter struct {
	Name  string `json:"name"`
	Value Number `json:"value"`
}

// String returns the parameter as "t = 2".
func (p Parameter) String() string { return syntax.Spell(p.Name) + " = " + p.Value.String() }

// Formula is a coefficient of a problem that depends on its parameters.
type Formula struct {
	// Row counts from 1, and 0 is the objective.
	Row int `json:"row"`
	// Right says that it stands on the smaller side of its row, or in the denominator.
	Right bool `json:"right"`
	// Column is its variable, from 1; the one after the last is the constant.
	Column int `json:"column"`
	// Text is in the notation of problem text, such as "t + 1" or "-max(s, t)".
	Text string `json:"text"`
}

// Pieces splits the text of f at the parameters, for typesetting.
// The pieces at odd indices, counted from 0, are their names.
func (f Formula) Pieces() (pieces []string, err error) {
	defer source.Recover(&err)
	end := 0
	for _, t := range syntax.Expression(f.Text) {
		if t.Kind == syntax.Name && t.At >= end {
			pieces = append(pieces, f.Text[end:t.At], t.Text)
			end = min(t.At+len(syntax.Spell(t.Text)), len(f.Text))
		}
	}
	return append(pieces, f.Text[end:]), nil
}

// form numbers the forms of a problem: the cost, the denominator, and then the two sides of each row.
func (f Formula) form() int { return program.Formula(f).Form() }

// Parameters returns the parameters of p with their present values, in the order of their declarations.
func (p *Problem) Parameters() []Parameter { return slices.Clone(p.orEmpty().parameters) }

// Formulas returns the coefficients that depend on the parameters, row by row. All else that
// p returns, such as [Problem.Sides] and [Problem.Spec], holds their present values.
func (p *Problem) Formulas() []Formula { return slices.Clone(p.orEmpty().formulas) }

// formulasIn returns the formulas of one form, numbered as by [Formula.form].
func (p *Problem) formulasIn(form int) []Formula {
	find := func(f Formula, form int) int { return cmp.Compare(f.form(), form) }
	from, _ := slices.BinarySearchFunc(p.formulas, form, find)
	to, _ := slices.BinarySearchFunc(p.formulas, form+1, find)
	return p.formulas[from:to]
}

// With returns p with another value of a parameter. The value is anything that [NumberOf] converts.
func (p *Problem) With(name string, value any) (*Problem, error) {
	k, err := p.parameterIndex(name)
	if err != nil {
		return nil, err
	}
	parameters := p.Parameters()
	parameters[k].Value, err = NumberOf(value)
	if err != nil {
		return nil, fmt.Errorf("the value of %s: %w", source.Quote(name), err)
	}
	q, err := p.withFormulas(parameters, p.formulas)
	if err != nil {
		return nil, fmt.Errorf("with %v, %w", parameters[k], err)
	}
	return q, nil
}

func (p *Problem) parameterIndex(name string) (int, error) {
	if p.missing() {
		return 0, errNoProblem
	}
	var names []string
	for k, parameter := range p.parameters {
		if parameter.Name == name || parameter.Name == norm.NFC.String(name) {
			return k, nil
		}
		names = append(names, source.Quote(parameter.Name))
	}
	declare := fmt.Sprintf(`add a line such as "parameter %s = 2" to the problem`, syntax.Spell(name))
	switch {
	case slices.Contains(p.names, name):
		return 0, fmt.Errorf("%s is a variable, not a parameter; to make it one, %s", source.Quote(name), declare)
	case names == nil:
		return 0, fmt.Errorf("the problem has no parameter; %s", declare)
	}
	return 0, fmt.Errorf("there is no parameter %s; the problem has %s", source.Quote(name), strings.Join(names, ", "))
}

// withFormulas returns p with the given parameters and sorted formulas, whose values replace the coefficients.
func (p *Problem) withFormulas(parameters []Parameter, formulas []Formula) (_ *Problem, err error) {
	defer source.Recover(&err)
	q := *p
	q.parameters, q.formulas = parameters, formulas
	named := map[string]Number{}
	for _, parameter := range parameters {
		named[parameter.Name] = parameter.Value
	}
	values := program.NewValues(textNumbers, named)
	valueOf := func(f Formula) Number {
		a := values.Of(f.Text)
		if a == PosInf {
			source.Abandon(fmt.Errorf("the coefficient %s, which is %s, would be +inf, but must be finite or -inf",
				p.plain().PlaceOf(program.Formula(f)), f.Text))
		}
		return a
	}
	objective := [2]Form{{slices.Clone(p.cost.terms)}, {slices.Clone(p.den.terms)}}
	inColumn := func(f Formula, column int) int { return f.Column - column }
	var sides [2]Matrix
	for k, side := range [2]Matrix{p.left, p.right} {
		for _, f := range q.formulasIn(k) {
			objective[k].terms[f.Column-1] = valueOf(f)
		}
		var b MatrixBuilder
		for i := range side.rows {
			own := q.formulasIn(2*(i+1) + k)
			for _, f := range own {
				b.Add(f.Column-1, valueOf(f))
			}
			for j, a := range side.Terms(i) {
				if _, replaced := slices.BinarySearchFunc(own, j+1, inColumn); !replaced {
					b.Add(j, a)
				}
			}
			b.EndRow()
		}
		sides[k] = b.finish(side.cols)
	}
	out := assemble(p.sense, p.names, objective[0], objective[1], sides[0], sides[1])
	out.parameters, out.formulas = parameters, formulas
	return out, nil
}

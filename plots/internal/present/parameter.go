package present

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() {
	Register(func(c *Context, p tropical.Parameter) doc.Block { return c.sentence("%v", c.parameter(p)) })
}

func (n Notation) parameter(p tropical.Parameter) doc.Text {
	return n.Text("$%v = %v$", n.name(p.Name), p.Value)
}

// withFormulas returns the program of a problem that has parameters, with their names in place of their values.
func (c *Context) withFormulas(p *tropical.Problem, program doc.Program) doc.Block {
	parameters := p.Parameters()
	if parameters == nil {
		return program
	}
	type place struct {
		row   int
		right bool
	}
	formulas := map[place][]tropical.Formula{}
	for _, f := range p.Formulas() {
		formulas[place{f.Row, f.Right}] = append(formulas[place{f.Row, f.Right}], f)
	}
	names := p.Names()
	left, right := p.Sides()
	for k, row := range program.Constraints {
		if row.Number > 0 {
			program.Constraints[k].Left = c.symbolic(left.Terms(row.Number-1), formulas[place{row.Number, false}],
				names)
			program.Constraints[k].Right = c.symbolic(right.Terms(row.Number-1), formulas[place{row.Number, true}],
				names)
		}
	}
	cost, den := formulas[place{0, false}], formulas[place{0, true}]
	if cost != nil || den != nil {
		program.Objective = c.symbolic(termsOf(p.Cost()), cost, names)
		below, isRatio := p.Denominator()
		if isRatio {
			program.Objective = c.either("$(%v)~− (%v)$", "$(%v)~⊘ (%v)$", program.Objective,
				c.symbolic(termsOf(below), den, names))
		}
	}
	word := "parameter"
	if len(parameters) > 1 {
		word = "parameters"
	}
	return doc.Stack{c.sentence("%v %v", word, List(c.Notation, converted(parameters, c.parameter))), program}
}

// symbolic is Terms for a form in which some coefficients are formulas.
func (c *Context) symbolic(terms iter.Seq2[int, tropical.Number], formulas []tropical.Formula,
	names []string) doc.Text {
	name := func(j int) doc.Text {
		if j == len(names) {
			return nil
		}
		return c.name(names[j])
	}
	texts := map[int]doc.Text{}
	for j, a := range terms {
		if a != tropical.NegInf {
			texts[j] = c.term(a, name(j))
		}
	}
	for _, f := range formulas {
		texts[f.Column-1] = c.formulaTerm(f, name(f.Column-1))
	}
	columns := slices.Sorted(maps.Keys(texts))
	return c.sum(c.excerptOf(len(columns), mostTerms, func(k int) doc.Text { return texts[columns[k]] }))
}

// ordinarySigns sets a formula in ordinary arithmetic, where a tropical power is a product.
var ordinarySigns = strings.NewReplacer("-", "−", "inf", "∞", "^{⊗", "×", "}", "")

// formulaTerm is term for a coefficient that is a formula.
func (c *Context) formulaTerm(f tropical.Formula, name doc.Text) doc.Text {
	pieces, err := f.Pieces()
	if err != nil {
		c.Fail(err)
		return nil
	}
	isBare := len(pieces) == 3 && pieces[0] == "" && pieces[2] == ""
	sign := "+"
	if len(name) > 0 && !c.Paper && strings.HasPrefix(pieces[0], "-") {
		sign, pieces[0] = "−", pieces[0][1:]
	}
	var text doc.Text
	for k, piece := range pieces {
		if k%2 == 1 {
			text = append(text, c.name(piece)...)
		} else {
			text = append(text, doc.Of(doc.Symbols, ordinarySigns.Replace(piece))...)
		}
	}
	if c.Paper && !isBare {
		text = doc.Format("$(%v)$", text)
	}
	switch {
	case len(name) == 0:
		return text
	case c.Paper:
		return doc.Format("$%v⊗%v$", text, name)
	}
	return doc.Format("$%v %v %v$", name, doc.Of(doc.Symbols, sign), text)
}

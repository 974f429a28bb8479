package tropical

import (
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// linear is Slope × t + Offset, in ordinary arithmetic. With an infinite Offset the slope is 0.
type linear struct {
	Slope  Number `json:"slope,omitzero"`
	Offset Number `json:"offset"`
}

// lineThrough returns the line with the finite values a at s and b at t, for different s and t.
func lineThrough(s, a, t, b Number) linear {
	if a == b {
		return linear{Offset: a}
	}
	return lineFrom(s, a, ordinaryQuotient(b.Div(a), t.Div(s)))
}

// lineFrom returns the line with the value a at t, and the given slope.
func lineFrom(t, a, slope Number) linear { return linear{slope, a.Div(slope.Pow(t))} }

func ordinaryQuotient(a, b Number) Number { return fromRat(new(big.Rat).Quo(a.Rat(), b.Rat())) }

func (f linear) at(t Number) Number {
	if f.Slope.num == 0 {
		return f.Offset
	}
	return f.Slope.Pow(t).Otimes(f.Offset)
}

// toward is at for a finite end. For an infinite one it is the rate at which f grows on the way there.
// So an inequality between lines holds from a finite end to any other if it holds toward both.
func (f linear) toward(end Number) Number {
	switch {
	case end.IsFinite() || !f.Offset.IsFinite():
		return f.at(end)
	case end == PosInf:
		return f.Slope
	}
	return f.Slope.Inv()
}

func (f linear) plus(g linear) linear {
	sum := linear{Offset: f.Offset.Otimes(g.Offset)}
	if sum.Offset.IsFinite() {
		sum.Slope = f.Slope.Otimes(g.Slope)
	}
	return sum
}

func (f linear) negated() linear { return linear{f.Slope.Inv(), f.Offset.Inv()} }

// root returns the t at which f is 0. The slope is not 0.
func (f linear) root() Number { return ordinaryQuotient(f.Offset.Inv(), f.Slope) }

// A movingProblem has the coefficients of a problem as lines in one parameter, near one value of it.
type movingProblem struct {
	*Problem
	parameter int
	// forms is numbered as by [Formula.form]. A linear objective has the denominator h.
	// A coefficient that is −∞ is left out, unless it has a formula.
	forms [][]movingTerm
	texts map[string]*movingFormula
}

type movingTerm struct {
	column int // from 0
	linear
}

// A movingFormula is the code of a formula, and the terms that have it.
type movingFormula struct {
	code  []syntax.Token
	terms []*movingTerm
}

func (p *Problem) moving(parameter string) (_ *movingProblem, err error) {
	defer source.Recover(&err)
	m := &movingProblem{Problem: p, texts: map[string]*movingFormula{}}
	m.parameter, err = p.parameterIndex(parameter)
	if err != nil {
		return nil, err
	}
	m.forms = make([][]movingTerm, 2*(p.left.rows+1))
	var terms []movingTerm
	for k := range m.forms {
		all := slices.All([2]Vector{p.cost.terms, nil}[k%2])
		if k == 1 {
			all = slices.All(p.denominator())
		} else if k > 1 {
			all = [2]Matrix{p.left, p.right}[k%2].Terms(k/2 - 1)
		}
		terms = terms[:0]
		for j, a := range all {
			if a != NegInf {
				terms = append(terms, movingTerm{j, linear{Offset: a}})
			}
		}
		for _, f := range p.formulasIn(k) {
			if place, found := findTerm(terms, f.Column-1); !found {
				terms = slices.Insert(terms, place, movingTerm{column: f.Column - 1})
			}
		}
		m.forms[k] = slices.Clone(terms)
	}
	for _, f := range p.formulas {
		if m.texts[f.Text] == nil {
			m.texts[f.Text] = &movingFormula{code: syntax.Expression(f.Text)}
		}
		place, _ := findTerm(m.forms[f.form()], f.Column-1)
		m.texts[f.Text].terms = append(m.texts[f.Text].terms, &m.forms[f.form()][place])
	}
	return m, nil
}

func findTerm(terms []movingTerm, column int) (place int, found bool) {
	return slices.BinarySearchFunc(terms, column, func(a movingTerm, column int) int { return a.column - column })
}

// coefficient returns the line of a column, counted from 0, in a form.
func coefficient(form []movingTerm, column int) linear {
	place, found := findTerm(form, column)
	if !found {
		return linear{Offset: NegInf}
	}
	return form[place].linear
}

// sides returns the two sides of a row, counted from 1.
func (m *movingProblem) sides(row int) (greater, smaller []movingTerm) {
	return m.forms[2*row], m.forms[2*row+1]
}

// objective returns the objective as "maximize top ⊘ bottom", and a value in those terms.
func (m *movingProblem) objective(value linear) (top, bottom []movingTerm, best linear) {
	if m.sense == Minimize {
		return m.forms[1], m.forms[0], value.negated()
	}
	return m.forms[0], m.forms[1], value
}

func (m *movingProblem) with(t Number) (*Problem, error) {
	return m.With(m.parameters[m.parameter].Name, t)
}

// moveTo makes each coefficient the line that it follows at t and just after. It returns
// the interval on which they all do, or else one on which some coefficient is not a line.
func (m *movingProblem) moveTo(t Number) (span Interval, isLinear bool) {
	r := linearReader{movingProblem: m, t: t, span: Interval{NegInf, PosInf}}
	for _, f := range m.texts {
		line := r.run(f.code)
		for _, term := range f.terms {
			term.linear = line
		}
	}
	return r.span, !r.curved
}

// A linearReader runs the code of formulas on lines.
type linearReader struct {
	*movingProblem
	t      Number
	span   Interval
	curved bool
}

func (r *linearReader) run(code []syntax.Token) linear {
	var stack []linear
	for _, token := range code {
		base := len(stack) - int(token.Count)
		stack = append(stack[:base], r.apply(token, stack[base:]))
	}
	return stack[0]
}

func (r *linearReader) apply(token syntax.Token, args []linear) linear {
	switch token.Kind {
	case syntax.Name:
		k := slices.IndexFunc(r.parameters, func(p Parameter) bool { return p.Name == token.Text })
		if k == r.parameter {
			return linear{Slope: Int(1)}
		}
		return linear{Offset: r.parameters[k].Value}
	case syntax.Negate:
		return args[0].negated()
	case syntax.Plus:
		return args[0].plus(args[1])
	case syntax.Minus:
		return args[0].plus(args[1].negated())
	case syntax.Power:
		return r.product(args[0], args[1])
	case syntax.Max:
		return r.greatest(args)
	case syntax.Min:
		for k := range args {
			args[k] = args[k].negated()
		}
		return r.greatest(args).negated()
	}
	return linear{Offset: Must(tokenNumber(token))} // the formula was read when the problem was made
}

func (r *linearReader) product(f, g linear) linear {
	if f.Slope != (Number{}) {
		f, g = g, f
	}
	if f.Slope != (Number{}) || !f.Offset.IsFinite() && g.Slope != (Number{}) {
		r.curved = true
		return linear{}
	}
	return linear{g.Slope.Pow(f.Offset), g.Offset.Pow(f.Offset)}
}

// greatest returns the line that is highest just after t, and narrows the span to where it stays so.
func (r *linearReader) greatest(lines []linear) linear {
	best := slices.MaxFunc(lines, func(f, g linear) int { return 2*f.at(r.t).Cmp(g.at(r.t)) + f.Slope.Cmp(g.Slope) })
	for _, f := range lines {
		switch lead := best.plus(f.negated()); lead.Slope.Cmp(Number{}) {
		case 1:
			r.span.Lo = r.span.Lo.Oplus(lead.root())
		case -1:
			r.span.Hi = r.span.Hi.Min(lead.root())
		}
	}
	return best
}

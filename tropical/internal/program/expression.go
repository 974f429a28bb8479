package program

import (
	"slices"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// An operand is the value of an expression in problem text: a linear form, a
// difference of two, or a minimum or maximum of such things that is no form.
// The forms are lists of terms, in which column 0 is the constant.
type operand[N any] struct {
	plus, minus []term[N]   // minus is nil unless a form with a variable is subtracted
	join        syntax.Kind // Min or Max if the operand is made of parts, and 0 otherwise
	parts       []operand[N]
	at          int // where the join is written
}

func (v operand[N]) isForm() bool { return v.join == 0 && v.minus == nil }

func (v operand[N]) isConstant() bool { return v.isForm() && isConstantForm(v.plus) }

// isConstantForm relies on maximum, which merges the terms of a form without variables.
func isConstantForm[N any](terms []term[N]) bool { return len(terms) == 1 && terms[0].col == 0 }

func (r *textReader[N]) evaluate(code []syntax.Token) operand[N] { return r.run(code)[0] }

// run executes postfix code, and returns the operands that it leaves.
func (r *textReader[N]) run(code []syntax.Token) []operand[N] {
	stack := r.stack[:0]
	for _, t := range code {
		base := len(stack) - int(t.Count)
		stack = append(stack[:base], r.apply(t, stack[base:]))
	}
	r.stack = stack
	return stack
}

func (r *textReader[N]) apply(t syntax.Token, args []operand[N]) operand[N] {
	switch t.Kind {
	case syntax.Name:
		return r.name(t)
	case syntax.Negate:
		return r.negate(args[0], t.At)
	case syntax.Plus:
		return r.add(args[0], args[1], t.At)
	case syntax.Minus:
		return r.add(args[0], r.negate(args[1], t.At), t.At)
	case syntax.Power:
		return r.power(args[0], args[1], t.At)
	case syntax.Max:
		return r.maximum(args, t.At)
	case syntax.Min:
		return r.minimum(args, t.At)
	}
	v, err := numeral.OfToken(t)
	if err != nil {
		r.FailWith(t.At, err)
	}
	return r.single(0, r.bounded(r.numbers.of(v), t.At))
}

func (r *textReader[N]) single(col int32, a N) operand[N] {
	return r.operandOf(term[N]{col: col, value: a})
}

func (r *textReader[N]) operandOf(t term[N]) operand[N] {
	r.arena = append(r.arena, t)
	return operand[N]{plus: r.arena[len(r.arena)-1:]}
}

// spend keeps the work linear in the text, which min(…) >= max(…) could square.
func (r *textReader[N]) spend(terms, at int) {
	r.budget -= terms
	if r.budget < 0 {
		r.FailAs(source.ErrTooLarge, at, "written out row by row, the problem would be many times larger than its "+
			"text; give a repeated part a variable of its own")
	}
}

func (r *textReader[N]) bounded(a N, at int) N {
	if large := r.numbers.large(a); large != nil {
		r.spend((large.Num().BitLen()+large.Denom().BitLen())/128, at)
		if (numeral.Value{Big: large}).TooLong() {
			r.FailWith(at, numeral.ErrTooLong)
		}
	}
	return a
}

// multiply returns the tropical product of two forms, if it is linear. A nil form is the unit.
func (r *textReader[N]) multiply(f, g []term[N], at int) (product []term[N], linear bool) {
	switch {
	case f == nil:
		return g, true
	case g == nil:
		return f, true
	case isConstantForm(g):
	case isConstantForm(f):
		f, g = g, f
	default:
		return nil, false
	}
	r.spend(len(f), at)
	start := len(r.arena)
	for _, t := range f {
		r.arena = append(r.arena, r.shifted(t, g[0], at))
	}
	return r.arena[start:], true
}

// distribute applies f to each part of v.
func (r *textReader[N]) distribute(v operand[N], at int, f func(operand[N]) operand[N]) operand[N] {
	r.spend(len(v.parts), at)
	parts := make([]operand[N], len(v.parts))
	for k, part := range v.parts {
		parts[k] = f(part)
	}
	v.parts = parts
	return v
}

func (r *textReader[N]) add(u, v operand[N], at int) operand[N] {
	switch {
	case u.join != 0:
		return r.distribute(u, at, func(part operand[N]) operand[N] { return r.add(part, v, at) })
	case v.join != 0:
		return r.distribute(v, at, func(part operand[N]) operand[N] { return r.add(u, part, at) })
	}
	plus, ok1 := r.multiply(u.plus, v.plus, at)
	minus, ok2 := r.multiply(u.minus, v.minus, at)
	if !ok1 || !ok2 {
		if e := r.columns["e"]; e != 0 && (u.plus[0].col == e || v.plus[0].col == e) && r.usesTropicalSigns() {
			r.Fail(at, "a product of two variables is not tropically linear; if e is the tropical unit, write 0")
		}
		hint := r.offerValues(r.firstUse)
		if first := u.plus[0].col; hint == "" && first != 0 && r.Text[at] != '+' {
			hint = r.given.Missing(r.firstUse[first-1].Text)
		}
		r.Fail(at, "a sum of two variables is not tropically linear; for the tropical sum write max(x, y) or x ⊕ y%s",
			hint)
	}
	return operand[N]{plus: plus, minus: minus}
}

func (r *textReader[N]) negate(v operand[N], at int) operand[N] {
	switch {
	case v.join != 0:
		v.join = syntax.Min + syntax.Max - v.join
		return r.distribute(v, at, func(part operand[N]) operand[N] { return r.negate(part, at) })
	case !isConstantForm(v.plus) && v.minus == nil:
		return operand[N]{plus: r.single(0, r.numbers.zero).plus, minus: v.plus}
	case !isConstantForm(v.plus):
		return operand[N]{plus: v.minus, minus: v.plus}
	}
	inverse := r.operandOf(r.inverse(v.plus[0], at)).plus
	plus, _ := r.multiply(v.minus, inverse, at) // a constant factor keeps it linear
	return operand[N]{plus: plus}
}

func (r *textReader[N]) power(base, exponent operand[N], at int) operand[N] {
	if exponent.isConstant() {
		switch k := exponent.plus[0]; {
		case base.isConstant():
			return r.operandOf(r.raised(base.plus[0], k, at))
		case k == term[N]{value: r.numbers.one}:
			return base
		case k == term[N]{value: r.numbers.one.Inv()}:
			return r.negate(base, at)
		}
	}
	r.Fail(at, "a power of a variable is an ordinary product, which is not tropically linear")
	return operand[N]{}
}

func (r *textReader[N]) maximum(args []operand[N], at int) operand[N] {
	if len(args) == 1 {
		return args[0]
	}
	// What all the terms subtract can be taken out: max(x - z, y - z) is max(x, y) - z.
	differs := func(v operand[N]) bool { return v.join != 0 || !slices.Equal(v.minus, args[0].minus) }
	if slices.ContainsFunc(args, differs) {
		return operand[N]{join: syntax.Max, parts: slices.Clone(args), at: at}
	}
	start := len(r.arena)
	for _, v := range args {
		r.spend(len(v.plus), at)
		r.arena = append(r.arena, v.plus...)
	}
	if terms := r.arena[start:]; !slices.ContainsFunc(terms, func(t term[N]) bool { return t.col != 0 }) {
		r.arena = append(r.arena[:start], r.extreme(syntax.Max, terms, at))
	}
	return operand[N]{plus: r.arena[start:], minus: args[0].minus}
}

func (r *textReader[N]) minimum(args []operand[N], at int) operand[N] {
	if len(args) == 1 {
		return args[0]
	}
	var constants []term[N]
	for _, v := range args {
		if !v.isConstant() {
			return operand[N]{join: syntax.Min, parts: slices.Clone(args), at: at}
		}
		constants = append(constants, v.plus[0])
	}
	return r.operandOf(r.extreme(syntax.Min, constants, at))
}

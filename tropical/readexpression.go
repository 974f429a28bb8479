package tropical

import (
	"slices"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// An operand is the value of an expression in problem text: a linear form, a
// difference of two, or a minimum or maximum of such things that is no form.
// The forms are lists of terms, in which column 0 is the constant.
type operand struct {
	plus, minus []textTerm  // minus is nil unless a form with a variable is subtracted
	join        syntax.Kind // Min or Max if the operand is made of parts, and 0 otherwise
	parts       []operand
	at          int // where the join is written
}

func (v operand) isForm() bool { return v.join == 0 && v.minus == nil }

func (v operand) isConstant() bool { return v.isForm() && isConstantForm(v.plus) }

// isConstantForm relies on maximum, which merges the terms of a form without variables.
func isConstantForm(terms []textTerm) bool { return len(terms) == 1 && terms[0].col == 0 }

func (r *textReader) evaluate(code []syntax.Token) operand { return r.run(code)[0] }

// run executes postfix code, and returns the operands that it leaves.
func (r *textReader) run(code []syntax.Token) []operand {
	stack := r.stack[:0]
	for _, t := range code {
		base := len(stack) - int(t.Count)
		stack = append(stack[:base], r.apply(t, stack[base:]))
	}
	r.stack = stack
	return stack
}

func (r *textReader) apply(t syntax.Token, args []operand) operand {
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
	a, err := tokenNumber(t)
	if err != nil {
		source.FailWith(r.Text, t.At, err)
	}
	return r.single(0, r.bounded(a, t.At))
}

func (r *textReader) single(col int32, a Number) operand {
	return r.operandOf(textTerm{col: col, value: a})
}

func (r *textReader) operandOf(t textTerm) operand {
	r.arena = append(r.arena, t)
	return operand{plus: r.arena[len(r.arena)-1:]}
}

// spend keeps the work linear in the text, which min(…) >= max(…) could square.
func (r *textReader) spend(terms, at int) {
	r.budget -= terms
	if r.budget < 0 {
		r.FailAs(source.ErrTooLarge, at, "written out row by row, the problem would be many times larger than its "+
			"text; give a repeated part a variable of its own")
	}
}

func (r *textReader) bounded(a Number, at int) Number {
	if a.large != "" {
		r.spend(len(a.large)/16, at)
		if a.tooLong() {
			source.FailWith(r.Text, at, errLongNumber)
		}
	}
	return a
}

// multiply returns the tropical product of two forms, if it is linear. A nil form is the unit.
func (r *textReader) multiply(f, g []textTerm, at int) (product []textTerm, linear bool) {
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
func (r *textReader) distribute(v operand, at int, f func(operand) operand) operand {
	r.spend(len(v.parts), at)
	parts := make([]operand, len(v.parts))
	for k, part := range v.parts {
		parts[k] = f(part)
	}
	v.parts = parts
	return v
}

func (r *textReader) add(u, v operand, at int) operand {
	switch {
	case u.join != 0:
		return r.distribute(u, at, func(part operand) operand { return r.add(part, v, at) })
	case v.join != 0:
		return r.distribute(v, at, func(part operand) operand { return r.add(u, part, at) })
	}
	plus, ok1 := r.multiply(u.plus, v.plus, at)
	minus, ok2 := r.multiply(u.minus, v.minus, at)
	if !ok1 || !ok2 {
		if e := r.columns["e"]; e != 0 && (u.plus[0].col == e || v.plus[0].col == e) && r.usesTropicalSigns() {
			r.Fail(at, "a product of two variables is not tropically linear; if e is the tropical unit, write 0")
		}
		r.Fail(at, "a sum of two variables is not tropically linear; for the tropical sum write max(x, y) or x ⊕ y%s",
			r.offerValues(r.firstUse))
	}
	return operand{plus: plus, minus: minus}
}

func (r *textReader) negate(v operand, at int) operand {
	switch {
	case v.join != 0:
		v.join = syntax.Min + syntax.Max - v.join
		return r.distribute(v, at, func(part operand) operand { return r.negate(part, at) })
	case !isConstantForm(v.plus) && v.minus == nil:
		return operand{plus: r.single(0, Number{}).plus, minus: v.plus}
	case !isConstantForm(v.plus):
		return operand{plus: v.minus, minus: v.plus}
	}
	inverse := r.operandOf(r.inverse(v.plus[0], at)).plus
	plus, _ := r.multiply(v.minus, inverse, at) // a constant factor keeps it linear
	return operand{plus: plus}
}

func (r *textReader) power(base, exponent operand, at int) operand {
	if exponent.isConstant() {
		switch k := exponent.plus[0]; {
		case base.isConstant():
			return r.operandOf(r.raised(base.plus[0], k, at))
		case k == textTerm{value: Int(1)}:
			return base
		case k == textTerm{value: Int(-1)}:
			return r.negate(base, at)
		}
	}
	r.Fail(at, "a power of a variable is an ordinary product, which is not tropically linear")
	return operand{}
}

func (r *textReader) maximum(args []operand, at int) operand {
	if len(args) == 1 {
		return args[0]
	}
	// What all the terms subtract can be taken out: max(x - z, y - z) is max(x, y) - z.
	if slices.ContainsFunc(args, func(v operand) bool { return v.join != 0 || !slices.Equal(v.minus, args[0].minus) }) {
		return operand{join: syntax.Max, parts: slices.Clone(args), at: at}
	}
	start := len(r.arena)
	for _, v := range args {
		r.spend(len(v.plus), at)
		r.arena = append(r.arena, v.plus...)
	}
	if terms := r.arena[start:]; !slices.ContainsFunc(terms, func(t textTerm) bool { return t.col != 0 }) {
		r.arena = append(r.arena[:start], r.extreme(syntax.Max, terms, at))
	}
	return operand{plus: r.arena[start:], minus: args[0].minus}
}

func (r *textReader) minimum(args []operand, at int) operand {
	if len(args) == 1 {
		return args[0]
	}
	var constants []textTerm
	for _, v := range args {
		if !v.isConstant() {
			return operand{join: syntax.Min, parts: slices.Clone(args), at: at}
		}
		constants = append(constants, v.plus[0])
	}
	return r.operandOf(r.extreme(syntax.Min, constants, at))
}

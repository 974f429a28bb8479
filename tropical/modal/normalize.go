package modal

import (
	"slices"

	"tropicalnb/tropical/internal/source"
)

// normalizer pushes negations down to the labels, writes out regular expressions, and links
// each variable to its binder.
type normalizer struct {
	source.Cursor
	model   *Model
	formula formula
	scope   []binding
	links   []link
}

type binding struct {
	index   int
	negated bool
}

// add appends t, or its negation, and returns its index.
func (n *normalizer) add(t *term, negated bool) int {
	negated = negated != t.negated
	index, s := len(n.formula), t.subformula
	if negated {
		s.kind ^= 1
	}
	if s.steps != nil {
		var operand int
		n.expand(s.steps, s.kind, &operand)
		operand = n.add(t.operands[0], negated)
		return index
	}
	n.formula = append(n.formula, s)
	switch t.kind {
	case label:
		n.resolve(t, index, negated)
	case least, greatest:
		n.scope = append(n.scope, binding{index, negated})
		defer func() { n.scope = n.scope[:len(n.scope)-1] }()
	}
	for _, operand := range t.operands {
		part := n.add(operand, negated)
		n.formula[index].parts = append(n.formula[index].parts, part)
	}
	return index
}

// resolve makes a name a variable if a binder has it, and otherwise checks that it is a label.
func (n *normalizer) resolve(t *term, index int, negated bool) {
	for _, b := range slices.Backward(n.scope) {
		if n.formula[b.index].name != t.name {
			continue
		}
		if t.isQuoted {
			n.formula[index].shadowed = true
			break
		}
		if b.negated != negated {
			n.Fail(t.at, "the formula is not monotone: %s stands under an odd number of negations within its "+
				"fixed point, and the left side of an implication counts as one", t.name)
		}
		n.formula[index] = subformula{kind: variable, name: t.name, parts: []int{b.index}}
		return
	}
	_, known := n.model.labels[t.name]
	if !known {
		n.Fail(t.at, "the formula is not closed: no mu or nu binds %s, and the model has no such label",
			source.Quote(t.name))
	}
}

// A link is a part that is known only once the subformulas before it have been added.
type link struct {
	into  func(f formula, index int)
	index *int
}

// linked returns the formula, with all its links followed.
func (n *normalizer) linked() formula {
	for _, l := range n.links {
		l.into(n.formula, *l.index)
	}
	return n.formula
}

// expand appends the modality [r]F or ⟨r⟩F as fixed points and modalities of one step, and returns its index.
// F will be at next, and is shared and not copied. For a box the rules are these, and for a diamond their duals:
//
//	[nil]F = F    [r.s]F = [r][s]F    [r + s]F = [r]F ∧ [s]F    [r*]F = νX. F ∧ [r]X    [r+]F = νX. [r](F ∧ X)
func (n *normalizer) expand(r *regular, modality kind, next *int) int {
	first, junction, binder := len(n.formula), and, greatest
	if modality == diamond {
		junction, binder = or, least
	}
	// add appends a subformula. It is shown as [shown]F, unless shown is nil.
	add := func(k kind, shown *regular, parts ...*int) int {
		index, s := len(n.formula), subformula{kind: k, parts: make([]int, len(parts))}
		if shown != nil {
			s.steps, s.diamond = shown, modality == diamond
			n.links = append(n.links, link{func(f formula, then int) { f[index].then = then }, next})
		}
		for place, part := range parts {
			n.links = append(n.links, link{func(f formula, part int) { f[index].parts[place] = part }, part})
		}
		n.formula = append(n.formula, s)
		return index
	}
	var body, inner, again int
	switch r.op {
	case empty:
		add(junction, r, next)
	case sequence:
		for _, o := range r.operands[:len(r.operands)-1] {
			rest := new(int)
			n.expand(o, modality, rest)
			*rest = len(n.formula)
		}
		n.expand(r.operands[len(r.operands)-1], modality, next)
	case choice:
		parts := make([]*int, len(r.operands))
		for k := range parts {
			parts[k] = new(int)
		}
		add(junction, r, parts...)
		for k, o := range r.operands {
			*parts[k] = n.expand(o, modality, next)
		}
	case star:
		add(binder, r, &body)
		body = add(junction, nil, next, &inner)
		inner = n.expand(r.operands[0], modality, &again)
		again = add(variable, r, &first)
	case plus:
		add(binder, r, &body)
		body = n.expand(r.operands[0], modality, &inner)
		inner = add(junction, apply(star, r.operands...), next, &again)
		again = add(variable, r, &first)
	default:
		add(modality, r, next)
	}
	return first
}

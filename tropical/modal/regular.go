package modal

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// This file has what stands in a modality: an action formula, or a regular expression of them.

// An operator is the outermost one of a regular expression. They go from the tightest binding to the loosest, and
// those up to list make action formulas, which stand for one step.
type operator int

const (
	named operator = iota
	anyAction
	noAction
	complement
	both
	either
	list // of actions with commas, which stands for any of them
	empty
	star
	plus
	sequence
	choice
)

// regular is a set of sequences of actions.
type regular struct {
	op        operator
	name, key string // of an action: as it was written, and as actionKey gives it
	at        int
	operands  []*regular
}

func (r *regular) isStep() bool { return r.op <= list }

func apply(op operator, operands ...*regular) *regular { return &regular{op: op, operands: operands} }

// actionKey returns what two spellings of one action share. Neither spaces count, nor the order in a|b.
func actionKey(action string) string {
	var parts []string
	var part strings.Builder
	depth := 0
	for _, c := range action {
		switch {
		case c == '|' && depth == 0:
			parts = append(parts, part.String())
			part.Reset()
			continue
		case source.IsSpace(c):
			continue
		case c == '(':
			depth++
		case c == ')':
			depth--
		}
		part.WriteRune(c)
	}
	parts = append(parts, part.String())
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

// matches reports whether an action formula holds for the action with this key.
func (r *regular) matches(key string) bool {
	switch r.op {
	case named:
		return r.key == key
	case complement:
		return !r.operands[0].matches(key)
	case both:
		return !slices.ContainsFunc(r.operands, func(o *regular) bool { return !o.matches(key) })
	}
	return r.op == anyAction || slices.ContainsFunc(r.operands, func(o *regular) bool { return o.matches(key) })
}

var operatorTexts = map[operator]string{
	anyAction: "true", noAction: "false", empty: "nil", complement: "¬", both: " ∧ ", either: " ∨ ", list: ", ",
	star: "*", plus: "+", sequence: ".", choice: " + ",
}

func (r *regular) write(b *strings.Builder) {
	mark := operatorTexts[r.op]
	switch r.op {
	case named:
		b.WriteString(quotedIfNeeded(r.name))
	case anyAction, noAction, empty, complement:
		b.WriteString(mark)
	}
	for k, o := range r.operands {
		if k > 0 {
			b.WriteString(mark)
		}
		// An action formula in a regular expression needs no parentheses, but is clearer with them.
		if o.op == both || o.op == either || o.op >= sequence && o.op >= r.op ||
			o.op == complement && (r.op == star || r.op == plus) {
			b.WriteString("(")
			o.write(b)
			b.WriteString(")")
		} else {
			o.write(b)
		}
	}
	if r.op == star || r.op == plus {
		b.WriteString(mark)
	}
}

package modal

import (
	"slices"
	"strings"
)

// This file reads what stands in a modality, in the notation of mCRL2.

var negations = []string{"!", "¬", "~", "-", "−"}

// modality reads what stands in one, and its closing bracket.
func (p *parser) modality(closing ...string) *regular {
	start := p.Pos
	negated := p.accept(negations...)
	if p.accept(closing...) {
		return apply(anyAction)
	}
	if r := p.list(); r != nil {
		p.expect(closing...)
		if negated {
			return apply(complement, r)
		}
		return r
	}
	p.Pos = start
	r := p.infix(choice)
	p.expect(closing...)
	return r
}

// list reads two or more actions with commas between them, or returns nil.
func (p *parser) list() *regular {
	p.blank()
	ahead := *p
	if next, _ := ahead.PeekRune(); !inWord(next) && !strings.ContainsRune(`"“„`, next) {
		return nil
	}
	if ahead.action(); !ahead.accept(",") {
		return nil
	}
	r := apply(list)
	for more := true; more; more = p.accept(",") {
		r.operands = append(r.operands, p.action())
	}
	p.written = append(p.written, r.operands...)
	return r
}

var infixMarks = map[operator][]string{
	choice: {"+"}, sequence: {".", "·"}, either: {"||", `\/`, "∨"}, both: {"&&", `/\`, "∧"},
}

// infix reads operands with one operator between them.
func (p *parser) infix(op operator) *regular {
	r := apply(op)
	for more := true; more; more = p.accept(infixMarks[op]...) {
		var operand *regular
		switch op {
		case choice:
			operand = p.infix(sequence)
		case sequence:
			operand = p.repetition()
		case either:
			operand = p.infix(both)
		default:
			operand = p.negation()
		}
		r.operands = append(r.operands, operand)
		if op == sequence && len(r.operands) > 1 {
			p.enter() // Each step is one more modality around the operand.
		}
	}
	if len(r.operands) == 1 {
		return r.operands[0]
	}
	return p.checked(r)
}

// checked refuses a Boolean operator on more than one step.
func (p *parser) checked(r *regular) *regular {
	if r.isStep() && slices.ContainsFunc(r.operands, func(o *regular) bool { return !o.isStep() }) {
		p.Fail(p.Pos, "!, &&, || and => join single actions, but what ends here is a regular expression")
	}
	return r
}

// repetition reads an action formula or a parenthesis, and the * and + after it.
func (p *parser) repetition() *regular {
	r := p.actionImplication()
	for {
		ahead := p.scanner
		switch {
		case p.accept("*", "∗"):
			r = apply(star, r)
		case p.accept("⁺"):
			r = apply(plus, r)
		case ahead.accept("+") && ahead.accept(".", "·", "*", "∗", "+", "⁺", ")", "]", ">", "⟩", "〉"):
			p.accept("+")
			r = apply(plus, r)
		default:
			return r
		}
		p.enter()
	}
}

func (p *parser) actionImplication() *regular {
	left := p.infix(either)
	if !p.accept("=>", "⇒", "→") {
		return left
	}
	p.enter()
	return p.checked(apply(either, p.checked(apply(complement, left)), p.actionImplication()))
}

func (p *parser) negation() *regular {
	switch {
	case p.accept(negations...):
		defer p.nest()()
		return p.checked(apply(complement, p.negation()))
	case p.accept("("):
		defer p.nest()()
		r := p.infix(choice)
		p.expect(")")
		return r
	case p.keyword("true"):
		return apply(anyAction)
	case !p.actions.has("false") && p.keyword("false"):
		return apply(noAction)
	case !p.actions.has("nil") && p.keyword("nil"):
		return apply(empty)
	}
	p.refuseData()
	r := p.action()
	p.written = append(p.written, r)
	return r
}

// action reads a quoted action, or words that may have arguments, as in send(d1, 0) or the multi-action a|b.
func (p *parser) action() *regular {
	p.blank()
	r := &regular{at: p.Pos}
	var quoted bool
	r.name, quoted = p.quoted()
	for more := !quoted; more; {
		if p.word() == "" {
			p.unexpected("an action")
		}
		p.arguments(r.at)
		r.name = p.Text[r.at:p.Pos]
		ahead := p.scanner
		more = !ahead.accept("||") && p.accept("|")
	}
	r.key = actionKey(r.name)
	return r
}

// arguments moves past those of the action that starts at an offset, if it has some.
func (p *parser) arguments(start int) {
	ahead := p.Cursor
	if ahead.SkipSpaces(); ahead.Peek() != '(' {
		return
	}
	for depth := 0; !ahead.AtEnd() && ahead.Peek() != '"' && ahead.Peek() != '\n'; {
		depth += map[byte]int{'(': 1, ')': -1}[ahead.Peek()]
		if ahead.Pos++; depth == 0 {
			p.Pos = ahead.Pos
			return
		}
	}
	p.Fail(start, "the parenthesis of this action is never closed")
}

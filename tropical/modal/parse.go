package modal

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// The limits on a formula.
const (
	maxFormulaBytes = 1 << 20
	maxNesting      = 1000
)

var keywords = []string{"true", "tt", "false", "ff", "not", "and", "or", "implies", "mu", "nu"}

// term is a formula as it was written.
type term struct {
	subformula // without its parts; every name has the kind label
	operands   []*term
	negated    bool
	isQuoted   bool
	at         int
}

type parser struct {
	scanner
	depth int
}

// parse reads a formula over the labels of m.
func parse(text string, m *Model) (formula, error) {
	switch {
	case len(text) > maxFormulaBytes:
		return nil, source.TooLargef("the formula is longer than the limit of %d bytes", maxFormulaBytes)
	case source.Trim(text) == "":
		return nil, source.Errorf("", 0, "the formula is empty")
	}
	in := source.Input{Raw: text, TakesNoOptions: true}
	return source.Parse(in, func(text string, _ *source.Notes) (formula, error) {
		p := parser{scanner: scanner{text: text}}
		whole := p.implication()
		p.blank()
		if p.at < len(text) {
			p.unexpected("&&, ||, -> or the end of the formula")
		}
		n := normalizer{scanner: p.scanner, model: m}
		n.add(whole, false)
		return n.formula, nil
	})
}

func (p *parser) enter() {
	p.depth++
	if p.depth > maxNesting {
		source.FailAs(source.ErrTooLarge, p.text, p.at, "the formula is nested more than %d deep", maxNesting)
	}
}

func (p *parser) implication() *term {
	left := p.chain(or)
	if !p.accept("->", "=>", "→", "⇒") && !p.keyword("implies") {
		return left
	}
	p.enter()
	defer func() { p.depth-- }()
	left.negated = !left.negated
	return &term{subformula: subformula{kind: or}, operands: []*term{left, p.implication()}}
}

// chain reads a disjunction of conjunctions, or a conjunction.
func (p *parser) chain(k kind) *term {
	t := &term{subformula: subformula{kind: k}}
	for more := true; more; {
		if k == or {
			t.operands = append(t.operands, p.chain(and))
			more = p.accept("||", "|", `\/`, "∨") || p.keyword("or")
		} else {
			t.operands = append(t.operands, p.operand())
			more = p.accept("&&", "&", `/\`, "∧") || p.keyword("and")
		}
	}
	if len(t.operands) == 1 {
		return t.operands[0]
	}
	return t
}

func (p *parser) operand() *term {
	p.blank()
	p.enter()
	defer func() { p.depth-- }()
	t := &term{at: p.at}
	switch {
	case p.accept("("):
		t = p.implication()
		p.expect(")")
	case p.accept("!", "~", "¬") || p.keyword("not"):
		t = p.operand()
		t.negated = !t.negated
	case p.accept("⊤") || p.keyword("true", "tt"):
		t.kind = truth
	case p.accept("⊥") || p.keyword("false", "ff"):
		t.kind = falsity
	case p.accept("◇", "◊", "⋄", "♢"):
		t.kind, t.actions.allBut, t.operands = diamond, true, []*term{p.operand()}
	case p.accept("□", "◻", "☐"):
		t.kind, t.actions.allBut, t.operands = box, true, []*term{p.operand()}
	case p.accept("<", "⟨", "〈"):
		t.kind, t.actions, t.operands = diamond, p.actions(">", "⟩", "〉"), []*term{p.operand()}
	case p.accept("["):
		t.kind, t.actions, t.operands = box, p.actions("]"), []*term{p.operand()}
	case p.accept("μ", "µ") || p.keyword("mu"):
		t.kind, t.name, t.operands = least, p.boundName(), []*term{p.implication()}
	case p.accept("ν") || p.keyword("nu"):
		t.kind, t.name, t.operands = greatest, p.boundName(), []*term{p.implication()}
	default:
		t.kind = label
		t.name, t.isQuoted = p.quoted()
		if !t.isQuoted {
			t.name = p.name("a formula")
		}
	}
	return t
}

// name reads a word that is not a keyword.
func (p *parser) name(what string) string {
	start := p.at
	word := p.word()
	if word == "" || slices.Contains(keywords, word) || startsWithBinder(word) {
		p.at = start
		p.unexpected(what)
	}
	return word
}

func (p *parser) boundName() string {
	name := p.name("the variable of the fixed point, as in mu X. <>X")
	p.expect(".")
	return name
}

// actions reads what stands in a modality, and its closing bracket.
func (p *parser) actions(closing ...string) actions {
	if p.keyword("true") {
		p.closeModality(closing)
		return actions{allBut: true}
	}
	a := actions{allBut: p.accept("!", "¬", "~", "-", "−")}
	if p.accept(closing...) {
		return actions{allBut: true}
	}
	for more := true; more; more = p.accept(",") {
		a.names = append(a.names, p.action())
	}
	p.closeModality(closing)
	return a
}

func (p *parser) closeModality(closing []string) {
	p.blank()
	at := p.at
	if p.accept("*", "+", ".") {
		p.fail(at, "a modality takes one step, not a regular expression: write [a*]F as nu X. F && [a]X, "+
			"and <a*>F as mu X. F || <a>X")
	}
	p.expect(closing...)
}

// action reads a quoted action, or a word that may have arguments, as in send(d1, 0).
func (p *parser) action() string {
	text, quoted := p.quoted()
	if quoted {
		return text
	}
	start := p.at
	if p.word() == "" {
		p.unexpected("an action")
	}
	if !strings.HasPrefix(p.text[p.at:], "(") {
		return p.text[start:p.at]
	}
	for depth := 0; p.at < len(p.text) && !strings.ContainsRune("\"\n", rune(p.text[p.at])); {
		depth += map[byte]int{'(': 1, ')': -1}[p.text[p.at]]
		p.at++
		if depth == 0 {
			return p.text[start:p.at]
		}
	}
	p.fail(start, "the parenthesis of this action is never closed")
	return ""
}

// normalizer pushes negations down to the labels, and links each variable to its binder.
type normalizer struct {
	scanner
	model   *Model
	formula formula
	scope   []binding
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
			n.fail(t.at, "the formula is not monotone: %s stands under an odd number of negations within its "+
				"fixed point, and the left side of an implication counts as one", t.name)
		}
		n.formula[index] = subformula{kind: variable, name: t.name, parts: []int{b.index}}
		return
	}
	_, known := n.model.labels[t.name]
	if !known {
		n.fail(t.at, "the formula is not closed: no mu or nu binds %s, and the model has no such label",
			source.Quote(t.name))
	}
}

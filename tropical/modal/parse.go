package modal

import (
	"slices"

	"tropicalnb/tropical/internal/lazy"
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
	depth   int
	actions actionKeys // of the model
	written []*regular // the actions that the formula names
}

// actionKeys has the key of each action of a model: see actionKey.
type actionKeys map[string]string

func (a actionKeys) has(action string) bool {
	_, found := a[action]
	return found
}

// A question is a formula that has been read for a model.
type question struct {
	formula formula
	keys    actionKeys
	absent  []string // the actions that it names and the model does not have
}

// allowed tells, for each modality of f and each action of m, whether the action formula holds for the action.
func (a actionKeys) allowed(f formula, m *Model) [][]bool {
	allows := make([][]bool, len(f))
	for k, s := range f {
		if s.kind == diamond || s.kind == box {
			allows[k] = make([]bool, len(m.actions))
			for place, action := range m.actions {
				allows[k][place] = s.steps.matches(a[action])
			}
		}
	}
	return allows
}

// parse reads a formula over the labels of m. If remark is set, it makes a note on the actions that m lacks.
func parse(text string, m *Model, remark bool) (question, error) {
	switch {
	case len(text) > maxFormulaBytes:
		return question{}, source.TooLargef("the formula is longer than the limit of %d bytes", maxFormulaBytes)
	case source.Trim(text) == "":
		return question{}, source.Errorf("", 0, "the formula is empty")
	}
	keys := actionKeys{}
	for _, action := range m.actions {
		keys[action] = actionKey(action)
	}
	in := source.Input{Raw: text, TakesNoOptions: true}
	return source.Parse(in, func(text string, notes *source.Notes) (question, error) {
		p := parser{scanner: scanner{source.Cursor{Text: text}}, actions: keys}
		if remark {
			p.Notes = notes
		}
		whole := p.implication()
		if p.blank(); !p.AtEnd() {
			p.unexpected("&&, ||, -> or the end of the formula")
		}
		n := normalizer{Cursor: p.Cursor, model: m}
		n.add(whole, false)
		return question{n.linked(), keys, p.absentActions()}, nil
	})
}

// absentActions returns the actions of the formula that match none of the model's, and makes a note on them.
func (p *parser) absentActions() (absent []string) {
	seen, at := map[string]bool{}, len(p.Text)
	for _, key := range p.actions {
		seen[key] = true
	}
	for _, r := range p.written {
		if !seen[r.key] {
			seen[r.key], absent, at = true, append(absent, r.name), min(at, r.at)
		}
	}
	if absent != nil {
		p.Note(at, "no transition of the model matches %s; an action must be written in full, with its arguments",
			source.QuoteAll(absent))
	}
	return absent
}

func (p *parser) enter() {
	p.depth++
	if p.depth > maxNesting {
		p.FailAs(source.ErrTooLarge, p.Pos, "the formula is nested more than %d deep", maxNesting)
	}
}

// nest goes one level deeper, and returns the function that comes back from there and from any deeper level.
func (p *parser) nest() func() {
	depth := p.depth
	p.enter()
	return func() { p.depth = depth }
}

func (p *parser) implication() *term {
	left := p.chain(or)
	if !p.accept("->", "=>", "→", "⇒") && !p.keyword("implies") {
		return left
	}
	defer p.nest()()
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
	defer p.nest()()
	t := &term{at: p.Pos}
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
		t.kind, t.steps, t.operands = diamond, apply(anyAction), []*term{p.operand()}
	case p.accept("□", "◻", "☐"):
		t.kind, t.steps, t.operands = box, apply(anyAction), []*term{p.operand()}
	case p.accept("<", "⟨", "〈"):
		t.kind, t.steps, t.operands = diamond, p.modality(">", "⟩", "〉"), []*term{p.operand()}
	case p.accept("["):
		t.kind, t.steps, t.operands = box, p.modality("]"), []*term{p.operand()}
	case p.accept("μ", "µ") || p.keyword("mu"):
		t.kind, t.name, t.operands = least, p.boundName(), []*term{p.implication()}
	case p.accept("ν") || p.keyword("nu"):
		t.kind, t.name, t.operands = greatest, p.boundName(), []*term{p.implication()}
	default:
		p.refuseData()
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
	start := p.Pos
	word := p.word()
	if word == "" || slices.Contains(keywords, word) || startsWithBinder(word) {
		p.Pos = start
		p.unexpected(what)
	}
	return word
}

func (p *parser) boundName() string {
	name := p.name("the variable of the fixed point, as in mu X. <>X")
	p.expect(".")
	return name
}

// refuseData refuses the quantifiers and conditions of mCRL2, if one comes next.
func (p *parser) refuseData() {
	p.blank()
	if withData().MatchString(p.Rest()) {
		p.Fail(p.Pos, "a formula cannot have data; write out each value, as in send(d1) || send(d2)")
	}
}

var withData = lazy.Regexp(`^(?:(?:forall|exists)\s+[\w, ]+:|[∀∃])`)

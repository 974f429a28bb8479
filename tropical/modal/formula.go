package modal

import (
	"slices"
	"strings"
)

// kind is the outermost operator of a subformula. Each has its dual beside it, so that k^1 negates it.
type kind int

const (
	truth kind = iota
	falsity
	label
	notLabel
	or
	and
	diamond
	box
	least
	greatest
	variable
)

// subformula is a part of a formula whose negations stand only before labels.
type subformula struct {
	kind  kind
	name  string // of a label or a variable
	parts []int  // for a variable, its binder
	// steps is set in a modality, and in a subformula that stands for [steps]F or ⟨steps⟩F. F is then at index then.
	steps   *regular
	then    int
	diamond bool
	// shadowed says that a variable has the name of this label, so that it needs quotes.
	shadowed bool
}

// formula lists its subformulas, the whole first, and each before its own parts. Several may share a part.
type formula []subformula

func quotedIfNeeded(name string) string {
	outsideWords := func(r rune) bool { return !inWord(r) }
	switch {
	case strings.Contains(name, `"`):
		return "“" + name + "”"
	case name == "" || strings.ContainsFunc(name, outsideWords) || slices.Contains(keywords, name) ||
		startsWithBinder(name):
		return `"` + name + `"`
	}
	return name
}

func startsWithBinder(name string) bool { return strings.IndexAny(name, "μµν") == 0 }

// text returns subformula k in Unicode.
func (f formula) text(k int) string {
	var b strings.Builder
	f.write(&b, k)
	return b.String()
}

func (f formula) write(b *strings.Builder, k int) {
	s := f[k]
	if s.steps != nil {
		s.writeModality(b)
		f.writeOperand(b, s.then)
		return
	}
	switch s.kind {
	case truth:
		b.WriteString("true")
	case falsity:
		b.WriteString("false")
	case notLabel:
		b.WriteString("¬" + s.labelText())
	case label:
		b.WriteString(s.labelText())
	case variable:
		b.WriteString(s.name)
	case least, greatest:
		b.WriteString(map[kind]string{least: "μ", greatest: "ν"}[s.kind] + s.name + ". ")
		f.write(b, s.parts[0])
	case or, and:
		for place, part := range s.parts {
			if place > 0 {
				b.WriteString(map[kind]string{or: " ∨ ", and: " ∧ "}[s.kind])
			}
			f.writeOperand(b, part)
		}
	}
}

func (s subformula) labelText() string {
	if s.shadowed {
		return `"` + s.name + `"`
	}
	return quotedIfNeeded(s.name)
}

func (s subformula) writeModality(b *strings.Builder) {
	bare, opening, closing := "□", "[", "]"
	if s.diamond {
		bare, opening, closing = "◇", "⟨", "⟩"
	}
	if s.steps.op == anyAction {
		b.WriteString(bare)
		return
	}
	b.WriteString(opening)
	s.steps.write(b)
	b.WriteString(closing)
}

// writeOperand puts parentheses around what binds more loosely than a modality.
func (f formula) writeOperand(b *strings.Builder, k int) {
	switch s := f[k]; {
	case s.steps == nil && slices.Contains([]kind{or, and, least, greatest}, s.kind):
		b.WriteString("(")
		f.write(b, k)
		b.WriteString(")")
	default:
		f.write(b, k)
	}
}

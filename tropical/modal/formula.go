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
	kind    kind
	name    string // of a label or a variable
	actions actions
	parts   []int // for a variable, its binder
	// shadowed says that a variable has the name of this label, so that it needs quotes.
	shadowed bool
}

// formula lists its subformulas, the whole first, and each before its own parts.
type formula []subformula

// actions is some actions, or all but some.
type actions struct {
	names  []string
	allBut bool
}

func (a actions) has(action string) bool { return slices.Contains(a.names, action) != a.allBut }

func (a actions) String() string {
	names := make([]string, len(a.names))
	for k, name := range a.names {
		names[k] = quotedIfNeeded(name)
	}
	if a.allBut {
		return "¬" + strings.Join(names, ", ")
	}
	return strings.Join(names, ", ")
}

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
	case diamond, box:
		b.WriteString(s.modality())
		f.writeOperand(b, s.parts[0])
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

func (s subformula) modality() string {
	anyAction := s.actions.allBut && len(s.actions.names) == 0
	switch {
	case s.kind == diamond && anyAction:
		return "◇"
	case s.kind == diamond:
		return "⟨" + s.actions.String() + "⟩"
	case anyAction:
		return "□"
	}
	return "[" + s.actions.String() + "]"
}

// writeOperand puts parentheses around what binds more loosely than a modality.
func (f formula) writeOperand(b *strings.Builder, k int) {
	switch f[k].kind {
	case or, and, least, greatest:
		b.WriteString("(")
		f.write(b, k)
		b.WriteString(")")
	default:
		f.write(b, k)
	}
}

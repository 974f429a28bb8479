package plots

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Notation is a way to write numbers and formulas.
type Notation int

// The two notations.
const (
	// Usual writes −∞, 0, max and +. It is the zero value.
	Usual Notation = iota
	// Paper writes 𝟘, 𝟙, ⊕ and ⊗, as Truffet's paper does.
	Paper
)

// number returns a with a real minus sign. The middle of a very long one is left out.
func (n Notation) number(a tropical.Number) string {
	switch {
	case n == Paper && a == tropical.NegInf:
		return "𝟘"
	case n == Paper && a == tropical.Number{}:
		return "𝟙"
	}
	text := strings.Replace(strings.Replace(a.String(), "-", "−", 1), "inf", "∞", 1)
	above, below, isFraction := strings.Cut(text, "/")
	if isFraction {
		return shortDigits(above) + "/" + shortDigits(below)
	}
	return shortDigits(text)
}

func shortDigits(text string) string {
	const kept = 16
	if len(text) <= 4*kept {
		return text
	}
	return fmt.Sprintf("%s…(%d more)…%s", text[:kept], len(text)-2*kept, text[len(text)-kept:])
}

// vector returns v as (1, −2, −∞).
func (n Notation) vector(v tropical.Vector) string {
	return "(" + listOf(v, n.number) + ")"
}

// term returns c⊗name, or c alone if the name is empty.
func (n Notation) term(c tropical.Number, name string) string {
	sign := c.Cmp(tropical.Number{})
	switch {
	case name == "" || c == tropical.NegInf:
		return n.number(c)
	case sign == 0:
		return name
	case n == Paper && sign < 0:
		return "(" + n.number(c) + ")⊗" + name
	case n == Paper:
		return n.number(c) + "⊗" + name
	case sign < 0:
		return name + " − " + n.number(c.Inv())
	}
	return name + " + " + n.number(c)
}

// sum returns the ⊕ of some terms.
func (n Notation) sum(terms []string) string {
	switch {
	case len(terms) == 0:
		return n.number(tropical.NegInf)
	case len(terms) == 1 || n == Paper:
		return strings.Join(terms, " ⊕ ")
	}
	return "max(" + strings.Join(terms, ", ") + ")"
}

// form returns f over the given names. Its constant is the coefficient of h, or stands alone if h is "".
func (n Notation) form(f tropical.Form, names []string, h string) string {
	return n.terms(slices.All(append(f.Coefs(), f.Const())), f.Len(), names, h)
}

// terms is form for a row of a matrix, whose column vars holds the constant.
func (n Notation) terms(row iter.Seq2[int, tropical.Number], vars int, names []string, h string) string {
	var columns []int
	var coefs tropical.Vector
	for j, c := range row {
		if c != tropical.NegInf {
			columns, coefs = append(columns, j), append(coefs, c)
		}
	}
	return n.sum(excerptOf(len(columns), mostTerms, func(k int) string {
		if columns[k] == vars {
			return n.term(coefs[k], h)
		}
		return n.term(coefs[k], nameOf(names, columns[k]))
	}))
}

// nameOf returns the name of variable j, or x1, x2, … where there is none.
func nameOf(names []string, j int) string {
	if j < len(names) {
		return clipped(names[j], mostLetters)
	}
	return "x" + strconv.Itoa(j+1)
}

// domain returns d as [μ + 2, +∞] or [2⊗μ, +∞].
func (n Notation) domain(d subst.Domain) string {
	end := n.term(d.End, "λ")
	if d.HBounded {
		end = n.term(d.End, "μ")
	}
	if d.Sense == tropical.Maximize {
		return "[" + n.number(tropical.NegInf) + ", " + end + "]"
	}
	return "[" + end + ", +∞]"
}

// either returns the words for this notation.
func (n Notation) either(usual, paper string) string {
	if n == Paper {
		return paper
	}
	return usual
}

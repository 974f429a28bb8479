package present

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Notation is a way to write numbers and formulas. Its zero value writes −∞, 0, max and +.
type Notation struct {
	Paper bool // 𝟘, 𝟙, ⊕ and ⊗ in their place
	Whole bool // nothing is left out, as a paper needs
	// Width is that at which a picture is laid out, in pixels, if it can be at any. It is 0 for the usual one.
	Width float64
}

// Text is doc.Format, whose arguments may also be numbers, vectors, intervals, pivots and domains.
func (n Notation) Text(format string, args ...any) doc.Text {
	args = slices.Clone(args)
	for k, arg := range args {
		switch arg := arg.(type) {
		case tropical.Number:
			args[k] = n.Number(arg)
		case tropical.Vector:
			args[k] = n.Vector(arg)
		case tropical.Interval:
			args[k] = doc.Format("$[%v, %v]$", n.Number(arg.Lo), n.Number(arg.Hi))
		case subst.Pivot:
			args[k] = pair(arg)
		case subst.Domain:
			args[k] = n.Domain(arg)
		}
	}
	return doc.Format(format, args...)
}

// cells returns the Text of each value, for a line of a table. A string among them is words.
func (n Notation) cells(values ...any) []doc.Text {
	return converted(values, func(v any) doc.Text { return n.Text("%v", v) })
}

// either returns the text of the format that suits this notation.
func (n Notation) either(usual, paper string, args ...any) doc.Text {
	if n.Paper {
		return n.Text(paper, args...)
	}
	return n.Text(usual, args...)
}

// usual returns n without the paper's symbols.
func (n Notation) usual() Notation { return Notation{Whole: n.Whole} }

// Number returns a with a real minus sign. The middle of a very long one is left out.
func (n Notation) Number(a tropical.Number) doc.Text {
	switch {
	case n.Paper && a == tropical.NegInf:
		return doc.Of(doc.Number, "𝟘")
	case n.Paper && a == tropical.Number{}:
		return doc.Of(doc.Number, "𝟙")
	}
	text := strings.Replace(strings.Replace(a.String(), "-", "−", 1), "inf", "∞", 1)
	if !n.Whole {
		text = strings.Join(converted(strings.Split(text, "/"), shortDigits), "/")
	}
	return doc.Of(doc.Number, text)
}

func shortDigits(text string) string {
	const kept = 16
	if len(text) <= 4*kept {
		return text
	}
	return fmt.Sprintf("%s…(%d more)…%s", text[:kept], len(text)-2*kept, text[len(text)-kept:])
}

// Vector returns v as (1, −2, −∞).
func (n Notation) Vector(v tropical.Vector) doc.Text { return n.tuple(len(v), numbersOf(n, v)) }

func numbersOf(n Notation, v tropical.Vector) func(int) doc.Text {
	return func(j int) doc.Text { return n.Number(v[j]) }
}

// tuple returns an excerpt of some formulas, in parentheses.
func (n Notation) tuple(count int, item func(int) doc.Text) doc.Text {
	return doc.Format("$(%v)$", doc.Join(n.excerptOf(count, mostItems, item), doc.Format("$,~$")))
}

func pair(p subst.Pivot) doc.Text { return doc.Format("$(%v, %v)$", p.Row, p.Column) }

// name returns the name of a variable or a vertex, for a formula.
func (n Notation) name(name string) doc.Text { return doc.Of(doc.Name, n.clipped(name)) }

// clipped returns a name, without the end of a very long one.
func (n Notation) clipped(name string) string {
	if n.Whole {
		return name
	}
	return doc.Clipped(name, MostLetters)
}

// nameOf returns the name of variable j, from 0, or x1, x2, … where there is none.
func (n Notation) nameOf(names []string, j int) doc.Text {
	if j < len(names) {
		return n.name(names[j])
	}
	return n.name("x" + strconv.Itoa(j+1))
}

// LabelOf returns the label of row i, from 0, or its number from 1 if there are no labels.
func (n Notation) LabelOf(labels []string, i int) doc.Text {
	if labels == nil {
		return doc.Format("%v", i+1)
	}
	return n.name(labels[i])
}

// term returns c⊗name, or c alone if the name is empty.
func (n Notation) term(c tropical.Number, name doc.Text) doc.Text {
	sign := c.Cmp(tropical.Number{})
	switch {
	case len(name) == 0 || c == tropical.NegInf:
		return n.Number(c)
	case sign == 0:
		return name
	case n.Paper && sign < 0:
		return doc.Format("$(%v)⊗%v$", n.Number(c), name)
	case n.Paper:
		return doc.Format("$%v⊗%v$", n.Number(c), name)
	case sign < 0:
		return doc.Format("$%v − %v$", name, n.Number(c.Inv()))
	}
	return doc.Format("$%v + %v$", name, n.Number(c))
}

// sum returns the ⊕ of some terms.
func (n Notation) sum(terms []doc.Text) doc.Text {
	switch {
	case len(terms) == 0:
		return n.Number(tropical.NegInf)
	case len(terms) == 1 || n.Paper:
		return doc.Join(terms, doc.Format("$~⊕ $"))
	}
	return doc.Format("$max(%v)$", doc.Join(terms, doc.Format("$,~$")))
}

// Form returns f over the given names. Its constant is the coefficient of h, or stands alone if h is "".
func (n Notation) Form(f tropical.Form, names []string, h string) doc.Text {
	return n.Terms(termsOf(f), f.Len(), names, h)
}

// termsOf yields the coefficients of f, and then its constant.
func termsOf(f tropical.Form) iter.Seq2[int, tropical.Number] {
	return slices.All(append(f.Coefs(), f.Const()))
}

// Terms is Form for a row of a matrix, whose column vars holds the constant.
func (n Notation) Terms(row iter.Seq2[int, tropical.Number], vars int, names []string, h string) doc.Text {
	columns, coefs := finiteTerms(row)
	return n.sum(n.excerptOf(len(columns), mostTerms, func(k int) doc.Text {
		if columns[k] == vars {
			return n.term(coefs[k], n.name(h))
		}
		return n.term(coefs[k], n.nameOf(names, columns[k]))
	}))
}

// finiteTerms lists the terms of a row that are not −∞.
func finiteTerms(row iter.Seq2[int, tropical.Number]) (columns []int, coefs tropical.Vector) {
	for j, c := range row {
		if c != tropical.NegInf {
			columns, coefs = append(columns, j), append(coefs, c)
		}
	}
	return columns, coefs
}

// Domain returns d as [μ + 2, +∞] or [2⊗μ, +∞].
func (n Notation) Domain(d subst.Domain) doc.Text {
	end := n.term(d.End, n.name("λ"))
	if d.HBounded {
		end = n.term(d.End, n.name("μ"))
	}
	if d.Sense == tropical.Maximize {
		return n.Text("$[%v, %v]$", tropical.NegInf, end)
	}
	return n.Text("$[%v, %v]$", end, tropical.PosInf)
}

package kernel

import (
	"strings"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// widgetNotation is the notebook's notation.
func widgetNotation() plots.Notation {
	if cell.Notation() == "paper" {
		return plots.Paper
	}
	return plots.Usual
}

// numberText writes a with a real minus sign.
func numberText(a tropical.Number) string {
	return strings.NewReplacer("-", "−", "inf", "∞").Replace(a.String())
}

// formula writes f in one line, for a button or a caption. Its constant is the
// coefficient of h, or stands alone if h is "".
func formula(f tropical.Form, names []string, h string, n plots.Notation) string {
	names = append(names[:len(names):len(names)], h)
	var terms []string
	for j, c := range append(f.Coefs(), f.Const()) {
		if c != tropical.NegInf {
			terms = append(terms, termText(c, names[j], n))
		}
	}
	switch {
	case len(terms) == 0:
		return termText(tropical.NegInf, "", n)
	case len(terms) == 1 || n == plots.Paper:
		return strings.Join(terms, " ⊕ ")
	}
	return "max(" + strings.Join(terms, ", ") + ")"
}

func termText(c tropical.Number, name string, n plots.Notation) string {
	sign := c.Cmp(tropical.Number{})
	switch {
	case name == "":
		return tropical.Must(plots.Render(c, n)).Text
	case sign == 0:
		return name
	case n == plots.Paper && sign < 0:
		return "(" + numberText(c) + ")⊗" + name
	case n == plots.Paper:
		return numberText(c) + "⊗" + name
	case sign < 0:
		return name + " − " + numberText(c.Inv())
	}
	return name + " + " + numberText(c)
}

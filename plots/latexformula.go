package plots

import (
	"iter"
	"slices"
	"strings"
	"tropicalnb/tropical"
)

// tex writes formulas in LaTeX, as its Notation does in Unicode.
type tex struct{ n Notation }

func (t tex) number(a tropical.Number) string {
	switch a {
	case tropical.NegInf:
		return t.n.either(`-\infty`, `\tropzero`)
	case tropical.PosInf:
		return `+\infty`
	case tropical.Number{}:
		return t.n.either("0", `\tropone`)
	}
	size, negative := strings.CutPrefix(a.String(), "-")
	if above, below, isFraction := strings.Cut(size, "/"); isFraction {
		size = `\frac{` + above + "}{" + below + "}"
	}
	if negative {
		return "-" + size
	}
	return size
}

func (t tex) vector(v tropical.Vector) string {
	return "(" + strings.Join(mapped(v, t.number), `,\allowbreak `) + ")"
}

func mapped[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

// term returns c⊗name, or c alone if the name, which is LaTeX already, is empty.
func (t tex) term(c tropical.Number, name string) string {
	switch sign := c.Cmp(tropical.Number{}); {
	case name == "" || c == tropical.NegInf:
		return t.number(c)
	case sign == 0:
		return name
	case sign < 0:
		return t.n.either(name+" - "+t.number(c.Inv()), "("+t.number(c)+`) \otimes `+name)
	}
	return t.n.either(name+" + "+t.number(c), t.number(c)+` \otimes `+name)
}

// pieces returns a form over names, the last of which multiplies the constant,
// cut at the places where a line may break.
func (t tex) pieces(row iter.Seq2[int, tropical.Number], names []string) []string {
	var out []string
	for j, c := range row {
		if c != tropical.NegInf {
			out = append(out, t.term(c, names[j]))
		}
	}
	if len(out) == 0 {
		return []string{t.number(tropical.NegInf)}
	}
	for k := 1; k < len(out); k++ {
		out[k-1] += t.n.either(",", "")
		out[k] = t.n.either("", `\oplus `) + out[k]
	}
	if len(out) > 1 && t.n == Usual {
		return enclosed(`\max(`, out, ")")
	}
	return out
}

func enclosed(open string, pieces []string, closer string) []string {
	pieces[0] = open + pieces[0]
	pieces[len(pieces)-1] += closer
	return pieces
}

func (t tex) form(f tropical.Form, names []string) []string {
	return t.pieces(slices.All(append(f.Coefs(), f.Const())), names)
}

// inline joins pieces into a formula that may break between them.
func inline(pieces []string) string {
	return strings.ReplaceAll(strings.Join(pieces, " "), ", ", `,\allowbreak `)
}

// lines gathers pieces into the lines of a display.
func lines(pieces []string) []string {
	var out []string
	used := 0
	for _, piece := range pieces {
		if used += latexWidth(piece); len(out) == 0 || used > latexLine-len("subject to") {
			out, used = append(out, piece), latexWidth(piece)
		} else {
			out[len(out)-1] += " " + piece
		}
	}
	return out
}

package chart

import (
	"math/big"
	"strings"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var negInf, posInf = tropical.NegInf, tropical.PosInf

// Notation writes mathematics as plain text.
type Notation struct {
	Number func(tropical.Number) string
	Form   func(f tropical.Form, names []string, h string) string
	Domain func(subst.Domain) string
	Width  float64 // for scene.Sized
}

func (n Notation) point(x tropical.Vector) string {
	parts := make([]string, len(x))
	for i, v := range x {
		parts[i] = n.Number(v)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (n Notation) optimum(o subst.Optimum) string {
	if o.Status == tropical.Infeasible {
		return string(o.Status)
	}
	return n.Number(o.Value)
}

// linear writes a form of a step, whose constant is the coefficient of h.
func (n Notation) linear(f tropical.Form, step subst.Step) string {
	names := subscripted(step.Columns()[1:])
	return n.Form(f, names, names[len(names)-1])
}

func (n Notation) equality(e subst.Equality, step subst.Step) string {
	return subscript(e.Name) + " = " + n.linear(e.Form, step)
}

// subscript writes a name such as x12 as x₁₂, and leaves any other as it is.
func subscript(name string) string {
	if len(name) < 2 || name[0] < 'a' || name[0] > 'z' || strings.Trim(name[1:], "0123456789") != "" {
		return name
	}
	return name[:1] + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, name[1:])
}

func subscripted(names []string) []string {
	out := make([]string, len(names))
	for i, name := range names {
		out[i] = subscript(name)
	}
	return out
}

// ruler maps exact finite numbers onto pixels. It divides before it rounds, so
// neither huge numbers nor tiny differences are lost.
type ruler struct {
	span     tropical.Interval
	from, to float64
}

func (r ruler) at(v tropical.Number) float64 {
	if r.span.Lo == r.span.Hi {
		return (r.from + r.to) / 2
	}
	share, _ := new(big.Rat).Quo(v.Div(r.span.Lo).Rat(), r.span.Hi.Div(r.span.Lo).Rat()).Float64()
	return r.from + share*(r.to-r.from)
}

// scale returns r in floating point, for ticks.
func (r ruler) scale() scene.Scale {
	lo, hi := r.span.Lo.Float64(), r.span.Hi.Float64()
	return scene.Scale{Lo: lo, Hi: hi, From: r.from, To: r.to, Whole: hi-lo >= 3}
}

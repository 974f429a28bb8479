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
	Name   func(string) string
	Number func(tropical.Number) string
	Form   func(f tropical.Form, names []string) string
	Domain func(subst.Domain) string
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

func (n Notation) equality(e subst.Equality, names []string) string {
	return n.Name(e.Name) + " = " + n.Form(e.Form, names)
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

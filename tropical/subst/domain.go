package subst

import (
	"fmt"

	"tropicalnb/tropical"
)

// Domain is the interval of the values that a form takes over the paper's
// parametrized domain of search.
//
// For a minimum, each variable ranges over [λ, +∞] and h over [μ, +∞], with λ far
// below μ. A form is h-bounded if it has an h term, and its domain is then
// [End⊗μ, +∞], else [End⊗λ, +∞].
//
// For a maximum they range over [−∞, λ] and [−∞, μ], with λ far above μ. A form is
// h-bounded if it has no other term, and its domain is then [−∞, End⊗μ], else [−∞, End⊗λ].
//
// The null form has the End −∞.
type Domain struct {
	Sense    tropical.Sense
	HBounded bool
	End      tropical.Number
}

// DomainOf returns the domain of f in a problem of the given sense.
func DomainOf(f tropical.Form, sense tropical.Sense) Domain {
	return domain(sense, leadersOf(f.Coefs()).first, f.Const())
}

// domain returns the domain of a form from its largest variable coefficient and that of h.
func domain(sense tropical.Sense, alpha, beta tropical.Number) Domain {
	bounded := beta.IsFinite()
	if sense == tropical.Maximize {
		bounded = !alpha.IsFinite()
	}
	if bounded {
		return Domain{sense, true, beta}
	}
	return Domain{sense, false, alpha}
}

// At returns the interval for given values of the parameters.
func (d Domain) At(lambda, mu tropical.Number) tropical.Interval {
	end := d.End.Otimes(lambda)
	if d.HBounded {
		end = d.End.Otimes(mu)
	}
	if d.Sense == tropical.Maximize {
		return tropical.Interval{Lo: negInf, Hi: end}
	}
	return tropical.Interval{Lo: end, Hi: tropical.PosInf}
}

// String returns d as [2⊗μ, +inf] or [-inf, 2⊗λ].
func (d Domain) String() string {
	end := d.End.String() + "⊗λ"
	switch {
	case d.End == negInf:
		end = d.End.String()
	case d.HBounded:
		end = d.End.String() + "⊗μ"
	}
	if d.Sense == tropical.Maximize {
		return fmt.Sprintf("[-inf, %s]", end)
	}
	return fmt.Sprintf("[%s, +inf]", end)
}

// leaders are the two largest of some coefficients, which give the largest of all but any one.
type leaders struct {
	first, second tropical.Number
	place         int // of the first
}

func leadersOf(coefs tropical.Vector) leaders {
	l := leaders{negInf, negInf, -1}
	for j, a := range coefs {
		switch {
		case !l.second.Less(a):
		case l.first.Less(a):
			l = leaders{a, l.first, j}
		default:
			l.second = a
		}
	}
	return l
}

func (l leaders) without(j int) tropical.Number {
	if j == l.place {
		return l.second
	}
	return l.first
}

package polynomial

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// maxRoots is the longest list that Roots returns.
const maxRoots = 2_000_000

// Factors is a polynomial in one variable as a product of linear factors,
//
//	Leading ⊗ x^Power ⊗ (x ⊕ r₁)^m₁ ⊗ (x ⊕ r₂)^m₂ ⊗ ….
//
// The product is the same function as the polynomial, but may have other terms.
type Factors struct {
	Polynomial Polynomial `json:"polynomial"`
	// Leading is the coefficient of the highest power.
	Leading tropical.Number `json:"leading"`
	// Power is the lowest exponent. If it is positive, then −∞, or +∞ in min-plus, is a root so many times.
	Power int `json:"power"`
	// Roots lists the finite roots once each, in ascending order. They are the corners of the graph.
	Roots tropical.Vector `json:"roots,omitzero"`
	// Multiplicities says by how much the slope changes at each root.
	Multiplicities []int `json:"multiplicities,omitzero"`
}

// Roots returns the roots of a polynomial in one variable in ascending order, each as often as its multiplicity.
// A root is a value at which the maximum is reached twice. −∞ is one as often as the lowest exponent says.
func (f Polynomial) Roots() (tropical.Vector, error) {
	p, err := f.Factors()
	if err != nil {
		return nil, err
	}
	roots := tropical.Vector{}
	counts := append(p.Multiplicities, max(p.Power, 0))
	for k, root := range append(p.Roots, f.signed(tropical.NegInf)) {
		if len(roots)+counts[k] > maxRoots {
			return nil, source.TooLargef("there are more than %d roots; Factors lists each only once", maxRoots)
		}
		roots = append(roots, slices.Repeat(tropical.Vector{root}, counts[k])...)
	}
	slices.SortFunc(roots, tropical.Number.Cmp)
	return roots, nil
}

// Factors returns the factors of a polynomial in one variable, which it has checked with [Factors.Verify].
// It takes time in proportion to the number of terms.
func (f Polynomial) Factors() (Factors, error) {
	terms, err := f.inOneVariable()
	if err != nil {
		return Factors{}, err
	}
	corners, roots := f.corners(terms)
	p := Factors{Polynomial: f, Leading: terms[len(terms)-1].Coefficient, Power: terms[0].Exponents[0], Roots: roots}
	for k := range roots {
		p.Multiplicities = append(p.Multiplicities, corners[k+1].Exponents[0]-corners[k].Exponents[0])
	}
	if f.minPlus {
		slices.Reverse(p.Roots)
		slices.Reverse(p.Multiplicities)
	}
	if err := p.Verify(); err != nil {
		return Factors{}, failedOwnCheck(err)
	}
	return p, nil
}

// inOneVariable returns the terms of f, each with one exponent, or the reason why f has no list of roots.
func (f Polynomial) inOneVariable() ([]Term, error) {
	if len(f.names) == 0 {
		f = f.over([]string{"x"})
	}
	terms := f.terms()
	switch {
	case len(f.names) > 1:
		return nil, source.Shapef("roots and factors need one variable, but the polynomial has %s; in two, use Curve",
			f.variablesText())
	case len(terms) == 0:
		return nil, errors.New("the polynomial has no term, so every number is a root")
	}
	return terms, nil
}

// corners returns the terms that are corners of the upper concave hull of the points (k, cₖ),
// or of the lower convex one in min-plus, and the root at which each is equal to the next.
func (f Polynomial) corners(terms []Term) (corners []Term, roots tropical.Vector) {
	corners = []Term{terms[0]}
	for _, t := range terms[1:] {
		root := crossing(corners[len(corners)-1], t)
		for len(roots) > 0 && !f.signed(roots[len(roots)-1]).Less(f.signed(root)) {
			corners, roots = corners[:len(roots)], roots[:len(roots)-1]
			root = crossing(corners[len(corners)-1], t)
		}
		corners, roots = append(corners, t), append(roots, root)
	}
	return corners, roots
}

// crossing returns the x at which a term equals one with a higher exponent.
func crossing(low, high Term) tropical.Number {
	return over(low.Coefficient.Div(high.Coefficient), high.Exponents[0]-low.Exponents[0])
}

// over returns the ordinary quotient of a by a positive k.
func over(a tropical.Number, k int) tropical.Number {
	quotient, _ := a.Quo(tropical.Int(k)) // k is finite, and not 0
	return quotient
}

// Product multiplies the factors out. Of all polynomials with these values, it has the greatest
// coefficients, or the least in min-plus.
func (p Factors) Product() (Polynomial, error) {
	if err := p.Verify(); err != nil {
		return Polynomial{}, err
	}
	f := p.Polynomial
	roots, err := f.Roots()
	if err != nil || len(f.names) == 0 {
		return f, err
	}
	roots = slices.DeleteFunc(roots, func(a tropical.Number) bool { return !a.IsFinite() })
	if f.minPlus {
		slices.Reverse(roots)
	}
	terms, coefficient := make([]Term, len(roots)+1), p.Leading
	for k := len(roots); k >= 0; k-- {
		terms[k] = Term{coefficient, []int{p.Power + k}}
		if k > 0 {
			coefficient = coefficient.Otimes(roots[k-1])
		}
	}
	return Polynomial{names: f.names, runs: [][]Term{terms}, minPlus: f.minPlus}, nil
}

// Verify returns nil if the product of the factors has the values of the polynomial, and otherwise the reason
// why not. It does if no term of the polynomial passes that of the product, and they agree at each corner.
func (p Factors) Verify() error { return source.NotProved(p.verify()) }

func (p Factors) verify() error {
	f := p.Polynomial
	terms, err := f.inOneVariable()
	if err != nil {
		return err
	}
	next := len(terms) - 1
	corner := terms[next]
	switch {
	case len(p.Roots) != len(p.Multiplicities):
		return fmt.Errorf("there are %d roots but %d multiplicities", len(p.Roots), len(p.Multiplicities))
	case p.Leading != corner.Coefficient || p.Power != terms[0].Exponents[0]:
		return fmt.Errorf("the leading coefficient is %v, and the lowest exponent is %d",
			corner.Coefficient, terms[0].Exponents[0])
	}
	for step := range p.Roots {
		k := len(p.Roots) - 1 - step // the root between the terms of the highest exponents comes first
		if f.minPlus {
			k = step
		}
		root, count := p.Roots[k], p.Multiplicities[k]
		if !root.IsFinite() || k > 0 && !p.Roots[k-1].Less(root) || count < 1 || count > 2*maxExponent {
			return errors.New("the roots must be finite and ascending, and their multiplicities positive")
		}
		product := func(t Term) tropical.Number {
			return corner.Coefficient.Otimes(times(root, corner.Exponents[0]-t.Exponents[0]))
		}
		end := corner.Exponents[0] - count
		for next > 0 && terms[next].Exponents[0] > end {
			next--
			if t := terms[next]; f.signed(product(t)).Less(f.signed(t.Coefficient)) {
				return fmt.Errorf("at %v, the term of degree %d passes the product", root, t.Exponents[0])
			}
		}
		if t := terms[next]; t.Exponents[0] != end || t.Coefficient != product(t) {
			return fmt.Errorf("%v is not a root of multiplicity %d", root, count)
		}
		corner = terms[next]
	}
	if next > 0 {
		return errors.New("a root is missing")
	}
	return nil
}

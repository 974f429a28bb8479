package polynomial

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// maxPairs is the most products of two terms that one multiplication forms.
const maxPairs = 10_000_000

var errExponent = source.TooLargef("an exponent passes the limit of ±%d", maxExponent)

// Oplus returns f ⊕ g.
func (f Polynomial) Oplus(g Polynomial) (Polynomial, error) {
	f, g, err := together(f, g)
	if err != nil {
		return Polynomial{}, err
	}
	runs := slices.Concat(f.runs, g.runs)
	slices.SortFunc(runs, func(a, b []Term) int { return len(b) - len(a) })
	f.runs = nil
	for _, run := range runs {
		f.push(run)
	}
	return f, nil
}

// OplusNumber returns f ⊕ a.
func (f Polynomial) OplusNumber(a tropical.Number) (Polynomial, error) {
	constant, err := f.one().Scale(a)
	if err != nil {
		return Polynomial{}, err
	}
	return f.Oplus(constant)
}

// Scale returns a ⊗ f.
func (f Polynomial) Scale(a tropical.Number) (Polynomial, error) {
	switch f.signed(a) {
	case tropical.PosInf:
		return Polynomial{}, fmt.Errorf("a coefficient in %s must be finite or %v, not %v", f.semiring(), a.Inv(), a)
	case tropical.NegInf:
		f.runs = nil
		return f, nil
	}
	terms, err := shifted(f.terms(), Term{a, make([]int, len(f.names))})
	if err != nil {
		return Polynomial{}, err
	}
	f.runs = [][]Term{terms}
	return f, nil
}

// Otimes returns f ⊗ g. It takes a step for each pair of terms, of which there may be ten million.
func (f Polynomial) Otimes(g Polynomial) (Polynomial, error) {
	f, g, err := together(f, g)
	if err != nil {
		return Polynomial{}, err
	}
	few, many := f.terms(), g.terms()
	if len(few) > len(many) {
		few, many = many, few
	}
	if len(few)*len(many)*max(len(f.names), 2) > 2*maxPairs {
		return Polynomial{}, source.TooLargef("the product of %d terms with %d others is too large to form",
			len(few), len(many))
	}
	f.runs = nil
	for _, t := range few {
		run, err := shifted(many, t)
		if err != nil {
			return Polynomial{}, err
		}
		f.push(run)
	}
	return f, nil
}

// Pow returns the product of k factors f. If f has only one term, k may be negative.
func (f Polynomial) Pow(k int) (Polynomial, error) {
	terms := f.terms()
	switch {
	case k < -maxExponent || k > maxExponent:
		return Polynomial{}, errExponent
	case k == 0:
		return f.one(), nil
	case len(terms) == 1:
		power := Term{times(terms[0].Coefficient, k), slices.Clone(terms[0].Exponents)}
		for j := range power.Exponents {
			power.Exponents[j] *= k
		}
		f.runs = [][]Term{{power}}
		return f.Scale(tropical.Number{}) // which checks the exponents
	case k < 0:
		return Polynomial{}, fmt.Errorf("only a single term has a negative power, but this polynomial has %d",
			len(terms))
	case k == 1:
		return f, nil
	}
	power, err := f.Pow(k / 2)
	if err == nil {
		power, err = power.Otimes(power)
	}
	if err != nil || k%2 == 0 {
		return power, err
	}
	return power.Otimes(f)
}

// one returns the constant 0, with the variables and in the semiring of f.
func (f Polynomial) one() Polynomial {
	return Polynomial{names: f.names, runs: [][]Term{{{Exponents: make([]int, len(f.names))}}}, minPlus: f.minPlus}
}

// together returns f and g over the variables of both.
func together(f, g Polynomial) (Polynomial, Polynomial, error) {
	switch {
	case f.names == nil && f.runs == nil: // the zero value can begin a sum in either semiring
		f.minPlus = g.minPlus
	case g.names == nil && g.runs == nil:
		g.minPlus = f.minPlus
	case f.minPlus != g.minPlus:
		return f, g, errors.New("one polynomial is in max-plus and the other in min-plus; " +
			`for min-plus, make each variable as in polynomial.Var("x").MinPlus()`)
	}
	f.shortened = f.shortened || g.shortened
	if slices.Equal(f.names, g.names) {
		return f, g, nil
	}
	names := slices.Concat(f.names, g.names)
	slices.SortFunc(names, compareNames)
	names = slices.Compact(names)
	if len(names) > maxVariables {
		return f, g, source.TooLargef("a polynomial may have up to %d variables", maxVariables)
	}
	return f.over(names), g.over(names), nil
}

// over returns f with the given variables, which include its own.
func (f Polynomial) over(names []string) Polynomial {
	if slices.Equal(f.names, names) {
		return f
	}
	terms := slices.Clone(f.terms())
	for k, t := range terms {
		terms[k].Exponents = make([]int, len(names))
		for j, name := range f.names {
			terms[k].Exponents[slices.Index(names, name)] = t.Exponents[j]
		}
	}
	f.names, f.runs = names, [][]Term{terms}
	return f
}

// shifted multiplies each of some terms by one, which keeps their order.
func shifted(terms []Term, by Term) ([]Term, error) {
	n := len(by.Exponents)
	out, exponents := make([]Term, len(terms)), make([]int, n*len(terms))
	for k, t := range terms {
		out[k] = Term{t.Coefficient.Otimes(by.Coefficient), exponents[k*n : (k+1)*n : (k+1)*n]}
		for j, e := range t.Exponents {
			e += by.Exponents[j]
			if e < -maxExponent || e > maxExponent {
				return nil, errExponent
			}
			out[k].Exponents[j] = e
		}
	}
	return out, nil
}

// push adds a run of terms to f, which must not share its list of runs with another polynomial.
func (f *Polynomial) push(run []Term) {
	for last := len(f.runs) - 1; last >= 0 && len(f.runs[last]) <= 2*len(run); last-- {
		run, f.runs = f.merge(f.runs[last], run), f.runs[:last]
	}
	if len(run) > 0 {
		f.runs = append(f.runs, run)
	}
}

// merge returns the sum of two runs.
func (f Polynomial) merge(a, b []Term) []Term {
	if len(b) == 0 {
		return a
	}
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch compareTerms(a[0], b[0]) {
		case -1:
			sum, a = append(sum, a[0]), a[1:]
		case 1:
			sum, b = append(sum, b[0]), b[1:]
		default:
			best := f.signed(f.signed(a[0].Coefficient).Oplus(f.signed(b[0].Coefficient)))
			sum, a, b = append(sum, Term{best, a[0].Exponents}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

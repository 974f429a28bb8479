package polynomial

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

const (
	// maxExponent keeps twice the area of a triangle of exponents below 2⁵³.
	maxExponent = 10_000_000
	// maxVariables bounds the memory of a term, which has an exponent for each variable.
	maxVariables = 100
)

// Polynomial is a tropical sum of terms c ⊗ xⁱ ⊗ yʲ ⊗ …, whose exponents are whole and may be negative.
// It is immutable. Its zero value has no term, and so is −∞.
type Polynomial struct {
	names []string // in the order of compareNames
	// The terms are those of all the runs together. Each run is in ascending order of the exponents, and more than
	// twice as long as the next. So a loop that adds one term at a time does not copy all the others each time.
	runs      [][]Term
	minPlus   bool
	shortened bool
}

// Term is a term of a polynomial. It has an exponent for each of the [Polynomial.Variables].
type Term struct {
	Coefficient tropical.Number `json:"coefficient"`
	Exponents   []int           `json:"exponents"`
}

// Var returns the polynomial that is one variable.
func Var(name string) Polynomial {
	return Polynomial{names: []string{name}, runs: [][]Term{{{Exponents: []int{1}}}}}
}

// FromCoefficients returns c₀ ⊕ c₁⊗x ⊕ c₂⊗x² ⊕ …, in the semiring of x, which is usually a [Var].
func FromCoefficients(x Polynomial, c tropical.Vector) (Polynomial, error) {
	sum := Polynomial{names: x.names, minPlus: x.minPlus}
	power := sum.one()
	for k, a := range c {
		var err error
		if k > 0 {
			power, err = power.Otimes(x)
		}
		term, termErr := power.Scale(a)
		if err = cmp.Or(err, termErr); err != nil {
			return Polynomial{}, fmt.Errorf("the term of degree %d: %w", k, err)
		}
		sum.push(term.terms())
	}
	return sum, nil
}

// MinPlus returns the min-plus polynomial with the same terms. Call it on the variables, before any
// arithmetic, since a sum or a product that is already formed has kept the greater of two like terms.
func (f Polynomial) MinPlus() Polynomial {
	f.runs, f.minPlus = [][]Term{f.terms()}, true
	return f
}

// IsMinPlus reports whether ⊕ is the minimum.
func (f Polynomial) IsMinPlus() bool { return f.minPlus }

// IsShortened reports whether f may lack terms that do not change its values. See [Characteristic].
func (f Polynomial) IsShortened() bool { return f.shortened }

// Variables returns the names of the variables in alphabetical order, in which x2 comes before x10.
func (f Polynomial) Variables() []string { return slices.Clone(f.names) }

// Terms returns the terms in ascending order of their exponents.
func (f Polynomial) Terms() []Term {
	terms := slices.Clone(f.terms())
	for k := range terms {
		terms[k].Exponents = slices.Clone(terms[k].Exponents)
	}
	return terms
}

// terms is Terms for callers that change nothing.
func (f Polynomial) terms() (terms []Term) {
	for _, run := range slices.Backward(f.runs) {
		terms = f.merge(run, terms)
	}
	return terms
}

// At returns the value of f, given one finite or absent value for each of its [Polynomial.Variables].
func (f Polynomial) At(values ...tropical.Number) (tropical.Number, error) {
	if len(values) != len(f.names) {
		return tropical.Number{}, source.Shapef("the polynomial has %s, and needs a value for each, but got %d",
			f.variablesText(), len(values))
	}
	if j := slices.Index(values, f.signed(tropical.PosInf)); j >= 0 {
		return tropical.Number{}, fmt.Errorf("the value of %s is %v, which is no number of %s",
			source.Quote(f.names[j]), values[j], f.semiring())
	}
	best := tropical.NegInf
	for _, t := range f.terms() {
		value := f.signed(t.Coefficient)
		for j, e := range t.Exponents {
			if e < 0 && !values[j].IsFinite() {
				return tropical.Number{}, fmt.Errorf("%s has a negative exponent, so its value cannot be %v",
					source.Quote(f.names[j]), values[j])
			}
			value = value.Otimes(times(f.signed(values[j]), e))
		}
		best = best.Oplus(value)
	}
	return f.signed(best), nil
}

// Equal reports whether f and g have the same terms, in the same semiring. See also [Polynomial.SameFunction].
func (f Polynomial) Equal(g Polynomial) bool {
	f, g, err := together(f, g)
	return err == nil && slices.EqualFunc(f.terms(), g.terms(), func(s, t Term) bool {
		return s.Coefficient == t.Coefficient && compareTerms(s, t) == 0
	})
}

// SameFunction reports whether f and g have the same value everywhere. Together they may have two variables.
func (f Polynomial) SameFunction(g Polynomial) (bool, error) {
	f, g, err := together(f, g)
	if err != nil {
		return false, err
	}
	f, errF := f.essential()
	g, errG := g.essential()
	return errF == nil && errG == nil && f.Equal(g), cmp.Or(errF, errG)
}

// essential returns f with only the terms that somewhere give its value alone.
func (f Polynomial) essential() (Polynomial, error) {
	terms := f.terms()
	switch {
	case len(terms) <= 1:
	case len(f.names) == 1:
		terms, _ = f.corners(terms)
	case len(f.names) == 2:
		c, err := f.curve()
		if err != nil {
			return Polynomial{}, err
		}
		used := map[point]bool{}
		for _, e := range c.Edges {
			used[e.Dual[0]], used[e.Dual[1]] = true, true
		}
		terms = slices.DeleteFunc(slices.Clone(terms), func(t Term) bool { return !used[point(t.Exponents)] })
	default:
		return Polynomial{}, fmt.Errorf("functions are compared in one or two variables, but these have %s",
			f.variablesText())
	}
	f.runs = [][]Term{terms}
	return f, nil
}

// signed carries a number of the semiring of f to max-plus, or back.
func (f Polynomial) signed(a tropical.Number) tropical.Number {
	if f.minPlus {
		return a.Inv()
	}
	return a
}

func (f Polynomial) semiring() string {
	if f.minPlus {
		return "min-plus"
	}
	return "max-plus"
}

func (f Polynomial) variablesText() string {
	switch len(f.names) {
	case 0:
		return "no variable"
	case 1:
		return "the variable " + spelled(f.names[0])
	}
	names := make([]string, len(f.names))
	for j, name := range f.names {
		names[j] = spelled(name)
	}
	return fmt.Sprintf("the %d variables %s", len(names), strings.Join(names, ", "))
}

func times(a tropical.Number, k int) tropical.Number { return a.Pow(tropical.Int(k)) }

func compareTerms(s, t Term) int { return slices.Compare(s.Exponents, t.Exponents) }

func compareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)),
		cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func failedOwnCheck(reason error) error {
	return fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", reason)
}

type polynomialJSON struct {
	Variables []string `json:"variables"`
	Terms     []Term   `json:"terms"`
	MinPlus   bool     `json:"min_plus,omitzero"`
	Shortened bool     `json:"shortened,omitzero"`
}

// MarshalJSON writes the lists "variables" and "terms", and "min_plus" and "shortened" if they hold.
func (f Polynomial) MarshalJSON() ([]byte, error) {
	return json.Marshal(polynomialJSON{append([]string{}, f.names...), append([]Term{}, f.terms()...),
		f.minPlus, f.shortened})
}

// UnmarshalJSON reads what [Polynomial.MarshalJSON] writes. The variables and the terms may be in any order.
func (f *Polynomial) UnmarshalJSON(data []byte) error {
	var in *polynomialJSON
	if err := source.DecodeJSON(data, "a polynomial", &in); err != nil || in == nil {
		return err
	}
	names := slices.Compact(slices.SortedFunc(slices.Values(in.Variables), compareNames))
	if len(names) != len(in.Variables) || len(names) > maxVariables {
		return errors.New("a polynomial has up to 100 variables, each with a name of its own")
	}
	sum := Polynomial{names: names, minPlus: in.MinPlus, shortened: in.Shortened}
	for k, t := range in.Terms {
		if len(t.Exponents) != len(names) {
			return source.Shapef("term %d has %d exponents for %s", k+1, len(t.Exponents), sum.variablesText())
		}
		term := Polynomial{names: in.Variables, runs: [][]Term{{{Exponents: t.Exponents}}}, minPlus: in.MinPlus}
		term, err := term.over(names).Scale(t.Coefficient)
		if err != nil {
			return fmt.Errorf("term %d: %w", k+1, err)
		}
		sum.push(term.terms())
	}
	*f = sum
	return nil
}

package tropical

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// Form is a linear form with a constant, c⊗x ⊕ c₀ = max(c₁ + x₁, …, cₙ + xₙ, c₀).
// In the paper the constant is the coefficient of h. A Form is immutable, and
// its zero value stands for "none given".
type Form struct {
	terms Vector // the coefficients, then the constant
}

// NewForm returns coefs⊗x ⊕ constant. Give NegInf for no constant.
func NewForm(coefs Vector, constant Number) Form {
	return Form{slices.Concat(coefs, Vector{constant})}
}

// Len returns the number of variables.
func (f Form) Len() int { return max(len(f.terms)-1, 0) }

// Coefs returns the coefficient of each variable, −∞ where it does not appear.
func (f Form) Coefs() Vector { return slices.Clone(f.terms[:f.Len()]) }

// Const returns the constant.
func (f Form) Const() Number {
	if f.terms == nil {
		return NegInf
	}
	return f.terms[f.Len()]
}

// Equal reports whether f and g have the same coefficients and constant.
func (f Form) Equal(g Form) bool { return f.terms.Equal(g.terms) }

// At returns the value of f at x.
func (f Form) At(x Vector) (Number, error) {
	if len(x) != f.Len() {
		return Number{}, source.Shapef("the form has %d variables, but the point has %d entries", f.Len(), len(x))
	}
	return x.dot(f.terms).Oplus(f.Const()), nil
}

// Image returns the values that f takes when each variable ranges over its
// interval in x and the constant is multiplied by an h from its own.
func (f Form) Image(x []Interval, h Interval) (Interval, error) {
	if len(x) != f.Len() {
		return Interval{}, source.Shapef("the form has %d variables, but %d intervals were given", f.Len(), len(x))
	}
	image := h.Scale(f.Const())
	for j, in := range x {
		image = image.Oplus(in.Scale(f.terms[j]))
	}
	return image, nil
}

// Text returns f in the usual notation, such as max(x + 2, y, 0). Variables
// beyond the names given are called x1, x2, … by their place.
func (f Form) Text(names []string) string {
	var parts []string
	for j, c := range f.terms[:f.Len()] {
		if c == NegInf {
			continue
		}
		name := defaultName(j)
		if j < len(names) {
			name = names[j]
		}
		switch c.Cmp(Number{}) {
		case -1:
			name += " - " + c.Inv().String()
		case 1:
			name += " + " + c.String()
		}
		parts = append(parts, name)
	}
	if f.Const() != NegInf || len(parts) == 0 {
		parts = append(parts, f.Const().String())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "max(" + strings.Join(parts, ", ") + ")"
}

// String returns [Form.Text] with the names x1, x2, ….
func (f Form) String() string { return f.Text(nil) }

func defaultName(j int) string { return fmt.Sprintf("x%d", j+1) }

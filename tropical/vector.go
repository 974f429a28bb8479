package tropical

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// Vector is a list of numbers. No function of this package changes or keeps a Vector that it is given.
type Vector []Number

// VectorOf converts each value as [NumberOf] does.
func VectorOf(values ...any) (Vector, error) {
	v := make(Vector, len(values))
	for i, value := range values {
		var err error
		v[i], err = NumberOf(value)
		if err != nil {
			return nil, fmt.Errorf("entry %d: %w", i+1, err)
		}
	}
	return v, nil
}

// MustVector is like [VectorOf], but panics on an error.
func MustVector(values ...any) Vector { return Must(VectorOf(values...)) }

// filled returns n copies of a.
func filled(n int, a Number) Vector { return slices.Repeat(Vector{a}, n) }

// Equal reports whether v and u have the same entries.
func (v Vector) Equal(u Vector) bool { return slices.Equal(v, u) }

// Floats returns the float64 nearest to each entry.
func (v Vector) Floats() []float64 {
	out := make([]float64, len(v))
	for i, a := range v {
		out[i] = a.Float64()
	}
	return out
}

// Ints returns the entries as ints. It is an error if one is not whole.
func (v Vector) Ints() ([]int, error) {
	out := make([]int, len(v))
	for i, a := range v {
		var err error
		if out[i], err = a.Int(); err != nil {
			return nil, fmt.Errorf("entry %d: %w", i+1, err)
		}
	}
	return out, nil
}

// Dual returns v with every entry negated, which exchanges max-plus and min-plus.
func (v Vector) Dual() Vector { return negated(v) }

// Scale returns a ⊗ v: a is added to every entry.
func (v Vector) Scale(a Number) Vector {
	out := make(Vector, len(v))
	for i := range v {
		out[i] = a.Otimes(v[i])
	}
	return out
}

// Oplus returns v ⊕ u, the larger entry at each place.
func (v Vector) Oplus(u Vector) (Vector, error) {
	if len(v) != len(u) {
		return nil, source.Shapef("cannot take ⊕ of vectors of %d and %d entries", len(v), len(u))
	}
	return v.join(u), nil
}

// join is Oplus for vectors known to be of one length.
func (v Vector) join(u Vector) Vector {
	out := make(Vector, len(v))
	for i := range v {
		out[i] = v[i].Oplus(u[i])
	}
	return out
}

// dot returns the largest v[i] ⊗ u[i], for vectors of one length.
func (v Vector) dot(u Vector) Number {
	best := NegInf
	for i := range v {
		best = best.Oplus(v[i].Otimes(u[i]))
	}
	return best
}

// String returns v as (1, 7/3, -inf).
func (v Vector) String() string {
	parts := make([]string, len(v))
	for i, a := range v {
		parts[i] = a.String()
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

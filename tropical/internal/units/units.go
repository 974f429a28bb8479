// Package units turns exact numbers into whole multiples of one unit, and back, for the
// packages below tropical whose inner loops add integers.
package units

import (
	"math"
	"math/big"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// mostBits keeps a common denominator from growing without end.
const mostBits = 1 << 16

// Unit is the number 1/d for a positive integer d.
type Unit struct {
	den   *big.Int
	small wide.Int // the same
}

// Common returns the greatest Unit of which every finite entry is a whole multiple.
func Common(vectors ...tropical.Vector) (Unit, error) {
	den := big.NewInt(1)
	for _, v := range vectors {
		for _, a := range v {
			_, simple := plain(a)
			if simple {
				continue
			}
			own := a.Rat().Denom()
			den.Mul(den, own.Quo(own, new(big.Int).GCD(nil, nil, den, own)))
			if den.BitLen() > mostBits {
				return Unit{}, source.TooLargef("the numbers' common denominator passes the limit of %d bits", mostBits)
			}
		}
	}
	return Unit{den, wide.FromBig(den)}, nil
}

// plain returns a as a float, and whether it is infinite or a small integer.
func plain(a tropical.Number) (float64, bool) {
	f := a.Float64()
	return f, !a.IsFinite() || math.Abs(f) < wide.Limit && tropical.Int(int(f)) == a
}

// Count returns how many units make a. An infinite a stays as it is.
func (u Unit) Count(a tropical.Number) wide.Int {
	f, simple := plain(a)
	if simple {
		return wide.Small(f).Mul(u.small)
	}
	r, n := a.Rat(), new(big.Int)
	return wide.FromBig(n.Mul(r.Num(), n.Quo(u.den, r.Denom())))
}

// Counts is Count for each entry.
func (u Unit) Counts(v tropical.Vector) []wide.Int {
	counts := make([]wide.Int, len(v))
	for k, a := range v {
		counts[k] = u.Count(a)
	}
	return counts
}

// Number returns n units.
func (u Unit) Number(n wide.Int) tropical.Number { return Quotient(n, u.small) }

// Numbers is Number for each entry.
func (u Unit) Numbers(counts []wide.Int) tropical.Vector {
	v := make(tropical.Vector, len(counts))
	for k, n := range counts {
		v[k] = u.Number(n)
	}
	return v
}

// PerOne returns how many units make 1.
func (u Unit) PerOne() wide.Int { return u.small }

// Quotient returns n/d for a positive d.
func Quotient(n, d wide.Int) tropical.Number {
	f, exact := n.Float()
	g, _ := d.Float()
	switch {
	case n.IsNegInf():
		return tropical.NegInf
	case n.IsPosInf():
		return tropical.PosInf
	case exact && g == 1 && math.Abs(f) < wide.Limit:
		return tropical.Int(int(f))
	}
	a, _ := tropical.NumberOf(new(big.Rat).SetFrac(n.Big(), d.Big())) // every Rat is a Number
	return a
}

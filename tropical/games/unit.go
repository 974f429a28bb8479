package games

import (
	"math"
	"math/big"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/energy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// checkWeightBits refuses integer weights that are too long for so many edges.
func checkWeightBits(bits, edges int) error {
	if int64(bits)*int64(edges) > energy.MaxWeightBits {
		return source.TooLargef("the weights would pass the exact range: as integers they need more than %d bits, "+
			"which is the limit for a game of %d edges", energy.MaxWeightBits/int64(edges), edges)
	}
	return nil
}

// unit is 1/den, of which every weight of a game is a multiple.
type unit struct{ den *big.Int }

func unitOf(edges []Edge) (unit, error) {
	den, rest, bits := big.NewInt(1), new(big.Int), 0
	for _, e := range edges {
		if _, ok := smallInteger(e.Weight); ok {
			continue
		}
		r := e.Weight.Rat()
		if q := r.Denom(); rest.Mod(den, q).Sign() != 0 {
			den.Mul(den, rest.Div(q, rest.GCD(nil, nil, den, q)))
		}
		if most := wide.MaxDenominatorBits(len(edges)); den.BitLen() > most {
			return unit{}, source.TooLargef("the weights have a common denominator of more than %d bits, which is the "+
				"limit for %d edges; round them to decimals, or use fewer different denominators", most, len(edges))
		}
		bits = max(bits, r.Num().BitLen()-r.Denom().BitLen())
		if err := checkWeightBits(bits+den.BitLen(), len(edges)); err != nil {
			return unit{}, err
		}
	}
	return unit{den}, nil
}

func smallInteger(a tropical.Number) (wide.Int, bool) {
	f := a.Float64()
	return wide.Small(f), math.Abs(f) < wide.Limit && tropical.Int(int(f)) == a
}

// count returns a weight of the game in units.
func (u unit) count(a tropical.Number) wide.Int {
	if n, ok := smallInteger(a); ok {
		return n.Mul(wide.FromBig(u.den))
	}
	return u.mean(a).Sum
}

// mean returns a finite number in units.
func (u unit) mean(a tropical.Number) digraph.Mean {
	r := a.Rat()
	return digraph.MeanOf(r.Mul(r, new(big.Rat).SetInt(u.den)))
}

// number is the inverse of mean.
func (u unit) number(m digraph.Mean) tropical.Number {
	if f, small := m.Sum.Float(); small && m.Count == zero.Count && u.den.BitLen() == 1 {
		return tropical.Int(int(f))
	}
	return tropical.MustNumber(new(big.Rat).SetFrac(m.Sum.Big(), m.Count.Mul(wide.FromBig(u.den)).Big()))
}

package digraph

import (
	"math/big"

	"tropicalnb/tropical/internal/wide"
)

// Mean is the fraction Sum/Count, with a positive Count.
type Mean struct{ Sum, Count wide.Int }

// MeanOf returns r as a Mean.
func MeanOf(r *big.Rat) Mean { return Mean{wide.FromBig(r.Num()), wide.FromBig(r.Denom())} }

// Rat returns m as a new big.Rat.
func (m Mean) Rat() *big.Rat { return new(big.Rat).SetFrac(m.Sum.Big(), m.Count.Big()) }

// Neg returns −m.
func (m Mean) Neg() Mean { return Mean{m.Sum.Neg(), m.Count} }

// Excess returns (weight − m) × m.Count, which is an integer.
func (m Mean) Excess(weight wide.Int) wide.Int { return weight.Mul(m.Count).Sub(m.Sum) }

// Cmp returns −1, 0 or +1 as m is less than, equal to or greater than o.
func (m Mean) Cmp(o Mean) int {
	return m.Sum.Mul(o.Count).Cmp(o.Sum.Mul(m.Count))
}

// lowestTerms returns sum/count in lowest terms.
func lowestTerms(sum wide.Int, count int) Mean {
	if count == 1 {
		return Mean{sum, wide.Small(1)}
	}
	return MeanOf(Mean{sum, wide.Small(float64(count))}.Rat())
}

// Floor undoes the scaling of Excess: it returns n/m.Count, rounded down.
func (m Mean) Floor(n wide.Int) wide.Int {
	return wide.FromBig(new(big.Int).Div(n.Big(), m.Count.Big()))
}

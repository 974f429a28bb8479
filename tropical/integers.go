package tropical

import (
	"math"
	"math/big"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// The exact solvers work in integers: the entries times their common denominator.

// commonDenominator returns the least number that makes integers of all the
// lists' entries, or an error as soon as that is seen to pass its limit.
func commonDenominator(lists ...*entries) (*big.Int, error) {
	count := 0
	for _, e := range lists {
		count += e.len()
	}
	most := wide.MaxDenominatorBits(count)
	den, rest := big.NewInt(1), new(big.Int)
	include := func(q *big.Int) {
		if den.BitLen() <= most && rest.Mod(den, q).Sign() != 0 {
			den.Mul(den, rest.Div(q, rest.GCD(nil, nil, q, rest)))
		}
	}
	// Decimals have few different denominators, so those that were included are remembered, by a hash.
	var seen [1 << 10]int64
	seenLarge := map[string]bool{}
	for _, e := range lists {
		include(big.NewInt(e.denominator()))
		for k := range e.exact {
			switch a := &e.exact[k]; {
			case a.den > 0:
				if slot := &seen[uint64(a.den)*0x9e3779b97f4a7c15>>54]; *slot != a.den {
					*slot = a.den
					include(big.NewInt(a.den + 1))
				}
			case a.den == largeMark:
				if _, q := a.digits(); q != "" && !seenLarge[q] {
					seenLarge[q] = true
					include(new(big.Int).SetBytes([]byte(q)))
				}
			}
		}
	}
	if den.BitLen() > most {
		return nil, source.TooLargef("the fractions have a common denominator of more than %d bits, which is the "+
			"limit for %d coefficients; round them to decimals, or use fewer different denominators", most, count)
	}
	return den, nil
}

// integerEntries is a list of entries times den, a multiple of all their denominators. Each is computed on demand.
type integerEntries struct {
	*entries
	den    *big.Int
	factor wide.Int // for the scaled entries
}

func (e *entries) times(den *big.Int) integerEntries {
	return integerEntries{e, den, wide.FromBig(new(big.Int).Div(den, big.NewInt(e.denominator())))}
}

// integers returns the entries times den, a multiple of all their denominators.
func (e *entries) integers(den *big.Int) []wide.Int {
	out, lazy := make([]wide.Int, e.len()), e.times(den)
	if e.exact == nil && lazy.factor == wide.Small(1) {
		for k, f := range e.scaled {
			out[k] = wide.Small(f)
		}
		return out
	}
	for k := range out {
		out[k] = lazy.Exact(k)
	}
	return out
}

// Len, Exact and Approximate make an engine.LazyEntries.
func (e integerEntries) Len() int { return e.len() }

func (e integerEntries) Exact(k int) wide.Int {
	if e.exact == nil {
		return wide.Small(e.scaled[k]).Mul(e.factor)
	}
	switch a := e.exact[k]; a.den {
	case infiniteMark:
		return wide.Small(a.Float64())
	case largeMark:
		r, n := a.Rat(), new(big.Int)
		return wide.FromBig(n.Mul(r.Num(), n.Div(e.den, r.Denom())))
	default:
		n := big.NewInt(a.den + 1)
		return wide.FromBig(n.Mul(big.NewInt(a.num), n.Div(e.den, n)))
	}
}

func (e integerEntries) Approximate(from int, out []float64) {
	den, _ := wide.FromBig(e.den).Float()
	e.approximate(from, out)
	for k, f := range out {
		// With so long a denominator, an entry may be too close to 0 for a float64.
		if !math.IsInf(f, -1) && (den > approximateLimit || math.Abs(f*den) > approximateLimit) {
			out[k] = math.Inf(1)
		} else {
			out[k] = f * den
		}
	}
}

// quotient returns n/den.
func quotient(n wide.Int, den *big.Int) Number {
	if f, exact := n.Float(); exact && (den.IsInt64() || math.IsInf(f, 0)) {
		return unscale(f, den.Int64())
	}
	return fromRat(new(big.Rat).SetFrac(n.Big(), den))
}

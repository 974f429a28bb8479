package tropical

import (
	"cmp"
	"math"
	"math/big"
)

// Number is an exact rational number of any size, or −∞, or +∞. Its zero value
// is the number 0, which is the paper's 𝟙. Numbers can be compared with ==.
//
// The algebra is the complete dioid: −∞ ⊗ +∞ = −∞.
type Number struct {
	// A fraction in lowest terms whose parts are both below smallLimit is
	// num/(den+1). Other values put a marker in den and their sign in num.
	// Each value has one representation, which makes == right.
	num, den int64
	large    string // the big.Rat, encoded, when den is largeMark
}

const (
	smallLimit   = 1 << 62 // the sum of two small integers cannot wrap
	infiniteMark = -1
	largeMark    = -2
)

// The two infinities. NegInf is the paper's 𝟘: neutral for ⊕, absorbing for ⊗.
var (
	NegInf = Number{num: -1, den: infiniteMark}
	PosInf = Number{num: 1, den: infiniteMark}
)

// Int returns the integer n.
func Int(n int) Number { return fraction(int64(n), 1) }

// fraction returns p/q for a positive q.
func fraction(p, q int64) Number {
	if p <= -smallLimit || p >= smallLimit || q >= smallLimit {
		return fromRat(big.NewRat(p, q))
	}
	if q == 1 {
		return Number{num: p}
	}
	g := gcd(max(p, -p), q)
	return Number{num: p / g, den: q/g - 1}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func fromRat(r *big.Rat) Number {
	if r.Num().BitLen() <= 62 && r.Denom().BitLen() <= 62 {
		return Number{num: r.Num().Int64(), den: r.Denom().Int64() - 1}
	}
	if r.IsInt() {
		r = new(big.Rat).SetInt(r.Num()) // a Rat has two ways to hold a denominator of 1
	}
	encoded, _ := r.GobEncode() // it fails only past 2³² bytes
	return Number{num: int64(r.Sign()), den: largeMark, large: string(encoded)}
}

// Rat returns a as a new big.Rat, or nil if a is infinite.
func (a Number) Rat() *big.Rat {
	switch a.den {
	case infiniteMark:
		return nil
	case largeMark:
		r := new(big.Rat)
		_ = r.GobDecode([]byte(a.large)) // written by fromRat
		return r
	}
	r := new(big.Rat).SetInt64(a.num)
	r.Denom().SetInt64(a.den + 1) // already in lowest terms
	return r
}

// Float64 returns the float64 nearest to a.
func (a Number) Float64() float64 {
	switch a.den {
	case 0:
		return float64(a.num)
	case infiniteMark:
		return math.Inf(int(a.num))
	}
	f, _ := a.Rat().Float64()
	return f
}

// IsFinite reports whether a is neither −∞ nor +∞.
func (a Number) IsFinite() bool { return a.den != infiniteMark }

func (a Number) isNegInf() bool { return a.den == infiniteMark && a.num < 0 }

// isShort reports whether a is a fraction whose parts can be multiplied by those of another in an int64.
func (a Number) isShort() bool { return a.den >= 0 && max(a.num, -a.num, a.den+1) < 1<<31 }

// overOneDenominator returns p, q and den with a = p/den and b = q/den, if all three are small.
func overOneDenominator(a, b Number) (p, q, den int64, ok bool) {
	if a.den < 0 || b.den < 0 {
		return 0, 0, 0, false
	}
	g := gcd(a.den+1, b.den+1)
	forA, forB := (b.den+1)/g, (a.den+1)/g
	fits := func(x, factor int64) bool { return math.Abs(float64(x))*float64(factor) < smallLimit/2 }
	return a.num * forA, b.num * forB, (a.den + 1) * forA, fits(a.num, forA) && fits(b.num, forB) && fits(a.den+1, forA)
}

// Cmp returns −1, 0 or +1 as a is less than, equal to or greater than b.
func (a Number) Cmp(b Number) int {
	switch {
	case a.den == b.den && a.den != largeMark:
		return cmp.Compare(a.num, b.num)
	case !a.IsFinite():
		return int(a.num)
	case !b.IsFinite():
		return -int(b.num)
	}
	if p, q, _, ok := overOneDenominator(a, b); ok {
		return cmp.Compare(p, q)
	}
	return a.Rat().Cmp(b.Rat())
}

// Less reports whether a < b.
func (a Number) Less(b Number) bool { return a.Cmp(b) < 0 }

// Oplus returns a ⊕ b, the larger of the two.
func (a Number) Oplus(b Number) Number {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

// Min returns the smaller of a and b.
func (a Number) Min(b Number) Number {
	if b.Cmp(a) < 0 {
		return b
	}
	return a
}

// Otimes returns a ⊗ b, the ordinary sum, where −∞ ⊗ +∞ = −∞.
func (a Number) Otimes(b Number) Number {
	switch {
	case a.den == 0 && b.den == 0:
		return fraction(a.num+b.num, 1)
	case a.isNegInf() || b.isNegInf():
		return NegInf
	case !a.IsFinite() || !b.IsFinite():
		return PosInf
	}
	if p, q, den, ok := overOneDenominator(a, b); ok {
		return fraction(p+q, den)
	}
	r := a.Rat()
	return fromRat(r.Add(r, b.Rat()))
}

// Inv returns the inverse for ⊗, the ordinary −a. It exchanges −∞ and +∞.
func (a Number) Inv() Number {
	if a.den == largeMark {
		r := a.Rat()
		return fromRat(r.Neg(r))
	}
	return Number{num: -a.num, den: a.den}
}

// Div returns the paper's a/b = a ⊗ b⁻¹, the ordinary a − b. It gives −∞ for
// −∞/−∞ and for +∞/+∞; compare [Number.Residual].
func (a Number) Div(b Number) Number { return a.Otimes(b.Inv()) }

// Residual returns the greatest x with b ⊗ x ≤ a. It is [Number.Div], except
// that it gives +∞ when a and b are the same infinity.
func (a Number) Residual(b Number) Number { return a.Inv().Otimes(b).Inv() }

// Pow returns the tropical power of a, the ordinary product a × k. Any number
// to the power 0 is 0, and so is 0 to any power.
func (a Number) Pow(k Number) Number {
	switch {
	case a.num == 0 || k.num == 0:
		return Number{}
	case a.isShort() && k.isShort():
		return fraction(a.num*k.num, (a.den+1)*(k.den+1))
	case a.IsFinite() && k.IsFinite():
		r := a.Rat()
		return fromRat(r.Mul(r, k.Rat()))
	case (a.num < 0) == (k.num < 0):
		return PosInf
	}
	return NegInf
}

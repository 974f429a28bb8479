// Package wide provides exact integers of any size, with −∞ and +∞, that cost
// little more than a float64 while they are small.
package wide

import (
	"math"
	"math/big"
	"math/bits"
)

// Limit bounds the small integers: below it in magnitude, a float64 holds
// every integer exactly.
const Limit = 1 << 53

// MaxDenominatorBits returns the limit on the length of the common denominator of
// count numbers. Each is multiplied by it, and many different denominators can
// make it far longer than all of them together are in a file.
func MaxDenominatorBits(count int) int {
	const (
		always = 4096    // allowed for any count
		never  = 1 << 16 // passed for no count
		total  = 1 << 27 // between those, the bits times the count
	)
	return min(max(always, total/(count+1)), never)
}

// Int is an integer, −∞ or +∞. The zero value is 0. It is immutable.
type Int struct {
	small float64 // NaN when large is set, so that every fast path fails
	large *large
}

type large struct {
	leading float64 // the number without all but its 53 leading bits
	big.Int
}

// Small returns f, which must be infinite or an integer below Limit in magnitude.
func Small(f float64) Int { return Int{small: f} }

// NegInf returns −∞.
func NegInf() Int { return Int{small: math.Inf(-1)} }

// PosInf returns +∞.
func PosInf() Int { return Int{small: math.Inf(1)} }

// FromBig returns n, which the caller must not change afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= 53 {
		return Int{small: float64(n.Int64())}
	}
	return (&large{Int: *n}).done()
}

// done returns l as an Int, once its big.Int has been computed.
func (l *large) done() Int {
	length := l.BitLen()
	if length <= 53 {
		return Int{small: float64(l.Int64())}
	}
	// Collect the bits from the place drop upwards. This is several times faster than big.Int.Float64.
	drop, words := length-53, l.Bits()
	first, offset := drop/bits.UintSize, drop%bits.UintSize
	top := uint64(words[first]) >> offset
	for k, word := range words[first+1:] {
		top |= uint64(word) << ((k+1)*bits.UintSize - offset)
	}
	l.leading = math.Ldexp(float64(int64(top)*int64(l.Sign())), drop)
	return Int{small: math.NaN(), large: l}
}

// Big returns a finite a. The caller must not change the result.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return &a.large.Int
	}
	return big.NewInt(int64(a.small))
}

// Float returns a, rounded toward 0 to 53 bits, and whether a is small or infinite, so that nothing was lost.
// A number past the range of a float64 becomes an infinity.
func (a Int) Float() (f float64, exact bool) {
	if a.large == nil {
		return a.small, true
	}
	return a.large.leading, false
}

// IsNegInf reports whether a is −∞.
func (a Int) IsNegInf() bool { return a.small < -Limit }

// IsPosInf reports whether a is +∞.
func (a Int) IsPosInf() bool { return a.small > Limit }

func (a Int) infinite() bool { return a.IsNegInf() || a.IsPosInf() }

// Add returns a + b, where −∞ + +∞ is −∞.
func (a Int) Add(b Int) Int {
	if s := a.small + b.small; s*s < Limit*Limit {
		return Int{small: s}
	}
	return a.addSlow(b)
}

func (a Int) addSlow(b Int) Int {
	switch {
	case a.IsNegInf() || b.IsNegInf():
		return NegInf()
	case a.IsPosInf() || b.IsPosInf():
		return PosInf()
	}
	sum := new(large)
	sum.Add(a.Big(), b.Big())
	return sum.done()
}

// Sub returns a + (−b).
func (a Int) Sub(b Int) Int {
	if s := a.small - b.small; s*s < Limit*Limit {
		return Int{small: s}
	}
	return a.subSlow(b)
}

func (a Int) subSlow(b Int) Int {
	if a.infinite() || b.infinite() {
		return a.addSlow(b.Neg())
	}
	difference := new(large)
	difference.Sub(a.Big(), b.Big())
	return difference.done()
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.large == nil {
		return Int{small: 0 - a.small}
	}
	negated := &large{leading: -a.large.leading}
	negated.SetBits(a.large.Bits()) // the digits can be shared, as they never change
	if a.large.Sign() > 0 {
		negated.Neg(&negated.Int)
	}
	return Int{small: math.NaN(), large: negated}
}

// Abs returns the magnitude of a.
func (a Int) Abs() Int { return Max(a, a.Neg()) }

// Mul returns a × b for a finite b. An infinite a is returned as it is.
func (a Int) Mul(b Int) Int {
	if s := a.small * b.small; s < Limit && s > -Limit {
		return Int{small: s + 0} // + 0 turns −0 into 0
	}
	if a.infinite() {
		return a
	}
	product := new(large)
	product.Mul(a.Big(), b.Big())
	return product.done()
}

// Less reports whether a < b.
func (a Int) Less(b Int) bool {
	if a.large == b.large {
		return a.small < b.small
	}
	return lessSlow(a, b)
}

func lessSlow(a, b Int) bool {
	if a.infinite() || b.infinite() {
		return a.IsNegInf() || b.IsPosInf()
	}
	switch {
	case a.large == nil:
		return b.large.Sign() > 0
	case b.large == nil:
		return a.large.Sign() < 0
	}
	return a.large.Cmp(b.Big()) < 0
}

// Exceeds reports whether a + b > c. It seldom has to compute a large sum.
func Exceeds(a, b, c Int) bool {
	if a.small+b.small <= c.small {
		return false
	}
	return exceedsSlow(a, b, c)
}

func exceedsSlow(a, b, c Int) bool {
	x, _ := a.Float()
	y, _ := b.Float()
	z, _ := c.Float()
	// The margin is far above the rounding error. It is +∞, and decides nothing, if any of them is infinite.
	gap, margin := x+y-z, (math.Abs(x)+math.Abs(y)+math.Abs(z))*0x1p-48
	if math.Abs(gap) > margin {
		return gap > 0
	}
	return c.Less(a.Add(b))
}

// SurelyBelow is a quick test that a×k + b < c. It may also return false when that holds,
// as it does for large numbers. It is right because rounding never reverses an order.
func SurelyBelow(a, k, b, c Int) bool { return a.small*k.small < c.small-b.small }

// Max returns the larger of a and b.
func Max(a, b Int) Int {
	if a.Less(b) {
		return b
	}
	return a
}

// Cmp returns −1, 0 or +1 as a is less than, equal to or greater than b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.Less(b):
		return -1
	case b.Less(a):
		return 1
	}
	return 0
}

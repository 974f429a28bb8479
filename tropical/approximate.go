package tropical

import "math"

// Exact arithmetic on long numbers is slow, and most terms of a row are far from
// the largest. Approximations with a known error show which terms those are.

const (
	// approximateLimit bounds the finite approximations, so that a sum of a few cannot overflow.
	approximateLimit = 0x1p1000
	// An approximation of a differs from it by less than |a|×relativeError + absoluteError.
	relativeError = 0x1p-50
	absoluteError = 0x1p-1070
)

// approximate returns a float64 near a. It is +∞ if a is finite but past approximateLimit, whatever its sign.
func (a *Number) approximate() float64 {
	if a.den >= 0 {
		return float64(a.num) / float64(a.den+1)
	}
	return a.approximateSlow()
}

func (a *Number) approximateSlow() float64 {
	if a.den == infiniteMark {
		return math.Inf(int(a.num))
	}
	num, den := a.digits()
	p, pShift := leadingDigits(num)
	q, qShift := leadingDigits(den)
	f := math.Ldexp(p/max(q, 1), pShift-qShift)
	if f > approximateLimit {
		return math.Inf(1)
	}
	return f * float64(a.num)
}

// digits returns the magnitudes of a large number's numerator and denominator, in
// base 256 with the highest digit first. The denominator may be empty if it is 1.
//
// The encoding of a big.Rat is a byte with its sign, four with the length of the numerator, and then the two.
func (a *Number) digits() (num, den string) {
	s := a.large
	end := 5 + (int(s[1])<<24 | int(s[2])<<16 | int(s[3])<<8 | int(s[4]))
	return s[5:end], s[end:]
}

// leadingDigits returns a number in base 256 as about f×2^shift.
func leadingDigits(digits string) (f float64, shift int) {
	count, top := min(len(digits), 8), uint64(0)
	for k := range count {
		top = top<<8 | uint64(digits[k])
	}
	return float64(top), 8 * (len(digits) - count)
}

// approximate fills out with approximations of the entries from the place from onwards.
func (e *entries) approximate(from int, out []float64) {
	if e.exact == nil {
		den := float64(e.denominator())
		for k, f := range e.scaled[from:][:len(out)] {
			out[k] = f / den
		}
		return
	}
	exact := e.exact[from:][:len(out)]
	for k := range exact {
		out[k] = exact[k].approximate()
	}
}

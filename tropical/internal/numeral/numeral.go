// Package numeral reads one number, in any spelling, as plain data.
package numeral

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A Value is Big if that is not nil, and otherwise Num/Den in lowest terms, both at most 10¹⁸. An infinity is ±1/0.
type Value struct {
	Num, Den int64
	Big      *big.Rat
}

// The two infinities.
var (
	NegInf = Value{Num: -1}
	PosInf = Value{Num: 1}
)

// ErrTooLong is the refusal of a number that, written out, passes the limit.
var ErrTooLong = source.TooLargef("the number passes the limit of %d characters", source.MaxDigits)

var errWideExponent = source.TooLargef("the exponent passes the limit of ±%d", source.MaxExponent)

// rat returns v, which the caller must not change, or nil for an infinity.
func (v Value) rat() *big.Rat {
	if v.Big != nil || v.Den == 0 {
		return v.Big
	}
	return big.NewRat(v.Num, v.Den)
}

// Equal reports whether v and w are one number.
func (v Value) Equal(w Value) bool {
	if v.Big == nil && w.Big == nil {
		return v == w
	}
	a, b := v.rat(), w.rat()
	return a != nil && b != nil && a.Cmp(b) == 0
}

// Neg returns −v.
func (v Value) Neg() Value {
	if v.Big != nil {
		return Value{Big: new(big.Rat).Neg(v.Big)}
	}
	return Value{Num: -v.Num, Den: v.Den}
}

func (v Value) sign() int64 {
	if v.Big != nil {
		return int64(v.Big.Sign())
	}
	return min(max(v.Num, -1), 1)
}

// times returns the ordinary product, which is the tropical power. Zero times an infinity is zero.
func (v Value) times(w Value) Value {
	sign, a, b := v.sign()*w.sign(), v.rat(), w.rat()
	switch {
	case sign == 0:
		return Value{Den: 1}
	case a == nil || b == nil:
		return Value{Num: sign}
	}
	return Value{Big: new(big.Rat).Mul(a, b)}
}

// TooLong reports whether v, written out, would pass the limit on a number's length.
func (v Value) TooLong() bool {
	// A fraction of k bits has fewer than k decimal places.
	if v.Big == nil || v.Big.Num().BitLen()+v.Big.Denom().BitLen() < source.MaxDigits-len("-0.") {
		return false
	}
	if places, exact := v.Big.FloatPrec(); exact {
		return len(v.Big.FloatString(places)) > source.MaxDigits
	}
	return len(v.Big.String()) > source.MaxDigits
}

// Parse reads a number in any spelling that syntax.Constant knows.
func Parse(text string) (Value, error) {
	if v, ok := shortLiteral(text); ok {
		return v, nil
	}
	switch text {
	case "-inf", "-Inf", "-Infinity", "-oo", ".", `-\infty`:
		return NegInf, nil
	}
	if len(text) > source.MaxDigits {
		return Value{}, ErrTooLong
	}
	code := syntax.Constant(source.Trim(text))
	if code == nil {
		return Value{}, errors.New(NotNumber(text))
	}
	var stack []Value
	for _, t := range code {
		top := len(stack) - 1
		switch t.Kind {
		case syntax.Negate:
			stack[top] = stack[top].Neg()
		case syntax.Power:
			stack = append(stack[:top-1], stack[top-1].times(stack[top]))
		default:
			v, err := OfToken(t)
			if err != nil {
				return Value{}, err
			}
			stack = append(stack, v)
		}
		if stack[len(stack)-1].TooLong() {
			return Value{}, ErrTooLong
		}
	}
	return stack[0], nil
}

// OfToken returns the value of a number, an infinity or a tropical zero.
func OfToken(t syntax.Token) (Value, error) {
	switch t.Kind {
	case syntax.Infinity:
		return PosInf, nil
	case syntax.Null:
		return NegInf, nil
	}
	if v, ok := shortLiteral(t.Text); ok {
		return v, nil
	}
	if len(t.Text) > source.MaxDigits {
		return Value{}, ErrTooLong
	}
	top, bottom, isFraction := strings.Cut(t.Text, "/")
	r, err := longLiteral(top)
	if err != nil {
		return Value{}, err
	}
	if isFraction {
		q, err := longLiteral(bottom)
		if err != nil {
			return Value{}, err
		}
		if q.Sign() == 0 {
			return Value{}, fmt.Errorf("%s divides by zero", source.Quote(t.Text))
		}
		r.Quo(r, q)
	}
	return Value{Big: r}, nil
}

// longLiteral reads a decimal that the lexer has accepted.
func longLiteral(text string) (*big.Rat, error) {
	if e := strings.IndexAny(text, "eE"); e >= 0 {
		if n, err := strconv.Atoi(text[e+1:]); err != nil || n > source.MaxExponent || n < -source.MaxExponent {
			return nil, errWideExponent
		}
	}
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		return nil, errors.New(NotNumber(text))
	}
	return r, nil
}

// shortLiteral reads a signed decimal of at most 18 digits without big arithmetic.
func shortLiteral(text string) (Value, bool) {
	const maxDigits = 18
	digits, negative := strings.CutPrefix(text, "-")
	var n int64
	count, places := 0, -1
	for i := range len(digits) {
		switch c := digits[i]; {
		case c == '.' && places < 0:
			places = len(digits) - i - 1
		case c < '0' || c > '9' || n >= 1e17:
			return Value{}, false
		default:
			n, count = n*10+int64(c-'0'), count+1
		}
	}
	if count == 0 || places > maxDigits {
		return Value{}, false
	}
	// The denominator is 2^places × 5^places, so only those factors can cancel.
	twos := min(max(places, 0), bits.TrailingZeros64(uint64(n)))
	n >>= twos
	den := int64(1) << (max(places, 0) - twos)
	for range places {
		if n%5 == 0 {
			n /= 5
		} else {
			den *= 5
		}
	}
	if negative {
		n = -n
	}
	return Value{Num: n, Den: den}, true
}

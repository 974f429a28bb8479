package tropical

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
	"tropicalnb/tropical/internal/table"
)

var (
	errLongNumber   = source.TooLargef("the number passes the limit of %d characters", source.MaxDigits)
	errWideExponent = source.TooLargef("the exponent passes the limit of ±%d", source.MaxExponent)
)

// ParseNumber reads one number exactly: an integer, a decimal with or without
// an exponent, a fraction such as 7/3, or an infinity. −∞ may be written -inf,
// -Infinity, -oo, -∞, -np.inf, -\infty, ε, eps, %0, 𝟘 or a full stop. A plain 0
// is always the number 0.
func ParseNumber(text string) (Number, error) {
	if a, ok := shortLiteral(text); ok {
		return a, nil
	}
	switch text {
	case "-inf", "-Inf", "-Infinity", "-oo", ".", `-\infty`:
		return NegInf, nil
	}
	if len(text) > source.MaxDigits {
		return Number{}, errLongNumber
	}
	code := syntax.Constant(source.Trim(text))
	if code == nil {
		return Number{}, errors.New(table.NotNumber(text))
	}
	var stack Vector
	for _, t := range code {
		top := len(stack) - 1
		switch t.Kind {
		case syntax.Negate:
			stack[top] = stack[top].Inv()
		case syntax.Power:
			stack = append(stack[:top-1], stack[top-1].Pow(stack[top]))
		default:
			a, err := tokenNumber(t)
			if err != nil {
				return Number{}, err
			}
			stack = append(stack, a)
		}
		if stack[len(stack)-1].tooLong() {
			return Number{}, errLongNumber
		}
	}
	return stack[0], nil
}

// tooLong reports whether a, written out, would pass the limit on a number's length.
func (a Number) tooLong() bool {
	// A fraction of k bits has fewer than k decimal places.
	return len(a.large)*8 > source.MaxDigits && len(a.String()) > source.MaxDigits
}

// tokenNumber returns the value of a number, an infinity or a tropical zero.
func tokenNumber(t syntax.Token) (Number, error) {
	switch t.Kind {
	case syntax.Infinity:
		return PosInf, nil
	case syntax.Null:
		return NegInf, nil
	}
	if a, ok := shortLiteral(t.Text); ok {
		return a, nil
	}
	if len(t.Text) > source.MaxDigits {
		return Number{}, errLongNumber
	}
	top, bottom, isFraction := strings.Cut(t.Text, "/")
	r, err := longLiteral(top)
	if err != nil {
		return Number{}, err
	}
	if isFraction {
		q, err := longLiteral(bottom)
		if err != nil {
			return Number{}, err
		}
		if q.Sign() == 0 {
			return Number{}, fmt.Errorf("%s divides by zero", source.Quote(t.Text))
		}
		r.Quo(r, q)
	}
	return fromRat(r), nil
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
		return nil, errors.New(table.NotNumber(text))
	}
	return r, nil
}

// shortLiteral reads a signed decimal of at most 18 digits without big arithmetic.
func shortLiteral(text string) (Number, bool) {
	const maxDigits = 18
	digits, negative := strings.CutPrefix(text, "-")
	var n int64
	count, places := 0, -1
	for i := range len(digits) {
		switch c := digits[i]; {
		case c == '.' && places < 0:
			places = len(digits) - i - 1
		case c < '0' || c > '9' || n >= 1e17:
			return Number{}, false
		default:
			n, count = n*10+int64(c-'0'), count+1
		}
	}
	if count == 0 || places > maxDigits {
		return Number{}, false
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
	return Number{num: n, den: den - 1}, true
}

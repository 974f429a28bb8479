package tropical

import (
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/output"
	"tropicalnb/tropical/internal/syntax"
)

// ParseNumber reads one number exactly: an integer, a decimal with or without
// an exponent, a fraction such as 7/3, or an infinity. −∞ may be written -inf,
// -Infinity, -oo, -∞, -np.inf, -\infty, ε, eps, %0, 𝟘 or a full stop. A plain 0
// is always the number 0.
func ParseNumber(text string) (Number, error) {
	v, err := numeral.Parse(text)
	if err != nil {
		return Number{}, err
	}
	return fromNumeral(v), nil
}

func fromNumeral(v numeral.Value) Number {
	if v.Big != nil {
		return fromRat(v.Big)
	}
	return Number{num: v.Num, den: v.Den - 1} // which makes an infinity's den the infiniteMark
}

// tokenNumber returns the value of a number, an infinity or a tropical zero.
func tokenNumber(t syntax.Token) (Number, error) {
	v, err := numeral.OfToken(t)
	return fromNumeral(v), err
}

// NumberOf converts a Go integer, float, string, *big.Int, *big.Rat or Number.
// A float stands for the shortest decimal that denotes it, so 0.1 is exactly 1/10.
func NumberOf(v any) (Number, error) {
	switch v := v.(type) {
	case Number:
		return v, nil
	case int:
		return Int(v), nil
	case *big.Rat:
		if v != nil {
			return fromRat(v), nil
		}
	case *big.Int:
		if v != nil {
			return fromRat(new(big.Rat).SetInt(v)), nil
		}
	}
	switch r := reflect.ValueOf(v); {
	case r.CanInt():
		return fraction(r.Int(), 1), nil
	case r.CanUint():
		return fromRat(new(big.Rat).SetUint64(r.Uint())), nil
	case r.CanFloat():
		if f := r.Float(); f > -1e6 && f < 1e6 && f == float64(int64(f)) {
			return fraction(int64(f), 1), nil
		}
		return ParseNumber(strconv.FormatFloat(r.Float(), 'g', -1, r.Type().Bits()))
	case r.Kind() == reflect.String:
		return ParseNumber(r.String())
	}
	return Number{}, fmt.Errorf("%v, of type %T, is not a number", v, v)
}

// MustNumber is like [NumberOf], but panics on an error.
func MustNumber(v any) Number { return Must(NumberOf(v)) }

// String returns a exactly: as a decimal if it has a finite one, else as a
// fraction such as 7/3; or -inf or +inf.
func (a Number) String() string {
	switch {
	case a.den == 0:
		return strconv.FormatInt(a.num, 10)
	case a == NegInf:
		return "-inf"
	case a == PosInf:
		return "+inf"
	}
	if text, ok := a.shortDecimal(); ok {
		return text
	}
	r := a.Rat()
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(digits)
	}
	return r.String()
}

// shortDecimal writes a without big arithmetic, if it is a decimal of at most 18 places.
func (a Number) shortDecimal() (string, bool) {
	const scale = 1e18
	den, size := a.den+1, max(a.num, -a.num)
	if a.den <= 0 || scale%den != 0 {
		return "", false
	}
	places := strconv.FormatInt(scale+size%den*(scale/den), 10)[1:]
	text := strconv.FormatInt(size/den, 10) + "." + strings.TrimRight(places, "0")
	if a.num < 0 {
		return "-" + text, true
	}
	return text, true
}

// MarshalJSON writes a JSON number if a reader that uses doubles would print it
// unchanged, and a string otherwise.
func (a Number) MarshalJSON() ([]byte, error) {
	return []byte(output.JSONNumber(a.String())), nil
}

// UnmarshalJSON reads a JSON number or a string, exactly.
func (a *Number) UnmarshalJSON(data []byte) error {
	text := string(data)
	if len(data) > 0 && data[0] == '"' {
		if err := json.Unmarshal(data, &text); err != nil {
			return err
		}
	}
	n, err := ParseNumber(text)
	if err == nil {
		*a = n
	}
	return err
}

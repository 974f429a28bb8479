package tropical

import (
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"
)

// ParseNumber reads an integer, a decimal, a fraction such as 7/3, or an infinity, exactly.
func ParseNumber(text string) (Number, error) {
	switch s := strings.ToLower(strings.TrimSpace(text)); s {
	case "-inf":
		return NegInf, nil
	case "+inf", "inf":
		return PosInf, nil
	default:
		if r, ok := new(big.Rat).SetString(s); ok {
			return fromRat(r), nil
		}
	}
	return Number{}, fmt.Errorf("%q is not a number", text)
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

// MustNumber is [NumberOf] for var lines; see [Must].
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
	r := a.Rat()
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(digits)
	}
	return r.String()
}

// MarshalJSON writes a JSON number if a reader that uses doubles would print it
// unchanged, and a string otherwise.
func (a Number) MarshalJSON() ([]byte, error) {
	s := a.String()
	if a.IsFinite() && strconv.FormatFloat(a.Float64(), 'f', -1, 64) == s {
		return []byte(s), nil
	}
	return []byte(`"` + s + `"`), nil
}

// UnmarshalJSON reads a JSON number or a string, exactly.
func (a *Number) UnmarshalJSON(data []byte) error {
	n, err := ParseNumber(strings.Trim(string(data), `"`))
	if err == nil {
		*a = n
	}
	return err
}

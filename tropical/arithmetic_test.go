package tropical_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"tropicalnb/tropical"
)

func TestSchoolArithmeticMatchesBigRationals(t *testing.T) {
	for _, a := range awkward {
		for _, b := range awkward {
			x, y := a.Rat(), b.Rat()
			holdLaws(t, map[string]bool{
				fmt.Sprint(a, " + ", b): tropical.Must(a.Add(b)) == tropical.MustNumber(new(big.Rat).Add(x, y)),
				fmt.Sprint(a, " - ", b): tropical.Must(a.Sub(b)) == tropical.MustNumber(new(big.Rat).Sub(x, y)),
				fmt.Sprint(a, " * ", b): tropical.Must(a.Mul(b)) == tropical.MustNumber(new(big.Rat).Mul(x, y)),
				fmt.Sprint(a, " / ", b): y.Sign() == 0 ||
					tropical.Must(a.Quo(b)) == tropical.MustNumber(new(big.Rat).Quo(x, y)),
			})
		}
		whole, err := a.Int()
		if fits := a.Rat().IsInt() && a.Rat().Num().IsInt64(); fits != (err == nil) || fits &&
			tropical.Int(whole) != a {
			t.Errorf("%v as an int is %d, %v", a, whole, err)
		}
	}
}

// IEEE arithmetic is the reference for the infinities: what it calls NaN is an error, and so is a division by 0.
func TestSchoolArithmeticWithInfinities(t *testing.T) {
	values := []float64{math.Inf(-1), -2, 0, 0.5, math.Inf(1)}
	for _, x := range values {
		for _, y := range values {
			a, b, quotient := tropical.MustNumber(x), tropical.MustNumber(y), x/y
			if y == 0 {
				quotient = math.NaN()
			}
			wants := []float64{x + y, x - y, x * y, quotient}
			for k, operation := range []func(tropical.Number) (tropical.Number, error){a.Add, a.Sub, a.Mul, a.Quo} {
				got, err := operation(b)
				if (err != nil) != math.IsNaN(wants[k]) || err == nil && got.Float64() != wants[k] {
					t.Errorf("%v %c %v = %v, %v", a, "+-*/"[k], b, got, err)
				}
			}
		}
	}
}

func TestNumbersTakeTheVerbsOfFmt(t *testing.T) {
	third, four := tropical.MustNumber("1/3"), tropical.Int(4)
	got := fmt.Sprintf("%v|%5s|%-4v|%q|%.2f|%03d|%d|%g|%d", third, third, four, third, third, four, third,
		tropical.NegInf, tropical.MustVector(1, 2.5))
	if want := `1/3|  1/3|4   |"1/3"|0.33|004|1/3|-Inf|[1 2.5]`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

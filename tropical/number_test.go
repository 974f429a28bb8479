package tropical_test

import (
	"math/big"
	"testing"

	"tropicalnb/tropical"
)

// awkward has numbers on both sides of every change of representation.
var awkward = tropical.MustVector(0, 1, -1, "7/3", "-0.1", "1/2147483648", "1/2147483647", "-768614336404564651/2",
	"1152921504606846977/3",
	"4611686018427387903", "4611686018427387904", "-4611686018427387904", "9223372036854775807", "-9223372036854775808",
	"1/4611686018427387903", "1/4611686018427387905", "1e40", "-1e40", "1e-40")

func TestNumbersMatchBigRationals(t *testing.T) {
	for _, a := range awkward {
		for _, b := range awkward {
			x, y := a.Rat(), b.Rat()
			for name, c := range map[string]struct {
				got  tropical.Number
				want *big.Rat
			}{
				"⊗":     {a.Otimes(b), new(big.Rat).Add(x, y)},
				"/":     {a.Div(b), new(big.Rat).Sub(x, y)},
				"power": {a.Pow(b), new(big.Rat).Mul(x, y)},
			} {
				if c.got != tropical.MustNumber(c.want) || c.got.Rat().Cmp(c.want) != 0 {
					t.Errorf("%v %s %v = %v, want %v", a, name, b, c.got, c.want)
				}
			}
			if a.Cmp(b) != x.Cmp(y) || a.Otimes(b).Div(b) != a {
				t.Errorf("%v and %v compare or cancel wrongly", a, b)
			}
		}
	}
}

func TestInfinities(t *testing.T) {
	low, high, zero, two := tropical.NegInf, tropical.PosInf, tropical.Number{}, tropical.Int(2)
	for name, c := range map[string][2]tropical.Number{
		"−∞ ⊗ +∞":           {low.Otimes(high), low},
		"+∞ ⊗ −∞":           {high.Otimes(low), low},
		"2 ⊗ +∞":            {two.Otimes(high), high},
		"−∞ ⊕ 2":            {low.Oplus(two), two},
		"−∞/−∞":             {low.Div(low), low},
		"2/−∞":              {two.Div(low), high},
		"−∞ residual −∞":    {low.Residual(low), high},
		"+∞ residual +∞":    {high.Residual(high), high},
		"2 residual +∞":     {two.Residual(high), low},
		"−∞ to the power 0": {low.Pow(zero), zero},
		"−∞ to the −2":      {low.Pow(two.Inv()), high},
		"0.1 ⊗ 0.2":         {tropical.MustNumber(0.1).Otimes(tropical.MustNumber(0.2)), tropical.MustNumber("3/10")},
	} {
		if c[0] != c[1] {
			t.Errorf("%s = %v, want %v", name, c[0], c[1])
		}
	}
}

func TestIntervals(t *testing.T) {
	in := func(lo, hi any) tropical.Interval {
		return tropical.Interval{Lo: tropical.MustNumber(lo), Hi: tropical.MustNumber(hi)}
	}
	for want, got := range map[string]tropical.Interval{
		"[2, 5]":       in(1, 5).Oplus(in(2, 3)),
		"[3, +inf]":    in(1, "+inf").Scale(tropical.Int(2)),
		"[-inf, -inf]": in(1, "+inf").Scale(tropical.NegInf),
		"[2, +inf]":    in(1, "+inf").Intersect(in(2, "+inf")),
		"[1, +inf]":    in(1, "+inf").Hull(in(2, "+inf")),
		"∅":            in(0, 1).Intersect(in(2, 3)).Oplus(in(0, 9)),
		"[7, 8]":       in(1, 0).Hull(in(7, 8)),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	if !in(1, 2).Contains(tropical.Int(2)) || in(1, 2).Contains(tropical.MustNumber(2.5)) {
		t.Error("Contains is wrong at the end of an interval")
	}
}

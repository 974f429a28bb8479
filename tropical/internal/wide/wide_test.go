package wide

import (
	"math/big"
	"testing"
)

func TestArithmeticAcrossTheLimit(t *testing.T) {
	var values []*big.Int
	for _, shift := range []uint{0, 26, 27, 52, 53, 54, 64, 100, 117, 128, 1100} {
		for delta := range int64(3) {
			n := new(big.Int).Lsh(big.NewInt(1), shift)
			n.Add(n, big.NewInt(delta-1))
			values = append(values, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range values {
		a := FromBig(x)
		leading, _ := new(big.Float).SetMode(big.ToZero).SetPrec(53).SetInt(x).Float64()
		if f, _ := a.Float(); f != leading || a.Neg().Big().Cmp(new(big.Int).Neg(x)) != 0 || a.Big().Cmp(x) != 0 {
			t.Fatalf("%v is rounded to %v, and negated to %v", x, f, a.Neg().Big())
		}
		for _, y := range values {
			b := FromBig(y)
			if a.Add(b).Big().Cmp(new(big.Int).Add(x, y)) != 0 || a.Sub(b).Big().Cmp(new(big.Int).Sub(x, y)) != 0 ||
				a.Mul(b).Big().Cmp(new(big.Int).Mul(x, y)) != 0 || a.Cmp(b) != x.Cmp(y) {
				t.Fatalf("wrong for %v and %v", x, y)
			}
			for _, z := range values {
				sum := new(big.Int).Mul(x, big.NewInt(3))
				if SurelyBelow(a, Small(3), b, FromBig(z)) && sum.Add(sum, y).Cmp(z) >= 0 {
					t.Fatalf("wrong for %v×3 + %v < %v", x, y, z)
				}
				if Exceeds(a, b, FromBig(z)) != (new(big.Int).Add(x, y).Cmp(z) > 0) {
					t.Fatalf("wrong for %v + %v > %v", x, y, z)
				}
			}
		}
		if !a.Add(NegInf()).IsNegInf() || !a.Sub(NegInf()).IsPosInf() || a.Cmp(NegInf()) != 1 || a.Cmp(PosInf()) != -1 {
			t.Fatalf("wrong for %v and an infinity", x)
		}
	}
	if !PosInf().Add(NegInf()).IsNegInf() {
		t.Error("−∞ + +∞ is not −∞")
	}
}

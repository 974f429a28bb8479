package tropical_test

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func drawSome(r *tropical.Random) string {
	return fmt.Sprint(r.Int(-5, 5), r.Float64(), tropical.Must(r.Vector(3, 0, 9)), tropical.Must(r.Matrix(2, 3, -9, 9)),
		tropical.Must(r.Sparse(3, 3, 0, 9, 0.5)), tropical.Must(r.Problem(tropical.Generator{Rows: 2, Vars: 2})))
}

func TestARandomSourceKeepsItsDrawsAndGoesOnFromACopy(t *testing.T) {
	r := tropical.NewRandom(7)
	first := drawSome(r)
	if got := fmt.Sprintf("%.6x", sha256.Sum256([]byte(first))); got != "74b85c2de0e2" {
		t.Errorf("the draws changed: their hash is %s", got)
	}
	kept := checkRoundTrip(t, *r).(tropical.Random)
	if second := drawSome(r); second == first || second != drawSome(&kept) {
		t.Errorf("after\n%s\nit drew\n%s", first, second)
	}
}

func TestRandomEntriesAreUniform(t *testing.T) {
	r, counts := tropical.NewRandom(1), map[tropical.Number]int{}
	a := tropical.Must(r.Sparse(100, 100, -1, 1, 0.75))
	for k := range 10_000 {
		counts[a.At(k/100, k%100)]++
		counts[tropical.Int(r.Int(5, 8))]++
	}
	for value, count := range counts {
		if len(counts) != 8 || count < 2300 || count > 2700 {
			t.Errorf("of %d values, %v came %d times, and not about 2500", len(counts), value, count)
		}
	}
}

func TestMistakesInRandomDraws(t *testing.T) {
	var r tropical.Random
	for phrase, err := range map[string]error{
		"cannot be negative":  errorOf(r.Vector(-1, 0, 1)),
		"the lower end first": errorOf(r.Matrix(1, 1, 3, 2)),
		"too many":            errorOf(r.Matrix(1e6, 1e6, 0, 1)),
		"from 0 to 1, not 30": errorOf(r.Sparse(1, 1, 0, 1, 30)),
	} {
		if !strings.Contains(fmt.Sprint(err), phrase) {
			t.Errorf("want %q, got %v", phrase, err)
		}
	}
}

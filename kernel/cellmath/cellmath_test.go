package cellmath

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestIndices(t *testing.T) {
	a, v := tropical.MustMatrix("[1 2 3; 4 5 -inf]"), tropical.MustVector(7, 8, 9)
	for _, array := range []any{a, tropical.Must(a.MinPlus())} {
		if got := tropical.Must(Entry(array, 2, tropical.Int(1))); got != tropical.Int(4) {
			t.Errorf("the entry is %v", got)
		}
		if got := tropical.Must(Entries(array, All, Last(array, 2))); got.String() != "(3, -inf)" {
			t.Errorf("the last column is %v", got)
		}
		if got := tropical.Must(Part(array, []int{2, 2},
			Range(3, -2, 1))); !got.Equal(tropical.MustMatrix("[-inf 4; -inf 4]")) {
			t.Errorf("the part is %v", got)
		}
	}
	if got := tropical.Must(Entries(v, Range(3, 1, 2))); len(got) != 0 {
		t.Errorf("an empty range gives %v", got)
	}
	for want, indices := range map[string][]any{
		"there is no row 0 in a 2×3 matrix; round brackets count from 1": {0, 1},
		"there is no column 4 in a 2×3 matrix":                           {1, Range(1, 1, math.MaxInt)},
		"takes two indices":                                              {1},
		"the index of the column: a whole number is needed here":         {1, 1.5},
		"the step of a range cannot be 0":                                {Range(1, 0, 2), 1},
	} {
		if _, err := Entries(a, indices...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAssignmentsLeaveTheOriginal(t *testing.T) {
	a, v := tropical.MustMatrix("[1 2; 3 4]"), tropical.MustVector(7, 8)
	var editor Editor
	b := tropical.Must(SetMatrix(&editor, a, v, 1, All))
	b = tropical.Must(SetMatrix(&editor, b, tropical.MustMatrix("[0 -inf]"), All, 2))
	w := tropical.Must(SetVector(&editor, tropical.Must(SetVector(&editor, v, 0, All)), "1/2", 2))
	if !b.Equal(tropical.MustMatrix("[7 0; 3 -inf]")) || w.String() != "(0, 0.5)" ||
		!a.Equal(tropical.MustMatrix("[1 2; 3 4]")) || v.String() != "(7, 8)" {
		t.Errorf("got %v and %v, from %v and %v", b, w, a, v)
	}
	if _, err := SetMatrix(nil, a, a, 1, All); !errors.Is(err, tropical.ErrShape) {
		t.Errorf("a matrix was assigned to a row: %v", err)
	}
}

func TestComparisonsAndDifferencesByDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	draw := func() (tropical.Matrix, [][]float64) {
		rows := [][]float64{{0, 0}, {0, 0}}
		for k := range 4 {
			rows[k/2][k%2] = []float64{math.Inf(-1), math.Inf(-1), 0, 1, math.Inf(1)}[r.IntN(5)]
		}
		return tropical.Must(tropical.NewMatrix(rows)), rows
	}
	for range 2000 {
		a, x := draw()
		b, y := draw()
		want, defined := map[string]bool{"==": true, "<=": true, ">=": true, "<": true, ">": true}, true
		difference, err := Difference(a, b)
		for k := range 4 {
			p, q := x[k/2][k%2], y[k/2][k%2]
			for relation, holds := range map[string]bool{"==": p == q, "<=": p <= q, ">=": p >= q, "<": p < q,
				">": p > q} {
				want[relation] = want[relation] && holds
			}
			if defined = defined && !math.IsNaN(p-q); err == nil && difference.At(k/2, k%2).Float64() != p-q {
				t.Fatalf("%v - %v = %v", x, y, difference)
			}
		}
		if want["!="] = !want["=="]; defined != (err == nil) {
			t.Fatalf("%v - %v: %v", x, y, err)
		}
		for relation, holds := range want {
			if tropical.Must(Holds(a, relation, b)) != holds ||
				tropical.Must(Holds(tropical.Must(a.MinPlus()), relation, tropical.Must(b.MinPlus()))) != holds {
				t.Fatalf("%v %s %v should be %v", x, relation, y, holds)
			}
		}
	}
}

func TestOnlyFloatsNearASimpleFractionAreNoticed(t *testing.T) {
	for q := 1; q < 200; q++ {
		for _, p := range []int{-1000, 1, 7, 355} {
			num, den, ok := simpleFraction(float64(p)/float64(q), 0x1p-52)
			if !ok || num*q != p*den {
				t.Errorf("%d/%d is taken for %d/%d", p, q, num, den)
			}
		}
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 10000 {
		x := r.NormFloat64() * math.Pow(10, float64(r.IntN(7)-2))
		if p, q, ok := simpleFraction(x, 0x1p-52); ok {
			t.Errorf("%v is taken for %d/%d", x, p, q)
		}
	}
}

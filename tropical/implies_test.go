package tropical_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"tropicalnb/tropical"
)

// With three variables and coefficients from −1 to 1, a counterexample exists only if one lies on this grid.
func TestImpliesAgreesWithAGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	side := func() tropical.Vector {
		v := make(tropical.Vector, 3)
		for j := range v {
			v[j] = []tropical.Number{tropical.NegInf, tropical.Int(-1), {}, tropical.Int(1)}[random.IntN(4)]
		}
		return v
	}
	holds := func(left, right, x tropical.Vector) bool {
		have := tropical.Must(tropical.NewForm(left, tropical.NegInf).At(x))
		return !have.Less(tropical.Must(tropical.NewForm(right, tropical.NegInf).At(x)))
	}
	levels := tropical.Vector{tropical.NegInf}
	for k := range 7 {
		levels = append(levels, tropical.Int(k))
	}
	answers := map[bool]int{}
	for range 300 {
		left, right, a, b := []tropical.Vector{side(), side()}, []tropical.Vector{side(), side()}, side(), side()
		want := true
		for k := range 8 * 8 * 8 {
			x := tropical.Vector{levels[k%8], levels[k/8%8], levels[k/64]}
			if holds(left[0], right[0], x) && holds(left[1], right[1], x) && !holds(a, b, x) {
				want = false
			}
		}
		greater, smaller := tropical.Must(tropical.NewMatrix(left)), tropical.Must(tropical.NewMatrix(right))
		s := tropical.Must(tropical.NewSystem(greater, tropical.AtLeast, smaller))
		got, err := s.Implies(t.Context(), a, b)
		if err != nil || got != want {
			t.Fatalf("%v ≥ %v implies %v ≥ %v: got %v, %v; want %v", left, right, a, b, got, err, want)
		}
		answers[got]++
	}
	if answers[true] < 50 || answers[false] < 50 {
		t.Errorf("the answers are too one-sided to test both: %v", answers)
	}
}

func TestImpliesWithNoRowsAndWrongSizes(t *testing.T) {
	none := tropical.Must(new(tropical.MatrixBuilder).Matrix(2))
	s := tropical.Must(tropical.NewSystem(none, tropical.AtLeast, none))
	x, y := tropical.Vector{{}, tropical.NegInf}, tropical.Vector{tropical.NegInf, {}}
	if tropical.Must(s.Implies(t.Context(), x, y)) || !tropical.Must(s.Implies(t.Context(), x, x)) {
		t.Error("with no rows, x ≥ x must follow and x ≥ y must not")
	}
	_, err := s.Implies(t.Context(), x[:1], y)
	if !errors.Is(err, tropical.ErrShape) {
		t.Errorf("a short side gave %v", err)
	}
}

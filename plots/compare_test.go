package plots_test

import (
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func ExampleCompare() {
	a := tropical.MustMatrix("[0 -2; 1 -inf]")
	square := tropical.Must(a.Otimes(a))
	fmt.Println(tropical.Must(plots.Compare(square, "A²: 0 -2 ; 1 {1 → -1}  # a lost sign")).Text)

	_, err := plots.Compare(square, "A²: 0 -2 ; 1 1")
	fmt.Println(err)
	// Output:
	// ✓ Computed as printed: 1 item, apart from 1 misprint.
	//
	// misprint in             printed   computed
	// A² at row 2, column 2   1         −1         a lost sign
	//
	// Compared: A².
	// the comparison with the printed values failed:
	// line 1, A²: the text has 1 at row 2, column 2, but the computation gives −1
}

func TestCompareAcceptsOtherSpellings(t *testing.T) {
	step := runOf(paperMaximum).Steps()[1]
	for _, printed := range []string{
		"cost: 1⊗x1 ⊕ 5⊗h", "cost: max(h + 5, x1 + 1)", "cost: 5⊗h ⊕ 𝟘⊗x2 ⊕ 1⊗x1",
		"w: (z, x1, 𝟘, h) | pivot: (2,1) | cleared: none | not in cost: ∅", "stored: {x2 = 2⊗h}",
		"interval′: [𝟘, 2⊗μ]", "interval': [-inf, μ + 2]", "(3,1): 5⊗h, 3⊗h, [𝟘, 5⊗μ], [𝟘, 3⊗μ], hB, hB",
		"T: 𝟙 𝟘 𝟘 𝟘\n . 0 . .\n . . . 2\n . . . 0", "A⁻ h: 0, 0, 2, 4", "cost: {2 -> 1}⊗x1 ⊕ {4 → 5}⊗h",
	} {
		if _, err := plots.Compare(step, printed); err != nil {
			t.Errorf("%s: %v", printed, err)
		}
	}
}

func TestCompareRefuses(t *testing.T) {
	run := runOf(paperMaximum)
	step, changed := run.Steps()[1], tropical.MustSolve(run.Result().Problem)
	changed.Value = tropical.Int(6)
	for _, c := range []struct {
		v             any
		printed, want string
	}{
		{step, "cost: 1⊗x2 ⊕ 5⊗h", "gives max(x1 + 1, h + 5)"},
		{step, "cost: 1⊗x1", "the text has 1⊗x1"},
		{step, "cost: max(x1 + 1, h + 5) - x2", "the text has"},
		{step, "pivot: (1, 2)", "gives (2, 1)"},
		{step, "interval: [𝟘, 5⊗λ]", "5⊗μ"},
		{step, "winners: (2, 1), (3, 1)", "(4, 1)"},
		{step, "dominating: none", "gives x1"},
		{step, "cleared: 1", "gives none"},
		{step, "case: 2.2.1", "gives 2.2.2"},
		{step, "\nT: 0 . . . ; . 0 . . ; . . 0 2 ; . . . 0", "line 2, T: the text has 0 at row x2, column x2"},
		{step, "T: 0 . ; . 0", "a 2×2 matrix"},
		{step, "T: 0 . ; 0", "line 1, T: "},
		{step, "cost: {1 → 1}⊗x1 ⊕ 5⊗h", "what is printed is right"},
		{step, "cost: {1 → 2}⊗x1 ⊕ 5⊗h", "the text has 2⊗x1"},
		{step, "cost: {0 → 1}⊗x1 ⊕ {5.0 → 5}⊗h", "{5.0 → 5} is listed as a misprint"},
		{step, "pivot: (2, 1) | stops: yes", "stops"},
		{step, "costs: h", "the parts are"},
		{step, "1⊗x1", "needs a name"},
		{step, " # only a remark", "nothing was compared"},
		{run, "x: 1, 2", "gives (2, 2)"},
		{run.Result().Problem, "b: 0, 0, 0", "gives (0, 0, 0, 0)"},
		{changed, "value: 6", "not proved"},
		{tropical.Int(1), "one: 𝟙", "gives 1"},
		{tropical.MustVector(1, 2, 3), "x: (1, 2) = 3", "gives (1, 2, 3)"},
		{tropical.MustVector(1, 2, 3), "x: (1, 2), 3", "gives (1, 2, 3)"},
		{tropical.MustVector(1, 2), "x: 1 = 2", "gives (1, 2)"},
		{step, "winners: (2, 1, 3), (1, 4, 1)", "(4, 1)"},
		{step, "stored: x2, 2⊗h", "gives x2 = "},
		{"text", "x: 1", "cannot compare a string"},
	} {
		if _, err := plots.Compare(c.v, c.printed); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: the error is %v, and should hold %q", c.printed, err, c.want)
		}
	}
}

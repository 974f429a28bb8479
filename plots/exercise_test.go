package plots_test

import (
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func ExampleCheckOptimal() {
	p := tropical.MustParse("minimize y; y >= x; max(x, y + 1) >= -1")
	for _, answer := range []string{"0, -3", "0, 1", "-inf, -2"} {
		fmt.Println(strings.ReplaceAll(plots.CheckOptimal(p, answer).String(), ". ", ".\n"))
	}
	// Output:
	// ✗ Not feasible: row 1 asks for y ≥ x, but at your point the left side is −3 and the right side is 0.
	// ✗ Feasible, with the value 1, but a smaller value exists.
	// No row is tight at your point, so there is room to move.
	// ✓ Right: (−∞, −2) is feasible, and no point does better than its value −2.
}

func TestChecksGiveHints(t *testing.T) {
	p := tropical.MustParse("minimize y; y >= x; max(x, y + 1) >= -1")
	most, none, endless := tropical.MustParse("max x; x <= 2"), tropical.MustParse("min x; 0 >= 1"),
		tropical.MustParse("max x")
	step := subst.Start(p) // its candidates are (2, 1) alone
	wide := subst.Start(tropical.MustParse("min max(x, y); max(x, y + 1) >= 0"))
	tied := subst.Start(tropical.MustParse("min max(x, y); max(x, y) >= 0"))
	for want, f := range map[string]plots.Feedback{
		"○ No answer yet": plots.CheckFeasible(p, " "),
		"✓ Feasible: every row holds at (−∞, 0.5)": plots.CheckFeasible(p, "(-oo, 1/2)"),
		"✓ Feasible: every row holds at (2)":       plots.CheckFeasible(most, "(2)"),
		"✗ Not feasible: row 1":                    plots.CheckFeasible(p, "[-5 -9]"),
		"✗ Not feasible: row 2":                    plots.CheckOptimal(p, "-3,-3"),
		"✗ Not feasible: every row holds, but":     plots.CheckFeasible(tropical.MustParse("min x - y"), "0, -inf"),
		"✗ Not a point: x is +∞":                   plots.CheckFeasible(p, "inf, 0"),
		"✗ The answer must be a number for each":   plots.CheckFeasible(p, "1"),
		"✗ The answer must be a row and a column.": plots.CheckPivot(step, "two, 1"),
		"✗ Feasible, with the value −1, but a sma": plots.CheckOptimal(p, "-1, -1"),
		"✗ Feasible, with the value 1, but a larg": plots.CheckOptimal(most, 1),
		"✓ Right: (−7, −2)":                        plots.CheckOptimal(p, tropical.MustVector(-7, -2)),
		"✓ Right: the minimum is −2":               plots.CheckValue(p, -2),
		"✓ Right: the maximum is +∞":               plots.CheckValue(endless, "inf"),
		"✓ Right: the problem is unbounded":        plots.CheckValue(endless, "Unbounded"),
		"✓ Right: the problem is infeasible":       plots.CheckValue(none, "infeasible"),
		"✗ Too good: no feasible point reaches −3": plots.CheckValue(p, "-3"),
		"✗ Too good: no feasible point reaches 3":  plots.CheckValue(most, "3"),
		"✗ Not yet":                        plots.CheckValue(most, "1.5"),
		"✗ Some point does":                plots.CheckValue(p, "infeasible"),
		"✗ The rows do put a limit":        plots.CheckValue(p, "unbounded"),
		"✗ First look":                     plots.CheckValue(none, "0"),
		"✓ Right: the method takes (2, 1)": plots.CheckPivot(step, subst.Pivot{Row: 2, Column: 1}),
		"✓ Right: (1, 2) is tied":          plots.CheckPivot(tied, "1 2"),
		"✗ (1, 2) is not a candidate":      plots.CheckPivot(step, "1, 2"),
		"✗ (1, 1) is a candidate":          plots.CheckPivot(wide, "1, 1"),
	} {
		view, err := plots.Render(f, plots.Usual)
		if err != nil || !strings.HasPrefix(view.Text, want) || f.Correct != strings.HasPrefix(want, "✓") {
			t.Errorf("got %v (error: %v), want %s…", f, err, want)
		}
	}
	for _, f := range []plots.Feedback{
		plots.CheckOptimal(nil, "1"), plots.CheckValue(nil, "1"), plots.CheckPivot(subst.Step{}, "1, 1"),
		plots.CheckPivot(subst.Start(none), "1, 1"),
	} {
		if _, err := plots.Render(f, plots.Usual); err == nil || f.Correct {
			t.Errorf("a faulty exercise gave %v", f)
		}
	}
}

func TestExercisesDifferByStudentAndBySeed(t *testing.T) {
	g := tropical.Generator{Rows: 3, Vars: 2, Terms: 2, Range: 5, Planted: true}
	seen := map[string]bool{}
	for k := range 100 {
		g.Seed = k % 2
		p := tropical.Must(plots.Exercise(fmt.Sprint("Student ", k/2), g))
		if seen[p.String()] || !tropical.MustSolve(p).Value.IsFinite() {
			t.Errorf("repeated, or without a finite optimum:\n%v", p)
		}
		seen[p.String()] = true
		if !p.Equal(tropical.Must(plots.Exercise(fmt.Sprint(" STUDENT  ", k/2), g))) {
			t.Error("capitals or spaces changed the problem")
		}
	}
	if _, err := plots.Exercise(" ", g); err == nil {
		t.Error("an empty name was accepted")
	}
	if _, err := plots.Exercise("a", tropical.Generator{Vars: 1}); err == nil {
		t.Error("a kind of problem that is always unbounded was accepted")
	}
}

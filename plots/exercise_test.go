package plots_test

import (
	"fmt"
	"slices"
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

func TestAHintDoesNotNameThePivot(t *testing.T) {
	step := subst.Start(tropical.MustParse("minimize y; y >= x; max(x, y + 3) >= 2"))
	for _, guess := range []string{"1, 1", "1, 2", "2, 2", "9, 9", "2, x", "2", "1.5, 1", "-inf, 1"} {
		if f := plots.CheckPivot(step, guess); f.Correct || strings.Contains(f.Hint, "2, 1") ||
			strings.Contains(f.Hint, "inf") || strings.Contains(f.Hint, "7/3") {
			t.Errorf("%s: got %v", guess, f)
		}
	}
}

func TestChecksOfAlgebra(t *testing.T) {
	a, b, third := tropical.MustMatrix("[2 5; 3 3]"), tropical.MustVector(8, 7), tropical.MustNumber("1/3")
	reducible, column := tropical.MustMatrix("[1 -inf; 0 3]"), tropical.MustMatrix("[8; 7]")
	distances := tropical.Must(tropical.MustMatrix("[0 4; 2 0]").MinPlus())
	for _, test := range []struct {
		got  plots.Feedback
		want string
	}{
		{plots.CheckNumber(third, " 2/6"), "✓"},
		{plots.CheckNumber(third, third), "✓"},
		{plots.CheckNumber(tropical.NegInf, "-inf"), "✓"},
		{plots.CheckNumber(tropical.Int(0), ""), "○"},
		{plots.CheckNumber(tropical.Int(0), nil), "○"},
		{plots.CheckNumber(third, "0.33"), "✗ It is not exactly 0.33."},
		{plots.CheckNumber(third, 0), "✗ Not yet: 0 is too small."},
		{plots.CheckNumber(third, "inf"), "✗ Not yet: +∞ is too large."},
		{plots.CheckNumber(third, "1, 3"), "✗ The answer must be one number, but it has 2 numbers."},
		{plots.CheckVector(b, "(8, 7)"), "✓"},
		{plots.CheckVector(b, column), "✓"},
		{plots.CheckVector(b, []int{8, 7}), "✓"},
		{plots.CheckVector(b, "8; 6"), "✗ Entry 2 is not 6. The other entries are right."},
		{plots.CheckVector(b, "7 8"), "✗ Entry 1 is not 7. One more entry is wrong."},
		{plots.CheckVector(tropical.MustVector(2, 5, 3, 3), a), "✗ The answer must be a vector of 4 numbers."},
		{plots.CheckMatrix(a, "2 5; 3 3"), "✓"},
		{plots.CheckMatrix(a, "[[2, 5], [3, 3]]"), "✓"},
		{plots.CheckMatrix(distances, "0 4\n2 0"), "✓"},
		{plots.CheckMatrix(column, b), "✓"},
		{plots.CheckMatrix(a, " "), "○"},
		{plots.CheckMatrix(a, a.Transpose()), "✗ The entry in row 1 and column 2 is not 3. One more"},
		{plots.CheckMatrix(a, "2 5 3 3"), "✗ The answer must have 2 rows and 2 columns, but it has 1 row and 4"},
		{plots.CheckMatrix(a, "2 5; 3"), "✗ The answer must be a matrix"},
		{plots.CheckEigenvector(a, "-6.5, -7.5"), "✓ Right: (−6.5, −7.5) is an eigenvector, for the eigenvalue 4."},
		{plots.CheckEigenvector(reducible, "-inf, 0"), "✓"},
		{plots.CheckEigenvector(distances, "0, 2"), "✓"},
		{plots.CheckEigenvector(distances, "0, 3"), "✗ The matrix must change every entry"},
		{plots.CheckEigenvector(reducible, "0, -inf"), "✗ Entry 2 of your vector is −∞"},
		{plots.CheckEigenvector(a, "-inf, -inf"), "✗ An eigenvector has a finite entry"},
		{plots.CheckEigenvector(a, "inf, 0"), "✗ An eigenvector has a finite entry"},
		{plots.CheckSolution(a, b, "4, 3"), "✓"},
		{plots.CheckSolution(a, column, "4, 2"), "✗ Row 1 does not hold: at your point its left side is 7, and"},
		{plots.CheckSolution(a, tropical.MustMatrix("[0 5; 0 3]"), "0, 0"), "✓"},
		{plots.CheckSolution(a, a, "-inf, -inf"), "✗ Find a solution that has a finite entry"},
		{plots.CheckSolution(distances, "1, 3", "1, 5"), "✓"},
		{plots.CheckSolution(a, "1, 2, 3", "1, 1"), "the exercise's matrix is 2×2"},
		{plots.CheckSolution(a, distances, "1, 1"), "the exercise's matrix is 2×2"},
		{plots.CheckEigenvector(column, "1"), "the exercise's matrix is 2×1"},
		{plots.CheckMatrix("1 2", a), "the check needs the exercise's matrix first"},
		{plots.CheckMatrix(tropical.Matrix{}, ""), "the exercise's matrix has no entries"},
		{plots.CheckVector(nil, ""), "the exercise's vector has no entries"},
	} {
		if !strings.HasPrefix(test.got.String(), test.want) || test.got.Correct != strings.HasPrefix(test.want, "✓") {
			t.Errorf("got %v, want %s…", test.got, test.want)
		}
	}
}

// The vectors on a grid that are accepted must be those that plain integer arithmetic finds.
func TestEigenvectorsAndSolutionsOnAGrid(t *testing.T) {
	rows, b := [][]int{{0, -1, -3}, {-2, 0, -1}, {0, 1, -2}}, []int{2, 2, 3}
	a, accepted := tropical.Must(tropical.NewMatrix(rows)), 0
	for k := range 125 {
		x, image := []int{k % 5, k / 5 % 5, k / 25}, make([]int, 3)
		for i, row := range rows {
			image[i] = max(row[0]+x[0], row[1]+x[1], row[2]+x[2])
		}
		isEigenvector := image[0]-x[0] == image[1]-x[1] && image[0]-x[0] == image[2]-x[2]
		eigen, solution := plots.CheckEigenvector(a, x), plots.CheckSolution(a, b, x)
		if eigen.Correct != isEigenvector || solution.Correct != slices.Equal(image, b) {
			t.Errorf("%v has the image %v, but gets %v and %v", x, image, eigen, solution)
		}
		if eigen.Correct || solution.Correct {
			accepted++
		}
	}
	if accepted < 10 {
		t.Errorf("only %d vectors were accepted", accepted)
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

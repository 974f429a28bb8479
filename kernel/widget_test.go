package kernel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/widget"
	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const refused = "minimize x1 \n x1 >= 1 \n x1 >= x2 \n x2 >= max(x1 - 1, 2)"

func treeOf(t *testing.T, start subst.Step) widget.Tree {
	return tropical.Must(pivotTree(t.Context(), start, plots.Usual))
}

// play presses the buttons whose texts begin as given, and returns all the text that then shows.
func play(t *testing.T, start subst.Step, buttons ...string) string {
	t.Helper()
	node := treeOf(t, start).Root
	for _, text := range buttons {
		k := slices.IndexFunc(node.Choices, func(c widget.Choice) bool { return strings.HasPrefix(c.Text, text) })
		if k < 0 {
			t.Fatalf("there is no button %q among %v", text, node.Choices)
		}
		node = tropical.Must(node.Choices[k].Next())
	}
	return node.Title + "\n" + tropical.Must(widget.Tree{Root: node}.View(t.Context(), plots.Usual)).First.Text
}

func TestPivotGame(t *testing.T) {
	start := subst.Start(tropical.MustParse(refused))
	for want, buttons := range map[string][]string{
		"The optimum is 2. Can you keep it to the end?":                                     nil,
		"Choose a pivot: (1, 1) x1 = h + 1; (2, 1) x1 = x2; (3, 2) x2 = max(x1 − 1, h + 2)": nil,
		"✗ That pivot lost the optimum: it was 2, and is now infeasible.":                   {"(1, 1)"},
		"You chose (1, 1), which sets x1 = h + 1. The method would have chosen it too.":     {"(1, 1)"},
		"The method would have chosen (1, 1).":                                              {"(3, 2)"},
		"✗ The optimum was lost earlier":                                                    {"(1, 1)", "(3, 2)"},
		"✓ The optimum survived: it is still 2.":                                            {"(2, 1)"},
		"The cost is x2. Stored: x1 = x2.":                                                  {"(2, 1)"},
		"They agree.":                                                                       {"(2, 1)", "(3, 2)"},
	} {
		got := play(t, start, buttons...)
		if !strings.Contains(got, want) {
			t.Errorf("after %v, want %q in\n%s", buttons, want, got)
		}
	}
	got := play(t, tropical.Must(start.NextAt(1, 1)))
	if !strings.Contains(got, "✗ An earlier pivot lost the first optimum, 2. What remains is infeasible") {
		t.Errorf("from a later step:\n%s", got)
	}
}

func TestPivotGameDoesNotTellTheMethodsPivot(t *testing.T) {
	start := subst.Start(tropical.MustParse(refused))
	own, _ := start.Choice()
	got := play(t, start)
	if strings.Count(got, own.Pivot.String()) != 1 || strings.Contains(got, "method") || strings.Contains(got, "[0]") {
		t.Errorf("the pivot %v stands out in\n%s", own.Pivot, got)
	}
}

const switching = "min x2 \n x2 >= 3 \n x1 >= max(x1, 1) \n 5 >= x1"

func TestPivotGameSwitches(t *testing.T) {
	start := subst.Start(tropical.MustParse(switching))
	got := play(t, start, "(1, 2) x2 = h + 3", "Switch direction", "(3, 1) x1 = h + 5")
	if !strings.Contains(got, "Step 2: maximize z") || !strings.Contains(got, "survived") {
		t.Error(got)
	}
}

func TestLineThatContinues(t *testing.T) {
	p := tropical.MustParse(switching)
	for want, start := range map[string]subst.Step{
		"subst.Start(p).NextAt(1, 2)":                     subst.Start(p),
		"subst.Start(p, subst.Cancelling).NextAt(2, 1)":   subst.Start(p, subst.Cancelling),
		"subst.Start(p).NextAt(1, 2).Next()":              subst.Start(p).Next(),
		"subst.Start(p).NextAt(1, 2).Next().NextAt(3, 1)": subst.Start(p).Next().Next(),
	} {
		got := treeOf(t, start).Root.Choices[0].Line
		if got != "kernel.ChoosePivot("+want+")" {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSliderSetsTheNamedCoefficient(t *testing.T) {
	p := tropical.MustParse("min max(x, y) \n max(x + 1, y + 2, 3) >= max(x + 4, y + 5, 6)")
	for name, want := range map[string][2]string{ // the first value, and the caption of position 1
		"A[1,1]":    {"1", "row 1 is max(x − 1.5, y + 2, 3) ≥ max(x + 4, y + 5, 6)."},
		"b[1]":      {"3", "row 1 is max(x + 1, y + 2, −1.5) ≥ max(x + 4, y + 5, 6)."},
		" C[1, y] ": {"5", "row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y − 1.5, 6)."},
		"d[1]":      {"5", "row 1 is max(x + 1, y + 2, 3) ≥ max(x + 4, y + 5, −1.5)."},
		"cost[2]":   {"0", "the cost is max(x, y − 1.5)."},
	} {
		s := tropical.Must(coefficientSlider(p, name, -2, 5, "1/2", plots.Usual))
		caption := fmt.Sprintf("With %s = −1.5, %s", strings.TrimSpace(name), want[1])
		if len(s.Frames) != 15 || s.Frames[s.First].Label != want[0] || s.Frames[1].Values[0] != caption {
			t.Errorf("%s: starts at %s, and says %q", name, s.Frames[s.First].Label, s.Frames[1].Values[0])
		}
	}
	got := tropical.Must(coefficientSlider(p, "A[1,1]", -1, 0, 1, plots.Paper)).Frames[0].Values[0]
	if got != "With A[1,1] = −1, row 1 is (−1)⊗x ⊕ 2⊗y ⊕ 3 ≥ 4⊗x ⊕ 5⊗y ⊕ 6." {
		t.Errorf("in the paper's notation: %s", got)
	}
}

func TestSliderMistakesAreNamed(t *testing.T) {
	p := tropical.MustParse(refused)
	for want, args := range map[string][4]any{
		"write A[i,j], b[i]":                 {"A[1]", 0, 1, 1},
		"there is no row 0; the problem has": {"d[0]", 0, 1, 1},
		"there is no variable x9":            {"C[1,x9]", 0, 1, 1},
		"the lower first":                    {"b[1]", 1, 0, 1},
		"a positive step":                    {"b[1]", 0, 1, 0},
		"finite ends":                        {"b[1]", "-inf", 1, 1},
		"take a larger step":                 {"b[1]", 0, 1e9, 1},
		"the slider's range":                 {"b[1]", "one", 2, 1},
	} {
		_, err := coefficientSlider(p, args[0].(string), args[1], args[2], args[3], plots.Usual)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestLargestWidgetsKeepANotebookSmall(t *testing.T) {
	p := tropical.Must(tropical.Generator{Rows: 6, Vars: 6, Range: 9, Planted: true, Seed: 1}.Problem())
	slider := tropical.Must(coefficientSlider(p, "d[1]", -10, 10, "1/10", plots.Usual))
	for name, view := range map[string]widget.View{
		"slider": tropical.Must(slider.View(t.Context(), plots.Usual)),
		"pivots": tropical.Must(treeOf(t, subst.Start(p)).View(t.Context(), plots.Usual)),
	} {
		if len(view.HTML) > 300_000 {
			t.Errorf("%s: %d bytes", name, len(view.HTML))
		}
	}
}

func BenchmarkWidgets(b *testing.B) {
	report := func(b *testing.B, view widget.View) { b.ReportMetric(float64(len(view.HTML))/1000, "KB") }
	for _, size := range []int{2, 4, 6, 12, 30} {
		p := tropical.Must(tropical.Generator{Rows: size, Vars: size, Range: 9, Planted: true, Seed: 1}.Problem())
		b.Run(fmt.Sprint("pivots/", size), func(b *testing.B) {
			for b.Loop() {
				tree := tropical.Must(pivotTree(b.Context(), subst.Start(p), plots.Usual))
				report(b, tropical.Must(tree.View(b.Context(), plots.Usual)))
			}
		})
		for _, positions := range []int{21, 201} {
			b.Run(fmt.Sprint("slider/", size, "/", positions), func(b *testing.B) {
				for b.Loop() {
					step := fmt.Sprint("20/", positions-1)
					s := tropical.Must(coefficientSlider(p, "d[1]", -10, 10, step, plots.Usual))
					report(b, tropical.Must(s.View(b.Context(), plots.Usual)))
				}
			})
		}
	}
}

func TestWidgetsOutsideANotebookShowTheirFirstState(t *testing.T) {
	s := tropical.Must(coefficientSlider(tropical.MustParse("minimize x \n x >= 1"), "d[1]", -4, 4, 0.5, plots.Usual))
	got := tropical.Must(s.View(t.Context(), plots.Usual)).First.Text
	if !strings.HasPrefix(got, "With d[1] = 1, row 1 is x ≥ 1.") || !strings.Contains(got, "The minimum is 1.") {
		t.Error(got)
	}
}

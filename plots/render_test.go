package plots_test

import (
	"context"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	missedMinimum     = "min x2\n x2 >= x1\n max(x1, x2 + 1) >= -1"
	calledInfeasible  = "min x1\n x1 >= 1\n x1 >= x2\n x2 >= max(x1 - 1, 2)"
	endsWithNoAnswer  = "min x2\n max(x1 - 2, x2) >= 0\n 0 >= x1 - 1"
	switchesToMaximum = "min x2\n x2 >= 3\n x1 >= max(x1, 1)\n 5 >= x1"
	paperMaximum      = "max max(x1 + 1, x2 + 3)\n x2 - 1 <= max(x1, 0)\n max(x1 - 2, x2 - 2) <= 0\n x1 - 1 <= " +
		"max(x2, 0)\n x1 <= max(x2 + 2, 0)"
)

func ExampleRender() {
	a := tropical.MustMatrix("[0 -2; 7/3 -inf]")
	for _, n := range []plots.Notation{plots.Usual, plots.Paper} {
		fmt.Println(tropical.Must(plots.Render(a, n)).Text)
	}
	// Output:
	//       1   2
	// 1 ⎡   0  −2  ⎤
	// 2 ⎣ 7/3  −∞  ⎦
	//       1   2
	// 1 ⎡   𝟙  −2  ⎤
	// 2 ⎣ 7/3   𝟘  ⎦
}

var (
	styleElement = regexp.MustCompile(`(?s)<style>.*?</style>`)
	inlineTag    = regexp.MustCompile(`</?(sub|b|u|small)( [^>]*)?>`)
	anyTag       = regexp.MustCompile(`<[^>]*>`)
)

// stripped is what is left of some HTML with no styles and no tags at all.
func stripped(markup string) string {
	text := anyTag.ReplaceAllString(inlineTag.ReplaceAllString(styleElement.ReplaceAllString(markup, ""), ""), " ")
	return squeezed(html.UnescapeString(text))
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

// says checks that both twins of the view of v hold each phrase, and none that is given with a leading "!".
func says(t *testing.T, v any, n plots.Notation, phrases ...string) {
	t.Helper()
	view, err := plots.Render(v, n)
	if err != nil {
		t.Fatalf("%T: %v", v, err)
	}
	for _, text := range []string{squeezed(view.Text), stripped(view.HTML)} {
		for _, phrase := range phrases {
			if phrase, absent := strings.CutPrefix(phrase, "!"); strings.Contains(text, phrase) == absent {
				t.Errorf("%T: holds %q is %v in\n%s", v, phrase, absent, text)
			}
		}
	}
}

func runOf(problem string) subst.Trace { return subst.Start(tropical.MustParse(problem)).Finish() }

func TestSmallValuesInBothNotations(t *testing.T) {
	two := tropical.Int(2)
	for _, c := range []struct {
		v            any
		usual, paper string
	}{
		{tropical.NegInf, "−∞", "𝟘"},
		{tropical.MustVector(0, "-7/3", "+inf"), "(0, −7/3, +∞)", "(𝟙, −7/3, +∞)"},
		{tropical.NewForm(tropical.MustVector(2, "-inf", -4, 0), tropical.Int(0)), "max(x1 + 2, x3 − 4, x4, 0)",
			"2⊗x1 ⊕ (−4)⊗x3 ⊕ x4 ⊕ 𝟙"},
		{tropical.Form{}, "−∞", "𝟘"},
		{tropical.Interval{Lo: tropical.NegInf, Hi: two}, "[−∞, 2]", "[𝟘, 2]"},
		{tropical.Interval{Lo: two}, "empty", "empty"},
		{subst.Domain{Sense: tropical.Minimize, HBounded: true, End: two.Inv()}, "[μ − 2, +∞], h-bounded",
			"[(−2)⊗μ, +∞], h-bounded"},
		{subst.Domain{Sense: tropical.Maximize, End: two}, "[−∞, λ + 2], h-unbounded", "[𝟘, 2⊗λ], h-unbounded"},
		{tropical.MustParse("min x2 - (x1 + 3)\n x2 >= 1"), "minimize x2 − (x1 + 3)", "minimize x2 ⊘ (3⊗x1)"},
		{tropical.MustParse("max x - max(y, 1)"), "maximize x − max(y, 1)", "maximize x ⊘ (y ⊕ 1)"},
		{&two, "2", "2"},
		{[]tropical.Number{{}, two}, "0, 2", "𝟙, 2"},
		{"a < b & v1.2", "a < b & v1.2", "a < b & v1.2"},
		{tropical.Progress{Task: "Solving, round", Done: 3, Total: 9}, "Solving, round 3 of 9", "3 of 9"},
		{subst.Findings{{Size: 5, Sense: "min", Problems: 200, AsWritten: 50, Cancelling: 130}},
			"5×5 min 200 25% (50) 20 to 31% 65% (130)", "25%"},
	} {
		says(t, c.v, plots.Usual, c.usual)
		says(t, c.v, plots.Paper, c.paper)
	}
}

func TestEmptyValuesAreErrorsOrViews(t *testing.T) {
	var noProblem *tropical.Problem
	for _, v := range []any{nil, noProblem, &tropical.Problem{}, tropical.Spec{}, subst.Step{}, subst.Trace{},
		subst.Result{}, subst.Audit{}, subst.StepAudit{}, runOf} {
		if _, err := plots.Render(v, plots.Usual); err == nil {
			t.Errorf("an empty %T is shown", v)
		}
	}
	for _, v := range []any{tropical.Matrix{}, tropical.Vector{}, tropical.Solution{}, tropical.Evaluation{},
		tropical.Certificate{}, tropical.Explanation{},
		subst.Update{}, subst.Choice{}, subst.Candidate{}, subst.Equality{}, subst.Findings{}, subst.Agreement{},
		[]subst.Step{}, []subst.Variable{}} {
		if view, err := plots.Render(v, plots.Paper); err != nil || view.Text == "" {
			t.Errorf("an empty %T gives %q, %v", v, view.Text, err)
		}
	}
	if _, err := plots.Render(1, plots.Notation(7)); err == nil {
		t.Error("notation 7 is accepted")
	}
}

func TestEvaluationNamesTheRows(t *testing.T) {
	p := tropical.MustParse(missedMinimum)
	says(t, tropical.Must(p.Evaluate(tropical.MustVector(1, 0))), plots.Usual, "not feasible: it breaks row 1",
		"1 0 < 1 ✗ broken", "2 1 ≥ −1 holds")
	says(t, tropical.Must(p.Evaluate(tropical.MustVector(-2, -2))), plots.Usual, "feasible, and its value is −2",
		"1 −2 = −2 tight", "!optimal")
}

func TestStepReadsLikeTheWorkedExample(t *testing.T) {
	steps := runOf(paperMaximum).Steps()
	says(t, steps[0], plots.Paper, "Step 0: maximize z", "A⁺⊗w ≤ A⁻⊗w", "−2 [−2] 𝟘", "dominating x1, x2",
		"(2, 2) z ≤ 1⊗x1 ⊕ 5⊗h [𝟘, 1⊗λ] hU x2 ≤ 2⊗h [𝟘, 2⊗μ] hB ◀ pivot", "τ = [𝟘, 1⊗λ], reached by (2, 2) alone",
		"!second round", "!Result",
		"interval of f ", "!its interval", "𝟙 is 0")
	says(t, steps[1], plots.Usual, "The pivot (2, 2) set x2 = h + 2", "cleared no row", "0 z ≤ max(x1 + 1, h + 5)",
		"!*", "w (z, x1, −∞, h)", "second round", "τ′ = [−∞, μ + 2]")
	says(t, steps[2], plots.Usual, "cleared rows 1, 2, 3, 4", "4† ", "!∞†", "Case 2.1", "Result: 5 at (2, 2)",
		"✓ They agree")
	says(t, tropical.Must(steps[0].NextAt(4, 1)), plots.Usual,
		"(4, 1) was chosen by hand, in place of the method's (2, 2)")
	says(t, subst.Start(tropical.MustParse("min max(x, y)\n max(x, y) >= 1")), plots.Usual, "That is a tie", "tied")
	says(t, runOf(switchesToMaximum), plots.Usual, "switch to maximum", "only from above", "After the switch",
		"!other choices")
}

func TestEndOfARunStandsBesideTheTruth(t *testing.T) {
	for problem, phrases := range map[string][]string{
		missedMinimum: {"Claim: −1 at (−1, −1)", "minimum −1 −2, optimal", "✗ They disagree",
			"!Result:"},
		calledInfeasible:                  {"Claim: infeasible", "the problem is feasible, and the minimum is 2"},
		endsWithNoAnswer:                  {"Claim: no answer", "the run has no answer, but the minimum is 0"},
		"min x\n x >= 2\n x <= 1":         {"Result: infeasible (the paper's +∞)", "✓ They agree", "!optimal"},
		"max x\n x >= 2":                  {"+∞, unbounded", "there is no maximum to find"},
		"min x - y\n x >= y + 1\n y >= 0": {"t = ", "no point x can be recovered"},
	} {
		run := runOf(problem)
		last := run.Steps()[len(run.Steps())-1]
		for _, v := range []any{run, run.Result(), last, tropical.Must(run.Audit(t.Context()))} {
			says(t, v, plots.Usual, phrases...)
		}
	}
}

func TestAuditAndGuide(t *testing.T) {
	audit := tropical.Must(runOf(calledInfeasible).Audit(t.Context()))
	says(t, audit, plots.Usual, "Step 0 is the first to lose the optimum", "from 2 to infeasible",
		"(1, 1) x1 = h + 1 infeasible ✗ loses it", "(2, 1) x1 = x2 2 ✓ keeps it", "nothing to keep")
	says(t, tropical.Must(runOf(missedMinimum).Audit(t.Context())), plots.Usual,
		"No candidate of this step keeps the optimum")
	says(t, tropical.Must(runOf(paperMaximum).Audit(t.Context())), plots.Usual, "No step loses the optimum")

	guided := func(problem string) subst.Trace {
		return tropical.Must(subst.Guide(t.Context(), tropical.MustParse(problem)))
	}
	says(t, guided(missedMinimum), plots.Usual, "No candidate keeps the optimum, so the guide set x1 = ",
		"exact solver", "Result: −2")
	says(t, guided(calledInfeasible), plots.Usual, "pivot (1, 1) would not keep the optimum, so the guide took (2, 1)",
		"Result: 2")

	audit.Solution.Value = tropical.Int(1)
	if _, err := plots.Render(audit, plots.Usual); err == nil {
		t.Error("an audit with a false solution is shown")
	}
}

// seededProblem returns a small problem, of which one in three is a ratio.
func seededProblem(seed int, names ...string) *tropical.Problem {
	g := tropical.Generator{Rows: seed % 5, Vars: 3, Range: 3, Terms: seed % 4, Planted: seed%7 < 3, Seed: seed,
		Sense: []tropical.Sense{tropical.Minimize, tropical.Maximize}[seed/4%2]}
	spec := tropical.Must(g.Problem()).Spec()
	g.Seed++
	if seed%3 == 0 {
		spec.Denominator = tropical.Must(g.Problem()).Cost()
	}
	spec.Names = names
	return tropical.Must(tropical.NewProblem(spec))
}

// everyValue returns one of each kind of value that p leads to.
func everyValue(ctx context.Context, p *tropical.Problem) []any {
	solution, run := tropical.MustSolve(p), subst.Start(p).Finish()
	audit := tropical.Must(run.Audit(ctx))
	values := []any{p, solution, solution.Certificate, tropical.Must(tropical.Explain(p, solution)), run, audit,
		tropical.Must(subst.Guide(ctx, p))}
	for _, a := range audit.Steps {
		update, _ := a.Step.Update()
		choice, _ := a.Step.Choice()
		values = append(values, a, update, choice, a.Step.Candidates(), a.Step.Equalities(), a.Step.Variables())
	}
	return values
}

func TestNamesStayTextInEveryView(t *testing.T) {
	known := regexp.MustCompile(`^</?(div|style|p|b|u|small|sub|br|table|thead|tbody|tr|td|th|details|summary)[ >]|` +
		`^<!--tropical-view [\w+/=]+-->$`)
	for seed := range 60 {
		p := seededProblem(seed, "</script>", "<img src=x>", "a&lt;")
		for _, v := range everyValue(t.Context(), p) {
			view, err := plots.Render(v, plots.Notation(seed%2))
			if err != nil {
				t.Fatalf("seed %d, %T: %v", seed, v, err)
			}
			if tags := slices.DeleteFunc(anyTag.FindAllString(view.HTML, -1), known.MatchString); len(tags) > 0 {
				t.Fatalf("seed %d, %T: the HTML has %q", seed, v, tags)
			}
			for _, name := range p.Names() {
				if strings.Count(view.Text, name) != strings.Count(stripped(view.HTML), name) {
					t.Fatalf("seed %d, %T: the twins differ on %s", seed, v, name)
				}
			}
		}
	}
}

func TestLargeValuesAreExcerpts(t *testing.T) {
	sparse := tropical.Must(tropical.Generator{Rows: 3, Vars: 100_000, Terms: 5, Planted: true}.Problem())
	dense := tropical.Must(tropical.Generator{Rows: 150, Vars: 150, Planted: true}.Problem())
	huge := tropical.MustNumber("1" + strings.Repeat("0", 200))
	for _, v := range []any{tropical.Identity(3000), sparse, tropical.MustSolve(sparse), make(tropical.Vector, 100_000),
		make([]int, 100_000),
		dense, tropical.MustSolve(dense), subst.Start(dense).Next(), subst.Start(dense).Finish(), huge} {
		view, err := plots.Render(v, plots.Usual)
		if err != nil || len(view.HTML) > 40_000 || len(view.Text) > 20_000 {
			t.Errorf("%T: %d bytes of HTML, %d of text, error %v", v, len(view.HTML), len(view.Text), err)
		}
	}
	says(t, tropical.Identity(3000), plots.Usual, "2999 3000", "An excerpt of a 3000×3000 matrix")
	says(t, make(tropical.Vector, 100_000), plots.Usual, "… 99988 more …")
	says(t, huge, plots.Usual, "(169 more)")

	step := subst.Start(dense)
	choice, _ := step.Choice()
	plus, _ := step.Matrices()
	says(t, step, plots.Usual, "["+strings.ReplaceAll(plus.At(choice.Pivot.Row, choice.Pivot.Column).String(), "-",
		"−")+"]")
}

func BenchmarkRenderLarge(b *testing.B) {
	p := tropical.Must(tropical.Generator{Rows: 100_000, Vars: 100_000, Terms: 5, Planted: true}.Problem())
	dense, _ := tropical.Must(tropical.Generator{Rows: 3000, Vars: 2999}.Problem()).Sides()
	for name, v := range map[string]any{"matrix": dense, "problem": p, "solution": tropical.MustSolve(p)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(tropical.Must(plots.Render(v, plots.Usual)).HTML)), "bytes")
			}
		})
	}
}

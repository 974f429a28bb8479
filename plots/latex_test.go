package plots_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func ExampleLaTeX() {
	p := tropical.MustParse("minimize x2 - (x1 + 3); x2 >= max(x1 - 1, 7/3)")
	fmt.Print(tropical.Must(plots.LaTeX(p, plots.Paper)))
	// Output:
	// \begin{align*}
	//   \text{minimize} \quad & x_{2} \oslash (3 \otimes x_{1}) \\
	//   \text{subject to} \quad & x_{2} \geq (-1) \otimes x_{1} \oplus \frac{7}{3}
	// \end{align*}
}

var latexProblems = []string{
	"min max(x1 + 2, x2 - 4); max(x1 - 2, x2) >= 0; max(x1, x2 - 1) >= 0; max(x1 + 1, x2 - 2) >= 0; x1 + 2 >= max(x2 " +
		"- 3, 0)",
	"min x2 - (x1 + 3); 0 >= max(x1 - 3, x2 - 4); x2 >= max(x1 - 1, 1); x1 >= 0; max(x1, 3) >= max(x1 + 1, x3)",
	"min x2; x2 >= x1; max(x1, x2 + 1) >= -1",
	"max max(départ, α1 + 1/3) - max(t', 2); départ <= 5; α1 <= t'",
	"min x; x >= 2; x <= 1",
	"max x; x >= y",
	"min y; y >= 3; x >= x + 1; x <= 5",
	"min 0",
}

// awkwardNames could each end a formula, run a command or stop pdfLaTeX.
var awkwardNames = []string{`\input{x}`, "$a_b^c$", "50% & #1", "}{~", "时间", "a\n\nb", "[1]", "ðą", "]]>--\"`"}

// moreSamples lets the test file of a subject add its values to those whose LaTeX is compiled.
var moreSamples []func() []any

func latexSamples() (values []any) {
	for _, more := range moreSamples {
		values = append(values, more()...)
	}
	problems := []*tropical.Problem{
		tropical.Must(tropical.Generator{Rows: 7, Vars: 7, Planted: true, Seed: 2}.Problem())}
	for _, text := range latexProblems {
		problems = append(problems, tropical.MustParse(text))
	}
	spec := tropical.Must(tropical.Generator{Rows: 2, Vars: len(awkwardNames), Terms: 4, Planted: true,
		Seed: 1}.Problem()).Spec()
	spec.Names = awkwardNames
	for _, p := range append(problems, tropical.Must(tropical.NewProblem(spec))) {
		values = append(values, tropical.MustSolve(p), subst.Start(p).Finish())
	}
	return append(values, tropical.MustNumber("-7/3"), tropical.MustVector(0, "-inf"), tropical.Matrix{},
		tropical.MustMatrix("[0 -inf 7/3; -1.5 inf 2]"), tropical.MustMatrix(",a,x2\nParis,0,.\nNice,1,2"),
		tropical.Must(tropical.Identity(len(awkwardNames)).WithLabels(awkwardNames, nil)),
		subst.Start(problems[1]).Next())
}

// Each kind of value has LaTeX in both its uses. The tests with the tag e2e compile it.
func TestEveryKindOfValueHasEveryForm(t *testing.T) {
	for _, v := range latexSamples() {
		text, err := plots.LaTeX(v, plots.Usual)
		if err != nil || text == "" {
			t.Errorf("%T has no LaTeX: %v", v, err)
		}
		usual, paper := tropical.Must(plots.Bundle(t.Context(), v, plots.Usual)),
			tropical.Must(plots.Bundle(t.Context(), v, plots.Paper))
		if usual["text/html"] == "" || usual["text/plain"] == "" || usual["text/latex"]+usual[plots.DrawingMIME] == "" {
			t.Errorf("%T lacks a form", v)
		}
		if usual[plots.ValueMIME] == "" || usual[plots.ValueMIME] != paper[plots.ValueMIME] {
			t.Errorf("%T has no value, or one that depends on the notation", v)
		}
	}
}

func TestLaTeXReadsBack(t *testing.T) {
	var problems []*tropical.Problem
	for _, text := range latexProblems {
		problems = append(problems, tropical.MustParse(text))
	}
	for seed := range 20 {
		problems = append(problems,
			tropical.Must(tropical.Generator{Rows: seed, Vars: 1 + seed, Range: 3, Seed: seed}.Problem()))
	}
	for _, n := range []plots.Notation{plots.Usual, plots.Paper} {
		for _, p := range problems {
			text := tropical.Must(plots.LaTeX(p, n))
			if back, err := tropical.Parse(text); err != nil || !back.Equal(p) {
				t.Errorf("%s\nwas read as\n%v\nerror: %v", text, back, err)
			}
		}
		for _, m := range []tropical.Matrix{tropical.MustMatrix("[0 -inf -7/3; -1.5 inf 2]"),
			tropical.MustMatrix("a,b\n0,.\n1,2")} {
			text := tropical.Must(plots.LaTeX(m, n))
			if back, err := tropical.ParseMatrix(text); err != nil || !back.Equal(m) {
				t.Errorf("%s\nwas read as\n%v\nerror: %v", text, back, err)
			}
		}
	}
}

func TestLaTeXStatesOnlyWhatIsProved(t *testing.T) {
	p := tropical.MustParse(latexProblems[2])
	text := tropical.Must(plots.LaTeX(subst.Start(p).Finish(), plots.Usual))
	for _, want := range []string{"Claim: $-1$", "minimum is $-2$", "They disagree", `\boxed`} {
		if !strings.Contains(text, want) {
			t.Errorf("the trace lacks %q:\n%s", want, text)
		}
	}
	wrong := tropical.MustSolve(p)
	wrong.Value = tropical.Int(-1)
	var nothing *tropical.Problem
	for _, v := range []any{wrong, tropical.Solution{}, nothing, subst.Trace{}, subst.Step{}, tropical.Identity(101)} {
		if text, err := plots.LaTeX(v, plots.Usual); err == nil {
			t.Errorf("a %T gave\n%s", v, text)
		}
	}
}

func TestLaTeXRefusesALargeValueAsTooLarge(t *testing.T) {
	_, err := plots.LaTeX(tropical.Identity(101), plots.Usual)
	if !errors.Is(err, tropical.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

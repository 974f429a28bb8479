package plots_test

import (
	"runtime"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// This conversion compiles only while View has just its two fields, which View{html, text} relies on.
var _ = plots.View(struct{ HTML, Text string }{})

func TestAViewKeepsItsLaTeXUntilItIsChanged(t *testing.T) {
	a := tropical.MustMatrix("[1 2; 3 4]")
	latex := func(v any) string { return tropical.Must(plots.Bundle(t.Context(), v, plots.Usual))["text/latex"] }
	view := tropical.Must(plots.Render(a, plots.Usual))
	runtime.GC()
	if latex(view) != latex(a) {
		t.Errorf("the view has the LaTeX\n%s", latex(view))
	}
	view.Text = "changed"
	if !strings.Contains(latex(view), "changed") {
		t.Errorf("the changed view has the LaTeX\n%s", latex(view))
	}
}

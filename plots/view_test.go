package plots_test

import (
	"encoding/json"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// This conversion compiles only while View has just its two fields, which View{html, text} relies on.
var _ = plots.View(struct{ HTML, Text string }{})

func TestAViewCarriesAllItsFormsUntilItIsChanged(t *testing.T) {
	a := tropical.MustMatrix("[1 2; 3 4]")
	bundle := func(v any) map[string]string { return tropical.Must(plots.Bundle(t.Context(), v, plots.Usual)) }
	for _, v := range []any{a, plots.HeatMap(a), "--> <b>"} {
		view := tropical.Must(plots.Render(v, plots.Usual))
		var kept plots.View
		err := json.Unmarshal(tropical.Must(json.Marshal(view)), &kept)
		if err != nil || kept != tropical.Must(plots.Render(v, plots.Usual)) {
			t.Errorf("two views of a %T differ: %v", v, err)
		}
		for _, form := range []string{"text/html", "text/plain", "text/latex", plots.DrawingMIME} {
			if got := bundle(kept)[form]; got != bundle(v)[form] {
				t.Errorf("the kept view of a %T has this as %s:\n%s", v, form, got)
			}
		}
		for _, changed := range []plots.View{{HTML: view.HTML, Text: "new"}, {HTML: "<hr>" + view.HTML,
			Text: view.Text}} {
			if got := bundle(changed); got[plots.DrawingMIME] != "" || !strings.Contains(got["text/latex"], `\mbox{}`) {
				t.Errorf("the changed view of a %T has the LaTeX\n%s", v, got["text/latex"])
			}
		}
	}
}

package kernel

import (
	"context"
	"errors"
	"fmt"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Show displays each value as plots.Render makes it: as HTML with a plain-text
// twin in a notebook, and as text on the standard output elsewhere.
//
// A plots.Notation anywhere among the values selects the notation for all. A nil
// error is ignored, and any other fails the cell, as tropical.Must does, before
// anything is shown. So a call can be shown directly:
//
//	kernel.Show(a.Star())
func Show(values ...any) {
	views, err := viewsOf(values)
	if errors.Is(err, context.Canceled) {
		err = errInterrupted
	}
	for i, view := range tropical.Must(views, err) {
		if cell.InNotebook() {
			sendChartLibrary(view.HTML)
			send(view, "")
			continue
		}
		if i > 0 {
			fmt.Println()
		}
		fmt.Println(view.Text)
	}
}

func viewsOf(values []any) ([]plots.View, error) {
	notation := plots.Usual
	if cell.Notation() == "paper" {
		notation = plots.Paper
	}
	var shown []any
	for _, v := range withoutOK(values) {
		switch v := v.(type) {
		case nil:
		case error:
			return nil, v
		case plots.Notation:
			notation = v
		default:
			shown = append(shown, v)
		}
	}
	views := make([]plots.View, len(shown))
	for i, v := range shown {
		var err error
		if views[i], err = plots.Render(v, notation); err != nil {
			return nil, err
		}
	}
	return views, nil
}

// withoutOK reads the two results of a call such as step.Update().
func withoutOK(values []any) []any {
	if len(values) != 2 {
		return values
	}
	switch values[0].(type) {
	case subst.Update, subst.Choice, subst.Step, tropical.Form:
		switch ok, isBool := values[1].(bool); {
		case ok:
			return values[:1]
		case isBool:
			return []any{"There is none."}
		}
	}
	return values
}

// send displays a view in the notebook. With an id, it replaces the last one sent under that id.
func send(view plots.View, id string) {
	cell.Display(cell.Output{Data: map[string]string{"text/html": view.HTML, "text/plain": view.Text}, ID: id})
}

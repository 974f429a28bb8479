package kernel

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/widget"
	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Show displays each value as plots.Render makes it. In a notebook that is an output with
// HTML, plain text and LaTeX, and a PNG of a picture. Elsewhere it is text on the standard output.
//
// A plots.Notation anywhere among the values selects the notation for all. A nil
// error is ignored, and any other fails the cell, as tropical.Must does, before
// anything is shown. So a call can be shown directly:
//
//	kernel.Show(a.Star())
func Show(values ...any) {
	outputs, err := outputsOf(values)
	if errors.Is(err, context.Canceled) {
		err = errInterrupted
	}
	for i, data := range tropical.Must(outputs, err) {
		if cell.InNotebook() {
			cell.Display(cell.Output{Data: data})
			continue
		}
		if i > 0 {
			fmt.Println()
		}
		fmt.Println(data["text/plain"])
	}
}

// outputOf returns what Show displays of a value, by MIME type.
func outputOf(v any, n plots.Notation) (map[string]string, error) {
	if w, ok := v.(widget.View); ok {
		output, err := outputOf(w.First, n)
		if err == nil && cell.InNotebook() {
			output["text/html"] = w.HTML
		}
		return output, err
	}
	if cell.InNotebook() {
		return plots.Bundle(Context(), v, n)
	}
	view, err := plots.Render(v, n)
	return map[string]string{"text/plain": view.Text}, err
}

// outputsOf reads the arguments of Show, and returns the output of each value that is to be displayed.
func outputsOf(values []any) ([]map[string]string, error) {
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
	outputs := make([]map[string]string, len(shown))
	for i, v := range shown {
		var err error
		outputs[i], err = outputOf(v, notation)
		if err != nil {
			return nil, err
		}
	}
	return outputs, nil
}

// withoutOK reads the two results of a call such as step.Update(), whose second says whether
// there is a first. Only an empty value is taken for none, so that no value is ever dropped.
func withoutOK(values []any) []any {
	if len(values) != 2 {
		return values
	}
	switch values[0].(type) {
	case subst.Update, subst.Choice, subst.Step, tropical.Form:
		switch empty := reflect.ValueOf(values[0]).IsZero(); {
		case values[1] == any(true) && !empty:
			return values[:1]
		case values[1] == any(false) && empty:
			return []any{"There is none."}
		}
	}
	return values
}

// send displays a view in the notebook. With an id, it replaces the last one sent under that id.
func send(view plots.View, id string) {
	data := tropical.Must(plots.Bundle(context.Background(), view, plots.Usual))
	cell.Display(cell.Output{Data: data, ID: id})
}

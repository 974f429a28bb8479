package plots

import (
	"context"

	"tropicalnb/plots/internal/record"
	"tropicalnb/plots/internal/render"
)

// The two MIME types of a [Bundle] that are ours.
const (
	// ValueMIME holds the value that is shown, as lines "name = contents" that do not depend on
	// wording or notation. tropical run --check compares them.
	ValueMIME = "application/x-tropical-value"
	// DrawingMIME holds a picture for package paint. The kernel replaces it by image/png.
	DrawingMIME = "application/x-tropical-drawing"
)

// Bundle returns v as an output of a Jupyter notebook, by MIME type: text/html, text/plain,
// text/latex for nbconvert's own template, [ValueMIME], and [DrawingMIME] if there is a picture.
//
// A picture on its own has no text/latex, since nbconvert would print that in place of its PNG.
// An empty [View] has neither LaTeX nor a value.
func Bundle(ctx context.Context, v any, n Notation) (map[string]string, error) {
	r, err := n.render(ctx, v)
	if err != nil {
		return nil, err
	}
	block := r.block()
	bundle := map[string]string{"text/html": r.html, "text/plain": r.text}
	if r.html == "" && r.text == "" {
		return bundle, nil
	}
	bundle[ValueMIME] = record.Of(v)
	if block.Drawing != "" {
		bundle[DrawingMIME] = block.Drawing
	}
	switch {
	case block.Drawing != "" && r.extra.IsPicture:
	case block.LaTeX != "":
		bundle["text/latex"] = render.Glyphs() + block.LaTeX
	default:
		bundle["text/latex"] = render.Glyphs() + render.Notebook.LaTeX(block)
	}
	return bundle, nil
}

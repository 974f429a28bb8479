// Package paint makes PNG and PDF files of the pictures of package plots. It holds the
// fonts, and is apart from plots so that a notebook's cells need not link them.
//
// Text is set in DejaVu Sans, which has ⊕, ⊗, 𝟘, 𝟙 and subscripts. A letter that it lacks,
// as Chinese ones, is drawn as �.
package paint

import (
	"encoding/json"
	"fmt"

	"tropicalnb/plots/internal/scene"
)

func init() { scene.Paint = paint }

// The pixels of a PNG for each pixel of its picture: in a file, and in a notebook, which must stay small.
const (
	fileScale     = 3
	notebookScale = 1.5
)

// The greatest size of a picture, in pixels. Ours stay below it.
const widest, tallest = 2000, 10_000

// File returns the contents of a file in the format "png" or "pdf", for a drawing
// as plots.Bundle gives it under plots.DrawingMIME.
func File(drawing, format string) ([]byte, error) {
	d, err := decode(drawing)
	if err != nil {
		return nil, err
	}
	return paint(d, format)
}

// Preview is [File] for the PNG in a notebook's output, which is smaller and quicker to make.
func Preview(drawing string) ([]byte, error) {
	d, err := decode(drawing)
	if err != nil {
		return nil, err
	}
	return rasterize(d, notebookScale)
}

func decode(drawing string) (scene.Drawing, error) {
	var d scene.Drawing
	err := json.Unmarshal([]byte(drawing), &d)
	if err != nil {
		return d, fmt.Errorf("the drawing cannot be read: %w", err)
	}
	if d.Width < 1 || d.Width > widest || d.Height < 1 || d.Height > tallest {
		return d, fmt.Errorf("a drawing of %d×%d pixels is not one of ours", d.Width, d.Height)
	}
	return d, nil
}

func paint(d scene.Drawing, format string) ([]byte, error) {
	switch format {
	case "png":
		return rasterize(d, fileScale)
	case "pdf":
		return writePDF(d)
	}
	return nil, fmt.Errorf("%q is not a format of pictures: use png or pdf", format)
}

// textStart returns the x at which a line of text of the given width begins.
func textStart(item scene.Item, width float64) float64 {
	switch item.Align {
	case scene.Middle:
		return item.At.X - width/2
	case scene.Right:
		return item.At.X - width
	}
	return item.At.X
}

// halo returns the ground that is cleared under a line of text.
func halo(item scene.Item, width float64) scene.Rect {
	return scene.Box(textStart(item, width)-1, item.At.Y-0.85*item.Size, width+2, 1.1*item.Size)
}

func corners(r scene.Rect) []scene.Point {
	return []scene.Point{{X: r.X, Y: r.Y}, {X: r.Right(), Y: r.Y}, {X: r.Right(), Y: r.Bottom()},
		{X: r.X, Y: r.Bottom()}}
}

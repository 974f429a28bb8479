package plots

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/render"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// Save writes p to a file whose name ends in .svg, .png or .pdf. The PDF is made of
// lines and text, not of pixels. A file that is already there is replaced in one
// step, or, on an error, left as it was.
//
// A name that ends in .tex gets drawing commands, for \input in a document that uses the package pgf or tikz.
func (p Picture) Save(path string) error {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if format != "svg" && format != "png" && format != "pdf" && format != "tex" {
		return fmt.Errorf("cannot save %q: the name of a picture must end in .svg, .png, .pdf or .tex", path)
	}
	s, err := p.scene()
	if err != nil {
		return err
	}
	switch format {
	case "svg":
		return tropical.WriteFile(path, s.SVG())
	case "tex":
		return tropical.WriteFile(path, render.Article.LaTeX(doc.Figure{Scene: s}))
	}
	content, err := paint(s.Drawing(), format)
	if err != nil {
		return fmt.Errorf("cannot save %q: %w", path, err)
	}
	return tropical.WriteFile(path, string(content))
}

// Save is [Picture.Save] for the drawing of g.
func (g Graph) Save(path string) error { return g.Picture().Save(path) }

// Save is [Picture.Save] for the drawing of g.
func (g Gantt) Save(path string) error { return g.Picture().Save(path) }

// Save is [Picture.Save] for the drawing of c.
func (c LineChart) Save(path string) error { return c.Picture().Save(path) }

// Painter makes the files of [Picture.Save] where this package was built without its fonts, by the
// build tag tropicalcell. A notebook's cells are, so that they link quickly, and package kernel sets it
// for them. The drawing is what [Bundle] gives under [DrawingMIME], and the format is "png" or "pdf".
var Painter func(drawing, format string) ([]byte, error)

func paint(d scene.Drawing, format string) ([]byte, error) {
	switch {
	case scene.Paint != nil:
		return scene.Paint(d, format)
	case Painter != nil:
		return Painter(d.Encode(), format)
	}
	return nil, errors.New(`PNG and PDF need fonts: add  import _ "tropicalnb/plots/paint"  to the program`)
}

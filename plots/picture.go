package plots

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/plots/internal/web"
	"tropicalnb/tropical"
)

// Picture is a drawing, 700 pixels wide, to be shown with kernel.Show or saved
// as SVG. On a page it is an image, which gains tooltips and zoom where scripts run.
//
// It is drawn when it is used. So the functions that make one cannot fail, and
// a mistake in their arguments is reported by the use.
type Picture struct {
	draw     func(chart.Notation) (*scene.Scene, error)
	notation *Notation // overrides that of the display
}

// In returns p in the given notation, whatever the notation of its display.
func (p Picture) In(n Notation) Picture {
	p.notation = &n
	return p
}

func (p Picture) scene(n Notation) (*scene.Scene, error) {
	if p.draw == nil {
		return nil, errors.New("the picture is empty: make one with a function such as plots.FeasibleSet")
	}
	if p.notation != nil {
		n = *p.notation
	}
	s, err := p.draw(chart.Notation{Number: n.number, Form: n.form, Domain: n.domain})
	if err != nil {
		return nil, fmt.Errorf("cannot draw the picture: %w", err)
	}
	return s, nil
}

// SVG returns p as an SVG document, which needs no other file.
func (p Picture) SVG() (string, error) {
	s, err := p.scene(Usual)
	if err != nil {
		return "", err
	}
	return s.SVG(), nil
}

// Alt returns the text that describes p to someone who cannot see it.
func (p Picture) Alt() (string, error) {
	s, err := p.scene(Usual)
	if err != nil {
		return "", err
	}
	return s.Alt, nil
}

// Save writes p to a file whose name ends in .svg. A file that is already there
// is replaced at one stroke, or, on an error, left as it was.
func (p Picture) Save(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".svg") {
		return fmt.Errorf("cannot save %q: a picture is saved as SVG, so the name must end in .svg", path)
	}
	svg, err := p.SVG()
	if err != nil {
		return err
	}
	return tropical.WriteFile(path, svg)
}

func (p Picture) view(n Notation) (View, error) {
	s, err := p.scene(n)
	if err != nil {
		return View{}, err
	}
	html, err := web.Picture(s)
	return View{HTML: html, Text: "[" + oneLine(s.Alt) + "]"}, err
}

// ChartScript returns a script element, of about 1 MB, that makes every picture
// on a page interactive. The page needs it once, anywhere, and no network.
//
// The path is that of echarts.min.js; an installation names its copy in the
// environment variable TROPICAL_ECHARTS. The script is empty if the path is,
// or if html, the content of the page, holds no picture.
func ChartScript(path, html string) (string, error) {
	if path == "" || !web.HasPicture(html) {
		return "", nil
	}
	source, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("cannot read the chart library: %w", err)
	}
	script, err := web.Library(string(source))
	if err != nil {
		return "", fmt.Errorf("cannot use %s as the chart library: %w", path, err)
	}
	return script, nil
}

package plots

import (
	"context"
	"errors"
	"fmt"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// Picture is a drawing, 700 pixels wide, to be shown with kernel.Show or saved as SVG,
// PNG or PDF. On a page it is an image, which gains tooltips and zoom where scripts run.
//
// It is drawn when it is used. So the functions that make one cannot fail, and
// a mistake in their arguments is reported by the use.
type Picture struct {
	// A picture is plain data, so that a notebook can keep it from cell to cell.
	kind   pictureKind
	inputs []any             // what is drawn: values of this module's exported types, or of Go's basic ones
	layout []tropical.Vector // what only arranges the drawing, and so is no part of its record
	chart  *chart.Lines      // in place of inputs, for the charts of [Line] and its kin; it never changes
	// millimetres is the width of a figure for a paper, or 0.
	millimetres float64
	// If fixed, the notation overrides that of the display.
	fixed    bool
	notation Notation
}

// A pictureKind names a way to draw. Records hold the name, so it must not change.
type pictureKind string

var drawers = map[pictureKind]func(*present.Context, Picture) (*scene.Scene, error){}

// newKind registers a way to draw a picture from its inputs. Assign the result to a variable of the package.
func newKind(kind pictureKind, draw func(*present.Context, Picture) (*scene.Scene, error)) pictureKind {
	drawers[kind] = draw
	return kind
}

// of returns the picture of this kind with the given inputs, which must never change.
func (k pictureKind) of(inputs ...any) Picture { return Picture{kind: k, inputs: inputs} }

func init() {
	present.Register(pictureDoc)
	record.As(func(p Picture) any {
		named := record.Fields{{Name: "Kind", Value: p.kind}}
		for k, input := range p.inputs {
			named = append(named, record.Field{Name: fmt.Sprint("Input", k+1), Value: input})
		}
		if p.chart != nil {
			named = append(named, record.Field{Name: "Chart", Value: chartRecord(*p.chart)})
		}
		return named
	})
}

func pictureDoc(c *present.Context, p Picture) doc.Block {
	draw := drawers[p.kind]
	if draw == nil {
		return c.Fail(errors.New("the picture is empty: make one with a function such as plots.FeasibleSet"))
	}
	own := &present.Context{Context: c.Context, Notation: c.Notation}
	if p.fixed {
		own.Paper = p.notation == Paper
		c.Fail(p.notation.check())
	}
	if p.millimetres == 0 {
		return c.Figure(draw(own, p))
	}
	own.Width = scene.PaperWidth(p.millimetres)
	s, err := draw(own, p)
	if err == nil {
		err = s.ForPaper(p.millimetres)
	}
	return c.Figure(s, err)
}

// ForPaper returns p as a figure for a paper: with no title, caption or margin, and as wide as the given
// millimetres. A column of a two-column article has about 85. Its labels are set in 8 points.
//
// Charts, sweeps and sets in the plane are laid out again at that width. Any other picture that is too wide
// is scaled down. If its labels would fall below 6 points, that is an error, which names the width that it needs.
func (p Picture) ForPaper(millimetres float64) Picture {
	if usable := millimetres >= 50 && millimetres <= 400; !usable {
		return mistakeKind.of(fmt.Sprintf("the width of a figure must be from 50 to 400 millimetres, not %v",
			millimetres))
	}
	p.millimetres = millimetres
	return p
}

// PictureOf returns the picture in the display of a value, such as a sweep, a game, a schedule or
// a chart of go-echarts, so that it can be saved. If there are several, it is the first.
func PictureOf(v any) Picture {
	if p, isPicture := v.(Picture); isPicture {
		return p
	}
	return shownKind.of(v)
}

var shownKind = newKind("shown", func(c *present.Context, p Picture) (*scene.Scene, error) {
	block, err := present.Document(c.Context, p.inputs[0], c.Notation)
	if err != nil {
		return nil, err
	}
	for leaf := range doc.Leaves(block) {
		if figure, isFigure := leaf.(doc.Figure); isFigure {
			return figure.Scene, nil
		}
	}
	return nil, fmt.Errorf("the display of this %T has no picture that can be saved", p.inputs[0])
})

// In returns p in the given notation, whatever the notation of its display.
func (p Picture) In(n Notation) Picture {
	p.fixed, p.notation = true, n
	return p
}

func (p Picture) scene() (*scene.Scene, error) {
	block, err := present.Document(context.Background(), p, present.Notation{})
	if err != nil {
		return nil, err
	}
	return block.(doc.Figure).Scene, nil
}

// SVG returns p as an SVG document, which needs no other file.
func (p Picture) SVG() (string, error) {
	s, err := p.scene()
	if err != nil {
		return "", err
	}
	return s.SVG(), nil
}

// Alt returns the text that describes p to someone who cannot see it.
func (p Picture) Alt() (string, error) {
	s, err := p.scene()
	if err != nil {
		return "", err
	}
	return s.Alt, nil
}

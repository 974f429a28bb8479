// Package scene describes a picture once. It is written as static SVG, as an ECharts
// option that adds tooltips and zoom, and as a flat [Drawing] for LaTeX, PNG and PDF.
//
// A scene is Width pixels wide and grows downwards as it is filled. It holds
// only paths and lines of text, so these cannot disagree. A chart on plain axes has
// a [Live] form as well.
package scene

import (
	"cmp"
	"math"
)

const (
	// Width is the width of a picture, in pixels, unless it is laid out for a paper.
	Width = 700
	// Margin is the space that is kept clear around a picture's content.
	Margin = 16
)

// Color is a CSS colour. The empty colour paints nothing.
type Color string

// The hues are after Okabe and Ito's palette for colour-blind readers, darkened
// where needed to serve as text on Paper. No picture relies on hue alone.
const (
	Paper  Color = "#fff"
	Wash   Color = "#f2f4f7"
	Rule   Color = "#d5dae0"
	Gray   Color = "#8a939e"
	Muted  Color = "#566070"
	Ink    Color = "#1b1f24"
	Blue   Color = "#0072b2"
	Sky    Color = "#cde5f5"
	Red    Color = "#bf4b00"
	Peach  Color = "#fde5cf"
	Green  Color = "#007d5b"
	Purple Color = "#a34d7c"
	Gold   Color = "#9a6b00"
)

// Style says how a path is painted. Dash holds the lengths of a dash and of a
// gap; the zero value is a solid line.
type Style struct {
	Fill   Color
	Stroke Color
	Width  float64
	Dash   [2]float64
}

// Stroke returns the style of a solid line.
func Stroke(c Color, width float64) Style { return Style{Stroke: c, Width: width} }

// Dashed returns s with a broken outline.
func (s Style) Dashed(dash, gap float64) Style {
	s.Dash = [2]float64{dash, gap}
	return s
}

// A mark is a path or a line of text. An anchored mark is placed relative to
// at, and keeps its size under zoom.
type mark struct {
	path     Path
	style    Style
	text     string
	font     Font
	at       Point
	anchored bool
	unit     Point // the size of one step of a tiled path
	tip      string
	still    bool // a live chart has its own
}

// Layer is a list of marks that move together under zoom. In its methods, tip
// is the mark's tooltip, as plain text; an empty tip gives none.
type Layer struct{ marks []mark }

// Path adds a path that stretches under zoom.
func (l *Layer) Path(p Path, s Style, tip string) {
	if p != "" {
		l.marks = append(l.marks, mark{path: p, style: s, tip: tip})
	}
}

// Tiles adds a filled path whose coordinates count cells of the given size from origin.
func (l *Layer) Tiles(origin, size Point, p Path, fill Color) {
	l.marks = append(l.marks, mark{path: p, style: Style{Fill: fill}, at: origin, unit: size})
}

// Symbol adds a path whose origin is put at the given point.
func (l *Layer) Symbol(at Point, p Path, s Style, tip string) {
	l.marks = append(l.marks, mark{path: p, style: s, at: at, anchored: true, tip: tip})
}

// Text adds one line of text, centred vertically on the given point.
func (l *Layer) Text(at Point, text string, f Font, tip string) {
	if text != "" {
		l.marks = append(l.marks, mark{text: printable(text), font: f, at: at, anchored: true, tip: tip})
	}
}

// Label adds text cut to the given width, with the whole as its tooltip if it was cut.
func (l *Layer) Label(at Point, text string, f Font, width float64) {
	short, tip := f.Fit(text, width), ""
	if short != text {
		tip = text
	}
	l.Text(at, short, f, tip)
}

// Scene is a picture. Its layers are painted in the order of the fields.
type Scene struct {
	Frame Layer // stays put under zoom
	Plot  Layer // moves both ways, and is clipped to Window
	XAxis Layer // moves sideways only
	YAxis Layer // moves up and down only

	// Window is the part of the picture that zooms.
	Window Rect
	// Magnify makes text and symbols grow under zoom, as a diagram needs.
	Magnify bool
	// Alt describes the picture to someone who cannot see it.
	Alt string
	// Live, if set, is drawn in place of the marks where scripts run.
	Live *Live
	// Space, if set, is what the layer Plot shows. Where scripts run, it can be turned.
	Space *Space
	// Foreign, if set, is a user's own ECharts option, which is then drawn instead, ForeignHeight pixels high.
	Foreign       []byte
	ForeignHeight int

	title         string
	width, bottom float64
	// The first marks of Frame are the title and the caption, which end at top.
	headingMarks int
	top          float64
	// For a paper, only the part view is shown, at points for each pixel. Otherwise both are zero.
	view   Rect
	points float64
}

// New starts a scene with a title and a few sentences under it.
func New(title, subtitle string) *Scene { return Sized(0, title, subtitle) }

// Sized is New for a picture that can be laid out at any width. The width 0 stands for Width.
func Sized(width float64, title, subtitle string) *Scene {
	s := &Scene{title: title, width: cmp.Or(width, Width), bottom: Margin - 4}
	s.Paragraph(title, Font{Size: 15, Bold: true})
	s.Paragraph(subtitle, Note)
	s.headingMarks, s.top = len(s.Frame.marks), s.bottom
	s.Reserve(9)
	return s
}

// PlotHeight returns the usual height of a plot, or less in a narrow picture.
func (s *Scene) PlotHeight(usual float64) float64 { return min(usual, math.Round(0.55*s.width)) }

// Reserve returns the next band of the given height, between the margins.
func (s *Scene) Reserve(height float64) Rect {
	s.bottom += height
	return Rect{Margin, s.bottom - height, s.width - 2*Margin, height}
}

// Paragraph adds text across the picture, broken into lines.
func (s *Scene) Paragraph(text string, f Font) {
	for _, line := range f.Wrap(text, s.width-2*Margin) {
		band := s.Reserve(f.Size * 1.45)
		s.Frame.Text(Point{band.X, band.Center().Y}, line, f, "")
	}
}

// Height returns the picture's height in whole pixels.
func (s *Scene) Height() int { return int(s.shown().H) }

// Width returns the picture's width in whole pixels.
func (s *Scene) Width() int { return int(s.shown().W) }

func (s *Scene) shown() Rect {
	return cmp.Or(s.view, Rect{0, 0, s.width, math.Floor(s.bottom) + Margin - 4})
}

func (s *Scene) layers() [4]*Layer { return [4]*Layer{&s.Frame, &s.Plot, &s.XAxis, &s.YAxis} }

// Key is an entry of a legend: a sample, drawn about the origin, and its meaning.
type Key struct {
	Sample Path
	Style  Style
	Label  string
	// Over is an optional second sample, painted on top.
	Over      Path
	OverStyle Style
}

// Legend adds keys, side by side on as many lines as they need.
func (s *Scene) Legend(keys ...Key) {
	const sample, gap = 28, 9
	if len(keys) == 0 {
		return
	}
	s.Reserve(4)
	band, x := s.Reserve(20), float64(Margin)
	for _, k := range keys {
		room := band.W - sample
		width := sample + min(room, Note.Width(k.Label))
		if x+width > band.Right() {
			band, x = s.Reserve(20), Margin
		}
		y := band.Center().Y
		s.Frame.Symbol(Point{x + 11, y}, k.Sample, k.Style, "")
		if k.Over != "" {
			s.Frame.Symbol(Point{x + 11, y}, k.Over, k.OverStyle, "")
		}
		s.Frame.Label(Point{x + sample, y}, k.Label, Note, room)
		x += width + gap
	}
}

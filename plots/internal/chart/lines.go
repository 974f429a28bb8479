package chart

import (
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/plots/internal/scene"
)

// maxSymbols is the length past which a series has a symbol on only some of its points.
const maxSymbols = 60

// Series has the fields of plots.Series.
type Series struct {
	Name   string
	X, Y   []float64
	Dashed bool
}

// Lines is a line chart.
type Lines struct {
	Title, Caption, XAxis, YAxis string
	LogX, LogY                   bool
	Series                       []Series
	// The rest is for the still form of a user's own chart.
	Shapes     []Shape  // of each series; lines if left out
	Categories []string // the names of the values 0, 1, … of x
}

// Shape is a way to draw a series.
type Shape int

// The shapes.
const (
	AsLine Shape = iota
	AsPoints
	AsBars
)

func (c Lines) shape(index int) Shape {
	if index < len(c.Shapes) {
		return c.Shapes[index]
	}
	return AsLine
}

var symbols = []scene.Path{scene.Circle(3.8), scene.Square(3.4), scene.Triangle(4.6), scene.Diamond(4.8),
	scene.Star(5.6)}

func (c Lines) check() error {
	for _, s := range c.Series {
		if len(s.X) != len(s.Y) {
			return fmt.Errorf("series %q has %d values of x but %d of y", s.Name, len(s.X), len(s.Y))
		}
		for i, x := range s.X {
			if y := s.Y[i]; c.LogX && finite(x) && x <= 0 || c.LogY && finite(y) && y <= 0 {
				return fmt.Errorf("series %q: point %d of %d is (%v, %v), but a logarithmic axis needs positive values",
					s.Name, i+1, len(s.X), x, y)
			}
		}
	}
	return nil
}

func span(values []float64, log bool, pad float64) scene.Scale {
	values = slices.DeleteFunc(values, func(v float64) bool { return !finite(v) })
	if log {
		return scene.LogSpan(values, pad)
	}
	return scene.Span(values, pad)
}

// Scene draws c. A point that is not finite leaves a gap in its line.
func (c Lines) Scene() (*scene.Scene, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	var xs, ys []float64
	var told []string
	for _, s := range c.Series {
		xs, ys = append(xs, s.X...), append(ys, s.Y...)
		if shown := s.finitePoints(); len(shown) > 0 {
			told = append(told, sentences(s.Name, "from", s.point(shown[0]), "to", s.point(shown[len(shown)-1])))
		}
	}
	kind := "line chart"
	if slices.Contains(c.Shapes, AsBars) {
		kind = "bar chart"
		if !c.LogY {
			ys = append(ys, 0)
		}
	}
	if c.Categories != nil {
		xs = append(xs, -0.4, float64(len(c.Categories))-0.6)
	}
	s := scene.New(c.Title, c.Caption)
	s.Alt = sentences(titled(c.Title, kind), c.Caption,
		listed("Axes", slices.DeleteFunc([]string{c.XAxis, c.YAxis}, isEmpty)), listed("Series", told))
	axisTitleY(s, logTitle(c.YAxis, c.LogY))
	x, y := span(xs, c.LogX, 0.04), span(ys, c.LogY, 0.06)
	ticks := y.Ticks(8)
	box := s.Reserve(290).Inset(scene.TickWidth(ticks)+10, 0, 0, 0)
	s.Window = box
	x, y = x.Onto(box.X, box.Right()), y.Onto(box.Bottom(), box.Y)
	s.Plot.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	c.drawAxisX(s, x, box)
	s.AxisY(y, ticks, box)
	keys := make([]scene.Key, len(c.Series))
	for _, dashed := range []bool{false, true} { // A solid line would hide a dashed one under it.
		for i, series := range c.Series {
			switch {
			case series.Dashed != dashed:
			case c.shape(i) == AsBars:
				keys[i] = c.drawBars(&s.Plot, i, x, y)
			default:
				keys[i] = series.draw(&s.Plot, i, c.shape(i), x, y)
			}
		}
	}
	keys = slices.DeleteFunc(keys, func(k scene.Key) bool { return k.Label == "" })
	axisTitleX(s, box, logTitle(c.XAxis, c.LogX))
	s.Live = c.live(box, x, y)
	s.LiveLegend(labelsOf(keys), keys...)
	return s, nil
}

func (c Lines) drawAxisX(s *scene.Scene, x scene.Scale, box scene.Rect) {
	if c.Categories == nil {
		s.AxisX(x, box)
		return
	}
	room := scene.Note.Widest(c.Categories, 120)
	for k := 0; k < len(c.Categories); k += 1 + int((room+8)/(x.At(1)-x.At(0))) {
		s.XAxis.Label(scene.Pt(x.At(float64(k)), box.Bottom()+13), c.Categories[k], scene.Note.Aligned(scene.Middle),
			room)
	}
}

// drawBars draws a series as bars, beside those of the other series.
func (c Lines) drawBars(l *scene.Layer, index int, x, y scene.Scale) scene.Key {
	all, before := 0.0, 0.0
	for k, shape := range c.Shapes {
		if k == index {
			before = all
		}
		if shape == AsBars {
			all++
		}
	}
	s, style := c.Series[index], scene.Style{Fill: hues[index%len(hues)]}
	width, base := min(0.7*(x.To-x.From)/float64(len(s.X)+1)/all, 60), y.From
	if !y.Log {
		base = y.At(0)
	}
	for _, i := range s.finitePoints() {
		top := y.At(s.Y[i])
		l.Path(scene.Box(x.At(s.X[i])+width*(before-all/2), min(top, base), width, max(top-base, base-top)).Path(),
			style, "")
	}
	return scene.Key{Sample: scene.AreaSample, Style: style, Label: s.Name}
}

func logTitle(title string, log bool) string {
	if log {
		return sentences(title, "(log scale)")
	}
	return title
}

// rounded writes a measured value with six digits at most.
func rounded(v float64) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 6, 64), 64) // it reads what was just written
	return scene.Float(v)
}

// finitePoints returns the indices of the points that can be drawn.
func (s Series) finitePoints() (indices []int) {
	for i, x := range s.X {
		if finite(x) && finite(s.Y[i]) {
			indices = append(indices, i)
		}
	}
	return indices
}

func (s Series) point(i int) string { return "(" + rounded(s.X[i]) + ", " + rounded(s.Y[i]) + ")" }

func (s Series) draw(l *scene.Layer, index int, shape Shape, x, y scene.Scale) scene.Key {
	hue, symbol := hues[index%len(hues)], symbols[index%len(symbols)]
	style, solid := scene.Stroke(hue, 2), scene.Style{Fill: hue, Stroke: hue, Width: 1.2}
	if s.Dashed {
		style, solid.Fill = style.Dashed(7, 4), scene.Paper
	}
	runs := [][]scene.Point{nil}
	shown := s.finitePoints()
	for k, i := range shown {
		if k > 0 && shown[k-1] != i-1 {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], scene.Pt(x.At(s.X[i]), y.At(s.Y[i])))
	}
	if shape == AsPoints {
		runs, style = nil, scene.Style{}
	}
	for _, run := range runs {
		l.Path(scene.Line(run...), style, s.Name)
	}
	for k, i := range shown {
		if len(shown) <= maxSymbols || shape == AsPoints || k%(len(shown)/10) == 0 {
			l.Symbol(scene.Pt(x.At(s.X[i]), y.At(s.Y[i])), symbol, solid, lines(s.Name, s.point(i)))
		}
	}
	return scene.Key{Sample: scene.LineSample, Style: style, Over: symbol, OverStyle: solid, Label: s.Name}
}

package chart

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/scene"
)

const (
	maxSymbols = 60   // points, past which a line has a symbol on only some of them
	maxPoints  = 2000 // past which a series is drawn pixel by pixel, with no tooltips
)

// Series has the fields of plots.Series.
type Series struct {
	Name   string
	X, Y   []float64
	Dashed bool
}

// Lines is a chart of series on two axes: lines, points, bars and histograms.
type Lines struct {
	Title, Caption, XAxis, YAxis string
	LogX, LogY                   bool
	Series                       []Series

	Shapes     []Shape        // of each series; lines if left out
	Errors     [][][2]float64 // for each series and point, the ends of its error bar; none if left out
	Categories []string       // the names of the values 0, 1, … of x
	Bins       int            // of a histogram; chosen from the values if 0
	Width      float64        // in pixels; scene.Width if 0
}

// Shape is a way to draw a series.
type Shape int

// The shapes. Records hold their numbers, so those must not change.
const (
	AsLine Shape = iota
	AsPoints
	AsBars
	AsCurve // a line with no symbols
	AsBins  // a histogram of the values X
)

func (c Lines) shape(index int) Shape {
	if index < len(c.Shapes) {
		return c.Shapes[index]
	}
	return AsLine
}

var symbols = []scene.Path{scene.Circle(3.8), scene.Square(3.4), scene.Triangle(4.6), scene.Diamond(4.8),
	scene.Star(5.6)}

var smallSymbols = []scene.Path{scene.Circle(2), scene.Square(1.8), scene.Triangle(2.6), scene.Diamond(2.7),
	scene.Star(3.2)}

func (c Lines) check() error {
	if c.LogX && c.Categories != nil {
		return errors.New("bars and names stand at equal steps, so their axis cannot be logarithmic")
	}
	for k, s := range c.Series {
		if len(s.X) != len(s.Y) {
			return fmt.Errorf("series %q has %d values of x but %d of y", s.Name, len(s.X), len(s.Y))
		}
		name, taken := cmp.Or(s.Name, strconv.Itoa(k+1)), map[float64]bool{}
		for i, x := range s.X {
			y := s.Y[i]
			if k < len(c.Errors) && c.Errors[k] != nil {
				ends := c.Errors[k][i]
				if ends[0] > y || ends[1] < y {
					return fmt.Errorf("series %q: the error bar of point %d runs from %v to %v, which leaves out its "+
						"value %v; give the two ends, not their distances", name, i+1, ends[0], ends[1], y)
				}
				y = ends[0]
			}
			if c.LogX && finite(x) && x <= 0 || c.LogY && finite(y) && y <= 0 && c.shape(k) != AsBins {
				return fmt.Errorf("series %q: point %d of %d is (%v, %v), but a logarithmic axis needs positive values",
					name, i+1, len(s.X), x, y)
			}
			if c.shape(k) == AsBars && c.Categories != nil {
				if taken[x] {
					return fmt.Errorf("series %q has two bars for %q: split it into groups with By", name,
						c.labels(s)[i])
				}
				taken[x] = true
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

// scales returns the ranges of the axes, and the kind of chart.
func (c Lines) scales(edges []float64) (x, y scene.Scale, kind string) {
	xs, ys := slices.Clone(edges), []float64(nil)
	for _, s := range c.Series {
		xs, ys = append(xs, s.X...), append(ys, s.Y...)
	}
	for _, ends := range slices.Concat(c.Errors...) {
		ys = append(ys, ends[:]...)
	}
	if c.Categories != nil {
		xs = append(xs, -0.4, float64(len(c.Categories))-0.6)
	}
	kind = "line chart"
	switch {
	case edges != nil:
		kind = "histogram"
	case slices.Contains(c.Shapes, AsBars):
		kind = "bar chart"
	case slices.Contains(c.Shapes, AsPoints):
		kind = "scatter plot"
	}
	x, y = span(xs, c.LogX, 0.04), span(slices.Clone(ys), c.LogY, 0.06)
	switch grounded := edges != nil || kind == "bar chart"; {
	case grounded && c.LogY:
		y.Lo /= 2 // so that the shortest bar is seen
	case grounded:
		y = span(append(slices.Clone(ys), 0), false, 0.06)
		if !slices.ContainsFunc(ys, func(v float64) bool { return v < 0 }) {
			y.Lo = 0
		}
	}
	x.Whole = x.Whole || len(edges) > 1 && edges[1]-edges[0] == 1
	return x, y, kind
}

// Scene draws c. A point that is not finite leaves a gap in its line.
func (c Lines) Scene() (*scene.Scene, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	c, edges := c.binned()
	x, y, kind := c.scales(edges)
	var told []string
	for _, s := range c.Series {
		if shown := s.finitePoints(); len(shown) > 0 {
			told = append(told, sentences(s.Name, "from", c.point(s, shown[0]), "to", c.point(s, shown[len(shown)-1])))
		}
	}
	s := scene.Sized(c.Width, c.Title, c.Caption)
	s.Alt = sentences(titled(c.Title, kind), c.Caption,
		listed("Axes", slices.DeleteFunc([]string{c.XAxis, c.YAxis}, isEmpty)), listed("Series", told))
	axisTitleY(s, logTitle(c.YAxis, c.LogY))
	height := s.PlotHeight(290)
	ticks := y.Ticks(max(int(height/36), 6))
	box := s.Reserve(height).Inset(scene.TickWidth(ticks)+10, 0, 0, 0)
	s.Window = box
	x, y = x.Onto(box.X, box.Right()), y.Onto(box.Bottom(), box.Y)
	s.Plot.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	c.drawAxisX(s, x, box)
	s.AxisY(y, ticks, box)
	keys := make([]scene.Key, len(c.Series))
	for layer := range 3 {
		for i, series := range c.Series {
			switch shape := c.shape(i); {
			case layer != c.layer(i):
			case shape == AsBars:
				keys[i] = c.drawBars(&s.Plot, i, x, y)
			case shape == AsBins:
				keys[i] = c.drawBins(&s.Plot, i, edges, x, y)
			default:
				c.drawErrors(&s.Plot, i, 0, x, y)
				keys[i] = c.draw(&s.Plot, series, i, x, y)
			}
		}
	}
	keys = slices.DeleteFunc(keys, func(k scene.Key) bool { return k.Label == "" })
	axisTitleX(s, box, logTitle(c.XAxis, c.LogX))
	if c.isPlainLines() {
		s.Live = c.live(box, x, y)
	}
	s.LiveLegend(labelsOf(keys), keys...)
	return s, nil
}

// layer orders the series, so that no bar hides a line, and no solid line a dashed one.
func (c Lines) layer(index int) int {
	switch {
	case c.shape(index) == AsBars || c.shape(index) == AsBins:
		return 0
	case c.Series[index].Dashed:
		return 2
	}
	return 1
}

// isPlainLines reports whether ECharts can draw c by itself.
func (c Lines) isPlainLines() bool {
	for k, s := range c.Series {
		if c.shape(k) != AsLine || len(s.X) > maxPoints {
			return false
		}
	}
	return c.Categories == nil && len(slices.Concat(c.Errors...)) == 0
}

func (c Lines) drawAxisX(s *scene.Scene, x scene.Scale, box scene.Rect) {
	const mostLines, lineHeight = 3, 15
	if c.Categories == nil {
		s.AxisX(x, box)
		return
	}
	// If the names do not all fit under their places, only every few are written.
	pitch, font, step := x.At(1)-x.At(0), scene.Note.Aligned(scene.Middle), 1
	fits := func(room float64) bool {
		return !slices.ContainsFunc(c.Categories, func(name string) bool {
			lines := font.Wrap(name, room)
			return len(lines) > mostLines || strings.Count(strings.Join(lines, ""), "…") > strings.Count(name, "…")
		})
	}
	for float64(step)*pitch < 70 && !fits(float64(step)*pitch-6) {
		step++
	}
	room, deepest := min(float64(step)*pitch-6, pitch+2*scene.Margin+30), 1
	for k := 0; k < len(c.Categories); k += step {
		lines := font.Wrap(c.Categories[k], room)
		if len(lines) > mostLines {
			lines = append(lines[:mostLines-1], font.Fit(strings.Join(lines[mostLines-1:], " "), room))
		}
		for i, line := range lines {
			s.XAxis.Text(scene.Pt(x.At(float64(k)), box.Bottom()+13+float64(i*lineHeight)), line, font, c.Categories[k])
		}
		deepest = max(deepest, len(lines))
	}
	s.Reserve(float64((deepest - 1) * lineHeight))
}

// drawBars draws a series as bars, beside those of the other series.
func (c Lines) drawBars(l *scene.Layer, index int, x, y scene.Scale) scene.Key {
	before, all := c.rank(index)
	s, style := c.Series[index], scene.Style{Fill: hues[index%len(hues)]}
	width, base := min(0.7*(x.To-x.From)/float64(max(len(s.X), len(c.Categories))+1)/all, 60), y.From
	if !y.Log {
		base = y.At(0)
	}
	for _, i := range s.finitePoints() {
		top := y.At(s.Y[i])
		l.Path(scene.Box(x.At(s.X[i])+width*(before-all/2), min(top, base), width, max(top-base, base-top)).Path(),
			style, lines(s.Name, c.point(s, i)))
	}
	c.drawErrors(l, index, width*(before+0.5-all/2), x, y)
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

func (c Lines) point(s Series, i int) string {
	x := rounded(s.X[i])
	if k := int(s.X[i]); k >= 0 && k < len(c.Categories) {
		x = c.Categories[k]
	}
	return "(" + x + ", " + rounded(s.Y[i]) + ")"
}

// draw draws a series as a line or as points.
func (c Lines) draw(l *scene.Layer, s Series, index int, x, y scene.Scale) scene.Key {
	shape, hue, symbol := c.shape(index), hues[index%len(hues)], symbols[index%len(symbols)]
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
	switch {
	case shape == AsPoints && len(shown) > maxPoints:
		l.Path(cloud(slices.Concat(runs...)), scene.Style{Fill: hue}, s.Name)
		return scene.Key{Sample: scene.Square(2), Style: solid, Label: s.Name}
	case shape == AsPoints && len(shown) > 4*maxSymbols:
		symbol, solid.Width = smallSymbols[index%len(smallSymbols)], 0.5
	}
	if shape == AsPoints {
		runs, style = nil, scene.Style{}
	}
	for _, run := range runs {
		l.Path(scene.Line(byColumns(run)...), style, s.Name)
	}
	if shape == AsCurve {
		return scene.Key{Sample: scene.LineSample, Style: style, Label: s.Name}
	}
	for k, i := range shown {
		if len(shown) <= maxSymbols || shape == AsPoints || k%(len(shown)/10) == 0 {
			l.Symbol(scene.Pt(x.At(s.X[i]), y.At(s.Y[i])), symbol, solid, lines(s.Name, c.point(s, i)))
		}
	}
	return scene.Key{Sample: scene.LineSample, Style: style, Over: symbol, OverStyle: solid, Label: s.Name}
}

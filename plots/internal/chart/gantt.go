package chart

import (
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/scene"
)

const (
	maxLines = 60
	maxBars  = 400
)

// Bar has the fields of plots.Bar.
type Bar struct {
	Lane, Label string
	Start, End  float64
	Marked      bool
}

// Gantt is a chart of bars over time.
type Gantt struct {
	Title, Caption, Axis string
	Bars                 []Bar
	Shared               Extent // of the charts that this one is compared with
}

// An Extent is what decides the axis of a Gantt chart.
type Extent struct {
	Times []float64 // that it must show
	Names float64   // the width of the lanes' names
}

// Extent returns the least axis that g needs.
func (g Gantt) Extent() Extent {
	lanes, drawn, _ := g.lanes()
	e := Extent{slices.Clone(g.Shared.Times), g.Shared.Names}
	for _, l := range lanes {
		e.Names = max(e.Names, min(scene.Plain.Width(l.name), 170))
	}
	for _, b := range drawn {
		if finite(b.Start) && finite(b.End) {
			e.Times = append(e.Times, b.Start, b.End)
		}
	}
	slices.Sort(e.Times)
	e.Times = slices.Compact(e.Times)
	return e
}

func finite(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) }

func (b Bar) text() string {
	when := "from " + scene.Float(b.Start) + " to " + scene.Float(b.End)
	switch {
	case math.IsInf(b.Start, 1):
		when = "never"
	case math.IsInf(b.Start, -1):
		when = "any time"
	case b.Start == b.End:
		when = "at " + scene.Float(b.Start)
	}
	return joined([]string{b.Lane, when, b.Label}, ", ")
}

// A lane holds bars on as many lines as keep them from overlapping.
type lane struct {
	name  string
	lines [][]Bar
}

// overlaps reports whether one bar would hide a part of the other. Only bars with a length do.
func (b Bar) overlaps(other Bar) bool {
	return b.Start < b.End && other.Start < other.End && b.Start < other.End && other.Start < b.End
}

// lanes puts each bar on the first line of its lane that has room. It leaves out the bars past the limits.
func (g Gantt) lanes() (lanes []lane, drawn []Bar, lines int) {
	for _, b := range g.Bars {
		if len(drawn) == maxBars {
			break
		}
		l := lane{name: b.Lane}
		at := slices.IndexFunc(lanes, func(l lane) bool { return l.name == b.Lane })
		if at >= 0 {
			l = lanes[at]
		}
		line := slices.IndexFunc(l.lines, func(bars []Bar) bool { return !slices.ContainsFunc(bars, b.overlaps) })
		if line < 0 && lines == maxLines {
			continue
		}
		if line < 0 {
			line, l.lines, lines = len(l.lines), append(l.lines, nil), lines+1
		}
		l.lines[line] = append(l.lines[line], b)
		if at < 0 {
			at, lanes = len(lanes), append(lanes, l)
		}
		lanes[at], drawn = l, append(drawn, b)
	}
	return lanes, drawn, lines
}

// Scene draws g, or its first lanes if there are many.
func (g Gantt) Scene() (*scene.Scene, error) {
	for i, b := range g.Bars {
		if math.IsNaN(b.Start) || finite(b.Start) && (!finite(b.End) || b.End < b.Start) {
			return nil, fmt.Errorf("bar %d (%s) runs from %v to %v; it needs a finite end that is not before its start",
				i+1, b.Lane, b.Start, b.End)
		}
	}
	lanes, drawn, lines := g.lanes()
	var told []string
	for _, b := range drawn {
		told = append(told, b.text())
	}
	if len(drawn) < len(g.Bars) {
		g.Caption = sentences(g.Caption, fmt.Sprintf("Only %d of the %d bars are drawn.", len(drawn), len(g.Bars)))
	}
	s := scene.New(g.Title, g.Caption)
	s.Alt = sentences(titled(g.Title, "Gantt chart"), g.Caption, listed("Bars", told))
	const pitch = 28
	extent := g.Extent()
	gutter := extent.Names
	box := s.Reserve(pitch*float64(max(lines, 1))).Inset(gutter+10, 0, 0, 0)
	s.Window = box
	x := scene.Span(extent.Times, 0).Onto(box.X+12, box.Right()-12)
	s.Frame.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	s.AxisX(x, box)
	top := box.Y
	for i, l := range lanes {
		if i > 0 && lines > len(lanes) { // Rules show which lines belong together.
			s.Plot.Path(scene.Line(scene.Pt(box.X, top), scene.Pt(box.Right(), top)), scene.Stroke(scene.Gray, 0.5), "")
		}
		middle := top + pitch*float64(len(l.lines))/2
		s.YAxis.Label(scene.Pt(box.X-8, middle), l.name, scene.Plain.Aligned(scene.Right), gutter)
		for _, bars := range l.lines {
			drawLine(&s.Plot, bars, x, scene.Box(box.X, top, box.W, pitch))
			top += pitch
		}
	}
	axisTitleX(s, box, g.Axis)
	return s, nil
}

func drawLine(l *scene.Layer, bars []Bar, x scene.Scale, row scene.Rect) {
	placer := scene.Placer{Bounds: row}
	boxes := make([]scene.Rect, len(bars))
	for i, b := range bars {
		boxes[i] = drawBar(l, b, x, row)
		placer.Block(boxes[i])
	}
	for i, b := range bars {
		box, font, text := boxes[i], scene.Plain.Aligned(scene.Middle), b.Label
		if !finite(b.Start) {
			text = joined([]string{Bar{Start: b.Start}.text(), b.Label}, ": ")
		}
		text = font.Fit(text, row.W-44)
		reach := scene.Pt((box.W+font.Width(text))/2+5, 0)
		if b.Start < b.End && finite(b.Start) && font.Width(text)+2 <= box.W {
			l.Text(box.Center(), text, font, b.text())
		} else if text != "" {
			placer.Place(l, text, font, b.text(), []scene.Point{box.Center().Add(reach), box.Center().Sub(reach)})
		}
	}
}

// drawBar draws a bar, or the symbol for one that has no length, and returns its box.
func drawBar(l *scene.Layer, b Bar, x scene.Scale, row scene.Rect) scene.Rect {
	style := scene.Style{Fill: scene.Sky, Stroke: scene.Blue, Width: 1}
	if b.Marked {
		style = scene.Style{Fill: scene.Peach, Stroke: scene.Red, Width: 2.5}
	}
	at, symbol := scene.Pt(x.From, row.Center().Y), scene.Diamond(7)
	switch {
	case math.IsInf(b.Start, 1):
		symbol, style = scene.Cross(5), scene.Stroke(scene.Red, 2.5)
	case math.IsInf(b.Start, -1):
		symbol = scene.Polygon(scene.Pt(-6, 0), scene.Pt(6, -6), scene.Pt(6, 6))
	case b.Start == b.End:
		at.X = x.At(b.Start)
	default:
		box := scene.Box(x.At(b.Start), row.Y+5, max(1, x.At(b.End)-x.At(b.Start)), row.H-10)
		l.Path(box.Path(), style, b.text())
		return box
	}
	l.Symbol(at, symbol, style, b.text())
	return scene.Around(at, 14, 14)
}

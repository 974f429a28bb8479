package chart

import (
	"fmt"
	"math"

	"tropicalnb/plots/internal/scene"
)

const (
	maxLanes = 60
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

// Scene draws g, or its first lanes if there are many.
func (g Gantt) Scene() (*scene.Scene, error) {
	var lanes, told []string
	var times []float64
	byLane, drawn := map[string][]Bar{}, 0
	for i, b := range g.Bars {
		if math.IsNaN(b.Start) || finite(b.Start) && (!finite(b.End) || b.End < b.Start) {
			return nil, fmt.Errorf("bar %d (%s) runs from %v to %v; it needs a finite end that is not before its start",
				i+1, b.Lane, b.Start, b.End)
		}
		if drawn == maxBars || byLane[b.Lane] == nil && len(lanes) == maxLanes {
			continue
		}
		if byLane[b.Lane] == nil {
			lanes = append(lanes, b.Lane)
		}
		byLane[b.Lane], told, drawn = append(byLane[b.Lane], b), append(told, b.text()), drawn+1
		if finite(b.Start) {
			times = append(times, b.Start, b.End)
		}
	}
	if drawn < len(g.Bars) {
		g.Caption = sentences(g.Caption, fmt.Sprintf("Only %d of the %d bars are drawn.", drawn, len(g.Bars)))
	}
	s := scene.New(g.Title, g.Caption)
	s.Alt = sentences(titled(g.Title, "Gantt chart"), g.Caption, listed("Bars", told))
	const pitch = 28
	gutter := scene.Plain.Widest(lanes, 170)
	box := s.Reserve(pitch*float64(max(len(lanes), 1))).Inset(gutter+10, 0, 0, 0)
	s.Window = box
	x := scene.Span(times, 0).Onto(box.X+12, box.Right()-12)
	s.Frame.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	s.AxisX(x, box)
	for i, lane := range lanes {
		row := scene.Box(box.X, box.Y+pitch*float64(i), box.W, pitch)
		s.YAxis.Label(scene.Pt(box.X-8, row.Center().Y), lane, scene.Plain.Aligned(scene.Right), gutter)
		drawLane(&s.Plot, byLane[lane], x, row)
	}
	axisTitleX(s, box, g.Axis)
	return s, nil
}

func drawLane(l *scene.Layer, bars []Bar, x scene.Scale, row scene.Rect) {
	placer := scene.Placer{Bounds: row}
	boxes := make([]scene.Rect, len(bars))
	for i, b := range bars {
		boxes[i] = drawBar(l, b, x, row)
		placer.Block(boxes[i])
	}
	inner := scene.Placer{Bounds: row}
	for i, b := range bars {
		box, font, text := boxes[i], scene.Plain.Aligned(scene.Middle), b.Label
		if !finite(b.Start) {
			text = joined([]string{Bar{Start: b.Start}.text(), b.Label}, ": ")
		}
		text = font.Fit(text, row.W-44)
		reach := scene.Pt((box.W+font.Width(text))/2+5, 0)
		if inside := scene.Around(box.Center(), font.Width(text), 1); b.Start < b.End && finite(b.Start) &&
			inside.W+2 <= box.W && inner.Free(inside) {
			inner.Block(inside)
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

package chart

import (
	"fmt"
	"slices"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

var (
	sweptKey   = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Blue, 2.5)}
	openEndKey = scene.Key{Sample: scene.Circle(4), Label: "end that is left out",
		Style: scene.Style{Fill: scene.Paper, Stroke: scene.Blue, Width: 2}}
	solvedKey = scene.Key{Sample: scene.Circle(1.8), Label: "one value that was solved",
		Style: scene.Style{Fill: scene.Blue}}
)

// A sweepChart is the picture of a sweep being drawn.
type sweepChart struct {
	*scene.Scene
	n    Notation
	name string
	box  scene.Rect
	x, y ruler
	keys []scene.Key
}

// Sweep draws the optimum against a parameter. A stretch that has no finite optimum is a band.
// The sweep has at least one stretch.
func Sweep(s tropical.Sweep, n Notation) *scene.Scene {
	goal, name := string(s.Problem.Sense())+"imum", subscript(s.Parameter)
	title, caption := "The "+goal+" against "+name, ""
	if !s.Stretches[0].From.IsFinite() || !s.Stretches[len(s.Stretches)-1].To.IsFinite() {
		caption = "What touches the left or the right border goes on in the same way."
	}
	c := sweepChart{Scene: scene.Sized(n.Width, title, caption), n: n, name: name}
	c.x.span = sweptWindow(s)
	var values tropical.Vector
	for _, part := range s.Stretches {
		values = append(values, part.At(c.shown(part.From)), part.At(c.shown(part.To)))
	}
	solved := solvedSamples(s)
	for _, a := range solved {
		values = append(values, a.Value)
	}
	span := region.Hull(values)
	margin := span.Hi.Div(span.Lo).Pow(tropical.MustNumber("1/8"))
	if span.Lo == span.Hi {
		margin = tropical.Int(1)
	}
	c.y.span = tropical.Interval{Lo: span.Lo.Div(margin), Hi: span.Hi.Otimes(margin)}
	ticks := c.y.scale().Ticks(7)
	if !slices.ContainsFunc(values, tropical.Number.IsFinite) || scene.TickWidth(ticks) > 150 {
		ticks = nil
	}
	axisTitleY(c.Scene, goal)
	c.box = c.Reserve(c.PlotHeight(280)).Inset(scene.TickWidth(ticks)+10, 0, 0, 0)
	c.Window, c.y.from, c.y.to = c.box.Grow(1), c.box.Bottom(), c.box.Y
	c.x.from, c.x.to = c.box.X, c.box.Right()
	if s.Stretches[0].From.IsFinite() {
		c.x.from += 10
	}
	if s.Stretches[len(s.Stretches)-1].To.IsFinite() {
		c.x.to -= 10
	}
	c.AxisX(c.x.scale(), c.box)
	c.AxisY(c.y.scale(), ticks, c.box)
	var told []string
	for _, part := range s.Stretches {
		told = append(told, c.describe(part))
		if !part.Offset.IsFinite() {
			c.drawBand(part)
		}
	}
	c.drawLines(s.Stretches, goal)
	for _, a := range solved {
		c.Plot.Symbol(scene.Pt(c.x.at(a.At), c.y.at(a.Value)), solvedKey.Sample, solvedKey.Style,
			n.point(tropical.Vector{a.At, a.Value}))
		c.keys = append(c.keys, solvedKey)
	}
	c.Plot.Path(c.box.Path(), scene.Stroke(scene.Gray, 1), "")
	axisTitleX(c.Scene, c.box, name)
	c.Legend(distinct(c.keys)...)
	c.Alt = sentences(titled(title, "line chart"), caption, listed("Stretches", told))
	return c.Scene
}

// sweptWindow returns the finite values of the parameter to draw.
func sweptWindow(s tropical.Sweep) tropical.Interval {
	var values tropical.Vector
	for _, part := range s.Stretches {
		values = append(values, part.From, part.To)
	}
	for _, a := range s.Samples {
		values = append(values, a.At)
	}
	return region.Hull(values)
}

// solvedSamples returns the samples with a finite value that lie where the stretches are not determined.
func solvedSamples(s tropical.Sweep) []tropical.Sample {
	return slices.DeleteFunc(slices.Clone(s.Samples), func(a tropical.Sample) bool {
		return !a.Value.IsFinite() || !slices.ContainsFunc(s.Stretches, func(part tropical.Stretch) bool {
			return part.Status == tropical.Undetermined && !a.At.Less(part.From) && !part.To.Less(a.At)
		})
	})
}

// shown brings an infinite end in to the border.
func (c *sweepChart) shown(t tropical.Number) tropical.Number {
	return t.Oplus(c.x.span.Lo).Min(c.x.span.Hi)
}

func (c *sweepChart) describe(part tropical.Stretch) string {
	answer := string(part.Status)
	if part.Status == tropical.Optimal {
		answer = c.n.Number(part.At(part.From))
		if part.Slope != tropical.Int(0) {
			answer += " to " + c.n.Number(part.At(part.To))
		}
	}
	return fmt.Sprintf("%s from %s to %s: %s", c.name, c.n.Number(part.From), c.n.Number(part.To), answer)
}

func (c *sweepChart) drawBand(part tropical.Stretch) {
	key := scene.Key{Sample: scene.AreaSample, Label: string(part.Status)}
	switch part.Status {
	case tropical.Infeasible:
		key.Style = scene.Style{Fill: scene.Peach, Stroke: scene.Red, Width: 1}
	case tropical.Unbounded:
		key.Style = scene.Style{Fill: scene.Sky, Stroke: scene.Blue, Width: 1}.Dashed(5, 3)
	case tropical.Undetermined:
		key.Style = scene.Style{Fill: scene.Wash, Stroke: scene.Ink, Width: 1}.Dashed(8, 4)
	default:
		key.Style, key.Label = scene.Style{Fill: scene.Wash, Stroke: scene.Muted, Width: 1}.Dashed(1.5, 3), "−∞"
	}
	from, to := c.x.at(c.shown(part.From)), c.x.at(c.shown(part.To))
	band := scene.Box(from, c.box.Y, max(to-from, 1), c.box.H)
	c.Plot.Path(band.Path(), key.Style, c.describe(part))
	font := scene.Font{Size: 12, Bold: true, Color: key.Style.Stroke, Align: scene.Middle}
	if font.Width(key.Label)+4 < band.W {
		at := band.Center()
		if part.Status == tropical.Undetermined { // above the values that were solved
			at.Y = band.Y + 11
		}
		c.Plot.Text(at, key.Label, font, c.describe(part))
	}
	c.keys = append(c.keys, key)
}

// drawLines draws the finite stretches, and then their ends, of which the closed ones lie on top.
func (c *sweepChart) drawLines(stretches []tropical.Stretch, goal string) {
	var marks []func()
	for _, part := range stretches {
		if !part.Offset.IsFinite() {
			continue
		}
		pixel := func(t tropical.Number) scene.Point { return scene.Pt(c.x.at(t), c.y.at(part.At(t))) }
		key := sweptKey
		key.Label = goal
		c.Plot.Path(scene.Line(pixel(c.shown(part.From)), pixel(c.shown(part.To))), key.Style, c.describe(part))
		c.keys = append(c.keys, key)
		for k := 0; k < 2 && len(stretches) <= maxSymbols; k++ {
			t := [2]tropical.Number{part.From, part.To}[k]
			if !t.IsFinite() {
				continue
			}
			tip := c.n.point(tropical.Vector{t, part.At(t)})
			if [2]bool{part.OpenFrom, part.OpenTo}[k] {
				marks = slices.Insert(marks, 0, func() {
					c.Plot.Symbol(pixel(t), openEndKey.Sample, openEndKey.Style, tip)
				})
				c.keys = append(c.keys, openEndKey)
			} else {
				marks = append(marks, func() {
					c.Plot.Symbol(pixel(t), scene.Circle(4), scene.Style{Fill: scene.Blue}, tip)
				})
			}
		}
	}
	for _, mark := range marks {
		mark()
	}
}

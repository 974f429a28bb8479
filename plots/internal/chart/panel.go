package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

const (
	panelSide = 280
	tickRoom  = 54 // for a value to the left of a panel
)

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

// A panel is a square with axes. Two stand side by side, and zoom together as one diagram.
type panel struct {
	*scene.Layer
	box    scene.Rect
	x, y   ruler
	placer scene.Placer
}

// twoPanels adds two panels to s, with their titles.
func twoPanels(s *scene.Scene, titles ...string) (panels [2]*panel) {
	band := s.Reserve(panelSide + 84)
	s.Window, s.Magnify = band.Inset(-scene.Margin/2, 0, -scene.Margin/2, 0), true
	for k := range panels {
		box := scene.Box(band.X+46+float64(k)*(band.W-46-panelSide), band.Y+42, panelSide, panelSide)
		panels[k] = &panel{Layer: &s.Plot, box: box, placer: scene.Placer{Bounds: box}}
		s.Plot.Label(scene.Pt(box.Center().X, band.Y+10), titles[k], scene.Font{Size: 12, Bold: true,
			Align: scene.Middle}, panelSide)
	}
	return panels
}

// extent returns the interval of some finite numbers, of which there is at least one.
func extent(values tropical.Vector) tropical.Interval {
	return tropical.Interval{Lo: slices.MinFunc(values, tropical.Number.Cmp),
		Hi: slices.MaxFunc(values, tropical.Number.Cmp)}
}

// padded returns intervals of one length around the given ones, with a share of the longest to spare at each end.
func padded(share string, spans ...tropical.Interval) []tropical.Interval {
	var length tropical.Number
	for _, span := range spans {
		length = length.Oplus(span.Hi.Div(span.Lo))
	}
	if length == (tropical.Number{}) {
		length = tropical.Int(4)
	}
	half := tropical.MustNumber("1/2")
	reach := length.Pow(half.Otimes(tropical.MustNumber(share)))
	for k, span := range spans {
		middle := span.Lo.Otimes(span.Hi).Pow(half)
		spans[k] = tropical.Interval{Lo: middle.Div(reach), Hi: middle.Otimes(reach)}
	}
	return spans
}

// axes gives p its ranges, and draws its grid. An axis with the flag whole has ticks only at whole numbers.
func (p *panel) axes(x, y tropical.Interval, xName, yName string, wholeX, wholeY bool) {
	box := p.box
	p.x, p.y = ruler{x, box.X, box.Right()}, ruler{y, box.Bottom(), box.Y}
	across, up := p.x.scale(), p.y.scale()
	across.Whole, up.Whole = across.Whole || wholeX, up.Whole || wholeY
	var grid scene.Path
	for _, t := range across.Ticks(int(panelSide / max(34, scene.TickWidth(across.Ticks(8))+12))) {
		at := across.At(t.Value)
		grid += scene.Line(scene.Pt(at, box.Y), scene.Pt(at, box.Bottom()))
		if at+scene.Note.Width(t.Label)/2 < box.Right()+scene.Margin/2 {
			p.Text(scene.Pt(at, box.Bottom()+12), t.Label, scene.Note.Aligned(scene.Middle), "")
		}
	}
	ticks := up.Ticks(8)
	for _, t := range ticks {
		at := up.At(t.Value)
		if scene.TickWidth(ticks) > tickRoom && t.Value != 0 {
			t.Label = shortExponent.Replace(strconv.FormatFloat(t.Value, 'e', -1, 64))
		}
		grid += scene.Line(scene.Pt(box.X, at), scene.Pt(box.Right(), at))
		if scene.Note.Width(t.Label) <= tickRoom {
			p.Text(scene.Pt(box.X-5, at), t.Label, scene.Note.Aligned(scene.Right), "")
		}
	}
	p.Path(grid, scene.Stroke(scene.Rule, 0.7), "")
	p.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	p.Label(scene.Pt(box.Center().X, box.Bottom()+31), xName, scene.Plain.Aligned(scene.Middle), panelSide)
	p.Label(scene.Pt(box.X-20, box.Y-12), yName, scene.Plain, panelSide)
}

func (p *panel) pixel(x, y tropical.Number) scene.Point { return scene.Pt(p.x.at(x), p.y.at(y)) }

// clipped returns the part within p of the points from + t×along, for t from lo to hi.
func (p *panel) clipped(from, along scene.Point, lo, hi float64) (a, b scene.Point, visible bool) {
	for _, side := range [][4]float64{{from.X, along.X, p.box.X, p.box.Right()},
		{from.Y, along.Y, p.box.Y, p.box.Bottom()}} {
		s, t := (side[2]-side[0])/side[1], (side[3]-side[0])/side[1]
		lo, hi = math.Max(lo, min(s, t)), math.Min(hi, max(s, t))
	}
	return from.Add(along.Mul(lo)), from.Add(along.Mul(hi)), lo < hi
}

// avoid keeps labels off a line where they can be.
func (p *panel) avoid(a, b scene.Point) {
	for t := 0.0; t <= 1; t += 4 / max(b.Sub(a).Len(), 4) {
		p.placer.Avoid(a.Toward(b, t))
	}
}

// beside writes a text next to a point, if there is room.
func (p *panel) beside(at scene.Point, text string, color scene.Color) {
	font := scene.Font{Size: 12, Bold: true, Color: color}
	p.placer.Place(p.Layer, text, font, "", scene.Beside(scene.Around(at, 12, 12), text, font))
}

// thinned returns the path through some points, without those that are too near the last to be seen.
func thinned(points []scene.Point) scene.Path {
	kept := []scene.Point{points[0]}
	for k, q := range points[1:] {
		if k == len(points)-2 || q.Sub(kept[len(kept)-1]).Len() > 0.5 {
			kept = append(kept, q)
		}
	}
	return scene.Line(kept...)
}

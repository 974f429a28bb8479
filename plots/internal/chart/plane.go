package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// The finite part of the plane, in pixels, and the strips for −∞ to its left and under it.
const (
	planeWidth, planeHeight = 600, 390
	stripWidth, stripGap    = 22, 10
)

var (
	feasibleKey = scene.Key{Sample: scene.AreaSample, Style: scene.Style{Fill: scene.Sky, Stroke: scene.Blue, Width: 2},
		Label: "feasible set"}
	rowKey = scene.Key{Sample: "M-11 3H11", Style: scene.Stroke("#e3e6ea", 6), Label: "row, grey outside",
		Over: scene.LineSample, OverStyle: scene.Stroke(scene.Muted, 1)}
	levelKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Green, 1).Dashed(1.5, 3),
		Label: "level line"}
	substitutionKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Red, 2).Dashed(8, 5),
		Label: "substitution"}
	bestKey = scene.Key{Sample: scene.Star(10), Style: scene.Style{Fill: scene.Green, Stroke: scene.Paper, Width: 1},
		Label: "optimum"}
	methodKey = scene.Key{Sample: scene.Circle(9), Style: scene.Stroke(scene.Red, 2.2), Label: "run's point"}
)

// plane is the picture of a slice being drawn.
type plane struct {
	*scene.Scene
	*Slice
	n      Notation
	window region.Window
	width  float64
	height float64
	box    scene.Rect // the finite part
	x, y   ruler
	placer scene.Placer
	labels []func()        // drawn over everything else; the last has the first pick of a place
	badges [][]scene.Point // for each row, where its number may go
	keys   []scene.Key
}

// planeSize returns the size of the finite part of a plane, in whole pixels.
func (n Notation) planeSize() (width, height float64) {
	width = cmp.Or(n.Width, scene.Width) - (scene.Width - planeWidth)
	return width, min(planeHeight, math.Round(0.8*width))
}

func (p *plane) ticksY() int { return max(int(p.height/44), 6) }

// Scene draws s in a window that shows the landmarks.
func (s *Slice) Scene(landmarks region.Landmarks, n Notation) *scene.Scene {
	p := &plane{Slice: s, n: n}
	p.width, p.height = n.planeSize()
	p.window = landmarks.Window(int(p.width), int(p.height))
	if scene.TickWidth(ruler{span: p.window.Y}.scale().Ticks(p.ticksY())) > 30 {
		p.width -= 60
		p.window = landmarks.Window(int(p.width), int(p.height))
	}
	title, caption := "The feasible set", s.caption(n)
	if len(s.at) > 2 {
		title = "A slice of the feasible set"
	}
	if p.touchesBorder() {
		caption += " The set is unbounded where it touches the border."
	}
	p.Scene = scene.Sized(n.Width, title, caption)
	p.Alt = sentences(title+".", caption)
	if s.axes[1] < 0 {
		p.drawNumberLine()
	} else {
		p.drawAxes()
		p.drawRows()
		p.drawSet()
		p.drawLevels()
		p.drawSubstitutions()
		p.drawPoints(p.pixel)
		p.drawBadges()
	}
	for i := len(p.labels) - 1; i >= 0; i-- {
		p.labels[i]()
	}
	p.Legend(distinct(p.keys)...)
	return p.Scene
}

func (s *Slice) caption(n Notation) string {
	var fixed []string
	for j, name := range s.problem.Names() {
		if j != s.axes[0] && j != s.axes[1] {
			fixed = append(fixed, subscript(name)+" = "+n.Number(s.at[j]))
		}
	}
	text := ""
	if len(fixed) > 0 {
		text = scene.Note.Fit("With "+strings.Join(fixed, ", ")+".", 1100)
	}
	goal := map[tropical.Sense]string{tropical.Minimize: "The minimum",
		tropical.Maximize: "The maximum"}[s.problem.Sense()]
	where := ""
	if !s.whole {
		where = " on this slice"
	}
	switch s.best.Status {
	case tropical.Infeasible:
		text = sentences(text, "No point"+where+" is feasible.")
	case tropical.Unbounded:
		text = sentences(text, goal+where+" is unbounded.")
	default:
		text = sentences(text, goal+where+" is "+n.Number(s.best.Value)+".")
	}
	if len(s.rows) > maxDrawnRows {
		text += fmt.Sprintf(" The %d rows are not drawn one by one.", len(s.rows))
	}
	return text
}

// touchesBorder reports whether the set leaves the window, in the plane or along a strip for −∞.
func (p *plane) touchesBorder() bool {
	leaves := func(part, window tropical.Interval) bool {
		return !part.IsEmpty() && part.Hi != negInf && (part.Lo.Less(window.Lo) || window.Hi.Less(part.Hi))
	}
	w := p.window
	if leaves(p.rows.Row(negInf), w.X) || p.axes[1] < 0 {
		return leaves(p.rows.Row(negInf), w.X)
	}
	return leaves(p.rows.Column(negInf), w.Y) || slices.ContainsFunc(p.rows.Outline(w), func(q region.Point) bool {
		return q.X == w.X.Lo || q.X == w.X.Hi || q.Y == w.Y.Lo || q.Y == w.Y.Hi
	})
}

func (p *plane) name(axis int) string { return subscript(p.problem.Names()[max(p.axes[axis], 0)]) }

func (p *plane) pixel(q region.Point) scene.Point {
	at := scene.Pt(p.box.X-stripGap-stripWidth/2, p.box.Bottom()+stripGap+stripWidth/2)
	if q.X.IsFinite() {
		at.X = p.x.at(q.X)
	}
	if q.Y.IsFinite() {
		at.Y = p.y.at(q.Y)
	}
	return at
}

func (p *plane) pixels(path []region.Point) []scene.Point {
	points := make([]scene.Point, len(path))
	for i, q := range path {
		points[i] = p.pixel(q)
	}
	return points
}

func (p *plane) coordinates(q region.Point) string { return p.n.point(tropical.Vector{q.X, q.Y}) }

func (p *plane) drawAxes() {
	const strip = stripWidth + stripGap
	axisTitleY(p.Scene, p.name(1))
	band := p.Reserve(p.height + strip)
	p.box = scene.Box(band.Right()-p.width, band.Y, p.width, p.height)
	p.x, p.y = ruler{p.window.X, p.box.X, p.box.Right()}, ruler{p.window.Y, p.box.Bottom(), p.box.Y}
	all := p.box.Inset(-strip, 0, 0, -strip)
	p.Window, p.placer.Bounds = all.Grow(1), all
	parts := p.box.Path()
	for _, r := range []scene.Rect{scene.Box(all.X, all.Y, stripWidth, p.height),
		scene.Box(p.box.X, all.Bottom()-stripWidth, p.width, stripWidth),
		scene.Box(all.X, all.Bottom()-stripWidth, stripWidth, stripWidth)} {
		p.Plot.Path(r.Path(), scene.Style{Fill: scene.Wash}, "")
		parts += r.Path()
	}
	p.AxisX(p.x.scale(), all)
	if ticks := p.y.scale().Ticks(p.ticksY()); scene.TickWidth(ticks) < all.X-12 {
		p.AxisY(p.y.scale(), ticks, all)
	}
	p.Plot.Path(parts, scene.Stroke(scene.Gray, 1), "")
	corner := p.pixel(region.Point{X: negInf, Y: negInf})
	p.XAxis.Text(scene.Pt(corner.X-2, all.Bottom()+13), "−∞", scene.Note.Aligned(scene.Middle), "")
	p.YAxis.Text(scene.Pt(all.X-8, corner.Y), "−∞", scene.Note.Aligned(scene.Right), "")
	axisTitleX(p.Scene, p.box, p.name(0))
}

// boundary returns, in pixels, the edge of a half-space inside the window.
func (p *plane) boundary(h region.HalfSpace) [][]scene.Point {
	var paths [][]scene.Point
	for _, path := range p.window.Boundary(region.Set{h}.Outline(p.window)) {
		paths = append(paths, p.pixels(path))
	}
	return paths
}

// drawCurve draws a line and queues its label, which goes beside it, as near to one of its ends as there is room.
func (p *plane) drawCurve(paths [][]scene.Point, style scene.Style, label string, font scene.Font, tip string) {
	label = font.FitFormula(label, 230)
	var spots []scene.Point
	for _, path := range paths {
		p.Plot.Path(scene.Line(path...), style, tip)
		points, sides := walk(path)
		p.placer.Avoid(points...)
		for _, side := range []float64{1, -1} {
			beside := make([]scene.Point, len(points))
			for i, d := range sides {
				beside[i] = points[i].Add(d.Mul(side * (max(d.X, -d.X)*(font.Width(label)/2+5) + max(d.Y, -d.Y)*10)))
			}
			spots = append(spots, fromBothEnds(beside)...)
		}
	}
	spots = slices.DeleteFunc(spots, func(q scene.Point) bool {
		return p.box.Contains(paths[0][0].Toward(paths[0][1], 0.5)) &&
			!p.box.Inset(font.Width(label)/2+3, 9, font.Width(label)/2+3, 9).Contains(q)
	})
	p.labels = append(p.labels, func() { p.placer.Place(&p.Plot, label, font, tip, spots) })
}

// fromBothEnds returns the last point, the first, the last but one, and so on.
func fromBothEnds(points []scene.Point) []scene.Point {
	out := make([]scene.Point, len(points))
	for i := range out {
		out[i] = points[i/2]
		if i%2 == 0 {
			out[i] = points[len(points)-1-i/2]
		}
	}
	return out
}

// walk returns points at short, even steps along a path, with the direction to the left of the path at each.
func walk(path []scene.Point) (points, sides []scene.Point) {
	for i, b := range path[1:] {
		step := b.Sub(path[i]).Unit()
		for d := 0.0; d < b.Sub(path[i]).Len(); d += 6 {
			points, sides = append(points, path[i].Add(step.Mul(d))), append(sides, step.Normal())
		}
	}
	return points, sides
}

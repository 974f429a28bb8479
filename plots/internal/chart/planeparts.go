package chart

import (
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// rowText writes a row as it stands on the slice.
func (p *plane) rowText(i int) string {
	names := []string{p.name(0), p.name(1)}
	return fmt.Sprintf("row %d: %s ≥ %s", i+1, p.n.Form(wholeForm(p.rows[i].Greater), names, ""),
		p.n.Form(wholeForm(p.rows[i].Smaller), names, ""))
}

func (p *plane) drawRows() {
	if len(p.rows) > maxDrawnRows {
		return
	}
	edges := make([][][]scene.Point, len(p.rows))
	var shading scene.Path
	for i, h := range p.rows {
		edges[i] = p.boundary(h)
		for _, path := range edges[i] {
			shading += scene.Line(beside(p.clearOfFrame(path), -3.5)...)
		}
	}
	p.Plot.Path(shading, rowKey.Style, "")
	for i, paths := range edges {
		var points []scene.Point
		for _, path := range paths {
			p.Plot.Path(scene.Line(path...), rowKey.OverStyle, p.rowText(i))
			walked, _ := walk(path)
			points = append(points, walked...)
		}
		p.placer.Avoid(points...)
		p.badges = append(p.badges, fromBothEnds(points))
	}
	if shading != "" {
		p.keys = append(p.keys, rowKey)
	}
}

// drawBadges puts each row's number on its line, where the fewest other lines pass.
func (p *plane) drawBadges() {
	const radius = 8.5
	for i, points := range p.badges {
		var best scene.Point
		least := math.MaxInt
		for _, q := range points {
			box := scene.Around(q, 2*radius, 2*radius)
			if !p.box.Grow(-radius-4).Contains(q) || !p.placer.Free(box) {
				continue
			}
			others := p.placer.Covered(box)
			for _, own := range points {
				if box.Contains(own) {
					others--
				}
			}
			if others < least {
				best, least = q, others
			}
		}
		if least < math.MaxInt {
			p.placer.Block(scene.Around(best, 2*radius+2, 2*radius+2))
			p.Plot.Symbol(best, scene.Circle(radius), scene.Style{Fill: scene.Paper, Stroke: scene.Muted, Width: 1},
				p.rowText(i))
			p.Plot.Text(best, fmt.Sprint(i+1), scene.Font{Size: 11, Color: scene.Muted, Align: scene.Middle},
				p.rowText(i))
		}
	}
}

// clearOfFrame shortens the diagonal ends of a path, so that a band beside it stays inside the frame.
func (p *plane) clearOfFrame(path []scene.Point) []scene.Point {
	out, last := slices.Clone(path), len(path)-1
	for end, next := range map[int]int{0: 1, last: last - 1} {
		if d := path[next].Sub(path[end]); d.X != 0 && d.Y != 0 && !p.box.Grow(-1).Contains(path[end]) {
			out[end] = path[end].Add(d.Unit().Mul(min(6, d.Len()/3)))
		}
	}
	return out
}

// beside returns the path that runs at a distance to the left of the given one.
func beside(path []scene.Point, distance float64) []scene.Point {
	out := make([]scene.Point, len(path))
	for i, q := range path {
		before, after := max(i, 1), min(i+1, len(path)-1)
		sum := path[before].Sub(path[before-1]).Unit().Normal().Add(path[after].Sub(path[after-1]).Unit().Normal())
		out[i] = q
		if sum.Len() > 0.1 {
			out[i] = q.Add(sum.Mul(2 * distance / (sum.Len() * sum.Len())))
		}
	}
	return out
}

// drawSet draws the feasible set: its area, its edges, its corners, and its parts at −∞.
func (p *plane) drawSet() {
	outline := p.rows.Outline(p.window)
	if len(outline) > 2 {
		p.Plot.Path(scene.Polygon(p.pixels(outline)...), scene.Style{Fill: scene.Sky}, feasibleKey.Label)
	}
	for _, path := range p.window.Boundary(outline) {
		p.drawEdge(path)
	}
	var corners []string
	seen := map[region.Point]bool{}
	for _, q := range outline {
		if !seen[q] && p.box.Grow(-0.5).Contains(p.pixel(q)) {
			seen[q], corners = true, append(corners, p.coordinates(q))
			p.drawCorner(q)
		}
	}
	limits := p.drawInfinities()
	if len(outline)+len(limits) > 0 {
		p.keys = append([]scene.Key{feasibleKey}, p.keys...)
	}
	p.Alt = sentences(p.Alt, listed("Corners in "+p.name(0)+" and "+p.name(1), corners),
		listed("Feasible at −∞", limits))
}

func (p *plane) drawEdge(path []region.Point) {
	pixels := p.pixels(path)
	points, _ := walk(pixels)
	p.placer.Avoid(points...)
	p.Plot.Path(scene.Line(pixels...), scene.Stroke(scene.Blue, 3), feasibleKey.Label)
}

func (p *plane) drawCorner(q region.Point) {
	p.Plot.Symbol(p.pixel(q), scene.Circle(3.8), scene.Style{Fill: scene.Blue}, p.coordinates(q))
}

// drawInfinities draws the feasible points that have a coordinate −∞, and returns them in words.
func (p *plane) drawInfinities() (told []string) {
	sections := [2]tropical.Interval{p.rows.Row(negInf), p.rows.Column(negInf)}
	for axis, section := range sections {
		if section.IsEmpty() {
			continue
		}
		point := func(v tropical.Number) region.Point {
			return [2]region.Point{{X: v, Y: negInf}, {X: negInf, Y: v}}[axis]
		}
		if shown := section.Intersect([2]tropical.Interval{p.window.X, p.window.Y}[axis]); shown.Lo.Less(shown.Hi) {
			p.drawEdge([]region.Point{point(shown.Lo), point(shown.Hi)})
		}
		for _, end := range []tropical.Number{section.Lo, section.Hi} {
			if end != posInf {
				p.drawCorner(point(end))
			}
		}
		told = append(told, "from "+p.coordinates(point(section.Lo))+" to "+p.coordinates(point(section.Hi)))
	}
	return told
}

// drawLevels draws the level line of the best value, and a few others at round values.
func (p *plane) drawLevels() {
	var values []tropical.Number
	for _, x := range []tropical.Number{p.window.X.Lo, p.window.X.Hi} {
		for _, y := range []tropical.Number{p.window.Y.Lo, p.window.Y.Hi} {
			corner := region.Point{X: x, Y: y}
			values = append(values, p.num.At(corner).Div(p.den.At(corner)))
		}
	}
	font, z := scene.Font{Size: 11, Color: scene.Green}, "z"
	for slices.Contains(p.problem.Names(), z) {
		z += "′"
	}
	draw := func(v tropical.Number, style scene.Style) {
		if paths := p.boundary(p.level(v)); len(paths) > 0 {
			p.drawCurve(paths, style, z+" = "+p.n.Number(v), font, "the objective is "+p.n.Number(v))
			p.keys = append(p.keys, levelKey)
		}
	}
	span := ruler{span: region.Hull(values)}.scale()
	for _, t := range span.Ticks(7) {
		v, err := tropical.NumberOf(t.Value)
		if err == nil && math.Abs(t.Value-p.best.Value.Float64()) > (span.Hi-span.Lo)/16 {
			draw(v, levelKey.Style)
		}
	}
	font.Bold = true
	if p.best.Value.IsFinite() {
		draw(p.best.Value, scene.Stroke(scene.Green, 2).Dashed(2, 2.5))
	}
}

func (p *plane) drawSubstitutions() {
	var told []string
	for _, e := range p.substitutions() {
		paths := p.boundary(e.halfSpace())
		if e.form == (region.Form{X: negInf, Y: negInf, Const: negInf}) {
			ends := [2][]region.Point{
				{{X: negInf, Y: negInf}, {X: negInf, Y: p.window.Y.Hi}},
				{{X: negInf, Y: negInf}, {X: p.window.X.Hi, Y: negInf}},
			}
			paths = [][]scene.Point{p.pixels(ends[e.axis])}
		}
		text := fmt.Sprintf("step %d: %s", e.step, p.n.equality(e.Equality, p.run.Steps()[0]))
		p.drawCurve(paths, substitutionKey.Style, text, scene.Font{Size: 12, Color: scene.Red}, text)
		p.keys, told = append(p.keys, substitutionKey), append(told, scene.Plain.Fit(text, 600))
	}
	p.Alt = sentences(p.Alt, listed("Substitutions", told))
}

// drawPoints marks the run's point and the optimum, at the pixels that place gives.
func (p *plane) drawPoints(place func(region.Point) scene.Point) {
	mark := func(q region.Point, key scene.Key, value tropical.Number, color scene.Color) {
		at, font, where := place(q), scene.Font{Size: 12, Bold: true, Color: color}, p.coordinates(q)
		if p.axes[1] < 0 {
			where = p.n.Number(q.X)
		}
		text := p.n.Number(value) + " at " + where
		p.Plot.Symbol(at, key.Sample, key.Style, key.Label+": "+text)
		box, label := scene.Around(at, 22, 22), font.Fit(text, 300)
		p.placer.Block(box)
		p.labels = append(p.labels, func() {
			p.placer.Place(&p.Plot, label, font, key.Label+": "+text, scene.Beside(box, label, font))
		})
		p.keys, p.Alt = append(p.keys, key), sentences(p.Alt, "Marked as "+key.Label+": "+text+".")
	}
	best, reached := p.optimum()
	if q, onSlice, ok := p.methodPoint(); ok {
		key := methodKey
		if !onSlice {
			key.Label, key.Style = key.Label+", projected", key.Style.Dashed(4, 3)
		}
		value := p.run.Result().Value
		mark(q, key, value, scene.Red)
		if reached && q == best && value == p.best.Value { // one label serves both
			p.labels = p.labels[:len(p.labels)-1]
		}
	}
	if key := bestKey; reached {
		if !p.whole {
			key.Label = "best on the slice"
		}
		mark(best, key, p.best.Value, scene.Green)
	}
}

// drawNumberLine draws a problem in one variable: each row's interval, and under them their intersection.
func (p *plane) drawNumberLine() {
	const pitch, gutter = 30, 250
	lanes := len(p.rows)
	if lanes > maxDrawnRows {
		lanes = 0
	}
	all := p.Reserve(pitch*float64(lanes+1)+22).Inset(gutter, 0, 0, 0)
	p.box = all.Inset(stripWidth+stripGap, 0, 0, 0)
	p.Window, p.placer.Bounds, p.x = all.Grow(1), p.box.Grow(-1), ruler{p.window.X, p.box.X, p.box.Right()}
	p.Plot.Path(scene.Box(all.X, all.Y, stripWidth, all.H).Path(),
		scene.Style{Fill: scene.Wash, Stroke: scene.Gray, Width: 1}, "")
	p.Plot.Path(p.box.Path(), scene.Stroke(scene.Gray, 1), "")
	p.AxisX(p.x.scale(), p.box)
	x := func(v tropical.Number) float64 { return p.pixel(region.Point{X: v, Y: negInf}).X }
	p.XAxis.Text(scene.Pt(x(negInf)-2, all.Bottom()+13), "−∞", scene.Note.Aligned(scene.Middle), "")
	var told []string
	lane := func(y float64, label string, section tropical.Interval, color scene.Color) {
		p.YAxis.Label(scene.Pt(scene.Margin, y), label, scene.Plain, gutter-8)
		if section.IsEmpty() {
			p.Plot.Text(scene.Pt(p.box.Center().X, y), "empty",
				scene.Font{Size: 12, Color: scene.Red, Align: scene.Middle, Halo: true}, "")
			return
		}
		tip := label + ", from " + p.n.Number(section.Lo) + " to " + p.n.Number(section.Hi)
		if shown := section.Intersect(p.window.X); !shown.IsEmpty() {
			p.Plot.Path(scene.Line(scene.Pt(x(shown.Lo), y), scene.Pt(x(shown.Hi), y)), scene.Stroke(color, 4), tip)
			p.placer.Block(scene.Box(x(shown.Lo), y, x(shown.Hi)-x(shown.Lo), 0).Grow(5))
		}
		for _, end := range []tropical.Number{section.Lo, section.Hi} {
			if end != posInf {
				p.Plot.Symbol(scene.Pt(x(end), y), scene.Circle(4.5), scene.Style{Fill: color}, tip)
				p.placer.Block(scene.Around(scene.Pt(x(end), y), 10, 10))
			}
		}
		told = append(told, tip)
	}
	for i := range lanes {
		lane(all.Y+pitch*(float64(i)+0.5), p.rowText(i), p.rows[i:i+1].Row(negInf), scene.Gray)
	}
	y := all.Bottom() - pitch/2
	lane(y, "all rows together", p.rows.Row(negInf), scene.Blue)
	p.Alt = sentences(p.Alt, listed("Intervals", told))
	for _, e := range p.substitutions() {
		at := x(e.form.Const)
		p.Plot.Path(scene.Line(scene.Pt(at, all.Y), scene.Pt(at, all.Bottom())), substitutionKey.Style,
			p.n.equality(e.Equality, p.run.Steps()[0]))
		p.keys = append(p.keys, substitutionKey)
		for down := all.Y; down < all.Bottom(); down += 4 {
			p.placer.Avoid(scene.Pt(at, down))
		}
	}
	p.drawPoints(func(q region.Point) scene.Point { return scene.Pt(x(q.X), y) })
	axisTitleX(p.Scene, p.box, p.name(0))
}

package chart

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/subst"
)

const (
	maxPlanePoints    = 100 // generators, or points of a hull
	maxLabelledPoints = 12
)

var (
	vertexKey = scene.Key{Sample: scene.Circle(5.5), Label: "vertex",
		Style: scene.Style{Fill: scene.Red, Stroke: scene.Paper, Width: 1}}
	innerKey = scene.Key{Sample: scene.Circle(4.5), Label: "point that is no vertex",
		Style: scene.Style{Fill: scene.Paper, Stroke: scene.Red, Width: 2}}
	rayKey = scene.Key{Sample: scene.LineSample + "M4 -4L11 0L4 4", Style: scene.Stroke(scene.Red, 2.5),
		Label: "ray"}
	cellKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Muted, 1).Dashed(4, 3),
		Label: "edge of a cell"}
	optimalKey = scene.Key{Sample: scene.AreaSample, Label: "optimal points",
		Style: scene.Style{Fill: "#b5e0d0", Stroke: scene.Green, Width: 2}}
	givenKey   = scene.Key{Sample: scene.Square(4.5), Style: scene.Style{Fill: scene.Purple}, Label: "given point"}
	nearestKey = scene.Key{Sample: scene.Diamond(6.5), Style: scene.Style{Fill: scene.Green}, Label: "nearest point"}
)

// Polyhedron is a picture of a polyhedron in the plane, with its generators. A cone in
// three coordinates is seen in the plane too, as the points (x₂ − x₁, x₃ − x₁).
type Polyhedron struct {
	Set polyhedra.Polyhedron
	// Points, if there are any, are those of which Set is the hull. They divide the plane into cells.
	Points []tropical.Vector
	// Within, if it is given, is the problem whose optimal points Set holds.
	Within *tropical.Problem
	// Given is a point to be marked, and Nearest its projection. Either may be nil.
	Given, Nearest tropical.Vector
}

func columnsOf(m tropical.Matrix) []tropical.Vector {
	_, count := m.Size()
	list := make([]tropical.Vector, count)
	for k := range list {
		list[k] = m.Column(k)
	}
	return list
}

func allFinite(points ...tropical.Vector) bool {
	return !slices.ContainsFunc(slices.Concat(points...), func(a tropical.Number) bool { return !a.IsFinite() })
}

// Check returns the reason why c cannot be drawn, or nil.
func (c Polyhedron) Check() error {
	n := len(c.Set.Names())
	generators := slices.Concat(columnsOf(c.Set.Vertices), columnsOf(c.Set.Rays))
	isCone, rows := n == 3 && c.Set.IsCone(), 0
	if isCone {
		generators = generators[1:]
	}
	if c.Set.Problem != nil {
		rows, _ = c.Set.Problem.Size()
	}
	switch {
	case n != 2 && !isCone:
		return fmt.Errorf("a picture shows a polyhedron in 2 coordinates or a cone in 3, but this set has %d", n)
	case max(len(generators), len(c.Points)) > maxPlanePoints || rows > maxSliceRows:
		return fmt.Errorf("a picture takes up to %d points and %d rows", maxPlanePoints, maxSliceRows)
	case isCone && !slices.ContainsFunc(generators, func(g tropical.Vector) bool { return g[0].IsFinite() }):
		return errors.New("a cone is drawn by its differences from the first coordinate, but that is never finite")
	case isCone && (c.Given != nil || c.Within != nil):
		return errors.New("only the generators are marked on a cone in 3 coordinates")
	case c.Set.MinPlus && (c.Set.IsEmpty() || !allFinite(append(generators, c.Given)...) || !allFinite(c.Points...) ||
		n == 2 && len(columnsOf(c.Set.Rays)) > 0):
		return errors.New("in min-plus, only the hull of some finite points can be drawn")
	}
	return nil
}

// A generatorPlane is a Polyhedron being drawn. It works in max-plus: a min-plus set is negated, and turned round.
type generatorPlane struct {
	*plane
	Polyhedron
	vertices, rays, points []region.Point
	rayNumbers             []int // among the columns of Set.Rays, from 1
	vertexNames            []string
}

// place returns a point or a generator in the plane.
func (c Polyhedron) place(x tropical.Vector) region.Point {
	if len(x) == 3 && x[0].IsFinite() {
		x = x.Scale(x[0].Inv())
	}
	q := region.Point{X: x[len(x)-2], Y: x[len(x)-1]}
	if c.Set.MinPlus {
		return region.Point{X: q.X.Inv(), Y: q.Y.Inv()}
	}
	return q
}

// Scene draws c.
func (c Polyhedron) Scene(ctx context.Context, n Notation) (*scene.Scene, error) {
	err := errors.Join(c.Set.Verify(), c.Check())
	if err != nil {
		return nil, err
	}
	g := &generatorPlane{Polyhedron: c}
	names := g.placeGenerators()
	own, err := g.slice(ctx, names)
	if err != nil {
		return nil, err
	}
	shown := own
	if c.Within != nil {
		shown, err = NewSlice(ctx, c.Within, nil, nil, subst.Trace{})
		if err != nil {
			return nil, err
		}
	}
	if c.Set.MinPlus {
		write := n.Number
		n.Number = func(a tropical.Number) string { return write(a.Inv()) }
	}
	title, caption := g.words()
	g.plane = &plane{Scene: scene.Sized(n.Width, title, caption), Slice: shown, n: n}
	g.width, g.height = n.planeSize()
	g.width -= 20
	g.Alt = sentences(title+".", caption)
	g.draw(own.rows)
	return g.plane.Scene, nil
}

// placeGenerators fills in the points of the plane, and returns the names of its axes.
func (g *generatorPlane) placeGenerators() []string {
	names := g.Set.Names()
	for _, x := range g.Points {
		if len(x) == 2 || x[0].IsFinite() {
			g.points = append(g.points, g.place(x))
		}
	}
	for k, v := range columnsOf(g.Set.Vertices) {
		if len(v) == 2 {
			g.vertices, g.vertexNames = append(g.vertices, g.place(v)), append(g.vertexNames, fmt.Sprint("v", k+1))
		}
	}
	for k, r := range columnsOf(g.Set.Rays) {
		if len(r) == 3 && r[0].IsFinite() {
			g.vertices, g.vertexNames = append(g.vertices, g.place(r)), append(g.vertexNames, fmt.Sprint("r", k+1))
		} else {
			g.rays, g.rayNumbers = append(g.rays, g.place(r)), append(g.rayNumbers, k+1)
		}
	}
	if len(names) == 3 {
		names = subscripted(names)
		return []string{names[1] + " − " + names[0], names[2] + " − " + names[0]}
	}
	return names
}

// hasOwnRows reports whether the set is drawn from the rows that the user wrote.
func (g *generatorPlane) hasOwnRows() bool { return g.Set.Problem != nil && len(g.Set.Names()) == 2 }

// slice returns the set as rows in the plane.
func (g *generatorPlane) slice(ctx context.Context, names []string) (*Slice, error) {
	if g.hasOwnRows() {
		return NewSlice(ctx, g.Set.Problem, nil, nil, subst.Trace{})
	}
	asColumns := func(points []region.Point) tropical.Matrix {
		rows := make([]tropical.Vector, 2)
		for _, q := range points {
			rows[0], rows[1] = append(rows[0], q.X), append(rows[1], q.Y)
		}
		m, _ := tropical.NewMatrix(rows) // both rows are of one length
		m, _ = m.WithLabels(names, nil)
		return m
	}
	rows, err := polyhedra.Polyhedron{Vertices: asColumns(g.vertices), Rays: asColumns(g.rays)}.Inequalities(ctx)
	if err != nil {
		return nil, err
	}
	p, err := rows.Problem()
	if err != nil {
		return nil, err
	}
	return NewSlice(ctx, p, nil, nil, subst.Trace{})
}

func (g *generatorPlane) words() (title, caption string) {
	title = "A polyhedron and its generators"
	switch {
	case g.Given != nil:
		title = "A point and its projection"
	case g.Within != nil:
		title = "The optimal points and their generators"
	case g.hasOwnRows():
		title = "The feasible set and its generators"
	case g.Points != nil:
		title = "The tropical convex hull of " + count(len(g.Points), "point", "points")
		caption = "Three half-lines from each point divide the plane into cells."
	}
	if g.Set.MinPlus {
		title += ", in min-plus"
	}
	switch {
	case g.Set.IsEmpty():
		caption = sentences(caption, "The set is empty.")
	case g.rays != nil:
		caption = sentences(caption, "The set is unbounded where it touches the border.")
	}
	if len(g.Set.Names()) == 3 {
		caption = sentences(caption, "Each point of the picture stands for all its shifts in three coordinates.")
	}
	return title, caption
}

func (g *generatorPlane) draw(own region.Set) {
	var landmarks region.Landmarks
	marked := slices.Concat(g.vertices, g.points)
	for _, x := range []tropical.Vector{g.Given, g.Nearest} {
		if x != nil {
			marked = append(marked, g.place(x))
		}
	}
	for _, q := range marked {
		landmarks.AddPoint(q)
	}
	landmarks.AddSet(own)
	if g.hasOwnRows() {
		for i := 0; i < len(g.rows) && len(g.rows) <= maxDrawnRows; i++ {
			landmarks.AddSet(g.rows[i : i+1])
		}
		landmarks.AddSet(g.rows)
	}
	g.window = landmarks.Window(int(g.width), int(g.height))
	atInfinity := func(q region.Point) bool { return q.X == negInf || q.Y == negInf }
	if g.hasOwnRows() || slices.ContainsFunc(marked, atInfinity) {
		g.drawAxes()
	} else {
		g.drawFiniteAxes()
	}
	if g.hasOwnRows() {
		g.drawRows()
	}
	g.drawSet()
	if !g.hasOwnRows() && len(g.keys) > 0 {
		g.keys[0].Label = "polyhedron"
	}
	if g.Within != nil {
		g.drawOptimal(own)
	}
	g.drawCells()
	g.drawRays()
	g.drawMarks()
	g.drawBadges()
	for _, label := range slices.Backward(g.labels) {
		label()
	}
	g.Legend(distinct(g.keys)...)
}

// drawFiniteAxes is drawAxes without the strips for −∞.
func (g *generatorPlane) drawFiniteAxes() {
	axisTitleY(g.plane.Scene, g.name(1))
	band := g.Reserve(g.height)
	g.box = scene.Box(band.Right()-g.width-16, band.Y, g.width, g.height)
	g.Window, g.placer.Bounds = g.box.Grow(1), g.box
	g.x, g.y = ruler{g.window.X, g.box.X, g.box.Right()}, ruler{g.window.Y, g.box.Bottom(), g.box.Y}
	x, y := g.x.scale(), g.y.scale()
	if g.Set.MinPlus {
		x.Lo, x.Hi, y.Lo, y.Hi = -x.Hi, -x.Lo, -y.Hi, -y.Lo
		g.x.from, g.x.to, g.y.from, g.y.to = g.x.to, g.x.from, g.y.to, g.y.from
	}
	g.AxisX(x, g.box)
	ticks := y.Ticks(g.ticksY())
	if scene.TickWidth(ticks) < g.box.X-12 {
		g.AxisY(y, ticks, g.box)
	}
	g.Plot.Path(g.box.Path(), scene.Stroke(scene.Gray, 1), "")
	axisTitleX(g.plane.Scene, g.box, g.name(0))
}

// drawOptimal draws the optimal points over the feasible set, with their parts at −∞.
func (g *generatorPlane) drawOptimal(set region.Set) {
	outline := set.Outline(g.window)
	if len(outline) > 2 {
		g.Plot.Path(scene.Polygon(g.pixels(outline)...), scene.Style{Fill: optimalKey.Style.Fill}, optimalKey.Label)
	}
	paths := g.window.Boundary(outline)
	across, up := set.Row(negInf).Intersect(g.window.X), set.Column(negInf).Intersect(g.window.Y)
	if !across.IsEmpty() {
		paths = append(paths, []region.Point{{X: across.Lo, Y: negInf}, {X: across.Hi, Y: negInf}})
	}
	if !up.IsEmpty() {
		paths = append(paths, []region.Point{{X: negInf, Y: up.Lo}, {X: negInf, Y: up.Hi}})
	}
	for _, path := range paths {
		g.Plot.Path(scene.Line(g.pixels(path)...), scene.Stroke(scene.Green, 5), optimalKey.Label)
	}
	if !g.Set.IsEmpty() {
		g.keys = append(g.keys, optimalKey)
	}
}

// drawCells draws from each point v the half-lines on which the least of x − vₓ, y − vᵧ and 0 is
// reached twice. Within a cell, each point is limited by the same coordinate.
func (g *generatorPlane) drawCells() {
	x, y := g.window.X, g.window.Y
	var lines scene.Path
	for _, v := range g.points {
		var paths [][]region.Point
		if v.X.IsFinite() {
			paths = append(paths, []region.Point{{X: v.X, Y: v.Y.Oplus(y.Lo)}, {X: v.X, Y: y.Hi}})
		}
		if v.Y.IsFinite() {
			paths = append(paths, []region.Point{{X: v.X.Oplus(x.Lo), Y: v.Y}, {X: x.Hi, Y: v.Y}})
		}
		if len(paths) == 2 {
			fall := v.X.Div(x.Lo).Min(v.Y.Div(y.Lo))
			paths = append(paths, []region.Point{v, {X: v.X.Div(fall), Y: v.Y.Div(fall)}})
		}
		for _, path := range paths {
			lines += scene.Line(g.pixels(path)...)
		}
	}
	if lines != "" {
		g.Plot.Path(lines, cellKey.Style, "")
		g.keys = append(g.keys, cellKey)
	}
}

// drawRays draws an arrow where v ⊕ t⊗r leaves the window, for each ray r and the vertex v that hides least of it.
func (g *generatorPlane) drawRays() {
	var told []string
	for k, r := range g.rays {
		t := g.window.X.Hi.Residual(r.X).Min(g.window.Y.Hi.Residual(r.Y))
		reach := func(v region.Point) tropical.Number {
			switch {
			case r.X == negInf:
				return v.X
			case r.Y == negInf:
				return v.Y
			}
			return v.X.Div(r.X).Oplus(v.Y.Div(r.Y))
		}
		v := slices.MinFunc(g.vertices, func(a, b region.Point) int { return reach(a).Cmp(reach(b)) })
		head := g.pixel(region.Point{X: v.X.Oplus(t.Otimes(r.X)), Y: v.Y.Oplus(t.Otimes(r.Y))})
		var direction scene.Point
		if r.X.IsFinite() {
			direction.X = 1
		}
		if r.Y.IsFinite() {
			direction.Y = -1
		}
		head = head.Sub(direction.Mul(2))
		tail := head.Sub(direction.Unit().Mul(44))
		name := subscript(fmt.Sprint("r", g.rayNumbers[k]))
		text := name + " = " + g.n.point(g.Set.Rays.Column(g.rayNumbers[k]-1))
		g.Plot.Arrow(scene.Curve{tail, tail.Toward(head, 0.3), tail.Toward(head, 0.7), head}, rayKey.Style, text)
		g.label(scene.Around(tail.Toward(head, 0.5), max(head.X-tail.X, 12), max(tail.Y-head.Y, 12)), text, scene.Red)
		g.keys, told = append(g.keys, rayKey), append(told, text)
	}
	g.Alt = sentences(g.Alt, listed("Rays", told))
}

// label keeps other labels out of a box, and queues a text to stand beside it.
func (g *generatorPlane) label(box scene.Rect, text string, color scene.Color) {
	font := scene.Font{Size: 12, Bold: true, Color: color, Halo: true}
	short := font.Fit(text, 200)
	g.placer.Block(box)
	if len(g.vertices)+len(g.rays) <= maxLabelledPoints || color != scene.Red {
		g.labels = append(g.labels, func() {
			g.placer.Place(&g.Plot, short, font, text, scene.Beside(box, short, font))
		})
	}
}

func (g *generatorPlane) drawMarks() {
	mark := func(q region.Point, key scene.Key, name string, color scene.Color) string {
		text := joined([]string{name, g.coordinates(q)}, " = ")
		g.Plot.Symbol(g.pixel(q), key.Sample, key.Style, key.Label+": "+text)
		g.keys = append(g.keys, key)
		if color != "" {
			g.label(scene.Around(g.pixel(q), 14, 14), text, color)
		}
		return text
	}
	var told []string
	for _, q := range g.points {
		if !slices.Contains(g.vertices, q) {
			mark(q, innerKey, "", "")
		}
	}
	for k, v := range g.vertices {
		name := subscript(g.vertexNames[k])
		if g.Points != nil || len(g.Set.Names()) == 3 {
			name = ""
		}
		told = append(told, mark(v, vertexKey, name, scene.Red))
	}
	g.Alt = sentences(g.Alt, listed("Vertices", told))
	if g.Nearest != nil && !g.Nearest.Equal(g.Given) {
		from, to := g.place(g.Given), g.place(g.Nearest)
		g.Plot.Path(scene.Line(g.pixel(from), g.pixel(to)), scene.Stroke(scene.Purple, 1.5).Dashed(5, 4), "")
		g.Alt = sentences(g.Alt, "The nearest point is "+mark(to, nearestKey, "", scene.Green)+".")
	}
	if g.Given != nil {
		g.Alt = sentences(g.Alt, "The given point is "+mark(g.place(g.Given), givenKey, "", scene.Purple)+".")
	}
}

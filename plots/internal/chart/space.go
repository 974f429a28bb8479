package chart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/subst"
)

const maxSpacePoints = 30 // generators of a set

// Space is a picture of a polyhedron in three coordinates, or of a cone in four, which is seen
// as the points (x₂ − x₁, x₃ − x₁, x₄ − x₁).
type Space struct {
	Set polyhedra.Polyhedron
	// Optimize adds the optimal points of Set.Problem, and Run, if it has steps, its substitutions and its point.
	Optimize bool
	Run      subst.Trace
	// From, if it is not nil, holds the azimuth and the elevation of the viewer, in degrees.
	From []float64
}

// InSpace reports whether q has the coordinates for a picture in space, and not for one in the plane.
func InSpace(q polyhedra.Polyhedron) bool {
	n := len(q.Names())
	return n == 3 && !q.IsCone() || n == 4 && q.IsCone()
}

// FeasibleSpace returns the picture of a problem in three variables.
func FeasibleSpace(ctx context.Context, p *tropical.Problem, run subst.Trace) (Space, error) {
	if err := checkSlice(p, nil, run); err != nil {
		return Space{}, err
	}
	if _, n := p.Size(); n != 3 {
		return Space{}, fmt.Errorf("a picture in space needs 3 variables, but the problem has %d; "+
			"use plots.FeasibleSet", n)
	}
	set, err := polyhedra.Generators(ctx, p)
	return Space{Set: set, Optimize: true, Run: run}, err
}

// A spaceView is a Space being drawn. It works in max-plus: a min-plus set is negated, and turned round.
type spaceView struct {
	Space
	ctx   context.Context
	n     Notation
	err   error // the first
	names []string
	box   []tropical.Interval
	// toInfinity says for each axis whether its low wall also holds all that lies beyond it, down to −∞.
	toInfinity [3]bool
	marks      []spaceMark
	items      []scene.SpaceItem
	keys       []scene.Key
}

type spaceMark struct {
	at    tropical.Vector
	key   scene.Key
	color scene.Color
}

// Scene draws c.
func (c Space) Scene(ctx context.Context, n Notation) (*scene.Scene, error) {
	if err := c.Set.Verify(); err != nil {
		return nil, err
	}
	v := &spaceView{Space: c, ctx: ctx, n: n, names: subscripted(c.Set.Names())}
	set, title, caption := v.flattened(c.Set), "A polyhedron in space", ""
	if len(v.names) == 4 {
		less := " − " + v.names[0]
		v.names = []string{v.names[1] + less, v.names[2] + less, v.names[3] + less}
	}
	switch generators := len(columnsOf(set.Vertices)) + len(columnsOf(set.Rays)); {
	case generators > maxSpacePoints:
		return nil, fmt.Errorf("a picture in space takes up to %d generators, but the set has %d", maxSpacePoints,
			generators)
	case set.IsEmpty() && !c.Set.IsEmpty():
		return nil, errors.New("a cone is drawn by its differences from the first coordinate, but that is never finite")
	case set.IsEmpty():
		caption = "The set is empty."
	}
	optimal := v.flattened(polyhedra.Polyhedron{})
	if c.Optimize {
		title = "The feasible set in space"
		optimal, caption = v.markAnswers(caption)
	}
	for _, x := range columnsOf(set.Vertices) {
		if !c.Optimize {
			v.marks = append(v.marks, spaceMark{x, vertexKey, scene.Red})
		}
	}
	v.chooseBox(set, optimal)
	v.drawBox()
	v.drawSets(set, optimal)
	told := v.drawMarks()
	if v.err != nil {
		return nil, v.err
	}
	if len(columnsOf(set.Rays)) > 0 {
		caption = sentences(caption, "The set is unbounded where it touches the box.")
	}
	if slices.Contains(v.toInfinity[:], true) {
		caption = sentences(caption, "A wall marked "+v.number(negInf)+" also shows all that lies beyond it.")
	}
	title, caption = inSemiring(title, c.Set.MinPlus), sentences(caption, "Hidden edges are dashed.")
	s, from := scene.New(title, caption), append(slices.Clip(c.From), -55, 22)
	s.Alt = sentences(title+".", caption, listed("Axes", v.names), listed("Points", told))
	s.Project(scene.Space{Azimuth: from[0], Elevation: from[1], Items: v.items}, spaceHeight)
	s.Legend(distinct(v.keys)...)
	return s, nil
}

func (v *spaceView) keep(q polyhedra.Polyhedron, err error) polyhedra.Polyhedron {
	v.err = cmp.Or(v.err, err)
	return q
}

func (v *spaceView) number(a tropical.Number) string {
	if v.Set.MinPlus {
		a = a.Inv()
	}
	return v.n.Number(a)
}

// inColumns returns the matrix of some points in space.
func inColumns(points []tropical.Vector) tropical.Matrix {
	rows := make([]tropical.Vector, 3)
	for k := range 3 * len(points) {
		rows[k%3] = append(rows[k%3], points[k/3][k%3])
	}
	m, _ := tropical.NewMatrix(rows) // they are of one length
	return m
}

// flattened returns q in max-plus and in three coordinates.
func (v *spaceView) flattened(q polyhedra.Polyhedron) polyhedra.Polyhedron {
	var vertices, rays []tropical.Vector
	own := columnsOf(q.Vertices)
	for k, x := range append(own, columnsOf(q.Rays)...) {
		if q.MinPlus {
			x = x.Dual()
		}
		switch {
		case len(x) == 4 && x[0].IsFinite():
			vertices = append(vertices, x[1:].Scale(x[0].Inv()))
		case k >= len(own):
			rays = append(rays, x[len(x)-3:])
		case len(x) == 3:
			vertices = append(vertices, x)
		}
	}
	return polyhedra.Polyhedron{Vertices: inColumns(vertices), Rays: inColumns(rays)}
}

// markAnswers marks the optimum and the run's point. It returns the optimal points, and the caption with their value.
func (v *spaceView) markAnswers(caption string) (polyhedra.Polyhedron, string) {
	best, err := polyhedra.Optimal(v.ctx, v.Set.Problem)
	v.err = cmp.Or(v.err, err)
	point, reached := best.Solution.X, v.Run.Result().X
	if (&Slice{problem: v.Set.Problem, run: v.Run}).runReaches(best.Solution) {
		point = reached
	}
	if best.Solution.Status == tropical.Optimal && point != nil {
		v.marks = append(v.marks, spaceMark{point, spaceOptimumKey, scene.Green})
		caption = fmt.Sprintf("The optimal value is %s.", v.n.Number(best.Solution.Value))
	} else if best.Solution.Status == tropical.Unbounded {
		caption = "The objective is unbounded."
	}
	if reached != nil {
		v.marks = append(v.marks, spaceMark{reached, spaceRunKey, scene.Ink})
	}
	if !best.Solution.Value.IsFinite() {
		best.Polyhedron = polyhedra.Polyhedron{}
	}
	return v.flattened(best.Polyhedron), caption
}

// chooseBox finds a cube that holds the marks, the vertices, and the bends on the way from each to another generator.
func (v *spaceView) chooseBox(sets ...polyhedra.Polyhedron) {
	var seen [3]tropical.Vector
	see := func(x tropical.Vector) {
		for j, a := range x {
			if a.IsFinite() {
				seen[j] = append(seen[j], a)
			} else {
				v.toInfinity[j] = true
			}
		}
	}
	for _, m := range v.marks {
		see(m.at)
	}
	for _, q := range sets {
		vertices := columnsOf(q.Vertices)
		for _, x := range vertices {
			see(x)
			for k, g := range slices.Concat(vertices, columnsOf(q.Rays)) {
				for j := range g {
					if t := x[j].Div(g[j]); t.IsFinite() && (k >= len(vertices) || t.Less(tropical.Number{})) {
						bend, _ := x.Oplus(g.Scale(t)) // the sizes agree
						see(bend)
					}
				}
				if k >= len(vertices) && !slices.ContainsFunc(x, tropical.Number.IsFinite) {
					see(g)
				}
			}
		}
	}
	for _, values := range seen {
		if values == nil {
			values = tropical.Vector{{}}
		}
		v.box = append(v.box, extent(values))
	}
	share := "1/12"
	if len(columnsOf(sets[0].Rays)) > 0 || slices.Contains(v.toInfinity[:], true) {
		share = "1/3"
	}
	v.box = padded(share, v.box...)
}

// unitSide returns the side of a row that has a in one place: a coordinate, or 3 for the constant.
func unitSide(j int, a tropical.Number) tropical.Vector {
	side := tropical.Vector{negInf, negInf, negInf, negInf}
	side[j] = a
	return side
}

// inBox returns the vertices of q, cut at the high walls and raised to the low ones.
func (v *spaceView) inBox(q polyhedra.Polyhedron) []tropical.Vector {
	for j, span := range v.box {
		if !q.IsEmpty() {
			q = v.keep(q.Cut(v.ctx, unitSide(3, span.Hi), unitSide(j, tropical.Number{})))
		}
	}
	points := columnsOf(q.Vertices)
	for _, x := range points {
		for j, span := range v.box {
			x[j] = x[j].Oplus(span.Lo)
		}
	}
	return points
}

// where returns the part of q in which a variable equals a form.
func (v *spaceView) where(q polyhedra.Polyhedron, j int, form tropical.Vector) polyhedra.Polyhedron {
	for _, sides := range [][2]tropical.Vector{{unitSide(j, tropical.Number{}), form},
		{form, unitSide(j, tropical.Number{})}} {
		if !q.IsEmpty() {
			q = v.keep(q.Cut(v.ctx, sides[0], sides[1]))
		}
	}
	return q
}

// drawSets draws the set, with its optimal points and its points on the surface of each substitution in their colours.
func (v *spaceView) drawSets(set, optimal polyhedra.Polyhedron) {
	parts := []solidPart{{v.inBox(optimal), scene.Green, "optimal points"}}
	all := polyhedra.Polyhedron{Vertices: inColumns([]tropical.Vector{{negInf, negInf, negInf}}),
		Rays: tropical.Identity(3)}
	var planes []scene.Key
	for e, form := range runEqualities(v.Run, 3) {
		j, hue := e.Pivot.Column-1, []scene.Color{scene.Red, scene.Purple, scene.Gold}[len(planes)%3]
		label := fmt.Sprintf("step %d: %s = %s", e.step, v.names[j],
			v.n.Form(tropical.NewForm(form[:3], form[3]), v.names, ""))
		v.drawSurface(v.inBox(v.where(all, j, form)), hue)
		parts = append(parts, solidPart{v.inBox(v.where(set, j, form)), hue, label})
		planes = append(planes, areaKey(hue, label))
	}
	whole := solidPart{v.inBox(set), scene.Blue, "polyhedron"}
	if v.Optimize {
		whole.label = "feasible set"
	}
	if !set.IsEmpty() {
		v.keys = append(v.keys, areaKey(whole.hue, whole.label))
		v.drawSolid(append(parts, whole))
	}
	if !optimal.IsEmpty() {
		v.keys = append(v.keys, areaKey(parts[0].hue, parts[0].label))
	}
	v.keys = append(v.keys, planes...)
}

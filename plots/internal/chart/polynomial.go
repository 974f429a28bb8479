package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

const (
	maxNamedTerms  = 16  // past this, terms have no lines and no labels
	maxMarkedTerms = 300 // past this, they have no dots
	// MaxCurveEdges is the most edges of a curve that are drawn.
	MaxCurveEdges = 20_000
)

var (
	graphStyle = scene.Stroke(scene.Blue, 2.5)
	lineKey    = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Gray, 1).Dashed(4, 3), Label: "term"}
	cornerKey  = scene.Key{Sample: scene.Circle(4), Style: scene.Style{Fill: scene.Ink},
		Label: "term that somewhere gives the value alone"}
	hiddenKey = scene.Key{Sample: scene.Circle(3.5), Label: "other term",
		Style: scene.Style{Fill: scene.Paper, Stroke: scene.Ink, Width: 1.2}}
)

// Raised writes a whole number in superscript.
func Raised(k int) string {
	return strings.Map(func(r rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", r)]
	}, fmt.Sprint(k))
}

func inSemiring(title string, minPlus bool) string {
	if minPlus {
		return title + ", in min-plus"
	}
	return title
}

// Roots draws the graph of a polynomial in one variable, beside its coefficients and their hull.
func Roots(p polynomial.Factors, n Notation) (*scene.Scene, error) {
	if err := p.Verify(); err != nil {
		return nil, err
	}
	f := p.Polynomial
	name, terms := subscript(append(f.Variables(), "x")[0]), f.Terms()
	if len(f.Variables()) == 0 {
		terms[0].Exponents = []int{0}
	}
	// From left to right, the graph follows one term after another.
	corners, step := []polynomial.Term{terms[0]}, 1
	if f.IsMinPlus() {
		corners, step = []polynomial.Term{terms[len(terms)-1]}, -1
	}
	for k, root := range p.Roots {
		rise := step * p.Multiplicities[k]
		corners = append(corners, polynomial.Term{Exponents: []int{corners[k].Exponents[0] + rise},
			Coefficient: corners[k].Coefficient.Div(root.Pow(tropical.Int(rise)))})
	}
	title := inSemiring("A polynomial and its roots", f.IsMinPlus())
	s := scene.New(title, "Each corner of the graph is a root. On the right, it is an edge of the hull: "+
		"the root is minus the edge's slope, and its multiplicity is the edge's width.")
	panels := twoPanels(s, "The graph", "The Newton polygon")
	told := drawGraph(panels[0], p, terms, corners, name, n)
	s.Alt = sentences(title+".", listed("Finite roots", told))
	keys := []scene.Key{{Sample: vertexKey.Sample, Style: vertexKey.Style, Label: "root"}, lineKey}
	if len(p.Roots) > maxMarkedTerms {
		keys = nil
	} else if len(terms) > maxNamedTerms {
		keys = keys[:1]
	}
	s.Legend(append(keys, drawCoefficients(panels[1], terms, corners, name, n)...)...)
	return s, nil
}

func termAt(t polynomial.Term, x tropical.Number) tropical.Number {
	return t.Coefficient.Otimes(x.Pow(tropical.Int(t.Exponents[0])))
}

func drawGraph(g *panel, p polynomial.Factors, terms, corners []polynomial.Term, name string, n Notation) []string {
	across := tropical.Interval{}
	if len(p.Roots) > 0 {
		across = extent(p.Roots)
	}
	across = padded("2/5", across)[0]
	xs := slices.Concat(tropical.Vector{across.Lo}, p.Roots, tropical.Vector{across.Hi})
	ys, points := make(tropical.Vector, len(xs)), make([]scene.Point, len(xs))
	for k, x := range xs {
		ys[k] = termAt(corners[max(k-1, 0)], x)
	}
	g.axes(across, padded("1/6", extent(ys))[0], name, "value", false, false)
	for k := 0; k < len(terms) && len(terms) <= maxNamedTerms; k++ {
		from := g.pixel(across.Lo, termAt(terms[k], across.Lo))
		if a, b, visible := g.clipped(from, g.pixel(across.Hi, termAt(terms[k], across.Hi)).Sub(from), 0, 1); visible {
			g.Path(scene.Line(a, b), lineKey.Style, fmt.Sprint("the term of degree ", terms[k].Exponents[0]))
		}
	}
	for k := range points {
		points[k] = g.pixel(xs[k], ys[k])
		if k > 0 && len(p.Roots) <= maxNamedTerms {
			g.avoid(points[k-1], points[k])
			g.placer.Block(scene.Around(points[k], 10, 10))
		}
	}
	g.Path(thinned(points), graphStyle, "")
	told := make([]string, len(p.Roots))
	for k, root := range p.Roots {
		told[k] = n.Number(root)
		if m := p.Multiplicities[k]; m > 1 {
			told[k] += fmt.Sprintf(" (%d times)", m)
		}
		if len(p.Roots) <= maxMarkedTerms {
			g.Symbol(points[k+1], scene.Circle(4.5), vertexKey.Style, "root "+told[k])
		}
		if len(p.Roots) <= maxNamedTerms {
			g.beside(points[k+1], told[k], scene.Red)
		}
	}
	return told
}

func drawCoefficients(g *panel, terms, corners []polynomial.Term, name string, n Notation) (keys []scene.Key) {
	var degrees, coefficients tropical.Vector
	for _, t := range terms {
		degrees, coefficients = append(degrees, tropical.Int(t.Exponents[0])), append(coefficients, t.Coefficient)
	}
	g.axes(padded("1/10", extent(degrees))[0], padded("1/6", extent(coefficients))[0], "exponent of "+name,
		"coefficient", true, false)
	isCorner, hull := map[int]bool{}, make([]scene.Point, len(corners))
	for k, t := range corners {
		isCorner[t.Exponents[0]], hull[k] = true, g.pixel(tropical.Int(t.Exponents[0]), t.Coefficient)
	}
	g.Path(thinned(hull), scene.Stroke(scene.Red, 2), "")
	for k := 0; k < len(terms) && len(terms) <= maxMarkedTerms; k++ {
		key := hiddenKey
		if isCorner[terms[k].Exponents[0]] {
			key = cornerKey
		}
		g.Symbol(g.pixel(degrees[k], coefficients[k]), key.Sample, key.Style,
			n.Number(coefficients[k])+"⊗"+name+Raised(terms[k].Exponents[0]))
		keys = append(keys, key)
	}
	return distinct(keys)
}

// Curve draws a plane curve, beside the subdivision of its Newton polygon.
func Curve(c polynomial.Curve, n Notation) (*scene.Scene, error) {
	if err := c.Verify(); err != nil {
		return nil, err
	}
	if len(c.Edges) > MaxCurveEdges {
		return nil, fmt.Errorf("the curve has %d edges, and a picture takes up to %d", len(c.Edges), MaxCurveEdges)
	}
	title := inSemiring("A tropical curve", c.Polynomial.IsMinPlus())
	s := scene.New(title, "Each vertex of the curve has a cell on the right, and each edge is at a right angle "+
		"to a side. A weight above 1 is written on its edge.")
	panels, names := twoPanels(s, "The curve", "The Newton polygon, subdivided"),
		subscripted(c.Polynomial.Variables())
	told := drawCurve(panels[0], c, names, n)
	s.Alt = sentences(title+" with "+count(len(c.Edges), "edge", "edges")+".", listed("Vertices", told))
	s.Legend(drawSubdivision(panels[1], c, names)...)
	return s, nil
}

// monomial writes xⁱyʲ.
func monomial(names []string, exponents [2]int) string {
	text := ""
	for j, e := range exponents {
		if e == 1 {
			text += names[j]
		} else if e != 0 {
			text += names[j] + Raised(e)
		}
	}
	if text == "" {
		return names[0] + "⁰" + names[1] + "⁰"
	}
	return text
}

func drawCurve(g *panel, c polynomial.Curve, names []string, n Notation) (told []string) {
	xs, ys := c.Vertices.Row(0), c.Vertices.Row(1)
	for _, e := range c.Edges {
		if e.Through != nil {
			xs, ys = append(xs, e.Through[0]), append(ys, e.Through[1])
		}
	}
	if len(xs) == 0 {
		xs, ys = tropical.Vector{{}}, tropical.Vector{{}}
	}
	spans := padded("3/10", extent(xs), extent(ys))
	g.axes(spans[0], spans[1], names[0], names[1], false, false)
	few, ends := len(c.Cells) <= maxNamedTerms, make([][2]scene.Point, len(c.Edges))
	var light, heavy strings.Builder
	for k, e := range c.Edges {
		start, lo := e.From, 0.0
		if e.From < 0 {
			start, lo = k, math.Inf(-1)
		}
		a, b, _ := g.clipped(g.pixel(xs[start], ys[start]), scene.Pt(float64(e.Direction[0]), -float64(e.Direction[1])),
			lo, math.Inf(1))
		if e.To >= 0 {
			b = g.pixel(xs[e.To], ys[e.To])
		}
		path := &light
		if e.Weight > 1 {
			path = &heavy
		}
		ends[k] = [2]scene.Point{a, b}
		path.WriteString(string(scene.Line(a, b)))
	}
	width := min(2.2, 0.4+60/float64(len(c.Edges)+1))
	g.Path(scene.Path(light.String()), scene.Stroke(scene.Blue, width), "")
	g.Path(scene.Path(heavy.String()), scene.Stroke(scene.Blue, 2*width), "")
	for v := range c.Cells {
		told = append(told, n.point(c.Vertices.Column(v)))
		if at := g.pixel(xs[v], ys[v]); few {
			g.Symbol(at, scene.Circle(4), vertexKey.Style, fmt.Sprintf("vertex %d: %s", v+1, told[v]))
			g.placer.Block(scene.Around(at, 8, 8))
		}
	}
	for k := 0; k < len(c.Edges) && len(c.Edges) <= maxMarkedTerms; k++ {
		g.avoid(ends[k][0], ends[k][1])
	}
	for k := 0; k < len(c.Edges) && len(c.Edges) <= maxMarkedTerms; k++ {
		if weight := c.Edges[k].Weight; weight > 1 {
			g.beside(ends[k][0].Toward(ends[k][1], 0.5), fmt.Sprint(weight), scene.Blue)
		}
	}
	if few && len(c.Edges) <= maxMarkedTerms {
		nameRegions(g, c, ends, names)
	}
	return told
}

// nameRegions writes in each region the term that gives the value there, at the mean of some points of the region.
func nameRegions(g *panel, c polynomial.Curve, ends [][2]scene.Point, names []string) {
	const steps = 28
	for _, t := range c.Polynomial.Terms() {
		p := [2]int(t.Exponents)
		var walls [][2]scene.Point // a point of each, and a direction into the region
		for k, e := range c.Edges {
			if side := slices.Index(e.Dual[:], p); side >= 0 {
				q := e.Dual[1-side]
				inwards := scene.Pt(float64(p[0]-q[0]), float64(q[1]-p[1]))
				if c.Polynomial.IsMinPlus() {
					inwards = inwards.Mul(-1)
				}
				walls = append(walls, [2]scene.Point{ends[k][0], inwards})
			}
		}
		var sum scene.Point
		inside := 0.0
		for k := range steps * steps {
			step := scene.Pt(float64(k%steps)+0.5, float64(k/steps)+0.5)
			at := scene.Pt(g.box.X, g.box.Y).Add(step.Mul(g.box.W / steps))
			if walls != nil && !slices.ContainsFunc(walls, func(w [2]scene.Point) bool {
				return (at.X-w[0].X)*w[1].X+(at.Y-w[0].Y)*w[1].Y <= 0
			}) {
				sum, inside = sum.Add(at), inside+1
			}
		}
		text, at := monomial(names, p), sum.Mul(1/inside)
		if inside > 0 && g.placer.Covered(scene.Around(at, scene.Note.Width(text), 12)) == 0 {
			g.placer.Place(g.Layer, text, scene.Note, "", []scene.Point{at})
		}
	}
}

func drawSubdivision(g *panel, c polynomial.Curve, names []string) (keys []scene.Key) {
	terms := c.Polynomial.Terms()
	var is, js tropical.Vector
	for _, t := range terms {
		is, js = append(is, tropical.Int(t.Exponents[0])), append(js, tropical.Int(t.Exponents[1]))
	}
	spans := padded("1/8", extent(is), extent(js))
	g.axes(spans[0], spans[1], "exponent of "+names[0], "exponent of "+names[1], true, true)
	pixel := func(p [2]int) scene.Point { return g.pixel(tropical.Int(p[0]), tropical.Int(p[1])) }
	for v := 0; v < len(c.Cells) && len(c.Cells) <= maxMarkedTerms; v++ {
		var corners []scene.Point
		for _, p := range c.Cells[v] {
			corners = append(corners, pixel(p))
		}
		g.Path(scene.Polygon(corners...), scene.Style{Fill: scene.Peach}, fmt.Sprint("the cell of vertex ", v+1))
	}
	var sides strings.Builder
	isCorner := map[[2]int]bool{[2]int(terms[0].Exponents): true}
	for _, e := range c.Edges {
		sides.WriteString(string(scene.Line(pixel(e.Dual[0]), pixel(e.Dual[1]))))
		isCorner[e.Dual[0]], isCorner[e.Dual[1]] = true, true
	}
	g.Path(scene.Path(sides.String()), scene.Stroke(scene.Blue, min(1.6, 0.3+60/float64(len(c.Edges)+1))), "")
	for k := 0; k < len(terms) && len(terms) <= maxMarkedTerms; k++ {
		p, key := [2]int(terms[k].Exponents), hiddenKey
		if isCorner[p] {
			key = cornerKey
		}
		g.Symbol(pixel(p), key.Sample, key.Style, monomial(names, p))
		keys = append(keys, key)
	}
	return distinct(keys)
}

package present

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

func init() {
	Register(polyhedronDoc)
	Register(optimalSetDoc)
	Register(projectionDoc)
	Register(inequalitiesDoc)
	Register(redundancyDoc)
	Register(inclusionDoc)
	Register(complexDoc)
}

// provedWhenShown reports whether a set is small enough for the proof that nothing is missing to be quick.
func provedWhenShown(q polyhedra.Polyhedron) bool {
	n, vertices := q.Vertices.Size()
	_, rays := q.Rays.Size()
	return n <= 2 || n <= 8 && vertices+rays <= 100
}

// inSemiring returns the context in which to write about q. The paper's symbols are those of max-plus.
func (c *Context) inSemiring(minPlus bool) (restore func()) {
	paper := c.Paper
	c.Paper = paper && !minPlus
	return func() { c.Paper = paper }
}

// planeOf illustrates with a polyhedron, if it can be drawn.
func (c *Context) planeOf(picture chart.Polyhedron) doc.Block {
	_, vertices := picture.Set.Vertices.Size()
	_, rays := picture.Set.Rays.Size()
	if chart.InSpace(picture.Set) && picture.Given == nil && picture.Within == nil && vertices+rays <= 12 {
		if s, err := (chart.Space{Set: picture.Set}).Scene(c.Context, c.Chart()); err == nil {
			return c.illustration(s, nil)
		}
	}
	if picture.Check() != nil || picture.Set.IsEmpty() {
		return nil
	}
	return c.illustration(picture.Scene(c.Context, c.Chart()))
}

// generatorColumns shows the columns of m under the names v1, v2, … or r1, r2, ….
func (c *Context) generatorColumns(letter string, m tropical.Matrix, names []string) doc.Block {
	_, count := m.Size()
	if count == 0 {
		return nil
	}
	labels := make([]string, count)
	for k := range labels {
		labels[k] = fmt.Sprint(letter, k+1)
	}
	m, err := m.WithLabels(names, labels)
	if err != nil {
		return c.Fail(err)
	}
	return c.matrix(matrix{of: m})
}

// generators returns the sizes of q in words, and the blocks that list and explain its generators.
func (c *Context) generators(q polyhedra.Polyhedron) (sizes doc.Text, list doc.Block) {
	_, vertices := q.Vertices.Size()
	_, rays := q.Rays.Size()
	v, r := c.generatorColumns("v", q.Vertices, q.Names()), c.generatorColumns("r", q.Rays, q.Names())
	sum := c.either("$max λ_i = %v$", "$λ₁ ⊕ λ₂ ⊕ ⋯ = %v$", tropical.Int(0))
	if q.MinPlus {
		sum = c.Text("$min λ_i = 0$, where $⊕$ is the minimum")
	}
	switch {
	case rays == 0:
		return Counted(vertices, "vertex"),
			doc.Stack{v, c.sentence("Its points are the tropical sums of the $λ_i⊗v_i$ with %v.", sum)}
	case q.IsCone():
		return Counted(rays, "extreme ray"),
			doc.Stack{r, c.sentence("Its points are the tropical sums of the $μ_j⊗r_j$.")}
	}
	return c.Text("%v and %v", Counted(vertices, "vertex"), Counted(rays, "extreme ray")), doc.Stack{doc.Beside{v, r},
		c.sentence("Its points are the tropical sums of the $λ_i⊗v_i$ and the $μ_j⊗r_j$, with %v.", sum)}
}

// checkGenerators returns the line that says what has been checked, or the reason why q is refused.
func (c *Context) checkGenerators(q polyhedra.Polyhedron, verified error) (doc.Block, error) {
	switch {
	case verified != nil:
		return nil, verified
	case q.Problem == nil:
		return c.checked("no generator is a combination of the others"), nil
	case q.IsEmpty():
		return c.checked("no point satisfies the rows"), q.VerifyComplete(c.Context)
	case provedWhenShown(q):
		return c.checked("each generator satisfies the rows, none is a combination of the others, and none is missing"),
			q.VerifyComplete(c.Context)
	}
	return doc.Stack{c.checked("each generator satisfies the rows, and none is a combination of the others"),
		c.note("To check that none is missing, call VerifyComplete.")}, nil
}

// refusedOrStopped is refusal, unless the check was only interrupted.
func (c *Context) refusedOrStopped(what string, err error) doc.Block {
	if c.Err() != nil {
		return c.Fail(c.Err())
	}
	return c.refusal(what, err)
}

func polyhedronDoc(c *Context, q polyhedra.Polyhedron) doc.Block {
	defer c.inSemiring(q.MinPlus)()
	checked, err := c.checkGenerators(q, q.Verify())
	switch {
	case err != nil:
		return c.refusedOrStopped("the generators of a polyhedron", err)
	case q.IsEmpty():
		return doc.Stack{c.heading("The polyhedron is empty"), checked}
	}
	sizes, list := c.generators(q)
	kind := "polyhedron"
	if q.IsCone() {
		kind = "cone"
	}
	if q.MinPlus {
		kind = "min-plus " + kind
	}
	return doc.Stack{c.heading("A %v with %v", kind, sizes), c.planeOf(chart.Polyhedron{Set: q}), list, checked}
}

func optimalSetDoc(c *Context, o polyhedra.OptimalSet) doc.Block {
	checked, err := c.checkGenerators(o.Polyhedron, o.Verify())
	switch {
	case err != nil:
		return c.refusedOrStopped("the set of optimal points", err)
	case o.Solution.Status != tropical.Optimal:
		return doc.Stack{c.heading("The problem is %v, so it has no optimal point", string(o.Solution.Status)),
			c.checked("the solver's certificate proves this")}
	}
	sizes, list := c.generators(o.Polyhedron)
	var limits doc.Block
	den, isRatio := o.Original.Denominator()
	_, vertices := o.Vertices.Size()
	for k := 0; k < vertices && isRatio; k++ {
		value, _ := den.At(o.Vertices.Column(k)) // Verify has compared the sizes
		if value == tropical.NegInf {
			limits = c.note("A point at which the denominator is %v is not feasible, but only a limit of "+
				"optimal points.", value)
		}
	}
	return doc.Stack{
		c.heading("The %v is %v, on a set with %v", Extremum(o.Original.Sense()), o.Solution.Value, sizes),
		c.planeOf(chart.Polyhedron{Set: o.Polyhedron, Within: o.Original}), list, limits, checked}
}

// combinationOf writes the nearest point as a tropical sum of generators, without the absent ones.
func (c *Context) combinationOf(p polyhedra.Projection) doc.Text {
	var terms []doc.Text
	for kind, weights := range []tropical.Vector{p.VertexWeights, p.RayWeights} {
		for k, weight := range weights {
			if weight.IsFinite() && (kind == 1 || !p.Set.IsCone()) {
				terms = append(terms, c.term(weight, c.name(fmt.Sprint([]string{"v", "r"}[kind], k+1))))
			}
		}
	}
	return c.sumIn(p.Set.MinPlus, c.excerptOf(len(terms), mostTerms, func(k int) doc.Text { return terms[k] }))
}

// sumIn is sum for either semiring.
func (n Notation) sumIn(minPlus bool, terms []doc.Text) doc.Text {
	switch {
	case minPlus && len(terms) == 0:
		return n.Number(tropical.PosInf)
	case minPlus && len(terms) > 1:
		return doc.Format("$min(%v)$", doc.Join(terms, doc.Format("$,~$")))
	}
	return n.sum(terms)
}

func projectionDoc(c *Context, p polyhedra.Projection) doc.Block {
	defer c.inSemiring(p.Set.MinPlus)()
	err := errors.Join(p.Verify(), p.Set.Verify())
	if err != nil {
		return c.refusal("a projection", err)
	}
	drawing := c.planeOf(chart.Polyhedron{Set: p.Set, Given: p.Point, Nearest: p.Nearest})
	_, list := c.generators(p.Set)
	generators := doc.Fold{Summary: c.Text("The generators"), Body: list}
	outside := c.heading("The point %v is not in the set", p.Point)
	switch {
	case p.Inside:
		return doc.Stack{c.heading("The point %v is in the set", p.Point), drawing,
			c.sentence("It is %v.", c.combinationOf(p)), generators, c.checked("this combination gives the point")}
	case p.Set.IsEmpty():
		return doc.Stack{outside, c.sentence("The set is empty.")}
	case p.Nearest == nil:
		return doc.Stack{outside, drawing, c.checked("each vertex is finite in a coordinate where the point is not")}
	}
	return doc.Stack{outside, drawing,
		c.sentence("A nearest point is $%v~= %v$, at the projective distance %v.",
			p.Nearest, c.combinationOf(p), c.usual().Number(p.Distance)),
		generators, c.checked("no generator can take a weight that comes closer")}
}

func inequalitiesDoc(c *Context, r polyhedra.Inequalities) doc.Block {
	defer c.inSemiring(r.Set.MinPlus)()
	err := r.Verify()
	checked := doc.Stack{c.checked("every point of the set satisfies the rows"),
		c.note("To check that no other point does, call VerifyComplete.")}
	if err == nil && provedWhenShown(r.Set) {
		checked = doc.Stack{c.checked("the points of the set satisfy the rows, and no other point does")}
		err = r.VerifyComplete(c.Context)
	}
	if err != nil {
		return c.refusedOrStopped("the inequalities of a polyhedron", err)
	}
	names := r.Set.Names()
	side := func(row tropical.Vector) doc.Text {
		var terms []doc.Text
		for j, a := range row {
			switch {
			case a.IsFinite() && j == len(names):
				terms = append(terms, c.Number(a))
			case a.IsFinite():
				terms = append(terms, c.term(a, c.name(names[j])))
			}
		}
		return c.sumIn(r.Set.MinPlus, c.excerptOf(len(terms), mostTerms, func(k int) doc.Text { return terms[k] }))
	}
	count, _ := r.Left.Size()
	rows := table{head: []string{"row", "inequality"}, count: count}
	rows.row = func(i int) []doc.Text {
		return c.cells(i+1, c.Text("$%v~≥ %v$", side(r.Left.Row(i)), side(r.Right.Row(i))))
	}
	return doc.Stack{c.heading("The set is described by %v", Counted(count, "row")), c.table(rows), checked}
}

func redundancyDoc(c *Context, r polyhedra.Redundancy) doc.Block {
	err := r.Verify()
	if err != nil {
		return c.refusal("the redundant rows", err)
	}
	title := c.heading("No row is redundant")
	if len(r.Rows) > 0 {
		title = c.heading("The feasible set is the same without %v", c.RowList(r.Rows))
	}
	left, right := r.Problem.Sides()
	count, _ := r.Problem.Size()
	names := r.Problem.Names()
	rows := table{head: []string{"row", "inequality", "is", "without it, this point would be feasible"}, count: count,
		marked: converted(r.Rows, func(row int) int { return row - 1 })}
	rows.row = func(i int) []doc.Text {
		k := slices.Index(r.Kept, i+1)
		if k < 0 {
			return c.cells(i+1, c.inequality(left, right, names, i), "redundant", "")
		}
		return c.cells(i+1, c.inequality(left, right, names, i), "needed", r.Witnesses[k])
	}
	return doc.Stack{title, c.table(rows),
		c.checked("the needed rows imply all the others, and each point breaks only its own among them")}
}

func inclusionDoc(c *Context, in polyhedra.Inclusion) doc.Block {
	err := in.Verify()
	switch {
	case err != nil:
		return c.refusal("an inclusion", err)
	case in.Holds:
		return doc.Stack{c.heading("The first feasible set includes the second"),
			c.checked("the rows of the second problem imply each row of the first")}
	}
	left, right := in.Outer.Sides()
	return doc.Stack{c.heading("The first feasible set does not include the second"),
		c.sentence("This point satisfies the second problem, and breaks row %v of the first, %v.",
			in.Row, c.inequality(left, right, in.Outer.Names(), in.Row-1)),
		c.point(in.Names, in.Witness), c.checked("the point does so")}
}

func complexDoc(c *Context, x polyhedra.Complex) doc.Block {
	defer c.inSemiring(x.MinPlus)()
	if err := x.Verify(); err != nil {
		return c.refusal("the cells of a polytope", err)
	}
	counts := make([]int, slices.MaxFunc(x.Cells, func(a, b polyhedra.Cell) int {
		return a.Dimension - b.Dimension
	}).Dimension+1)
	for _, cell := range x.Cells {
		counts[cell.Dimension]++
	}
	fromOne := func(list []int) doc.Text { return List(c.Notation, converted(list, func(k int) int { return k + 1 })) }
	cells := table{head: []string{"dimension", "covector", "corners"}, count: len(x.Cells)}
	cells.row = func(k int) []doc.Text {
		cell := x.Cells[k]
		return c.cells(cell.Dimension, doc.Join(converted(cell.Covector, fromOne), c.Text(" | ")),
			List(c.Notation, converted(cell.Corners, func(v int) doc.Text { return c.name(fmt.Sprint("p", v+1)) })))
	}
	names, _ := x.Pseudovertices.Labels()
	letter, last := "v", c.Text(" The last list has those that are at most the point.")
	if x.Projective {
		letter, last = "r", nil
	} else if x.MinPlus {
		last = c.Text(" The last list has those that are at least the point.")
	}
	return doc.Stack{c.heading("A polytope with %v", Counted(len(x.Cells), "cell")),
		c.sentence("By dimension, from 0, their numbers are %v. Those of dimension 0 are the pseudovertices.",
			List(c.Notation, counts)),
		doc.Beside{c.generatorColumns(letter, x.Points, names), c.generatorColumns("p", x.Pseudovertices, names)},
		doc.Fold{Summary: c.Text("The cells"), Body: doc.Stack{c.table(cells), c.note("For each coordinate, "+
			"a covector lists the generators whose nearest multiple touches a point of the cell there.%v", last)}},
		c.checked("each cell has its covector and its corners, and none is missing")}
}

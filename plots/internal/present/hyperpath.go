package present

import (
	"maps"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/hyperpath"
)

func init() {
	Register(hypergraphDoc)
	Register(hyperpathsDoc)
	Register(derivationDoc)
	record.As(func(g hyperpath.Graph) any { return struct{ Arcs any }{g.Arcs()} })
}

// tailsOf returns the tails of an arc in alphabetical order.
func tailsOf(a hyperpath.Arc) []string { return slices.Sorted(maps.Keys(a.Tails)) }

// arcCost writes what an arc offers its head, such as max(a + 1, b + 2).
func (n Notation) arcCost(a hyperpath.Arc) doc.Text {
	tails := tailsOf(a)
	return n.sum(n.excerptOf(len(tails), mostTerms, func(k int) doc.Text {
		return n.term(a.Tails[tails[k]].(tropical.Number), n.name(tails[k]))
	}))
}

// hypergraphDrawing draws a small hypergraph, with its distances unless p is nil. An arc with several tails is a box.
func (c *Context) hypergraphDrawing(names []string, arcs []hyperpath.Arc, p *hyperpath.Paths) doc.Block {
	if !drawable(len(names), len(arcs)) {
		return nil
	}
	var g chart.Graph
	for v, name := range names {
		g.Vertices = append(g.Vertices, chart.Vertex{Label: name})
		if p != nil {
			g.Vertices[v].Note = c.Number(p.Distances[v]).String()
			g.Vertices[v].Marked = slices.Contains(p.Sources, name)
		}
	}
	for k, a := range arcs {
		to, used := slices.Index(names, a.Head), p != nil && slices.Contains(p.Via, k+1)
		if len(a.Tails) > 1 {
			g.Edges = append(g.Edges, chart.Edge{From: len(g.Vertices), To: to, Marked: used})
			to, g.Vertices = len(g.Vertices), append(g.Vertices, chart.Vertex{Label: "and", Square: true})
			g.Caption = "A box joins the tails of one arc. "
		}
		for _, tail := range tailsOf(a) {
			g.Edges = append(g.Edges, chart.Edge{From: slices.Index(names, tail), To: to, Marked: used,
				Label: c.Number(a.Tails[tail].(tropical.Number)).String()})
		}
	}
	if p != nil {
		g.Caption += "The sources and the best arcs are bold, and each vertex has its distance beside it."
	}
	if !drawable(len(g.Vertices), len(g.Edges)) {
		return nil
	}
	return c.illustration(g.LayeredScene())
}

func hypergraphDoc(c *Context, g *hyperpath.Graph) doc.Block {
	names, arcs := g.Vertices(), g.Arcs()
	lines := table{head: []string{"arc", "head", "cost through it"}, count: len(arcs), row: func(k int) []doc.Text {
		return c.cells(k+1, c.name(arcs[k].Head), c.arcCost(arcs[k]))
	}}
	return doc.Stack{c.heading("A hypergraph of %v and %v", Counted(len(names), "vertex"), Counted(len(arcs), "arc")),
		c.hypergraphDrawing(names, arcs, nil), c.table(lines)}
}

func (n Notation) nameList(names []string) doc.Text {
	return n.joined(len(names), mostItems, func(k int) doc.Text { return n.name(names[k]) })
}

func hyperpathsDoc(c *Context, p hyperpath.Paths) doc.Block {
	err := p.Verify()
	if err != nil {
		return c.refusal("shortest hyperpaths", err)
	}
	names, arcs := p.Graph.Vertices(), p.Graph.Arcs()
	lines := table{head: []string{"vertex", "distance", "reached"}, count: len(names), row: func(v int) []doc.Text {
		how := c.Text("as a source")
		switch k := p.Via[v]; {
		case p.Distances[v] == tropical.PosInf:
			how = c.Text("never")
		case p.Distances[v] == tropical.NegInf:
			how = c.Text("ever more cheaply, by arc %v", k)
		case k > 0:
			how = c.Text("by arc %v, at %v", k, c.arcCost(arcs[k-1]))
		}
		return c.cells(c.name(names[v]), p.Distances[v], how)
	}}
	return doc.Stack{c.heading("Shortest hyperpaths from %v", c.nameList(p.Sources)),
		c.hypergraphDrawing(names, arcs, &p), c.table(lines),
		c.checked("no arc offers less, and the arcs in the table lead to derivations that cost no more")}
}

func derivationDoc(c *Context, d hyperpath.Derivation) doc.Block {
	err := d.Verify()
	if err != nil {
		return c.refusal("a derivation", err)
	}
	arcs, last := d.Paths.Graph.Arcs(), d.Steps[len(d.Steps)-1]
	lines := table{head: []string{"step", "vertex", "cost", "reached", "from the steps"}, count: len(d.Steps)}
	lines.row = func(k int) []doc.Text {
		s, how := d.Steps[k], c.Text("as a source")
		if s.Arc > 0 {
			how = c.Text("by arc %v, at %v", s.Arc, c.arcCost(arcs[s.Arc-1]))
		}
		return c.cells(k+1, c.name(s.Vertex), s.Cost, how, c.inOrder(nil, s.Uses))
	}
	var remark doc.Block
	seen := map[string]bool{}
	for _, s := range d.Steps {
		if seen[s.Vertex] {
			remark = c.sentence("Because of negative weights, it pays to reach %v more than once.", c.name(s.Vertex))
		}
		seen[s.Vertex] = true
	}
	return doc.Stack{c.heading("A cheapest derivation of %v, at the cost %v", c.name(last.Vertex), last.Cost),
		c.derivationDrawing(d, arcs), remark, c.table(lines), c.checked("each step, and that no derivation is cheaper")}
}

// derivationDrawing draws the steps of a short derivation, with the chains that set its cost in bold.
func (c *Context) derivationDrawing(d hyperpath.Derivation, arcs []hyperpath.Arc) doc.Block {
	if !drawable(len(d.Steps), 0) {
		return nil
	}
	g := chart.Graph{Vertices: make([]chart.Vertex, len(d.Steps)),
		Caption: "A vertex needs all the arrows into it, and has its cost beside it. " +
			"The chains that set the last cost are bold."}
	g.Vertices[len(d.Steps)-1].Marked = true
	for k, s := range slices.Backward(d.Steps) {
		g.Vertices[k].Label, g.Vertices[k].Note = s.Vertex, c.Number(s.Cost).String()
		for _, used := range s.Uses {
			weight := arcs[s.Arc-1].Tails[d.Steps[used].Vertex].(tropical.Number)
			critical := g.Vertices[k].Marked && d.Steps[used].Cost.Otimes(weight) == s.Cost
			g.Vertices[used].Marked = g.Vertices[used].Marked || critical
			g.Edges = append(g.Edges, chart.Edge{From: used, To: k, Label: c.Number(weight).String(), Marked: critical})
		}
	}
	if !drawable(len(g.Vertices), len(g.Edges)) {
		return nil
	}
	return c.illustration(g.LayeredScene())
}

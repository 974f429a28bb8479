package present

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() {
	Register(cycleDoc)
	Register(spectrumDoc)
	Register(eigenbasisDoc)
}

// vertexLabels returns the names of the vertices of G(a), or nil.
func vertexLabels(a tropical.Matrix) []string {
	rows, columns := a.Labels()
	if rows == nil {
		return columns
	}
	return rows
}

// cycle returns "1 → 3 → 1", for a cycle that exists.
func (n Notation) cycle(c tropical.Cycle, labels []string) doc.Text {
	return n.arrows(len(c.Vertices)+1, func(k int) doc.Text { return n.LabelOf(labels, c.Vertices[k%len(c.Vertices)]) })
}

// markedGraph draws G(a), with the edges of the chosen entries in bold. The caption is for when there are some.
func (c *Context) markedGraph(a tropical.Matrix, caption string, chosen func(i, j int) bool) doc.Block {
	size, _ := a.Size()
	if !drawable(size, 0) {
		return nil
	}
	var g chart.Graph
	labels := vertexLabels(a)
	for i := range size {
		vertex := chart.Vertex{Label: c.LabelOf(labels, i).String()}
		for j, weight := range a.Terms(i) {
			g.Edges = append(g.Edges, chart.Edge{From: j, To: i, Label: c.Number(weight).String(),
				Marked: chosen(i, j)})
			if chosen(i, j) {
				vertex.Marked, g.Caption = true, caption
			}
		}
		g.Vertices = append(g.Vertices, vertex)
	}
	return c.graph(g)
}

func cycleDoc(c *Context, cycle tropical.Cycle) doc.Block {
	if !cycle.Exists() {
		return c.sentence("There is no such cycle.")
	}
	err := cycle.Verify()
	if err != nil {
		return c.refusal("a cycle", err)
	}
	drawing := c.markedGraph(cycle.Matrix, "The cycle is in bold.", func(i, j int) bool {
		k := slices.Index(cycle.Vertices, j)
		return k >= 0 && cycle.Vertices[(k+1)%len(cycle.Vertices)] == i
	})
	return doc.Stack{c.heading("Cycle %v", c.cycle(cycle, vertexLabels(cycle.Matrix))), drawing,
		c.sentence("It weighs %v over %v, a mean of %v.", cycle.Weight, Counted(len(cycle.Vertices), "edge"),
			cycle.Mean())}
}

func spectrumDoc(c *Context, s tropical.Spectrum) doc.Block {
	err := s.Verify()
	if err != nil {
		return c.refusal("a spectrum", err)
	}
	labels := vertexLabels(s.Matrix)
	drawing := c.markedGraph(s.Matrix, "The critical graph, of all cycles of the maximum mean, is in bold.",
		func(i, j int) bool { return s.Critical.At(i, j) != tropical.NegInf })
	why := c.sentence("The graph has no cycle.")
	if s.Cycle.Exists() {
		why = c.sentence("The cycle %v has this mean: it weighs %v over %v.",
			c.cycle(s.Cycle, labels), s.Cycle.Weight, Counted(len(s.Cycle.Vertices), "edge"))
	}
	times := table{head: []string{"vertex", "cycle time", "bias", "critical edges from"}, count: len(s.CycleTime)}
	times.row = func(i int) []doc.Text {
		sources, _ := finiteTerms(s.Critical.Terms(i))
		return c.cells(c.LabelOf(labels, i), s.CycleTime[i], s.Bias[i],
			c.joined(len(sources), mostItems, func(k int) doc.Text { return c.LabelOf(labels, sources[k]) }))
	}
	return doc.Stack{c.heading("The maximum cycle mean is %v", s.Mean), drawing, why, c.table(times),
		c.checked("the bias proves each cycle time, and that no cycle has a greater mean")}
}

func eigenbasisDoc(c *Context, e tropical.Eigenbasis) doc.Block {
	err := e.Verify()
	if err != nil {
		return c.refusal("eigenvectors", err)
	}
	if len(e.Vectors) == 0 {
		return c.sentence("An empty matrix has no eigenvector.")
	}
	vectors, err := tropical.NewMatrix(e.Vectors)
	if err != nil {
		return c.Fail(err)
	}
	heads := converted(e.Values, func(a tropical.Number) string { return "λ = " + c.Number(a).String() })
	vectors, err = vectors.Transpose().WithLabels(vertexLabels(e.Matrix), heads)
	if err != nil {
		return c.Fail(err)
	}
	values := slices.Compact(slices.Clone(e.Values))
	title := c.heading("The eigenvalues are %v", List(c.Notation, values))
	if len(values) == 1 {
		title = c.heading("The eigenvalue is %v", values[0])
	}
	return doc.Stack{title, c.matrix(matrix{of: vectors}),
		c.checked("each column $v$ has %v", c.either("$A⊗v = v + λ$", "$A⊗v = λ⊗v$"))}
}

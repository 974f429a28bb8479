package present

import (
	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

func init() {
	Register(func(c *Context, m tropical.MinPlus) doc.Block { return c.minPlusMatrix(m, nil) })
	Register(minPlusSpectrumDoc)
	Register(minPlusDeterminantDoc)
	record.As(func(m tropical.MinPlus) any { return struct{ Negated any }{m.Dual()} })
}

// minPlusMatrix shows m, with a note that says in which algebra it is. The mark may be nil.
func (c *Context) minPlusMatrix(m tropical.MinPlus, mark func(i, j int) doc.Mark) doc.Block {
	defer c.inSemiring(true)()
	rows, columns := m.Size()
	if rows*columns > 4_000_000 && !c.Whole { // it may be sparse, and is shown in full
		return c.sentence("A $%v×%v$ matrix in min-plus.", rows, columns)
	}
	entries, err := m.Matrix()
	if err != nil {
		return c.Fail(err)
	}
	block := c.matrix(matrix{of: entries, mark: mark})
	quietPosInf(block)
	if c.Whole {
		return block
	}
	return doc.Stack{block, c.note("In min-plus: $⊕$ is the minimum, and %v is absent.", tropical.PosInf)}
}

// quietPosInf makes +∞ the entry that a matrix sets quietly, in place of −∞.
func quietPosInf(block doc.Block) {
	switch block := block.(type) {
	case doc.Stack:
		quietPosInf(block[0])
	case doc.Matrix:
		for _, row := range block.Entries {
			for j := range row {
				row[j].Quiet = row[j].Text.String() == Notation{}.Number(tropical.PosInf).String()
			}
		}
	}
}

func minPlusSpectrumDoc(c *Context, s tropical.MinPlusSpectrum) doc.Block {
	defer c.inSemiring(true)()
	err := s.Verify()
	if err != nil {
		return c.refusal("a min-plus spectrum", err)
	}
	labels := vertexLabels(s.Matrix.Dual())
	why := c.sentence("The graph has no cycle.")
	var g chart.Graph
	if len(s.Cycle) > 0 {
		why = c.sentence("The cycle %v has this mean.", c.cycle(tropical.Cycle{Vertices: s.Cycle}, labels))
		g.Caption = "The critical graph, of all cycles of the minimum mean, is in bold."
	}
	for i := 0; i < len(s.Bias) && drawable(len(s.Bias), 0); i++ {
		g.Vertices = append(g.Vertices, chart.Vertex{Label: c.LabelOf(labels, i).String()})
		for j, weight := range s.Matrix.Terms(i) {
			critical := s.Critical.At(i, j).IsFinite()
			g.Edges = append(g.Edges, chart.Edge{From: j, To: i, Label: c.Number(weight).String(), Marked: critical})
			g.Vertices[i].Marked = g.Vertices[i].Marked || critical
		}
	}
	times := table{head: []string{"vertex", "cycle time", "bias"}, count: len(s.CycleTime)}
	times.row = func(i int) []doc.Text { return c.cells(c.LabelOf(labels, i), s.CycleTime[i], s.Bias[i]) }
	return doc.Stack{c.heading("The minimum cycle mean is %v", s.Mean), c.graph(g), why, c.table(times),
		c.checked("the bias proves each cycle time, and that no cycle has a smaller mean")}
}

func minPlusDeterminantDoc(c *Context, d tropical.MinPlusDeterminant) doc.Block {
	defer c.inSemiring(true)()
	err := d.Verify()
	if err != nil {
		return c.refusal("a min-plus determinant", err)
	}
	title := c.heading("The min-plus determinant is %v", d.Value)
	if d.Value == tropical.PosInf {
		return doc.Stack{title, c.minPlusMatrix(d.Matrix, nil),
			c.checked("the finite entries of %v lie in fewer columns than rows, so every permutation meets %v",
				c.RowList(converted(d.Blocked, func(i int) int { return i + 1 })), tropical.PosInf)}
	}
	verdict := c.sentence("The entries marked %v give this least sum. No other permutation does, so the "+
		"matrix is nonsingular.",
		doc.Marked(doc.Boxed))
	if !d.Nonsingular() {
		verdict = c.sentence("The entries marked %v give this least sum. Another permutation, with those "+
			"marked %v, does too, so the matrix is singular.", doc.Marked(doc.Boxed), doc.Marked(doc.Underlined))
	}
	return doc.Stack{title, c.minPlusMatrix(d.Matrix, permutationMarks(d.Permutation, d.Other)), verdict,
		c.checked("potentials on the rows and columns show that no permutation has a smaller sum")}
}

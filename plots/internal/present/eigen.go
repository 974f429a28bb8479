package present

import (
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/render"
	"tropicalnb/tropical"
	"tropicalnb/tropical/eigen"
)

func init() {
	Register(powerDoc)
	Register(karpDoc)
	Register(howardDoc)
	Register(normalFormDoc)
}

// A run of an eigenvalue method shows at most so many steps, in about so many bytes of HTML, and then its answer.
const (
	mostEigenSteps = 30
	eigenBytes     = 200_000
)

// eigenSteps writes the steps of a method on one matrix.
type eigenSteps struct {
	*Context
	eigen.Input
	size   int
	labels []string
	// The words that min-plus exchanges.
	greatest, least, greater string
}

func newEigenSteps(c *Context, in eigen.Input) eigenSteps {
	size, _ := in.Matrix.Size()
	if in.MinPlus {
		return eigenSteps{c, in, size, vertexLabels(in.Matrix), "least", "greatest", "lower"}
	}
	return eigenSteps{c, in, size, vertexLabels(in.Matrix), "greatest", "least", "greater"}
}

func (s eigenSteps) vertex(i int) doc.Text { return s.LabelOf(s.labels, i) }

// player returns a heading, the frames of the steps, and a last frame with the answer.
func (s eigenSteps) player(title doc.Block, count int, step func(k int) doc.Fold, answer ...doc.Block) doc.Block {
	var frames doc.Frames
	var remark doc.Block
	budget := eigenBytes
	for k := range count {
		frame := step(k)
		budget -= len(render.BareHTML(frame.Body))
		if k == mostEigenSteps || budget < 0 && k > 0 && !s.Whole {
			remark = s.note("The run is long, so its steps from %v on are left out.", k)
			break
		}
		frames = append(frames, frame)
	}
	return doc.Stack{title, append(frames, doc.Fold{Summary: s.Text("The answer"), Body: doc.Stack(answer)}), remark}
}

// columns shows some vectors side by side, each under the heading that a format makes of its index.
func (s eigenSteps) columns(vectors []tropical.Vector, format string, mark func(i, k int) doc.Mark) doc.Block {
	heads := make([]string, len(vectors))
	for k := range heads {
		heads[k] = fmt.Sprintf(format, k)
	}
	m, err := tropical.NewMatrix(vectors)
	if err == nil {
		m, err = m.Transpose().WithLabels(s.labels, heads)
	}
	s.Fail(err)
	return s.entries(matrix{of: m, mark: mark})
}

func (s eigenSteps) entries(m matrix) doc.Block {
	block := s.matrix(m)
	if s.MinPlus && block != nil {
		quietPosInf(block)
	}
	return block
}

func markIf(holds bool, mark doc.Mark) doc.Mark {
	if holds {
		return mark
	}
	return ""
}

// product returns the frame of x(k), with the entries of the matrix that give it.
func (s eigenSteps) product(xs []tropical.Vector, k int, remark doc.Text) doc.Fold {
	table := s.columns(xs[:k+1], "x(%d)", func(_, j int) doc.Mark { return markIf(j == k, doc.Boxed) })
	if k == 0 {
		return doc.Fold{Summary: s.Text("Step 0: the start"), Body: doc.Stack{table, s.sentence("%v", remark)}}
	}
	gives := func(i, j int) doc.Mark {
		return markIf(xs[k][i].IsFinite() && s.Matrix.At(i, j).Otimes(xs[k-1][j]) == xs[k][i], doc.Underlined)
	}
	return doc.Fold{Summary: s.Text("Step %v: x(%v) = A⊗x(%v)", k, k, k-1), Body: doc.Stack{
		doc.Beside{s.entries(matrix{name: s.Text("$A$"), of: s.Matrix, mark: gives}), table}, s.sentence("%v", remark),
		s.note("%v gives the %v sum in its row.", doc.Marked(doc.Underlined), s.greatest)}}
}

func powerDoc(c *Context, r eigen.PowerRun) doc.Block {
	defer c.inTime()()
	if err := r.Verify(); err != nil {
		return c.refusal("a run of the power algorithm", err)
	}
	s, p := newEigenSteps(c, r.Input), len(r.X)-1
	shift := r.Value.Pow(tropical.Int(p - r.From))
	step := func(k int) doc.Fold {
		remark := c.Text("No earlier vector differs from this one by a constant.")
		if k == 0 {
			remark = c.Text("Multiply by $A$ until a vector is an earlier one plus a constant.")
		} else if k == p && !r.Stopped {
			remark = c.Text("Now $x(%v) = %v⊗x(%v)$.", p, shift, r.From)
		}
		return s.product(r.X, k, remark)
	}
	if r.Stopped {
		return s.player(c.heading("The power algorithm stops with no answer"), len(r.X), step,
			c.sentence("Nothing repeats in %v steps. If the matrix is reducible, its vertices may grow at different "+
				"rates for ever. Karp's and Howard's methods work for every matrix.", p))
	}
	vector := c.Text("So $v = x(%v) = %v$ is an eigenvector.", r.From, r.Vector)
	if p-r.From > 1 {
		vector = c.Text("The $⊕$ of $x(%v + j) − jλ$ over $j < %v$ is the eigenvector $v = %v$.", r.From, p-r.From,
			r.Vector)
	}
	return s.player(c.heading("The power algorithm finds the eigenvalue %v", r.Value), len(r.X), step,
		c.sentence("The vector grows by %v in %v, so $λ = %v$. %v", shift, Counted(p-r.From, "step"), r.Value, vector),
		c.checked("each product, and $A⊗v = λ⊗v$"))
}

func karpDoc(c *Context, r eigen.KarpRun) doc.Block {
	defer c.inTime()()
	if err := r.Verify(); err != nil {
		return c.refusal("Karp's table", err)
	}
	s := newEigenSteps(c, r.Input)
	step := func(k int) doc.Fold {
		return s.product(r.X, k, c.Text("Entry $i$ of $x(%v)$ is the %v weight of a walk of %v that ends at $i$.",
			k, s.greatest, Counted(k, "edge")))
	}
	quotients := make([]tropical.Vector, s.size)
	for i := range s.size {
		for k, q := range r.Quotients(i) {
			quotients[k] = append(quotients[k], q)
		}
	}
	return s.player(c.heading("Karp's method finds the eigenvalue %v", r.Value), len(r.X), step,
		c.sentence("For each vertex $i$, the quotients $(x_i(%v) − x_i(k))/(%v − k)$ are these.", s.size, s.size),
		s.columns(quotients, "k = %d", func(i, k int) doc.Mark {
			return markIf(quotients[k][i] == r.Means[i], doc.Boxed)
		}),
		c.sentence("%v is the %v of its row. The %v of those is $λ = %v$.", doc.Marked(doc.Boxed), s.least, s.greatest,
			r.Value),
		c.checked("the table, and a separate proof of the eigenvalue"))
}

// drawing returns G(A), with the chosen edges in bold and a note at each vertex.
func (s eigenSteps) drawing(caption string, chosen func(i, j int) bool, note func(i int) doc.Text) doc.Block {
	if !drawable(s.size, 0) {
		return nil
	}
	g := chart.Graph{Caption: caption}
	for i := range s.size {
		g.Vertices = append(g.Vertices, chart.Vertex{Label: s.vertex(i).String(), Note: note(i).String()})
		for j, weight := range s.Matrix.Terms(i) {
			if weight.IsFinite() {
				g.Edges = append(g.Edges, chart.Edge{From: j, To: i, Label: s.Number(weight).String(),
					Marked: chosen(i, j)})
			}
		}
	}
	return s.graph(g)
}

func howardDoc(c *Context, r eigen.HowardRun) doc.Block {
	defer c.inTime()()
	if err := r.Verify(); err != nil {
		return c.refusal("a run of Howard's method", err)
	}
	s, last := newEigenSteps(c, r.Input), r.Policies[len(r.Policies)-1]
	step := func(k int) doc.Fold {
		p, next := r.Policies[k], r.Policies[min(k+1, len(r.Policies)-1)]
		values := table{head: []string{"vertex", "edge from", "cycle time $η$", "bias $v$", "a better edge"},
			count: s.size, row: func(i int) []doc.Text {
				from := c.Text("none")
				if p.From[i] >= 0 {
					from = s.vertex(p.From[i])
				}
				return c.cells(s.vertex(i), from, p.CycleTime[i], p.Bias[i], s.betterEdge(p, i, next.From[i]))
			}}
		changes := 0
		for i, j := range next.From {
			if j != p.From[i] {
				changes++
			}
		}
		summary := c.Text("Step %v: %v can be improved", k, Counted(changes, "edge"))
		remark := c.sentence("Policy %v is not optimal. Each vertex that has a better edge takes it.", k)
		if changes == 0 {
			remark = c.sentence("Policy %v is optimal, since no edge can be improved.", k)
			summary, values.head = c.Text("Step %v: no edge can be improved", k), values.head[:4]
			row := values.row
			values.row = func(i int) []doc.Text { return row(i)[:4] }
		}
		return doc.Fold{Summary: summary, Body: doc.Stack{
			s.drawing("The policy is in bold: one edge into each vertex. η is the cycle time, and v the bias.",
				func(i, j int) bool { return p.From[i] == j },
				func(i int) doc.Text { return c.Text("η = %v, v = %v", p.CycleTime[i], p.Bias[i]) }),
			c.table(values), remark}}
	}
	vector := c.Text("The cycle times are %v.", last.CycleTime)
	if r.Value.IsFinite() && len(slices.Compact(slices.Clone(last.CycleTime))) == 1 {
		vector = c.Text("All vertices have this cycle time, so the bias %v is an eigenvector.", last.Bias)
	}
	return s.player(c.heading("Howard's method finds the eigenvalue %v", r.Value), len(r.Policies), step,
		c.sentence("The %v cycle time of the last policy is $λ = %v$. %v", s.greatest, r.Value, vector),
		c.checked("the values of each policy, each improvement, and a separate proof of the eigenvalue"))
}

// betterEdge says why vertex i takes the edge from j next.
func (s eigenSteps) betterEdge(p eigen.Policy, i, j int) doc.Text {
	switch {
	case j == p.From[i]:
		return nil
	case p.CycleTime[j] != p.CycleTime[i]:
		return s.Text("from %v, for the %v cycle time %v", s.vertex(j), s.greater, p.CycleTime[j])
	}
	return s.Text("from %v, for the %v bias %v", s.vertex(j), s.greater,
		s.Matrix.At(i, j).Otimes(p.Bias[j]).Div(p.CycleTime[j]))
}

func normalFormDoc(c *Context, f eigen.Form) doc.Block {
	defer c.inTime()()
	if err := f.Verify(); err != nil {
		return c.refusal("a normal form", err)
	}
	s, order := newEigenSteps(c, f.Input), f.Order()
	class := make([]int, s.size)
	for k, each := range f.Classes {
		for _, v := range each.Vertices {
			class[v] = k
		}
	}
	names := converted(order, func(v int) string { return s.vertex(v).String() })
	sorted, err := f.Matrix.Submatrix(order, order)
	if err == nil {
		sorted, err = sorted.WithLabels(names, names)
	}
	if err != nil {
		return c.Fail(err)
	}
	classes := table{head: []string{"class", "vertices", "cycle mean", "spectral"}, count: len(f.Classes),
		row: func(k int) []doc.Text {
			each := f.Classes[k]
			return c.cells(k+1, List(c.Notation, converted(each.Vertices, s.vertex)), each.Mean, YesOrNo(each.Spectral))
		}}
	title := c.heading("The matrix is reducible, with %v classes", len(f.Classes))
	if len(f.Classes) == 1 {
		title = c.heading("The matrix is irreducible")
	}
	return doc.Stack{title,
		s.drawing("The edges within a class are in bold.", func(i, j int) bool { return class[i] == class[j] },
			func(i int) doc.Text { return c.Text("class %v", class[i]+1) }),
		doc.Beside{s.entries(matrix{of: sorted, mark: func(i, j int) doc.Mark {
			return markIf(class[order[i]] == class[order[j]], doc.Boxed)
		}}), c.table(classes)},
		c.note("%v is in a diagonal block. A class is spectral if it leads to none with a %v mean; "+
			"the means of those classes are the eigenvalues.", doc.Marked(doc.Boxed), s.greater),
		c.checked("the classes, their order and their means")}
}

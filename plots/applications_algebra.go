package plots

import (
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
)

// vertexLabels returns the names of the vertices of G(a), or nil.
func vertexLabels(a tropical.Matrix) []string {
	rows, columns := a.Labels()
	if rows == nil {
		return columns
	}
	return rows
}

// cycleText returns "1 → 3 → 1", or "" if there is no cycle.
func cycleText(c tropical.Cycle, labels []string) string {
	if !c.Exists() {
		return ""
	}
	return arrows(append(slices.Clone(c.Vertices), c.Vertices[0]), func(v int) string { return labelOf(labels, v) })
}

// markedGraph draws G(a), with the edges of the chosen entries in bold.
func markedGraph(a tropical.Matrix, caption string, chosen func(i, j int) bool, n Notation) (View, error) {
	size, _ := a.Size()
	if size > mostDrawnVertices {
		return View{}, nil
	}
	g, labels := Graph{Caption: caption}, vertexLabels(a)
	for i := range size {
		vertex := Vertex{Label: labelOf(labels, i)}
		for j, weight := range a.Terms(i) {
			g.Edges = append(g.Edges, Edge{From: j, To: i, Label: n.number(weight), Marked: chosen(i, j)})
			vertex.Marked = vertex.Marked || chosen(i, j)
		}
		g.Vertices = append(g.Vertices, vertex)
	}
	return illustration(size, len(g.Edges), g.Picture, n)
}

func cycleView(c tropical.Cycle, n Notation) (View, error) {
	if !c.Exists() {
		return sentence("There is no such cycle."), nil
	}
	if err := c.Verify(); err != nil {
		return refusal("a cycle", err), nil
	}
	drawing, err := markedGraph(c.Matrix, "The cycle is in bold.", func(i, j int) bool {
		k := slices.Index(c.Vertices, j)
		return k >= 0 && c.Vertices[(k+1)%len(c.Vertices)] == i
	}, n)
	return illustrated("Cycle "+cycleText(c, vertexLabels(c.Matrix)), drawing,
		sentence(fmt.Sprintf("It weighs %s over %s, a mean of %s.", n.number(c.Weight), counted(len(c.Vertices), "edge"), n.number(c.Mean())))), err
}

func spectrumView(s tropical.Spectrum, n Notation) (View, error) {
	if err := s.Verify(); err != nil {
		return refusal("a spectrum", err), nil
	}
	labels := vertexLabels(s.Matrix)
	drawing, err := markedGraph(s.Matrix, "The critical graph, of all cycles of the maximum mean, is in bold.",
		func(i, j int) bool { return s.Critical.At(i, j) != tropical.NegInf }, n)
	why := "The graph has no cycle."
	if s.Cycle.Exists() {
		why = fmt.Sprintf("The cycle %s has this mean: it weighs %s over %s.", cycleText(s.Cycle, labels), n.number(s.Cycle.Weight), counted(len(s.Cycle.Vertices), "edge"))
	}
	times := table{head: []string{"vertex", "cycle time", "bias", "critical edges from"}, count: len(s.CycleTime), row: func(i int) []string {
		var sources []string
		for j := range s.Critical.Terms(i) {
			sources = append(sources, labelOf(labels, j))
		}
		return []string{labelOf(labels, i), n.number(s.CycleTime[i]), n.number(s.Bias[i]), listOf(sources, oneLine)}
	}}
	return illustrated("The maximum cycle mean is "+n.number(s.Mean), drawing, sentence(why), times.block(),
		checkedNote("the bias proves each cycle time, and that no cycle has a greater mean")), err
}

func eigenbasisView(e tropical.Eigenbasis, n Notation) (View, error) {
	if err := e.Verify(); err != nil {
		return refusal("eigenvectors", err), nil
	}
	if len(e.Vectors) == 0 {
		return sentence("An empty matrix has no eigenvector."), nil
	}
	vectors, err := tropical.NewMatrix(e.Vectors)
	if err != nil {
		return View{}, err
	}
	vectors, err = vectors.Transpose().WithLabels(vertexLabels(e.Matrix), converted(e.Values, func(a tropical.Number) string { return "λ = " + n.number(a) }))
	values, title := slices.Compact(slices.Clone(e.Values)), "The eigenvalues are "
	if len(values) == 1 {
		title = "The eigenvalue is "
	}
	return stack(heading(title+listOf(values, n.number)), bracketed{matrix: vectors}.block(n),
		checkedNote("each column v has A⊗v = "+n.either("v + λ", "λ⊗v"))), err
}

func fixedPointView(f tropical.FixedPoint, n Notation) View {
	title, top := "least solution of x ≥ ", "no number is large enough: a positive cycle lies between b and that entry"
	if f.Greatest {
		title, top = "greatest solution of x ≤ ", "the solutions have no upper limit"
	}
	title += n.either("max(A⊗x, b)", "A⊗x ⊕ b")
	if err := f.Verify(); err != nil {
		return refusal("the "+title, err)
	}
	labels := vertexLabels(f.A)
	condition := "Every cycle of A is negative, so the paper's condition holds: the least and the greatest solution are both A*⊗b."
	if !f.Unique() {
		condition = fmt.Sprintf("The paper's condition fails: the cycle %s weighs %s, which is not negative, so the powers of A do not tend to %s.",
			cycleText(f.Obstacle, labels), n.number(f.Obstacle.Weight), n.number(tropical.NegInf))
	}
	return stack(heading("The "+title), pointView(labels, f.X, n), infinityNote(f.X, top), sentence(condition),
		checkedNote("x gives equality, and a certificate shows that no solution lies beyond it"))
}

// infinityNote explains +∞, if x has one.
func infinityNote(x tropical.Vector, meaning string) View {
	if !slices.Contains(x, tropical.PosInf) {
		return View{}
	}
	return sentence("+∞ means that " + meaning + ".")
}

func principalView(s tropical.PrincipalSolution, n Notation) View {
	if err := s.Verify(); err != nil {
		return refusal("a principal solution", err)
	}
	rows, columns := s.A.Labels()
	image, _ := s.A.Apply(s.X) // Verify has checked the sizes
	title, meaning := "A⊗x = b has a solution", "This is the greatest one."
	if !s.Solvable() {
		title, meaning = "A⊗x = b has no solution", "This is the greatest x with A⊗x ≤ b, and it falls short in "+
			rowList(converted(s.Short, func(i int) int { return i + 1 }))+"."
	}
	sides := table{head: []string{"row", "A⊗x", "", "b"}, count: len(s.B), marked: s.Short, row: func(i int) []string {
		relation := "="
		if image[i] != s.B[i] {
			relation = "<"
		}
		return []string{labelOf(rows, i), n.number(image[i]), relation, n.number(s.B[i])}
	}}
	return stack(heading(title), pointView(columns, s.X, n), sentence(meaning), infinityNote(s.X, "no row limits that entry"), sides.block(),
		checkedNote("A⊗x ≤ b, and no entry of x can rise"))
}

// systemRows returns the names of a system's variables, its number of rows, and a function that writes one.
func systemRows(s tropical.System, n Notation) (names []string, rows int, row func(i int) string) {
	left, right := s.Sides()
	rows, vars := left.Size()
	_, names = left.Labels()
	return names, rows, func(i int) string {
		return n.terms(left.Terms(i), vars, names, "") + " ≥ " + n.terms(right.Terms(i), vars, names, "")
	}
}

func twoSidedView(s tropical.System, n Notation) View {
	names, rows, row := systemRows(s, n)
	return stack(heading(fmt.Sprintf("A two-sided system of %s in %s", counted(rows, "row"), counted(len(names), "variable"))),
		table{head: []string{"row", "inequality"}, count: rows, row: func(i int) []string { return []string{strconv.Itoa(i + 1), row(i)} }}.block())
}

func greatestView(g tropical.GreatestSolution, n Notation) View {
	if err := g.Verify(); err != nil {
		return refusal("the greatest solution of a system", err)
	}
	names, _, row := systemRows(g.System, n)
	title, limits := "The greatest solution below the bound is not trivial", g.LimitedBy()
	if !g.NonTrivial() {
		title = "The only solution below the bound is the trivial one, all " + n.number(tropical.NegInf)
	}
	entries := table{head: []string{"variable", "bound", "value", "limited by"}, count: len(names), row: func(j int) []string {
		limit := "its bound"
		if i := limits[j]; i > 0 {
			limit = fmt.Sprintf("row %d: %s", i, row(i-1))
		} else if g.X[j] == tropical.PosInf {
			limit = "nothing"
		}
		return []string{nameOf(names, j), n.number(g.Bound[j]), n.number(g.X[j]), limit}
	}}
	return stack(heading(title), entries.block(), checkedNote("it satisfies every row, and a certificate shows that no entry can be greater"))
}

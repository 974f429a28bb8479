package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() {
	Register(determinantDoc)
	Register(independenceDoc)
	Register(cramerDoc)
	Register(rankDoc)
}

func fromOne(indices []int) []int { return converted(indices, func(k int) int { return k + 1 }) }

// inOrder lists some rows or columns by their labels, or by their numbers from 1.
func (n Notation) inOrder(labels []string, indices []int) doc.Text {
	sorted := slices.Sorted(slices.Values(indices))
	return n.joined(len(sorted), mostItems, func(k int) doc.Text { return n.LabelOf(labels, sorted[k]) })
}

// permutationMarks boxes the entries of the first permutation, and underlines those of the other, which may be nil.
func permutationMarks(first, other []int) func(i, j int) doc.Mark {
	return func(i, j int) doc.Mark {
		switch {
		case first[i] == j:
			return doc.Boxed
		case other != nil && other[i] == j:
			return doc.Underlined
		}
		return ""
	}
}

func determinantDoc(c *Context, d tropical.Determinant) doc.Block {
	err := d.Verify()
	if err != nil {
		return c.refusal("a determinant", err)
	}
	title := c.heading("The determinant is %v", d.Value)
	if d.Permutation == nil && len(d.Blocked) > 0 {
		return doc.Stack{title, blockedDoc(c, d)}
	}
	shown := c.matrix(matrix{of: d.Matrix, mark: permutationMarks(d.Permutation, d.Other)})
	permutation := func(p []int) doc.Text {
		return c.tuple(len(p), func(i int) doc.Text { return c.Text("$%v$", p[i]+1) })
	}
	verdict := c.verdict("No other permutation reaches it, so the matrix is nonsingular.")
	if d.Other != nil {
		verdict = c.verdict("So does %v, underlined where it differs. The matrix is singular.", permutation(d.Other))
	}
	return doc.Stack{title, shown,
		c.sentence("The permutation %v, in boxes, has this sum.", permutation(d.Permutation)), verdict,
		doc.Fold{Summary: c.Text("Why no sum is greater"), Body: doc.Stack{
			c.facts("u", d.RowPotential, "v", d.ColumnPotential),
			c.sentence("The entry in row $i$ and column $j$ is at most %v, and these potentials add up to %v.",
				c.either("$u_i + v_j$", "$u_i⊗v_j$"), d.Value)}},
		c.checked("the sum, the potentials, and whether a second permutation reaches it")}
}

func blockedDoc(c *Context, d tropical.Determinant) doc.Block {
	var columns []int
	for _, i := range d.Blocked {
		finite, _ := finiteTerms(d.Matrix.Terms(i))
		columns = append(columns, finite...)
	}
	slices.Sort(columns)
	shown := c.matrix(matrix{of: d.Matrix, keepRows: d.Blocked[:1], mark: func(i, j int) doc.Mark {
		if slices.Contains(d.Blocked, i) && d.Matrix.At(i, j).IsFinite() {
			return doc.Underlined
		}
		return ""
	}})
	why := c.Text("The finite entries of %v lie in only %v",
		c.RowList(fromOne(d.Blocked)), Counted(len(slices.Compact(columns)), "column"))
	if len(columns) == 0 {
		why = c.Text("There is no finite entry in %v", c.RowList(fromOne(d.Blocked)))
	}
	return doc.Stack{shown,
		c.verdict("%v, so every permutation meets %v. The matrix is singular.", why, tropical.NegInf),
		c.checked("those rows cannot all have a column of their own")}
}

// balanceDoc shows the sums of a matrix and a vector, with the greatest of each row underlined.
func balanceDoc(c *Context, m tropical.Matrix, x tropical.Vector) doc.Block {
	var b tropical.MatrixBuilder
	rows, _ := m.Size()
	for i := range rows {
		for j, a := range m.Terms(i) {
			b.Add(j, a.Otimes(x[j]))
		}
		b.EndRow()
	}
	sums := tropical.Must(tropical.Must(b.Matrix(len(x))).WithLabels(m.Labels())) // x has been checked against m
	peaks := tropical.Must(m.Apply(x))
	terms := matrix{of: sums, mark: func(i, j int) doc.Mark {
		if peaks[i].IsFinite() && sums.At(i, j) == peaks[i] {
			return doc.Underlined
		}
		return ""
	}}
	return doc.Stack{c.sentence("Add the entries of $x = %v$ to the columns:", x),
		doc.Beside{c.matrix(matrix{of: m}), c.matrix(terms)},
		c.sentence("The greatest entry of each row, underlined, is then reached at least twice%v.",
			c.unlessNegInf(peaks))}
}

func (n Notation) unlessNegInf(peaks tropical.Vector) doc.Text {
	if slices.Contains(peaks, tropical.NegInf) {
		return n.Text(", or is %v", tropical.NegInf)
	}
	return nil
}

// minorDoc shows a matrix with the best permutation of a submatrix in boxes, and its other entries underlined.
func minorDoc(c *Context, m tropical.Matrix, rows, columns []int) doc.Block {
	if len(rows) == 0 {
		return c.matrix(matrix{of: m})
	}
	rowLabels, columnLabels := m.Labels()
	shown := c.matrix(matrix{of: m, mark: func(i, j int) doc.Mark {
		k := slices.Index(rows, i)
		switch {
		case k >= 0 && columns[k] == j:
			return doc.Boxed
		case k >= 0 && slices.Contains(columns, j):
			return doc.Underlined
		}
		return ""
	}})
	if len(rows) == 1 {
		return doc.Stack{shown, c.sentence("The boxed entry is finite, so it is a nonsingular submatrix of order 1.")}
	}
	return doc.Stack{shown, c.sentence("The marked submatrix, of rows %v and columns %v, is nonsingular: "+
		"the boxes are its one best permutation.", c.inOrder(rowLabels, rows), c.inOrder(columnLabels, columns))}
}

func independenceDoc(c *Context, n tropical.Independence) doc.Block {
	err := n.Verify()
	if err != nil {
		return c.refusal("the independence of columns", err)
	}
	if !n.Independent {
		return doc.Stack{c.heading("The columns are dependent"), balanceDoc(c, n.Matrix, n.X), c.checked("every row")}
	}
	columns := make([]int, len(n.Rows))
	for j := range columns {
		columns[j] = j
	}
	return doc.Stack{c.heading("The columns are independent"), minorDoc(c, n.Matrix, n.Rows, columns),
		c.checked("the submatrix has every column, and is nonsingular")}
}

func cramerDoc(c *Context, r tropical.Cramer) doc.Block {
	err := r.Verify()
	if err != nil {
		return c.refusal("Cramer's rule", err)
	}
	verdict := c.verdict("Every minor is nonsingular, so $x$ and its shifts are the only such vectors.")
	singular := slices.IndexFunc(r.Minors, func(d tropical.Determinant) bool { return !d.Nonsingular() })
	if singular >= 0 {
		verdict = c.verdict("The minor without column %v is singular, so there may be other such vectors.", singular+1)
	}
	return doc.Stack{c.heading("Cramer's rule gives $x = %v$", r.X),
		c.sentence("The entry $x_j$ is the determinant without column $j$."), balanceDoc(c, r.Matrix, r.X), verdict,
		c.checked("each determinant, and every row")}
}

func rankDoc(c *Context, r tropical.Rank) doc.Block {
	err := r.Verify()
	if err != nil {
		return c.refusal("a rank", err)
	}
	title, spent := c.heading("The tropical rank is %v", r.Value), doc.Block(nil)
	if r.AtLeast < r.AtMost {
		title = c.heading("The tropical rank is at least %v and at most %v", r.AtLeast, r.AtMost)
		spent = c.verdict("The budget ran out after %v of independence. RankWithin takes a larger one.",
			Counted(r.Tests, "test"))
	}
	return doc.Stack{title, spent, minorDoc(c, r.Matrix, r.Rows, r.Columns), upperRankDoc(c, r),
		c.checked("both bounds")}
}

// upperRankDoc says why the rank is no greater.
func upperRankDoc(c *Context, r tropical.Rank) doc.Block {
	rows, columns := r.Matrix.Size()
	rowLabels, labels := r.Matrix.Labels()
	noun := "column"
	if rows < columns {
		noun, labels = "row", rowLabels
	}
	switch r.AtMost {
	case min(rows, columns):
		return c.sentence("The matrix has only %v.", Counted(r.AtMost, noun))
	case 0:
		return c.sentence("The matrix has no finite entry.")
	}
	count, _ := r.Dependencies.Size()
	sets := table{head: []string{"dependent set", "shifts that balance it"}, count: count, row: func(k int) []doc.Text {
		members, shifts := finiteTerms(r.Dependencies.Terms(k))
		return c.cells(c.inOrder(labels, members), shifts)
	}}
	return doc.Stack{c.sentence("Any %v are dependent.", Counted(r.AtMost+1, noun)),
		doc.Fold{Summary: c.Text("Why they are dependent"), Body: doc.Stack{
			c.sentence("They include one of these sets. After its shifts, the greatest entry in each place "+
				"is reached at least twice, or is %v.", tropical.NegInf), c.table(sets)}}}
}

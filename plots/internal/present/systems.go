package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

func init() {
	Register(fixedPointDoc)
	Register(principalDoc)
	Register(systemDoc)
	Register(greatestDoc)
	record.As(func(s tropical.System) any {
		left, right := s.Sides()
		return struct{ Left, Right any }{left, right}
	})
}

func fixedPointDoc(c *Context, f tropical.FixedPoint) doc.Block {
	image := c.either("$max(A⊗x, b)$", "$A⊗x ⊕ b$")
	title := c.Text("least solution of $x ≥ %v$", image)
	top := c.Text("no number is large enough: a positive cycle lies between $b$ and that entry")
	if f.Greatest {
		title, top = c.Text("greatest solution of $x ≤ %v$", image), c.Text("the solutions have no upper limit")
	}
	err := f.Verify()
	if err != nil {
		return c.refusal(c.Text("the %v", title), err)
	}
	labels := vertexLabels(f.A)
	condition := c.sentence("Every cycle of the matrix is negative, so the paper's condition holds: "+
		"this is $A*⊗b$, the only solution of $x = %v$ that is bounded above.", image)
	if !f.Unique() {
		condition = c.sentence("The paper's condition fails: the cycle %v weighs %v, which is not negative, "+
			"so the powers of $A$ do not tend to %v.", c.cycle(f.Obstacle, labels), f.Obstacle.Weight, tropical.NegInf)
	}
	return doc.Stack{c.heading("The %v", title), c.point(labels, f.X), c.infinity(f.X, top), condition,
		c.checked("$x$ gives equality, and a certificate shows that no solution lies beyond it")}
}

// infinity explains +∞, if x has one.
func (n Notation) infinity(x tropical.Vector, meaning any) doc.Block {
	if !slices.Contains(x, tropical.PosInf) {
		return nil
	}
	return n.sentence("$+∞$ means that %v.", meaning)
}

func principalDoc(c *Context, s tropical.PrincipalSolution) doc.Block {
	err := s.Verify()
	if err != nil {
		return c.refusal("a principal solution", err)
	}
	rows, columns := s.A.Labels()
	image, _ := s.A.Apply(s.X) // Verify has checked the sizes
	title, meaning := c.heading("$A⊗x = b$ has a solution"), c.sentence("This is the greatest one.")
	if !s.Solvable() {
		title = c.heading("$A⊗x = b$ has no solution")
		meaning = c.sentence("This is the greatest $x$ with $A⊗x ≤ b$, and it falls short in %v.",
			c.RowList(converted(s.Short, func(i int) int { return i + 1 })))
	}
	sides := table{head: []string{"row", "$A⊗x$", "", "$b$"}, count: len(s.B), marked: s.Short}
	sides.row = func(i int) []doc.Text {
		relation := c.Text("$=$")
		if image[i] != s.B[i] {
			relation = c.Text("$<$")
		}
		return c.cells(c.LabelOf(rows, i), image[i], relation, s.B[i])
	}
	return doc.Stack{title, c.point(columns, s.X), meaning, c.infinity(s.X, "no row limits that entry"), c.table(sides),
		c.checked("$A⊗x ≤ b$, and no entry of $x$ can rise")}
}

func systemDoc(c *Context, s tropical.System) doc.Block {
	left, right := s.Sides()
	rows, _ := left.Size()
	_, names := left.Labels()
	return doc.Stack{c.heading("A two-sided system of %v in %v", Counted(rows, "row"), Counted(len(names), "variable")),
		c.table(table{head: []string{"row", "inequality"}, count: rows, row: func(i int) []doc.Text {
			return c.cells(i+1, c.inequality(left, right, names, i))
		}})}
}

func greatestDoc(c *Context, g tropical.GreatestSolution) doc.Block {
	err := g.Verify()
	if err != nil {
		return c.refusal("the greatest solution of a system", err)
	}
	left, right := g.System.Sides()
	_, names := left.Labels()
	title, limits := c.heading("The greatest solution below the bound is not trivial"), g.LimitedBy()
	if !g.NonTrivial() {
		title = c.heading("The only solution below the bound is the trivial one, all %v", tropical.NegInf)
	}
	entries := table{head: []string{"variable", "bound", "value", "limited by"}, count: len(names)}
	entries.row = func(j int) []doc.Text {
		limit := c.Text("its bound")
		if limits[j] > 0 {
			limit = c.Text("row %v: %v", limits[j], c.inequality(left, right, names, limits[j]-1))
		} else if g.X[j] == tropical.PosInf {
			limit = c.Text("nothing")
		}
		return c.cells(c.nameOf(names, j), g.Bound[j], g.X[j], limit)
	}
	return doc.Stack{title, c.table(entries),
		c.checked("it satisfies every row, and a certificate shows that no entry can be greater")}
}

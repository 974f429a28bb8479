package present

import (
	"errors"
	"strconv"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() {
	Register(solutionDoc)
	Register(certificateDoc)
	Register(explanationDoc)
}

// solutionDoc is the only presenter that says "optimal" of a solution, and it checks the proof first.
func solutionDoc(c *Context, s tropical.Solution) doc.Block {
	answer := c.answer(s)
	switch {
	case s.Problem == nil && c.Whole:
		return c.Fail(errors.New("the solution does not carry its problem, so it cannot be checked: " +
			"set its field Problem"))
	case s.Problem == nil:
		return doc.Stack{c.heading("Unverified claim: %v", answer), c.point(s.Names, s.X),
			c.note("This solution does not carry its problem, so nothing was checked. " +
				"Set its field Problem, or call tropical.Verify.")}
	}
	why, err := tropical.Explain(s.Problem, s)
	switch {
	case err != nil && c.Whole:
		return c.Fail(err)
	case err != nil:
		return doc.Stack{c.heading("Refused claim: %v", answer), c.verdict("✗ It is %v.", err), c.point(s.Names, s.X)}
	}
	rows, vars := s.Problem.Size()
	if !c.fitsPage("problem", rows, vars, mostPrintedSide) {
		return nil
	}
	checked := c.note("✓ The whole proof was checked in exact arithmetic.")
	switch s.Status {
	case tropical.Infeasible:
		paper := c.note("The paper writes this as $%v = %v$.",
			doc.Of(doc.Symbols, string(s.Problem.Sense())), Notation{Paper: true}.Number(s.Value))
		return doc.Stack{c.heading("Infeasible: %v", answer), paper, proofDoc(c, s, why), checked}
	case tropical.Unbounded:
		return doc.Stack{c.heading("Unbounded: %v", answer), rayDoc(c, s), checked}
	}
	tight := c.Text("No row is tight there.")
	if len(why.Tight) > 0 {
		tight = c.Text("Tight there, with equal sides: %v.", c.RowList(why.Tight))
	}
	return doc.Stack{c.heading("Optimal: %v", answer), c.point(s.Names, s.X),
		c.sentence("This point satisfies every row and has that value. %v", tight), proofDoc(c, s, why), checked}
}

// answer says what s states, without judging it.
func (n Notation) answer(s tropical.Solution) doc.Text {
	switch s.Status {
	case tropical.Infeasible:
		return n.Text("no point is feasible")
	case tropical.Optimal, tropical.Unbounded:
		return n.Text("the %v is %v", Extremum(s.Certificate.Sense), s.Value)
	}
	return n.Text("no status is given")
}

// point names the entries of x: in a line if they are few, else in a table.
func (c *Context) point(names []string, x tropical.Vector) doc.Block {
	if len(x) <= mostTerms {
		return c.sentence("%v", c.joined(len(x), mostItems, func(j int) doc.Text {
			return c.Text("$%v = %v$", c.nameOf(names, j), x[j])
		}))
	}
	return c.table(table{head: []string{"variable", "value"}, count: len(x), row: func(j int) []doc.Text {
		return c.cells(c.nameOf(names, j), x[j])
	}})
}

// rayDoc explains an unbounded answer.
func rayDoc(c *Context, s tropical.Solution) doc.Block {
	point, direction := s.Certificate.Point, s.Certificate.Direction
	if direction == nil {
		return doc.Stack{c.point(s.Names, point),
			c.sentence("This point satisfies every row, and its value is %v.", s.Value)}
	}
	moves := "rises"
	if s.Certificate.Sense == tropical.Minimize {
		moves = "falls"
	}
	ray := table{head: []string{"entry", "point $p$", "direction $d$"}, count: len(direction),
		row: func(j int) []doc.Text {
			if j == len(point) {
				return c.cells("(the constant)", tropical.Number{}, direction[j])
			}
			return c.cells(c.nameOf(s.Names, j), point[j], direction[j])
		}}
	return doc.Stack{c.table(ray), c.sentence("Both $p$ and $d$ satisfy every row, and so does %v for any $t$. "+
		"Shifted until its last entry is %v, that is a feasible point, whose value %v without end as $t$ grows.",
		c.either("$max(p, d + t)$", "$p ⊕ t⊗d$"), tropical.Number{}, moves)}
}

func certificateDoc(c *Context, proof tropical.Certificate) doc.Block {
	bounds := table{head: []string{"column", "limited by row", "level", "stage"}, count: len(proof.Bounds)}
	bounds.row = func(k int) []doc.Text {
		b := proof.Bounds[k]
		return c.cells(b.Column, b.Row, b.Level, b.Stage)
	}
	return doc.Stack{c.heading("Certificate"), c.table(bounds),
		c.facts("point", List(c.Notation, proof.Point), "direction", List(c.Notation, proof.Direction)),
		c.note("On its own it is not checked. Show the whole solution to have it checked and explained.")}
}

func explanationDoc(c *Context, e tropical.Explanation) doc.Block {
	links := table{head: []string{"row", "inequality", ""}, count: len(e.Chain), row: func(k int) []doc.Text {
		link, to, part := e.Chain[k], "", ""
		if link.To > 0 {
			to = columnName(link.To)
		} else if link.Row == 0 {
			to = "objective"
		}
		if k >= len(e.Chain)-len(e.Cycle) {
			part = "↻ cycle"
		}
		return c.cells(link.Row, c.Text("$%v ≤ %v$", c.name(columnName(link.From)), c.term(link.Shift, c.name(to))),
			part)
	}}
	return doc.Stack{c.sentence("Tight: %v.", c.RowList(e.Tight)), c.table(links),
		c.note("Here %v, %v, … are the variables and then the constant. Each line takes one term of its row. "+
			"Show the solution itself to see the names, and every case.", c.name("w1"), c.name("w2"))}
}

// columnName stands in for the name of a column, from 1, where a value does not know it.
func columnName(column int) string { return "w" + strconv.Itoa(column) }

package present

import (
	"errors"
	"io"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

func init() {
	Register(numberDoc)
	Register(func(c *Context, v tropical.Vector) doc.Block { return c.sentence("%v", v) })
	Register(func(c *Context, f tropical.Form) doc.Block { return c.sentence("%v", c.Form(f, nil, "")) })
	Register(intervalDoc)
	Register(problemDoc)
	Register(func(c *Context, p tropical.Problem) doc.Block { return problemDoc(c, &p) })
	Register(specDoc)
	Register(evaluationDoc)
	Register(progressDoc)

	record.As(func(a tropical.Number) any { return record.Stream(func(w io.Writer) { write(w, a.String()) }) })
	record.As(vectorRecord)
	record.As(func(f tropical.Form) any { return append(f.Coefs(), f.Const()) })
	record.As(problemRecord)
}

func vectorRecord(v tropical.Vector) any {
	return record.Stream(func(w io.Writer) {
		write(w, "(")
		for j, a := range v {
			if j > 0 {
				write(w, ", ")
			}
			write(w, a.String())
		}
		write(w, ")")
	})
}

func problemRecord(p tropical.Problem) any {
	if p.Sense() == "" {
		return nil
	}
	left, right := p.Sides()
	denominator, _ := p.Denominator()
	numbers := struct{ Sense, Names, Cost, Denominator, Left, Right any }{
		p.Sense(), p.Names(), p.Cost(), denominator, left, right,
	}
	if p.Parameters() == nil {
		return numbers
	}
	return struct{ Numbers, Parameters, Formulas any }{numbers, p.Parameters(), p.Formulas()}
}

func numberDoc(c *Context, a tropical.Number) doc.Block {
	if c.Whole {
		return doc.Paragraph{Role: doc.Equation, Text: c.Number(a)}
	}
	return c.sentence("%v", a)
}

func intervalDoc(c *Context, a tropical.Interval) doc.Block {
	if a.IsEmpty() {
		return c.sentence("$∅$, the empty interval")
	}
	return c.sentence("%v", a)
}

func specDoc(c *Context, spec tropical.Spec) doc.Block {
	p, err := tropical.NewProblem(spec)
	if err != nil {
		return c.Fail(err)
	}
	return problemDoc(c, p)
}

func problemDoc(c *Context, p *tropical.Problem) doc.Block {
	if p.Sense() == "" {
		return c.Fail(errors.New("the problem is empty: make one with tropical.Parse or NewProblem"))
	}
	rows, vars := p.Size()
	if !c.fitsPage("problem", rows, vars, mostPrintedSide) {
		return nil
	}
	program := doc.Program{Goal: goal(p.Sense()), Objective: c.objective(p), Numbered: !c.Whole}
	names, shown := p.Names(), 0
	left, right := p.Sides()
	for _, i := range c.excerpt(rows, mostRows) {
		var row doc.Constraint
		if i != gap {
			row = doc.Constraint{Number: i + 1,
				Left: c.Terms(left.Terms(i), vars, names, ""), Right: c.Terms(right.Terms(i), vars, names, "")}
			shown++
		}
		program.Constraints = append(program.Constraints, row)
	}
	if c.Whole {
		return c.withFormulas(p, program)
	}
	return doc.Stack{c.withFormulas(p, program), c.excerptNote(shown, rows),
		c.note("%v and %v. A variable is a real number or %v.", Counted(vars, "variable"), Counted(rows, "row"),
			tropical.NegInf)}
}

// inequality returns row i, from 0, of left ≥ right, where the column after the names holds the constants.
func (n Notation) inequality(left, right tropical.Matrix, names []string, i int) doc.Text {
	return n.Text("$%v~≥ %v$", n.Terms(left.Terms(i), len(names), names, ""),
		n.Terms(right.Terms(i), len(names), names, ""))
}

func (n Notation) objective(p *tropical.Problem) doc.Text {
	den, isRatio := p.Denominator()
	if !isRatio {
		return n.Form(p.Cost(), p.Names(), "")
	}
	return n.either("$%v~− %v$", "$%v~⊘ %v$", n.grouped(p.Cost(), p.Names()), n.grouped(den, p.Names()))
}

// grouped writes one half of a ratio, in parentheses unless it is one piece.
func (n Notation) grouped(f tropical.Form, names []string) doc.Text {
	text := n.Form(f, names, "")
	columns, coefs := finiteTerms(termsOf(f))
	onePiece := len(columns) > 1 && !n.Paper || len(columns) == 0 && n.Paper
	if len(columns) == 1 {
		sign := coefs[0].Cmp(tropical.Number{})
		onePiece = sign == 0 || sign > 0 && columns[0] == f.Len()
	}
	if onePiece {
		return text
	}
	return doc.Format("$(%v)$", text)
}

// goal returns "minimize" or "maximize".
func goal(sense tropical.Sense) string { return string(sense) + "imize" }

// Extremum returns "minimum" or "maximum".
func Extremum(sense tropical.Sense) string {
	if sense == "" {
		return "optimum"
	}
	return string(sense) + "imum"
}

func evaluationDoc(c *Context, e tropical.Evaluation) doc.Block {
	summary := c.verdict("The point is feasible, and its value is %v.", e.Value)
	switch {
	case len(e.Violated) > 0:
		summary = c.verdict("The point is not feasible: it breaks %v.", c.RowList(e.Violated))
	case !e.Feasible:
		summary = c.verdict("The point is not feasible: the denominator is %v there.", tropical.NegInf)
	}
	sides := table{head: []string{"row", "left", "", "right", ""}, count: min(len(e.Left), len(e.Right))}
	sides.row = func(i int) []doc.Text {
		relation, state := "≥", "holds"
		if e.Left[i].Less(e.Right[i]) {
			relation, state = "<", "✗ broken"
		} else if slices.Contains(e.Tight, i+1) {
			relation, state = "=", "tight"
		}
		return c.cells(i+1, e.Left[i], doc.Of(doc.Symbols, relation), e.Right[i], state)
	}
	sides.marked = converted(e.Violated, func(row int) int { return row - 1 })
	return doc.Stack{summary, c.table(sides)}
}

func progressDoc(c *Context, p tropical.Progress) doc.Block {
	text := c.Text("%v %v", p.Task, p.Done)
	if p.Total > 0 {
		text = c.Text("%v of %v", text, p.Total)
	}
	return doc.Progress{Text: text, Done: p.Done, Total: p.Total}
}

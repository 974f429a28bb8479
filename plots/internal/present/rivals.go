package present

import (
	"fmt"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

func init() {
	Register(rivalDoc)
	Register(rivalsDoc)
	Register(rivalFindingsDoc)
}

// MethodName returns the name of a method, as a title has it.
func MethodName(m rivals.Method) string {
	name, known := map[rivals.Method]string{
		rivals.Substitution: "Substitution", rivals.Bisection: "Bisection", rivals.Newton: "Newton's method",
		rivals.Elimination: "Fourier–Motzkin", rivals.Strategy: "Strategy iteration",
	}[m]
	if !known {
		return string(m)
	}
	return name
}

// outcome writes how a run ends, for a table.
func (n Notation) outcome(status tropical.Status, value tropical.Number) doc.Text {
	switch status {
	case tropical.Optimal:
		return n.Number(value)
	case tropical.Unbounded:
		return n.Text("%v, unbounded", value)
	case rivals.Stopped:
		return n.Text("stopped at its cap")
	}
	return n.Text("%v", status)
}

func rivalDoc(c *Context, r rivals.Run) doc.Block {
	err := r.Verify()
	if err != nil {
		return c.refusal("a run", err)
	}
	s := newRivalSteps(c, r)
	return doc.Stack{s.title(), c.sentence("%v", s.idea()), s.table(), s.end()}
}

func (s rivalSteps) title() doc.Block {
	work := Counted(s.run.Work, s.run.Method.Unit())
	if s.run.Status == rivals.Stopped {
		return s.heading("%v: stopped after %v", MethodName(s.run.Method), work)
	}
	return s.heading("%v: %v, after %v", MethodName(s.run.Method), s.answer(s.run.Optimum), work)
}

// end sets the answer of a run beside the proved one.
func (s rivalSteps) end() doc.Block {
	r, exact := s.run, s.run.Optimum
	rows := [][]doc.Text{s.cells(s.extremum, s.outcome(r.Status, r.Value), s.outcome(exact.Status, exact.Value))}
	if len(r.X) > 0 {
		names := s.joined(len(exact.Names), mostTerms, func(j int) doc.Text { return s.nameOf(exact.Names, j) })
		rows = append(rows, s.cells(s.Text("at (%v)", names), r.X, exact.X))
	}
	most := Counted(r.Cap, r.Method.Unit())
	verdict := s.verdict("✓ They agree.")
	switch {
	case r.Status == rivals.Stopped:
		verdict = s.verdict("The run has no answer: to go on would pass its cap of %v.", most)
	case !slices.Equal(r.X, exact.X):
		verdict = s.verdict("✓ They agree on the value. The points differ, as they may.")
	}
	var within doc.Block
	if r.Status != rivals.Stopped {
		within = s.note("The cap was %v.", most)
	}
	return doc.Stack{s.Context.table(tableOf([]string{"", "the run", "the exact answer, proved"}, rows)), verdict,
		within}
}

func rivalsDoc(c *Context, all rivals.Comparison) doc.Block {
	err := all.Verify()
	if err != nil {
		return c.refusal("a comparison of methods", err)
	}
	exact, paper := all.Runs[0].Optimum, all.Substitution
	if !paper.Problem.Equal(exact.Problem) {
		return c.refusal("a comparison of methods",
			fmt.Errorf("the result of %s is of another problem", rivals.Substitution))
	}
	right := "✓"
	switch agrees := paper.Agrees(exact); {
	case !agrees:
		right = "✗ no"
	case paper.Claim == subst.ClaimNone:
		right = "✓ there is no optimum"
	}
	rows := [][]doc.Text{c.cells(MethodName(rivals.Substitution), c.claimed(paper), right,
		Counted(len(paper.Pivots), rivals.Substitution.Unit()), "")}
	for _, r := range all.Runs {
		right = "✓"
		if r.Status == rivals.Stopped {
			right = "no answer"
		}
		rows = append(rows, c.cells(MethodName(r.Method), c.outcome(r.Status, r.Value), right,
			Counted(r.Work, r.Method.Unit()), r.Cap))
	}
	return doc.Stack{c.heading("Five methods, where %v", c.answer(exact)),
		c.table(tableOf([]string{"method", "ends at", "right?", "work", "cap"}, rows)),
		c.note("✓ The answer in the title is proved. Each method counts its work in its own unit.")}
}

func rivalFindingsDoc(c *Context, findings rivals.Findings) doc.Block {
	var methods []rivals.Method
	var groups []rivals.Finding // the first finding of each size and range
	sameGroup := func(f, g rivals.Finding) bool { return f.Size == g.Size && f.Range == g.Range }
	stopped := false
	for _, f := range findings {
		if !slices.Contains(methods, f.Method) {
			methods = append(methods, f.Method)
		}
		if !slices.ContainsFunc(groups, func(g rivals.Finding) bool { return sameGroup(f, g) }) {
			groups = append(groups, f)
		}
		stopped = stopped || f.Stopped > 0
	}
	if len(findings) == 0 {
		return c.sentence("There are no findings.")
	}
	grid := func(head func(rivals.Method) doc.Text, cell func(rivals.Finding) doc.Text) doc.Block {
		t := doc.Table{Head: append(heads("size", "coefficients"), converted(methods, head)...)}
		for _, g := range groups {
			cells := make([]doc.Text, len(methods))
			for _, f := range findings {
				if sameGroup(f, g) {
					cells[slices.Index(methods, f.Method)] = cell(f)
				}
			}
			t.Rows = append(t.Rows,
				doc.Row{Cells: append(c.cells(c.Text("$%v×%v$", g.Size, g.Size), c.Text("$±%v$", g.Range)), cells...)})
		}
		return t
	}
	var capped doc.Text
	if stopped {
		capped = c.Text(" A run that was stopped at its cap has no answer, and its work counts as the cap.")
	}
	return doc.Stack{c.heading("How often each method ends at the optimum"),
		grid(func(m rivals.Method) doc.Text { return c.Text("%v", MethodName(m)) }, c.rightShare),
		c.heading("The median work"),
		grid(func(m rivals.Method) doc.Text { return c.Text("%v", MethodName(m)) }, c.medianWork),
		c.note("Only problems with a finite optimum are counted.%v", capped)}
}

func (n Notation) rightShare(f rivals.Finding) doc.Text {
	if f.Stopped > 0 {
		return n.Text("%v of %v (%v stopped)", f.Right, f.Problems, f.Stopped)
	}
	return n.Text("%v of %v", f.Right, f.Problems)
}

func (n Notation) medianWork(f rivals.Finding) doc.Text {
	if 2*f.Stopped >= f.Problems {
		return n.Text("over %v", Counted(f.Work, f.Method.Unit()))
	}
	return Counted(f.Work, f.Method.Unit())
}

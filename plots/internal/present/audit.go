package present

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func init() {
	Register(func(c *Context, o subst.Optimum) doc.Block { return c.sentence("%v", c.optimum(o)) })
	Register(auditDoc)
	Register(stepAuditDoc)
}

func (n Notation) optimum(o subst.Optimum) doc.Text {
	if o.Status == tropical.Infeasible {
		return n.Text("%v", o.Status)
	}
	return n.Number(o.Value)
}

func auditDoc(c *Context, a subst.Audit) doc.Block {
	steps := a.Trace.Steps()
	if len(steps) == 0 || len(steps) != len(a.Steps) || a.Lost >= len(steps)-1 {
		return c.Fail(errors.New("the audit is empty or was changed: make one with Audit on a trace"))
	}
	err := tropical.Verify(steps[0].Problem(), a.Solution)
	if err != nil {
		return c.Fail(fmt.Errorf("the audit's solution is not proved: %w", err))
	}
	y := symbols{c, steps[0].Columns()}
	head := []string{"step", "optimum of what remains", "pivot", "", "✓ candidates that keep it", "✗ that do not"}
	lines := table{head: head, count: len(steps), row: func(k int) []doc.Text {
		here := a.Steps[k]
		pivot, event := y.departure(steps, k)
		if _, substituted := taken(steps, k); substituted {
			event = keepMark(here.Optimum, a.Steps[k+1].Optimum == here.Optimum)
		}
		if k == a.Lost {
			event = c.Text("✗ first loss")
		}
		return c.cells(steps[k].Index(), c.optimum(here.Optimum), pivot, event, c.keepers(here, true),
			c.keepers(here, false))
	}}
	var detail, distortion doc.Block
	finding := c.verdict("No step loses the optimum.")
	if a.Steps[0].Optimum.Status == tropical.Infeasible {
		finding = c.verdict("The problem is infeasible, so there is no optimum to lose.")
	}
	if a.Lost >= 0 {
		lines.marked = []int{a.Lost}
		e, _ := taken(steps, a.Lost)
		finding = c.verdict("Step %v is the first to lose the optimum: the pivot %v sets %v, "+
			"and the optimum of what remains goes from %v to %v.", steps[a.Lost].Index(), e.Pivot, y.equality(e),
			c.optimum(a.Steps[a.Lost].Optimum), c.optimum(a.Steps[a.Lost+1].Optimum))
		var byRule subst.Pivot
		if u, _ := steps[a.Lost+1].Update(); u.Move == subst.ByRule {
			byRule = e.Pivot
		}
		detail = y.outcomes(a.Steps[a.Lost], byRule)
	}
	if a.Distorted {
		distortion = c.verdict("The Charnes–Cooper transformation changed the answer before step 0, from %v to %v. "+
			"The table follows the transformed problem.",
			c.optimum(subst.Optimum{Status: a.Solution.Status, Value: a.Solution.Value}), c.optimum(a.Steps[0].Optimum))
	}
	return doc.Stack{c.heading("Audit of the run"), distortion, c.table(lines), finding, detail,
		endDoc(c, a.Trace.Result(), a.Solution)}
}

func keepMark(before subst.Optimum, keeps bool) doc.Text {
	switch {
	case before.Status == tropical.Infeasible:
		return doc.Format("nothing to keep")
	case keeps:
		return doc.Format("✓ keeps it")
	}
	return doc.Format("✗ loses it")
}

// keepers lists the candidates that keep the optimum, or those that do not.
func (n Notation) keepers(a subst.StepAudit, keeps bool) doc.Text {
	if a.Optimum.Status == tropical.Infeasible {
		return nil
	}
	those := slices.DeleteFunc(slices.Clone(a.Candidates), func(c subst.CandidateAudit) bool {
		return c.Keeps != keeps
	})
	if len(those) == 0 && len(a.Candidates) > 0 {
		return n.Text("none")
	}
	return n.joined(len(those), mostCandidates, func(k int) doc.Text { return pair(those[k].Pivot) })
}

func stepAuditDoc(c *Context, a subst.StepAudit) doc.Block {
	if a.Step.Sense() == "" {
		return c.Fail(ErrNoStep)
	}
	title := c.heading("Audit of step %v: the optimum of what remains is %v", a.Step.Index(), c.optimum(a.Optimum))
	if a.Optimum.Status == tropical.Infeasible {
		title = c.heading("Audit of step %v: what remains is infeasible", a.Step.Index())
	}
	return doc.Stack{title, symbols{c, a.Step.Columns()}.outcomes(a, subst.Pivot{})}
}

// outcomes says what each candidate of a step would leave. It marks the pivot that another rule took, if one did.
func (y symbols) outcomes(a subst.StepAudit, byRule subst.Pivot) doc.Block {
	if len(a.Candidates) == 0 {
		return y.sentence("This step has no candidate.")
	}
	choice, _ := a.Step.Choice()
	bounds := map[subst.Pivot]tropical.Form{}
	if a.Step.Sense() != "" && ListsCandidates(a.Step) {
		listed := a.Step.Candidates()
		if len(a.Candidates) > len(listed) {
			listed = a.Step.Inequalities()
		}
		for _, c := range listed {
			bounds[c.Pivot] = c.F
		}
	}
	own := slices.IndexFunc(a.Candidates, func(c subst.CandidateAudit) bool { return c.Pivot == choice.Pivot })
	ruled := slices.IndexFunc(a.Candidates, func(c subst.CandidateAudit) bool { return c.Pivot == byRule })
	if ruled < 0 {
		ruled = own
	}
	lines := table{head: []string{"candidate", "sets", "optimum after it", "", ""},
		count: len(a.Candidates), most: 2 * mostCandidates, marked: []int{ruled}}
	lines.row = func(k int) []doc.Text {
		c, remark := a.Candidates[k], ""
		sets := y.column(c.Pivot.Column)
		f, listed := bounds[c.Pivot]
		if listed {
			sets = y.Text("$%v = %v$", sets, y.linear(f))
		}
		switch {
		case k == own && k == ruled:
			remark = "◀ the method's pivot"
		case k == own:
			remark = "the paper's pivot"
		case k == ruled:
			remark = "◀ the rule's pivot"
		}
		return y.cells(c.Pivot, sets, y.optimum(c.Optimum), keepMark(a.Optimum, c.Keeps), remark)
	}
	if slices.ContainsFunc(a.Candidates, func(c subst.CandidateAudit) bool { return c.Keeps }) {
		return y.table(lines)
	}
	return doc.Stack{y.table(lines), y.sentence("No candidate of this step keeps the optimum.")}
}

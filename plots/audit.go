package plots

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func optimumText(o subst.Optimum, n Notation) string {
	if o.Status == tropical.Infeasible {
		return string(o.Status)
	}
	return n.number(o.Value)
}

func auditView(a subst.Audit, n Notation) (View, error) {
	steps := a.Trace.Steps()
	if len(steps) == 0 || len(steps) != len(a.Steps) || a.Lost >= len(steps)-1 {
		return View{}, errors.New("the audit is empty or was changed: make one with Audit on a trace")
	}
	if err := tropical.Verify(steps[0].Problem(), a.Solution); err != nil {
		return View{}, fmt.Errorf("the audit's solution is not proved: %w", err)
	}
	y := symbols{n, steps[0].Columns()}
	head := []string{"step", "optimum of what remains", "pivot", "", "✓ candidates that keep it", "✗ that do not"}
	lines := table{head: head, count: len(steps), row: func(k int) []string {
		pivot, event := departure(steps, k, y)
		if _, substituted := taken(steps, k); substituted {
			event = keepMark(a.Steps[k].Optimum, a.Steps[k+1].Optimum == a.Steps[k].Optimum)
		}
		if k == a.Lost {
			event = "✗ first loss"
		}
		return []string{strconv.Itoa(steps[k].Index()), optimumText(a.Steps[k].Optimum, n), pivot, event, keepers(a.Steps[k], true), keepers(a.Steps[k], false)}
	}}
	finding, detail := verdict("No step loses the optimum."), View{}
	if a.Steps[0].Optimum.Status == tropical.Infeasible {
		finding = verdict("The problem is infeasible, so there is no optimum to lose.")
	}
	if a.Lost >= 0 {
		lines.marked = []int{a.Lost}
		e, _ := taken(steps, a.Lost)
		finding = verdict(fmt.Sprintf("Step %d is the first to lose the optimum: the pivot %v sets %s, and the optimum of what remains goes from %s to %s.",
			steps[a.Lost].Index(), e.Pivot, y.equality(e), optimumText(a.Steps[a.Lost].Optimum, n), optimumText(a.Steps[a.Lost+1].Optimum, n)))
		detail = fatesView(a.Steps[a.Lost], y)
	}
	distortion := View{}
	if a.Distorted {
		distortion = verdict(fmt.Sprintf("The Charnes–Cooper transformation changed the answer before step 0, from %s to %s. The table follows the transformed problem.",
			optimumText(subst.Optimum{Status: a.Solution.Status, Value: a.Solution.Value}, n), optimumText(a.Steps[0].Optimum, n)))
	}
	return stack(heading("Audit of the run"), distortion, lines.block(), finding, detail, endView(a.Trace.Result(), a.Solution, n)), nil
}

func keepMark(before subst.Optimum, keeps bool) string {
	switch {
	case before.Status == tropical.Infeasible:
		return "nothing to keep"
	case keeps:
		return "✓ keeps it"
	}
	return "✗ loses it"
}

// keepers lists the candidates that keep the optimum, or those that do not.
func keepers(a subst.StepAudit, keeps bool) string {
	if a.Optimum.Status == tropical.Infeasible {
		return ""
	}
	those := slices.DeleteFunc(slices.Clone(a.Candidates), func(c subst.CandidateAudit) bool { return c.Keeps != keeps })
	if len(those) == 0 && len(a.Candidates) > 0 {
		return "none"
	}
	return joined(len(those), mostCandidates, func(k int) string { return those[k].Pivot.String() })
}

func stepAuditView(a subst.StepAudit, n Notation) (View, error) {
	if a.Step.Sense() == "" {
		return View{}, errNoStep
	}
	title := fmt.Sprintf("Audit of step %d: the optimum of what remains is %s", a.Step.Index(), optimumText(a.Optimum, n))
	if a.Optimum.Status == tropical.Infeasible {
		title = fmt.Sprintf("Audit of step %d: what remains is infeasible", a.Step.Index())
	}
	return stack(heading(title), fatesView(a, symbols{n, a.Step.Columns()})), nil
}

// fatesView says what each candidate of a step would leave.
func fatesView(a subst.StepAudit, y symbols) View {
	if len(a.Candidates) == 0 {
		return sentence("This step has no candidate.")
	}
	choice, _ := a.Step.Choice()
	bounds := map[subst.Pivot]tropical.Form{}
	if work(a.Step) <= mostListedWork {
		for _, c := range a.Step.Candidates() {
			bounds[c.Pivot] = c.F
		}
	}
	own := slices.IndexFunc(a.Candidates, func(c subst.CandidateAudit) bool { return c.Pivot == choice.Pivot })
	fates := table{head: []string{"candidate", "sets", "optimum after it", "", ""}, count: len(a.Candidates), most: 2 * mostCandidates, marked: []int{own}}
	fates.row = func(k int) []string {
		c, remark := a.Candidates[k], ""
		sets := y.column(c.Pivot.Column)
		if f, listed := bounds[c.Pivot]; listed {
			sets += " = " + y.linear(f)
		}
		if k == own {
			remark = "◀ the method's pivot"
		}
		return []string{c.Pivot.String(), sets, optimumText(c.Optimum, y.Notation), keepMark(a.Optimum, c.Keeps), remark}
	}
	if slices.ContainsFunc(a.Candidates, func(c subst.CandidateAudit) bool { return c.Keeps }) {
		return fates.block()
	}
	return stack(fates.block(), sentence("No candidate of this step keeps the optimum."))
}

func findingsView(findings subst.Findings) View {
	share := func(count, of int) string {
		if of == 0 {
			return "no problems"
		}
		return fmt.Sprintf("%.0f%% (%d)", 100*float64(count)/float64(of), count)
	}
	counts := table{head: []string{"size", "sense", "problems", "as written", "with cancelling"}, count: len(findings), most: 2 * mostRows, row: func(k int) []string {
		a := findings[k]
		return []string{fmt.Sprintf("%d×%d", a.Size, a.Size), string(a.Sense), strconv.Itoa(a.Problems), share(a.AsWritten, a.Problems), share(a.Cancelling, a.Problems)}
	}}
	return stack(heading("How often the method ends at the optimum"), counts.block(), note("Only problems with a finite optimum are counted."))
}

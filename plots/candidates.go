package plots

import (
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	mostCandidates = 48  // lines of a table of candidates
	mostListedWork = 2e6 // above this work, the candidates' forms are not computed
)

// pivotView is the table of candidates, and then the reason for the choice.
func pivotView(s subst.Step, y symbols) View {
	choice, ok := s.Choice()
	if !ok {
		return View{}
	}
	if work(s) > mostListedWork {
		return stack(note("The candidates of so large a problem are not listed."), sentence(choiceText(choice, y.Notation)))
	}
	candidates := s.Candidates()
	k := slices.IndexFunc(candidates, func(c subst.Candidate) bool { return c.Pivot == choice.Pivot })
	t := candidateTable(candidates, y, func(p subst.Pivot) string {
		switch {
		case p == choice.Pivot:
			return "◀ pivot"
		case slices.Contains(choice.Rounds[len(choice.Rounds)-1].Winners, p):
			return "tied"
		case slices.Contains(choice.Rounds[0].Winners, p):
			return "round 2"
		}
		return ""
	})
	t.marked = []int{k}
	reason := choiceText(choice, y.Notation)
	if len(candidates) == 1 {
		reason = fmt.Sprintf("The only candidate is %v, so it is the pivot.", choice.Pivot)
	}
	return stack(t.block(), note(classLegend),
		sentence(fmt.Sprintf("%s It sets %s = %s.", reason, y.column(choice.Pivot.Column), y.linear(candidates[k].F))))
}

const classLegend = "A pair is (row, column); hB is h-bounded, and hU is h-unbounded."

func candidateTable(candidates []subst.Candidate, y symbols, remark func(subst.Pivot) string) table {
	head := []string{"pair", "cost f_z", "its interval", "bound f", "its interval", ""}
	return table{head: head, count: len(candidates), most: mostCandidates, row: func(k int) []string {
		c := candidates[k]
		sign := " " + relation(c.FDomain.Sense) + " "
		return []string{c.Pivot.String(),
			y.z() + sign + y.linear(c.Fz), y.domain(c.FzDomain) + " " + classLetters(c.FzDomain),
			y.column(c.Pivot.Column) + sign + y.linear(c.F), y.domain(c.FDomain) + " " + classLetters(c.FDomain),
			remark(c.Pivot)}
	}}
}

func classLetters(d subst.Domain) string {
	if d.HBounded {
		return "hB"
	}
	return "hU"
}

func className(d subst.Domain) string {
	if d.HBounded {
		return "h-bounded"
	}
	return "h-unbounded"
}

// choiceText gives the reason for a choice, round by round.
func choiceText(c subst.Choice, n Notation) string {
	if len(c.Rounds) == 0 {
		return "No pivot is chosen."
	}
	text := roundText(c.Rounds[0], "f_z", "", n)
	if len(c.Rounds) > 1 {
		text += " A second round compares those. " + roundText(c.Rounds[1], "f", "′", n)
	}
	if c.Tie {
		return fmt.Sprintf("%s That is a tie, which goes to the lowest row and then the lowest column: the pivot is %v.", text, c.Pivot)
	}
	return fmt.Sprintf("%s So the pivot is %v.", text, c.Pivot)
}

func roundText(r subst.Round, form, prime string, n Notation) string {
	which := fmt.Sprintf("No %s is h-bounded, so all their intervals count", form)
	if r.Domain.HBounded {
		which = fmt.Sprintf("The intervals of the h-bounded %s count", form)
	}
	how := "united within each row and intersected across rows, they give θ"
	if r.Domain.Sense == tropical.Maximize {
		how = "their intersection is τ"
	}
	reach := "reached by " + listOf(r.Winners, subst.Pivot.String)
	if len(r.Winners) == 1 {
		reach += " alone"
	}
	return fmt.Sprintf("%s: %s%s = %s, %s.", which, how, prime, n.domain(r.Domain), reach)
}

// looseSymbols stands in for the names that a candidate or an equality does not know without its step.
func looseSymbols(vars int, n Notation) (symbols, View) {
	columns := []string{"z"}
	for j := range vars {
		columns = append(columns, columnName(j+1))
	}
	return symbols{n, append(columns, "h")}, note("Here w1, w2, … are the variables, by column. Show the step itself to see their names.")
}

func looseCandidatesView(candidates []subst.Candidate, n Notation) View {
	if len(candidates) == 0 {
		return sentence("There is no candidate.")
	}
	y, remark := looseSymbols(candidates[0].F.Len(), n)
	return stack(candidateTable(candidates, y, func(subst.Pivot) string { return "" }).block(), note(classLegend), remark)
}

func looseEqualitiesView(stored []subst.Equality, n Notation) View {
	if len(stored) == 0 {
		return sentence("No equality is stored.")
	}
	y, remark := looseSymbols(stored[0].Form.Len(), n)
	return stack(table{head: []string{"pivot", "equality"}, count: len(stored), row: func(k int) []string {
		return []string{stored[k].Pivot.String(), y.equality(stored[k])}
	}}.block(), remark)
}

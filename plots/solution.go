package plots

import (
	"fmt"
	"strconv"

	"tropicalnb/tropical"
)

// solutionView is the only view that says "optimal" of a solution, and it checks the proof first.
func solutionView(s tropical.Solution, n Notation) View {
	if s.Problem == nil {
		return stack(heading("Unverified claim: "+answerText(s, n)), pointView(s.Names, s.X, n),
			note("This solution does not carry its problem, so nothing was checked. Set its field Problem, or call tropical.Verify."))
	}
	why, err := tropical.Explain(s.Problem, s)
	if err != nil {
		return stack(heading("Refused claim: "+answerText(s, n)), verdict("✗ It is "+err.Error()+"."), pointView(s.Names, s.X, n))
	}
	checked := note("✓ The whole proof was checked in exact arithmetic.")
	switch s.Status {
	case tropical.Infeasible:
		paper := note(fmt.Sprintf("The paper writes this as %s = %s.", s.Problem.Sense(), Paper.number(s.Value)))
		return stack(heading("Infeasible: "+answerText(s, n)), paper, chainView(s, why, n), checked)
	case tropical.Unbounded:
		return stack(heading("Unbounded: "+answerText(s, n)), rayView(s, n), checked)
	}
	tight := "No row is tight there."
	if len(why.Tight) > 0 {
		tight = "Tight there, with equal sides: " + rowList(why.Tight) + "."
	}
	return stack(heading("Optimal: "+answerText(s, n)), pointView(s.Names, s.X, n),
		sentence("This point satisfies every row and has that value. "+tight), chainView(s, why, n), checked)
}

// answerText says what s states, without judging it.
func answerText(s tropical.Solution, n Notation) string {
	switch s.Status {
	case tropical.Infeasible:
		return "no point is feasible"
	case tropical.Optimal, tropical.Unbounded:
		return fmt.Sprintf("the %s is %s", extremum(s.Certificate.Sense), n.number(s.Value))
	}
	return "no status is given"
}

// pointView names the entries of x: in a line if they are few, else in a table.
func pointView(names []string, x tropical.Vector, n Notation) View {
	if len(x) <= mostTerms {
		return sentence(assignments(names, x, n))
	}
	return table{head: []string{"variable", "value"}, count: len(x), row: func(j int) []string {
		return []string{nameOf(names, j), n.number(x[j])}
	}}.block()
}

// assignments returns "x1 = 2, x2 = −1".
func assignments(names []string, x tropical.Vector, n Notation) string {
	return joined(len(x), mostItems, func(j int) string { return nameOf(names, j) + " = " + n.number(x[j]) })
}

// rayView explains an unbounded answer.
func rayView(s tropical.Solution, n Notation) View {
	c := s.Certificate
	if c.Direction == nil {
		return stack(pointView(s.Names, c.Point, n), sentence("This point satisfies every row, and its value is "+n.number(s.Value)+"."))
	}
	moves := "rises"
	if c.Sense == tropical.Minimize {
		moves = "falls"
	}
	ray := table{head: []string{"entry", "point p", "direction d"}, count: len(c.Direction), row: func(j int) []string {
		if j == len(c.Point) {
			return []string{"(the constant)", n.number(tropical.Number{}), n.number(c.Direction[j])}
		}
		return []string{nameOf(s.Names, j), n.number(c.Point[j]), n.number(c.Direction[j])}
	}}
	return stack(ray.block(), sentence(fmt.Sprintf(
		"Both p and d satisfy every row, and so does %s for any t. Shifted until its last entry is %s, that is a feasible point, whose value %s without end as t grows.",
		n.either("max(p, d + t)", "p ⊕ t⊗d"), n.number(tropical.Number{}), moves)))
}

func certificateView(c tropical.Certificate, n Notation) View {
	bounds := table{head: []string{"column", "limited by row", "level", "stage"}, count: len(c.Bounds), row: func(k int) []string {
		b := c.Bounds[k]
		return []string{strconv.Itoa(b.Column), strconv.Itoa(b.Row), n.number(b.Level), strconv.Itoa(b.Stage)}
	}}
	return stack(heading("Certificate"), bounds.block(),
		facts("point", listOf(c.Point, n.number), "direction", listOf(c.Direction, n.number)),
		note("On its own it is not checked. Show the whole solution to have it checked and explained."))
}

func explanationView(e tropical.Explanation, n Notation) View {
	links := table{head: []string{"row", "inequality", ""}, count: len(e.Chain), row: func(k int) []string {
		link, to, part := e.Chain[k], "", ""
		if link.To > 0 {
			to = columnName(link.To)
		} else if link.Row == 0 {
			to = "objective"
		}
		if k >= len(e.Chain)-len(e.Cycle) {
			part = "↻ cycle"
		}
		return []string{strconv.Itoa(link.Row), columnName(link.From) + " ≤ " + n.term(link.Shift, to), part}
	}}
	return stack(sentence("Tight: "+rowList(e.Tight)+"."), links.block(),
		note("Here w1, w2, … are the variables and then the constant. Show the solution itself to see their names."))
}

// columnName stands in for the name of a column, from 1, where a value does not know it.
func columnName(column int) string { return "w" + strconv.Itoa(column) }

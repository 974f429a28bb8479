package plots

import (
	"fmt"
	"strconv"

	"tropicalnb/tropical"
)

// chain words the inequalities that force a checked answer. It reads them at a
// point, where h is 0, so h never appears.
type chain struct {
	tropical.Explanation
	solution tropical.Solution
	n        Notation
	// The chain shows that top ≤ bottom + something. Either is "" where it is the constant 0.
	top, bottom string
	topForm     tropical.Form
}

func chainView(s tropical.Solution, why tropical.Explanation, n Notation) View {
	c := newChain(s, why, n)
	if len(c.Chain) == 0 {
		return sentence(fmt.Sprintf("The %s has no term, so it is %s everywhere.", c.top, n.number(tropical.NegInf)))
	}
	head, first := []string{"from", "we know", "at best", ""}, 0
	if c.top != "" {
		first = 1
	}
	lines := table{head: head, count: first + len(c.Chain), row: func(k int) []string {
		if k < first {
			return []string{"the " + c.top, c.top + " = " + n.form(c.topForm, s.Names, ""), c.top + " ≤ " + n.term(c.start(), c.name(c.Chain[0].From)), ""}
		}
		return c.line(k - first)
	}}
	if last := c.Chain[len(c.Chain)-1]; last.Row == 0 && c.bottom == "" {
		lines.count-- // it says only that 0 ≤ 0
	}
	lead := "Why nothing is better:"
	if s.Status == tropical.Infeasible {
		lead = "Why:"
	}
	return stack(sentence(lead), lines.block(), sentence(c.conclusion()), note(c.caveat()))
}

func newChain(s tropical.Solution, why tropical.Explanation, n Notation) chain {
	c := chain{Explanation: why, solution: s, n: n}
	den, isRatio := s.Problem.Denominator()
	cost, divisor := "objective", ""
	if isRatio {
		cost, divisor = "numerator", "denominator"
	}
	switch {
	case s.Status == tropical.Infeasible && len(c.Chain) > 0 && c.name(c.Chain[0].From) == "":
	case s.Status == tropical.Infeasible || s.Problem.Sense() == tropical.Minimize:
		c.top, c.topForm, c.bottom = divisor, den, cost
	default:
		c.top, c.topForm, c.bottom = cost, s.Problem.Cost(), divisor
	}
	return c
}

// name returns the name of a column, from 1; that of the constant, or of none, is "".
func (c chain) name(column int) string {
	if column == 0 || column > len(c.solution.Names) {
		return ""
	}
	return nameOf(c.solution.Names, column-1)
}

// start returns the coefficient, in the top form, of the entry with which the chain begins.
func (c chain) start() tropical.Number {
	if c.top == "" {
		return tropical.Number{}
	}
	return append(c.topForm.Coefs(), c.topForm.Const())[c.Chain[0].From-1]
}

// atMost returns "from ≤ to + shift".
func (c chain) atMost(from, to string, shift tropical.Number) string {
	return c.n.term(tropical.Number{}, from) + " ≤ " + c.n.term(shift, to)
}

func (c chain) line(k int) []string {
	link, from := c.Chain[k], c.name(c.Chain[k].From)
	if link.Row == 0 {
		return []string{"the " + c.bottom, c.n.term(link.Shift.Inv(), from) + " ≤ " + c.bottom, c.atMost(from, c.bottom, link.Shift), ""}
	}
	left, right := c.solution.Problem.Sides()
	known := c.n.term(right.At(link.Row-1, link.From-1), from) + " ≤ " +
		c.n.terms(left.Terms(link.Row-1), len(c.solution.Names), c.solution.Names, "")
	part := ""
	if k >= len(c.Chain)-len(c.Cycle) {
		part = "↻ cycle"
	}
	return []string{"row " + strconv.Itoa(link.Row), known, c.atMost(from, c.name(link.To), link.Shift), part}
}

func totalShift(links []tropical.Link) (total tropical.Number) {
	for _, link := range links {
		total = total.Otimes(link.Shift)
	}
	return total
}

func (c chain) conclusion() string {
	s, null := c.solution, c.n.number(tropical.NegInf)
	if s.Value.IsFinite() {
		limit := "at most"
		if s.Problem.Sense() == tropical.Minimize {
			limit = "at least"
		}
		sum := c.atMost(c.top, c.bottom, c.start().Otimes(totalShift(c.Chain)))
		return fmt.Sprintf("Together these give %s: every feasible point has a value of %s %s.", sum, limit, c.n.number(s.Value))
	}
	reason := fmt.Sprintf("Row %d has nothing on its greater side.", c.Chain[len(c.Chain)-1].Row)
	if len(c.Cycle) > 0 {
		name := c.name(c.Cycle[0].From)
		reason = fmt.Sprintf("Once round the cycle gives %s, which is false.", c.atMost(name, name, totalShift(c.Cycle)))
		if name != "" {
			reason = fmt.Sprintf("Once round the cycle gives %s, which only %s satisfies.", c.atMost(name, name, totalShift(c.Cycle)), null)
		}
	}
	switch {
	case c.top == "":
		return reason + " So no point satisfies all the rows."
	case s.Status == tropical.Infeasible:
		return fmt.Sprintf("%s So the denominator is %s wherever the rows hold, and no point counts.", reason, null)
	}
	return fmt.Sprintf("%s So the %s is %s at every feasible point.", reason, c.top, null)
}

// caveat says why one term may stand for several, if any does.
func (c chain) caveat() string {
	several := false
	for _, link := range c.Chain {
		several = several || link.Choices > 1
	}
	terms := 0
	for _, a := range append(c.topForm.Coefs(), c.topForm.Const()) {
		if a != tropical.NegInf {
			terms++
		}
	}
	if !several && terms <= 1 {
		return ""
	}
	return "Of several terms on a side, any may be the largest. “At best” takes the most favourable one; the certificate shows that no other does better."
}

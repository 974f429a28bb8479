package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func init() {
	Register(func(c *Context, d subst.Domain) doc.Block { return c.sentence("%v, %v", d, ClassName(d)) })
	Register(func(c *Context, choice subst.Choice) doc.Block { return c.sentence("%v", c.reason(choice)) })
	Register(candidatesDoc)
	Register(func(c *Context, one subst.Candidate) doc.Block { return candidatesDoc(c, []subst.Candidate{one}) })
	Register(equalitiesDoc)
	Register(func(c *Context, one subst.Equality) doc.Block { return equalitiesDoc(c, []subst.Equality{one}) })
}

// mostCandidates is the number of lines in a table of candidates.
const mostCandidates = 48

// ListsCandidates reports whether a step is small enough for the forms of all its candidates
// to be computed. Their size is proportional to mn².
func ListsCandidates(s subst.Step) bool {
	rows, vars := s.Problem().Size()
	return float64(rows)*float64(vars)*float64(vars) <= 2e6
}

// pivot is the table of candidates, and then the reason for the choice.
func (y symbols) pivot(s subst.Step) doc.Block {
	choice, ok := s.Choice()
	if !ok {
		return nil
	}
	if !ListsCandidates(s) {
		return doc.Stack{y.note("The candidates of so large a problem are not listed."),
			y.sentence("%v", y.reason(choice))}
	}
	candidates := s.Candidates()
	k := slices.IndexFunc(candidates, func(c subst.Candidate) bool { return c.Pivot == choice.Pivot })
	t := y.candidateTable(candidates, func(p subst.Pivot) string {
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
	reason := y.reason(choice)
	if len(candidates) == 1 {
		reason = y.Text("The only candidate is %v, so it is the pivot.", choice.Pivot)
	}
	return doc.Stack{y.table(t), y.candidateLegend(s.Sense()),
		y.sentence("%v It sets $%v = %v$.", reason, y.column(choice.Pivot.Column), y.linear(candidates[k].F))}
}

func (y symbols) candidateLegend(sense tropical.Sense) doc.Block {
	end, far := "lower", "below"
	if sense == tropical.Maximize {
		end, far = "upper", "above"
	}
	return y.note("A pair is (row, column). An interval holds the values of a form when $λ$ is the %v limit of every "+
		"variable and $μ$ that of $h$, with $λ$ far %v $μ$. It is h-bounded (hB) if it ends near $μ$, "+
		"and h-unbounded (hU) if it ends near $λ$.", end, far)
}

func (y symbols) candidateTable(candidates []subst.Candidate, remark func(subst.Pivot) string) table {
	head := []string{"pair", "cost $f_z$", "interval of $f_z$", "bound $f$", "interval of $f$", ""}
	return table{head: head, count: len(candidates), most: mostCandidates, row: func(k int) []doc.Text {
		c := candidates[k]
		sign := relation(c.FDomain.Sense)
		return y.cells(c.Pivot,
			y.Text("$%v %v %v$", y.z(), sign, y.linear(c.Fz)), y.Text("%v %v", c.FzDomain, ClassLetters(c.FzDomain)),
			y.Text("$%v %v %v$", y.column(c.Pivot.Column), sign, y.linear(c.F)),
			y.Text("%v %v", c.FDomain, ClassLetters(c.FDomain)), remark(c.Pivot))
	}}
}

// ClassLetters returns "hB" or "hU".
func ClassLetters(d subst.Domain) string {
	if d.HBounded {
		return "hB"
	}
	return "hU"
}

// ClassName returns "h-bounded" or "h-unbounded".
func ClassName(d subst.Domain) string {
	if d.HBounded {
		return "h-bounded"
	}
	return "h-unbounded"
}

// reason explains a choice, round by round.
func (n Notation) reason(c subst.Choice) doc.Text {
	if len(c.Rounds) == 0 {
		return n.Text("No pivot is chosen.")
	}
	text := n.round(c.Rounds[0], "cost", "")
	if len(c.Rounds) > 1 {
		text = n.Text("%v A second round compares those. %v", text, n.round(c.Rounds[1], "bound", "′"))
	}
	if c.Tie {
		return n.Text("%v That is a tie, which goes to the lowest row and then the lowest column: the pivot is %v.",
			text, c.Pivot)
	}
	return n.Text("%v So the pivot is %v.", text, c.Pivot)
}

func (n Notation) round(r subst.Round, form, prime string) doc.Text {
	which := n.Text("No %v is h-bounded, so all compete.", form)
	if r.Domain.HBounded {
		which = n.Text("Only h-bounded %vs compete.", form)
	}
	how, name := "Each row keeps its widest interval, and the narrowest of those wins", "θ"
	if r.Domain.Sense == tropical.Maximize {
		how, name = "The narrowest interval wins", "τ"
	}
	alone := ""
	if len(r.Winners) == 1 {
		alone = " alone"
	}
	return n.Text("%v %v: $%v = %v$, reached by %v%v.", which, how, n.name(name+prime), r.Domain, List(n, r.Winners),
		alone)
}

// looseSymbols stands in for the names that a candidate or an equality does not know without its step.
func looseSymbols(c *Context, vars int) (symbols, doc.Block) {
	columns := []string{"z"}
	for j := range vars {
		columns = append(columns, columnName(j+1))
	}
	return symbols{c, append(columns, "h")},
		c.note("Here %v, %v, … are the variables, by column. Show the step itself to see their names.", c.name("w1"),
			c.name("w2"))
}

func candidatesDoc(c *Context, candidates []subst.Candidate) doc.Block {
	if len(candidates) == 0 {
		return c.sentence("There is no candidate.")
	}
	y, remark := looseSymbols(c, candidates[0].F.Len())
	return doc.Stack{c.table(y.candidateTable(candidates, func(subst.Pivot) string { return "" })),
		y.candidateLegend(candidates[0].FDomain.Sense), remark}
}

func equalitiesDoc(c *Context, stored []subst.Equality) doc.Block {
	if len(stored) == 0 {
		return c.sentence("No equality is stored.")
	}
	y, remark := looseSymbols(c, stored[0].Form.Len())
	return doc.Stack{c.table(table{head: []string{"pivot", "equality"}, count: len(stored),
		row: func(k int) []doc.Text {
			return c.cells(stored[k].Pivot, y.equality(stored[k]))
		}}), remark}
}

package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/render"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
)

// rivalSteps writes the steps of a run that has passed its check.
type rivalSteps struct {
	*Context
	run      rivals.Run
	problem  *tropical.Problem
	extremum string
	isRatio  bool
	columns  []string // the variables, and h
}

func newRivalSteps(c *Context, r rivals.Run) rivalSteps {
	p, h := r.Optimum.Problem, "h"
	for slices.Contains(p.Names(), h) {
		h += "'"
	}
	_, isRatio := p.Denominator()
	return rivalSteps{c, r, p, Extremum(p.Sense()), isRatio, append(p.Names(), h)}
}

// idea says in a sentence or two what the table means.
func (s rivalSteps) idea() doc.Text {
	switch s.run.Method {
	case rivals.Bisection:
		return s.Text("Each step asks the alternating method for a point that reaches the level $λ$. " +
			"The first level is beyond any finite optimum, and each later one halves the interval.")
	case rivals.Newton:
		return s.Text("A level $λ$ is feasible if $φ(λ) ≥ 0$. Each step solves the game of the level just beyond " +
			"the best value so far, and moves to the best point that the winning strategy allows.")
	case rivals.Elimination:
		return s.Text("Each step removes a variable, by setting each of its lower bounds against each upper one. " +
			"Rows that the others imply are dropped.")
	}
	return s.Text("Each entry of %v picks the row that limits it most, and then all fall as far as their rows demand. "+
		"The run ends when no row is broken.",
		s.tuple(len(s.columns), func(j int) doc.Text { return s.name(s.columns[j]) }))
}

func (s rivalSteps) known(step rivals.Step) doc.Text {
	switch {
	case step.Known.Lo != step.Known.Hi:
		return s.Text("in %v", step.Known)
	case s.run.Status == tropical.Infeasible:
		return s.Text("none")
	}
	return s.Number(step.Known.Lo)
}

func (s rivalSteps) table() doc.Block {
	t := table{count: len(s.run.Steps)}
	var cells func(rivals.Step) []doc.Text
	switch s.run.Method {
	case rivals.Bisection:
		t.head = []string{"level $λ$", "sweeps", "point"}
		cells = func(step rivals.Step) []doc.Text {
			return s.cells(s.level(step.Trial), step.Work, s.found(step.Trial))
		}
	case rivals.Newton:
		t.head = []string{"level $λ$", "$φ(λ)$", "point"}
		cells = func(step rivals.Step) []doc.Text {
			var phi doc.Text
			if step.Trial.Phi != nil {
				phi = s.usual().Number(*step.Trial.Phi)
			}
			return s.cells(s.level(step.Trial), phi, s.found(step.Trial))
		}
	case rivals.Elimination:
		t.head = []string{"removes", "lower bounds", "upper bounds", "rows formed", "rows kept"}
		cells = func(step rivals.Step) []doc.Text {
			p := step.Projection
			if p.Removed == 0 {
				return s.cells("", "", "", step.Work, len(p.Parents))
			}
			return s.cells(s.name(p.Names[p.Removed-1]), p.Lower, p.Upper, step.Work, len(p.Parents))
		}
	default:
		t.head = []string{"rows picked", "values"}
		cells = func(step rivals.Step) []doc.Text { return s.cells(s.picked(step.Round), step.Round.W) }
	}
	t.head = slices.Concat([]string{"step"}, t.head, []string{s.extremum})
	t.row = func(k int) []doc.Text {
		return slices.Concat(s.cells(k), cells(s.run.Steps[k]), s.cells(s.known(s.run.Steps[k])))
	}
	var legend doc.Block
	if s.run.Method == rivals.Strategy && t.count > 0 {
		legend = s.note("%v A dot marks an entry that is still at its bound.", s.bounds(s.run.Steps[0].Round))
	}
	return doc.Stack{s.Context.table(t), legend}
}

func (s rivalSteps) level(t *rivals.Trial) doc.Text {
	if t.Level == nil {
		return s.Text("any")
	}
	return s.Number(*t.Level)
}

func (s rivalSteps) found(t *rivals.Trial) doc.Text {
	switch {
	case !t.Feasible:
		return s.Text("none")
	case t.X == nil:
		return s.Text("as good as one likes")
	}
	return s.Vector(t.X)
}

func (s rivalSteps) picked(round *rivals.Round) doc.Text {
	return s.tuple(len(round.Rows), func(j int) doc.Text {
		if round.Rows[j] == 0 {
			return s.Text("$·$")
		}
		return s.Text("$%v$", round.Rows[j])
	})
}

// bounds explains the first step of strategy iteration.
func (s rivalSteps) bounds(first *rivals.Round) doc.Text {
	held := s.Text("the cost")
	switch {
	case s.problem.Sense() == tropical.Minimize && s.isRatio:
		held = s.Text("the numerator")
	case s.isRatio:
		held = s.Text("the denominator")
	case s.problem.Sense() == tropical.Maximize:
		held = s.name(s.columns[len(s.columns)-1])
	}
	if !slices.Contains(first.W, first.Large) {
		return s.Text("The bounds keep %v at most %v.", held, tropical.Int(0))
	}
	return s.Text("The bounds keep %v at most %v. "+
		"The other entries start at %v, which is large enough to stand for $+∞$.",
		held, tropical.Int(0), first.Large)
}

// RivalPlayer returns a run as frames, one for each step, within about the given bytes of HTML.
func RivalPlayer(c *Context, r rivals.Run, budget int) doc.Block {
	err := r.Verify()
	if err != nil {
		return c.refusal("a run", err)
	}
	s := newRivalSteps(c, r)
	var frames doc.Frames
	var remark doc.Block
	for k, step := range r.Steps {
		summary, body := s.frame(k)
		body = doc.Stack{c.heading("%v, step %v", MethodName(r.Method), k), body, s.progress(k, step)}
		budget -= len(render.BareHTML(body))
		if budget < 0 && k > 0 && !c.Whole {
			remark = c.note("The run is long, so its steps from %v on are left out.", k)
			break
		}
		frames = append(frames, doc.Fold{Summary: c.Text("Step %v: %v", k, summary), Body: body})
	}
	end := doc.Fold{Summary: c.Text("The answer"), Body: doc.Stack{s.title(), s.end()}}
	return doc.Stack{append(frames, end), remark}
}

// progress says what is known after a step, beside the proved answer.
func (s rivalSteps) progress(k int, step rivals.Step) doc.Block {
	exact := s.run.Optimum
	work := 0
	for _, earlier := range s.run.Steps[:k+1] {
		work += earlier.Work
	}
	return s.facts(s.extremum+" so far", s.known(step), "proved answer", s.outcome(exact.Status, exact.Value),
		"work so far", Counted(work, s.run.Method.Unit()))
}

func (s rivalSteps) frame(k int) (summary doc.Text, body doc.Block) {
	switch s.run.Method {
	case rivals.Elimination:
		return s.projectionFrame(s.run.Steps[k])
	case rivals.Strategy:
		return s.roundFrame(k)
	}
	return s.trialFrame(s.run.Steps[k])
}

func (s rivalSteps) trialFrame(step rivals.Step) (summary doc.Text, body doc.Block) {
	t := step.Trial
	summary, question := s.Text("find a point"), s.Text("Is any point feasible?")
	if t.Level != nil {
		relation := map[tropical.Sense]string{tropical.Minimize: "≤", tropical.Maximize: "≥"}[s.problem.Sense()]
		summary = s.Text("the level %v", s.Number(*t.Level).String())
		question = s.Text("Has a feasible point $%v~%v %v$?", s.objective(s.problem), doc.Of(doc.Symbols, relation),
			*t.Level)
	}
	answer, how := s.Text("No."), doc.Text(nil)
	if t.Feasible {
		answer = s.Text("Yes.")
	}
	switch {
	case s.run.Method == rivals.Bisection:
		how = s.Text("The alternating method takes %v to find that out.", Counted(step.Work, "sweep"))
	case t.Phi != nil:
		how = s.Text("The game of this level has the value $φ = %v$.", s.usual().Number(*t.Phi))
	}
	var point doc.Block
	e, err := s.problem.Evaluate(t.X)
	switch {
	case t.X != nil && err == nil:
		point = s.sentence("The point %v has the value %v.", t.X, e.Value)
	case t.Feasible:
		point = s.sentence("With these terms, the objective improves without end.")
	}
	var beyond doc.Block
	if s.run.Method == rivals.Bisection && t.Level != nil && s.run.Status == tropical.Unbounded {
		beyond = s.sentence("No finite optimum can be as good as this level, so the problem is unbounded.")
	}
	return summary, doc.Stack{s.sentence("%v %v %v", question, answer, how), s.strategy(t.Terms), point, beyond}
}

// strategy lists the term that Newton's strategy picks in each row.
func (s rivalSteps) strategy(terms []int) doc.Block {
	if terms == nil {
		return nil
	}
	left, right := s.problem.Sides()
	names := s.problem.Names()
	rows := table{head: []string{"row", "", "term picked"}, count: len(terms) - 1, row: func(i int) []doc.Text {
		var term doc.Text
		switch j := terms[i] - 1; {
		case j == len(names):
			term = s.Number(left.At(i, j))
		case j >= 0:
			term = s.term(left.At(i, j), s.name(names[j]))
		}
		return s.cells(i+1, s.inequality(left, right, names, i), term)
	}}
	return doc.Stack{s.sentence("The winning strategy picks one term of each greater side. " +
		"With only those terms, the best point is found by longest paths."), s.Context.table(rows)}
}

func (s rivalSteps) projectionFrame(step rivals.Step) (summary doc.Text, body doc.Block) {
	p := step.Projection
	vars := len(s.columns) - 1
	names, z := p.Names[:len(p.Names)-1], s.name(p.Names[vars]) // h is written as a constant
	objective := z
	if s.isRatio {
		names, objective = p.Names, s.either("$%v − %v$", "$%v ⊘ %v$", z, s.name(p.Names[vars+1]))
	}
	summary = s.Text("the rows")
	what := s.sentence("The objective becomes %v, with further rows that tie it to the variables. "+
		"A term that the other side of its row outweighs is left out.", objective)
	if p.Removed > 0 {
		summary = s.Text("remove %v", s.clipped(p.Names[p.Removed-1]))
		what = s.sentence("%v has %v and %v. With the other rows, that forms %v.", s.name(p.Names[p.Removed-1]),
			Counted(p.Lower, "lower bound"), Counted(p.Upper, "upper bound"), Counted(step.Work, "row"))
	}
	rows := table{head: []string{"row", "", "from"}, count: len(p.Parents), row: func(i int) []doc.Text {
		return s.cells(i+1, s.inequality(p.Left, p.Right, names, i), s.RowList(p.Parents[i]))
	}}
	kept := s.sentence("Dropping the redundant ones leaves %v.", Counted(rows.count, "row"))
	if rows.count == step.Work {
		kept = nil
	}
	return summary, doc.Stack{what, kept, s.Context.table(rows)}
}

func (s rivalSteps) roundFrame(k int) (summary doc.Text, body doc.Block) {
	round := s.run.Steps[k].Round
	before := s.run.Steps[max(k-1, 0)].Round
	left, right := s.problem.Sides()
	entries := table{head: []string{"entry", "value", "limited by", ""}, count: len(round.W)}
	for j, i := range round.Rows {
		if i != before.Rows[j] {
			entries.marked = append(entries.marked, j)
		}
	}
	entries.row = func(j int) []doc.Text {
		limit, switched := s.Text("its bound"), ""
		i := round.Rows[j]
		if i > 0 {
			limit = s.Text("row %v: %v", i, s.inequality(left, right, s.columns, i-1))
		}
		if i != before.Rows[j] {
			switched = "switched"
		}
		return s.cells(s.name(s.columns[j]), round.W[j], limit, switched)
	}
	if k == 0 {
		return s.Text("the bounds"), doc.Stack{s.sentence("%v", s.bounds(round)), s.Context.table(entries)}
	}
	return s.Text("%v", Counted(len(entries.marked), "new row")), s.Context.table(entries)
}

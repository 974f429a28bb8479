package present

import (
	"errors"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func init() {
	Register(traceDoc)
	Register(resultDoc)
	record.As(traceRecord)
}

// mostFullSteps is the number of steps that a trace shows in full.
const mostFullSteps = 8

// traceRecord has every substitution, and the whole steps of a small run.
func traceRecord(t subst.Trace) any {
	steps := t.Steps()
	if len(steps) == 0 {
		return nil
	}
	stored, costs := steps[len(steps)-1].Equalities(), converted(steps, subst.Step.Cost)
	rows, vars := steps[0].Problem().Size()
	if max(rows, vars) > 16 {
		steps = nil
	}
	return struct{ Result, Equalities, Costs, Steps any }{t.Result(), stored, costs, steps}
}

func traceDoc(c *Context, t subst.Trace) doc.Block {
	steps := t.Steps()
	if len(steps) == 0 {
		return c.Fail(errors.New("the trace is empty: make one with subst.Run, or with Finish on a step"))
	}
	rows, vars := steps[0].Problem().Size()
	if !c.fitsPage("run", rows, vars, mostPrintedRun) {
		return nil
	}
	y := symbols{c, steps[0].Columns()}
	lines := table{head: []string{"step", "cost", "case", "pivot", "what happens"}, count: len(steps)}
	lines.row = func(k int) []doc.Text {
		pivot, event := y.departure(steps, k)
		return c.cells(steps[k].Index(), y.linear(steps[k].Cost()), steps[k].Case(), pivot, event)
	}
	remarks := y.otherMoves(steps, t.Result().Pivots)
	title := c.heading("A run of the substitution method")
	if len(remarks) > 0 {
		title = c.heading("A run of the substitution method, with other choices than its own")
	}
	var problem, last doc.Block
	if c.Whole {
		problem = problemDoc(c, steps[0].Problem())
	}
	if t.Result().Claim != subst.ClaimValue {
		last = y.caseOf(steps[len(steps)-1])
	}
	return doc.Stack{title, problem, c.table(lines), remarks, last, fullSteps(c, steps), resultDoc(c, t.Result())}
}

// otherMoves explains the substitutions of a run that were not the method's own.
func (y symbols) otherMoves(steps []subst.Step, pivots []subst.Pivot) doc.Stack {
	var places []int
	for k, s := range steps[:len(steps)-1] {
		own, _ := s.Choice()
		if s.Case() != subst.Switch && own.Pivot != pivots[s.Index()] {
			places = append(places, k)
		}
	}
	return converted(y.excerptOf(len(places), mostRows, func(i int) doc.Text {
		at := steps[places[i]]
		u, _ := steps[places[i]+1].Update()
		return y.Text("Step %v. %v", at.Index(), y.move(at, u.Move, u.Equality))
	}), func(text doc.Text) doc.Block { return y.sentence("%v", text) })
}

// taken returns the substitution that a run made at its step k, if it made one.
func taken(steps []subst.Step, k int) (subst.Equality, bool) {
	if k+1 >= len(steps) || steps[k+1].Index() == steps[k].Index() {
		return subst.Equality{}, false
	}
	return steps[k+1].Equalities()[steps[k].Index()], true
}

// departure says briefly how a run left its step k.
func (y symbols) departure(steps []subst.Step, k int) (pivot, event doc.Text) {
	e, substituted := taken(steps, k)
	switch {
	case substituted && e.Pivot.Row == 0:
		return y.Text("none"), y.equality(e)
	case substituted:
		return pair(e.Pivot), y.equality(e)
	case k+1 < len(steps):
		return nil, y.Text("switch to %v", Extremum(steps[k+1].Sense()))
	}
	return nil, y.Text("the run ends")
}

// fullSteps folds away the steps themselves. A long run shows only its first and last.
func fullSteps(c *Context, steps []subst.Step) doc.Block {
	rows, vars := steps[0].Problem().Size()
	if max(rows, vars) > mostSide && !c.Whole {
		return c.note("To see step $k$ in full, show Steps()[k].")
	}
	bodies := converted(c.excerpt(len(steps), mostFullSteps), func(k int) doc.Block {
		if k == gap {
			return c.note("⋮ Some steps are left out. To see step $k$, show Steps()[k].")
		}
		return stepBody(c, steps[k])
	})
	return doc.Fold{Summary: c.Text("The steps in full"), Body: doc.Stack(bodies)}
}

// resultDoc sets the end of a run beside the exact answer.
func resultDoc(c *Context, r subst.Result) doc.Block {
	if r.Problem == nil {
		return c.Fail(errors.New("the result has no problem to be checked against: " +
			"make one with subst.Conclude, or with Result on a trace"))
	}
	exact, err := tropical.Solve(c.Context, r.Problem)
	if err != nil {
		return c.Fail(err)
	}
	return endDoc(c, r, exact)
}

// endDoc is resultDoc for a solution that was verified.
func endDoc(c *Context, r subst.Result, exact tropical.Solution) doc.Block {
	word := "Claim"
	if r.Agrees(exact) {
		word = "Result"
	}
	var point, best doc.Text
	claimed := c.claimed(r)
	title := c.heading("%v: %v", word, claimed)
	if r.Claim == subst.ClaimValue {
		point = c.Text("none")
	}
	if r.Claim == subst.ClaimValue && r.X != nil {
		point = c.Vector(r.X)
		title = c.heading("%v: %v at %v", word, claimed, point)
	}
	proved := c.Text("%v", exact.Status)
	if exact.Status != tropical.Infeasible {
		proved = c.Text("%v, %v", exact.Value, proved)
	}
	if exact.Status == tropical.Optimal {
		best = c.Vector(exact.X)
	}
	rows := [][]doc.Text{c.cells(Extremum(r.Problem.Sense()), claimed, proved)}
	if point != nil || best != nil {
		names := c.joined(len(exact.Names), mostTerms, func(j int) doc.Text { return c.nameOf(exact.Names, j) })
		rows = append(rows, c.cells(c.Text("at (%v)", names), point, best))
	}
	return doc.Stack{title, c.recovery(r),
		c.table(tableOf([]string{"", "the run's claim", "the exact answer, proved"}, rows)), c.agreement(r, exact)}
}

func (n Notation) claimed(r subst.Result) doc.Text {
	switch {
	case r.Claim == subst.ClaimValue:
		return n.Number(r.Value)
	case r.Claim != subst.ClaimInfeasible:
		return n.Text("no answer")
	case r.Problem.Sense() == tropical.Minimize:
		return n.Text("infeasible (the paper's $+∞$)")
	}
	return n.Text("infeasible (the paper's $𝟘$)")
}

// recovery says how the point of a ratio comes from back substitution.
func (n Notation) recovery(r subst.Result) doc.Block {
	if _, isRatio := r.Problem.Denominator(); !isRatio || len(r.Values) == 0 {
		return nil
	}
	t := len(r.Values) - 1
	values := n.Text("Back substitution gives $y = %v$ and $t = %v$", r.Values[:t], r.Values[t])
	if r.X == nil {
		return n.sentence("%v. Since $t$ is not finite, no point $x$ can be recovered.", values)
	}
	return n.sentence("%v, and the point is %v.", values, n.either("$y − t$", "$y ⊘ t$"))
}

func (n Notation) agreement(r subst.Result, exact tropical.Solution) doc.Block {
	sense := Extremum(r.Problem.Sense())
	truth := n.Text("the %v is %v", sense, exact.Value)
	switch agrees := r.Agrees(exact); {
	case agrees && r.Claim == subst.ClaimNone:
		return n.verdict("✓ They agree: the run has no answer, and there is no %v to find.", sense)
	case agrees && r.X != nil && exact.X != nil && !slices.Equal(r.X, exact.X):
		return n.verdict("✓ They agree on the value. The points differ, as they may.")
	case agrees:
		return n.verdict("✓ They agree.")
	case exact.Status == tropical.Infeasible:
		return n.verdict("✗ They disagree: the run claims a value, but the problem is infeasible.")
	case r.Claim == subst.ClaimValue:
		return n.verdict("✗ They disagree: the run claims %v, but %v.", r.Value, truth)
	case r.Claim == subst.ClaimInfeasible:
		return n.verdict("✗ They disagree: the problem is feasible, and %v.", truth)
	}
	return n.verdict("✗ They disagree: the run has no answer, but %v.", truth)
}

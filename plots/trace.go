package plots

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// mostFullSteps is the number of steps that a trace shows in full.
const mostFullSteps = 8

func traceView(t subst.Trace, n Notation) (View, error) {
	steps := t.Steps()
	if len(steps) == 0 {
		return View{}, errors.New("the trace is empty: make one with subst.Run, or with Finish on a step")
	}
	end, err := resultView(t.Result(), n)
	if err != nil {
		return View{}, err
	}
	y := symbols{n, steps[0].Columns()}
	lines := table{head: []string{"step", "cost", "case", "pivot", "what happens"}, count: len(steps), row: func(k int) []string {
		s := steps[k]
		pivot, event := departure(steps, k, y)
		return []string{strconv.Itoa(s.Index()), y.linear(s.Cost()), string(s.Case()), pivot, event}
	}}
	remarks := otherMoves(steps, t.Result().Pivots, y)
	title := "A run of the substitution method"
	if len(remarks) > 0 {
		title += ", with other choices than its own"
	}
	last := View{}
	if t.Result().Claim != subst.ClaimValue {
		last = sentence(caseText(steps[len(steps)-1], y))
	}
	return stack(heading(title), lines.block(), stack(remarks...), last, fullSteps(steps, n), end), nil
}

// otherMoves explains the substitutions of a run that were not the method's own.
func otherMoves(steps []subst.Step, pivots []subst.Pivot, y symbols) []View {
	var places []int
	for k, s := range steps[:len(steps)-1] {
		if own, _ := s.Choice(); s.Case() != subst.Switch && own.Pivot != pivots[s.Index()] {
			places = append(places, k)
		}
	}
	var remarks []View
	for _, text := range excerptOf(len(places), mostRows, func(i int) string {
		at := steps[places[i]]
		u, _ := steps[places[i]+1].Update()
		return fmt.Sprintf("Step %d. %s", at.Index(), moveText(at, u.Move, u.Equality, y))
	}) {
		remarks = append(remarks, sentence(text))
	}
	return remarks
}

// taken returns the substitution that a run made at its step k, if it made one.
func taken(steps []subst.Step, k int) (subst.Equality, bool) {
	if k+1 >= len(steps) || steps[k+1].Index() == steps[k].Index() {
		return subst.Equality{}, false
	}
	return steps[k+1].Equalities()[steps[k].Index()], true
}

// departure says briefly how a run left its step k.
func departure(steps []subst.Step, k int, y symbols) (pivot, event string) {
	e, substituted := taken(steps, k)
	switch {
	case substituted && e.Pivot.Row == 0:
		return "none", y.equality(e)
	case substituted:
		return e.Pivot.String(), y.equality(e)
	case k+1 < len(steps):
		return "", "switch to " + extremum(steps[k+1].Sense())
	}
	return "", "the run ends"
}

// fullSteps folds away the steps themselves. A long run shows only its first and last.
func fullSteps(steps []subst.Step, n Notation) View {
	if rows, vars := steps[0].Problem().Size(); max(rows, vars) > mostSide {
		return note("To see step k in full, show Steps()[k].")
	}
	var views []View
	for _, k := range excerpt(len(steps), mostFullSteps) {
		if k == gap {
			views = append(views, note("⋮ Some steps are left out. To see step k, show Steps()[k]."))
		} else {
			views = append(views, stepBody(steps[k], n))
		}
	}
	return folded("The steps in full", stack(views...))
}

// resultView sets the end of a run beside the exact answer.
func resultView(r subst.Result, n Notation) (View, error) {
	if r.Problem == nil {
		return View{}, errors.New("the result has no problem to be checked against: make one with subst.Conclude, or with Result on a trace")
	}
	exact, err := tropical.Solve(context.Background(), r.Problem)
	if err != nil {
		return View{}, err
	}
	return endView(r, exact, n), nil
}

// endView is resultView for a solution that was verified.
func endView(r subst.Result, exact tropical.Solution, n Notation) View {
	title := "Claim: "
	if r.Agrees(exact) {
		title = "Result: "
	}
	claimed, point := claimText(r, n), ""
	title += claimed
	if r.Claim == subst.ClaimValue {
		if point = "none"; r.X != nil {
			point = n.vector(r.X)
			title += " at " + point
		}
	}
	proved, best := string(exact.Status), ""
	if exact.Status != tropical.Infeasible {
		proved = n.number(exact.Value) + ", " + proved
	}
	if exact.Status == tropical.Optimal {
		best = n.vector(exact.X)
	}
	rows := [][]string{{extremum(r.Problem.Sense()), claimed, proved}}
	if point != "" || best != "" {
		rows = append(rows, []string{"at (" + joined(len(exact.Names), mostTerms, func(j int) string { return nameOf(exact.Names, j) }) + ")", point, best})
	}
	return stack(heading(title), sentence(recoveryText(r, n)),
		tableOf([]string{"", "the run's claim", "the exact answer, proved"}, rows).block(), verdict(agreementText(r, exact, n)))
}

func claimText(r subst.Result, n Notation) string {
	switch {
	case r.Claim == subst.ClaimValue:
		return n.number(r.Value)
	case r.Claim != subst.ClaimInfeasible:
		return "no answer"
	case r.Problem.Sense() == tropical.Minimize:
		return "infeasible (the paper's +∞)"
	}
	return "infeasible (the paper's 𝟘)"
}

// recoveryText says how the point of a ratio comes from back substitution.
func recoveryText(r subst.Result, n Notation) string {
	if _, isRatio := r.Problem.Denominator(); !isRatio || len(r.Values) == 0 {
		return ""
	}
	t := len(r.Values) - 1
	values := fmt.Sprintf("Back substitution gives y = %s and t = %s", n.vector(r.Values[:t]), n.number(r.Values[t]))
	if r.X == nil {
		return values + ". Since t is not finite, no point x can be recovered."
	}
	return values + ", and the point is " + n.either("y − t.", "y ⊘ t.")
}

func agreementText(r subst.Result, exact tropical.Solution, n Notation) string {
	sense := extremum(r.Problem.Sense())
	truth := fmt.Sprintf("the %s is %s.", sense, n.number(exact.Value))
	switch agrees := r.Agrees(exact); {
	case agrees && r.Claim == subst.ClaimNone:
		return "✓ They agree: the run has no answer, and there is no " + sense + " to find."
	case agrees && r.X != nil && exact.X != nil && !slices.Equal(r.X, exact.X):
		return "✓ They agree on the value. The points differ, as they may."
	case agrees:
		return "✓ They agree."
	case exact.Status == tropical.Infeasible:
		return "✗ They disagree: the run claims a value, but the problem is infeasible."
	case r.Claim == subst.ClaimValue:
		return fmt.Sprintf("✗ They disagree: the run claims %s, but %s", n.number(r.Value), truth)
	case r.Claim == subst.ClaimInfeasible:
		return "✗ They disagree: the problem is feasible, and " + truth
	}
	return "✗ They disagree: the run has no answer, but " + truth
}

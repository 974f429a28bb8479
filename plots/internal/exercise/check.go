package exercise

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Feedback is what a check says of an answer.
type Feedback struct {
	Correct bool
	Hint    doc.Text
	Err     error // a mistake in the exercise, not in the answer
}

// NoAnswer is the hint for an empty answer.
const NoAnswer = "No answer yet: type it between the quotes, and run the cell again."

// usual is the notation of the hints.
var usual present.Notation

func correct(format string, args ...any) Feedback {
	return Feedback{Correct: true, Hint: usual.Text(format, args...)}
}

func incorrect(format string, args ...any) Feedback {
	return Feedback{Hint: usual.Text(format, args...)}
}

// CheckFeasible is plots.CheckFeasible.
func CheckFeasible(p *tropical.Problem, point any) Feedback {
	_, _, f := evaluateAnswer(p, point)
	return f
}

func evaluateAnswer(p *tropical.Problem, point any) (tropical.Vector, tropical.Evaluation, Feedback) {
	var e tropical.Evaluation
	if p == nil || p.Sense() == "" {
		return nil, e, Feedback{Err: errors.New("the exercise has no problem: " +
			"make one with tropical.Parse or plots.Exercise")}
	}
	names := p.Names()
	x, f := numbersIn(point, len(names), "a number for each of "+present.List(usual, names).String())
	if x == nil {
		return nil, e, f
	}
	e, err := p.Evaluate(x)
	switch {
	case err != nil:
		f = incorrect("Not a point: %v.", err)
	case len(e.Violated) > 0:
		f = brokenRow(p, e)
	case !e.Feasible:
		f = incorrect("Not feasible: every row holds, but the denominator is −∞ there.")
	default:
		f = correct("Feasible: every row holds at %v, where the objective is %v.", x, e.Value)
	}
	return x, e, f
}

func brokenRow(p *tropical.Problem, e tropical.Evaluation) Feedback {
	i, names := e.Violated[0]-1, p.Names()
	left, right := p.Sides()
	var others doc.Text
	if len(e.Violated) > 1 {
		others = usual.Text(" It also breaks %v.", usual.RowList(e.Violated[1:]))
	}
	return incorrect("Not feasible: row %v asks for %v ≥ %v, "+
		"but at your point the left side is %v and the right side is %v.%v",
		i+1, usual.Terms(left.Terms(i), len(names), names, ""), usual.Terms(right.Terms(i), len(names), names, ""),
		e.Left[i], e.Right[i], others)
}

// CheckOptimal is plots.CheckOptimal.
func CheckOptimal(p *tropical.Problem, point any) Feedback {
	x, e, f := evaluateAnswer(p, point)
	if !f.Correct {
		return f
	}
	best, err := tropical.Solve(context.Background(), p)
	switch {
	case err != nil:
		return Feedback{Err: err}
	case e.Value == best.Value:
		return correct("Right: %v is feasible, and no point does better than its value %v.", x, e.Value)
	}
	room := usual.Text("No row is tight at your point, so there is room to move.")
	if len(e.Tight) > 0 {
		room = usual.Text("Tight at your point: %v. Try to satisfy a tight row with another of its terms, "+
			"or to lower its right side.", usual.RowList(e.Tight))
	}
	return incorrect("Feasible, with the value %v, but a %v value exists. %v", e.Value, better(p.Sense()), room)
}

func better(sense tropical.Sense) string {
	if sense == tropical.Maximize {
		return "larger"
	}
	return "smaller"
}

// CheckValue is plots.CheckValue.
func CheckValue(p *tropical.Problem, value any) Feedback {
	best, err := tropical.Solve(context.Background(), p)
	if err != nil {
		return Feedback{Err: err}
	}
	claim := tropical.Status(strings.ToLower(strings.TrimSpace(fmt.Sprint(value))))
	switch {
	case claim == tropical.Infeasible && claim != best.Status:
		return incorrect("Some point does satisfy every row. Remember that a variable may be −∞.")
	case claim == tropical.Unbounded && best.Status == tropical.Optimal:
		return incorrect("The rows do put a limit on the objective. Which of them stop it?")
	case claim == tropical.Unbounded && best.Status == tropical.Infeasible:
		return incorrect("%v", findAPoint)
	case claim == tropical.Infeasible || claim == tropical.Unbounded:
		return correct("Right: the problem is %v.", claim)
	}
	v, f := numbersIn(value, 1, "infeasible, unbounded or one number")
	switch {
	case v == nil:
		return f
	case v[0] == best.Value:
		return correct("Right: the %v is %v.", present.Extremum(p.Sense()), v[0])
	case best.Status == tropical.Infeasible:
		return incorrect("%v", findAPoint)
	case v[0].Less(best.Value) == (p.Sense() == tropical.Minimize):
		return incorrect("Too good: no feasible point reaches %v. Check every row at the point you have in mind.", v[0])
	}
	return incorrect("Not yet: some feasible point has a value %v than %v.", better(p.Sense()), v[0])
}

const findAPoint = "First look for one point that satisfies every row."

// CheckPivot is plots.CheckPivot.
func CheckPivot(s subst.Step, pivot any) Feedback {
	if s.Sense() == "" {
		return Feedback{Err: present.ErrNoStep}
	}
	choice, ok := s.Choice()
	if !ok {
		return Feedback{Err: fmt.Errorf("the method takes no pivot at step %d, so there is none to check", s.Index())}
	}
	v, f := pivotIn(pivot)
	if v == nil {
		return f
	}
	candidates := s.Candidates()
	k := slices.IndexFunc(candidates, func(c subst.Candidate) bool {
		return v.Equal(tropical.MustVector(c.Pivot.Row, c.Pivot.Column))
	})
	if k < 0 {
		return incorrect("%v is not a candidate. Find the variables that the method may remove at this step, "+
			"and then the rows that bound each of them.", v)
	}
	switch c := candidates[k]; {
	case c.Pivot == choice.Pivot:
		return correct("Right: the method takes %v.", c.Pivot)
	case slices.Contains(choice.Rounds[len(choice.Rounds)-1].Winners, c.Pivot):
		return correct("Right: %v is tied with %v, which is taken because it comes first.", c.Pivot, choice.Pivot)
	case slices.Contains(choice.Rounds[0].Winners, c.Pivot):
		return incorrect("Close: %v wins the round on f_z, but not alone. Now compare the intervals of f.", c.Pivot)
	default:
		return incorrect("%v is a candidate, whose f_z is %v with the interval %v. Work out the others, and compare.",
			c.Pivot, present.ClassName(c.FzDomain), c.FzDomain)
	}
}

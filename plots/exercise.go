package plots

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Exercise returns a problem of the kind that g describes, for one student. It
// has a finite optimum. The same name and Generator give the same problem on
// every machine; capitals and extra spaces in the name do not count. Change
// g.Seed for another exercise.
func Exercise(student string, g tropical.Generator) (*tropical.Problem, error) {
	const tries = 1000
	name := norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(student), " ")))
	if name == "" {
		return nil, errors.New("the student's name is empty: type it between the quotes")
	}
	seeds := fnv.New32a()
	fmt.Fprintf(seeds, "%d %s", g.Seed, name)
	for try := range tries {
		fmt.Fprintf(seeds, " %d", try)
		g.Seed = int(seeds.Sum32() >> 1)
		p, err := g.Problem()
		if err != nil {
			return nil, err
		}
		if s, err := tropical.Solve(context.Background(), p); err != nil || s.Value.IsFinite() {
			return p, err
		}
	}
	return nil, fmt.Errorf("none of %d problems of this kind has a finite optimum; give the generator more rows, or set Planted", tries)
}

// Feedback is what a check says of an answer. Show it with kernel.Show.
//
// An answer is text as a student types it, such as "3, -inf", or a Number, a
// Vector or a Pivot. One that is empty or cannot be read gets a hint, not an
// error, so that a notebook runs to its end before it is filled in.
type Feedback struct {
	Correct bool
	Hint    string // what is right or wrong; it does not give the answer away
	err     error  // a mistake in the exercise, not in the answer
}

// String returns the hint, after a mark for right or wrong.
func (f Feedback) String() string {
	switch {
	case f.err != nil:
		return f.err.Error()
	case f.Correct:
		return "✓ " + f.Hint
	case f.Hint == noAnswer:
		return "○ " + f.Hint
	}
	return "✗ " + f.Hint
}

func (f Feedback) view(Notation) (View, error) { return verdict(f.String()), f.err }

const noAnswer = "No answer yet: type it between the quotes, and run the cell again."

func correct(format string, args ...any) Feedback {
	return Feedback{Correct: true, Hint: fmt.Sprintf(format, args...)}
}

func incorrect(format string, args ...any) Feedback {
	return Feedback{Hint: fmt.Sprintf(format, args...)}
}

// numbersIn reads an answer of count numbers, or else returns nil and the hint.
func numbersIn(answer any, count int, what string) (tropical.Vector, Feedback) {
	v, isVector := answer.(tropical.Vector)
	if !isVector {
		text := strings.TrimSpace(fmt.Sprint(answer))
		if text == "" {
			return nil, Feedback{Hint: noAnswer}
		}
		if inner, ok := strings.CutPrefix(text, "("); ok && strings.IndexByte(inner, ')') == len(inner)-1 {
			text = strings.TrimSuffix(inner, ")")
		}
		m, err := tropical.ParseMatrix("[" + strings.Trim(text, "[]") + "]")
		if err == nil {
			v, err = m.Vector()
		}
		if err != nil {
			return nil, incorrect("The answer must be %s. Write numbers like 3, -1.5, 7/3 and -inf, with commas between them.", what)
		}
	}
	if len(v) != count {
		return nil, incorrect("The answer must be %s, but it has %s.", what, counted(len(v), "number"))
	}
	return append(tropical.Vector{}, v...), Feedback{}
}

// CheckFeasible checks that a point satisfies every row of p. If it does not,
// the hint names a row and the values of its two sides.
func CheckFeasible(p *tropical.Problem, point any) Feedback {
	_, _, f := evaluateAnswer(p, point)
	return f
}

func evaluateAnswer(p *tropical.Problem, point any) (tropical.Vector, tropical.Evaluation, Feedback) {
	var e tropical.Evaluation
	if p == nil || p.Sense() == "" {
		return nil, e, Feedback{err: errors.New("the exercise has no problem: make one with tropical.Parse or plots.Exercise")}
	}
	names := p.Names()
	x, f := numbersIn(point, len(names), "a number for each of "+listOf(names, oneLine))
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
		f = correct("Feasible: every row holds at %s, where the objective is %s.", Usual.vector(x), Usual.number(e.Value))
	}
	return x, e, f
}

func brokenRow(p *tropical.Problem, e tropical.Evaluation) Feedback {
	i, names := e.Violated[0]-1, p.Names()
	left, right := p.Sides()
	others := ""
	if len(e.Violated) > 1 {
		others = " It also breaks " + rowList(e.Violated[1:]) + "."
	}
	return incorrect("Not feasible: row %d asks for %s ≥ %s, but at your point the left side is %s and the right side is %s.%s",
		i+1, Usual.terms(left.Terms(i), len(names), names, ""), Usual.terms(right.Terms(i), len(names), names, ""),
		Usual.number(e.Left[i]), Usual.number(e.Right[i]), others)
}

// CheckOptimal checks that a point is feasible for p and that none is better.
// Any optimal point is accepted.
func CheckOptimal(p *tropical.Problem, point any) Feedback {
	x, e, f := evaluateAnswer(p, point)
	if !f.Correct {
		return f
	}
	best, err := tropical.Solve(context.Background(), p)
	switch {
	case err != nil:
		return Feedback{err: err}
	case e.Value == best.Value:
		return correct("Right: %s is feasible, and no point does better than its value %s.", Usual.vector(x), Usual.number(e.Value))
	}
	room := "No row is tight at your point, so there is room to move."
	if len(e.Tight) > 0 {
		room = "Tight at your point: " + rowList(e.Tight) + ". Could another term carry the greater side, or the smaller side be lower?"
	}
	return incorrect("Feasible, with the value %s, but a %s value exists. %s", Usual.number(e.Value), better(p.Sense()), room)
}

func better(sense tropical.Sense) string {
	if sense == tropical.Maximize {
		return "larger"
	}
	return "smaller"
}

// CheckValue checks the optimum of p: a number, "infeasible" or "unbounded".
func CheckValue(p *tropical.Problem, value any) Feedback {
	best, err := tropical.Solve(context.Background(), p)
	if err != nil {
		return Feedback{err: err}
	}
	claim := tropical.Status(strings.ToLower(strings.TrimSpace(fmt.Sprint(value))))
	switch {
	case claim == tropical.Infeasible && claim != best.Status:
		return incorrect("Some point does satisfy every row. Remember that a variable may be −∞.")
	case claim == tropical.Unbounded && best.Status == tropical.Optimal:
		return incorrect("The rows do put a limit on the objective. Which of them stop it?")
	case claim == tropical.Unbounded && best.Status == tropical.Infeasible:
		return incorrect("%s", findAPoint)
	case claim == tropical.Infeasible || claim == tropical.Unbounded:
		return correct("Right: the problem is %s.", claim)
	}
	v, f := numbersIn(value, 1, "infeasible, unbounded or one number")
	switch {
	case v == nil:
		return f
	case v[0] == best.Value:
		return correct("Right: the %s is %s.", extremum(p.Sense()), Usual.number(v[0]))
	case best.Status == tropical.Infeasible:
		return incorrect("%s", findAPoint)
	case v[0].Less(best.Value) == (p.Sense() == tropical.Minimize):
		return incorrect("Too good: no feasible point reaches %s. Check every row at the point you have in mind.", Usual.number(v[0]))
	}
	return incorrect("Not yet: some feasible point has a value %s than %s.", better(p.Sense()), Usual.number(v[0]))
}

const findAPoint = "First look for one point that satisfies every row."

// CheckPivot checks that "row, column" is the pivot that the substitution method
// takes at step s. A pivot that is tied with it is accepted.
func CheckPivot(s subst.Step, pivot any) Feedback {
	if s.Sense() == "" {
		return Feedback{err: errNoStep}
	}
	choice, ok := s.Choice()
	if !ok {
		return Feedback{err: fmt.Errorf("the method takes no pivot at step %d, so there is none to check", s.Index())}
	}
	v, f := numbersIn(pivot, 2, "a row and a column")
	if v == nil {
		return f
	}
	candidates := s.Candidates()
	k := slices.IndexFunc(candidates, func(c subst.Candidate) bool { return v.Equal(tropical.MustVector(c.Pivot.Row, c.Pivot.Column)) })
	if k < 0 {
		return incorrect("%s is not a candidate. The candidates are %s.", Usual.vector(v),
			listOf(candidates, func(c subst.Candidate) string { return c.Pivot.String() }))
	}
	switch c := candidates[k]; {
	case c.Pivot == choice.Pivot:
		return correct("Right: the method takes %v.", c.Pivot)
	case slices.Contains(choice.Rounds[len(choice.Rounds)-1].Winners, c.Pivot):
		return correct("Right: %v is tied with %v, which is taken because it comes first.", c.Pivot, choice.Pivot)
	case slices.Contains(choice.Rounds[0].Winners, c.Pivot):
		return incorrect("Close: %v wins the round on f_z, but not alone. Now compare the intervals of f.", c.Pivot)
	default:
		return incorrect("%v is a candidate, whose f_z is %s with the interval %s. Work out the others, and compare.",
			c.Pivot, className(c.FzDomain), Usual.domain(c.FzDomain))
	}
}

package plots

import (
	"context"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

type latexRun struct {
	Problem *latexProblem // nil for a single step
	Steps   []latexStep
	End     *latexEnd // nil unless the last step ends the run
}

type latexStep struct {
	Index                int
	Arrival, Case        string
	Sense                tropical.Sense
	Z, Cost, W, Relation string
	Plus, Minus          latexMatrix
	Apart, Small         bool // whether the matrices need a line each, and small type
	Candidates           [][]string
	Choice, Setting      string
}

type latexEnd struct{ Claim, Point, Recovery, Exact, Agreement string }

func (t tex) run(steps []subst.Step) (out latexRun, err error) {
	if len(steps) == 0 || steps[0].Sense() == "" {
		return out, errNoStep
	}
	p, last := steps[0].Problem(), steps[len(steps)-1]
	rows, vars := p.Size()
	if err := fitsPage("run", rows, vars, mostLaTeXTrace); err != nil {
		return out, err
	}
	if _, hasEarlier := steps[0].Previous(); !hasEarlier && last.Done() {
		problem, err := t.problem(p)
		if err != nil {
			return out, err
		}
		out.Problem = &problem
	}
	out.Steps = mapped(steps, t.step)
	if last.Done() {
		out.End, err = t.end(last.Finish().Result())
	}
	return out, err
}

func (t tex) step(s subst.Step) latexStep {
	y, columns := symbols{t.n, s.Columns()}, mapped(s.Columns(), latexName)
	update, _ := s.Update()
	w := mapped(s.W(), func(name string) string {
		if name == "" {
			return t.number(tropical.NegInf)
		}
		return latexName(name)
	})
	out := latexStep{
		Index: s.Index(), Sense: s.Sense(), Z: columns[0], Cost: inline(t.form(s.Cost(), columns[1:])),
		W: strings.Join(w, `,\allowbreak `), Relation: latexSymbols[[]rune(relation(s.Sense()))[0]],
		Arrival: latexProse(t.arrival(s, update, y)), Case: latexProse(caseText(s, y)),
	}
	choice, hasPivot := s.Choice()
	boxed := subst.Pivot{Row: -1}
	plus, minus := s.Matrices()
	out.Minus = t.matrix(minus, boxed)
	if hasPivot {
		boxed = choice.Pivot
		t.addChoice(&out, s, choice, columns)
	}
	out.Plus = t.matrix(plus, boxed)
	const label = 8 // the width of "A⁺ =" and of the parentheses
	out.Apart = out.Plus.width+out.Minus.width+2*label > latexLine
	out.Small = max(out.Plus.width, out.Minus.width)+label > latexLine
	return out
}

// arrival is arrivalText without the substitution, which the step before has stated.
func (t tex) arrival(s subst.Step, u subst.Update, y symbols) string {
	if u.Move == subst.ByMethod {
		return "After the substitution, setrowtozero clears " + rowList(u.Cleared) + "."
	}
	return arrivalText(s, u, y)
}

func (t tex) addChoice(out *latexStep, s subst.Step, choice subst.Choice, columns []string) {
	for _, c := range s.Candidates() {
		out.Candidates = append(out.Candidates, []string{c.Pivot.String(),
			columns[0] + " " + out.Relation + " " + inline(t.form(c.Fz, columns[1:])), t.domain(c.FzDomain),
			columns[c.Pivot.Column] + " " + out.Relation + " " + inline(t.form(c.F, columns[1:])), t.domain(c.FDomain)})
	}
	k := slices.IndexFunc(s.Candidates(), func(c subst.Candidate) bool { return c.Pivot == choice.Pivot })
	out.Choice = latexProse(choiceText(choice, t.n))
	out.Setting = columns[choice.Pivot.Column] + " = " + inline(t.form(s.Candidates()[k].F, columns[1:]))
}

func (t tex) domain(d subst.Domain) string {
	end := t.term(d.End, `\lambda`)
	if d.HBounded {
		end = t.term(d.End, `\mu`)
	}
	if d.Sense == tropical.Maximize {
		return "[" + t.number(tropical.NegInf) + ", " + end + "]"
	}
	return "[" + end + `, +\infty]`
}

func (t tex) end(r subst.Result) (*latexEnd, error) {
	exact, err := tropical.Solve(context.Background(), r.Problem)
	if err != nil {
		return nil, err
	}
	out := &latexEnd{
		Claim: latexProse(claimText(r, t.n)), Recovery: latexProse(recoveryText(r, t.n)),
		Agreement: latexProse(strings.TrimLeft(agreementText(r, exact, t.n), "✓✗ ")),
	}
	if r.Claim == subst.ClaimValue {
		out.Claim, out.Point = "$"+t.number(r.Value)+"$", t.point(exact.Names, r.X)
	}
	out.Exact = "The problem is infeasible."
	if exact.Status != tropical.Infeasible {
		out.Exact = "The " + extremum(r.Problem.Sense()) + " is $" + t.number(exact.Value) + "$."
	}
	return out, nil
}

package plots

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
)

// algebraView knows the values of package tropical.
func algebraView(v any, n Notation) (view View, known bool, err error) {
	switch v := v.(type) {
	case tropical.Number:
		view = sentence(n.number(v))
	case tropical.Vector:
		view = sentence(n.vector(v))
	case tropical.Form:
		view = sentence(n.form(v, nil, ""))
	case tropical.Interval:
		view = intervalView(v, n)
	case tropical.Matrix:
		view = bracketed{matrix: v}.block(n)
	case *tropical.Problem:
		view, err = problemView(v, n)
	case tropical.Spec:
		var p *tropical.Problem
		if p, err = tropical.NewProblem(v); err == nil {
			view, err = problemView(p, n)
		}
	case tropical.Evaluation:
		view = evaluationView(v, n)
	case tropical.Solution:
		view = solutionView(v, n)
	case tropical.Certificate:
		view = certificateView(v, n)
	case tropical.Explanation:
		view = explanationView(v, n)
	case tropical.Progress:
		view = progressView(v)
	default:
		return View{}, false, nil
	}
	return view, true, err
}

func intervalView(a tropical.Interval, n Notation) View {
	if a.IsEmpty() {
		return sentence("∅, the empty interval")
	}
	return sentence("[" + n.number(a.Lo) + ", " + n.number(a.Hi) + "]")
}

func problemView(p *tropical.Problem, n Notation) (View, error) {
	if p.Sense() == "" {
		return View{}, errors.New("the problem is empty: make one with tropical.Parse or NewProblem")
	}
	rows, vars := p.Size()
	names := p.Names()
	left, right := p.Sides()
	constraints := table{head: []string{"row", "subject to"}, count: rows, row: func(i int) []string {
		return []string{strconv.Itoa(i + 1), n.terms(left.Terms(i), vars, names, "") + " ≥ " + n.terms(right.Terms(i), vars, names, "")}
	}}
	return stack(
		heading(fmt.Sprintf("%simize %s", p.Sense(), objectiveText(p, n))),
		constraints.block(),
		note(fmt.Sprintf("%s and %s. A variable is a real number or %s.", counted(vars, "variable"), counted(rows, "row"), n.number(tropical.NegInf))),
	), nil
}

func objectiveText(p *tropical.Problem, n Notation) string {
	names := p.Names()
	top := n.form(p.Cost(), names, "")
	den, isRatio := p.Denominator()
	if !isRatio {
		return top
	}
	return grouped(top) + n.either(" − ", " ⊘ ") + grouped(n.form(den, names, ""))
}

// grouped puts a formula in parentheses, unless it is one piece.
func grouped(formula string) string {
	if strings.HasPrefix(formula, "max(") || !strings.ContainsAny(formula, " ⊗−") {
		return formula
	}
	return "(" + formula + ")"
}

// extremum returns "minimum" or "maximum".
func extremum(sense tropical.Sense) string {
	if sense == "" {
		return "optimum"
	}
	return string(sense) + "imum"
}

func evaluationView(e tropical.Evaluation, n Notation) View {
	summary := "The point is feasible, and its value is " + n.number(e.Value) + "."
	switch {
	case len(e.Violated) > 0:
		summary = "The point is not feasible: it breaks " + rowList(e.Violated) + "."
	case !e.Feasible:
		summary = "The point is not feasible: the denominator is " + n.number(tropical.NegInf) + " there."
	}
	sides := table{head: []string{"row", "left", "", "right", ""}, count: min(len(e.Left), len(e.Right)), row: func(i int) []string {
		relation, state := "≥", "holds"
		if e.Left[i].Less(e.Right[i]) {
			relation, state = "<", "✗ broken"
		} else if slices.Contains(e.Tight, i+1) {
			relation, state = "=", "tight"
		}
		return []string{strconv.Itoa(i + 1), n.number(e.Left[i]), relation, n.number(e.Right[i]), state}
	}}
	for _, row := range e.Violated {
		sides.marked = append(sides.marked, row-1)
	}
	return stack(verdict(summary), sides.block())
}

func progressView(p tropical.Progress) View {
	text := fmt.Sprintf("%s %d", oneLine(p.Task), p.Done)
	if p.Total > 0 {
		text += fmt.Sprintf(" of %d", p.Total)
	}
	return View{HTML: markup("progress", map[string]any{"Text": text, "Done": p.Done, "Total": p.Total}), Text: text}
}

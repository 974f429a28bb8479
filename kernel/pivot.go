package kernel

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"tropicalnb/kernel/internal/widget"
	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// ChoosePivot lets the reader run the substitution method by hand, from the
// given step on. Each candidate is a button. Pressing one shows the next step,
// whether the optimum survived, and which pivot the method would have taken.
// Back takes a choice back.
//
//	kernel.ChoosePivot(subst.Start(p))
//
// The steps are computed in advance, so the call returns at once, and the buttons
// work in a saved notebook and in an exported page. If there are more than 500
// steps, or they take more than 200 KB, the page goes as deep as fits. A choice
// beyond that shows the line of code that continues from it.
func ChoosePivot(start subst.Step) {
	n := widgetNotation()
	Show(tropical.Must(pivotTree(Context(), start, n)).View(Context(), n))
}

// mostButtons is the number of candidates past which the buttons lose their formulas.
const mostButtons = 12

// mostWideColumns is the number of columns past which the matrices are set smaller, to stay side by side.
const mostWideColumns = 8

// mostGameEntries keeps the buttons to a number that a page can hold.
const mostGameEntries = 1000

// A pivotGame is the choice of pivots from one step on.
type pivotGame struct {
	ctx      context.Context
	notation plots.Notation
	optimum  subst.Optimum // at that step
}

// A position is a step that the reader has come to.
type position struct {
	step    subst.Step
	code    string // an expression for the step
	optimum subst.Optimum
}

func pivotTree(ctx context.Context, start subst.Step, n plots.Notation) (widget.Tree, error) {
	if start.Sense() == "" {
		return widget.Tree{}, errors.New("the step is empty: make one with subst.Start")
	}
	rows, vars := start.Problem().Size()
	if rows*vars > mostGameEntries {
		return widget.Tree{}, fmt.Errorf("a %d×%d problem has too many candidates to choose by hand: "+
			"rows times variables can be up to %d", rows, vars, mostGameEntries)
	}
	optimum, err := start.Optimum(ctx)
	if err != nil {
		return widget.Tree{}, err
	}
	g := pivotGame{ctx, n, optimum}
	opening, err := g.opening(start)
	code, isWhole := stepCode(start)
	advice := "To go on from this choice, run this line in a new cell. Put your problem in place of p."
	if !isWhole {
		code = "step"
		advice = "To go on from this choice, run this line in a new cell. " +
			"Put the step that you began with in place of step."
	}
	return widget.Tree{Root: g.node(position{start, code, optimum}, opening, ""), Advice: advice}, err
}

// stepCode returns an expression that computes s from its problem p. There is none
// if the guide has set a variable from an optimal point.
func stepCode(s subst.Step) (code string, ok bool) {
	before, hasPrevious := s.Previous()
	if !hasPrevious {
		if reflect.DeepEqual(s, subst.Start(s.Problem(), subst.Cancelling)) {
			return "subst.Start(p, subst.Cancelling)", true
		}
		return "subst.Start(p)", true
	}
	code, ok = stepCode(before)
	update, _ := s.Update()
	if update.Move == subst.BySwitch {
		return code + ".Next()", ok
	}
	return code + nextAtCode(update.Equality.Pivot), ok && update.Move != subst.FromOptimum
}

func nextAtCode(p subst.Pivot) string { return fmt.Sprintf(".NextAt(%d, %d)", p.Row, p.Column) }

// node shows a position. Unlike the display of a step, it does not tell the method's next pivot.
func (g pivotGame) node(at position, verdict, remark string) widget.Node {
	s := at.step
	node := widget.Node{
		Title:   fmt.Sprintf("Step %d: %simize %s", s.Index(), s.Sense(), s.Columns()[0]),
		Verdict: verdict, Remark: remark,
	}
	switch {
	case s.Done():
		run := s.Finish()
		node.Values = []any{run.Result()}
		node.Pictures = []plots.Picture{plots.SubstitutionChart(run)}
		if len(s.Problem().Names()) == 2 {
			node.Pictures = append(node.Pictures, plots.FeasibleSet(s.Problem(), run))
		}
	case s.Case() == subst.Switch:
		node.Prompt = "Only the other direction has a valid inequality:"
		next := func() (subst.Step, string, error) { return s.Next(), "You switched the direction.", nil }
		node.Choices = []widget.Choice{g.choice(at, "Switch direction", ".Next()", next)}
	default:
		node.Prompt, node.Choices = "Choose a pivot:", g.pivots(at)
	}
	node.Values = append(node.Values, g.system(s)...)
	return node
}

// pivots returns a choice for each candidate.
func (g pivotGame) pivots(at position) []widget.Choice {
	s := at.step
	candidates, columns := s.Candidates(), s.Columns()
	own, _ := s.Choice()
	choices := make([]widget.Choice, len(candidates))
	for k, c := range candidates {
		text := c.Pivot.String() + " " + columns[c.Pivot.Column]
		if len(candidates) <= mostButtons {
			text += " = " + g.formula(s, c.F)
		}
		choices[k] = g.choice(at, text, nextAtCode(c.Pivot), func() (subst.Step, string, error) {
			method := own.Pivot.String()
			if c.Pivot == own.Pivot {
				method = "it too"
			}
			next, err := s.NextAt(c.Pivot.Row, c.Pivot.Column)
			return next, fmt.Sprintf("You chose %v, which sets %s = %s. The method would have chosen %s.",
				c.Pivot, columns[c.Pivot.Column], g.formula(s, c.F), method), err
		})
	}
	return choices
}

// A move computes the next step, and says what the reader did.
type move func() (next subst.Step, remark string, err error)

// choice returns the button for a move. The call is the code that makes the same move.
func (g pivotGame) choice(from position, text, call string, m move) widget.Choice {
	code := from.code + call
	return widget.Choice{Text: text, Line: "kernel.ChoosePivot(" + code + ")", Next: func() (widget.Node, error) {
		step, remark, err := m()
		if err != nil {
			return widget.Node{}, err
		}
		optimum, err := step.Optimum(g.ctx)
		return g.node(position{step, code, optimum}, g.verdict(from.optimum, optimum), remark), err
	}}
}

func (g pivotGame) formula(s subst.Step, f tropical.Form) string {
	columns := s.Columns()
	return formula(f, s.Names(), columns[len(columns)-1], g.notation)
}

// system shows the matrices of a step, its cost and its stored equalities.
func (g pivotGame) system(s subst.Step) []any {
	relation := "≥"
	if s.Sense() == tropical.Maximize {
		relation = "≤"
	}
	facts := fmt.Sprintf("The rows read A⁺⊗w %s A⁻⊗w. The cost is %s.", relation, g.formula(s, s.Cost()))
	var stored []string
	for _, e := range s.Equalities() {
		stored = append(stored, e.Name+" = "+g.formula(s, e.Form))
	}
	if len(stored) > 0 {
		facts += " Stored: " + strings.Join(stored, "; ") + "."
	}
	plus, minus := s.Matrices()
	both := []widget.Labelled{{Label: "A⁺ =", Values: []any{plus}}, {Label: "A⁻ =", Values: []any{minus}}}
	return []any{widget.Beside{Items: both, Small: len(s.Columns()) > mostWideColumns}, facts}
}

// opening says what is at stake at the first step, which need not be step 0.
func (g pivotGame) opening(start subst.Step) (string, error) {
	first := start
	for before, ok := first.Previous(); ok; before, ok = first.Previous() {
		first = before
	}
	original, err := first.Optimum(g.ctx)
	text := "The optimum is " + optimumText(g.optimum) + ". Can you keep it to the end?"
	if g.optimum.Status == tropical.Infeasible {
		text = infeasibleVerdict
	}
	if original != g.optimum {
		text = "✗ An earlier pivot lost the first optimum, " + optimumText(original) + ". " + text
	}
	return text, err
}

const infeasibleVerdict = "What remains is infeasible, whatever you choose."

// verdict says what has become of the optimum, given its values before and after the last move.
func (g pivotGame) verdict(before, now subst.Optimum) string {
	change := fmt.Sprintf("it was %s, and is now %s.", optimumText(g.optimum), optimumText(now))
	switch {
	case g.optimum.Status == tropical.Infeasible:
		return infeasibleVerdict
	case now == g.optimum:
		return "✓ The optimum survived: it is still " + optimumText(now) + "."
	case before == g.optimum:
		return "✗ That pivot lost the optimum: " + change
	}
	return "✗ The optimum was lost earlier: " + change
}

func optimumText(o subst.Optimum) string {
	if o.Status == tropical.Infeasible {
		return o.String()
	}
	return numberText(o.Value)
}

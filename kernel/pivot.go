package kernel

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// ChoosePivot lets the reader run the substitution method by hand, from the
// given step on. Each candidate is a button. Pressing one shows the next step,
// and says whether the optimum survived; Back takes a choice back.
//
//	kernel.ChoosePivot(subst.Start(p))
//
// The cell runs until Done is pressed, the page is closed, or ten minutes pass
// without use. With no browser attached, it shows the first step and returns.
func ChoosePivot(start subst.Step) { runWidget(tropical.Must(newPivotGame(start))) }

// mostButtons is the number of candidates past which the buttons lose their formulas.
const mostButtons = 12

// mostGameEntries keeps the buttons to a number that a page can hold.
const mostGameEntries = 1000

// pivotGame is the widget of ChoosePivot: the steps taken so far.
type pivotGame struct{ path []subst.Step }

func newPivotGame(start subst.Step) (*pivotGame, error) {
	if start.Sense() == "" {
		return nil, errors.New("the step is empty: make one with subst.Start")
	}
	if rows, vars := start.Problem().Size(); rows*vars > mostGameEntries {
		return nil, fmt.Errorf("a %d×%d problem has too many candidates to choose by hand: rows times variables can be up to %d", rows, vars, mostGameEntries)
	}
	return &pivotGame{path: []subst.Step{start}}, nil
}

func (g *pivotGame) step() subst.Step { return g.path[len(g.path)-1] }

func (g *pivotGame) controls() controls {
	return controls{Label: "You choose the pivot.", Buttons: []button{{Text: "‹ Back", Action: "back"}, {Text: "Start again", Action: "restart"}}}
}

// moves returns a button for each way on. Its value names the step too, so that a double click counts once.
func (g *pivotGame) moves() []button {
	s := g.step()
	if s.Case() == subst.Switch {
		return []button{{Text: "Switch direction", Action: "move", Value: fmt.Sprint(len(g.path))}}
	}
	var moves []button
	candidates, columns := s.Candidates(), s.Columns()
	for _, c := range candidates {
		text := c.Pivot.String() + " " + columns[c.Pivot.Column]
		if len(candidates) <= mostButtons {
			text += " = " + formula(tropical.NewForm(append(c.F.Coefs(), c.F.Const()), tropical.NegInf), columns[1:])
		}
		moves = append(moves, button{Text: text, Action: "move", Value: fmt.Sprint(len(g.path), c.Pivot.Row, c.Pivot.Column)})
	}
	return moves
}

// formula writes f with real minus signs.
func formula(f tropical.Form, names []string) string {
	return strings.NewReplacer(" - ", " − ", "-inf", "−∞", ", -", ", −").Replace(f.Text(names))
}

func (g *pivotGame) act(action, value string) bool {
	before := len(g.path)
	switch action {
	case "back":
		g.path = g.path[:max(1, before-1)]
	case "restart":
		g.path = g.path[:1]
	case "move":
		var from, row, column int
		if _, _ = fmt.Sscan(value, &from, &row, &column); from != before { // a switch has no row or column
			break
		}
		if g.step().Case() == subst.Switch {
			g.path = append(g.path, g.step().Next())
		} else if next, err := g.step().NextAt(row, column); err == nil {
			g.path = append(g.path, next)
		}
	}
	return len(g.path) != before
}

func (g *pivotGame) state(id string) (plots.View, error) {
	verdict, err := g.verdict()
	if err != nil {
		return plots.View{}, err
	}
	s := g.step()
	values := []any{controls{Label: verdict}.view()}
	if s.Done() {
		run := s.Finish()
		values = append(values, plots.SubstitutionChart(run))
		if _, vars := s.Problem().Size(); vars == 2 {
			values = append(values, plots.FeasibleSet(s.Problem(), run))
		}
	} else {
		values = append(values, controls{ID: id, Buttons: g.moves()}.view())
	}
	views, err := viewsOf(append(values, s))
	return joinViews(views...), err
}

// verdict says what has become of the optimum.
func (g *pivotGame) verdict() (string, error) {
	last := len(g.path) - 1
	var optima [3]subst.Optimum // at the start, before the last move, and now
	var texts [3]string
	for i, k := range []int{0, max(last-1, 0), last} {
		var err error
		if optima[i], err = g.path[k].Optimum(context.Background()); err != nil { // the last state is drawn after Interrupt too
			return "", err
		}
		if texts[i] = optima[i].String(); optima[i].Status != tropical.Infeasible {
			texts[i] = numberText(optima[i].Value)
		}
	}
	switch {
	case optima[0].Status == tropical.Infeasible:
		return "What remains is infeasible, whatever you choose.", nil
	case last == 0:
		return "The optimum is " + texts[0] + ". Can you keep it to the end?", nil
	case optima[2] == optima[0]:
		return "✓ The optimum survived: it is still " + texts[0] + ".", nil
	case optima[1] == optima[0]:
		return "✗ That pivot lost the optimum: it was " + texts[0] + ", and is now " + texts[2] + ".", nil
	}
	return "✗ The optimum was lost earlier: it was " + texts[0] + ", and is now " + texts[2] + ".", nil
}

func numberText(a tropical.Number) string {
	return strings.NewReplacer("-", "−", "inf", "∞").Replace(a.String())
}

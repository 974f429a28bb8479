package plots

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// methodView knows the values of package subst.
func methodView(v any, n Notation) (view View, known bool, err error) {
	switch v := v.(type) {
	case subst.Domain:
		view = sentence(n.domain(v) + ", " + className(v))
	case subst.Step:
		view, err = stepView(v, n)
	case subst.Update:
		view = updateView(v, n)
	case subst.Choice:
		view = sentence(choiceText(v, n))
	case subst.Candidate:
		view = looseCandidatesView([]subst.Candidate{v}, n)
	case []subst.Candidate:
		view = looseCandidatesView(v, n)
	case subst.Equality:
		view = looseEqualitiesView([]subst.Equality{v}, n)
	case []subst.Equality:
		view = looseEqualitiesView(v, n)
	case []subst.Variable:
		view = variablesView(v)
	case subst.Result:
		view, err = resultView(v, n)
	case subst.Trace:
		view, err = traceView(v, n)
	case subst.Optimum:
		view = sentence(optimumText(v, n))
	case subst.StepAudit:
		view, err = stepAuditView(v, n)
	case subst.Audit:
		view, err = auditView(v, n)
	case subst.Agreement:
		view = findingsView(subst.Findings{v})
	case subst.Findings:
		view = findingsView(v)
	default:
		return View{}, false, nil
	}
	return view, true, err
}

var errNoStep = errors.New("the step is empty: make one with subst.Start")

// symbols writes the formulas of a run, given its columns: z, the variables, and h.
type symbols struct {
	Notation
	columns []string
}

func (y symbols) z() string { return y.columns[0] }
func (y symbols) h() string { return y.columns[len(y.columns)-1] }

func (y symbols) column(j int) string { return nameOf(y.columns, j) }

func (y symbols) linear(f tropical.Form) string { return y.form(f, y.columns[1:], y.h()) }

func (y symbols) equality(e subst.Equality) string {
	return clipped(e.Name, mostLetters) + " = " + y.linear(e.Form)
}

// relation is the sign of the rows, and of the candidates, in a sense.
func relation(sense tropical.Sense) string {
	if sense == tropical.Maximize {
		return "≤"
	}
	return "≥"
}

// work is mn², to which the size of a run's steps, and of a step's candidates, is proportional.
func work(s subst.Step) float64 {
	rows, vars := s.Problem().Size()
	return float64(rows) * float64(vars) * float64(vars)
}

func stepView(s subst.Step, n Notation) (View, error) {
	if s.Sense() == "" {
		return View{}, errNoStep
	}
	body := stepBody(s, n)
	if !s.Done() {
		return body, nil
	}
	end, err := resultView(s.Finish().Result(), n)
	return stack(body, end), err
}

// stepBody is a step without the end of its run.
func stepBody(s subst.Step, n Notation) View {
	y := symbols{n, s.Columns()}
	update, _ := s.Update()
	passage := View{}
	if update.Move != "" && update.Move != subst.BySwitch {
		passage = folded("The transition matrix, and the products before setrowtozero", productsView(update, n))
	}
	return stack(
		heading(fmt.Sprintf("Step %d: %simize %s", s.Index(), s.Sense(), y.z())),
		sentence(arrivalText(s, update, y)),
		passage,
		systemView(s, update, n),
		stateView(s, y),
		sentence(caseText(s, y)),
		pivotView(s, y),
	)
}

// arrivalText says how the run came to s.
func arrivalText(s subst.Step, u subst.Update, y symbols) string {
	before, ok := s.Previous()
	switch {
	case !ok:
		return transformationText(s, y)
	case u.Move == subst.BySwitch:
		return "After the switch. Nothing was substituted: the two sides of each row have changed places between A⁺ and A⁻."
	}
	return moveText(before, u.Move, u.Equality, y) + " Then setrowtozero cleared " + rowList(u.Cleared) + "."
}

// moveText says which substitution was made at a step, and why.
func moveText(at subst.Step, move subst.Move, e subst.Equality, y symbols) string {
	own, hasOwn := at.Choice()
	switch move {
	case subst.ByHand:
		return fmt.Sprintf("The pivot %v was chosen by hand, in place of the method's %v. It set %s.", e.Pivot, own.Pivot, y.equality(e))
	case subst.ByGuide:
		return fmt.Sprintf("The method's pivot %v would not keep the optimum, so the guide took %v, which does. It set %s.", own.Pivot, e.Pivot, y.equality(e))
	case subst.FromOptimum:
		why := "No candidate keeps the optimum"
		if !hasOwn {
			why = "The method had no valid inequality to go on with"
		}
		return fmt.Sprintf("%s, so the guide set %s: its value at a best point, found by the exact solver.", why, y.equality(e))
	}
	return fmt.Sprintf("The pivot %v set %s.", e.Pivot, y.equality(e))
}

func transformationText(s subst.Step, y symbols) string {
	p := s.Problem()
	if _, isRatio := p.Denominator(); !isRatio {
		return ""
	}
	rows, vars := p.Size()
	t, divisor, inverse := y.column(vars+1), "denominator", ""
	if p.Sense() == tropical.Maximize {
		divisor, inverse = "numerator", " The maximum of the ratio is minus the minimum of its inverse, which the method seeks."
	}
	return fmt.Sprintf("The Charnes–Cooper transformation has made the ratio linear: each variable is scaled by %s (column %d), and row %d says that the %s is at least %s.%s",
		t, vars+1, rows+1, divisor, y.h(), inverse)
}

// systemView shows A⁺ and A⁻, with the pivot and with what the last update did.
func systemView(s subst.Step, u subst.Update, n Notation) View {
	plus, minus := s.Matrices()
	oldPlus, oldMinus := plus, minus
	if before, ok := s.Previous(); ok && u.Move != subst.BySwitch {
		oldPlus, oldMinus = before.Matrices()
	}
	choice, hasPivot := s.Choice()
	used := map[entryMark]bool{}
	side := func(name string, now, old tropical.Matrix, withPivot bool) View {
		b := bracketed{name: name, matrix: now, mark: func(i, j int) (mark entryMark) {
			switch {
			case withPivot && choice.Pivot == subst.Pivot{Row: i, Column: j}:
				mark = pivotMark
			case now.At(i, j) == old.At(i, j):
			case slices.Contains(u.Cleared, i):
				mark = clearedMark
			default:
				mark = changedMark
			}
			used[mark] = true
			return mark
		}}
		if hasPivot {
			b.keepRows, b.keepColumns = []int{choice.Pivot.Row}, []int{choice.Pivot.Column}
		}
		return b.block(n)
	}
	both := beside(side("A⁺", plus, oldPlus, hasPivot), side("A⁻", minus, oldMinus, false))
	legend := []string{fmt.Sprintf("The rows read A⁺⊗w %s A⁻⊗w", relation(s.Sense()))}
	for _, mark := range []entryMark{pivotMark, changedMark, clearedMark} {
		if used[mark] {
			legend = append(legend, markLegend[mark])
		}
	}
	return stack(both, note(strings.Join(legend, "; ")+"."))
}

var markLegend = map[entryMark]string{
	pivotMark:   "[ ] is the method's next pivot",
	changedMark: "* has just changed",
	clearedMark: "† was just cleared with its row",
}

func stateView(s subst.Step, y symbols) View {
	w := listOf(s.W(), func(name string) string {
		if name == "" {
			return y.number(tropical.NegInf)
		}
		return clipped(name, mostLetters)
	})
	variables := s.Variables()
	those := func(keep func(subst.Variable) bool) string {
		kept := slices.DeleteFunc(slices.Clone(variables), func(v subst.Variable) bool { return !keep(v) })
		if len(kept) == 0 {
			return "none"
		}
		return listOf(kept, func(v subst.Variable) string { return y.column(v.Column) })
	}
	stored := s.Equalities()
	return facts(
		"w", "("+w+")",
		"cost", y.linear(s.Cost()),
		"stored", strings.Join(excerptOf(len(stored), mostTerms, func(k int) string { return y.equality(stored[k]) }), ";  "),
		"remaining", those(func(subst.Variable) bool { return true }),
		"dominating", those(subst.Variable.Dominating),
	)
}

func caseText(s subst.Step, y symbols) string {
	null, other := y.number(tropical.NegInf), "above"
	if s.Sense() == tropical.Maximize {
		other = "below"
	}
	label := fmt.Sprintf("Case %s: ", s.Case())
	switch s.Case() {
	case subst.Finished:
		return label + "no variable is left and every row holds, so the method stops."
	case subst.FinishedEarly:
		return label + "every row holds with the remaining variables at " + null + ", so the method sets them there and stops."
	case subst.Contradiction:
		return label + "no variable is left, and the constants break " + rowList(s.ActiveRows()) + ". The method claims that the problem is infeasible."
	case subst.Switch:
		return label + "the cost has no variable, and the rows bound the remaining ones only from " + other + ". The method switches its direction."
	case subst.Stuck:
		return label + "no row bounds a remaining variable, from either side. The method stops with no answer."
	case subst.Uncovered:
		return "The cost still has a variable, but the rows bound the remaining ones only from " + other + ". The paper has no such case, and the method stops with no answer."
	case subst.Endless:
		return "What remains is unbounded, and every candidate would lose that. The guided run stops here."
	}
	if slices.ContainsFunc(s.Variables(), subst.Variable.Dominating) {
		return label + "the method goes on. Its candidates are the valid inequalities of the dominating variables."
	}
	return label + "the method goes on. No variable is dominating, so every valid inequality is a candidate."
}

func updateView(u subst.Update, n Notation) View {
	_, columns := u.T.Labels()
	if len(columns) == 0 {
		return sentence("Nothing was substituted.")
	}
	what := fmt.Sprintf("%s, by %s", symbols{n, columns}.equality(u.Equality), u.Move)
	if u.Move != subst.FromOptimum {
		what += " " + u.Equality.Pivot.String()
	}
	return stack(heading(what), productsView(u, n))
}

func productsView(u subst.Update, n Notation) View {
	j := u.Equality.Pivot.Column
	product := func(name string, m tropical.Matrix) View {
		return bracketed{name: name, matrix: m, mark: func(row, column int) entryMark {
			if slices.Contains(u.Cleared, row) && m.At(row, column) != tropical.NegInf {
				return clearedMark
			}
			return ""
		}}.block(n)
	}
	t := bracketed{name: "T", matrix: u.T, keepRows: []int{j}, keepColumns: []int{j}, mark: func(row, column int) entryMark {
		if row == j && (column == j || u.T.At(row, column) != tropical.NegInf) {
			return changedMark
		}
		return ""
	}}
	legend := "* is where T differs from the identity"
	if len(u.Cleared) > 0 {
		legend += "; † is in a row that always holds, which setrowtozero clears"
	}
	return stack(t.block(n), beside(product("A⁺⊗T", u.Plus), product("A⁻⊗T", u.Minus)), note(legend+"."))
}

func variablesView(variables []subst.Variable) View {
	if len(variables) == 0 {
		return sentence("No variable remains.")
	}
	return table{head: []string{"variable", "bounded below", "bounded above", "dominating", "in the cost"}, count: len(variables), row: func(k int) []string {
		v := variables[k]
		return []string{clipped(v.Name, mostLetters), yesOrNo(v.Below), yesOrNo(v.Above), yesOrNo(v.Dominating()), yesOrNo(v.InCost)}
	}}.block()
}

func yesOrNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}

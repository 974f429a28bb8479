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
	Register(stepDoc)
	Register(variablesDoc)
	record.As(stepRecord)
}

// ErrNoStep is the error for a step that was never started.
var ErrNoStep = errors.New("the step is empty: make one with subst.Start")

func stepRecord(s subst.Step) any {
	if s.Sense() == "" {
		return nil
	}
	plus, minus := s.Matrices()
	choice, _ := s.Choice()
	var candidates []subst.Candidate
	if ListsCandidates(s) {
		candidates = s.Candidates()
	}
	return struct{ Problem, Index, Sense, Case, Plus, Minus, Cost, Equalities, Candidates, Choice any }{
		s.Problem(), s.Index(), s.Sense(), s.Case(), plus, minus, s.Cost(), s.Equalities(), candidates, choice,
	}
}

// symbols writes the formulas of a run, given its columns: z, the variables, and h.
type symbols struct {
	*Context
	columns []string
}

func (y symbols) z() doc.Text { return y.column(0) }
func (y symbols) h() doc.Text { return y.column(len(y.columns) - 1) }

func (y symbols) column(j int) doc.Text { return y.nameOf(y.columns, j) }

func (y symbols) linear(f tropical.Form) doc.Text {
	return y.Form(f, y.columns[1:], y.columns[len(y.columns)-1])
}

func (y symbols) equality(e subst.Equality) doc.Text {
	return y.Text("$%v = %v$", y.name(e.Name), y.linear(e.Form))
}

// relation is the sign of the rows, and of the candidates, in a sense.
func relation(sense tropical.Sense) doc.Text {
	if sense == tropical.Maximize {
		return doc.Format("$≤$")
	}
	return doc.Format("$≥$")
}

func stepDoc(c *Context, s subst.Step) doc.Block {
	if s.Sense() == "" {
		return c.Fail(ErrNoStep)
	}
	rows, vars := s.Problem().Size()
	if !c.fitsPage("run", rows, vars, mostPrintedRun) {
		return nil
	}
	if !s.Done() {
		return stepBody(c, s)
	}
	return doc.Stack{stepBody(c, s), resultDoc(c, s.Finish().Result())}
}

// stepBody is a step without the end of its run.
func stepBody(c *Context, s subst.Step) doc.Block {
	y := symbols{c, s.Columns()}
	update, _ := s.Update()
	var passage doc.Block
	if update.Move != "" && update.Move != subst.BySwitch {
		passage = doc.Fold{
			Summary: c.Text("The transition matrix, and the products before setrowtozero"),
			Body:    productsDoc(c, update),
		}
	}
	return doc.Stack{
		c.heading("Step %v: %v %v", s.Index(), goal(s.Sense()), y.z()),
		y.arrival(s, update),
		passage,
		y.matrices(s, update),
		y.inequalities(s),
		y.state(s),
		y.caseOf(s),
		y.pivot(s),
	}
}

// arrival says how the run came to s.
func (y symbols) arrival(s subst.Step, u subst.Update) doc.Block {
	before, ok := s.Previous()
	switch {
	case !ok:
		return y.transformation(s)
	case u.Move == subst.BySwitch:
		return y.sentence("After the switch. Nothing was substituted: " +
			"the two sides of each row have changed places between $A⁺$ and $A⁻$.")
	}
	return y.sentence("%v Then setrowtozero cleared %v.", y.move(before, u.Move, u.Equality), y.RowList(u.Cleared))
}

// move says which substitution was made at a step, and why.
func (y symbols) move(at subst.Step, move subst.Move, e subst.Equality) doc.Text {
	own, hasOwn := at.Choice()
	switch move {
	case subst.ByHand:
		return y.Text("The pivot %v was chosen by hand, in place of the method's %v. It set %v.",
			e.Pivot, own.Pivot, y.equality(e))
	case subst.ByRule:
		return y.Text("The rule took the pivot %v, in place of the paper's %v. It set %v.",
			e.Pivot, own.Pivot, y.equality(e))
	case subst.ByGuide:
		return y.Text("The method's pivot %v would not keep the optimum, so the guide took %v, which does. It set %v.",
			own.Pivot, e.Pivot, y.equality(e))
	case subst.FromOptimum:
		why := "No candidate keeps the optimum"
		if !hasOwn {
			why = "The method had no valid inequality to go on with"
		}
		return y.Text("%v, so the guide set %v: its value at a best point, found by the exact solver.", why,
			y.equality(e))
	}
	return y.Text("The pivot %v set %v.", e.Pivot, y.equality(e))
}

func (y symbols) transformation(s subst.Step) doc.Block {
	p := s.Problem()
	if _, isRatio := p.Denominator(); !isRatio {
		return nil
	}
	rows, vars := p.Size()
	divisor, inverse := "denominator", ""
	if p.Sense() == tropical.Maximize {
		divisor = "numerator"
		inverse = " The maximum of the ratio is minus the minimum of its inverse, which the method seeks."
	}
	return y.sentence("The Charnes–Cooper transformation has made the ratio linear: "+
		"each variable is scaled by %v (column %v), and row %v says that the %v is at least %v.%v",
		y.column(vars+1), vars+1, rows+1, divisor, y.h(), inverse)
}

// matrices shows A⁺ and A⁻, with the pivot and with what the last update did.
func (y symbols) matrices(s subst.Step, u subst.Update) doc.Block {
	plus, minus := s.Matrices()
	oldPlus, oldMinus := plus, minus
	before, hasBefore := s.Previous()
	if hasBefore && u.Move != subst.BySwitch {
		oldPlus, oldMinus = before.Matrices()
	}
	choice, hasPivot := s.Choice()
	cleared := func(i int) bool { return slices.Contains(u.Cleared, i) }
	changed := false
	side := func(name doc.Text, now, old tropical.Matrix, withPivot bool) doc.Block {
		m := matrix{name: name, of: now, dagger: cleared, mark: func(i, j int) doc.Mark {
			switch {
			case withPivot && choice.Pivot == subst.Pivot{Row: i, Column: j}:
				return doc.Boxed
			case now.At(i, j) == old.At(i, j), now.At(i, j) == tropical.NegInf:
				return ""
			}
			changed = true
			return doc.Underlined
		}}
		if hasPivot {
			m.keepRows, m.keepColumns = []int{choice.Pivot.Row}, []int{choice.Pivot.Column}
		}
		return y.matrix(m)
	}
	both := doc.Beside{side(y.Text("$A⁺$"), plus, oldPlus, hasPivot), side(y.Text("$A⁻$"), minus, oldMinus, false)}
	legend := []doc.Text{y.Text("The rows read $A⁺⊗w %v A⁻⊗w$", relation(s.Sense()))}
	if hasPivot {
		legend = append(legend, y.Text("%v is the method's next pivot", doc.Marked(doc.Boxed)))
	}
	if changed {
		legend = append(legend, y.Text("%v has just been raised", doc.Marked(doc.Underlined)))
	}
	if len(u.Cleared) > 0 {
		legend = append(legend, y.Text("a row with † has just been cleared"))
	}
	if y.Paper {
		legend = append(legend, y.Text("%v is $0$ and %v is $−∞$", tropical.Number{}, tropical.NegInf))
	}
	return doc.Stack{both, y.note("%v.", doc.Join(legend, y.Text("; ")))}
}

// inequalities writes out the rows of A⁺ and A⁻ that say something.
func (y symbols) inequalities(s subst.Step) doc.Block {
	const mostOpen = 9
	plus, minus := s.Matrices()
	height, width := plus.Size()
	var rows []int
	for i := range height {
		for _, side := range []tropical.Matrix{plus, minus} {
			if hasTerm(side, i) {
				rows = append(rows, i)
				break
			}
		}
	}
	side := func(m tropical.Matrix, i int) doc.Text { return y.Terms(m.Terms(i), width, y.columns, "") }
	lines := y.table(table{head: []string{"row", "as an inequality"}, count: len(rows), row: func(k int) []doc.Text {
		return y.cells(rows[k], y.Text("$%v~%v %v$", side(plus, rows[k]), relation(s.Sense()), side(minus, rows[k])))
	}})
	if len(rows) > mostOpen {
		return doc.Fold{Summary: y.Text("The rows as inequalities"), Body: lines}
	}
	return lines
}

func hasTerm(m tropical.Matrix, i int) bool {
	for range m.Terms(i) {
		return true
	}
	return false
}

func (y symbols) state(s subst.Step) doc.Block {
	w, variables, stored := s.W(), s.Variables(), s.Equalities()
	those := func(keep func(subst.Variable) bool) doc.Text {
		kept := slices.DeleteFunc(slices.Clone(variables), func(v subst.Variable) bool { return !keep(v) })
		if len(kept) == 0 {
			return y.Text("none")
		}
		return y.joined(len(kept), mostItems, func(k int) doc.Text { return y.column(kept[k].Column) })
	}
	equalities := y.excerptOf(len(stored), mostTerms, func(k int) doc.Text { return y.equality(stored[k]) })
	return y.facts(
		y.Text("$w$"), y.tuple(len(w), func(j int) doc.Text {
			if w[j] == "" {
				return y.Number(tropical.NegInf)
			}
			return y.name(w[j])
		}),
		"cost", y.linear(s.Cost()),
		"stored", doc.Join(equalities, y.Text(";  ")),
		"remaining", those(func(subst.Variable) bool { return true }),
		"dominating", those(subst.Variable.Dominating),
	)
}

// caseOf says which of the paper's cases holds at s.
func (y symbols) caseOf(s subst.Step) doc.Block {
	other := "above"
	if s.Sense() == tropical.Maximize {
		other = "below"
	}
	said := y.Text("the method goes on. No variable is dominating, so every valid inequality is a candidate.")
	switch s.Case() {
	case subst.Finished:
		said = y.Text("no variable is left and every row holds, so the method stops.")
	case subst.FinishedEarly:
		said = y.Text("every row holds with the remaining variables at %v, so the method sets them there and stops.",
			tropical.NegInf)
	case subst.Contradiction:
		said = y.Text("no variable is left, and the constants break %v. "+
			"The method claims that the problem is infeasible.",
			y.RowList(s.ActiveRows()))
	case subst.Switch:
		said = y.Text("the cost has no variable, and the rows bound the remaining ones only from %v. "+
			"The method switches its direction.", other)
	case subst.Stuck:
		said = y.Text("no row bounds a remaining variable, from either side. The method stops with no answer.")
	case subst.Uncovered:
		return y.sentence("The cost still has a variable, but the rows bound the remaining ones only from %v. "+
			"The paper has no such case, and the method stops with no answer.", other)
	case subst.Endless:
		return y.sentence("What remains is unbounded, and every candidate would lose that. The guided run stops here.")
	default:
		if slices.ContainsFunc(s.Variables(), subst.Variable.Dominating) {
			said = y.Text("the method goes on. Its candidates are the valid inequalities of the dominating variables.")
		}
	}
	return y.sentence("Case %v: %v", s.Case(), said)
}

func variablesDoc(c *Context, variables []subst.Variable) doc.Block {
	if len(variables) == 0 {
		return c.sentence("No variable remains.")
	}
	head := []string{"variable", "bounded below", "bounded above", "dominating", "in the cost"}
	return c.table(table{head: head, count: len(variables), row: func(k int) []doc.Text {
		v := variables[k]
		return c.cells(c.name(v.Name), YesOrNo(v.Below), YesOrNo(v.Above), YesOrNo(v.Dominating()), YesOrNo(v.InCost))
	}})
}

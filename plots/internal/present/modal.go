package present

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical/modal"
)

func init() {
	Register(modelDoc)
	Register(modalResultDoc)
	Register(evidenceDoc)
	record.As(func(m modal.Model) any { return m.Spec() })
}

// mostFormulaLetters is the length past which a formula is cut, except for a paper.
const mostFormulaLetters = 200

// modalFormula returns a formula as words, since its names may be any text.
func (n Notation) modalFormula(text string) doc.Text {
	if !n.Whole {
		text = doc.Clipped(text, mostFormulaLetters)
	}
	return doc.Of(doc.Prose, text)
}

// modelDrawing draws a small model, with some states and transitions in bold.
func (c *Context) modelDrawing(s modal.Spec, states []string, transitions []int, caption string) doc.Block {
	if !drawable(len(s.States), len(s.Transitions)) {
		return nil
	}
	g := chart.Graph{Caption: "The initial state is a box."}
	for _, name := range s.States {
		var labels []string
		for _, label := range slices.Sorted(maps.Keys(s.Labels)) {
			if slices.Contains(s.Labels[label], name) {
				labels = append(labels, label)
			}
		}
		g.Vertices = append(g.Vertices, chart.Vertex{Label: name, Note: strings.Join(labels, ", "),
			Square: name == s.Initial, Marked: slices.Contains(states, name)})
	}
	for k, t := range s.Transitions {
		g.Edges = append(g.Edges, chart.Edge{From: slices.Index(s.States, t.From), To: slices.Index(s.States, t.To),
			Label: t.Action, Marked: slices.Contains(transitions, k)})
	}
	if len(states) > 0 {
		g.Caption += " The formula holds in the bold states."
	}
	if len(transitions) > 0 {
		g.Caption += " " + caption
	}
	return c.graph(g)
}

func modelDoc(c *Context, m *modal.Model) doc.Block {
	s := m.Spec()
	if s.States == nil {
		return c.Fail(errors.New("the model is empty: make one with modal.New or modal.ParseAut"))
	}
	lines := table{head: []string{"from", "action", "to"}, count: len(s.Transitions), row: func(k int) []doc.Text {
		t := s.Transitions[k]
		return c.cells(c.clipped(t.From), c.clipped(t.Action), c.clipped(t.To))
	}}
	labels := slices.Sorted(maps.Keys(s.Labels))
	labelled := table{head: []string{"label", "true in"}, count: len(labels), row: func(k int) []doc.Text {
		return c.cells(c.clipped(labels[k]), c.stateList(s.Labels[labels[k]]))
	}}
	details := doc.Block(doc.Stack{c.sentence("It starts in %v.", c.clipped(s.Initial)), c.table(lines),
		c.table(labelled)})
	drawing := c.modelDrawing(s, nil, nil, "")
	if drawing != nil {
		details = doc.Fold{Summary: c.Text("As a table"), Body: details}
	}
	return doc.Stack{c.heading("A transition system of %v and %v", Counted(len(s.States), "state"),
		Counted(len(s.Transitions), "transition")), drawing, details}
}

func (n Notation) stateList(states []string) doc.Text {
	if len(states) == 0 {
		return n.Text("no state")
	}
	return n.joined(len(states), mostItems, func(k int) doc.Text { return n.Text("%v", n.clipped(states[k])) })
}

func modalResultDoc(c *Context, r modal.Result) doc.Block {
	e, err := r.Explain(r.Model.Spec().Initial)
	if err != nil {
		return c.refusal("the states that satisfy a formula", err)
	}
	return explained(c, e, true)
}

func evidenceDoc(c *Context, e modal.Evidence) doc.Block {
	err := e.Verify()
	if err != nil {
		return c.refusal("the evidence for a formula", err)
	}
	return explained(c, e, false)
}

// explained shows the satisfying states and the strategy from one state, whose claims may be folded away.
func explained(c *Context, e modal.Evidence, folded bool) doc.Block {
	s, r := e.Result.Model.Spec(), e.Result
	verb, noun, where := "fails", "counterexample", c.Text("the state %v", c.clipped(e.State))
	if e.Holds {
		verb, noun = "holds", "witness"
	}
	if e.State == s.Initial {
		where = c.Text("the initial state, %v", c.clipped(e.State))
	}
	satisfying := c.sentence("It holds in %v of %v: %v.", len(r.States), Counted(len(s.States), "state"),
		c.stateList(r.States))
	switch len(r.States) {
	case 0:
		satisfying = c.sentence("It holds in no state.")
	case len(s.States):
		satisfying = c.sentence("It holds in every state.")
	}
	var absent doc.Block
	if e.Absent != nil {
		absent = c.verdict("Note that no transition has the action %v.", c.stateList(e.Absent))
	}
	claims := claimsDoc(c, e, s)
	if folded {
		claims = doc.Fold{Summary: c.Text("The %v, as a strategy", noun), Body: claims}
	}
	return doc.Stack{c.heading("The formula %v in %v", verb, where),
		c.sentence("%v", c.modalFormula(e.Claims[0].Formula)),
		satisfying, absent, c.modelDrawing(s, r.States, e.Transitions, "The "+noun+" uses the bold transitions."),
		claims,
		c.note("✓ Checked on the model and the formula: in each state, the winner's strategy beats every reply.")}
}

func claimsDoc(c *Context, e modal.Evidence, s modal.Spec) doc.Block {
	head, cycles := []string{"line", "in the state", "this is false", "because"}, "a least fixed point, μ"
	if e.Holds {
		head[2], cycles = "this is true", "a greatest fixed point, ν"
	}
	lines := table{head: head, count: len(e.Claims), most: 2 * mostRows, row: func(k int) []doc.Text {
		claim := e.Claims[k]
		return c.cells(k+1, c.clipped(claim.State), c.modalFormula(claim.Formula), c.because(claim, s))
	}}
	return doc.Stack{c.table(lines),
		c.note("Lines may rest on each other in a cycle only if its outermost formula is %v.", cycles)}
}

func (n Notation) because(claim modal.Claim, s modal.Spec) doc.Text {
	reasons := n.joined(len(claim.Reasons), mostTerms, func(k int) doc.Text {
		why := claim.Reasons[k]
		switch {
		case why.Transition < 0:
			return n.Text("line %v", why.Claim+1)
		case s.Transitions[why.Transition].Action == "":
			return n.Text("a step to line %v", why.Claim+1)
		}
		return n.Text("%v to line %v", n.clipped(s.Transitions[why.Transition].Action), why.Claim+1)
	})
	switch {
	case claim.Chosen:
		return n.Text("choose %v", reasons)
	case claim.Modal && len(claim.Reasons) == 0:
		return n.Text("it has no such transition")
	case claim.Modal:
		return n.Text("every such transition: %v", reasons)
	case len(claim.Reasons) == 0:
		return n.Text("it is so by definition")
	}
	return n.Text("each of %v", reasons)
}

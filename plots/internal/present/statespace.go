package present

import (
	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

func init() {
	Register(stateSpaceDoc)
	Register(controlDoc)
	Register(leastRatioDoc)
}

func stateSpaceDoc(c *Context, s events.System) doc.Block {
	defer c.inTime()()
	if err := s.Verify(); err != nil {
		return c.refusal("a state space", err)
	}
	var net doc.Block
	if chart.FitsPetriNet(s.Graph) {
		net = c.illustration(chart.PetriNet(s.Graph, c.Chart()))
	}
	states, inputs := s.B.Size()
	outputs, _ := s.C.Size()
	matrices := doc.Beside{c.matrix(matrix{name: c.Text("$A$"), of: s.A})}
	if inputs > 0 {
		matrices = append(matrices, c.matrix(matrix{name: c.Text("$B$"), of: s.B}))
	}
	if outputs > 0 {
		matrices = append(matrices, c.matrix(matrix{name: c.Text("$C$"), of: s.C}))
	}
	return doc.Stack{c.heading("A system with %v, %v and %v", Counted(inputs, "input"), Counted(states, "state"),
		Counted(outputs, "output")), net,
		c.sentence("$x(k) = A⊗x(k − 1) ⊕ B⊗u(k)$, and $y(k) = C⊗x(k)$."), matrices,
		c.checked("each entry is the longest time along the arcs")}
}

func controlDoc(c *Context, control events.Control) doc.Block {
	defer c.inTime()()
	gantt, err := chart.JustInTime(control)
	if err != nil {
		return c.refusal("the latest inputs", err)
	}
	return doc.Stack{c.heading("The latest inputs that meet the due dates"), c.illustration(gantt.Scene()),
		c.matrix(matrix{of: control.Inputs}),
		doc.Fold{Summary: c.Text("The times of all events"), Body: c.matrix(matrix{of: control.Times})},
		c.checked("every date is met, and any later input would miss one")}
}

func leastRatioDoc(c *Context, r events.LeastRatio) doc.Block {
	defer c.inTime()()
	if err := r.Verify(); err != nil {
		return c.refusal("a least cycle ratio", err)
	}
	if r.Value == tropical.PosInf {
		return c.heading("The graph has no cycle, so its least cycle ratio is %v", r.Value)
	}
	cycle := c.arrows(len(r.Cycle)+1, func(k int) doc.Text {
		return c.Text("%v", c.clipped(r.Graph.Arc(r.Cycle[k%len(r.Cycle)]).From))
	})
	time, tokens := events.Period{Graph: r.Graph, Cycle: r.Cycle}.Totals()
	return doc.Stack{c.heading("The least cycle ratio is %v", r.Value),
		c.eventGraph(r.Graph, r.Cycle, "A cycle of that ratio is in bold."),
		c.facts("cycle", cycle, "time", time, "tokens", tokens),
		c.checked("a potential on the events shows that no cycle has a lower ratio")}
}

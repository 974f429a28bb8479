package present

import (
	"errors"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

func init() {
	Register(eventGraphDoc)
	Register(periodDoc)
	Register(simulationDoc)
	Register(periodicityDoc)
	record.As(func(g events.Graph) any { return struct{ Events, Arcs any }{g.Events(), g.Arcs()} })
}

// inTime makes c write 0 and −∞, since 𝟙 and 𝟘 would suit neither times nor tokens.
func (c *Context) inTime() (restore func()) { return c.inSemiring(true) }

// eventGraph draws g, with the given arcs in bold. The caption is for when there are some.
func (c *Context) eventGraph(g events.Graph, bold []int, caption string) doc.Block {
	if !drawable(g.Size()) {
		return nil
	}
	names := g.Events()
	picture := chart.Graph{Caption: "Each arc has its time, and a dot for each token. " + caption,
		Vertices: converted(names, func(name string) chart.Vertex { return chart.Vertex{Label: c.clipped(name)} })}
	for k, a := range g.Arcs() {
		e := chart.Edge{From: slices.Index(names, a.From), To: slices.Index(names, a.To),
			Marked: slices.Contains(bold, k)}
		dots, few := map[any]string{tropical.Int(0): "", tropical.Int(1): " •", tropical.Int(2): " ••",
			tropical.Int(3): " •••"}[a.Tokens]
		if !few {
			dots = c.Text(" (%v•)", a.Tokens).String()
		}
		e.Label = c.Text("%v%v", a.Time, dots).String()
		picture.Vertices[e.To].Marked = picture.Vertices[e.To].Marked || e.Marked
		picture.Edges = append(picture.Edges, e)
	}
	return c.graph(picture)
}

// arcName names an arc as its picture lets a reader find it: by its events.
func (n Notation) arcName(a events.Arc) doc.Text {
	ends := n.Text("%v → %v", n.clipped(a.From), n.clipped(a.To))
	if a.Name == "" {
		return ends
	}
	return n.Text("%v (%v)", ends, n.clipped(a.Name))
}

// arcTable lists the arcs of g, with their slack if there is any.
func (c *Context) arcTable(g events.Graph, slack tropical.Vector, bold []int) doc.Block {
	_, count := g.Size()
	arcs := table{head: []string{"arc", "events", "time", "tokens"}, count: count, marked: bold}
	if slack != nil {
		arcs.head = append(arcs.head, "slack")
	}
	arcs.row = func(k int) []doc.Text {
		a := g.Arc(k)
		cells := c.cells(k+1, c.arcName(a), a.Time, a.Tokens)
		if slack != nil {
			cells = append(cells, c.Number(slack[k]))
		}
		return cells
	}
	return c.table(arcs)
}

func eventGraphDoc(c *Context, g events.Graph) doc.Block {
	defer c.inTime()()
	n, m := g.Size()
	if n == 0 {
		return c.Fail(errors.New("the event graph is empty: make one with events.Parse or events.New"))
	}
	drawing, arcs := c.eventGraph(g, nil, ""), c.arcTable(g, nil, nil)
	if drawing != nil && arcs != nil {
		arcs = doc.Fold{Summary: c.Text("The arcs"), Body: arcs}
	}
	return doc.Stack{c.heading("A timed event graph with %v and %v", Counted(n, "event"), Counted(m, "arc")), drawing,
		arcs}
}

func periodDoc(c *Context, p events.Period) doc.Block {
	defer c.inTime()()
	err := p.Verify()
	switch {
	case err != nil:
		return c.refusal("a period", err)
	case p.Value == tropical.NegInf:
		return doc.Stack{c.heading("The graph has no cycle, so nothing limits its period"),
			c.eventGraph(p.Graph, nil, "")}
	}
	cycle := c.arrows(len(p.Cycle)+1, func(k int) doc.Text {
		return c.Text("%v", c.clipped(p.Graph.Arc(p.Cycle[k%len(p.Cycle)]).From))
	})
	if p.Deadlock {
		arcs := c.excerptOf(len(p.Cycle), mostItems, func(k int) doc.Text { return c.arcName(p.Graph.Arc(p.Cycle[k])) })
		return doc.Stack{c.heading("Deadlock: a cycle has no token"),
			c.eventGraph(p.Graph, p.Cycle, "That cycle is in bold."),
			doc.Reworded{
				Now: c.sentence("The events of the cycle %v wait for each other, and never happen. "+
					"It needs a token on %v.", cycle, doc.Join(arcs, c.Text(", or on "))),
				Was: c.sentence("%v%v", cycle, List(c.Notation, converted(p.Cycle, func(k int) int { return k + 1 }))),
			}}
	}
	names := p.Graph.Events()
	schedule := table{head: []string{"event", "time in round 0"}, count: len(names)}
	differ := slices.ContainsFunc(p.CycleTime, func(a tropical.Number) bool { return a != p.Value })
	if differ {
		schedule.head = append(schedule.head, "own cycle time")
	}
	schedule.row = func(i int) []doc.Text {
		return c.cells(c.clipped(names[i]), p.Schedule[i], p.CycleTime[i])[:len(schedule.head)]
	}
	time, tokens := p.Totals()
	noun := "tokens"
	if tokens == tropical.Int(1) {
		noun = "token"
	}
	return doc.Stack{c.heading("The period is %v", p.Value),
		c.eventGraph(p.Graph, p.Cycle, "A critical cycle is in bold."),
		c.sentence("The critical cycle %v takes the time %v, and has %v %v.", cycle, time, tokens, noun),
		doc.Beside{c.table(schedule), c.arcTable(p.Graph, p.Slack, p.Cycle)},
		c.checked("the cycle allows no shorter period, and the schedule repeats with this one, as no slack is " +
			"negative")}
}

func simulationDoc(c *Context, r events.Run) doc.Block {
	defer c.inTime()()
	gantt, err := chart.Timeline(r, c.Chart())
	if err != nil {
		return c.refusal("a simulation", err)
	}
	late := func(i, k int) doc.Mark {
		if r.Times.At(i, k) != r.Undelayed.At(i, k) {
			return doc.Boxed
		}
		return ""
	}
	var legend doc.Block
	if !r.Times.Equal(r.Undelayed) {
		legend = c.note("%v is later than it would be without the delays.", doc.Marked(doc.Boxed))
	}
	return doc.Stack{c.illustration(gantt.Scene()), c.matrix(matrix{of: r.Times, mark: late}), legend}
}

func periodicityDoc(c *Context, p events.Periodicity) doc.Block {
	err := p.Verify()
	if err != nil {
		return c.refusal("a transient", err)
	}
	return doc.Stack{c.heading("The transient is %v, and the cyclicity is %v", p.Transient, p.Cyclicity),
		c.sentence("For every $k ≥ %v$, the power $k + %v$ of $A$ is $%v⊗Aᵏ$. So from any start, $x(k + %v) = "+
			"%v⊗x(k)$ by then.",
			p.Transient, p.Cyclicity, p.Mean.Pow(tropical.Int(p.Cyclicity)), p.Cyclicity,
			p.Mean.Pow(tropical.Int(p.Cyclicity))),
		c.checked("the powers repeat so, but neither sooner nor after fewer steps")}
}

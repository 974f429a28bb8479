package present

import (
	"maps"
	"slices"
	"strings"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/schedule"
)

// Times are written in the usual notation throughout: a start at 𝟙 would only puzzle.

func init() {
	Register(planDoc)
	Register(scheduleDoc)
	record.As(func(p schedule.Plan) any { return struct{ Tasks any }{p.Tasks()} })
}

// task returns the name of a task, which is set as words.
func (n Notation) task(name string) doc.Text { return doc.Of(doc.Prose, n.clipped(name)) }

// options returns "walls + 1 or crane".
func (n Notation) options(waits []schedule.Wait) doc.Text {
	return doc.Join(n.excerptOf(len(waits), mostTerms, func(k int) doc.Text {
		return n.usual().term(waits[k].Lag, n.name(waits[k].Task))
	}), doc.Format(" or "))
}

// conditions lists what a task waits for: one option out of each.
func conditions(t schedule.Task) [][]schedule.Wait {
	waits := func(lags schedule.Lags) []schedule.Wait {
		return converted(slices.Sorted(maps.Keys(lags)), func(name string) schedule.Wait {
			return schedule.Wait{Task: name, Lag: tropical.MustNumber(lags[name])}
		})
	}
	return append(slices.Collect(slices.Chunk(waits(t.After), 1)), converted(t.AfterAny, waits)...)
}

func planDoc(c *Context, p *schedule.Plan) doc.Block {
	n, tasks := c.usual(), p.Tasks()
	list := table{head: []string{"task", "duration", "release", "waits for the finish of"}, count: len(tasks)}
	list.row = func(j int) []doc.Text {
		t, all := tasks[j], conditions(tasks[j])
		waits := n.excerptOf(len(all), mostTerms, func(k int) doc.Text { return n.options(all[k]) })
		return n.cells(n.task(t.Name), tropical.MustNumber(t.Duration), tropical.MustNumber(t.Release),
			doc.Join(waits, doc.Format("; and ")))
	}
	return doc.Stack{c.heading("A plan of %v", Counted(len(tasks), "task")),
		c.graph(precedenceGraph(tasks[:min(len(tasks), mostDrawnVertices+1)])), c.table(list)}
}

// precedenceGraph has a square for each task, and a circle for each choice.
func precedenceGraph(tasks []schedule.Task) chart.Graph {
	var graph chart.Graph
	place := map[string]int{}
	for j, t := range tasks {
		graph.Vertices, place[t.Name] = append(graph.Vertices, chart.Vertex{Label: t.Name, Square: true}), j
	}
	for j, t := range tasks {
		for _, options := range conditions(t) {
			to := j
			if len(options) > 1 {
				to = len(graph.Vertices)
				graph.Vertices = append(graph.Vertices, chart.Vertex{Label: "or"})
				graph.Edges = append(graph.Edges, chart.Edge{From: to, To: j})
			}
			for _, wait := range options {
				edge := chart.Edge{From: place[wait.Task], To: to}
				if wait.Lag != tropical.Int(0) {
					edge.Label = Notation{}.Number(wait.Lag).String()
				}
				graph.Edges = append(graph.Edges, edge)
			}
		}
	}
	var caption []string
	if len(graph.Edges) > 0 {
		caption = append(caption, "A task waits for all of its arrows.")
	}
	if len(graph.Vertices) > len(tasks) {
		caption = append(caption, "A circle waits for any one.")
	}
	if slices.ContainsFunc(graph.Edges, func(e chart.Edge) bool { return e.Label != "" }) {
		caption = append(caption, "The numbers are lags.")
	}
	graph.Caption = strings.Join(caption, " ")
	return graph
}

func scheduleDoc(c *Context, s schedule.Schedule) doc.Block {
	err := s.Verify()
	if err != nil {
		return c.refusal("the earliest schedule", err)
	}
	if len(s.Slots) == 0 {
		return c.sentence("The plan has no task.")
	}
	n := c.usual()
	slots := table{head: []string{"task", "start", "finish", "held back by"}, count: len(s.Slots)}
	slots.row = func(j int) []doc.Text {
		slot := s.Slots[j]
		switch {
		case slot.Start == tropical.PosInf:
			return n.cells(n.task(slot.Task), "never", "", n.options(slot.WaitsFor))
		case len(slot.WaitsFor) == 0:
			return n.cells(n.task(slot.Task), slot.Start, slot.Finish, "only its release")
		}
		return n.cells(n.task(slot.Task), slot.Start, slot.Finish, n.options(slot.WaitsFor))
	}
	bars, end := chart.Gantt{Axis: "time"}, tropical.NegInf
	for j, slot := range s.Slots {
		bars.Bars = append(bars.Bars, chart.Bar{Lane: slot.Task, Start: slot.Start.Float64(),
			End: slot.Finish.Float64()})
		end = end.Oplus(slot.Finish)
		if slot.Start == tropical.PosInf {
			slots.marked = append(slots.marked, j)
		}
	}
	var why doc.Block
	title, never := n.heading("The earliest schedule ends at %v", end), s.Never()
	if never != nil {
		chain := s.Deadlock(never[0])
		title = n.heading("%v of %v can never start", len(never), Counted(len(s.Slots), "task"))
		why = n.sentence("Each of these tasks is held back by others of them, whichever option it takes, "+
			"and the waiting ends in a circle that takes time. One such chain, in which each waits for the next: %v.",
			n.arrows(len(chain), func(k int) doc.Text { return n.task(chain[k]) }))
	}
	return doc.Stack{title, c.illustration(bars.Scene()), c.table(slots), why,
		c.checked("every condition is met, and a certificate shows that no task can start earlier")}
}

package plots

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/schedule"
)

// Times are written in the usual notation throughout: a start at 𝟙 would only puzzle.

func taskName(name string) string { return clipped(name, mostLetters) }

// waitText returns "walls + 1 or crane".
func waitText(waits []schedule.Wait) string {
	return strings.Join(excerptOf(len(waits), mostTerms, func(k int) string { return Usual.term(waits[k].Lag, taskName(waits[k].Task)) }), " or ")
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

func planView(p *schedule.Plan, n Notation) (View, error) {
	tasks := p.Tasks()
	graph := precedenceGraph(tasks[:min(len(tasks), mostDrawnVertices+1)])
	drawing, err := illustration(len(graph.Vertices), len(graph.Edges), graph.Picture, n)
	list := table{head: []string{"task", "duration", "release", "waits for the finish of"}, count: len(tasks), row: func(j int) []string {
		t, all := tasks[j], conditions(tasks[j])
		return []string{taskName(t.Name), Usual.number(tropical.MustNumber(t.Duration)), Usual.number(tropical.MustNumber(t.Release)),
			strings.Join(excerptOf(len(all), mostTerms, func(k int) string { return waitText(all[k]) }), "; and ")}
	}}
	return illustrated("A plan of "+counted(len(tasks), "task"), drawing, list.block()), err
}

// precedenceGraph has a square for each task, and a circle for each choice.
func precedenceGraph(tasks []schedule.Task) Graph {
	graph, place := Graph{Caption: "A task waits for all of its arrows, and a circle for any one. The numbers are lags."}, map[string]int{}
	for j, t := range tasks {
		graph.Vertices, place[t.Name] = append(graph.Vertices, Vertex{Label: t.Name, Square: true}), j
	}
	for j, t := range tasks {
		for _, options := range conditions(t) {
			to := j
			if len(options) > 1 {
				to = len(graph.Vertices)
				graph.Vertices, graph.Edges = append(graph.Vertices, Vertex{Label: "or"}), append(graph.Edges, Edge{From: to, To: j})
			}
			for _, wait := range options {
				edge := Edge{From: place[wait.Task], To: to}
				if wait.Lag != tropical.Int(0) {
					edge.Label = Usual.number(wait.Lag)
				}
				graph.Edges = append(graph.Edges, edge)
			}
		}
	}
	return graph
}

func scheduleView(s schedule.Schedule, n Notation) (View, error) {
	if err := s.Verify(); err != nil {
		return refusal("the earliest schedule", err), nil
	}
	if len(s.Slots) == 0 {
		return sentence("The plan has no task."), nil
	}
	slots := table{head: []string{"task", "start", "finish", "held back by"}, count: len(s.Slots), row: func(j int) []string {
		slot := s.Slots[j]
		cells := []string{taskName(slot.Task), Usual.number(slot.Start), Usual.number(slot.Finish), waitText(slot.WaitsFor)}
		if slot.Start == tropical.PosInf {
			cells[1], cells[2] = "never", ""
		} else if len(slot.WaitsFor) == 0 {
			cells[3] = "only its release"
		}
		return cells
	}}
	chart, end := Gantt{Axis: "time"}, tropical.NegInf
	for j, slot := range s.Slots {
		chart.Bars, end = append(chart.Bars, Bar{Lane: slot.Task, Start: slot.Start.Float64(), End: slot.Finish.Float64()}), end.Oplus(slot.Finish)
		if slot.Start == tropical.PosInf {
			slots.marked = append(slots.marked, j)
		}
	}
	title, why := "The earliest schedule ends at "+Usual.number(end), ""
	if never := s.Never(); never != nil {
		title = fmt.Sprintf("%d of %s can never start", len(never), counted(len(s.Slots), "task"))
		why = fmt.Sprintf("Each of these tasks is held back by others of them, whichever option it takes, and the waiting ends in a circle that takes time. "+
			"One such chain, in which each waits for the next: %s.", arrows(s.Deadlock(never[0]), taskName))
	}
	drawing, err := chart.view(n)
	return illustrated(title, drawing, slots.block(), sentence(why), checkedNote("every condition is met, and a certificate shows that no task can start earlier")), err
}

package plots

import (
	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical/events"
)

// PetriNet shows an event graph of up to 24 events and 48 arcs as a Petri net. Each event is a
// transition, and each arc a place, with its time and its tokens.
func PetriNet(g events.Graph) Picture { return petriKind.of(g) }

var petriKind = newKind("Petri net", func(_ *present.Context, p Picture) (*scene.Scene, error) {
	return chart.PetriNet(p.inputs[0].(events.Graph), present.Notation{}.Chart())
})

// JustInTime shows the latest inputs of a system on a Gantt chart, with its work, its outputs and their due dates.
func JustInTime(c events.Control) Picture { return controlKind.of(c) }

var controlKind = newGanttKind("just in time", func(_ *present.Context, p Picture) (chart.Gantt, error) {
	return chart.JustInTime(p.inputs[0].(events.Control))
})

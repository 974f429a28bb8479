package chart

import (
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

// JustInTime returns the Gantt chart of a control: its inputs, the arcs that take time, its outputs and their dates.
func JustInTime(c events.Control) (Gantt, error) {
	if err := c.Verify(); err != nil {
		return Gantt{}, err
	}
	names := c.System.Graph.Events()
	_, inputs := c.System.B.Labels()
	outputs, _ := c.System.C.Labels()
	sources := timelineSources(c.System.Graph)
	_, all := c.Due.Size()
	rounds := min(all, max(maxBars/(len(sources)+len(inputs)+2*len(outputs)), 1))
	g := Gantt{Title: "Just in time", Axis: "time", Caption: "A bar is the time of an arc, a diamond is an event, " +
		"and each number is a round. The latest inputs are in bold, and so are the outputs that are just due."}
	if rounds < all {
		g.Caption = sentences(g.Caption, fmt.Sprintf("Only the rounds up to %d are drawn.", rounds-1))
	}
	add := func(lane string, starts tropical.Vector, length tropical.Number, marked func(k int) bool) {
		for k, start := range starts[:rounds] {
			if start.IsFinite() {
				g.Bars = append(g.Bars, Bar{Lane: lane, Label: strconv.Itoa(k), Marked: marked(k),
					Start: start.Float64(), End: start.Otimes(length).Float64()})
			}
		}
	}
	never, instant := func(int) bool { return false }, tropical.Number{}
	for i, name := range inputs {
		add("input "+name, c.Inputs.Row(i), instant, func(int) bool { return true })
	}
	for _, s := range sources[:min(len(sources), maxBars)] {
		if s.time != instant {
			add(s.lane, c.Times.Row(s.event), s.time, never)
		}
	}
	for i, name := range outputs {
		times := c.Times.Row(slices.Index(names, name))
		add("output "+name, times, instant, func(k int) bool { return times[k] == c.Due.At(i, k) })
		add(name+" is due", c.Due.Row(i), instant, never)
	}
	if times := g.Extent().Times; len(times) > 1 { // room for the number of the last diamond
		last := times[len(times)-1]
		g.Shared.Times = []float64{last + last/30 - times[0]/30}
	}
	return g, nil
}

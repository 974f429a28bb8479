package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

// Timeline returns the Gantt chart of a run, or of as many of its rounds as fit. An arc that takes time has
// a bar in each round, from its first event on. An event that no such arc begins or ends has a diamond.
func Timeline(r events.Run, n Notation) (Gantt, error) {
	err := r.Verify()
	if err != nil {
		return Gantt{}, err
	}
	sources := timelineSources(r.Graph)
	rounds := min(r.Rounds(), max(maxBars/len(sources), 1))
	g := Gantt{Title: "A simulation of " + count(r.Rounds(), "round", "rounds"), Axis: "time",
		Caption: "Each bar is the time of one arc, and its number is the round."}
	if rounds < r.Rounds() {
		g.Caption = sentences(g.Caption, fmt.Sprintf("Only the rounds up to %d are drawn.", rounds-1))
	}
	var lanes []string
	byLane := map[string][]Bar{}
	for _, s := range sources[:min(len(sources), maxBars+1)] {
		if !slices.Contains(lanes, s.lane) {
			lanes = append(lanes, s.lane)
		}
		for k := range rounds {
			start := r.Times.At(s.event, k)
			if !start.IsFinite() {
				continue
			}
			bar := Bar{Lane: s.lane, Label: strconv.Itoa(k),
				Start: start.Float64(), End: start.Otimes(s.time).Float64()}
			bar.Marked = start != r.Undelayed.At(s.event, k)
			byLane[s.lane] = append(byLane[s.lane], bar)
		}
	}
	for _, lane := range lanes {
		slices.SortStableFunc(byLane[lane], func(a, b Bar) int { return cmp.Compare(a.Start, b.Start) })
		g.Bars = append(g.Bars, byLane[lane]...)
	}
	if slices.ContainsFunc(g.Bars, func(b Bar) bool { return b.Start == b.End }) {
		g.Caption = sentences(g.Caption, "A diamond is an event.")
	}
	for _, d := range r.Delays[:min(len(r.Delays), 3)] {
		g.Caption = sentences(g.Caption,
			fmt.Sprintf("In round %d, %s is delayed by %s.", d.Round, d.Event, n.Number(d.By)))
	}
	if slices.ContainsFunc(g.Bars, func(b Bar) bool { return b.Marked }) {
		g.Caption = sentences(g.Caption, "The bars in bold start late.")
	}
	return g, nil
}

// A timelineSource gives a lane one bar in each round.
type timelineSource struct {
	lane  string
	event int
	time  tropical.Number
}

// timelineSources lists the arcs that take time, and then the other events. Arcs of one name share a lane.
// An arc without a name is left out if a named one has its first event and its time, as it would repeat that bar.
func timelineSources(g events.Graph) (sources []timelineSource) {
	places, drawn, named := map[string]int{}, map[string]bool{}, map[timelineSource]bool{}
	for i, name := range g.Events() {
		places[name] = i
	}
	arcs := g.Arcs()
	for _, a := range arcs {
		if a.Name != "" {
			named[timelineSource{"", places[a.From], a.Time.(tropical.Number)}] = true
		}
	}
	for _, a := range arcs {
		s := timelineSource{a.Name, places[a.From], a.Time.(tropical.Number)}
		if (tropical.Number{}).Less(s.time) && !named[s] {
			s.lane = cmp.Or(a.Name, a.From+" → "+a.To)
			sources, drawn[a.From], drawn[a.To] = append(sources, s), true, true
		}
	}
	for i, name := range g.Events() {
		if !drawn[name] {
			sources = append(sources, timelineSource{lane: name, event: i})
		}
	}
	return sources
}

// Lateness returns the chart of the greatest lateness in each round, with a line for each run.
func Lateness(runs []events.Run, n Notation) (Lines, error) {
	c := Lines{Title: "How delays spread", XAxis: "round", YAxis: "greatest lateness of an event"}
	for k, r := range runs {
		late, err := r.Lateness()
		if err != nil {
			return Lines{}, err
		}
		series := Series{Name: fmt.Sprint("run ", k+1)}
		if r.Timetable != nil {
			series.Name += ", with the period " + n.Number(r.Period)
		}
		for round, by := range late {
			series.X, series.Y = append(series.X, float64(round)), append(series.Y, by.Float64())
		}
		c.Series = append(c.Series, series)
	}
	return c, nil
}

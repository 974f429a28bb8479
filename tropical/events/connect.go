package events

import (
	"cmp"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Series returns the system in which the outputs of s are the inputs of t, in their order. Its impulse response
// is the convolution of theirs. Here and in the other connections, an event of t whose name is taken gets a prime.
func (s System) Series(t System) (System, error) {
	a, b, err := connectable(s, t)
	if err != nil {
		return System{}, err
	}
	return joined(a, b, false, junction{"outputs", "inputs", a.outputs, b.inputs})
}

// Parallel returns the system in which s and t share their inputs, and each output waits for both.
// Its impulse response is the ⊕ of theirs.
func (s System) Parallel(t System) (System, error) {
	a, b, err := connectable(s, t)
	if err != nil {
		return System{}, err
	}
	return joined(a, b, false, junction{"inputs", "inputs", a.inputs, b.inputs},
		junction{"outputs", "outputs", a.outputs, b.outputs})
}

// Feedback returns the system in which t leads from the outputs of s back to its inputs: y = s(u ⊕ t(y)).
// Each loop needs a token. For example, the system of "y -> u, 0, 2 tokens" lets two parts into s at a time.
func (s System) Feedback(t System) (System, error) {
	a, b, err := connectable(s, t)
	if err != nil {
		return System{}, err
	}
	return joined(a, b, true, junction{"outputs", "inputs", a.outputs, b.inputs},
		junction{"inputs", "outputs", a.inputs, b.outputs})
}

func connectable(s, t System) (a, b *layout, err error) {
	a, errA := s.driven()
	b, errB := t.driven()
	if err := cmp.Or(errA, errB); err != nil {
		return nil, nil, err
	}
	for _, l := range []*layout{a, b} {
		for _, v := range l.inputs {
			if slices.Contains(l.outputs, v) {
				return nil, nil, fmt.Errorf("the event %s has no arc, so it cannot be connected",
					source.Quote(l.events[v]))
			}
		}
	}
	return a, b, nil
}

// A junction makes some events of the second system the same as some of the first.
type junction struct {
	firstKind, secondKind string
	first, second         []int
}

// joined returns the system of two graphs together. If the junctions close a loop, the inputs
// and outputs of the first are no longer any, and new events take their names and their place.
func joined(a, b *layout, loop bool, junctions ...junction) (System, error) {
	events := slices.Clone(a.events)
	fresh := func(name string) string {
		for slices.Contains(events, name) {
			name += "′"
		}
		events = append(events, name)
		return name
	}
	first, second := slices.Clone(a.events), make([]string, len(b.events))
	var arcs []Arc
	for v, name := range a.events {
		if loop && slices.Contains(a.inputs, v) {
			first[v] = fresh(name)
			arcs = append(arcs, Arc{From: name, To: first[v]})
		} else if loop && slices.Contains(a.outputs, v) {
			first[v] = fresh(name)
			arcs = append(arcs, Arc{From: first[v], To: name})
		}
	}
	for _, j := range junctions {
		if len(j.first) != len(j.second) {
			return System{}, source.Shapef("the %s of the first system must be as many as the %s of the second, "+
				"but they are %d and %d", j.firstKind, j.secondKind, len(j.first), len(j.second))
		}
		for k, v := range j.second {
			second[v] = first[j.first[k]]
		}
	}
	for v, name := range b.events {
		if second[v] == "" {
			second[v] = fresh(name)
		}
	}
	for side, l := range []*layout{a, b} {
		names := [][]string{first, second}[side]
		for k, arc := range l.Arcs() {
			arc.From, arc.To = names[l.from[k]], names[l.to[k]]
			for side == 1 && arc.Name != "" && slices.Contains(a.names, arc.Name) {
				arc.Name += "′"
			}
			arcs = append(arcs, arc)
		}
	}
	g, err := build(events, arcs)
	if err != nil {
		return System{}, err
	}
	return g.StateSpace()
}

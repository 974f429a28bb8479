package events

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Control is the latest inputs with which a system meets some due dates. Each matrix has a column for each round.
type Control struct {
	System System `json:"system"`
	// Due has a row for each output. +∞ is no due date.
	Due tropical.Matrix `json:"due"`
	// Inputs has a row for each input. +∞ says that no due date needs it in that round.
	Inputs tropical.Matrix `json:"inputs"`
	// Times has a row for each event, which happens as soon as those inputs allow.
	Times tropical.Matrix `json:"times"`
}

// Output returns the outputs for the given inputs. Both have a row for each event, and a column for each round.
func (s System) Output(ctx context.Context, inputs tropical.Matrix) (tropical.Matrix, error) {
	l, err := s.driven()
	if err == nil {
		inputs, err = l.table(inputs, l.inputs, "inputs")
	}
	if err != nil {
		return tropical.Matrix{}, err
	}
	times, err := l.simulate(ctx, inputs)
	if err != nil {
		return tropical.Matrix{}, err
	}
	return times.Submatrix(l.outputs, nil)
}

// table returns m with a row for each of some events. Labels that name them put the rows in their order.
func (l *layout) table(m tropical.Matrix, events []int, what string) (tropical.Matrix, error) {
	names := l.namesOf(events)
	if _, columns := m.Size(); len(names) == 1 && columns == 1 {
		m = m.Transpose()
	}
	count, rounds := m.Size()
	if count != len(names) {
		return m, source.Shapef("the %s need a row for each of the events %s, and a column for each round, "+
			"but are %d×%d", what, excerpt(names, ", "), count, rounds)
	}
	if err := checkRounds(rounds, len(l.events)); err != nil {
		return m, err
	}
	labels, _ := m.Labels()
	rows := make([]tropical.Vector, count)
	for i, name := range names {
		row := i
		if labels != nil && count > 1 {
			row = slices.Index(labels, name)
		}
		if row < 0 {
			return m, fmt.Errorf("the rows of the %s have labels, but none is %s", what, source.Quote(name))
		}
		rows[i] = m.Row(row)
	}
	return byRound(rows, names)
}

// simulate follows the arcs from the given inputs, and returns the times of all events.
func (l *layout) simulate(ctx context.Context, inputs tropical.Matrix) (tropical.Matrix, error) {
	_, rounds := inputs.Size()
	times := make([]tropical.Vector, len(l.events))
	for v := range times {
		times[v] = slices.Repeat(tropical.Vector{negInf}, rounds)
	}
	for i, v := range l.inputs {
		times[v] = inputs.Row(i)
	}
	for round := range rounds {
		if ctx.Err() != nil {
			return tropical.Matrix{}, ctx.Err()
		}
		for _, v := range l.order {
			for _, k := range l.in.of(v) {
				if l.lags[k] <= round {
					times[v][round] = times[v][round].Oplus(times[l.from[k]][round-l.lags[k]].Otimes(l.times[k]))
				}
			}
		}
	}
	return byRound(times, l.events)
}

// JustInTime returns the latest inputs with which no output comes after its due date, which it has checked with
// [Control.Verify]. The dates have a row for each output, and a column for each round. The inputs are the left
// residual of the impulse response, and come from the backward recursion ξ(k) = A\ξ(k+1) ∧ C\due(k), u(k) = B\ξ(k).
func (s System) JustInTime(ctx context.Context, due tropical.Matrix) (Control, error) {
	l, err := s.driven()
	if err == nil {
		due, err = l.table(due, l.outputs, "due dates")
	}
	if err != nil {
		return Control{}, err
	}
	_, rounds := due.Size()
	inputs, latest := make([]tropical.Vector, rounds), unlimited(len(l.states))
	for k := rounds - 1; k >= 0 && ctx.Err() == nil; k-- {
		if slices.Contains(due.Column(k), negInf) {
			return Control{}, fmt.Errorf("a due date of round %d is -inf; for no due date, write inf", k)
		}
		latest = lowered(lowered(unlimited(len(latest)), s.A, latest), s.C, due.Column(k))
		inputs[k] = lowered(unlimited(len(l.inputs)), s.B, latest)
	}
	if ctx.Err() != nil {
		return Control{}, ctx.Err()
	}
	c := Control{System: s, Due: due}
	c.Inputs, err = tropical.NewMatrix(inputs)
	if err == nil {
		c.Inputs, err = l.table(c.Inputs.Transpose(), l.inputs, "inputs")
	}
	if err == nil {
		c.Times, err = l.simulate(ctx, c.Inputs)
	}
	if err != nil {
		return Control{}, err
	}
	if err := c.verify(l); err != nil {
		return Control{}, failedOwnCheck(err)
	}
	return c, nil
}

func unlimited(n int) tropical.Vector { return slices.Repeat(tropical.Vector{posInf}, n) }

// lowered lowers x until m⊗x ≤ b, and returns it.
func lowered(x tropical.Vector, m tropical.Matrix, b tropical.Vector) tropical.Vector {
	for i, bound := range b {
		for j, a := range m.Terms(i) {
			x[j] = x[j].Min(bound.Residual(a))
		}
	}
	return x
}

// Verify returns nil if the dates are met and no input can be later, and otherwise the reason why not. It uses
// the graph, and not the matrices: from each finite input, arcs with no slack must lead to an output that is just due.
func (c Control) Verify() error {
	l, err := c.System.driven()
	if err == nil {
		err = c.verify(l)
	}
	return source.NotProved(err)
}

func (c Control) verify(l *layout) error {
	outputs, rounds := c.Due.Size()
	if inputs, columns := c.Inputs.Size(); outputs != len(l.outputs) || inputs != len(l.inputs) || columns != rounds {
		return errors.New("each output needs a due date, and each input a time, in every round")
	}
	times, err := l.simulate(context.Background(), c.Inputs)
	if err != nil || !times.Equal(c.Times) {
		return errors.New("the times are not those that the inputs give")
	}
	held := map[occurrence]bool{} // whether a later time would miss a date
	for round := rounds - 1; round >= 0; round-- {
		for i, v := range l.outputs {
			time, due := times.At(v, round), c.Due.At(i, round)
			if due.Less(time) {
				return fmt.Errorf("in round %d, %s comes at %v but is due at %v", round, source.Quote(l.events[v]),
					time, due)
			}
			held[occurrence{int32(v), round}] = time == due && due.IsFinite()
		}
		for _, v := range slices.Backward(l.order) {
			for _, k := range l.in.of(v) {
				from := occurrence{l.from[k], round - l.lags[k]}
				if held[occurrence{v, round}] && from.round >= 0 &&
					times.At(int(from.event), from.round).Otimes(l.times[k]) == times.At(int(v), round) {
					held[from] = true
				}
			}
		}
		for _, v := range l.inputs {
			if !held[occurrence{int32(v), round}] && times.At(v, round) != posInf {
				return fmt.Errorf("in round %d, the input %s can be later", round, source.Quote(l.events[v]))
			}
		}
	}
	return nil
}

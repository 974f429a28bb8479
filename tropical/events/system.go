package events

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// maxStates is the most events of a state space, with the earlier rounds that it keeps of them.
const maxStates = 2000

// System is a graph as a linear system with inputs u and outputs y:
//
//	x(k) = A⊗x(k−1) ⊕ B⊗u(k),   y(k) = C⊗x(k).
//
// An event with no arc into it is an input, and one with none out of it an output. The others are states, and so is
// an input or an output that the equations need. An event with an arc of m tokens out of it has m − 1 more states,
// for its earlier rounds. The labels of the matrices name them all. The tokens are ready from the time −∞.
type System struct {
	Graph Graph           `json:"graph"`
	A     tropical.Matrix `json:"a"`
	B     tropical.Matrix `json:"b"`
	C     tropical.Matrix `json:"c"`
}

// A layout numbers the variables of a graph: first its events, and then their earlier rounds.
type layout struct {
	Graph
	in                      adjacency
	order                   []int32 // of the events within a round
	lags                    []int   // the tokens of each arc
	past                    [][]int // past[v][m] is the variable for event v, m rounds ago
	labels                  []string
	inputs, outputs, states []int
}

func (g Graph) layout() (*layout, error) {
	s, err := Run{Graph: g, Start: make(tropical.Vector, len(g.events))}.prepare(1)
	if err != nil {
		return nil, err
	}
	l := &layout{Graph: g, in: s.in, order: s.order, lags: s.lags, labels: slices.Clone(g.events)}
	for k, tokens := range g.tokens {
		l.lags[k] = int(tokens.Min(tropical.Int(maxStates + 1)).Float64())
	}
	out := g.group(g.from)
	for v, name := range g.events {
		into, from := l.in.of(int32(v)), out.of(int32(v))
		isState, past := len(into) > 0 == (len(from) > 0), []int{v}
		for _, k := range into {
			isState = isState || l.lags[k] > 0 || len(l.in.of(g.from[k])) == 0
		}
		for _, k := range from {
			isState = isState || l.lags[k] > 0
			for len(past) < l.lags[k] {
				past, l.labels = append(past, len(l.labels)), append(l.labels, fmt.Sprintf("%s(k−%d)", name, len(past)))
			}
		}
		if len(l.labels) > maxStates {
			return nil, source.TooLargef("the events and their earlier rounds pass the limit of %d states", maxStates)
		}
		if len(into) == 0 {
			l.inputs = append(l.inputs, v)
		}
		if len(from) == 0 {
			l.outputs = append(l.outputs, v)
		}
		if isState {
			l.states = append(l.states, v)
		}
		l.past = append(l.past, past)
	}
	for v := len(g.events); v < len(l.labels); v++ {
		l.states = append(l.states, v)
	}
	return l, nil
}

func (l *layout) namesOf(variables []int) []string {
	names := make([]string, len(variables))
	for k, v := range variables {
		names[k] = l.labels[v]
	}
	return names
}

// StateSpace returns g as a system, which it has checked with [System.Verify].
// Each arc needs a whole number of tokens, and a deadlock is an error.
func (g Graph) StateSpace() (System, error) {
	l, err := g.layout()
	if err != nil {
		return System{}, err
	}
	// Over all the variables, x(k) = A₀⊗x(k) ⊕ A₁⊗x(k−1) ⊕ u(k), whose least solution is A₀*⊗(A₁⊗x(k−1) ⊕ u(k)).
	var now, before tropical.MatrixBuilder
	for v := range int32(len(g.events)) {
		for _, k := range l.in.of(v) {
			if l.lags[k] == 0 {
				now.Add(int(g.from[k]), g.times[k])
			} else {
				before.Add(l.past[g.from[k]][l.lags[k]-1], g.times[k])
			}
		}
		now.EndRow()
		before.EndRow()
	}
	for _, past := range l.past {
		for _, later := range past[:len(past)-1] {
			before.Add(later, tropical.Number{})
			now.EndRow()
			before.EndRow()
		}
	}
	keep := func(m tropical.Matrix, failure error) tropical.Matrix {
		err = cmp.Or(err, failure)
		return m
	}
	part := func(m tropical.Matrix, rows, columns []int) tropical.Matrix {
		m = keep(m.Submatrix(append([]int{}, rows...), append([]int{}, columns...)))
		return keep(m.WithLabels(l.namesOf(rows), l.namesOf(columns)))
	}
	a0 := keep(now.Matrix(len(l.labels)))
	star := keep(a0.Star())
	var c tropical.MatrixBuilder
	for _, v := range l.outputs {
		if place, isState := slices.BinarySearch(l.states, v); isState {
			c.Add(place, tropical.Number{})
		} else {
			for j, time := range a0.Terms(v) {
				c.Add(slices.Index(l.states, j), time)
			}
		}
		c.EndRow()
	}
	s := System{Graph: g, A: part(keep(star.Otimes(keep(before.Matrix(len(l.labels))))), l.states, l.states),
		B: part(star, l.states, l.inputs),
		C: keep(keep(c.Matrix(len(l.states))).WithLabels(l.namesOf(l.outputs), l.namesOf(l.states)))}
	if err != nil {
		return System{}, err
	}
	if err := s.Verify(); err != nil {
		return System{}, failedOwnCheck(err)
	}
	return s, nil
}

// Verify returns nil if the matrices are those of the graph, and otherwise the reason why not. It follows
// the arcs for one round, from each state and each input alone, and forms no Kleene star.
func (s System) Verify() error {
	_, err := s.verified()
	return err
}

func (s System) verified() (*layout, error) {
	l, err := s.Graph.layout()
	if err == nil {
		err = s.verify(l)
	}
	return l, source.NotProved(err)
}

func (s System) verify(l *layout) error {
	states := l.namesOf(l.states)
	for k, m := range []tropical.Matrix{s.A, s.B, s.C} {
		rows, columns := m.Labels()
		if !slices.Equal(rows, [][]string{states, states, l.namesOf(l.outputs)}[k]) ||
			!slices.Equal(columns, [][]string{states, l.namesOf(l.inputs), states}[k]) {
			return fmt.Errorf("the labels of %c are not those of the graph", "ABC"[k])
		}
	}
	for j, start := range slices.Concat(l.states, l.inputs) {
		x, m, earlier := slices.Repeat(tropical.Vector{negInf}, len(l.labels)), s.A, start
		if j >= len(states) {
			x[start], m, j, earlier = tropical.Number{}, s.B, j-len(states), -1
		}
		l.follow(x, earlier)
		for i, v := range l.states {
			if m.At(i, j) != x[v] {
				return fmt.Errorf("the arcs lead from %s to %s in the time %v, not %v",
					source.Quote(l.labels[start]), source.Quote(l.labels[v]), x[v], m.At(i, j))
			}
		}
	}
	for i, v := range l.outputs {
		times := slices.Repeat(tropical.Vector{negInf}, len(l.labels))
		if slices.Contains(l.states, v) {
			times[v] = tropical.Number{}
		} else {
			for _, k := range l.in.of(int32(v)) {
				times[l.from[k]] = times[l.from[k]].Oplus(l.times[k])
			}
		}
		for j, u := range l.states {
			if s.C.At(i, j) != times[u] {
				return fmt.Errorf("row %d of C does not give the output %s", i+1, source.Quote(l.labels[v]))
			}
		}
	}
	return nil
}

// follow completes a round x, given the one variable that was 0 in the round before; the others were −∞.
func (l *layout) follow(x tropical.Vector, earlier int) {
	for _, v := range l.order {
		for _, k := range l.in.of(v) {
			if l.lags[k] == 0 {
				x[v] = x[v].Oplus(x[l.from[k]].Otimes(l.times[k]))
			} else if l.past[l.from[k]][l.lags[k]-1] == earlier {
				x[v] = x[v].Oplus(l.times[k])
			}
		}
		if m := slices.Index(l.past[v], earlier); m >= 0 && m+1 < len(l.past[v]) {
			x[l.past[v][m+1]] = tropical.Number{}
		}
	}
}

// driven is verified for a system that has an input and an output.
func (s System) driven() (*layout, error) {
	l, err := s.verified()
	if err == nil && (l.inputs == nil || l.outputs == nil) {
		err = errors.New("the system needs an input, which is an event with no arc into it, " +
			"and an output, which has none out of it")
	}
	return l, err
}

// Impulse returns the impulse response C⊗Aᵏ⊗B of some rounds, with a column for each k from 0. There is a row
// for each output and each input: the times of that output if that input comes at the time 0 in round 0.
func (s System) Impulse(ctx context.Context, rounds int) (tropical.Matrix, error) {
	l, err := s.driven()
	if err != nil {
		return tropical.Matrix{}, err
	}
	if err := checkRounds(rounds, len(l.inputs)*len(l.outputs)); err != nil {
		return tropical.Matrix{}, err
	}
	var names []string
	for _, y := range l.namesOf(l.outputs) {
		for _, u := range l.namesOf(l.inputs) {
			names = append(names, u+" → "+y)
		}
	}
	rows := make([]tropical.Vector, len(names))
	for k, x := 0, s.B; k < rounds; k++ {
		y, errY := s.C.Otimes(x)
		x, err = s.A.Otimes(x)
		if err = cmp.Or(ctx.Err(), errY, err); err != nil {
			return tropical.Matrix{}, err
		}
		for i := range rows {
			rows[i] = append(rows[i], y.At(i/len(l.inputs), i%len(l.inputs)))
		}
	}
	return byRound(rows, names)
}

func checkRounds(rounds, series int) error {
	switch {
	case rounds < 1:
		return fmt.Errorf("at least 1 round is needed, not %d", rounds)
	case rounds > MaxTimes/series:
		return source.TooLargef("%d rounds of %d times each pass the limit of %d times", rounds, series, MaxTimes)
	}
	return nil
}

// byRound returns some named rows, with a column for each round.
func byRound(rows []tropical.Vector, names []string) (tropical.Matrix, error) {
	m, err := tropical.NewMatrix(rows)
	if err != nil {
		return m, err
	}
	rounds := make([]string, len(rows[0]))
	for k := range rounds {
		rounds[k] = fmt.Sprint("k = ", k)
	}
	return m.WithLabels(names, rounds)
}

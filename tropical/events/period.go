package events

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Period is the shortest time in which the rounds of a graph can repeat, with its proof.
type Period struct {
	Graph Graph `json:"graph"`
	// Value is the maximum cycle ratio: the greatest quotient of a cycle's time by its tokens.
	// It is +∞ for a deadlock, and −∞ if there is no cycle.
	Value tropical.Number `json:"value"`
	// Deadlock says that a cycle has no token, so that its events wait for each other and never happen.
	Deadlock bool `json:"deadlock"`
	// Cycle lists the arcs of a critical cycle, or of the one without a token, from 0 and in the order of travel.
	Cycle []int `json:"cycle,omitzero"`
	// Schedule gives each event a time in round 0, the earliest of which is 0. In round k it is k×Value later.
	// The events on and after a critical cycle happen as soon as they can. It is nil unless Value is finite.
	Schedule tropical.Vector `json:"schedule,omitzero"`
	// Slack says, for each arc, how much its time can grow before that schedule must change.
	Slack tropical.Vector `json:"slack,omitzero"`
	// CycleTime gives each event its own time per round when nothing holds it to a schedule: the greatest
	// ratio of a cycle from which it can be reached, or −∞ if there is none. It is nil unless Value is finite.
	CycleTime tropical.Vector `json:"cycle_time,omitzero"`
}

// CycleRatio returns the period of the graph that [FromMatrices] makes of two matrices.
func CycleRatio(ctx context.Context, times, tokens tropical.Matrix) (Period, error) {
	g, err := FromMatrices(times, tokens)
	if err != nil {
		return Period{}, err
	}
	return g.Period(ctx)
}

// Period returns the maximum cycle ratio of g, which it has checked with [Period.Verify].
// A deadlock is an answer, not an error.
func (g Graph) Period(ctx context.Context) (Period, error) {
	out := g.group(g.from)
	p := Period{Graph: g, Value: negInf, Cycle: g.deadlock(out)}
	if p.Cycle != nil {
		p.Value, p.Deadlock = posInf, true
		return p.checked(ctx)
	}
	s, err := solveRatios(ctx, g, out)
	if err != nil {
		return Period{}, err
	}
	if s.cycles == nil {
		return p.checked(ctx)
	}
	p.CycleTime, p.Cycle = s.cycleTimes(), s.cycles[0].arcs
	slices.Reverse(p.Cycle)
	first := slices.Index(p.Cycle, slices.Min(p.Cycle))
	p.Cycle, p.Value = slices.Concat(p.Cycle[first:], p.Cycle[:first]), p.CycleTime[g.to[p.Cycle[0]]]
	period := &multiples{of: p.Value}
	p.Schedule, p.Slack = s.schedule(period), make(tropical.Vector, len(g.from))
	for k := range p.Slack {
		p.Slack[k] = g.slack(k, p.Schedule, period)
	}
	return p.checked(ctx)
}

func (p Period) checked(ctx context.Context) (Period, error) {
	if ctx.Err() != nil {
		return Period{}, ctx.Err()
	}
	err := p.Verify()
	if err != nil {
		return Period{}, failedOwnCheck(err)
	}
	return p, nil
}

func failedOwnCheck(reason error) error {
	return fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", reason)
}

// multiples remembers the products of a period with numbers of tokens, of which few differ.
type multiples struct {
	of    tropical.Number
	known map[tropical.Number]tropical.Number
}

func (m *multiples) times(tokens tropical.Number) tropical.Number {
	product, known := m.known[tokens]
	if !known {
		if m.known == nil {
			m.known = map[tropical.Number]tropical.Number{}
		}
		product = m.of.Pow(tokens)
		m.known[tokens] = product
	}
	return product
}

// slack returns by how much a periodic schedule does better than arc k requires.
func (g Graph) slack(k int, schedule tropical.Vector, period *multiples) tropical.Number {
	return schedule[g.to[k]].Otimes(period.times(g.tokens[k])).Div(schedule[g.from[k]].Otimes(g.times[k]))
}

// String gives the period and its cycle in one line.
func (p Period) String() string {
	_, _, err := p.Graph.cycleSums(p.Cycle)
	switch {
	case err != nil:
		return fmt.Sprintf("period %v, with no cycle", p.Value)
	case p.Deadlock:
		return "deadlock: the cycle " + p.Graph.cycleText(p.Cycle) + " has no token"
	}
	return fmt.Sprintf("period %v, on the cycle %s", p.Value, p.Graph.cycleText(p.Cycle))
}

// Totals returns the time and the tokens of Cycle. Both are 0 if there is none.
func (p Period) Totals() (time, tokens tropical.Number) {
	time, tokens, _ = p.Graph.cycleSums(p.Cycle)
	return time, tokens
}

// cycleSums returns the time and the tokens of a cycle, or the reason why the arcs are none.
func (g Graph) cycleSums(cycle []int) (time, tokens tropical.Number, err error) {
	if len(cycle) == 0 || slices.Min(cycle) < 0 || slices.Max(cycle) >= len(g.from) {
		return time, tokens, errors.New("the cycle must list some arcs of the graph")
	}
	for place, k := range cycle {
		if g.to[k] != g.from[cycle[(place+1)%len(cycle)]] {
			return tropical.Int(0), tropical.Int(0), fmt.Errorf("arc %d does not lead to the next of the cycle", k+1)
		}
		time, tokens = time.Otimes(g.times[k]), tokens.Otimes(g.tokens[k])
	}
	return time, tokens, nil
}

// Verify returns nil if every field is right, and otherwise the reason why not. The cycle shows that no
// period is shorter, and the schedule that this one is possible. It does not use Howard's method.
func (p Period) Verify() error { return source.NotProved(p.verify()) }

func (p Period) verify() error {
	g := p.Graph
	out, n := g.group(g.from), len(g.events)
	if p.Value == negInf && !p.Deadlock {
		if p.Cycle != nil || len(g.sorted(out, func(int32) bool { return true })) < n {
			return errors.New("the period is given as -inf, but there is a cycle")
		}
		return nil
	}
	time, tokens, err := g.cycleSums(p.Cycle)
	switch {
	case err != nil:
		return err
	case p.Deadlock != (tokens == tropical.Number{}) || p.Deadlock != (p.Value == posInf):
		return fmt.Errorf("the cycle has %v tokens; exactly if it has none, it is a deadlock with the value +inf",
			tokens)
	case p.Deadlock:
		return nil
	case p.Value.Pow(tokens) != time:
		return fmt.Errorf("the cycle has the time %v and %v tokens, so its ratio is not %v", time, tokens, p.Value)
	case len(g.sorted(out, g.hasNoToken)) < n:
		return errors.New("the graph has a deadlock")
	case len(p.Schedule) != n || len(p.CycleTime) != n || len(p.Slack) != len(g.from):
		return errors.New("each event needs a time and a cycle time, and each arc its slack")
	case slices.Contains(p.Schedule, negInf) || slices.Contains(p.Schedule, posInf):
		return errors.New("the times of the schedule must be finite")
	}
	period := &multiples{of: p.Value}
	for k, slack := range p.Slack {
		if slack.Less(tropical.Number{}) || slack != g.slack(k, p.Schedule, period) {
			return fmt.Errorf("the schedule leaves arc %d the slack %v", k+1, g.slack(k, p.Schedule, period))
		}
	}
	return p.verifyCycleTimes(out)
}

// verifyCycleTimes checks that no arc leads to a smaller cycle time, and that among the events of one
// cycle time the schedule can repeat with that period, with an arc of no slack into each event.
func (p Period) verifyCycleTimes(out adjacency) error {
	g := p.Graph
	held := make([]bool, len(g.events))
	for k, slack := range p.Slack {
		from, to := p.CycleTime[g.from[k]], p.CycleTime[g.to[k]]
		if from == to && to.IsFinite() {
			if to != p.Value {
				slack = slack.Div(p.Value.Div(to).Pow(g.tokens[k]))
			}
			held[g.to[k]] = held[g.to[k]] || slack == tropical.Number{}
		}
		if to.Less(from) || slack.Less(tropical.Number{}) {
			return fmt.Errorf("arc %d does not allow the cycle time %v", k+1, to)
		}
	}
	for _, v := range g.sorted(out, func(int32) bool { return true }) {
		held[v] = p.CycleTime[v] == negInf
	}
	v := slices.Index(held, false)
	if v >= 0 {
		return fmt.Errorf("nothing proves the cycle time %v of %s", p.CycleTime[v], source.Quote(g.events[v]))
	}
	return nil
}

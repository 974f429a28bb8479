package events

import (
	"context"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/units"
	"tropicalnb/tropical/internal/wide"
)

// A ratioSolver finds, for each event, the greatest ratio of a cycle from which it can be reached.
//
// It is Newton's method, in the form of Dinkelbach. Each event has the ratio λ of some such cycle.
// Howard's method then finds the cycles of the greatest mean for the weights time − λ×tokens.
// One whose mean is positive has a greater ratio; if there is none, the biases are a schedule.
type ratioSolver struct {
	Graph
	in, out          adjacency
	unit             units.Unit
	timeOf, tokensOf []wide.Int // of each arc, in that unit

	cycles []ratioCycle // one for each ratio that an event has, the greatest first
	class  []int32      // the place of each event's ratio in cycles, or digraph.None
	bias   []wide.Int
}

type ratioCycle struct {
	arcs  []int // against the order of travel
	ratio digraph.Mean
}

// solveRatios works on a graph in which every cycle has a token.
func solveRatios(ctx context.Context, g Graph, out adjacency) (*ratioSolver, error) {
	unit, err := units.Common(g.times, g.tokens)
	if err != nil {
		return nil, err
	}
	s := &ratioSolver{Graph: g, in: g.group(g.to), out: out,
		unit: unit, timeOf: unit.Counts(g.times), tokensOf: unit.Counts(g.tokens),
		cycles: []ratioCycle{{ratio: digraph.Mean{Count: wide.Small(1)}}}, class: make([]int32, len(g.events))}
	var policy digraph.Policy
	for first := true; ; first = false {
		policy, err = digraph.Howard(ctx, s.excesses(), policy.Next)
		if err != nil {
			return nil, err
		}
		if !first && (len(policy.Means) == 0 || !(wide.Int{}).Less(policy.Means[0].Sum)) {
			s.bias = policy.Bias
			return s, nil
		}
		s.spread(s.cyclesOf(policy.Next))
	}
}

// excess returns time − λ×tokens for an arc, times the denominator of λ.
func (s *ratioSolver) excess(k int32) wide.Int {
	ratio := s.cycles[s.class[s.to[k]]].ratio
	return s.timeOf[k].Mul(ratio.Count).Sub(s.tokensOf[k].Mul(ratio.Sum))
}

// excesses returns the arcs between events of one ratio, turned round and weighed by their excess.
func (s *ratioSolver) excesses() *digraph.Graph {
	g := digraph.New(len(s.events), len(s.from))
	for v, class := range s.class {
		for _, k := range s.in.of(int32(v)) {
			if class != digraph.None && class == s.class[s.from[k]] {
				g.Add(s.from[k], s.excess(k))
			}
		}
		g.EndVertex()
	}
	return g
}

// cyclesOf returns the cycles of a policy, which gives each event the one that it waits for.
func (s *ratioSolver) cyclesOf(waitsFor []int32) (cycles []ratioCycle) {
	walk := make([]int, len(waitsFor))
	for start := range waitsFor {
		v := int32(start)
		for v != digraph.None && walk[v] == 0 {
			walk[v], v = start+1, waitsFor[v]
		}
		if v == digraph.None || walk[v] != start+1 {
			continue
		}
		var c ratioCycle
		for u := v; c.arcs == nil || u != v; u = waitsFor[u] {
			k := s.heaviestArc(waitsFor[u], u)
			c.arcs = append(c.arcs, int(k))
			c.ratio = digraph.Mean{Sum: c.ratio.Sum.Add(s.timeOf[k]), Count: c.ratio.Count.Add(s.tokensOf[k])}
		}
		c.ratio = digraph.MeanOf(c.ratio.Rat())
		cycles = append(cycles, c)
	}
	return cycles
}

func (s *ratioSolver) heaviestArc(from, to int32) int32 {
	best := int32(digraph.None)
	for _, k := range s.in.of(to) {
		if s.from[k] == from && (best == digraph.None || s.excess(best).Less(s.excess(k))) {
			best = k
		}
	}
	return best
}

// spread gives each event the greatest ratio among those of the cycles from which it can be reached.
func (s *ratioSolver) spread(cycles []ratioCycle) {
	slices.SortStableFunc(cycles, func(a, b ratioCycle) int { return b.ratio.Cmp(a.ratio) })
	s.cycles, s.class = nil, slices.Repeat([]int32{digraph.None}, len(s.events))
	var queue []int32
	for _, c := range cycles {
		root := s.to[c.arcs[0]]
		if s.class[root] != digraph.None {
			continue
		}
		if s.cycles == nil || c.ratio.Cmp(s.cycles[len(s.cycles)-1].ratio) != 0 {
			s.cycles = append(s.cycles, c)
		}
		s.class[root], queue = int32(len(s.cycles)-1), append(queue[:0], root)
		for next := 0; next < len(queue); next++ {
			for _, k := range s.out.of(queue[next]) {
				if s.class[s.to[k]] == digraph.None {
					s.class[s.to[k]], queue = s.class[root], append(queue, s.to[k])
				}
			}
		}
	}
}

// cycleTimes returns the ratio of each event.
func (s *ratioSolver) cycleTimes() tropical.Vector {
	ratios := make(tropical.Vector, len(s.cycles))
	for class, c := range s.cycles {
		ratios[class] = units.Quotient(c.ratio.Sum, c.ratio.Count)
	}
	times := slices.Repeat(tropical.Vector{negInf}, len(s.events))
	for v, class := range s.class {
		if class != digraph.None {
			times[v] = ratios[class]
		}
	}
	return times
}

// schedule returns times that can repeat with the period, which is the greatest ratio. The biases serve among
// the events of one ratio. Arcs between those groups lead to greater ratios, so each slower group, and then
// each event that follows no cycle, can be put as late as the events after it allow.
func (s *ratioSolver) schedule(period *multiples) tropical.Vector {
	times := make(tropical.Vector, len(s.events))
	groups := make([][]int32, len(s.cycles))
	for v, class := range s.class {
		if class != digraph.None {
			groups[class] = append(groups[class], int32(v))
			times[v] = units.Quotient(s.bias[v], s.cycles[class].ratio.Count.Mul(s.unit.PerOne()))
		}
	}
	for _, v := range slices.Backward(s.sorted(s.out, func(int32) bool { return true })) {
		groups = append(groups, []int32{v})
	}
	for _, group := range groups[1:] {
		shift := posInf
		for _, v := range group {
			for _, k := range s.out.of(v) {
				if s.class[v] == digraph.None || s.class[v] != s.class[s.to[k]] {
					shift = shift.Min(s.slack(int(k), times, period))
				}
			}
		}
		for k := 0; k < len(group) && shift.IsFinite(); k++ {
			times[group[k]] = times[group[k]].Otimes(shift)
		}
	}
	return times.Scale(slices.MinFunc(times, tropical.Number.Cmp).Inv())
}

package events

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// LeastRatio is the minimum cycle ratio of a graph, with its proof. It is the period in min-plus.
type LeastRatio struct {
	Graph Graph `json:"graph"`
	// Value is the least quotient of a cycle's time by its tokens, or +∞ if there is no cycle.
	Value tropical.Number `json:"value"`
	// Cycle lists the arcs of such a cycle, from 0 and in the order of travel.
	Cycle []int `json:"cycle,omitzero"`
	// Potential has a number for each event. Along no arc does it rise by more than time − Value×tokens.
	Potential tropical.Vector `json:"potential,omitzero"`
}

// LeastRatio returns the minimum cycle ratio of g, which it has checked with [LeastRatio.Verify].
// A cycle without a token has no ratio, and is an error.
func (g Graph) LeastRatio(ctx context.Context) (LeastRatio, error) {
	negated := g
	negated.times = opposite(g.times)
	p, err := negated.Period(ctx)
	if err != nil {
		return LeastRatio{}, err
	}
	if p.Deadlock {
		return LeastRatio{}, errors.New("deadlock: the cycle " + g.cycleText(p.Cycle) +
			" has no token, so it has no ratio")
	}
	r := LeastRatio{Graph: g, Value: p.Value.Inv(), Cycle: p.Cycle, Potential: opposite(p.Schedule)}
	if err := r.Verify(); err != nil {
		return LeastRatio{}, failedOwnCheck(err)
	}
	return r, nil
}

func opposite(v tropical.Vector) tropical.Vector {
	v = slices.Clone(v)
	for k, a := range v {
		v[k] = a.Inv()
	}
	return v
}

// Verify returns nil if the cycle has the ratio and the potential allows no lower one, and otherwise the reason.
func (r LeastRatio) Verify() error { return source.NotProved(r.verify()) }

func (r LeastRatio) verify() error {
	g := r.Graph
	out, n := g.group(g.from), len(g.events)
	if r.Value == posInf && r.Cycle == nil && len(g.sorted(out, func(int32) bool { return true })) == n {
		return nil
	}
	time, tokens, err := g.cycleSums(r.Cycle)
	switch {
	case err != nil:
		return err
	case len(g.sorted(out, g.hasNoToken)) < n:
		return errors.New("the graph has a deadlock")
	case r.Value.Pow(tokens) != time:
		return fmt.Errorf("the cycle has the time %v and %v tokens, so its ratio is not %v", time, tokens, r.Value)
	case len(r.Potential) != n || slices.Contains(r.Potential, negInf) || slices.Contains(r.Potential, posInf):
		return errors.New("each event needs a finite potential")
	}
	ratio := &multiples{of: r.Value}
	for k := range g.from {
		if (tropical.Number{}).Less(g.slack(k, r.Potential, ratio)) {
			return fmt.Errorf("the potential rises too much along arc %d", k+1)
		}
	}
	return nil
}

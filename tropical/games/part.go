package games

import (
	"context"

	"tropicalnb/tropical/internal/digraph"
)

// part is the game on the vertices whose values lie in some interval. Neither
// player gains by leaving it, so its values are those of the whole game.
type part struct {
	arena
	ids  []int32 // each vertex's number in the whole game
	move []int32 // the current strategies
}

// whole returns all of an arena as a part.
func whole(a arena, moves []int32) *part {
	p := &part{arena: a, ids: make([]int32, len(moves)), move: moves}
	for v := range a.graph.Len() {
		p.ids[v] = v
	}
	return p
}

// where returns the part on the vertices that are kept, each of which must have an edge to another.
func (p *part) where(keep func(v int32) bool) *part {
	var kept []int32
	place, edges := make([]int32, len(p.ids)), 0
	for v := range p.graph.Len() {
		place[v] = digraph.None
		if keep(v) {
			place[v], kept, edges = int32(len(kept)), append(kept, v), edges+len(p.graph.Successors(v))
		}
	}
	n := len(kept)
	if n == len(p.ids) {
		return p
	}
	out := &part{arena: arena{graph: digraph.New(n, edges), owner: make([]Player, n)},
		ids: make([]int32, n), move: make([]int32, n)}
	for k, v := range kept {
		for to, weight := range p.graph.Edges(v) {
			if place[to] != digraph.None {
				out.graph.Add(place[to], weight)
			}
		}
		out.graph.EndVertex()
		out.owner[k], out.ids[k], out.move[k] = p.owner[v], p.ids[v], place[p.move[v]]
		if out.move[k] == digraph.None {
			out.move[k] = out.graph.Successors(int32(k))[0]
		}
	}
	return out
}

// improveStrategy lets Max switch to strictly better moves, for at most maxRounds
// rounds, and returns Min's best reply to the result. This is the strategy iteration
// of Cochet-Terrasson, Gaubert and Gunawardena (1999), and a round costs one run of
// Howard's method. No switch lowers what Max secures. If no switch is left, the energy
// games end at once. Among ties the switches can cycle, so only the energy games ensure progress.
func (p *part) improveStrategy(ctx context.Context, maxRounds int) (digraph.Policy, error) {
	for round := 0; ; round++ {
		reply, err := digraph.Howard(ctx, against(p.arena, Max, p.move), p.move)
		if err != nil {
			return reply, err
		}
		p.move = reply.Next
		if round == maxRounds || !p.improve(reply) {
			return reply, nil
		}
	}
}

// improve moves each of Max's vertices to the edge that is worst for Min, and reports whether any changed.
func (p *part) improve(reply digraph.Policy) (changed bool) {
	for v := range p.graph.Len() {
		if p.owner[v] != Max {
			continue
		}
		class, bias := reply.Class[v], reply.Bias[v]
		for to, weight := range p.graph.Edges(v) {
			if c := reply.Class[to]; c >= class {
				if b := reply.Means[c].Excess(weight.Neg()).Add(reply.Bias[to]); c > class || b.Less(bias) {
					class, bias, p.move[v], changed = c, b, to, true
				}
			}
		}
	}
	return changed
}

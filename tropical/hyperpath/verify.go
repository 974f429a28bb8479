package hyperpath

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Verify returns nil if the distances are right, and otherwise the reason why not. It does not use the solver.
//
// No derivation is cheaper if no arc offers its head less than its distance. And some derivation is
// as cheap if the vertex can be reached at all, its arc in Via offers just its distance, and every cycle
// of such arcs is negative: one follows them until any derivation at all is cheap enough for what is left.
func (p Paths) Verify() error { return source.NotProved(p.verify()) }

func (p Paths) verify() error {
	g := p.Graph
	isSource, err := g.sourceSet(p.Sources)
	if err != nil {
		return err
	}
	n := len(g.names)
	if len(p.Distances) != n || len(p.Via) != n {
		return fmt.Errorf("there are %d distances and %d arcs for %d vertices", len(p.Distances), len(p.Via), n)
	}
	attained := make([]bool, len(g.names)) // by the arc in Via
	for k, head := range g.heads {
		offered := tropical.NegInf
		for tail, weight := range g.weights.Terms(k) {
			offered = offered.Oplus(weight.Otimes(p.Distances[tail]))
		}
		if offered.Less(p.Distances[head]) {
			return fmt.Errorf("arc %d reaches %q at %v, which is less than %v", k+1, g.names[head], offered,
				p.Distances[head])
		}
		attained[head] = attained[head] || p.Via[head] == k+1 && offered == p.Distances[head]
	}
	reachable := g.reachable(isSource)
	for v, name := range g.names {
		distance, arc := p.Distances[v], p.Via[v]
		switch {
		case isSource[v] && tropical.Int(0).Less(distance):
			return fmt.Errorf("the source %q has the distance %v, which is more than 0", name, distance)
		case !reachable[v] && (distance != tropical.PosInf || arc != 0):
			return fmt.Errorf("%q cannot be reached, but is given the distance %v and the arc %d", name, distance, arc)
		case !reachable[v], arc == 0 && isSource[v] && distance == tropical.Int(0):
		case !attained[v]:
			return fmt.Errorf("arc %d does not reach %q at %v", arc, name, distance)
		}
	}
	return p.verifyCycles()
}

// reachable marks the sources, and then the head of every arc whose tails are all marked.
func (g *Graph) reachable(isSource []bool) []bool {
	marked, unmarked := slices.Clone(isSource), slices.Clone(g.tails)
	var queue []int
	for v := range marked {
		if marked[v] {
			queue = append(queue, v)
		}
	}
	for next := 0; next < len(queue); next++ {
		for k := range g.leaving.Terms(queue[next]) {
			unmarked[k]--
			if unmarked[k] == 0 && !marked[g.heads[k]] {
				marked[g.heads[k]], queue = true, append(queue, g.heads[k])
			}
		}
	}
	return marked
}

// verifyCycles checks that every cycle of the arcs in Via is negative. Among the finite distances, a cycle
// is negative unless all its tails are tight. Among those of −∞, the maximum cycle mean decides.
func (p Paths) verifyCycles() error {
	g, tight := p.Graph, digraph.New(len(p.Via), 0)
	var falling tropical.MatrixBuilder
	for v, arc := range p.Via {
		if arc > 0 {
			for tail, weight := range g.weights.Terms(arc - 1) {
				if p.Distances[v] == tropical.NegInf {
					falling.Add(tail, weight)
				} else if weight.Otimes(p.Distances[tail]) == p.Distances[v] {
					tight.Add(int32(tail), wide.Int{})
				}
			}
		}
		tight.EndVertex()
		falling.EndRow()
	}
	cycle := tight.AnyCycle()
	if cycle != nil {
		return fmt.Errorf("the distance of %q rests on itself, by a cycle of weight 0", g.names[cycle[0]])
	}
	if !slices.Contains(p.Distances, tropical.NegInf) {
		return nil
	}
	m, err := falling.Matrix(len(p.Via))
	if err != nil {
		return err
	}
	spectrum, err := m.Spectrum(context.Background())
	if err == nil && !spectrum.Mean.Less(tropical.Int(0)) {
		return fmt.Errorf("the distance of %q is given as -inf, but its arcs make a cycle that is not negative",
			g.names[spectrum.Cycle.Vertices[0]])
	}
	return err
}

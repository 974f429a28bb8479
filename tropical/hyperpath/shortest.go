package hyperpath

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
)

// Paths holds the distance of every vertex from some sources, with the proof.
type Paths struct {
	Graph   *Graph   `json:"graph"`
	Sources []string `json:"sources"`
	// Distances follows the order of [Graph.Vertices]. It is +∞ for a vertex
	// that cannot be reached, and −∞ for one that has ever cheaper derivations.
	Distances tropical.Vector `json:"distances"`
	// Via gives each vertex the arc, counted from 1, by which it is best reached.
	// It is 0 for a vertex that cannot be reached, and for a source at the distance 0.
	Via []int `json:"via"`
}

// Shortest returns the distances from the sources, which it has checked with [Paths.Verify].
//
// It first reaches the vertices one by one, the cheapest first, by Knuth's form of Dijkstra's
// method. That takes O(m log m) steps for m tails, and gives the distances if no weight is negative.
// Otherwise they are the greatest solution, below those costs, of the rows "max(tail + weight) ≥ head".
func Shortest(ctx context.Context, g *Graph, sources ...string) (Paths, error) {
	isSource, err := g.sourceSet(sources)
	if err != nil {
		return Paths{}, err
	}
	p := Paths{Graph: g, Sources: slices.Clone(sources)}
	p.Distances, p.Via, err = g.reach(ctx, isSource)
	if err != nil {
		return Paths{}, err
	}
	if g.hasNegativeWeight() {
		err = p.lower(ctx)
		if err != nil {
			return Paths{}, err
		}
	}
	err = p.Verify()
	if err != nil {
		return Paths{}, fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", err)
	}
	return p, nil
}

// Distance returns the distance of one vertex.
func (p Paths) Distance(vertex string) (tropical.Number, error) {
	v, err := p.Graph.vertex(vertex)
	if err != nil {
		return tropical.Number{}, err
	}
	if v >= len(p.Distances) {
		return tropical.Number{}, fmt.Errorf("the paths have no distance for %q", vertex)
	}
	return p.Distances[v], nil
}

func (g *Graph) sourceSet(sources []string) ([]bool, error) {
	switch {
	case g == nil:
		return nil, errNoGraph
	case len(sources) == 0:
		return nil, errors.New("no source is given: name at least one vertex to start from")
	}
	isSource := make([]bool, len(g.names))
	for _, name := range sources {
		v, err := g.vertex(name)
		if err != nil {
			return nil, err
		}
		isSource[v] = true
	}
	return isSource, nil
}

func (g *Graph) hasNegativeWeight() bool {
	for k := range g.heads {
		for _, weight := range g.weights.Terms(k) {
			if weight.Less(tropical.Number{}) {
				return true
			}
		}
	}
	return false
}

// reach gives each vertex that has a derivation the cost of one that uses no vertex twice, and its last arc.
func (g *Graph) reach(ctx context.Context, isSource []bool) (costs tropical.Vector, via []int, err error) {
	n := len(g.names)
	costs, via = slices.Repeat(tropical.Vector{tropical.PosInf}, n), make([]int, n)
	var waiting offers
	for v := range n {
		if isSource[v] {
			costs[v], waiting = tropical.Number{}, append(waiting, offer{vertex: v})
		}
	}
	done, missing := make([]bool, n), slices.Clone(g.tails)
	for len(waiting) > 0 && ctx.Err() == nil {
		v := heap.Pop(&waiting).(offer).vertex
		if done[v] {
			continue
		}
		done[v] = true
		for k := range g.leaving.Terms(v) {
			missing[k]--
			if missing[k] > 0 || done[g.heads[k]] {
				continue
			}
			head, cost := g.heads[k], g.costThrough(k, costs)
			if cost.Less(costs[head]) {
				costs[head], via[head] = cost, k+1
				heap.Push(&waiting, offer{head, cost})
			}
		}
	}
	return costs, via, ctx.Err()
}

// lower takes the costs of some derivations down to the distances. It leaves out the arcs that
// have a tail which cannot be reached, since a negative cycle among such vertices derives nothing.
func (p *Paths) lower(ctx context.Context) error {
	g := p.Graph
	var tails, heads tropical.MatrixBuilder
	var arcs []int
	for k, head := range g.heads {
		if g.costThrough(k, p.Distances) == tropical.PosInf {
			continue
		}
		for tail, weight := range g.weights.Terms(k) {
			tails.Add(tail, weight)
		}
		heads.Add(head, tropical.Number{})
		tails.EndRow()
		heads.EndRow()
		arcs = append(arcs, k+1)
	}
	left, errLeft := tails.Matrix(len(g.names))
	right, errRight := heads.Matrix(len(g.names))
	system, err := tropical.NewSystem(left, tropical.AtLeast, right)
	err = errors.Join(errLeft, errRight, err)
	if err != nil {
		return err
	}
	greatest, err := system.Greatest(ctx, p.Distances)
	if err != nil {
		return err
	}
	for v, row := range greatest.LimitedBy() {
		if greatest.X[v] != p.Distances[v] {
			p.Distances[v], p.Via[v] = greatest.X[v], arcs[row-1]
		}
	}
	return nil
}

// costThrough returns the cost of the head of arc k, from 0, when its tails have the given costs.
func (g *Graph) costThrough(k int, costs tropical.Vector) tropical.Number {
	cost := tropical.NegInf
	for tail, weight := range g.weights.Terms(k) {
		cost = cost.Oplus(costs[tail].Otimes(weight))
	}
	return cost
}

// offer is a cost at which a vertex can be reached.
type offer struct {
	vertex int
	cost   tropical.Number
}

// offers is a heap with the cheapest first.
type offers []offer

func (o offers) Len() int           { return len(o) }
func (o offers) Less(a, b int) bool { return o[a].cost.Less(o[b].cost) }
func (o offers) Swap(a, b int)      { o[a], o[b] = o[b], o[a] }
func (o *offers) Push(x any)        { *o = append(*o, x.(offer)) }

func (o *offers) Pop() (last any) {
	*o, last = (*o)[:len(*o)-1], (*o)[len(*o)-1]
	return last
}

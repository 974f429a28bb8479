// Package digraph holds directed graphs with exact integer weights: their
// components, their cycle means by Howard's method, and, for the checks of
// answers, a search for heavy cycles that is independent of that method.
package digraph

import (
	"iter"
	"slices"

	"tropicalnb/tropical/internal/wide"
)

// None stands where there is no vertex.
const None = -1

// Graph lists the edges that leave vertex v at Start[v]:Start[v+1]. Weight may be
// nil for Successors, Reverse, Reached and Components, which do not need it.
type Graph struct {
	Start  []int
	To     []int32
	Weight []wide.Int
}

// New returns a graph with no vertex yet, and room for so many.
func New(vertices, edges int) *Graph {
	return &Graph{Start: make([]int, 1, vertices+1), To: make([]int32, 0, edges), Weight: make([]wide.Int, 0, edges)}
}

// Add gives an edge to the vertex being built.
func (g *Graph) Add(to int32, weight wide.Int) {
	g.To, g.Weight = append(g.To, to), append(g.Weight, weight)
}

// EndVertex closes the vertex being built and starts the next.
func (g *Graph) EndVertex() { g.Start = append(g.Start, len(g.To)) }

// Len returns the number of vertices.
func (g *Graph) Len() int32 { return int32(len(g.Start) - 1) }

// Successors returns the ends of the edges that leave v.
func (g *Graph) Successors(v int32) []int32 { return g.To[g.Start[v]:g.Start[v+1]] }

// Edges yields the end and the weight of each edge that leaves v.
func (g *Graph) Edges(v int32) iter.Seq2[int32, wide.Int] {
	return func(yield func(int32, wide.Int) bool) {
		for k := g.Start[v]; k < g.Start[v+1]; k++ {
			if !yield(g.To[k], g.Weight[k]) {
				return
			}
		}
	}
}

// Map returns the graph on the same vertices with the edges that f keeps, at the weights that it gives them.
func (g *Graph) Map(f func(from, to int32, weight wide.Int) (_ wide.Int, keep bool)) *Graph {
	out := New(int(g.Len()), len(g.To))
	for v := range g.Len() {
		for to, weight := range g.Edges(v) {
			if weight, keep := f(v, to, weight); keep {
				out.Add(to, weight)
			}
		}
		out.EndVertex()
	}
	return out
}

// Reverse returns g with every edge turned round.
func (g *Graph) Reverse() *Graph {
	n := g.Len()
	r := &Graph{Start: make([]int, n+2), To: make([]int32, len(g.To)), Weight: make([]wide.Int, len(g.Weight))}
	for _, to := range g.To {
		r.Start[to+2]++
	}
	for v := range n {
		r.Start[v+2] += r.Start[v+1]
	}
	for v := range n {
		for k, to := range g.Successors(v) {
			place := r.Start[to+1]
			r.To[place], r.Start[to+1] = v, place+1
			if len(g.Weight) > 0 {
				r.Weight[place] = g.Weight[g.Start[v]+k]
			}
		}
	}
	r.Start = r.Start[:n+1]
	return r
}

// Reached reports for each vertex whether a path, perhaps empty, leads to it from one of the sources.
func (g *Graph) Reached(sources ...int32) []bool {
	reached, queue := make([]bool, g.Len()), slices.Clone(sources)
	for k := 0; k < len(queue); k++ {
		if v := queue[k]; !reached[v] {
			reached[v], queue = true, append(queue, g.Successors(v)...)
		}
	}
	return reached
}

// Components names the strongly connected component of each vertex by one of
// its members. It is Tarjan's method (1972) without recursion, and takes linear time.
func (g *Graph) Components() []int32 {
	n := g.Len()
	// One number for each vertex keeps the search to few places in memory. It is 0 before the search comes to
	// the vertex, then its order from 1, and in the end the complement of its component's name.
	mark := make([]int32, n)
	type visit struct {
		v, low int32
		next   int // the edge to read
	}
	var path []visit
	var waiting []int32
	count := int32(0)
	enter := func(v int32) {
		count++
		mark[v], path, waiting = count, append(path, visit{v, count, g.Start[v]}), append(waiting, v)
	}
	for root := range n {
		if mark[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			at := &path[len(path)-1]
			if at.next < g.Start[at.v+1] {
				to := g.To[at.next]
				at.next++
				if order := mark[to]; order == 0 {
					enter(to)
				} else if order > 0 {
					at.low = min(at.low, order)
				}
				continue
			}
			path = path[:len(path)-1]
			if at.low < mark[at.v] {
				path[len(path)-1].low = min(path[len(path)-1].low, at.low)
				continue
			}
			for mark[at.v] > 0 {
				mark[waiting[len(waiting)-1]], waiting = ^at.v, waiting[:len(waiting)-1]
			}
		}
	}
	for v := range mark {
		mark[v] = ^mark[v]
	}
	return mark
}

// Keep removes from g, which has no weights, the edges that fail the test.
func (g *Graph) Keep(test func(from, to int32) bool) {
	kept, first := g.To[:0], 0
	for v := range g.Len() {
		for _, to := range g.To[first:g.Start[v+1]] {
			if test(v, to) {
				kept = append(kept, to)
			}
		}
		first, g.Start[v+1] = g.Start[v+1], len(kept)
	}
	g.To = kept
}

// Cyclic returns g with only the edges that lie on a cycle.
func (g *Graph) Cyclic() *Graph {
	component := g.Components()
	return g.Map(func(from, to int32, weight wide.Int) (wide.Int, bool) {
		return weight, component[from] == component[to]
	})
}

// AnyCycle returns the vertices of some cycle in order, or nil if there is none.
func (g *Graph) AnyCycle() []int32 {
	cyclic := g.Cyclic()
	next := slices.Repeat([]int32{None}, int(g.Len()))
	for v := range g.Len() {
		if out := cyclic.Successors(v); len(out) > 0 {
			next[v] = out[0]
		}
	}
	return firstCycle(next)
}

// CycleFrom follows next from v, which must never lead to None, and returns the
// cycle that it ends in, from its lowest vertex.
func CycleFrom(next []int32, v int32) []int32 {
	for range next {
		v = next[v]
	}
	cycle := []int32{v}
	for u := next[v]; u != v; u = next[u] {
		cycle = append(cycle, u)
	}
	lowest := slices.Index(cycle, slices.Min(cycle))
	return slices.Concat(cycle[lowest:], cycle[:lowest])
}

// firstCycle returns a cycle of next, or nil if every walk ends at None.
func firstCycle(next []int32) []int32 {
	walk := make([]int, len(next))
	for start := range next {
		v := int32(start)
		for v != None && walk[v] == 0 {
			walk[v], v = start+1, next[v]
		}
		if v != None && walk[v] == start+1 {
			return CycleFrom(next, v)
		}
	}
	return nil
}

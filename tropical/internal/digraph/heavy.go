package digraph

import (
	"slices"

	"tropicalnb/tropical/internal/wide"
)

// PositiveCycle returns a cycle of positive weight, or nil if there is none.
// The hint may be nil. It cannot change whether a cycle is found, but if
// hint[from] ≥ weight + hint[to] on every edge, the search takes a single pass.
func (g *Graph) PositiveCycle(hint []wide.Int) []int32 {
	_, cycle := g.potential(hint)
	return cycle
}

// NonNegativeCycle is PositiveCycle for cycles of weight 0 as well. Its hint
// need only be right on the edges that lie on cycles.
func (g *Graph) NonNegativeCycle(hint []wide.Int) []int32 {
	g = g.Cyclic()
	height, cycle := g.potential(hint)
	if cycle != nil {
		return cycle
	}
	return g.Map(func(from, to int32, weight wide.Int) (wide.Int, bool) {
		return weight, !weight.Add(height[to]).Less(height[from])
	}).AnyCycle()
}

// potential raises the hint until height[from] ≥ weight + height[to] on every edge,
// or else until the edges that last raised each vertex close a cycle. It is Bellman
// and Ford's method, and takes O(nm) operations at worst.
func (g *Graph) potential(hint []wide.Int) (height []wide.Int, cycle []int32) {
	n := g.Len()
	height = make([]wide.Int, n)
	copy(height, hint)
	var queue []int32
	queued := make([]bool, n)
	push := func(v int32) {
		if !queued[v] {
			queued[v], queue = true, append(queue, v)
		}
	}
	for v := range n {
		for to, weight := range g.Edges(v) {
			if height[v].Less(weight.Add(height[to])) {
				push(to)
			}
		}
	}
	if len(queue) == 0 {
		return height, nil
	}
	into, raisedBy := g.Reverse(), slices.Repeat([]int32{None}, int(n))
	for steps := 1; len(queue) > 0; steps++ {
		to := queue[0]
		queue, queued[to] = queue[1:], false
		for v, weight := range into.Edges(to) {
			if sum := weight.Add(height[to]); height[v].Less(sum) {
				height[v], raisedBy[v] = sum, to
				push(v)
			}
		}
		if steps%int(n) == 0 {
			if cycle := firstCycle(raisedBy); cycle != nil {
				return nil, cycle
			}
		}
	}
	return height, nil
}

package digraph

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/wide"
)

// Policy gives each vertex the greatest mean of a cycle that it can reach, and the way there.
type Policy struct {
	// Means are the different means that occur, in lowest terms, the greatest first.
	Means []Mean
	// Class is the place of each vertex's mean in Means, and Next its edge. Both are None if it reaches no cycle.
	Class, Next []int32
	// Bias[v] is the largest Excess(weight) + Bias[to] over the edges that stay in v's class.
	Bias []wide.Int
}

// Howard finds an optimal policy by Howard's method. It starts from the
// successors in guess, which may be nil, and fails only with the error of ctx.
func Howard(ctx context.Context, g *Graph, guess []int32) (Policy, error) {
	task := progress.Start("Finding cycle means, round", 0)
	defer task.Finish()
	h := newHoward(g, guess)
	for {
		if err := ctx.Err(); err != nil {
			return Policy{}, err
		}
		h.evaluate()
		h.joinBetterCycles()
		if !h.raiseBiases() {
			return h.Policy, nil
		}
		task.Advance()
	}
}

type howard struct {
	Policy
	out, into *Graph
	weight    []wide.Int // of the edge to Next
	order     []int32    // see peel
	queue     []int32    // the vertices whose bias has risen
}

func newHoward(g *Graph, guess []int32) *howard {
	n := int(g.Len())
	h := &howard{out: g, into: g.Reverse(), weight: make([]wide.Int, n),
		Policy: Policy{Class: slices.Repeat([]int32{None}, n), Next: slices.Repeat([]int32{None}, n), Bias: make([]wide.Int, n)}}
	exits := h.endlessExits(g)
	for v := range g.Len() {
		for to, weight := range g.Edges(v) {
			guessed := guess != nil && guess[v] == to
			if exits[to] > 0 && (guessed || h.Next[v] == None || h.weight[v].Less(weight)) {
				h.Next[v], h.weight[v] = to, weight
				if guessed {
					break
				}
			}
		}
	}
	return h
}

// endlessExits counts for each vertex the edges by which it can reach a cycle.
func (h *howard) endlessExits(g *Graph) []int {
	exits := make([]int, g.Len())
	var dead []int32
	for v := range g.Len() {
		if exits[v] = len(g.Successors(v)); exits[v] == 0 {
			dead = append(dead, v)
		}
	}
	for k := 0; k < len(dead); k++ {
		for _, v := range h.into.Successors(dead[k]) {
			if exits[v]--; exits[v] == 0 {
				dead = append(dead, v)
			}
		}
	}
	return exits
}

type cycle struct {
	root int32 // its lowest vertex, whose bias is 0
	mean Mean
}

// evaluate computes the classes and the biases of the current policy.
func (h *howard) evaluate() {
	cycles := h.peel()
	slices.SortFunc(cycles, func(a, b cycle) int { return b.mean.Cmp(a.mean) })
	h.Means = h.Means[:0]
	for k, c := range cycles {
		if k == 0 || c.mean.Cmp(cycles[k-1].mean) != 0 {
			h.Means = append(h.Means, c.mean)
		}
		h.Class[c.root], h.Bias[c.root] = int32(len(h.Means)-1), wide.Int{}
	}
	for _, v := range slices.Backward(h.order) {
		h.follow(v, h.Next[v], h.weight[v])
	}
}

// peel returns the cycles of the policy, and lists in order every other vertex
// before its Next; a cycle's vertices, but for its root, come after those off it.
func (h *howard) peel() (cycles []cycle) {
	entering := h.Class // free until evaluate fills it again
	clear(entering)
	for _, to := range h.Next {
		if to != None {
			entering[to]++
		}
	}
	h.order = h.order[:0]
	for v, to := range h.Next {
		if to == None {
			h.Class[v] = None
		} else if entering[v] == 0 {
			h.order = append(h.order, int32(v))
		}
	}
	for k := 0; k < len(h.order); k++ {
		to := h.Next[h.order[k]]
		if entering[to]--; entering[to] == 0 {
			h.order = append(h.order, to)
		}
	}
	for root := range int32(len(h.Next)) {
		if entering[root] > 0 {
			sum, count := h.weight[root], 1
			for v := h.Next[root]; v != root; v = h.Next[v] {
				sum, count, entering[v], h.order = sum.Add(h.weight[v]), count+1, 0, append(h.order, v)
			}
			cycles = append(cycles, cycle{root, lowestTerms(sum, count)})
		}
	}
	return cycles
}

// follow makes v take an edge, with the class and the bias that this gives it.
func (h *howard) follow(v, to int32, weight wide.Int) {
	class := h.Class[to]
	h.Next[v], h.weight[v], h.Class[v], h.Bias[v] = to, weight, class, h.Means[class].Excess(weight).Add(h.Bias[to])
}

// joinBetterCycles sends every vertex to the best of the policy's cycles that
// it can reach, in one search, so that a long chain does not cost a round a link.
func (h *howard) joinBetterCycles() {
	if len(h.Means) < 2 {
		return
	}
	members := make([][]int32, len(h.Means))
	for v, class := range h.Class {
		if class != None {
			members[class] = append(members[class], int32(v))
		}
	}
	var kept []Mean
	for class, queue := range members {
		queue = slices.DeleteFunc(queue, func(v int32) bool { return h.Class[v] != int32(class) })
		if len(queue) == 0 {
			continue
		}
		for k := 0; k < len(queue); k++ {
			for v, weight := range h.into.Edges(queue[k]) {
				if h.Class[v] > int32(class) {
					h.follow(v, queue[k], weight)
					queue = append(queue, v)
				}
			}
		}
		for _, v := range queue {
			h.Class[v] = int32(len(kept))
		}
		kept = append(kept, h.Means[class])
	}
	h.Means = kept
}

// raiseBiases switches vertices to edges of strictly greater bias within their
// class, and reports whether any switched. A cycle that this closes has a greater
// mean than its class. After one pass over the edges it hands the gains on for a
// part of another, so that news runs down a long chain in a few rounds.
func (h *howard) raiseBiases() (switched bool) {
	const part = 8
	h.queue = h.queue[:0]
	for v := range h.out.Len() {
		if class := h.Class[v]; class != None {
			mean := h.Means[class]
			for to, weight := range h.out.Edges(v) {
				if bias := mean.Excess(weight).Add(h.Bias[to]); h.Bias[v].Less(bias) {
					h.raise(v, to, weight, bias)
				}
			}
		}
	}
	for k := 0; k < min(len(h.queue), len(h.Class)/part); k++ {
		to := h.queue[k]
		mean := h.Means[h.Class[to]]
		for v, weight := range h.into.Edges(to) {
			if bias := mean.Excess(weight).Add(h.Bias[to]); h.Bias[v].Less(bias) {
				h.raise(v, to, weight, bias)
			}
		}
	}
	return len(h.queue) > 0
}

// raise makes v take an edge of greater bias, if that stays in its class.
func (h *howard) raise(v, to int32, weight, bias wide.Int) {
	if h.Class[v] != h.Class[to] {
		return
	}
	h.Next[v], h.weight[v], h.Bias[v] = to, weight, bias
	if len(h.queue) == 0 || h.queue[len(h.queue)-1] != v {
		h.queue = append(h.queue, v)
	}
}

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

// Critical returns the edges of g that lie on a cycle which has the mean of its class.
// The policy must be optimal for g.
func (p Policy) Critical(g *Graph) *Graph {
	tight := New(len(p.Class), len(p.Class)+len(p.Class)/8)
	for v := range g.Len() {
		if class := p.Class[v]; class != None {
			mean, weights := p.Means[class], g.Weight[g.Start[v]:]
			needed := p.Bias[v].Add(mean.Sum)
			for k, to := range g.Successors(v) {
				if !wide.SurelyBelow(weights[k], mean.Count, p.Bias[to], needed) && p.Class[to] == class &&
					!weights[k].Mul(mean.Count).Add(p.Bias[to]).Less(needed) {
					tight.Add(to, weights[k])
				}
			}
		}
		tight.EndVertex()
	}
	return tight.Cyclic()
}

// Howard finds an optimal policy by Howard's policy iteration, in the form of
// Cochet-Terrasson, Cohen, Gaubert, McGettrick and Quadrat (1998). It starts from
// the successors in guess, which may be nil, and fails only with the error of ctx.
//
// A round takes O(m) operations for m edges. A few dozen rounds are usual, and
// on a large graph most of them are done in rounded arithmetic; see estimate.
func Howard(ctx context.Context, g *Graph, guess []int32) (Policy, error) {
	task := progress.Start("Finding cycle means, round", 0)
	defer task.Finish()
	if guess == nil && len(g.To) >= minEdgesToEstimate {
		guess = estimate(ctx, g)
	}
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
	out, reversed *Graph     // reversed is made when first needed
	weight        []wide.Int // of the edge to Next
	forest        forest
	queue         []int32 // the vertices whose bias has risen
}

func newHoward(g *Graph, guess []int32) *howard {
	n := int(g.Len())
	h := &howard{out: g, weight: make([]wide.Int, n), Policy: Policy{
		Class: slices.Repeat([]int32{None}, n), Next: slices.Repeat([]int32{None}, n), Bias: make([]wide.Int, n)}}
	acyclic := h.reachNoCycle()
	for v := range g.Len() {
		for to, weight := range g.Edges(v) {
			guessed := guess != nil && guess[v] == to
			if !acyclic[to] && (guessed || h.Next[v] == None || h.weight[v].Less(weight)) {
				h.Next[v], h.weight[v] = to, weight
				if guessed {
					break
				}
			}
		}
	}
	return h
}

// into returns the graph with its edges reversed.
func (h *howard) into() *Graph {
	if h.reversed == nil {
		h.reversed = h.out.Reverse()
	}
	return h.reversed
}

// reachNoCycle reports for each vertex whether every path from it comes to an end.
func (h *howard) reachNoCycle() []bool {
	exits, acyclic := make([]int32, h.out.Len()), make([]bool, h.out.Len())
	var queue []int32
	for v := range h.out.Len() {
		exits[v] = int32(len(h.out.Successors(v)))
		if exits[v] == 0 {
			queue = append(queue, v)
		}
	}
	for k := 0; k < len(queue); k++ {
		acyclic[queue[k]] = true
		for _, v := range h.into().Successors(queue[k]) {
			exits[v]--
			if exits[v] == 0 {
				queue = append(queue, v)
			}
		}
	}
	return acyclic
}

// evaluate computes the classes and the biases of the current policy. The lowest vertex of a cycle has the bias 0.
func (h *howard) evaluate() {
	type cycle struct {
		root int32
		mean Mean
	}
	h.forest.build(h.Next)
	cycles := make([]cycle, len(h.forest.roots))
	for k, root := range h.forest.roots {
		sum, count := h.weight[root], 1
		for v := h.Next[root]; v != root; v = h.Next[v] {
			sum, count = sum.Add(h.weight[v]), count+1
		}
		cycles[k] = cycle{root, lowestTerms(sum, count)}
	}
	slices.SortFunc(cycles, func(a, b cycle) int { return b.mean.Cmp(a.mean) })
	h.Means = h.Means[:0]
	for k, c := range cycles {
		if k == 0 || c.mean.Cmp(cycles[k-1].mean) != 0 {
			h.Means = append(h.Means, c.mean)
		}
		h.Class[c.root], h.Bias[c.root] = int32(len(h.Means)-1), wide.Int{}
	}
	for _, v := range slices.Backward(h.forest.order) {
		h.follow(v, h.Next[v], h.weight[v])
	}
}

// follow makes v take an edge, with the class and the bias that this gives it.
func (h *howard) follow(v, to int32, weight wide.Int) {
	class := h.Class[to]
	h.Next[v], h.weight[v], h.Class[v] = to, weight, class
	h.Bias[v] = h.Means[class].Excess(weight).Add(h.Bias[to])
}

// joinBetterCycles sends every vertex to the best of the policy's cycles that
// it can reach, in one search, so that a long chain does not take one round for each link.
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
			for v, weight := range h.into().Edges(queue[k]) {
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
// mean than its class. After one pass over the edges, it passes the increases on
// from up to an eighth of the vertices, so that a long chain takes only a few rounds.
func (h *howard) raiseBiases() (switched bool) {
	const part = 8
	h.queue = h.queue[:0]
	for v := range h.out.Len() {
		class := h.Class[v]
		if class == None {
			continue
		}
		mean, weights := h.Means[class], h.out.Weight[h.out.Start[v]:]
		needed := h.Bias[v].Add(mean.Sum).Add(wide.Small(1))
		for k, to := range h.out.Successors(v) {
			if wide.SurelyBelow(weights[k], mean.Count, h.Bias[to], needed) {
				continue
			}
			if bias := mean.Excess(weights[k]).Add(h.Bias[to]); h.Bias[v].Less(bias) {
				h.raise(v, to, weights[k], bias)
			}
		}
	}
	for k := 0; k < min(len(h.queue), len(h.Class)/part); k++ {
		to := h.queue[k]
		mean := h.Means[h.Class[to]]
		for v, weight := range h.into().Edges(to) {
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

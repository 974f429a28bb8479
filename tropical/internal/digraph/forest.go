package digraph

import "slices"

// forest describes a policy, in which each vertex has one successor or none.
// Cutting each of its cycles at the lowest vertex leaves a forest.
type forest struct {
	roots []int32 // the lowest vertex of each cycle
	// order lists each vertex before its successor. It leaves out the roots, and the vertices without a successor.
	order    []int32
	entering []int32
}

// build describes the policy next, in linear time, by removing vertices that no edge enters.
func (f *forest) build(next []int32) {
	n := len(next)
	entering, order := slices.Grow(f.entering[:0], n)[:n], slices.Grow(f.order[:0], n+1)[:n+1]
	clear(entering)
	for _, to := range next {
		if to != None {
			entering[to]++
		}
	}
	// Each vertex is written to the end of order, and kept by counting it. This avoids unpredictable branches.
	count := 0
	for v, edges := range entering {
		order[count] = int32(v)
		count += oneIf(edges == 0) & oneIf(next[v] != None)
	}
	for k := 0; k < count; k++ {
		to := next[order[k]]
		entering[to]--
		order[count] = to
		count += oneIf(entering[to] == 0) & oneIf(next[to] != None)
	}
	f.entering, f.order, f.roots = entering, order[:count], f.roots[:0]
	for root := range int32(n) {
		if entering[root] > 0 {
			f.roots = append(f.roots, root)
			for v := next[root]; v != root; v = next[v] {
				entering[v], f.order = 0, append(f.order, v)
			}
		}
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

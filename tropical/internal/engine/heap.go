package engine

import "tropicalnb/tropical/internal/wide"

// heap is a priority queue of rows, with four children to a node.
type heap struct {
	items []item
	place []int32 // one more than each row's place in items, or 0
	// path has the places of the least child of the top, and of its least child, as the last pop found them.
	// The rows there are likely to follow the top, though nothing depends on that but speed.
	path [2]int
}

type item struct {
	key wide.Int
	row int32
}

const arity = 4

func newHeap(rows int) heap { return heap{items: make([]item, 0, rows), place: make([]int32, rows)} }

func (h *heap) len() int { return len(h.items) }

func (h *heap) put(k int, t item) { h.items[k], h.place[t.row] = t, int32(k+1) }

// lower adds row i with the key, or lowers its key to that.
func (h *heap) lower(i int32, key wide.Int) {
	k := int(h.place[i]) - 1
	if k < 0 {
		k = len(h.items)
		h.items = append(h.items, item{})
	}
	for k > 0 && key.Less(h.items[(k-1)/arity].key) {
		h.put(k, h.items[(k-1)/arity])
		k = (k - 1) / arity
	}
	h.put(k, item{key, i})
}

// upcoming returns the row that the next pop gives, and a guess at the two after it. It needs over 20 rows.
func (h *heap) upcoming() (first, second, third int32) {
	return h.items[0].row, h.items[h.path[0]].row, h.items[h.path[1]].row
}

// pop removes and returns a row with the least key, and that key.
func (h *heap) pop() (row int32, key wide.Int) {
	first, n := h.items[0], len(h.items)-1
	last, k := h.items[n], 0
	for depth, child := 0, 1; child < n; depth, child = depth+1, arity*k+1 {
		least := child
		for c := child + 1; c < min(child+arity, n); c++ {
			if h.items[c].key.Less(h.items[least].key) {
				least = c
			}
		}
		if depth < len(h.path) {
			h.path[depth] = least
		}
		if !h.items[least].key.Less(last.key) {
			break
		}
		h.put(k, h.items[least])
		k = least
	}
	h.put(k, last)
	h.items, h.place[first.row] = h.items[:n], 0
	return first.row, first.key
}

package engine

import "tropicalnb/tropical/internal/wide"

// heap is a priority queue of rows, with four children to a node.
type heap struct {
	items []item
	place []int32 // one more than each row's place in items, or 0
}

type item struct {
	key wide.Int
	row int32
}

const arity = 4

func newHeap(rows int) heap { return heap{place: make([]int32, rows)} }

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

// pop removes and returns a row with the least key, and that key.
func (h *heap) pop() (row int32, key wide.Int) {
	first, n := h.items[0], len(h.items)-1
	last, k := h.items[n], 0
	for child := 1; child < n; child = arity*k + 1 {
		least := child
		for c := child + 1; c < min(child+arity, n); c++ {
			if h.items[c].key.Less(h.items[least].key) {
				least = c
			}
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

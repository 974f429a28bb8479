package keep

import (
	"cmp"
	"slices"
	"unsafe"
)

// formBlocks joins the spans that overlap. Two of them overlap if one lies inside the
// other, as a field does in its struct, or if both are parts of one array.
//
// The blocks are numbered in the order of finding, so a file does not depend on addresses.
func (s *survey) formBlocks() {
	order := make([]int, len(s.spans))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := &s.spans[i], &s.spans[j]
		return cmp.Or(cmp.Compare(uintptr(a.start), uintptr(b.start)), cmp.Compare(b.size(), a.size()), i-j)
	})
	var joined []span
	for _, i := range order {
		next := s.spans[i].flat()
		if last := len(joined) - 1; last < 0 || !joined[last].absorb(next) {
			joined = append(joined, next)
		}
		s.spans[i].block = len(joined) - 1
	}
	// Block 0 is the variable, which a later cell provides. If it is only a
	// part of something that it refers to, that gets a block of its own.
	s.blocks = append(make([]span, 0, len(joined)+1), s.spans[0].span)
	numbers := slices.Repeat([]int{-1}, len(joined))
	if first := s.spans[0]; joined[first.block].size() == first.size() {
		numbers[first.block] = 0
	}
	s.spans[0].block = 0
	for i := 1; i < len(s.spans); i++ {
		k := s.spans[i].block
		if numbers[k] < 0 {
			numbers[k] = len(s.blocks)
			s.blocks = append(s.blocks, joined[k])
		}
		s.spans[i].block = numbers[k]
	}
}

// absorb makes s include a span that starts no earlier, if the two overlap.
func (s *span) absorb(next span) bool {
	switch {
	case uintptr(next.start) >= s.end():
		return false
	case next.end() <= s.end():
		return true
	case (next.end()-s.end())%s.elem.size != 0: // Only package unsafe can make such a pair.
		return false
	}
	s.count += int((next.end() - s.end()) / s.elem.size)
	return true
}

// sharing finds the variables that share memory with an earlier one, and returns the place of that
// one for each. A variable with no survey is passed over. So is memory that a package shares among
// its values, as a solution does with its problem, unless it is the whole of a variable.
func sharing(surveys []*survey) map[int]int {
	type piece struct {
		start, end uintptr
		variable   int
		own, whole bool
	}
	var pieces []piece
	add := func(start unsafe.Pointer, size uintptr, variable int, own, whole bool) {
		pieces = append(pieces, piece{uintptr(start), uintptr(start) + size, variable, own, whole})
	}
	for k, s := range surveys {
		if s == nil {
			continue
		}
		for i, r := range s.spans {
			add(r.start, r.size(), k, r.own, i == 0)
		}
		for address, m := range s.maps {
			add(address, 1, k, m.own, false)
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.start, b.start) })
	earlier := map[int]int{}
	var open []piece // those that reach the present address: the longest of each sort, for each variable
	for _, p := range pieces {
		open = slices.DeleteFunc(open, func(q piece) bool { return q.end <= p.start })
		covered := p.end == p.start
		for _, q := range open {
			if q.variable == p.variable {
				covered = covered || q.end >= p.end && q.own == p.own && !p.whole
			} else if p.end > p.start && (p.own && q.own || p.whole || q.whole) {
				first, last := min(p.variable, q.variable), max(p.variable, q.variable)
				if known, ok := earlier[last]; !ok || first < known {
					earlier[last] = first
				}
			}
		}
		if !covered {
			open = slices.DeleteFunc(open, func(q piece) bool {
				return q.variable == p.variable && q.own == p.own && !q.whole && q.end <= p.end
			})
			open = append(open, p)
		}
	}
	return earlier
}

package engine

import "tropicalnb/tropical/internal/vec"

// On a large system, the sparse evaluator would spend most of its time waiting for memory. The
// functions here ask early for what it will soon read. They change no result.

const (
	// Lists of fewer terms than this stay in the cache anyway.
	minTermsToPrefetch = 1 << 16
	// A loop asks for its data so many turns early, and earlier again for the places of those data.
	turnsAhead = 6
)

// prefetchTerms asks for the terms of row i of a side held as lists.
func (s *Side) prefetchTerms(i int32) {
	if k := s.Start[i]; k < len(s.Col) {
		vec.Prefetch(&s.Col[k])
		if s.Wide == nil {
			vec.Prefetch(&s.Small[k])
		}
	}
}

// ahead returns the columns of a row that comes soon in a list, or nil.
// It asks for the terms of a later row, and for the place of one later still.
func (s *Side) ahead(rows []int32) []int32 {
	if len(rows) <= 3*turnsAhead || len(s.Col) < minTermsToPrefetch {
		return nil
	}
	vec.Prefetch(&s.Start[rows[3*turnsAhead]])
	s.prefetchTerms(rows[2*turnsAhead])
	cols, _ := s.terms(rows[turnsAhead])
	return cols
}

// prefetchChoice asks for the row of a variable that comes soon in a list.
func (s *sparse) prefetchChoice(vars []int32) {
	if len(vars) > turnsAhead && len(s.left.Col) >= minTermsToPrefetch {
		vec.Prefetch(&s.rows[max(s.choice[vars[turnsAhead]], 0)].child)
	}
}

// prefetchNextRows asks for what the rows that are likely to leave the queue next will need.
func (s *sparse) prefetchNextRows() {
	const minQueued = 256
	if s.queue.len() < minQueued || len(s.left.Col) < minTermsToPrefetch {
		return
	}
	first, second, third := s.queue.upcoming()
	vec.Prefetch(&s.rows[third].side)
	vec.Prefetch(&s.rows[third].child)
	if j := s.rows[second].child; j == several {
		vec.Prefetch(&s.right.Start[second])
	} else if j != none {
		vec.Prefetch(&s.leftByVar.Start[j])
		vec.Prefetch(&s.limit[j])
	}
	if j := s.rows[first].child; j == several {
		s.right.prefetchTerms(first)
	} else if j != none {
		s.leftByVar.prefetchTerms(j)
	}
}

package engine

import "tropicalnb/tropical/internal/wide"

// term is a finite entry of a matrix, in a list for its row or its column.
type term struct {
	weight wide.Int
	index  int32
}

// lists holds a list of terms for each row, or for each column.
type lists struct {
	start []int
	terms []term
}

func (l *lists) of(i int32) []term { return l.terms[l.start[i]:l.start[i+1]] }

func (l *lists) len() int { return len(l.start) - 1 }

// transposed returns, for each of the n indices, the lists in which it appears.
func (l *lists) transposed(n int) lists {
	t := lists{start: make([]int, n+2), terms: make([]term, len(l.terms))}
	for _, e := range l.terms {
		t.start[e.index+2]++
	}
	for j := range n {
		t.start[j+2] += t.start[j+1]
	}
	for i := range int32(l.len()) {
		for _, e := range l.of(i) {
			t.terms[t.start[e.index+1]] = term{e.weight, i}
			t.start[e.index+1]++
		}
	}
	t.start = t.start[:n+1]
	return t
}

func (s *Side) at(k int) wide.Int {
	if s.Wide != nil {
		return s.Wide[k]
	}
	return wide.Small(s.Small[k])
}

func (s *Side) size() int { return len(s.Small) + len(s.Wide) }

func (s *Side) largest() wide.Int {
	largest := s.Largest
	if (wide.Int{}).Less(largest) {
		return largest
	}
	for k := range s.size() {
		if a := s.at(k); !a.IsNegInf() {
			largest = wide.Max(largest, a.Abs())
		}
	}
	return largest
}

// terms lists every finite entry of s by row.
func (s *Side) terms(cols int) lists {
	l := lists{start: make([]int, 1, s.Rows+1), terms: make([]term, 0, s.size())}
	for i := range s.Rows {
		from, to := i*cols, (i+1)*cols
		if s.Start != nil {
			from, to = s.Start[i], s.Start[i+1]
		}
		for k := from; k < to; k++ {
			j := int32(k - from)
			if s.Start != nil {
				j = s.Col[k]
			}
			if a := s.at(k); !a.IsNegInf() {
				l.terms = append(l.terms, term{a, j})
			}
		}
		l.start = append(l.start, len(l.terms))
	}
	return l
}

package engine

import (
	"slices"

	"tropicalnb/tropical/internal/wide"
)

func (s *Side) at(k int) wide.Int {
	if s.Wide != nil {
		return s.Wide[k]
	}
	return wide.Small(s.Small[k])
}

func (s *Side) size() int { return len(s.Small) + len(s.Wide) }

// computed returns s with Wide entries in place of Lazy ones.
func (s Side) computed() Side {
	if s.Lazy != nil {
		s.Wide = make([]wide.Int, s.Lazy.Len())
		for k := range s.Wide {
			s.Wide[k] = s.Lazy.Exact(k)
		}
		s.Lazy = nil
	}
	return s
}

// terms returns the columns of row i of a side held as lists, and the place of the first.
func (s *Side) terms(i int32) (cols []int32, from int) {
	return s.Col[s.Start[i]:s.Start[i+1]], s.Start[i]
}

// narrowed returns s with its entries in Small, if all of them fit there.
func (s Side) narrowed() Side {
	if s.Wide == nil {
		return s
	}
	small := make([]float64, len(s.Wide))
	for k, a := range s.Wide {
		var fits bool
		if small[k], fits = a.Float(); !fits {
			return s
		}
	}
	s.Small, s.Wide = small, nil
	return s
}

func (s *Side) largest() wide.Int {
	if (wide.Int{}).Less(s.Largest) {
		return s.Largest
	}
	var low, high wide.Int
	for k := range s.size() {
		a := s.at(k)
		if high.Less(a) {
			high = a
		} else if a.Less(low) && !a.IsNegInf() {
			low = a
		}
	}
	return wide.Max(high, low.Neg())
}

// lists returns s as lists of its finite entries.
func (s Side) lists(cols int) Side {
	if s.Start != nil && !slices.Contains(s.Small, negInf) && !slices.ContainsFunc(s.Wide, wide.Int.IsNegInf) {
		return s
	}
	l := Side{Rows: s.Rows, Start: make([]int, 1, s.Rows+1)}
	for i := range s.Rows {
		from, to := i*cols, (i+1)*cols
		if s.Start != nil {
			from, to = s.Start[i], s.Start[i+1]
		}
		for k := from; k < to; k++ {
			if s.at(k).IsNegInf() {
				continue
			}
			if s.Start != nil {
				l.Col = append(l.Col, s.Col[k])
			} else {
				l.Col = append(l.Col, int32(k-from))
			}
			if s.Wide != nil {
				l.Wide = append(l.Wide, s.Wide[k])
			} else {
				l.Small = append(l.Small, s.Small[k])
			}
		}
		l.Start = append(l.Start, len(l.Col))
	}
	return l
}

// transposed returns, for a side held as lists, the list of each column.
func (s *Side) transposed(cols int) Side {
	t := Side{Rows: cols, Start: make([]int, cols+2), Col: make([]int32, len(s.Col)),
		Small: slices.Clone(s.Small), Wide: slices.Clone(s.Wide)}
	for _, j := range s.Col {
		t.Start[j+2]++
	}
	for j := range cols {
		t.Start[j+2] += t.Start[j+1]
	}
	for i := range int32(s.Rows) {
		for k := s.Start[i]; k < s.Start[i+1]; k++ {
			place := &t.Start[s.Col[k]+1]
			t.Col[*place] = i
			if s.Wide != nil {
				t.Wide[*place] = s.Wide[k]
			} else {
				t.Small[*place] = s.Small[k]
			}
			*place++
		}
	}
	t.Start = t.Start[:cols+1]
	return t
}

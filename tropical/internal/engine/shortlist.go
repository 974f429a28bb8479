package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/vec"
)

// shortlist holds the largest few entries of each row of a full matrix. The other
// entries seldom matter, and an upper bound on them shows when they cannot.
type shortlist struct {
	Side
	rest []float64 // for each row, a number above every entry that is not listed
}

// newShortlist takes each row's threshold from a sample of 4√n entries, which lists about 2√n.
func newShortlist(full []float64, m, n int) shortlist {
	const batch = 64
	s := shortlist{Side{Rows: m, Start: make([]int, m+1)}, make([]float64, m)}
	sample, zeros := min(n, 4*int(math.Sqrt(float64(n)))), make([]float64, n)
	cols, entries := make([][]int32, (m+batch-1)/batch), make([][]float64, (m+batch-1)/batch)
	vec.Parallel(vec.Workers(m*n), len(cols), func(_, k int) {
		room := batch * sample * 3 / 4
		buffer, listed, values := make([]int32, n), make([]int32, 0, room), make([]float64, 0, room)
		for i := k * batch; i < min(m, (k+1)*batch); i++ {
			row := full[i*n:][:n]
			lanes := vec.Lanes(row[:sample], zeros)
			s.rest[i] = max(slices.Min(lanes[:]), -math.MaxFloat64)
			found := vec.Collect(row, zeros, s.rest[i], buffer)
			if len(found) > n/4 {
				found, s.rest[i] = nil, math.Inf(1)
			}
			for _, j := range found {
				values = append(values, row[j])
			}
			listed, s.Start[i+1] = append(listed, found...), len(found)
		}
		cols[k], entries[k] = listed, values
	})
	for i := range m {
		s.Start[i+1] += s.Start[i]
	}
	s.Col, s.Small = slices.Concat(cols...), slices.Concat(entries...)
	return s
}

// covers reports whether no unlisted term of row i is above value, when no variable is above highest.
func (s *shortlist) covers(i int, highest, value float64) bool { return s.rest[i]+highest <= value }

// floats returns the columns and the entries of row i of a small side held as lists.
func (s *Side) floats(i int) (cols []int32, entries []float64) {
	return s.Col[s.Start[i]:s.Start[i+1]], s.Small[s.Start[i]:s.Start[i+1]]
}

package assign

import (
	"container/heap"
	"slices"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

// sparse is the frontier of any matrix. A search costs nothing for the columns that it does not see.
type sparse struct {
	m     engine.Side
	v     []wide.Int
	level []wide.Int // −∞ for a column that was not seen
	from  []int
	seen  []int
	queue queue
	batch []int32
}

func newSparse(m engine.Side) *sparse {
	if m.Lazy != nil { // the searches read most entries many times
		m.Wide = make([]wide.Int, m.Lazy.Len())
		for k := range m.Wide {
			m.Wide[k] = m.Lazy.Exact(k)
		}
	}
	return &sparse{m: m, level: slices.Repeat([]wide.Int{wide.NegInf()}, m.Rows), from: make([]int, m.Rows)}
}

func (s *sparse) reset(v []wide.Int) {
	for _, j := range s.seen {
		s.level[j] = wide.NegInf()
	}
	s.v, s.seen, s.queue = v, s.seen[:0], s.queue[:0]
}

func (s *sparse) scan(row int, offset wide.Int) {
	from, to := row*s.m.Rows, (row+1)*s.m.Rows
	if s.m.Start != nil {
		from, to = s.m.Start[row], s.m.Start[row+1]
	}
	for k := from; k < to; k++ {
		j := k - from
		if s.m.Start != nil {
			j = int(s.m.Col[k])
		}
		level := s.entry(k).Add(offset).Sub(s.v[j])
		if !s.level[j].Less(level) {
			continue
		}
		if s.level[j].IsNegInf() {
			s.seen = append(s.seen, j)
		}
		s.level[j], s.from[j] = level, row
		heap.Push(&s.queue, reached{j, level})
	}
}

func (s *sparse) entry(k int) wide.Int {
	if s.m.Wide != nil {
		return s.m.Wide[k]
	}
	return wide.Small(s.m.Small[k])
}

func (s *sparse) settle() ([]int32, wide.Int) {
	s.batch = s.batch[:0]
	level := wide.NegInf()
	for len(s.queue) > 0 && !s.queue[0].level.Less(level) {
		top := heap.Pop(&s.queue).(reached)
		if !top.level.Less(s.level[top.column]) { // otherwise the column has risen since
			s.batch, level = append(s.batch, int32(top.column)), top.level
		}
	}
	slices.Sort(s.batch)
	return s.batch, level
}

func (s *sparse) parent(column int) int { return s.from[column] }

// queue is a heap with the highest level first.
type queue []reached

func (q queue) Len() int           { return len(q) }
func (q queue) Less(a, b int) bool { return q[b].level.Less(q[a].level) }
func (q queue) Swap(a, b int)      { q[a], q[b] = q[b], q[a] }
func (q *queue) Push(r any)        { *q = append(*q, r.(reached)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

package engine

import (
	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// sparse is the evaluator for any system: lists of terms, in integers of any size.
// A round reads only the variables and rows that depend, through choices and
// best terms, on the variables that switch.
//
// Where terms tie, the order of the work decides which rows the proof cites. Saved
// results hold those proofs, so a change must keep that order.
type sparse struct {
	*iteration
	left, leftByVar, right Side
	rows                   []row
	// For each row: the variable whose term reaches its left side, and whether it is being
	// computed again. These are read far more often than the rest, so they are kept small.
	best   []int32
	isOpen []bool

	openRows []int32 // the rows that the last round computed
	queue    heap
	lowered  []int // for each row, the last round, from 1, in which propagate lowered it
}

// row keeps together what Dijkstra's method reads of one row.
type row struct {
	side wide.Int // its left side
	// While it is open: the best left side found so far, and the variable that chose it, or none or several.
	next  wide.Int
	child int32
}

const several = -2

func newSparse(it *iteration, left, right Side) *sparse {
	m := left.Rows
	left = left.narrowed()
	s := &sparse{iteration: it, left: left, leftByVar: left.transposed(len(it.value)), right: right,
		rows: make([]row, m), best: make([]int32, m), isOpen: make([]bool, m),
		openRows: make([]int32, m), queue: newHeap(m)}
	for i := range int32(m) {
		s.openRows[i] = i
	}
	for i := range int32(m) {
		vec.PrefetchAt(s.value, left.ahead(s.openRows[i:]))
		s.rows[i].side, s.best[i] = s.bestTerm(i, settled)
	}
	return s
}

// bestTerm returns the largest term of row i among the variables whose state is at most last.
func (s *sparse) bestTerm(i int32, last state) (value wide.Int, best int32) {
	value, best = wide.NegInf(), none
	vars, from := s.left.terms(i)
	for k, j := range vars {
		if s.state[j] <= last {
			if a := s.left.at(from + k); wide.Exceeds(a, s.value[j], value) {
				value, best = a.Add(s.value[j]), j
			}
		}
	}
	return value, best
}

func (s *sparse) improve() {
	for place, i := range s.openRows {
		vec.PrefetchAt(s.limit, s.right.ahead(s.openRows[place:]))
		vars, from := s.right.terms(i)
		for k, j := range vars {
			if a := s.right.at(from + k); wide.Exceeds(a, s.limit[j], s.rows[i].side) {
				s.switchTo(j, i, s.rows[i].side.Sub(a))
			}
		}
	}
	if s.shouldPropagate() {
		s.propagate()
	}
}

// shouldPropagate chooses the rule for this round. Each of the two rules is slow on
// some inputs that the other solves quickly, and the plain one is usually the faster.
// So propagate is used when a few switches cause a long evaluation. When the rounds
// pile up, the two rules also take turns.
func (s *sparse) shouldPropagate() bool {
	const (
		plainRounds   = 16  // the first rounds never propagate
		rowsPerSwitch = 256 // from this ratio, an evaluation counts as long
		longestTurn   = 512 // a turn has one round for each variable, up to this number
	)
	if s.rounds < plainRounds || len(s.openVars) == 0 {
		return false
	}
	return len(s.openVars) < len(s.openRows)/rowsPerSwitch || s.rounds/min(len(s.value), longestTurn)%2 == 1
}

// propagate passes the effect of the switches on at once, as value iteration
// does in Gauss and Seidel's order. It lowers the rows whose best term has decreased,
// switches the variables that those rows now limit, and goes on from them. It
// lowers each row at most once, so it reads each term a bounded number of times.
//
// The plain rule moves a change along a chain by one link in a round. That makes
// some systems take quadratic time, and Friedmann's exponential examples rest on it.
// Each step here is a strict switch too, so the cycles of the strategy stay negative.
func (s *sparse) propagate() {
	if s.lowered == nil {
		s.lowered = make([]int, len(s.rows))
	}
	for _, j := range s.openVars {
		s.lowerToLimit(j)
	}
	for k := 0; k < len(s.openVars); k++ {
		j := s.openVars[k]
		rows, _ := s.leftByVar.terms(j)
		for _, i := range rows {
			if s.best[i] == j && s.lowered[i] <= s.rounds {
				s.lowered[i] = s.rounds + 1
				s.lowerRow(i)
			}
		}
	}
}

// lowerRow computes the left side of row i again, and switches the variables that it then limits.
func (s *sparse) lowerRow(i int32) {
	s.rows[i].side, s.best[i] = s.bestTerm(i, open)
	vars, from := s.right.terms(i)
	for k, j := range vars {
		if a := s.right.at(from + k); wide.Exceeds(a, s.limit[j], s.rows[i].side) {
			s.switchTo(j, i, s.rows[i].side.Sub(a))
			s.lowerToLimit(j)
		}
	}
}

// lowerToLimit makes the limit of variable j its value. The value stays finite, as it may become a level.
func (s *sparse) lowerToLimit(j int32) {
	if !s.limit[j].IsNegInf() {
		s.value[j] = s.limit[j]
	}
}

// reopen opens all that depends on an open variable, breadth first.
func (s *sparse) reopen() {
	s.openRows = s.openRows[:0]
	for nextVar, nextRow := 0, 0; nextVar < len(s.openVars); {
		for ; nextVar < len(s.openVars); nextVar++ {
			vec.PrefetchAt(s.best, s.leftByVar.ahead(s.openVars[nextVar:]))
			j := s.openVars[nextVar]
			rows, _ := s.leftByVar.terms(j)
			for _, i := range rows {
				if s.best[i] == j && !s.isOpen[i] {
					s.isOpen[i], s.openRows = true, append(s.openRows, i)
				}
			}
		}
		for ; nextRow < len(s.openRows); nextRow++ {
			vec.PrefetchAt(s.choice, s.right.ahead(s.openRows[nextRow:]))
			i := s.openRows[nextRow]
			vars, _ := s.right.terms(i)
			for _, child := range vars {
				if s.choice[child] == i {
					s.open(child)
				}
			}
		}
	}
}

func (s *sparse) evaluate() {
	s.reopen()
	s.openRows, s.openVars = inOrder(s.openRows, s.isOpen, true), inOrder(s.openVars, s.state, open)
	for place, i := range s.openRows {
		vec.PrefetchAt(s.value, s.left.ahead(s.openRows[place:]))
		r := &s.rows[i]
		r.child = none
		r.next, s.best[i] = s.bestTerm(i, settled)
		if s.best[i] != none {
			s.queue.lower(i, r.side.Sub(r.next))
		}
	}
	for place, j := range s.openVars {
		s.prefetchChoice(s.openVars[place:])
		switch i := s.choice[j]; {
		case i == none || !s.isOpen[i] && !s.rows[i].side.IsNegInf():
			s.settle(j, s.limit[j])
		case s.rows[i].child == none:
			s.rows[i].child = j
		default:
			s.rows[i].child = several
		}
	}
	for s.queue.len() > 0 {
		i, decrease := s.queue.pop()
		s.prefetchNextRows()
		s.close(i, decrease)
	}
	for _, i := range s.openRows {
		if s.isOpen[i] {
			s.rows[i].side, s.isOpen[i] = wide.NegInf(), false
		}
	}
}

// close gives row i its new left side, and settles the variables that chose it.
func (s *sparse) close(i int32, decrease wide.Int) {
	r := &s.rows[i]
	r.side, s.isOpen[i] = r.next, false
	switch r.child {
	case none:
	case several:
		vars, _ := s.right.terms(i)
		vec.PrefetchAt(s.leftByVar.Start, vars)
		vec.PrefetchAt(s.limit, vars)
		for _, j := range vars {
			if s.choice[j] == i && s.state[j] == open {
				s.settle(j, s.limit[j].Sub(decrease))
			}
		}
	default:
		s.settle(r.child, s.limit[r.child].Sub(decrease))
	}
}

// inOrder returns list, which holds the places where marks is mark. If that is
// many of them it sorts the list, so that the round reads memory in order.
func inOrder[T comparable](list []int32, marks []T, mark T) []int32 {
	if len(list)*32 < len(marks) {
		return list
	}
	list = list[:0]
	for k, m := range marks {
		if m == mark {
			list = append(list, int32(k))
		}
	}
	return list
}

// settle gives variable j its value, and offers it to the open rows.
func (s *sparse) settle(j int32, value wide.Int) {
	s.fix(j, value)
	rows, from := s.leftByVar.terms(j)
	vec.PrefetchAt(s.rows, rows)
	vec.PrefetchAt(s.queue.place, rows)
	for k, i := range rows {
		if s.isOpen[i] {
			if r, a := &s.rows[i], s.leftByVar.at(from+k); wide.Exceeds(a, value, r.next) {
				r.next, s.best[i] = a.Add(value), j
				s.queue.lower(i, r.side.Sub(r.next))
			}
		}
	}
}

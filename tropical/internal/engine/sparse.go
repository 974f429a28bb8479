package engine

import "tropicalnb/tropical/internal/wide"

// sparse is the board for any system: lists of terms, in integers of any size.
// A round touches only the variables and rows that hang, through choices and
// best terms, from those that switch.
type sparse struct {
	*game
	left, leftByVar, right Side
	// For each row: its left side, the variable whose term reaches that, whether
	// it is being computed again, and if so the best left side found so far.
	side   []wide.Int
	best   []int32
	isOpen []bool
	next   []wide.Int

	openRows []int32 // the rows that the last round computed
	queue    heap
}

func newSparse(g *game, left, right Side) *sparse {
	m := left.Rows
	s := &sparse{game: g, left: left, leftByVar: left.transposed(len(g.value)), right: right, side: make([]wide.Int, m),
		best: make([]int32, m), isOpen: make([]bool, m), next: make([]wide.Int, m), openRows: make([]int32, m), queue: newHeap(m)}
	for i := range int32(m) {
		s.side[i], s.best[i] = s.bestSettled(i)
		s.openRows[i] = i
	}
	return s
}

// bestSettled returns the largest term of row i among the settled variables.
func (s *sparse) bestSettled(i int32) (value wide.Int, best int32) {
	value, best = wide.NegInf(), none
	vars, from := s.left.terms(i)
	for k, j := range vars {
		if s.state[j] == settled {
			if a := s.left.at(from + k); wide.Exceeds(a, s.value[j], value) {
				value, best = a.Add(s.value[j]), j
			}
		}
	}
	return value, best
}

func (s *sparse) improve() {
	for _, i := range s.openRows {
		vars, from := s.right.terms(i)
		for k, j := range vars {
			if a := s.right.at(from + k); wide.Exceeds(a, s.limit[j], s.side[i]) {
				s.switchTo(j, i, s.side[i].Sub(a))
			}
		}
	}
}

// reopen opens all that depends on an open variable.
func (s *sparse) reopen() {
	s.openRows = s.openRows[:0]
	for k := 0; k < len(s.openVars); k++ {
		j := s.openVars[k]
		rows, _ := s.leftByVar.terms(j)
		for _, i := range rows {
			if s.best[i] != j || s.isOpen[i] {
				continue
			}
			s.isOpen[i], s.openRows = true, append(s.openRows, i)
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
	for _, i := range s.openRows {
		if s.next[i], s.best[i] = s.bestSettled(i); s.best[i] != none {
			s.queue.lower(i, s.side[i].Sub(s.next[i]))
		}
	}
	for _, j := range s.openVars {
		if i := s.choice[j]; i == none || !s.isOpen[i] && !s.side[i].IsNegInf() {
			s.settle(j, s.limit[j])
		}
	}
	for s.queue.len() > 0 {
		i, sinking := s.queue.pop()
		s.side[i], s.isOpen[i] = s.next[i], false
		vars, _ := s.right.terms(i)
		for _, j := range vars {
			if s.choice[j] == i && s.state[j] == open {
				s.settle(j, s.limit[j].Sub(sinking))
			}
		}
	}
	for _, i := range s.openRows {
		if s.isOpen[i] {
			s.side[i], s.isOpen[i] = wide.NegInf(), false
		}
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
	for k, i := range rows {
		if s.isOpen[i] {
			if a := s.leftByVar.at(from + k); wide.Exceeds(a, value, s.next[i]) {
				s.next[i], s.best[i] = a.Add(value), j
				s.queue.lower(i, s.side[i].Sub(s.next[i]))
			}
		}
	}
}

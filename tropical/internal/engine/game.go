package engine

import "tropicalnb/tropical/internal/wide"

type state uint8

const (
	settled state = iota // the value is right for the current strategy
	open                 // the value is being computed again
	fallen               // the value is −∞; a variable keeps its last finite one as its level
)

const none = -1

type variable struct {
	value wide.Int
	limit wide.Int // the least that any row allows; below value when the variable switches
	coef  wide.Int // its entry on the right of its row
	row   int32    // the strategy
	state state
}

type row struct {
	value wide.Int // the left side
	next  wide.Int // the best left side found so far, while open
	best  int32    // the variable whose term reaches the value
	state state
}

// game is the state of strategy iteration. A round touches only the variables
// and rows that hang, through strategies and best terms, from those that switch.
type game struct {
	left, leftByVar, right lists
	vars                   []variable
	rows                   []row
	stage                  []int32
	stages                 int32
	openVars, openRows     []int32
	queue                  heap
}

func newGame(left, right lists, bound []wide.Int) *game {
	g := &game{left: left, leftByVar: left.transposed(len(bound)), right: right,
		vars: make([]variable, len(bound)), rows: make([]row, left.len()), stage: make([]int32, len(bound)), queue: newHeap(left.len())}
	for j, u := range bound {
		g.vars[j] = variable{value: u, limit: u, row: none}
		if u.IsNegInf() {
			g.vars[j], g.stage[j], g.stages = variable{row: none, state: fallen}, 1, 1
		}
	}
	for i := range int32(len(g.rows)) {
		r := &g.rows[i]
		if r.value, r.best = g.bestSettled(i); r.best == none {
			r.state = fallen
		}
		g.openRows = append(g.openRows, i)
	}
	return g
}

// solve improves the strategy until no row is violated. It calls tick once a round, and stops at its error.
func (g *game) solve(tick func() error) error {
	for g.improve() {
		if err := tick(); err != nil {
			return err
		}
		g.reopen()
		g.evaluate()
		g.drop()
	}
	return nil
}

// bestSettled returns the largest term of row i among the settled variables.
func (g *game) bestSettled(i int32) (value wide.Int, best int32) {
	value, best = wide.NegInf(), none
	for _, t := range g.left.of(i) {
		if v := &g.vars[t.index]; v.state == settled {
			if sum := t.weight.Add(v.value); value.Less(sum) {
				value, best = sum, t.index
			}
		}
	}
	return value, best
}

// improve switches every variable that one of the rows last computed limits
// strictly more than its own does, and reports whether there was one.
func (g *game) improve() bool {
	g.openVars = g.openVars[:0]
	for _, i := range g.openRows {
		value := g.rows[i].value
		for _, t := range g.right.of(i) {
			v := &g.vars[t.index]
			if limit := value.Sub(t.weight); limit.Less(v.limit) && v.state != fallen {
				v.limit, v.coef, v.row = limit, t.weight, i
				g.openVar(t.index)
			}
		}
	}
	return len(g.openVars) > 0
}

func (g *game) openVar(j int32) {
	if v := &g.vars[j]; v.state == settled {
		v.state = open
		g.openVars = append(g.openVars, j)
	}
}

// reopen opens all that depends on an open variable.
func (g *game) reopen() {
	g.openRows = g.openRows[:0]
	for k := 0; k < len(g.openVars); k++ {
		j := g.openVars[k]
		for _, t := range g.leftByVar.of(j) {
			if r := &g.rows[t.index]; r.best == j && r.state == settled {
				r.state = open
				g.openRows = append(g.openRows, t.index)
				for _, u := range g.right.of(t.index) {
					if g.vars[u.index].row == t.index {
						g.openVar(u.index)
					}
				}
			}
		}
	}
}

// evaluate computes the open part again, by Dijkstra's method on the amount by which each row sinks.
func (g *game) evaluate() {
	for _, i := range g.openRows {
		r := &g.rows[i]
		if r.next, r.best = g.bestSettled(i); r.best != none {
			g.queue.lower(i, r.value.Sub(r.next))
		}
	}
	for _, j := range g.openVars {
		if r := &g.rows[g.vars[j].row]; r.state == settled {
			g.settle(j, r.value)
		}
	}
	for g.queue.len() > 0 {
		i := g.queue.pop()
		r := &g.rows[i]
		r.value, r.state = r.next, settled
		for _, t := range g.right.of(i) {
			if v := &g.vars[t.index]; v.row == i && v.state == open {
				g.settle(t.index, r.value)
			}
		}
	}
}

// settle gives variable j the value that its row allows, and offers it to the open rows.
func (g *game) settle(j int32, rowValue wide.Int) {
	v := &g.vars[j]
	value := rowValue.Sub(v.coef)
	v.value, v.limit, v.state = value, value, settled
	for _, t := range g.leftByVar.of(j) {
		if r := &g.rows[t.index]; r.state == open {
			if sum := t.weight.Add(value); r.next.Less(sum) {
				r.next, r.best = sum, j
				g.queue.lower(t.index, r.value.Sub(sum))
			}
		}
	}
}

// drop sends to −∞ all that evaluate could not connect to a bound.
func (g *game) drop() {
	stage := g.stages + 1
	for _, j := range g.openVars {
		if v := &g.vars[j]; v.state == open {
			v.state, g.stage[j], g.stages = fallen, stage, stage
		}
	}
	for _, i := range g.openRows {
		if r := &g.rows[i]; r.state == open {
			r.state, r.value = fallen, wide.NegInf()
		}
	}
}

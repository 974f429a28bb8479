package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// dense is the board for large full matrices of small integers. It works on
// short lists where they are enough, and otherwise reads whole rows and columns
// with vector instructions. The outcome is the same either way.
type dense struct {
	*game
	m, n                int
	left, right         []float64
	nearLeft, nearRight shortlist
	nearLeftByVar       Side
	leftByVar           []float64 // made when first needed
	credit              int       // how many more times the short lists may fail an evaluation

	sides   []float64 // the left side of each row
	changed []int     // the rows that the last round lowered
	// For sink: the best left side so far; minus the old one where a row is open
	// and some variable hangs from it, else −∞; and those variables, as linked lists.
	next, waits    []float64
	first, sibling []int32
	// For each variable: its limit, its new row, and its new value.
	limits  []float64
	choices []int32
	values  []float64
	buffer  []int32
}

var negInf = math.Inf(-1)

// suitsDense reports whether every sum is exact in a float64, and the rows are long enough for vectors.
func suitsDense(left, right Side, vars int, reach wide.Int) bool {
	full := func(s Side) bool { return s.Start == nil && s.Wide == nil }
	return full(left) && full(right) && min(left.Rows, vars) >= 16 && reach.Less(wide.Small(wide.Limit/4))
}

func newDense(g *game, left, right Side) *dense {
	m, n := left.Rows, len(g.value)
	d := &dense{game: g, m: m, n: n, left: left.Small, right: right.Small, credit: 3,
		nearLeft: newShortlist(left.Small, m, n), nearRight: newShortlist(right.Small, m, n),
		sides: make([]float64, m), changed: make([]int, m), next: make([]float64, m), waits: make([]float64, m), first: make([]int32, m),
		sibling: make([]int32, n), limits: make([]float64, n), choices: make([]int32, n), values: make([]float64, n), buffer: make([]int32, max(m, n))}
	d.nearLeftByVar = d.nearLeft.transposed(n)
	d.loadLimits()
	vec.Parallel(vec.Workers(m*n), (m+63)/64, func(_, batch int) {
		for i := batch * 64; i < min(m, batch*64+64); i++ {
			d.sides[i], d.changed[i] = vec.MaxSum(d.left[i*n:][:n], d.limits), i
		}
	})
	return d
}

func (d *dense) loadLimits() {
	for j, limit := range d.limit {
		d.limits[j], _ = limit.Float()
	}
}

func (d *dense) improve() {
	d.loadLimits()
	for j := range d.choices {
		d.choices[j] = none
	}
	highest := slices.Max(d.limits)
	leader := slices.Index(d.limits, highest)
	for _, i := range d.changed {
		side := d.sides[i]
		if d.nearRight.covers(i, highest, side) {
			cols, entries := d.nearRight.floats(i)
			for k, j := range cols {
				if entries[k]+d.limits[j] > side {
					d.limits[j], d.choices[j] = side-entries[k], int32(i)
				}
			}
			continue
		}
		row := d.right[i*d.n:][:d.n]
		for _, j := range vec.Collect(row, d.limits, max(side+1, -math.MaxFloat64), d.buffer) {
			d.limits[j], d.choices[j] = side-row[j], int32(i)
		}
		if d.limits[leader] < highest { // as when h starts beyond the horizon
			highest = slices.Max(d.limits)
			leader = slices.Index(d.limits, highest)
		}
	}
	for j, i := range d.choices {
		if i != none {
			d.switchTo(int32(j), i, wide.Small(d.limits[j]))
		}
	}
}

func (d *dense) evaluate() {
	d.loadLimits()
	if !d.sinkOnShortLists() {
		if d.leftByVar == nil {
			d.leftByVar = vec.Transpose(d.left, d.m, d.n)
		}
		d.sink(func(j int32, value float64) { vec.Raise(d.next, d.leftByVar[int(j)*d.m:][:d.m], value) })
	}
	for j, value := range d.values {
		if value > negInf {
			d.fix(int32(j), wide.Small(value))
		} else {
			d.open(int32(j))
		}
	}
	d.changed = d.changed[:0]
	for i, next := range d.next {
		if next != d.sides[i] {
			d.sides[i], d.changed = next, append(d.changed, i)
		}
	}
}

// sinkOnShortLists reports whether the short lists were enough. If no other term
// beats a row's result, the values solve the strategy's equations in full; and as
// all its cycles lose weight, no greater solution exists unless a value is −∞.
func (d *dense) sinkOnShortLists() bool {
	if d.credit == 0 {
		return false
	}
	d.credit--
	d.sink(func(j int32, value float64) {
		rows, entries := d.nearLeftByVar.floats(int(j))
		for k, i := range rows {
			if sum := entries[k] + value; sum > d.next[i] {
				d.next[i] = sum
			}
		}
	})
	for j, value := range d.values {
		if value == negInf && d.state[j] != fallen {
			return false
		}
	}
	highest := slices.Max(d.values)
	for i, next := range d.next {
		if !d.nearLeft.covers(i, highest, next) {
			if d.next[i] = vec.MaxSum(d.left[i*d.n:][:d.n], d.values); d.next[i] != next && d.first[i] != none {
				return false
			}
		}
	}
	d.credit += 2
	return true
}

// sink is Dijkstra's method, without a heap. It sets values and next, and
// leaves the game as it is. offer raises next by the terms of one variable.
func (d *dense) sink(offer func(j int32, value float64)) {
	for i := range d.m {
		d.next[i], d.waits[i], d.first[i] = negInf, negInf, none
	}
	for j := range int32(d.n) {
		switch i := d.choice[j]; {
		case d.state[j] == fallen:
			d.values[j] = negInf
		case i == none:
			d.values[j] = d.limits[j]
			offer(j, d.values[j])
		default:
			d.values[j], d.sibling[j], d.first[i], d.waits[i] = negInf, d.first[i], j, -d.sides[i]
		}
	}
	for rise := vec.MaxSum(d.next, d.waits); rise > negInf; rise = vec.MaxSum(d.next, d.waits) {
		for _, i := range vec.Collect(d.next, d.waits, rise, d.buffer) {
			d.waits[i] = negInf
			for j := d.first[i]; j != none; j = d.sibling[j] {
				d.values[j] = d.limits[j] + rise
				offer(j, d.values[j])
			}
		}
	}
}

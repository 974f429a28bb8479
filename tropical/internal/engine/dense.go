package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// dense is the evaluator for large full matrices of small integers. It works on
// short lists where they are enough, and otherwise reads whole rows and columns
// with vector instructions. The outcome is the same either way. A round takes
// O(mn) operations at worst, and about m√n on the short lists.
type dense struct {
	*iteration
	m, n                  int
	left, right           []float64
	shortLeft, shortRight shortlist
	shortLeftByVar        Side
	leftByVar             []float64 // made when first needed
	attempts              int       // how many more evaluations may fail on the short lists

	sides   []float64 // the left side of each row
	changed []int     // the rows that the last round lowered
	// For dijkstra, next is the best left side so far. If a row is open and some variable chose it,
	// offset is minus its old left side; otherwise it is −∞. Those variables form linked lists.
	next, offset   []float64
	first, sibling []int32
	// For each variable: its limit, its new row, and its new value.
	limits  []float64
	choices []int32
	values  []float64
	buffer  []int32
}

var negInf = math.Inf(-1)

// isLargeAndFull reports whether both sides are held in full, and are large enough for vector instructions.
func isLargeAndFull(left, right Side, vars int) bool {
	return left.Start == nil && right.Start == nil && min(left.Rows, vars) >= 16
}

// floatLimit bounds the values of the dense evaluator, so that every sum that it forms is exact.
const floatLimit = wide.Limit / 4

// fitsFloats reports whether the entries are small enough for the dense evaluator.
func fitsFloats(left, right Side, bound []wide.Int) bool {
	if left.Small == nil || right.Small == nil {
		return false
	}
	_, infinity := standIn(bound, wide.Max(left.largest(), right.largest()))
	return infinity.Less(wide.Small(floatLimit))
}

func newDense(it *iteration, left, right Side) *dense {
	m, n := left.Rows, len(it.value)
	d := &dense{iteration: it, m: m, n: n, left: left.Small, right: right.Small, attempts: 3,
		shortLeft: newShortlist(left.Small, m, n), shortRight: newShortlist(right.Small, m, n),
		sides: make([]float64, m), changed: make([]int, m), next: make([]float64, m), offset: make([]float64, m),
		first: make([]int32, m), sibling: make([]int32, n), limits: make([]float64, n), choices: make([]int32, n),
		values: make([]float64, n), buffer: make([]int32, max(m, n))}
	d.shortLeftByVar = d.shortLeft.transposed(n)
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
	highestVar := slices.Index(d.limits, highest)
	for _, i := range d.changed {
		side := d.sides[i]
		if d.shortRight.covers(i, highest, side) {
			cols, entries := d.shortRight.floats(i)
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
		if d.limits[highestVar] < highest { // as when h starts at the stand-in for +∞
			highest = slices.Max(d.limits)
			highestVar = slices.Index(d.limits, highest)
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
	if !d.evaluateOnShortLists() {
		if d.leftByVar == nil {
			d.leftByVar = vec.Transpose(d.left, d.m, d.n)
		}
		d.dijkstra(func(j int32, value float64) { vec.Raise(d.next, d.leftByVar[int(j)*d.m:][:d.m], value) })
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

// evaluateOnShortLists reports whether the short lists were enough. If no other term
// is above a row's result, the values solve the strategy's equations in full. All
// its cycles are negative, so no greater solution exists unless a value is −∞.
func (d *dense) evaluateOnShortLists() bool {
	if d.attempts == 0 {
		return false
	}
	d.attempts--
	d.dijkstra(func(j int32, value float64) {
		rows, entries := d.shortLeftByVar.floats(int(j))
		for k, i := range rows {
			if sum := entries[k] + value; sum > d.next[i] {
				d.next[i] = sum
			}
		}
	})
	for j, value := range d.values {
		if value == negInf && d.state[j] != eliminated {
			return false
		}
	}
	highest := slices.Max(d.values)
	for i, next := range d.next {
		if !d.shortLeft.covers(i, highest, next) {
			d.next[i] = vec.MaxSum(d.left[i*d.n:][:d.n], d.values)
			if d.next[i] != next && d.first[i] != none {
				return false
			}
		}
	}
	d.attempts += 2
	return true
}

// dijkstra is Dijkstra's method with a vector scan in place of a heap. It sets values and next, and
// leaves the iteration as it is. The function offer raises next by the terms of one variable.
func (d *dense) dijkstra(offer func(j int32, value float64)) {
	for i := range d.m {
		d.next[i], d.offset[i], d.first[i] = negInf, negInf, none
	}
	for j := range int32(d.n) {
		switch i := d.choice[j]; {
		case d.state[j] == eliminated:
			d.values[j] = negInf
		case i == none:
			d.values[j] = d.limits[j]
			offer(j, d.values[j])
		default:
			d.values[j], d.sibling[j], d.first[i], d.offset[i] = negInf, d.first[i], j, -d.sides[i]
		}
	}
	for change := vec.MaxSum(d.next, d.offset); change > negInf; change = vec.MaxSum(d.next, d.offset) {
		for _, i := range vec.Collect(d.next, d.offset, change, d.buffer) {
			d.offset[i] = negInf
			for j := d.first[i]; j != none; j = d.sibling[j] {
				d.values[j] = d.limits[j] + change
				offer(j, d.values[j])
			}
		}
	}
}

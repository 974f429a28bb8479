package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// dense is the board for large full matrices of small integers. It reads whole
// rows and columns with vector instructions, and needs no heap.
type dense struct {
	*game
	leftByVar, right []float64
	rows             int
	sides            []float64 // the left side of each row
	changed          []int     // the rows that the last round lowered
	// For evaluate: the best left side so far; minus the old one where a row is
	// open and some variable hangs from it, else −∞; and those variables, as linked lists.
	next, waits    []float64
	first, sibling []int32
	// For improve: the variables' limits, and their new rows.
	limits  []float64
	choices []int32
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
	d := &dense{game: g, leftByVar: vec.Transpose(left.Small, m, n), right: right.Small, rows: m,
		sides: make([]float64, m), next: make([]float64, m), waits: make([]float64, m), first: make([]int32, m),
		sibling: make([]int32, n), limits: make([]float64, n), choices: make([]int32, n), buffer: make([]int32, max(m, n))}
	d.loadLimits()
	for i := range m {
		d.sides[i], d.changed = vec.MaxSum(left.Small[i*n:][:n], d.limits), append(d.changed, i)
	}
	return d
}

func (d *dense) loadLimits() {
	for j, limit := range d.limit {
		d.limits[j], _ = limit.Float()
		d.choices[j] = none
	}
}

// improve gives each worker its own columns, so the result does not depend on their number.
func (d *dense) improve() {
	d.loadLimits()
	n := len(d.value)
	workers := vec.Workers(len(d.changed) * n)
	vec.Parallel(workers, workers, func(_, part int) {
		from, to := part*n/workers, (part+1)*n/workers
		limits, choices := slices.Clone(d.limits[from:to]), d.choices[from:to]
		for _, i := range d.changed {
			row := d.right[i*n+from : i*n+to]
			for _, j := range vec.Collect(row, limits, max(d.sides[i]+1, -math.MaxFloat64), d.buffer[from:to]) {
				limits[j], choices[j] = d.sides[i]-row[j], int32(i)
			}
		}
	})
	for j, i := range d.choices {
		if i != none {
			d.switchTo(int32(j), i, wide.Small(d.sides[i]-d.right[int(i)*n+j]))
		}
	}
}

func (d *dense) evaluate() {
	for i := range d.rows {
		d.next[i], d.waits[i], d.first[i] = negInf, negInf, none
	}
	for j := range int32(len(d.value)) {
		switch i := d.choice[j]; {
		case d.state[j] == fallen:
		case i == none:
			d.settle(j, d.limit[j])
		default:
			d.open(j)
			d.sibling[j], d.first[i], d.waits[i] = d.first[i], j, -d.sides[i]
		}
	}
	for rise := vec.MaxSum(d.next, d.waits); rise > negInf; rise = vec.MaxSum(d.next, d.waits) {
		for _, i := range vec.Collect(d.next, d.waits, rise, d.buffer) {
			d.waits[i] = negInf
			for j := d.first[i]; j != none; j = d.sibling[j] {
				d.settle(j, d.limit[j].Add(wide.Small(rise)))
			}
		}
	}
	d.changed = d.changed[:0]
	for i, next := range d.next {
		if next != d.sides[i] {
			d.sides[i], d.changed = next, append(d.changed, i)
		}
	}
}

// settle gives variable j its value, and offers it to every row.
func (d *dense) settle(j int32, value wide.Int) {
	d.fix(j, value)
	f, _ := value.Float()
	vec.Raise(d.next, d.leftByVar[int(j)*d.rows:][:d.rows], f)
}

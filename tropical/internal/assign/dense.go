package assign

import (
	"math"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// suitsDense reports whether m is held in full and every sum of a search is exact in a float64.
// A potential is the difference of two alternating paths, each of fewer than 2n entries.
func suitsDense(m engine.Side) bool {
	largest, _ := m.Largest.Float()
	return m.Start == nil && m.Wide == nil && m.Lazy == nil && 16*float64(m.Rows+1)*largest < wide.Limit
}

// dense is the frontier of a full matrix of small integers.
type dense struct {
	n       int
	entries []float64
	gain    []float64 // the greatest entry + offset in each column
	price   []float64 // −v, or −∞ for a settled column
	rows    []int     // the rows scanned
	offsets []float64
	buffer  []int32
}

func newDense(m engine.Side) *dense {
	n := m.Rows
	return &dense{n: n, entries: m.Small, gain: make([]float64, n), price: make([]float64, n), buffer: make([]int32, n)}
}

func (d *dense) reset(v []wide.Int) {
	for j := range v {
		potential, _ := v[j].Float()
		d.gain[j], d.price[j] = math.Inf(-1), -potential
	}
	d.rows, d.offsets = d.rows[:0], d.offsets[:0]
}

func (d *dense) scan(row int, offset wide.Int) {
	c, _ := offset.Float()
	d.rows, d.offsets = append(d.rows, row), append(d.offsets, c)
	vec.Raise(d.gain, d.entries[row*d.n:][:d.n], c)
}

func (d *dense) settle() ([]int32, wide.Int) {
	level := vec.MaxSum(d.gain, d.price)
	if math.IsInf(level, -1) {
		return nil, wide.NegInf()
	}
	columns := vec.Collect(d.gain, d.price, level, d.buffer)
	for _, j := range columns {
		d.price[j] = math.Inf(-1)
	}
	return columns, wide.Small(level + 0) // + 0 turns −0 into 0
}

// parent searches the rows, since few columns lie on the path. Later scans never raise a settled column's gain.
func (d *dense) parent(column int) int {
	k := 0
	for d.entries[d.rows[k]*d.n+column]+d.offsets[k] != d.gain[column] {
		k++
	}
	return d.rows[k]
}

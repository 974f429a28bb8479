package tropical

import "math"

// rowReader evaluates the rows of a matrix at w with a plain loop. It adds the
// matrix's own integers while w fits their denominator, and Numbers otherwise.
type rowReader struct {
	m        Matrix
	w        Vector
	scaled   []float64 // w times the denominator, or nil
	ties     []int32   // the columns that reach the last peak, unless it is −∞
	gathered []float64 // the entries of scaled that a sparse row meets
}

func newRowReader(m Matrix, w Vector) *rowReader {
	r := &rowReader{m: m, w: make(Vector, len(w))}
	if m.exact == nil {
		r.scaled = make([]float64, len(w))
	}
	for j, a := range w {
		r.set(j, a)
	}
	return r
}

func (r *rowReader) set(j int, a Number) {
	r.w[j] = a
	if f, ok := a.scale(r.m.denominator()); ok && r.scaled != nil {
		r.scaled[j] = f
	} else {
		r.scaled = nil
	}
}

// peak returns the largest term of row i.
func (r *rowReader) peak(i int) Number {
	r.ties = r.ties[:0]
	if r.scaled == nil {
		return r.exactPeak(i)
	}
	from, to := r.m.span(i)
	row, w := r.m.scaled[from:to], r.scaled
	if !r.m.dense() {
		r.gathered = r.gathered[:0]
		for _, j := range r.m.col[from:to] {
			r.gathered = append(r.gathered, w[j])
		}
		w = r.gathered
	}
	best := -math.MaxFloat64
	for k := firstReaching(row, w, 0, best); k < len(row); k = firstReaching(row, w, k+1, best) {
		if sum := row[k] + w[k]; sum > best {
			best, r.ties = sum, r.ties[:0]
		}
		r.ties = append(r.ties, int32(r.m.column(from, from+k)))
	}
	if len(r.ties) == 0 {
		return NegInf
	}
	return unscale(best, r.m.denominator())
}

// firstReaching returns the first k, from the given one, with a[k] + b[k] ≥ floor,
// or len(a). That is never true of −∞, nor of the NaN of −∞ + +∞.
func firstReaching(a, b []float64, k int, floor float64) int {
	for b = b[:len(a)]; uint(k) < uint(len(a)); k++ {
		if a[k]+b[k] >= floor {
			break
		}
	}
	return k
}

func (r *rowReader) exactPeak(i int) Number {
	best := NegInf
	for j, a := range r.m.Terms(i) {
		if sum := a.Otimes(r.w[j]); best.Less(sum) {
			best, r.ties = sum, append(r.ties[:0], int32(j))
		} else if sum == best && sum != NegInf {
			r.ties = append(r.ties, int32(j))
		}
	}
	return best
}

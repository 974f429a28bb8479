package tropical

import (
	"math"
	"slices"
)

// rowReader evaluates the rows of a matrix at w with a plain loop. It adds the
// matrix's own integers while w fits their denominator, and Numbers otherwise.
type rowReader struct {
	m        Matrix
	w        Vector
	scaled   []float64 // w times the denominator, or nil
	ties     []int32   // the columns that reach the last peak, unless it is −∞
	gathered []float64 // the entries of scaled that a sparse row meets

	approximate []float64   // of w
	row         []float64   // the approximations of one row
	candidates  []candidate // its terms that may be the largest
}

// candidate is a term, by its place among the entries, with an upper bound on its value.
type candidate struct {
	place int
	most  float64
}

func newRowReader(m Matrix, w Vector) *rowReader {
	r := &rowReader{m: m, w: make(Vector, len(w)), approximate: make([]float64, len(w))}
	if m.exact == nil {
		r.scaled = make([]float64, len(w))
	}
	for j, a := range w {
		r.set(j, a)
	}
	return r
}

func (r *rowReader) set(j int, a Number) {
	r.w[j], r.approximate[j] = a, a.approximate()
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

// exactPeak is peak in Numbers. It skips the terms that are shown to be below another by their approximations.
func (r *rowReader) exactPeak(i int) Number {
	from, to := r.m.span(i)
	least, best := r.findCandidates(from, to), NegInf
	for _, c := range r.candidates {
		if c.most < least {
			continue
		}
		j := r.m.column(from, c.place)
		if sum := r.m.at(c.place).Otimes(r.w[j]); best.Less(sum) {
			best, r.ties = sum, append(r.ties[:0], int32(j))
		} else if sum == best && sum != NegInf {
			r.ties = append(r.ties, int32(j))
		}
	}
	return best
}

// findCandidates lists the terms of a row that may be its largest, and returns a lower bound on that.
// A term with −∞ has the upper bound NaN, and is left out. One with +∞ has the lower bound NaN, and is kept.
func (r *rowReader) findCandidates(from, to int) (least float64) {
	r.row, r.candidates = slices.Grow(r.row[:0], to-from)[:to-from], r.candidates[:0]
	r.m.approximate(from, r.row)
	least = math.Inf(-1)
	for k, a := range r.row {
		w := r.approximate[r.m.column(from, from+k)]
		// The factor 2 covers the rounding of these sums.
		margin := 2 * ((math.Abs(a)+math.Abs(w))*relativeError + 2*absoluteError)
		if most := a + w + margin; most >= least {
			r.candidates = append(r.candidates, candidate{from + k, most})
			if a+w-margin > least {
				least = a + w - margin
			}
		}
	}
	return least
}

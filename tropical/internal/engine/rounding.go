package engine

import (
	"context"
	"math"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/vec"
	"tropicalnb/tropical/internal/wide"
)

// rounding solves a large full system whose entries are too long for float64s,
// such as doubles of 17 digits over their common denominator.
//
// It rounds the left side and the bound up, and the right side down, to multiples
// of one unit, and gives that system to the dense evaluator. Each row has become
// weaker, so the values found are upper bounds, and each cycle of the strategy is
// negative in the exact system too. The exact iteration can therefore go on from
// there. It needs only the terms that are nearly tight, unless some value then
// decreases so far that another term could matter. In that case it is run on all terms.
//
// The usual cost is that of the rounded system, plus O(m + n) exact operations.
type rounding struct {
	left, right               Side
	bound                     []wide.Int
	unit                      wide.Int
	roundedLeft, roundedRight Side // in units
	roundedBound              []wide.Int
}

// newRounding returns nil if some number is past the range of a float64.
func newRounding(left, right Side, bound []wide.Int) *rounding {
	finiteBound := Side{Wide: withStandIn(bound, wide.Int{})}
	l, r, u := left.approximate(), right.approximate(), finiteBound.approximate()
	largest := 0.0
	for _, entries := range [][]float64{l, r, u} {
		low, high := vec.Extent(entries)
		largest = max(largest, -low, high)
	}
	// The stand-in for +∞ is at most 4n + 5 times the largest number. Half of the range is left for rounding.
	needed := largest * (float64(4*len(bound)+5) / (floatLimit / 2))
	if math.IsInf(needed, 1) {
		return nil
	}
	_, shift := math.Frexp(needed)
	shift = max(shift, 0)
	scale := math.Ldexp(1, -shift)
	roundAll(l, scale, 1)
	roundAll(r, scale, -1)
	roundAll(u, scale, 1)
	limit := wide.Small(math.Ceil(largest*scale) + 2)
	out := &rounding{left: left, right: right, bound: bound, roundedBound: slices.Clone(bound),
		unit:         wide.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(shift))),
		roundedLeft:  Side{Rows: left.Rows, Small: l, Largest: limit},
		roundedRight: Side{Rows: left.Rows, Small: r, Largest: limit}}
	for j, f := range u {
		if !bound[j].IsPosInf() {
			out.roundedBound[j] = wide.Small(f)
		}
	}
	return out
}

// roundAll scales the entries, rounds each to the nearest integer, and adds direction,
// which is 1 or −1. Their own error is below 1/8, so each moves by less than 2 in that direction.
func roundAll(entries []float64, scale, direction float64) {
	const shifter = 3 << 51 // a sum with this has no bits after the point
	vec.InChunks(len(entries), func(from, to int) {
		chunk := entries[from:to]
		for k, f := range chunk {
			chunk[k] = float64(f*scale) + shifter - (shifter - direction)
		}
	})
}

// approximate returns the entries in new float64s, as [LazyEntries] describes.
func (s *Side) approximate() []float64 {
	if s.Lazy != nil {
		out := make([]float64, s.Lazy.Len())
		vec.InChunks(len(out), func(from, to int) { s.Lazy.Approximate(from, out[from:to]) })
		return out
	}
	out := append(make([]float64, 0, s.size()), s.Small...)
	for _, a := range s.Wide {
		f, small := a.Float()
		if !small && f == negInf {
			f = math.Inf(1)
		}
		out = append(out, f)
	}
	return out
}

func (r *rounding) solve(ctx context.Context) ([]VariableResult, error) {
	rounded, threshold, err := iterate(ctx, r.roundedLeft, r.roundedRight, r.roundedBound)
	if err != nil {
		return nil, err
	}
	it, err := r.refine(ctx, rounded)
	if err != nil {
		return nil, err
	}
	if it == nil {
		n := len(r.bound)
		it, err = r.resume(ctx, rounded, r.left.computed().lists(n), r.right.computed().lists(n))
		if err != nil {
			return nil, err
		}
	}
	return it.results(threshold.Mul(r.unit)), nil
}

// refine finishes the iteration on the terms that are nearly tight. It returns nil if they were not enough.
func (r *rounding) refine(ctx context.Context, rounded *iteration) (*iteration, error) {
	// Along a path, rounding adds less than 4 units for each variable.
	tolerance := 4 * float64(len(r.bound)+1)
	// A term that is left out is 5 more units below its row's left side, which covers the rounding of both.
	left, right := r.nearlyTight(rounded, tolerance+5)
	it, err := r.resume(ctx, rounded, left, right)
	if err != nil {
		return nil, err
	}
	for j, limit := range rounded.limit {
		if it.limit[j].Less(limit.Sub(wide.Small(tolerance)).Mul(r.unit)) {
			return nil, nil
		}
	}
	return it, nil
}

// nearlyTight returns the exact terms whose rounded values come within margin of their row's left side.
// It leaves out the rows that have no such term on the right.
func (r *rounding) nearlyTight(rounded *iteration, margin float64) (left, right Side) {
	m, n := r.left.Rows, len(r.bound)
	w, buffer := make([]float64, n), make([]int32, n)
	for j, limit := range rounded.limit {
		w[j], _ = limit.Float()
	}
	left, right = Side{Rows: m, Start: make([]int, m+1)}, Side{Rows: m, Start: make([]int, m+1)}
	for i := range m {
		leftRow, rightRow := r.roundedLeft.Small[i*n:][:n], r.roundedRight.Small[i*n:][:n]
		floor := max(vec.MaxSum(leftRow, w)-margin, -math.MaxFloat64)
		right.copyTerms(&r.right, i, n, vec.Collect(rightRow, w, floor, buffer))
		var cols []int32
		if right.Start[i+1] > right.Start[i] {
			cols = vec.Collect(leftRow, w, floor, buffer)
		}
		left.copyTerms(&r.left, i, n, cols)
	}
	return left, right
}

// copyTerms makes row i of s from the given columns of that row of full, which has n columns.
func (s *Side) copyTerms(full *Side, i, n int, cols []int32) {
	for _, j := range cols {
		if full.Lazy != nil {
			s.Wide = append(s.Wide, full.Lazy.Exact(i*n+int(j)))
		} else {
			s.Wide = append(s.Wide, full.at(i*n+int(j)))
		}
	}
	s.Col = append(s.Col, cols...)
	s.Start[i+1] = len(s.Col)
}

// resume goes on from the finished iteration of the rounded system, on exact sides that are held as lists.
// The first round switches every variable, since its own choice now limits it strictly more.
func (r *rounding) resume(ctx context.Context, rounded *iteration, left, right Side) (*iteration, error) {
	bound := slices.Clone(r.bound)
	for j, u := range bound {
		if u.IsPosInf() {
			bound[j] = rounded.bound[j].Mul(r.unit)
		}
	}
	it := newIteration(bound)
	it.stages = rounded.stages
	for j, value := range rounded.value {
		value = value.Mul(r.unit)
		switch {
		case rounded.state[j] == eliminated:
			it.value[j], it.limit[j], it.state[j] = value, wide.NegInf(), eliminated
			it.choice[j], it.stage[j] = rounded.choice[j], rounded.stage[j]
		case value.Less(bound[j]):
			it.value[j], it.limit[j], it.choice[j] = value, value, rounded.choice[j]
		}
	}
	return it, it.solve(ctx, newSparse(it, left, right))
}

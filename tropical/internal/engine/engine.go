// Package engine finds the greatest element of a max-plus cone below a bound:
// the greatest w ≤ u with L⊗w ≥ R⊗w, in exact integers. Every exact solver of
// the module reduces its question to this one.
//
// The question is an energy game (Akian, Gaubert and Guterman, 2012), and it is
// solved by strategy iteration in the manner of Björklund and Vorobyov (2007) and
// Schewe (2008). A strategy chooses for each variable one row that limits it, or
// its bound. A round has two steps:
//
//  1. Improvement. Each variable switches to the row that limits it most, if that
//     is strictly more than its present choice does.
//  2. Evaluation. Dijkstra's method finds the greatest w that the strategy allows.
//     A variable with no path to a bound becomes −∞.
//
// Because every switch is strict, every cycle of the strategy has a negative
// weight. So the last strategy proves that no greater element exists.
//
// A round takes O(t log m) operations for t terms in m rows. The number of rounds
// has a bound that does not depend on the size of the entries, but strategy
// iteration can take exponentially many rounds (Friedmann, 2009).
package engine

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/wide"
)

// Side is a matrix of integers and −∞, with as many columns as the bound has entries.
type Side struct {
	Rows int
	// Row i is at Start[i]:Start[i+1], in the columns Col. A column may come more
	// than once in a row. If Start is nil, the matrix is held in full, row by row.
	Start []int
	Col   []int32
	// The entries are in one of these three. Those in Small must be below wide.Limit.
	Small []float64
	Wide  []wide.Int
	Lazy  LazyEntries
	// Largest, if not 0, saves a search: no finite entry is larger in magnitude.
	Largest wide.Int
}

// LazyEntries gives entries that are costly to compute exactly. Of a large full
// matrix, the engine usually needs only a few in each row.
type LazyEntries interface {
	Len() int
	// Exact returns entry k.
	Exact(k int) wide.Int
	// Approximate fills out with the entries from the place from onwards. A finite entry must
	// have a relative error below 2⁻⁴⁹, or be given as +∞. Several goroutines may call it at once.
	Approximate(from int, out []float64)
}

// VariableResult is the answer for one variable.
type VariableResult struct {
	// Value is the greatest that the variable can be: +∞ if the cone sets it no limit.
	Value wide.Int
	// Level is Value, where that is finite. The levels of the variables at +∞, with
	// −∞ elsewhere, form an element of the cone, whose largest entry is 0. The levels
	// of one Stage are a potential which shows that every cycle of its rows is negative.
	Level wide.Int
	// Row limits the variable. It is −1 if the variable's own bound does.
	Row int
	// Stage counts, from 1, the groups in which variables became −∞. It is 0 for the others.
	Stage int
}

// Greatest returns the greatest w ≤ bound with left⊗w ≥ right⊗w. An entry of the
// bound may be infinite. It fails only with the error of ctx.
func Greatest(ctx context.Context, left, right Side, bound []wide.Int) ([]VariableResult, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if isLargeAndFull(left, right, len(bound)) && !fitsFloats(left, right, bound) {
		if r := newRounding(left, right, bound); r != nil {
			return r.solve(ctx)
		}
	}
	left, right = left.computed(), right.computed()
	it, threshold, err := iterate(ctx, left, right, bound)
	if err != nil {
		return nil, err
	}
	return it.results(threshold), nil
}

// iterate runs strategy iteration from the bound to the end. The variables above finiteThreshold stand for +∞.
func iterate(ctx context.Context, left, right Side, bound []wide.Int) (
	it *iteration, finiteThreshold wide.Int, err error,
) {
	n := len(bound)
	finiteThreshold, infinity := standIn(bound, wide.Max(left.largest(), right.largest()))
	it = newIteration(withStandIn(bound, infinity))
	if left.size() >= minTermsToDefer*max(left.Rows, n) {
		it.deferBounds(finiteThreshold)
	}
	if isLargeAndFull(left, right, n) && fitsFloats(left, right, bound) {
		return it, finiteThreshold, it.solve(ctx, newDense(it, left, right))
	}
	return it, finiteThreshold, it.solve(ctx, newSparse(it, left.lists(n), right.lists(n)))
}

// standIn returns a finite number to use in place of +∞ in the bound. Each entry
// of the answer is a bound plus the weight of a path that visits each variable at
// most once. So the entries that depend on the stand-in are exactly those above
// finiteThreshold, and no value of a strategy is larger in magnitude than the stand-in.
func standIn(bound []wide.Int, largest wide.Int) (finiteThreshold, infinity wide.Int) {
	for _, u := range bound {
		if !u.IsPosInf() && !u.IsNegInf() {
			finiteThreshold = wide.Max(finiteThreshold, u.Abs())
		}
	}
	path := largest.Mul(wide.Small(2 * float64(len(bound)+1)))
	finiteThreshold = finiteThreshold.Add(path)
	return finiteThreshold, finiteThreshold.Add(path).Add(wide.Small(1))
}

// withStandIn returns the bound with the given number in place of +∞.
func withStandIn(bound []wide.Int, infinity wide.Int) []wide.Int {
	finite := slices.Clone(bound)
	for j, u := range bound {
		if u.IsPosInf() {
			finite[j] = infinity
		}
	}
	return finite
}

// results reads the answer from a finished iteration.
func (it *iteration) results(finiteThreshold wide.Int) []VariableResult {
	// The levels of the infinite variables matter only up to a constant, so the highest of each group is put at 0.
	highest := slices.Repeat([]wide.Int{wide.NegInf()}, int(it.stages)+1)
	for j, value := range it.value {
		highest[it.stage[j]] = wide.Max(highest[it.stage[j]], value)
	}
	results := make([]VariableResult, len(it.value))
	for j, value := range it.value {
		r := VariableResult{Value: value, Level: value, Row: int(it.choice[j]), Stage: int(it.stage[j])}
		switch {
		case r.Stage > 0:
			r.Value, r.Level = wide.NegInf(), value.Sub(highest[r.Stage])
		case finiteThreshold.Less(value):
			r.Value, r.Level = wide.PosInf(), value.Sub(highest[0])
		}
		results[j] = r
	}
	return results
}

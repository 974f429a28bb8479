package rivals

import (
	"math/big"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/wide"
)

// start records the first step of Bisection and Newton, from the greatest element of the cone below 0,
// or nil if that is no point. It reports whether the step settles the problem. No element has more
// finite entries, so if its height is infinite then every point has that height.
func (r *runner) start(w tropical.Vector) (settled bool, err error) {
	step := Step{Trial: &Trial{Feasible: w != nil, X: point(w)}}
	if w == nil {
		return true, r.finish(step, tropical.NegInf, nil)
	}
	r.low = r.height(w)
	if !r.low.IsFinite() {
		return true, r.finish(step, r.low, w)
	}
	r.record(step)
	return false, nil
}

// bisect first tries a level that no finite optimum reaches. It then halves the
// interval between the best point so far and the levels known to be infeasible.
func bisect(r *runner) error {
	best, err := r.alternate(r.rows)
	if err != nil {
		return err
	}
	settled, err := r.start(best)
	if settled {
		return err
	}
	for level := r.reach().Otimes(r.unit); ; level = r.middle() {
		w, err := r.alternate(r.withLevel(level))
		if err != nil {
			return err
		}
		step := Step{Trial: &Trial{Level: new(r.signed(level)), Feasible: w != nil, X: point(w)}}
		switch {
		case w == nil:
			r.high = level.Div(r.unit)
		case r.high == tropical.PosInf:
			return r.finish(step, tropical.PosInf, nil)
		default:
			best, r.low = w, r.height(w)
		}
		if r.low == r.high {
			return r.finish(step, r.low, best)
		}
		r.record(step)
	}
}

// middle returns the multiple of the unit that is half way between the bounds, rounded up.
func (r *runner) middle() tropical.Number {
	units := r.inUnits(r.high.Div(r.low)).Add(wide.Small(1)).Big()
	return r.low.Otimes(r.fromUnits(wide.FromBig(new(big.Int).Rsh(units, 1))))
}

// inUnits returns a multiple of the unit as an integer.
func (c cone) inUnits(a tropical.Number) wide.Int {
	return wide.FromBig(new(big.Rat).Quo(a.Rat(), c.unit.Rat()).Num())
}

func (c cone) fromUnits(n wide.Int) tropical.Number {
	if n.IsNegInf() {
		return tropical.NegInf
	}
	return c.unit.Pow(tropical.MustNumber(n.Big()))
}

// integerSide is the finite terms of one side of a row, in units.
type integerSide []integerTerm

type integerTerm struct {
	column int
	coef   wide.Int
}

func (c cone) integerSide(coefs tropical.Vector) (side integerSide) {
	for _, t := range termsOf(coefs) {
		side = append(side, integerTerm{t.column, c.inUnits(t.coef)})
	}
	return side
}

func (s integerSide) at(w []wide.Int) wide.Int {
	best := wide.NegInf()
	for _, t := range s {
		best = wide.Max(best, t.coef.Add(w[t.column]))
	}
	return best
}

// lower makes the side at most limit, and reports whether it had to change w. An entry below floor becomes −∞.
func (s integerSide) lower(w []wide.Int, limit, floor wide.Int) (changed bool) {
	for _, t := range s {
		allowed := limit.Sub(t.coef)
		if allowed.Less(w[t.column]) {
			w[t.column], changed = allowed, true
			if allowed.Less(floor) {
				w[t.column] = wide.NegInf()
			}
		}
	}
	return changed
}

// alternate returns the greatest solution of the rows below 0, or nil if it is no point.
//
// A sweep computes the greater sides, and then lowers each entry as far as the smaller sides demand.
// An entry that falls below every finite value which it could have becomes −∞. The greatest solution
// is −∞ or has an entry of 0, so the sweeps also end when every entry has fallen.
func (r *runner) alternate(rows []row) (tropical.Vector, error) {
	left, right := make([]integerSide, len(rows)), make([]integerSide, len(rows))
	for i, row := range rows {
		left[i], right[i] = r.integerSide(row.left), r.integerSide(row.right)
	}
	w, greater := make([]wide.Int, r.width()), make([]wide.Int, len(rows))
	floor, denominator := r.inUnits(spread(rows, len(w))).Neg(), r.integerSide(r.denominator)
	for changed := true; changed; {
		err := r.spend(1)
		if err != nil {
			return nil, err
		}
		for i, side := range left {
			greater[i] = side.at(w)
		}
		changed = false
		for i, side := range right {
			changed = side.lower(w, greater[i], floor) || changed
		}
		if w[len(w)-1].IsNegInf() || denominator.at(w).IsNegInf() || slices.MaxFunc(w, wide.Int.Cmp).Less(wide.Int{}) {
			return nil, nil
		}
	}
	greatest := make(tropical.Vector, len(w))
	for j := range w {
		greatest[j] = r.fromUnits(w[j])
	}
	return greatest, nil
}

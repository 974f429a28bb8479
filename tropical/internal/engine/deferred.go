package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/wide"
)

// deferred holds the bounds that have not been applied yet.
//
// A variable that is at its bound stops the decrease of all that depends on it.
// So a system with many different bounds passes only a few of them in a round.
// But choosing a bound is a switch like any other, and it may wait. A system with
// many terms therefore starts with every variable at the highest bound, and
// applies the most violated bounds first. One round then takes it close to its
// final values.
type deferred struct {
	bound   []wide.Int
	waiting []int32
	quota   int // how many bounds are applied next
}

const (
	// Deferring the bounds saves time from this number of terms in a row, and in a column.
	minTermsToDefer = 64
	// Deferred bounds are applied when under this percentage of the variables changed their choice.
	maxSwitchedPercent = 1
)

// deferBounds raises each variable to the highest bound that is not above finiteThreshold.
func (it *iteration) deferBounds(finiteThreshold wide.Int) {
	highest := wide.NegInf()
	for _, u := range it.bound {
		if !finiteThreshold.Less(u) {
			highest = wide.Max(highest, u)
		}
	}
	for j := range int32(len(it.bound)) {
		if it.state[j] != eliminated && it.bound[j].Less(highest) {
			it.fix(j, highest)
			it.waiting = append(it.waiting, j)
		}
	}
	it.quota = int(math.Sqrt(float64(len(it.bound))))/2 + 1
}

// applyDeferredBounds switches some variables to their bounds. It switches at
// least one if any bound is violated and nothing else has switched.
func (it *iteration) applyDeferredBounds() {
	if len(it.waiting) == 0 || 100*len(it.openVars) >= maxSwitchedPercent*len(it.bound) {
		return
	}
	slack := func(j int32) wide.Int { return it.bound[j].Sub(it.limit[j]) }
	it.waiting = slices.DeleteFunc(it.waiting, func(j int32) bool { return !it.bound[j].Less(it.limit[j]) })
	slices.SortStableFunc(it.waiting, func(j, k int32) int { return slack(j).Cmp(slack(k)) })
	count := min(it.quota, len(it.waiting))
	for _, j := range it.waiting[:count] {
		it.switchTo(j, none, it.bound[j])
	}
	it.waiting, it.quota = it.waiting[count:], it.quota+it.quota/3+1
}

package engine

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/wide"
)

// postponed holds the bounds that are not yet in force.
//
// A variable at its bound stops the fall of all that hangs from it, so a system
// with many different bounds sinks past them a few at a round. Taking a bound is
// a switch like any other, and may wait. So a crowded system starts with every
// variable at the highest bound, and takes the most broken bounds first: it then
// sinks in one round to about the level where it will stay.
type postponed struct {
	bound   []wide.Int
	waiting []int32
	quota   int // how many bounds come into force next
}

// calm is such that bounds come into force when fewer than one variable in calm has switched.
const calm = 100

// postponeBounds raises each variable to the highest bound that is not beyond the horizon.
func (g *game) postponeBounds(horizon wide.Int) {
	ceiling := wide.NegInf()
	for _, u := range g.bound {
		if !horizon.Less(u) {
			ceiling = wide.Max(ceiling, u)
		}
	}
	for j := range int32(len(g.bound)) {
		if g.state[j] != fallen && g.bound[j].Less(ceiling) {
			g.fix(j, ceiling)
			g.waiting = append(g.waiting, j)
		}
	}
	g.quota = int(math.Sqrt(float64(len(g.bound))))/2 + 1
}

// enforceBounds switches some variables to their bounds: at least one, if any is broken and nothing else has switched.
func (g *game) enforceBounds() {
	if len(g.waiting) == 0 || len(g.openVars)*calm >= len(g.bound) {
		return
	}
	g.waiting = slices.DeleteFunc(g.waiting, func(j int32) bool { return !g.bound[j].Less(g.limit[j]) })
	slices.SortStableFunc(g.waiting, func(j, k int32) int { return g.bound[j].Sub(g.limit[j]).Cmp(g.bound[k].Sub(g.limit[k])) })
	count := min(g.quota, len(g.waiting))
	for _, j := range g.waiting[:count] {
		g.switchTo(j, none, g.bound[j])
	}
	g.waiting, g.quota = g.waiting[count:], g.quota+g.quota/3+1
}

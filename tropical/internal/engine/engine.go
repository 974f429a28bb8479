// Package engine finds the greatest element of a max-plus cone below a bound:
// the greatest w ≤ u with L⊗w ≥ R⊗w, in exact integers. Every exact solver of
// the module is a reading of this one computation.
//
// It is the energy-game form of a mean-payoff game. Each variable picks the
// row, or its bound, that limits it most; a Dijkstra pass on the weights reduced
// by the current w evaluates that strategy; what cannot reach a bound falls to
// −∞; and this repeats while some variable has a strictly better row. Strict
// improvement keeps every cycle of the strategy negative, so the last strategy
// proves that nothing greater exists.
//
// The iteration is in game.go. It reads the matrices through a board: lists of
// terms for any system, or vector instructions for a full one of small integers.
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
	// The entries are in Small, where they must be below wide.Limit, or else in Wide.
	Small []float64
	Wide  []wide.Int
	// Largest, if not 0, saves a search: no finite entry is larger in magnitude.
	Largest wide.Int
}

// Fate is the answer for one variable.
type Fate struct {
	// Value is the greatest that the variable can be: +∞ if the cone sets it no limit.
	Value wide.Int
	// Level is Value, where that is finite. The levels of the variables at +∞, with
	// −∞ elsewhere, form an element of the cone, whose largest entry is 0. Those of
	// the variables of one Stage are a potential under which their rows lose on every cycle.
	Level wide.Int
	// Row limits the variable. It is −1 if the variable's own bound does.
	Row int
	// Stage counts, from 1, the groups in which variables fell to −∞. It is 0 for the others.
	Stage int
}

// Greatest returns the greatest w ≤ bound with left⊗w ≥ right⊗w. An entry of the
// bound may be infinite. It fails only with the error of ctx.
func Greatest(ctx context.Context, left, right Side, bound []wide.Int) ([]Fate, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	bound, horizon, reach := finiteBound(bound, wide.Max(left.largest(), right.largest()))
	g := newGame(bound)
	if left.size() >= crowded*max(left.Rows, len(bound)) {
		g.postponeBounds(horizon)
	}
	var b board
	if suitsDense(left, right, len(bound), reach) {
		b = newDense(g, left, right)
	} else {
		b = newSparse(g, left.lists(len(bound)), right.lists(len(bound)))
	}
	if err := g.solve(ctx, b); err != nil {
		return nil, err
	}
	return g.fates(horizon), nil
}

// crowded is the number of terms to a row, and to a column, from which postponing the bounds pays.
const crowded = 64

// finiteBound replaces +∞ in the bound by a number so large that the entries of
// the answer which depend on it are exactly those above the horizon: an entry is
// a bound plus the weight of a path that visits each variable at most once. No
// value that the game meets is larger in magnitude than reach.
func finiteBound(bound []wide.Int, largest wide.Int) (finite []wide.Int, horizon, reach wide.Int) {
	for _, u := range bound {
		if !u.IsPosInf() && !u.IsNegInf() {
			horizon = wide.Max(horizon, u.Abs())
		}
	}
	path := largest.Mul(wide.Small(2 * float64(len(bound)+1)))
	horizon = horizon.Add(path)
	beyond := horizon.Add(path).Add(wide.Small(1))
	finite = slices.Clone(bound)
	for j, u := range bound {
		if u.IsPosInf() {
			finite[j] = beyond
		}
	}
	return finite, horizon, beyond
}

// fates reads the answer from a solved game.
func (g *game) fates(horizon wide.Int) []Fate {
	// Levels off the finite part matter only up to a constant: put each group's highest at 0.
	highest := slices.Repeat([]wide.Int{wide.NegInf()}, int(g.stages)+1)
	for j, value := range g.value {
		highest[g.stage[j]] = wide.Max(highest[g.stage[j]], value)
	}
	fates := make([]Fate, len(g.value))
	for j, value := range g.value {
		fate := Fate{Value: value, Level: value, Row: int(g.choice[j]), Stage: int(g.stage[j])}
		switch {
		case fate.Stage > 0:
			fate.Value, fate.Level = wide.NegInf(), value.Sub(highest[fate.Stage])
		case horizon.Less(value):
			fate.Value, fate.Level = wide.PosInf(), value.Sub(highest[0])
		}
		fates[j] = fate
	}
	return fates
}

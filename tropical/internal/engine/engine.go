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
package engine

import (
	"context"

	"tropicalnb/tropical/internal/progress"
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
	task := progress.Start("Solving, round", 0)
	defer task.Finish()
	tick := func() error {
		task.Advance()
		return ctx.Err()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	start, horizon := finiteBound(bound, wide.Max(left.largest(), right.largest()))
	g := newGame(left.terms(len(bound)), right.terms(len(bound)), start)
	if err := g.solve(tick); err != nil {
		return nil, err
	}
	return g.fates(horizon), nil
}

// finiteBound replaces +∞ in the bound by a number so large that the entries of
// the answer which depend on it are exactly those above the horizon. An entry is
// a bound plus the weight of a path that visits each variable at most once.
func finiteBound(bound []wide.Int, largest wide.Int) (start []wide.Int, horizon wide.Int) {
	for _, u := range bound {
		if !u.IsPosInf() {
			horizon = wide.Max(horizon, u)
		}
	}
	path := largest.Mul(wide.Small(2 * float64(len(bound)+1)))
	horizon = horizon.Add(path)
	start = make([]wide.Int, len(bound))
	for j, u := range bound {
		if start[j] = u; u.IsPosInf() {
			start[j] = horizon.Add(path).Add(wide.Small(1))
		}
	}
	return start, horizon
}

// fates reads the answer from a solved game.
func (g *game) fates(horizon wide.Int) []Fate {
	// Levels off the finite part matter only up to a constant: put each group's highest at 0.
	highest := make([]wide.Int, g.stages+1)
	for k := range highest {
		highest[k] = wide.NegInf()
	}
	for j, v := range g.vars {
		highest[g.stage[j]] = wide.Max(highest[g.stage[j]], v.value)
	}
	fates := make([]Fate, len(g.vars))
	for j, v := range g.vars {
		fate := Fate{Value: v.value, Level: v.value, Row: int(v.row), Stage: int(g.stage[j])}
		switch {
		case v.state == fallen:
			fate.Value, fate.Level = wide.NegInf(), v.value.Sub(highest[fate.Stage])
		case horizon.Less(v.value):
			fate.Value, fate.Level = wide.PosInf(), v.value.Sub(highest[0])
		}
		fates[j] = fate
	}
	return fates
}

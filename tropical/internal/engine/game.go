package engine

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/wide"
)

type state uint8

const (
	settled state = iota // the value is right for the current strategy
	open                 // the value is being computed again
	fallen               // the value is −∞
)

const none = -1

// board holds the matrices of a game, and does the two things that read them.
type board interface {
	// improve switches every variable that some row limits strictly more than its own does.
	improve()
	// evaluate gives the variables their values under the strategy, by Dijkstra's
	// method on the amount by which each row sinks. It leaves open those that it
	// cannot connect to a bound.
	evaluate()
}

// game is the state of strategy iteration, with an entry in each slice for each variable.
type game struct {
	value  []wide.Int // a fallen variable keeps its last finite one, as its level
	limit  []wide.Int // what its row, or its bound, allows now: less than value just after a switch
	choice []int32    // the strategy: a row, or none for the bound
	state  []state
	stage  []int32

	openVars []int32
	stages   int32
	postponed
}

func newGame(bound []wide.Int) *game {
	n := len(bound)
	g := &game{value: slices.Clone(bound), limit: slices.Clone(bound), choice: slices.Repeat([]int32{none}, n),
		state: make([]state, n), stage: make([]int32, n), postponed: postponed{bound: bound}}
	for j, u := range bound {
		if u.IsNegInf() {
			g.value[j], g.state[j], g.stage[j], g.stages = wide.Int{}, fallen, 1, 1
		}
	}
	return g
}

// solve improves the strategy until no row and no bound is broken.
func (g *game) solve(ctx context.Context, b board) error {
	task := progress.Start("Solving, round", 0)
	defer task.Finish()
	for {
		g.openVars = g.openVars[:0]
		b.improve()
		g.enforceBounds()
		if len(g.openVars) == 0 {
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		task.Advance()
		b.evaluate()
		g.dropOpen()
	}
}

// switchTo makes row i, which allows only limit, the choice of variable j.
func (g *game) switchTo(j, i int32, limit wide.Int) {
	g.choice[j], g.limit[j] = i, limit
	g.open(j)
}

func (g *game) open(j int32) {
	if g.state[j] == settled {
		g.state[j], g.openVars = open, append(g.openVars, j)
	}
}

// fix gives variable j its value under the current strategy.
func (g *game) fix(j int32, value wide.Int) {
	g.value[j], g.limit[j], g.state[j] = value, value, settled
}

// dropOpen sends to −∞, as one stage, the variables that are still open.
func (g *game) dropOpen() {
	stage := g.stages + 1
	for _, j := range g.openVars {
		if g.state[j] == open {
			g.state[j], g.limit[j], g.stage[j], g.stages = fallen, wide.NegInf(), stage, stage
		}
	}
}

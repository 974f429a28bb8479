package engine

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/wide"
)

type state uint8

const (
	settled    state = iota // the value is right for the current strategy
	open                    // the value is being computed again
	eliminated              // the value is −∞
)

const none = -1

// evaluator holds the two matrices, and does the two steps of a round, which read them.
type evaluator interface {
	// improve switches every variable that some row limits strictly more than its present choice does.
	improve()
	// evaluate gives the variables their values under the strategy. It is Dijkstra's
	// method, where the distance of a row is the decrease of its left side. It leaves
	// open the variables that have no path to a bound.
	evaluate()
}

// iteration is the state of strategy iteration, with an entry in each slice for each variable.
type iteration struct {
	value  []wide.Int // an eliminated variable keeps its last finite value, as its level
	limit  []wide.Int // what its row, or its bound, allows now; this is less than value just after a switch
	choice []int32    // the strategy: a row, or none for the bound
	state  []state
	stage  []int32

	openVars []int32
	stages   int32
	rounds   int
	deferred
}

// newIteration starts each variable at its bound, which must not be +∞.
func newIteration(bound []wide.Int) *iteration {
	n := len(bound)
	it := &iteration{value: slices.Clone(bound), limit: slices.Clone(bound), choice: slices.Repeat([]int32{none}, n),
		state: make([]state, n), stage: make([]int32, n), openVars: make([]int32, 0, n),
		deferred: deferred{bound: bound}}
	for j, u := range bound {
		if u.IsNegInf() {
			it.value[j], it.state[j], it.stage[j], it.stages = wide.Int{}, eliminated, 1, 1
		}
	}
	return it
}

// solve improves the strategy until every row and every bound holds.
func (it *iteration) solve(ctx context.Context, e evaluator) error {
	task := progress.Start("Solving, round", 0)
	defer task.Finish()
	for ; ; it.rounds++ {
		it.openVars = it.openVars[:0]
		e.improve()
		it.applyDeferredBounds()
		if len(it.openVars) == 0 {
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		task.Advance()
		e.evaluate()
		it.eliminateOpen()
	}
}

// switchTo makes row i, which allows only limit, the choice of variable j.
func (it *iteration) switchTo(j, i int32, limit wide.Int) {
	it.choice[j], it.limit[j] = i, limit
	it.open(j)
}

func (it *iteration) open(j int32) {
	if it.state[j] == settled {
		it.state[j], it.openVars = open, append(it.openVars, j)
	}
}

// fix gives variable j its value under the current strategy.
func (it *iteration) fix(j int32, value wide.Int) {
	it.value[j], it.limit[j], it.state[j] = value, value, settled
}

// eliminateOpen sets to −∞, as one stage, the variables that are still open.
func (it *iteration) eliminateOpen() {
	stage := it.stages + 1
	for _, j := range it.openVars {
		if it.state[j] == open {
			it.state[j], it.limit[j], it.stage[j], it.stages = eliminated, wide.NegInf(), stage, stage
		}
	}
}

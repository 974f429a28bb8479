// Package energy puts an energy game to the engine, and reads the players' moves from its answer.
package energy

import (
	"context"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

// MaxWeightBits bounds the number of edges times the bits of the longest
// integer weight, and with it the memory that solving takes.
const MaxWeightBits int64 = 1 << 32

// Outcome is the answer at one vertex.
type Outcome struct {
	// Level is minus the credit that the player needs, if the player wins. Otherwise it is a potential.
	Level wide.Int
	// Move is a winning move of the player, or the opponent's move that defeats
	// any smaller credit. It is None where no move matters.
	Move int32
	// Wins tells whether the player can keep the mean weight at 0 or above.
	Wins bool
}

// Solve finds the vertices at which a player can keep the mean weight at 0 or above. They are the finite
// entries of the greatest w ≤ bound with w[v] ≤ weight + w[to] on some edge of each vertex that the player
// owns, and on every edge of the opponent's: each such inequality is one row for the engine.
func Solve(ctx context.Context, g *digraph.Graph, owns func(v int32) bool, bound []wide.Int) ([]Outcome, error) {
	left := engine.Side{Start: make([]int, 1, len(g.To)+1), Col: g.To, Wide: g.Weight}
	right := engine.Side{Start: make([]int, 1, len(g.To)+1), Col: make([]int32, 0, len(g.To))}
	for v := range g.Len() {
		own := owns(v)
		for k := g.Start[v]; k < g.Start[v+1]; k++ {
			if !own || k+1 == g.Start[v+1] {
				left.Start, right.Col = append(left.Start, k+1), append(right.Col, v)
				right.Start = append(right.Start, len(right.Col))
			}
		}
	}
	left.Rows, right.Rows, right.Small = len(right.Col), len(right.Col), make([]float64, len(right.Col))
	results, err := engine.Greatest(ctx, left, right, bound)
	if err != nil {
		return nil, err
	}
	outcomes := make([]Outcome, len(results))
	for v, result := range results {
		o := Outcome{Level: result.Level, Move: digraph.None, Wins: !result.Value.IsNegInf()}
		if owns(int32(v)) {
			best := wide.NegInf()
			for k := g.Start[v]; k < g.Start[v+1] && o.Wins; k++ {
				if value := results[g.To[k]].Value; wide.Exceeds(g.Weight[k], value, best) {
					best, o.Move = g.Weight[k].Add(value), g.To[k]
				}
			}
		} else if result.Row >= 0 {
			o.Move = g.To[left.Start[result.Row]]
		}
		outcomes[v] = o
	}
	return outcomes, nil
}

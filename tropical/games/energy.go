package games

import (
	"context"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

// zero is the threshold of an ordinary energy game.
var zero = digraph.Mean{Count: wide.Small(1)}

// outcome is the answer of an energy game at one vertex.
type outcome struct {
	// level is minus the credit that the player needs, if the player wins. Otherwise it is a potential.
	level wide.Int
	// move is a winning move of the player, or the opponent's move that defeats
	// any smaller credit. It is None where no move matters.
	move int32
	// wins tells whether the player can keep the mean gain at the threshold or above.
	wins bool
}

// energy finds the vertices at which the player can keep the mean gain at the
// threshold or above. They are the finite entries of the greatest w ≤ bound with
// w[v] ≤ excess + w[to] on some edge of each of the player's vertices, and on
// every edge of the opponent's: each such inequality is one row for the engine.
func (a arena) energy(ctx context.Context, player Player, threshold digraph.Mean, bound []wide.Int) ([]outcome, error) {
	g := a.graph
	left := engine.Side{Start: make([]int, 1, len(g.To)+1), Col: g.To, Wide: make([]wide.Int, len(g.To))}
	right := engine.Side{Start: make([]int, 1, len(g.To)+1), Col: make([]int32, 0, len(g.To))}
	for v := range g.Len() {
		for k := g.Start[v]; k < g.Start[v+1]; k++ {
			left.Wide[k] = threshold.Excess(player.gain(g.Weight[k]))
			if a.owner[v] != player || k+1 == g.Start[v+1] {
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
	outcomes := make([]outcome, len(results))
	for v, result := range results {
		o := outcome{level: result.Level, move: digraph.None, wins: !result.Value.IsNegInf()}
		if a.owner[v] == player {
			best := wide.NegInf()
			for k := g.Start[v]; k < g.Start[v+1] && o.wins; k++ {
				if sum := left.Wide[k].Add(results[g.To[k]].Value); best.Less(sum) {
					best, o.move = sum, g.To[k]
				}
			}
		} else if result.Row >= 0 {
			o.move = g.To[left.Start[result.Row]]
		}
		outcomes[v] = o
	}
	return outcomes, nil
}

// strategy returns the moves of the outcomes, with the first edge where none matters.
func (a arena) strategy(outcomes []outcome) []int {
	moves := make([]int, len(outcomes))
	for v, o := range outcomes {
		moves[v] = int(o.move)
		if o.move == digraph.None {
			moves[v] = int(a.graph.Successors(int32(v))[0])
		}
	}
	return moves
}

// against returns the moves that are left when the player keeps to a strategy,
// with the weights as the opponent sees them.
func against[Vertex int | int32](a arena, player Player, strategy []Vertex) *digraph.Graph {
	opponent := player.opponent()
	return a.graph.Map(func(from, to int32, weight wide.Int) (wide.Int, bool) {
		return opponent.gain(weight), a.owner[from] == opponent || int32(strategy[from]) == to
	})
}

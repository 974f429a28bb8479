package games

import (
	"context"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/energy"
	"tropicalnb/tropical/internal/wide"
)

// zero is the threshold of an ordinary energy game.
var zero = digraph.Mean{Count: wide.Small(1)}

// energy finds the vertices at which the player can keep the mean gain at the threshold or above.
func (a arena) energy(ctx context.Context, player Player, threshold digraph.Mean, bound []wide.Int) (
	[]energy.Outcome, error,
) {
	g := &digraph.Graph{Start: a.graph.Start, To: a.graph.To, Weight: make([]wide.Int, len(a.graph.To))}
	for k, weight := range a.graph.Weight {
		g.Weight[k] = threshold.Excess(player.gain(weight))
	}
	return energy.Solve(ctx, g, func(v int32) bool { return a.owner[v] == player }, bound)
}

// strategy returns the moves of the outcomes, with the first edge where none matters.
func (a arena) strategy(outcomes []energy.Outcome) []int {
	moves := make([]int, len(outcomes))
	for v, o := range outcomes {
		moves[v] = int(o.Move)
		if o.Move == digraph.None {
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

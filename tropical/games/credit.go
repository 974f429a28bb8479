package games

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Credit holds the least initial credit of each vertex of a game.
type Credit struct {
	Game *Game `json:"-"`
	// Amounts[v] is the least sum with which Max can start at v, add each weight
	// as it comes, and never fall below 0. It is +∞ exactly where the value is negative.
	Amounts tropical.Vector `json:"amounts"`
	// Strategy[v] is the vertex, from 0, to which the owner of v moves. Max's moves
	// keep those amounts enough, and Min's ruin any smaller ones.
	Strategy []int `json:"strategy"`

	hint []wide.Int // a potential that lets Verify finish in one pass
}

// LeastCredit solves g as an energy game, and checks the answer with
// [Credit.Verify]. It fails only if the game is nil or ctx ends first.
func LeastCredit(ctx context.Context, g *Game) (Credit, error) {
	if g.missing() {
		return Credit{}, errNoGame
	}
	n := len(g.owner)
	outcomes, err := g.energy(ctx, Max, zero, make([]wide.Int, n))
	if err != nil {
		return Credit{}, err
	}
	c := Credit{Game: g, Amounts: make(tropical.Vector, n), Strategy: g.strategy(outcomes), hint: make([]wide.Int, n)}
	for v, o := range outcomes {
		c.Amounts[v], c.hint[v] = tropical.PosInf, o.Level
		if o.Wins {
			c.Amounts[v] = g.unit.number(digraph.Mean{Sum: o.Level.Neg(), Count: zero.Count})
		}
	}
	return checked(c)
}

// Verify returns nil if the strategies prove each amount both enough and
// needed, and otherwise the move or the cycle that shows it is not. It does not use the engine.
func (c Credit) Verify() error { return source.NotProved(c.verify()) }

func (c Credit) verify() error {
	g := c.Game
	if g.missing() {
		return errNoGame
	}
	if len(c.Amounts) != len(g.owner) {
		return fmt.Errorf("there are %d amounts for %d vertices", len(c.Amounts), len(g.owner))
	}
	for _, player := range []Player{Max, Min} {
		if err := g.checkMoves(player, c.Strategy, g.cite); err != nil {
			return err
		}
	}
	for v := range g.graph.Len() {
		if err := c.verifyMoves(v); err != nil {
			return err
		}
	}
	// A positive amount is needed only if Max cannot stay among such vertices at no loss.
	owing := against(g.arena, Min, c.Strategy).Map(func(from, _ int32, weight wide.Int) (wide.Int, bool) {
		return weight, c.Amounts[from] != tropical.Int(0)
	})
	if cycle := owing.NonNegativeCycle(c.hint); cycle != nil {
		return fmt.Errorf(
			"the strategy of min does not show that vertex %s needs %v: max loses nothing on the cycle %s",
			g.cite(cycle[0]), c.Amounts[cycle[0]], route(cycle, g.cite))
	}
	return nil
}

// verifyMoves compares the amount at v with what each move from it needs.
func (c Credit) verifyMoves(v int32) error {
	g, amount := c.Game, c.Amounts[v]
	if amount.Less(tropical.Int(0)) {
		return fmt.Errorf("the amount at vertex %s is %v, but a credit is not negative", g.cite(v), amount)
	}
	for to, weight := range g.graph.Edges(v) {
		need := c.Amounts[to].Div(g.unit.number(digraph.Mean{Sum: weight, Count: zero.Count})).Oplus(tropical.Int(0))
		chosen := c.Strategy[v] == int(to)
		if amount.Less(need) && (chosen || g.owner[v] == Min) {
			return fmt.Errorf("%v is not enough at vertex %s: the move to vertex %s needs %v", amount, g.cite(v),
				g.cite(to), need)
		}
		if need.Less(amount) && (chosen || g.owner[v] == Max) {
			return fmt.Errorf("%v is not shown to be needed at vertex %s: the move to vertex %s needs only %v", amount,
				g.cite(v), g.cite(to), need)
		}
	}
	return nil
}

package games

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/parity"
)

// ParitySolution holds the winners of a parity game and their strategies.
type ParitySolution struct {
	Game *Parity `json:"-"`
	// WonByEven lists, in increasing order, the ids from which Even wins. Odd wins from the others.
	WonByEven []int `json:"won_by_even"`
	// Strategy gives for each vertex, in the order of the ids, the id to which its
	// owner moves. The move wins if the owner wins there, and is any move otherwise.
	Strategy []int `json:"strategy"`
}

// SolveParity returns the winner of every vertex and winning strategies, which
// it has checked with [ParitySolution.Verify]. It fails only if the game is nil
// or ctx ends first.
//
// It begins with Zielonka's recursive method, which solves most games in a few
// passes over the edges. If that takes long, it reduces the game to an energy
// game and uses strategy iteration, unless the weights would need too much
// memory. Either method can take exponential time, but seldom on the same game.
func SolveParity(ctx context.Context, g *Parity) (ParitySolution, error) {
	if g.missing() {
		return ParitySolution{}, errNoGame
	}
	answer, err := g.plain().Solve(ctx)
	if err != nil {
		return ParitySolution{}, err
	}
	return g.solution(answer)
}

// plain returns the game without its ids and names.
func (g *Parity) plain() parity.Game {
	return parity.Game{Graph: g.graph, Priority: g.priority, Owner: g.owner}
}

// solution collects and checks an answer.
func (g *Parity) solution(answer parity.Answer) (ParitySolution, error) {
	s := ParitySolution{Game: g, WonByEven: make([]int, 0, len(g.ids)), Strategy: make([]int, len(g.ids))}
	for v := range g.graph.Len() {
		winner, move := answer.Winner[v], answer.Move[v]
		if winner != g.owner[v] || move == digraph.None {
			move = g.graph.Successors(v)[0]
		}
		if winner == 0 {
			s.WonByEven = append(s.WonByEven, g.ids[v])
		}
		s.Strategy[v] = g.ids[move]
	}
	s.WonByEven = slices.Clip(s.WonByEven)
	return checked(s)
}

package games

import (
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

var parityNames = map[Player]string{Max: "Even", Min: "Odd"}

// Verify returns nil if each player's strategy wins from all of that player's
// vertices, and otherwise the reason why not. It works on the priorities
// themselves, and uses neither the reduction nor the engine.
func (s ParitySolution) Verify() error { return source.NotProved(s.verify()) }

func (s ParitySolution) verify() error {
	g := s.Game
	if g.missing() {
		return errNoGame
	}
	winner, moves, err := s.byPlace()
	if err != nil {
		return err
	}
	played := g.graph.Map(func(from, to int32, weight wide.Int) (wide.Int, bool) {
		return weight, g.owner[from] != winner[from] || moves[from] == to
	})
	for v := range played.Len() {
		for _, to := range played.Successors(v) {
			if winner[to] != winner[v] {
				return fmt.Errorf("vertex %s is said to be won by %s, but the play can move on to vertex %s, which is not", g.cite(v), parityNames[winner[v]], g.cite(to))
			}
		}
	}
	for played = played.Cyclic(); len(played.To) > 0; played = played.Cyclic() {
		if played, err = s.withoutTops(played, winner); err != nil {
			return err
		}
	}
	return nil
}

// byPlace returns the winners and the moves by the places of the vertices, not their ids.
func (s ParitySolution) byPlace() (winner []Player, moves []int32, err error) {
	g := s.Game
	winner, moves = slices.Repeat([]Player{Min}, len(g.owner)), make([]int32, len(g.owner))
	for _, id := range s.WonByEven {
		v, ok := g.place(id)
		if !ok {
			return nil, nil, fmt.Errorf("vertex %d is said to be won by Even, but the game does not have it", id)
		}
		winner[v] = Max
	}
	if len(s.Strategy) != len(moves) {
		return nil, nil, fmt.Errorf("the strategy has %d moves for %d vertices", len(s.Strategy), len(moves))
	}
	for v, vertex := range g.vertices {
		if !slices.Contains(vertex.Successors, s.Strategy[v]) {
			return nil, nil, fmt.Errorf("the strategy moves from vertex %d to %d, but there is no such edge", vertex.ID, s.Strategy[v])
		}
		to, _ := g.place(s.Strategy[v])
		moves[v] = int32(to)
	}
	return winner, moves, nil
}

// withoutTops takes a graph whose edges all lie on cycles. In each component it
// checks that the highest priority is the winner's, and keeps only what is no
// higher than the loser's highest, since no other vertex is on a cycle that the loser wins.
func (s ParitySolution) withoutTops(played *digraph.Graph, winner []Player) (*digraph.Graph, error) {
	g, component := s.Game, played.Components()
	won, lost := slices.Repeat([]int{-1}, len(winner)), slices.Repeat([]int{-1}, len(winner))
	for v, vertex := range g.vertices {
		if c := component[v]; favoured(vertex.Priority) == winner[v] {
			won[c] = max(won[c], vertex.Priority)
		} else {
			lost[c] = max(lost[c], vertex.Priority)
		}
	}
	for v := range played.Len() {
		if c := component[v]; len(played.Successors(v)) > 0 && won[c] < lost[c] && g.vertices[v].Priority == lost[c] {
			return nil, fmt.Errorf("the strategy of %s does not win: it allows a cycle through vertex %s whose highest priority is %d", parityNames[winner[v]], g.cite(v), lost[c])
		}
	}
	return played.Map(func(from, _ int32, weight wide.Int) (wide.Int, bool) {
		return weight, g.vertices[from].Priority <= lost[component[from]]
	}), nil
}

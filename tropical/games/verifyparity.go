package games

import (
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
)

var parityNames = [2]string{"Even", "Odd"}

// Verify returns nil if each player's strategy wins from all of that player's
// vertices, and otherwise the reason why not. It searches for a cycle that the
// winner loses, and uses none of the solvers' code. That takes a few passes over
// the edges for most games, and at worst one for each priority.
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
	played := playedGraph{Graph: &digraph.Graph{Start: make([]int, 1, len(moves)+1),
		To: make([]int32, 0, len(g.graph.To))}, vertex: make([]int32, len(moves))}
	for v := range g.graph.Len() {
		ends := g.graph.Successors(v)
		if g.owner[v] == winner[v] {
			ends = moves[v : v+1]
		}
		for _, to := range ends {
			if winner[to] != winner[v] {
				return fmt.Errorf("vertex %s is said to be won by %s, "+
					"but the play can move on to vertex %s, which is not",
					g.cite(v), parityNames[winner[v]], g.cite(to))
			}
		}
		played.To, played.vertex[v] = append(played.To, ends...), v
		played.EndVertex()
	}
	for len(played.To) > 0 {
		played, err = played.withoutHighest(g, winner)
		if err != nil {
			return err
		}
	}
	return nil
}

// byPlace returns the winners and the moves by the places of the vertices, not their ids.
func (s ParitySolution) byPlace() (winner []uint8, moves []int32, err error) {
	g := s.Game
	winner, moves = slices.Repeat([]uint8{1}, len(g.ids)), make([]int32, len(g.ids))
	for _, id := range s.WonByEven {
		v, ok := g.place(id)
		if !ok {
			return nil, nil, fmt.Errorf("vertex %d is said to be won by Even, but the game does not have it", id)
		}
		winner[v] = 0
	}
	if len(s.Strategy) != len(moves) {
		return nil, nil, fmt.Errorf("the strategy has %d moves for %d vertices", len(s.Strategy), len(moves))
	}
	for v, id := range s.Strategy {
		to, ok := g.place(id)
		if !ok || !slices.Contains(g.graph.Successors(int32(v)), int32(to)) {
			return nil, nil, fmt.Errorf("the strategy moves from vertex %d to %d, but there is no such edge",
				g.ids[v], id)
		}
		moves[v] = int32(to)
	}
	return winner, moves, nil
}

// playedGraph is a part of the graph in which each winner keeps to the strategy.
type playedGraph struct {
	*digraph.Graph
	vertex []int32 // the place in the game of each of its vertices
}

// withoutHighest checks that in each component with a cycle the highest priority
// favours the winner. It returns the components without the vertices that are above the
// loser's highest priority, since those are on no cycle that the loser wins.
func (p playedGraph) withoutHighest(g *Parity, winner []uint8) (playedGraph, error) {
	component := p.Components()
	won, lost := slices.Repeat([]int{-1}, len(component)), slices.Repeat([]int{-1}, len(component))
	for k, v := range p.vertex {
		c, priority := component[k], g.priority[v]
		switch {
		case !slices.ContainsFunc(p.Successors(int32(k)), func(to int32) bool { return component[to] == c }):
			// The vertex is on no cycle.
		case priority%2 == int(winner[v]):
			won[c] = max(won[c], priority)
		default:
			lost[c] = max(lost[c], priority)
		}
	}
	rest, place := playedGraph{Graph: digraph.New(0, 0)}, slices.Repeat([]int32{digraph.None}, len(component))
	for k, v := range p.vertex {
		c := component[k]
		if won[c] < lost[c] && g.priority[v] == lost[c] {
			return rest, fmt.Errorf("the strategy of %s does not win: it allows a cycle through vertex %s "+
				"whose highest priority is %d", parityNames[winner[v]], g.cite(v), lost[c])
		}
		if g.priority[v] <= lost[c] {
			place[k], rest.vertex = int32(len(rest.vertex)), append(rest.vertex, v)
		}
	}
	for k := range p.Len() {
		if place[k] == digraph.None {
			continue
		}
		for _, to := range p.Successors(k) {
			if place[to] != digraph.None && component[to] == component[k] {
				rest.To = append(rest.To, place[to])
			}
		}
		rest.EndVertex()
	}
	return rest, nil
}

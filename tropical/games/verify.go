package games

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Verify returns nil if both strategies secure the values, which proves all of
// them optimal, and otherwise the move or the cycle that beats one. It uses
// neither the engine nor Howard's method, and judges a Solution written by hand
// as well. One from [Solve] takes it a few passes over the edges.
func (s Solution) Verify() error { return source.NotProved(s.verify()) }

func (s Solution) verify() error {
	g := s.Game
	if g.missing() {
		return errNoGame
	}
	if len(s.Values) != len(g.owner) {
		return fmt.Errorf("there are %d values for %d vertices", len(s.Values), len(g.owner))
	}
	means, known := make([]digraph.Mean, len(s.Values)), map[tropical.Number]digraph.Mean{}
	for v, value := range s.Values {
		if !value.IsFinite() {
			return fmt.Errorf("vertex %s has the value %v, but values are finite", g.cite(int32(v)), value)
		}
		if _, ok := known[value]; !ok {
			known[value] = g.unit.mean(value)
		}
		means[v] = known[value]
	}
	for _, player := range []Player{Max, Min} {
		if err := s.secures(player, means); err != nil {
			return err
		}
	}
	return nil
}

// secures checks that under the player's strategy no move leads to a worse
// value, and that no cycle among equal values has a worse mean.
func (s Solution) secures(player Player, means []digraph.Mean) (err error) {
	g, opponent := s.Game, player.opponent()
	if err := g.checkMoves(player, s.Strategy, g.cite); err != nil {
		return err
	}
	gain := func(v int32) digraph.Mean {
		return digraph.Mean{Sum: opponent.gain(means[v].Sum), Count: means[v].Count}
	}
	level := against(g.arena, player, s.Strategy).Map(func(from, to int32, weight wide.Int) (wide.Int, bool) {
		order := gain(to).Cmp(gain(from))
		if order > 0 && err == nil {
			err = fmt.Errorf(
				"the strategy of %s does not secure %v at vertex %s: the play can move on to vertex %s, of value %v",
				player, s.Values[from], g.cite(from), g.cite(to), s.Values[to])
		}
		return gain(from).Excess(weight), order == 0
	})
	if err != nil {
		return err
	}
	if cycle := level.PositiveCycle(s.hints[player]); cycle != nil {
		return fmt.Errorf("the strategy of %s does not secure %v: %s does better on the cycle %s", player,
			s.Values[cycle[0]], opponent, route(cycle, g.cite))
	}
	return nil
}

// checkMoves checks that the strategy follows an edge at each of the player's vertices.
func (a arena) checkMoves(player Player, strategy []int, cite func(int32) string) error {
	if len(strategy) != len(a.owner) {
		return fmt.Errorf("the strategy has %d moves for %d vertices", len(strategy), len(a.owner))
	}
	for v := range a.graph.Len() {
		if a.owner[v] == player && !slices.ContainsFunc(a.graph.Successors(v), func(to int32) bool {
			return int(to) == strategy[v]
		}) {
			return fmt.Errorf("the strategy moves from vertex %s to %d, but there is no such edge", cite(v),
				strategy[v])
		}
	}
	return nil
}

// route writes a cycle for a message, and only the start of a long one.
func route(cycle []int32, cite func(int32) string) string {
	const most = 12
	var stops []string
	for _, v := range cycle[:min(len(cycle), most)] {
		stops = append(stops, cite(v))
	}
	if len(cycle) > most {
		stops = append(stops, "…")
	}
	return strings.Join(append(stops, cite(cycle[0])), " → ")
}

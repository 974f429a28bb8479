package present

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical/games"
)

func init() {
	Register(parityDoc)
	Register(paritySolutionDoc)
	record.As(func(g games.Parity) any {
		start, hasStart := g.Start()
		return struct{ Vertices, Start, HasStart any }{g.Vertices(), start, hasStart}
	})
}

func parityName(p games.Player) string {
	if p == games.Max {
		return "Even"
	}
	return "Odd"
}

// parityDrawing draws a parity game, with its solution unless that is nil.
func (c *Context) parityDrawing(vertices []games.ParityVertex, s *games.ParitySolution) doc.Block {
	if !drawable(len(vertices), 0) {
		return nil
	}
	var graph chart.Graph
	for k, v := range vertices {
		even := s != nil && slices.Contains(s.WonByEven, v.ID)
		graph.Vertices = append(graph.Vertices, chart.Vertex{Label: cmp.Or(v.Name, strconv.Itoa(v.ID)),
			Note: fmt.Sprintf("[%d]", v.Priority), Square: v.Owner == games.Max, Marked: even})
		for _, id := range v.Successors {
			to := slices.IndexFunc(vertices, func(u games.ParityVertex) bool { return u.ID == id })
			wins := s != nil && even == (v.Owner == games.Max) && s.Strategy[k] == id
			graph.Edges = append(graph.Edges, chart.Edge{From: k, To: to, Marked: wins})
		}
	}
	graph.Caption = shapeLegend(graph, "Even", "Odd") + " Priorities are in brackets."
	if s != nil && len(s.WonByEven) > 0 {
		graph.Caption += " Even wins at the bold vertices."
	}
	if slices.ContainsFunc(graph.Edges, func(e chart.Edge) bool { return e.Marked }) {
		graph.Caption += " Winning moves are bold."
	}
	return c.graph(graph)
}

// parityCells returns what is said of a vertex in every table, and then more.
func (n Notation) parityCells(v games.ParityVertex, more ...any) []doc.Text {
	name := n.Text("%v", v.ID)
	if v.Name != "" {
		name = n.Text("%v (%v)", v.ID, n.clipped(v.Name))
	}
	return append(n.cells(name, v.Priority, parityName(v.Owner)), n.cells(more...)...)
}

func parityDoc(c *Context, g *games.Parity) doc.Block {
	vertices := g.Vertices()
	lines := table{head: []string{"vertex", "priority", "owner", "successors"}, count: len(vertices)}
	lines.row = func(k int) []doc.Text { return c.parityCells(vertices[k], List(c.Notation, vertices[k].Successors)) }
	return doc.Stack{c.heading("A parity game of %v", Counted(len(vertices), "vertex")),
		c.parityDrawing(vertices, nil), c.table(lines)}
}

func paritySolutionDoc(c *Context, s games.ParitySolution) doc.Block {
	err := s.Verify()
	if err != nil {
		return c.refusal("the winners of a parity game", err)
	}
	vertices, won := s.Game.Vertices(), slices.Compact(slices.Sorted(slices.Values(s.WonByEven)))
	winner := func(id int) games.Player {
		if _, even := slices.BinarySearch(won, id); even {
			return games.Max
		}
		return games.Min
	}
	var start doc.Block
	id, hasStart := s.Game.Start()
	if hasStart {
		start = c.sentence("%v wins from the start, vertex %v.", parityName(winner(id)), id)
	}
	winners := table{head: []string{"vertex", "priority", "owner", "winner", "winning move"}, count: len(vertices)}
	winners.row = func(k int) []doc.Text {
		var move doc.Text
		v := vertices[k]
		if winner(v.ID) == v.Owner {
			move = c.Text("to %v", s.Strategy[k])
		}
		return c.parityCells(v, parityName(winner(v.ID)), move)
	}
	return doc.Stack{c.heading("Even wins from %v of %v", len(won), Counted(len(vertices), "vertex")),
		c.parityDrawing(vertices, &s), start, c.table(winners),
		c.note("✓ Checked on the priorities themselves: each winner's moves win against every reply.")}
}

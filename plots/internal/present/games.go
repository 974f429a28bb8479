package present

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

func init() {
	Register(gameDoc)
	Register(gameSolutionDoc)
	Register(creditDoc)
	record.As(func(g games.Game) any {
		names := make([]string, len(g.Owners()))
		for v := range names {
			names[v] = g.Name(v)
		}
		return struct{ Owners, Names, Edges any }{g.Owners(), names, g.Edges()}
	})
}

func playerName(p games.Player) string {
	if p == games.Max {
		return "Max"
	}
	return "Min"
}

// playedEdges returns the place among the edges of each move of a strategy: the best of parallel ones.
func playedEdges(owners []games.Player, edges []games.Edge, strategy []int) []int {
	played := slices.Repeat([]int{-1}, len(strategy))
	for k, e := range edges {
		if strategy == nil || strategy[e.From] != e.To {
			continue
		}
		better := 1
		if owners[e.From] == games.Min {
			better = -1
		}
		old := played[e.From]
		if old < 0 || e.Weight.Cmp(edges[old].Weight) == better {
			played[e.From] = k
		}
	}
	return played
}

// shapeLegend says who moves at the squares and at the circles, of those shapes that g has.
func shapeLegend(g chart.Graph, atSquares, atCircles string) string {
	squares := slices.ContainsFunc(g.Vertices, func(v chart.Vertex) bool { return v.Square })
	circles := slices.ContainsFunc(g.Vertices, func(v chart.Vertex) bool { return !v.Square })
	switch {
	case !circles:
		return atSquares + " moves at every vertex."
	case !squares:
		return atCircles + " moves at every vertex."
	}
	return atSquares + " moves at the squares, and " + atCircles + " at the circles."
}

// gameDrawing draws a game, with a number beside each vertex and a strategy unless they are nil.
func (c *Context) gameDrawing(g *games.Game, numbers tropical.Vector, strategy []int, caption string) doc.Block {
	owners, edges := g.Owners(), g.Edges()
	if !drawable(len(owners), len(edges)) {
		return nil
	}
	var graph chart.Graph
	played := playedEdges(owners, edges, strategy)
	for v, owner := range owners {
		graph.Vertices = append(graph.Vertices, chart.Vertex{Label: g.Name(v), Square: owner == games.Max})
		if numbers != nil {
			graph.Vertices[v].Note = c.Text("[%v]", numbers[v]).String()
		}
	}
	for k, e := range edges {
		graph.Edges = append(graph.Edges,
			chart.Edge{From: e.From, To: e.To, Label: c.Number(e.Weight).String(), Marked: slices.Contains(played, k)})
	}
	graph.Caption = shapeLegend(graph, "Max", "Min") + " " + caption
	return c.graph(graph)
}

func gameDoc(c *Context, g *games.Game) doc.Block {
	owners, edges := g.Owners(), g.Edges()
	drawing := c.gameDrawing(g, nil, nil, "Min pays Max the weight of each edge.")
	moves := c.table(table{head: []string{"from", "owner", "to", "weight"}, count: len(edges),
		row: func(k int) []doc.Text {
			e := edges[k]
			return c.cells(c.name(g.Name(e.From)), playerName(owners[e.From]), c.name(g.Name(e.To)), e.Weight)
		}})
	if drawing != nil {
		moves = doc.Fold{Summary: c.Text("The edges"), Body: moves}
	}
	return doc.Stack{
		c.heading("A mean-payoff game of %v and %v", Counted(len(owners), "vertex"), Counted(len(edges), "edge")),
		drawing, moves,
	}
}

// strategyTable lists a number and a move for each vertex.
func (c *Context) strategyTable(g *games.Game, what string, numbers tropical.Vector, strategy []int) doc.Block {
	owners, edges := g.Owners(), g.Edges()
	played := playedEdges(owners, edges, strategy)
	head := []string{"vertex", "owner", what, "moves to", "weight"}
	return c.table(table{head: head, count: len(owners), row: func(v int) []doc.Text {
		return c.cells(c.name(g.Name(v)), playerName(owners[v]), numbers[v], c.name(g.Name(strategy[v])),
			edges[played[v]].Weight)
	}})
}

func gameSolutionDoc(c *Context, s games.Solution) doc.Block {
	err := s.Verify()
	if err != nil {
		return c.refusal("the values of a game", err)
	}
	title := c.heading("The game has no vertex")
	if len(s.Values) > 0 {
		low, high := slices.MinFunc(s.Values, tropical.Number.Cmp), slices.MaxFunc(s.Values, tropical.Number.Cmp)
		title = c.heading("The values run from %v to %v", low, high)
		if low == high {
			title = c.heading("Every vertex has the value %v", low)
		}
	}
	return doc.Stack{title, c.gameDrawing(s.Game, s.Values, s.Strategy,
		"Values are in brackets, and optimal moves in bold."),
		c.strategyTable(s.Game, "value", s.Values, s.Strategy),
		c.checked("each player's moves secure these values against every reply")}
}

func creditDoc(c *Context, credit games.Credit) doc.Block {
	err := credit.Verify()
	if err != nil {
		return c.refusal("the least initial credit", err)
	}
	return doc.Stack{c.heading("The least initial credit with which Max is never in debt"),
		c.gameDrawing(credit.Game, credit.Amounts, credit.Strategy,
			"Credits are in brackets, and optimal moves in bold."),
		c.strategyTable(credit.Game, "credit", credit.Amounts, credit.Strategy),
		c.infinity(credit.Amounts, "no credit is enough"),
		c.checked("Max's moves make each credit enough, and Min's ruin any smaller one")}
}

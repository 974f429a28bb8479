package plots

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

var (
	playerNames = map[games.Player]string{games.Max: "Max", games.Min: "Min"}
	parityNames = map[games.Player]string{games.Max: "Even", games.Min: "Odd"}
)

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
		if old := played[e.From]; old < 0 || e.Weight.Cmp(edges[old].Weight) == better {
			played[e.From] = k
		}
	}
	return played
}

// gameDrawing draws a game, with a number beside each vertex and a strategy unless they are nil.
func gameDrawing(g *games.Game, numbers tropical.Vector, strategy []int, caption string, n Notation) (View, error) {
	owners, edges := g.Owners(), g.Edges()
	return illustration(len(owners), len(edges), func() Picture {
		graph, played := Graph{Caption: "Max moves at the squares, and Min at the circles. " + caption}, playedEdges(owners, edges, strategy)
		for v, owner := range owners {
			graph.Vertices = append(graph.Vertices, Vertex{Label: g.Name(v), Square: owner == games.Max})
			if numbers != nil {
				graph.Vertices[v].Note = "[" + n.number(numbers[v]) + "]"
			}
		}
		for k, e := range edges {
			graph.Edges = append(graph.Edges, Edge{From: e.From, To: e.To, Label: n.number(e.Weight), Marked: slices.Contains(played, k)})
		}
		return graph.Picture()
	}, n)
}

func vertexName(g *games.Game, v int) string { return clipped(g.Name(v), mostLetters) }

func vertexCount(count int) string {
	if count == 1 {
		return "1 vertex"
	}
	return fmt.Sprintf("%d vertices", count)
}

func gameView(g *games.Game, n Notation) (View, error) {
	owners, edges := g.Owners(), g.Edges()
	drawing, err := gameDrawing(g, nil, nil, "Min pays Max the weight of each edge.", n)
	moves := table{head: []string{"from", "owner", "to", "weight"}, count: len(edges), row: func(k int) []string {
		e := edges[k]
		return []string{vertexName(g, e.From), playerNames[owners[e.From]], vertexName(g, e.To), n.number(e.Weight)}
	}}.block()
	if drawing.HTML != "" {
		moves = folded("The edges", moves)
	}
	return illustrated(fmt.Sprintf("A mean-payoff game of %s and %s", vertexCount(len(owners)), counted(len(edges), "edge")), drawing, moves), err
}

// strategyTable lists a number and a move for each vertex.
func strategyTable(g *games.Game, what string, numbers tropical.Vector, strategy []int, n Notation) View {
	owners, edges := g.Owners(), g.Edges()
	played := playedEdges(owners, edges, strategy)
	return table{head: []string{"vertex", "owner", what, "moves to", "weight"}, count: len(owners), row: func(v int) []string {
		return []string{vertexName(g, v), playerNames[owners[v]], n.number(numbers[v]), vertexName(g, strategy[v]), n.number(edges[played[v]].Weight)}
	}}.block()
}

func gameSolutionView(s games.Solution, n Notation) (View, error) {
	if err := s.Verify(); err != nil {
		return refusal("the values of a game", err), nil
	}
	title := "The game has no vertex"
	if len(s.Values) > 0 {
		low, high := slices.MinFunc(s.Values, tropical.Number.Cmp), slices.MaxFunc(s.Values, tropical.Number.Cmp)
		if title = "Every vertex has the value " + n.number(low); low != high {
			title = fmt.Sprintf("The values run from %s to %s", n.number(low), n.number(high))
		}
	}
	drawing, err := gameDrawing(s.Game, s.Values, s.Strategy, "Values are in brackets, and optimal moves in bold.", n)
	return illustrated(title, drawing, strategyTable(s.Game, "value", s.Values, s.Strategy, n),
		checkedNote("each player's moves secure these values against every reply")), err
}

func creditView(c games.Credit, n Notation) (View, error) {
	if err := c.Verify(); err != nil {
		return refusal("the least initial credit", err), nil
	}
	drawing, err := gameDrawing(c.Game, c.Amounts, c.Strategy, "Credits are in brackets, and optimal moves in bold.", n)
	return illustrated("The least initial credit with which Max is never in debt", drawing, strategyTable(c.Game, "credit", c.Amounts, c.Strategy, n),
		infinityNote(c.Amounts, "no credit is enough"), checkedNote("Max's moves make each credit enough, and Min's ruin any smaller one")), err
}

// parityDrawing draws a parity game, with its solution unless that is nil.
func parityDrawing(vertices []games.ParityVertex, s *games.ParitySolution, n Notation) (View, error) {
	edges := 0
	for _, v := range vertices {
		edges += len(v.Successors)
	}
	return illustration(len(vertices), edges, func() Picture {
		graph := Graph{Caption: "Even moves at the squares, and Odd at the circles. Priorities are in brackets."}
		if s != nil {
			graph.Caption += " Even wins at the bold vertices, and winning moves are bold."
		}
		for k, v := range vertices {
			even := s != nil && slices.Contains(s.WonByEven, v.ID)
			graph.Vertices = append(graph.Vertices, Vertex{Label: cmp.Or(v.Name, strconv.Itoa(v.ID)),
				Note: fmt.Sprintf("[%d]", v.Priority), Square: v.Owner == games.Max, Marked: even})
			for _, id := range v.Successors {
				graph.Edges = append(graph.Edges, Edge{From: k, To: slices.IndexFunc(vertices, func(u games.ParityVertex) bool { return u.ID == id }),
					Marked: s != nil && even == (v.Owner == games.Max) && s.Strategy[k] == id})
			}
		}
		return graph.Picture()
	}, n)
}

// parityCells returns what is said of a vertex in every table.
func parityCells(v games.ParityVertex, more ...string) []string {
	name := strconv.Itoa(v.ID)
	if v.Name != "" {
		name += " (" + clipped(v.Name, mostLetters) + ")"
	}
	return append([]string{name, strconv.Itoa(v.Priority), parityNames[v.Owner]}, more...)
}

func parityView(g *games.Parity, n Notation) (View, error) {
	vertices := g.Vertices()
	drawing, err := parityDrawing(vertices, nil, n)
	return illustrated("A parity game of "+vertexCount(len(vertices)), drawing,
		table{head: []string{"vertex", "priority", "owner", "successors"}, count: len(vertices), row: func(k int) []string {
			return parityCells(vertices[k], listOf(vertices[k].Successors, strconv.Itoa))
		}}.block()), err
}

func paritySolutionView(s games.ParitySolution, n Notation) (View, error) {
	if err := s.Verify(); err != nil {
		return refusal("the winners of a parity game", err), nil
	}
	vertices, won := s.Game.Vertices(), slices.Compact(slices.Sorted(slices.Values(s.WonByEven)))
	winner := func(id int) games.Player {
		if _, even := slices.BinarySearch(won, id); even {
			return games.Max
		}
		return games.Min
	}
	start := ""
	if id, ok := s.Game.Start(); ok {
		start = fmt.Sprintf("%s wins from the start, vertex %d.", parityNames[winner(id)], id)
	}
	winners := table{head: []string{"vertex", "priority", "owner", "winner", "winning move"}, count: len(vertices), row: func(k int) []string {
		v, move := vertices[k], ""
		if winner(v.ID) == v.Owner {
			move = "to " + strconv.Itoa(s.Strategy[k])
		}
		return parityCells(v, parityNames[winner(v.ID)], move)
	}}
	drawing, err := parityDrawing(vertices, &s, n)
	return illustrated(fmt.Sprintf("Even wins from %d of %s", len(won), vertexCount(len(vertices))), drawing, sentence(start), winners.block(),
		note("✓ Checked on the priorities themselves: each winner's moves win against every reply.")), err
}

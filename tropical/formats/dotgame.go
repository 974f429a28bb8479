package formats

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/internal/source"
)

func refuse(format string, args ...any) { source.Abandon(fmt.Errorf(format, args...)) }

// game writes the graph as a parity game if its vertices have priorities, and as a mean-payoff game otherwise.
func (g *digraph) game(notes *source.Notes) string {
	if len(g.vertices) == 0 {
		refuse("the digraph has no vertex")
	}
	owners, leaves := make([]games.Player, len(g.vertices)), make([]bool, len(g.vertices))
	for _, e := range g.edges {
		leaves[e.from] = true
	}
	for v, vertex := range g.vertices {
		owners[v] = vertex.owner(notes)
		if !leaves[v] {
			refuse("vertex %s is a dead end: no edge leaves it, and a play must go on for ever", vertex.cite())
		}
	}
	weighted := slices.ContainsFunc(g.edges, func(e edge) bool { return e.attributes["weight"] != "" }) ||
		g.someVertexHas("weight")
	switch {
	case g.someVertexHas("priority"):
		if weighted {
			notes.AddWhole("the digraph has both priorities and weights; it was read as a parity game, without the " +
				"weights")
		}
		return g.parity(owners, "priority")
	case weighted || slices.ContainsFunc(g.edges, func(e edge) bool { return e.attributes["label"] != "" }):
		return g.meanPayoff(owners)
	case !slices.ContainsFunc(g.vertices, func(v vertex) bool { return natural(v.attributes["label"]) < 0 }):
		notes.AddWhole("no vertex has a priority, so the labels were read as the priorities")
		return g.parity(owners, "label")
	}
	refuse("the digraph is not a game: give each vertex a priority, or each edge a weight")
	return ""
}

func (g *digraph) someVertexHas(key string) bool {
	return slices.ContainsFunc(g.vertices, func(v vertex) bool { return v.attributes[key] != "" })
}

func (v vertex) cite() string { return source.Quote(v.id) }

var (
	players = map[string]games.Player{
		"0": games.Max, "even": games.Max, "max": games.Max, "1": games.Min, "odd": games.Min, "min": games.Min,
	}
	shapes = map[string]games.Player{
		"diamond": games.Max, "circle": games.Max, "ellipse": games.Max, "oval": games.Max,
		"box": games.Min, "square": games.Min, "rect": games.Min, "rectangle": games.Min,
	}
)

func (v vertex) owner(notes *source.Notes) games.Player {
	given := cmp.Or(v.attributes["player"], v.attributes["owner"])
	if player := players[strings.ToLower(given)]; player != "" {
		return player
	}
	player := shapes[strings.ToLower(v.attributes["shape"])]
	if given != "" || player == "" {
		refuse("vertex %s needs player=0 (Even, or Max) or player=1 (Odd, or Min)", v.cite())
	}
	notes.AddWhole("a vertex has no player, so its shape was used: a diamond or a circle is Even's or Max's, " +
		"and a box is Odd's or Min's; some authors draw them the other way round")
	return player
}

// natural returns the whole number that text spells in the usual way, or -1.
func natural(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || strconv.Itoa(n) != text {
		return -1
	}
	return n
}

// numbers returns the vertices' own ids if all are whole numbers, and otherwise their places.
func (g *digraph) numbers() []int {
	ids := make([]int, len(g.vertices))
	for v, vertex := range g.vertices {
		ids[v] = natural(vertex.id)
	}
	if slices.Contains(ids, -1) {
		return g.places()
	}
	return ids
}

func (g *digraph) places() []int {
	places := make([]int, len(g.vertices))
	for v := range places {
		places[v] = v
	}
	return places
}

// name returns what the vertex is called, or "" if that is its number.
func (v vertex) name(number int) string {
	name := cmp.Or(v.attributes["name"], v.id)
	if name == strconv.Itoa(number) {
		return ""
	}
	return oneLine.Replace(name)
}

func (g *digraph) parity(owners []games.Player, key string) string {
	ids, successors := g.numbers(), make([][]string, len(g.vertices))
	for _, e := range g.edges {
		successors[e.from] = append(successors[e.from], strconv.Itoa(ids[e.to]))
	}
	var text []byte
	for v, vertex := range g.vertices {
		priority, owner := natural(vertex.attributes[key]), 0
		if priority < 0 {
			refuse("vertex %s needs a priority that is a whole number and not negative", vertex.cite())
		}
		if owners[v] == games.Min {
			owner = 1
		}
		text = fmt.Appendf(text, "%d %d %d %s \"%s\";\n", ids[v], priority, owner, strings.Join(successors[v], ","),
			strings.ReplaceAll(vertex.name(ids[v]), `"`, "'"))
	}
	return string(text)
}

func (g *digraph) meanPayoff(byAppearance []games.Player) string {
	n, ids := len(g.vertices), g.numbers()
	if slices.Max(ids) >= n {
		ids = g.places()
	}
	owners, names, edges := make([]games.Player, n), make([]string, n), make([]games.Edge, len(g.edges))
	for v, vertex := range g.vertices {
		owners[ids[v]], names[ids[v]] = byAppearance[v], vertex.name(ids[v])
	}
	for k, e := range g.edges {
		edges[k] = games.Edge{From: ids[e.from], To: ids[e.to], Weight: g.weight(e)}
	}
	if slices.Max(names) == "" {
		names = nil
	}
	game, err := games.New(owners, edges, names...)
	if err != nil {
		source.Abandon(err)
	}
	text, err := json.Marshal(game)
	if err != nil {
		source.Abandon(err)
	}
	return string(text)
}

// weight returns an edge's own weight, or else that of the vertex which it leaves, or else its label.
func (g *digraph) weight(e edge) tropical.Number {
	from, to := g.vertices[e.from], g.vertices[e.to]
	text := cmp.Or(e.attributes["weight"], from.attributes["weight"], e.attributes["label"])
	weight, err := tropical.ParseNumber(text)
	switch {
	case text == "":
		refuse("the edge from %s to %s has no weight", from.cite(), to.cite())
	case err != nil:
		refuse("the weight of the edge from %s to %s: %w", from.cite(), to.cite(), err)
	case !weight.IsFinite():
		refuse("the weight of the edge from %s to %s is %v, but must be finite", from.cite(), to.cite(), weight)
	}
	return weight
}

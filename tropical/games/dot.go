package games

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/dot"
	"tropicalnb/tropical/internal/source"
)

// A dotReader makes a game of a digraph.
type dotReader struct {
	source.Cursor
	*dot.Graph
}

// readDOT returns a *Parity if the vertices have priorities, and otherwise a *Game.
func readDOT(c source.Cursor) (any, error) {
	r := dotReader{c, dot.Read(c, "player", "owner", "shape", "priority", "weight", "label", "name")}
	defer r.NameUnused()
	if len(r.Vertices) == 0 {
		r.Fail(c.Pos, "the digraph has no vertex")
	}
	owners, leaves := make([]Player, len(r.Vertices)), make([]bool, len(r.Vertices))
	for _, e := range r.Edges {
		leaves[e.From] = true
	}
	for v, vertex := range r.Vertices {
		owners[v] = r.owner(vertex)
		if !leaves[v] {
			r.Fail(vertex.At, "vertex %s is a dead end: no edge leaves it, and a play must go on for ever",
				source.Quote(vertex.ID))
		}
	}
	switch {
	case r.someVertexHas("priority"):
		return r.parity(owners, "priority")
	case r.someEdgeHas("weight") || r.someVertexHas("weight") || r.someEdgeHas("label"):
		return r.meanPayoff(owners)
	case slices.ContainsFunc(r.Vertices, func(v dot.Vertex) bool { return wholeNumber(v.Peek("label")) < 0 }):
		r.Fail(c.Pos, "the digraph is not a game: give each vertex a priority, or each edge a weight")
	}
	r.Notes.AddWhole("no vertex has a priority, so the labels were read as the priorities")
	return r.parity(owners, "label")
}

func (r *dotReader) someVertexHas(name string) bool {
	return slices.ContainsFunc(r.Vertices, func(v dot.Vertex) bool { return v.Peek(name) != "" })
}

func (r *dotReader) someEdgeHas(name string) bool {
	return slices.ContainsFunc(r.Edges, func(e dot.Edge) bool { return e.Peek(name) != "" })
}

var (
	dotPlayers = map[string]Player{"0": Max, "even": Max, "max": Max, "1": Min, "odd": Min, "min": Min}
	dotShapes  = map[string]Player{
		"diamond": Max, "circle": Max, "ellipse": Max, "oval": Max,
		"box": Min, "square": Min, "rect": Min, "rectangle": Min,
	}
)

func (r *dotReader) owner(v dot.Vertex) Player {
	given, shape := cmp.Or(v.Take("player"), v.Peek("owner")), v.Take("shape")
	if player := dotPlayers[strings.ToLower(given)]; player != "" {
		if dotPlayers[strings.ToLower(v.Peek("owner"))] == player {
			v.Take("owner")
		}
		return player
	}
	player := dotShapes[strings.ToLower(shape)]
	if given != "" || player == "" {
		r.Fail(v.At, "vertex %s needs player=0 (Even, or Max) or player=1 (Odd, or Min)", source.Quote(v.ID))
	}
	r.Notes.AddWhole("a vertex has no player, so its shape was used: a diamond or a circle is Even's or Max's, " +
		"and a box is Odd's or Min's; some authors draw them the other way round")
	return player
}

// takeCaption takes a label that is only drawn: one that is no number, or that repeats one of the given texts.
func takeCaption(a dot.Attributes, repeated ...string) {
	label := a.Peek("label")
	if label == "" {
		return
	}
	number, err := tropical.ParseNumber(label)
	if err != nil || slices.ContainsFunc(repeated, func(text string) bool {
		other, err := tropical.ParseNumber(text)
		return err == nil && other == number
	}) {
		a.Take("label")
	}
}

// wholeNumber returns the whole number that text spells in the usual way, or -1.
func wholeNumber(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || strconv.Itoa(n) != text {
		return -1
	}
	return n
}

// numbers returns the vertices' own ids if all are whole numbers up to highest, and otherwise their places.
func (r *dotReader) numbers(highest int) []int {
	ids := make([]int, len(r.Vertices))
	for v, vertex := range r.Vertices {
		ids[v] = wholeNumber(vertex.ID)
	}
	if slices.Min(ids) < 0 || slices.Max(ids) > highest {
		for v := range ids {
			ids[v] = v
		}
	}
	return ids
}

// dotName returns what a vertex is called, or "" if that is its number.
func dotName(v dot.Vertex, number int) string {
	takeCaption(v.Attributes, v.ID, v.Peek("name"), v.Peek("priority"), v.Peek("weight"))
	name := cmp.Or(v.Take("name"), v.ID)
	if name == strconv.Itoa(number) {
		return ""
	}
	return source.OneLine.Replace(name)
}

func (r *dotReader) parity(owners []Player, attribute string) (*Parity, error) {
	ids, vertices := r.numbers(math.MaxInt), make([]ParityVertex, len(r.Vertices))
	for v, vertex := range r.Vertices {
		vertices[v] = ParityVertex{ID: ids[v], Priority: wholeNumber(vertex.Take(attribute)), Owner: owners[v],
			Name: strings.ReplaceAll(dotName(vertex, ids[v]), `"`, "'")} // PGSolver's format has no escapes.
		if vertices[v].Priority < 0 {
			r.Fail(vertex.At, "vertex %s needs a priority that is a whole number and not negative",
				source.Quote(vertex.ID))
		}
	}
	for _, e := range r.Edges {
		takeCaption(e.Attributes)
		vertices[e.From].Successors = append(vertices[e.From].Successors, ids[e.To])
	}
	return NewParity(vertices)
}

func (r *dotReader) meanPayoff(byAppearance []Player) (*Game, error) {
	n := len(r.Vertices)
	ids, owners, names, edges := r.numbers(n-1), make([]Player, n), make([]string, n), make([]Edge, len(r.Edges))
	for v, vertex := range r.Vertices {
		owners[ids[v]], names[ids[v]] = byAppearance[v], dotName(vertex, ids[v])
	}
	for k, e := range r.Edges {
		edges[k] = Edge{From: ids[e.From], To: ids[e.To], Weight: r.weight(e)}
	}
	if slices.Max(names) == "" {
		names = nil
	}
	return New(owners, edges, names...)
}

// weight returns an edge's own weight, or else that of the vertex which it leaves, or else its label.
func (r *dotReader) weight(e dot.Edge) tropical.Number {
	from, to := r.Vertices[e.From], r.Vertices[e.To]
	text := e.Take("weight")
	if text == "" {
		text = cmp.Or(from.Take("weight"), e.Peek("label"))
	}
	takeCaption(e.Attributes, text)
	weight, err := tropical.ParseNumber(text)
	if err == nil && weight.IsFinite() {
		return weight
	}
	edge := "the edge from " + source.Quote(from.ID) + " to " + source.Quote(to.ID)
	switch {
	case text == "":
		r.Fail(e.At, "%s has no weight", edge)
	case err != nil:
		r.FailWith(e.At, fmt.Errorf("the weight of %s: %w", edge, err))
	}
	r.Fail(e.At, "the weight of %s is %v, but must be finite", edge, weight)
	return weight
}

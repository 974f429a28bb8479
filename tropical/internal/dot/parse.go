package dot

import (
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// A subgraph is the whole graph or a part in braces. One that has a name may be opened again, and then has the
// vertices and the defaults that it had.
type subgraph struct {
	parent   *subgraph
	named    map[string]*subgraph
	vertices map[int]bool
	own      defaults // what its own statements have set
}

// defaults are the attributes that "node […]" and "edge […]" give to new vertices and edges.
type defaults struct{ vertex, edge Attributes }

func (d defaults) with(later defaults) defaults {
	return defaults{d.vertex.with(later.vertex), d.edge.with(later.edge)}
}

// An edgeName tells an edge that is written again from a new one. Only keyed edges and strict graphs have them.
type edgeName struct {
	from, to int
	key      string
	keyed    bool
}

type parser struct {
	lexer
	Graph
	strict    bool
	vertexAt  map[string]int
	edgeAt    map[edgeName]int
	spellings map[string]string // of the wanted attributes
	budget    int               // how many more edges and members of subgraphs may be written out
}

// Read reads the one digraph that is all the rest of a text, and keeps the wanted attributes, whose names are in
// lower case. It reports a mistake as the cursor does. The caller ends with [Graph.NameUnused].
func Read(c source.Cursor, wanted ...string) *Graph {
	p := parser{lexer: lexer{c}, Graph: Graph{wanted: wanted, parts: c.Parts("attribute", "")},
		vertexAt: map[string]int{}, edgeAt: map[edgeName]int{}, spellings: map[string]string{},
		budget: source.MaxUnwritten + len(c.Text)}
	p.blank()
	p.strict = p.keyword("strict")
	if !p.keyword("digraph") {
		p.Fail(p.Pos, `expected one "digraph", with edges such as a -> b`)
	}
	if p.Peek() != '{' {
		p.id("the name of the graph")
	}
	p.body(&subgraph{}, defaults{}, 0)
	for p.mark(";") {
	}
	if !p.AtEnd() {
		p.Expected("nothing after the one digraph")
	}
	ids := make([]string, len(p.Vertices))
	for k, v := range p.Vertices {
		ids[k] = v.ID
	}
	p.Notes.Twins(p.Text, "vertices", ids, func(k int) int { return p.Vertices[k].At })
	return &p.Graph
}

// body reads the statements in braces.
func (p *parser) body(g *subgraph, inherited defaults, depth int) {
	if depth > source.MaxDepth {
		p.FailAs(source.ErrTooLarge, p.Pos, "subgraphs are nested more than %d deep", source.MaxDepth)
	}
	p.expect("{")
	for d := inherited.with(g.own); !p.mark("}"); p.mark(";") {
		var set defaults
		switch {
		case p.keyword("node"):
			set.vertex = p.required()
		case p.keyword("edge"):
			set.edge = p.required()
		case p.keyword("graph"):
			p.lists(p.leaveOut)
		case p.atAssignment():
			p.attribute(p.leaveOut)
		default:
			p.statement(g, d, depth)
		}
		g.own, d = g.own.with(set), d.with(set)
	}
}

func (p *parser) atAssignment() bool {
	if p.Peek() == '{' || p.nextKeyword() != "" {
		return false
	}
	ahead := p.lexer
	ahead.id("a vertex or }")
	return ahead.Peek() == '='
}

// statement reads vertices or edges, with their attributes.
func (p *parser) statement(g *subgraph, d defaults, depth int) {
	at := p.Pos
	ends := []end{p.end(g, d, depth)}
	for p.mark("->") {
		ends = append(ends, p.end(g, d, depth))
	}
	if strings.HasPrefix(p.Rest(), "--") {
		p.Fail(p.Pos, "an edge of a digraph is written a -> b")
	}
	own, key := p.attributes(len(ends) > 1)
	if len(ends) == 1 {
		if ends[0].subgraph != nil && len(own) > 0 {
			p.Note(at, "Graphviz gives the attributes after a subgraph to none of its vertices, so they were left out")
		}
		for _, v := range ends[0].listed {
			p.Vertices[v].Attributes = p.Vertices[v].with(own)
		}
		return
	}
	all, from := d.edge.with(own), p.members(ends[0], at)
	for _, next := range ends[1:] {
		to := p.members(next, at)
		p.spend(len(from)*len(to), at)
		for _, u := range from {
			for _, v := range to {
				p.join(Edge{u, v, at, all}, own, key)
			}
		}
		from = to
	}
}

func (p *parser) spend(count, at int) {
	if p.budget -= count; p.budget < 0 {
		p.FailAs(source.ErrTooLarge, at, "written out, the subgraphs and their edges pass the limit of %d more than "+
			"the input has bytes", source.MaxUnwritten)
	}
}

// join adds an edge. If it is there already, by its key or because the graph is strict, it takes the statement's own
// attributes.
func (p *parser) join(e Edge, own Attributes, key *Value) {
	pair := edgeName{from: e.From, to: e.To}
	name := pair
	if key != nil {
		name.key, name.keyed = key.Text, true
	}
	_, joined := p.edgeAt[pair]
	switch k, again := p.edgeAt[name]; {
	case again:
		p.Edges[k].Attributes = p.Edges[k].with(own)
		return
	case joined:
		p.Note(e.At, "a strict graph has one edge between two vertices, so this one, with a new key, was left out")
		return
	case p.strict:
		p.edgeAt[pair] = len(p.Edges)
	}
	if key != nil {
		p.edgeAt[name] = len(p.Edges)
	}
	p.Edges = append(p.Edges, e)
}

// An end is what stands on one side of an arrow: a list of vertices, or a subgraph.
type end struct {
	listed   []int
	subgraph *subgraph
}

// members returns the vertices of an end, once the whole statement has been read.
func (p *parser) members(e end, at int) []int {
	if e.subgraph == nil {
		return e.listed
	}
	p.spend(len(e.subgraph.vertices), at)
	return slices.Sorted(maps.Keys(e.subgraph.vertices))
}

func (p *parser) end(g *subgraph, d defaults, depth int) (e end) {
	if !p.keyword("subgraph") && p.Peek() != '{' {
		for more := true; more; more = p.mark(",") {
			e.listed = append(e.listed, p.vertex(g, d))
		}
		return e
	}
	e.subgraph = &subgraph{parent: g, vertices: map[int]bool{}}
	if p.Peek() != '{' {
		name := p.id("the name of the subgraph")
		if g.named == nil {
			g.named = map[string]*subgraph{}
		}
		if g.named[name] == nil {
			g.named[name] = e.subgraph
		}
		e.subgraph = g.named[name]
	}
	p.body(e.subgraph, d, depth+1)
	return e
}

// vertex reads a vertex, and the port, which only says where an edge is drawn to.
func (p *parser) vertex(g *subgraph, d defaults) int {
	at := p.Pos
	id := p.id("a vertex")
	for k := 0; k < 2 && p.mark(":"); k++ {
		p.id("a port")
	}
	v, known := p.vertexAt[id]
	if !known {
		v = len(p.Vertices)
		p.vertexAt[id], p.Vertices = v, append(p.Vertices, Vertex{id, at, d.vertex})
	}
	for ; g.parent != nil && !g.vertices[v]; g = g.parent {
		p.spend(1, at)
		g.vertices[v] = true
	}
	return v
}

// required reads the attributes after "node" or "edge".
func (p *parser) required() Attributes {
	if p.Peek() != '[' {
		p.Expected("attributes in [brackets]")
	}
	a, _ := p.attributes(false)
	return a
}

// attributes reads those of a statement, if it has any. It returns the wanted ones, and an edge's key.
func (p *parser) attributes(ofEdge bool) (a Attributes, key *Value) {
	p.lists(func(written string, v *Value) {
		name := strings.ToLower(written)
		switch {
		case ofEdge && written == "key":
			key = v
		case !slices.Contains(p.wanted, name):
			p.leaveOut(written, v)
		case a == nil:
			a = Attributes{}
			fallthrough
		default:
			if first, seen := p.spellings[name]; seen && first != written {
				p.Note(v.At, "%s and %s were read as one attribute, though to Graphviz they are two", first, written)
			}
			v.Text = source.Trim(v.Text)
			a[name], p.spellings[name] = v, written
		}
	})
	return a, key
}

// leaveOut records an attribute that is not wanted. Those of the whole graph never are.
func (p *parser) leaveOut(name string, v *Value) {
	if v.Text != "" && !isDrawing(strings.ToLower(name), v.Text) {
		p.parts.Found(name, v.At)
	}
}

// lists reads any number of lists such as [a=1, b=2].
func (p *parser) lists(take func(name string, v *Value)) {
	for p.mark("[") {
		for !p.mark("]") {
			p.attribute(take)
			_ = p.mark(",") || p.mark(";")
		}
	}
}

func (p *parser) attribute(take func(name string, v *Value)) {
	at := p.Pos
	name := p.id("an attribute or ]")
	p.expect("=")
	take(name, &Value{Text: p.id("the value of the attribute"), At: at})
}

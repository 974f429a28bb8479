package formats

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"tropicalnb/tropical/internal/source"
)

// attributes holds those of a vertex or an edge that a game can use, by their keys in lower case.
type attributes map[string]string

var usedKeys = map[string]bool{
	"player": true, "owner": true, "shape": true, "priority": true, "weight": true, "label": true, "name": true,
}

// with returns a and the attributes of a statement. It never changes a, which may be shared.
func (a attributes) with(list []*ast.Attr) attributes {
	if len(list) == 0 {
		return a
	}
	out := attributes{}
	maps.Copy(out, a)
	for _, attr := range list {
		if key := strings.ToLower(unquote(attr.Key)); usedKeys[key] {
			out[key] = source.Trim(unquote(attr.Val))
		}
	}
	return out
}

var escapes = strings.NewReplacer(`\"`, `"`, "\\\n", "")

func unquote(id string) string {
	if len(id) >= 2 && id[0] == '"' {
		return escapes.Replace(id[1 : len(id)-1])
	}
	return id
}

type vertex struct {
	id string
	attributes
}

type edge struct {
	from, to int
	attributes
}

// A digraph is what the statements of a DOT file amount to. Its vertices are in order of appearance.
type digraph struct {
	vertices []vertex
	place    map[string]int
	edges    []edge
	strict   map[[2]int]int // in a strict digraph, the place of the one edge between two vertices
	budget   int            // how many more edges may be written out
}

// defaults are the attributes that "node […]" and "edge […]" have set so far.
type defaults struct{ vertex, edge attributes }

// readDOT returns the game of a digraph, as JSON or in the format of PGSolver.
func readDOT(text string, _ int, notes *source.Notes) (_ string, err error) {
	file, err := dot.ParseString(text)
	if err != nil {
		return "", dotError(text, err)
	}
	if len(file.Graphs) != 1 || !file.Graphs[0].Directed {
		return "", errors.New(`a game in DOT is one "digraph", with edges such as a -> b`)
	}
	defer source.Recover(&err)
	g := digraph{place: map[string]int{}, budget: source.MaxUnwritten + len(text)}
	if file.Graphs[0].Strict {
		g.strict = map[[2]int]int{}
	}
	g.statements(file.Graphs[0].Stmts, defaults{}, 0)
	return g.game(notes), nil
}

// dotError gives the parser's error a place as the other readers do. The parser
// exports only its text, "line:column: error: reason".
func dotError(text string, err error) error {
	var line, column int
	_, reason, found := strings.Cut(err.Error(), ": error: ")
	_, unplaced := fmt.Sscanf(err.Error(), "%d:%d:", &line, &column)
	if !found || unplaced != nil {
		return fmt.Errorf("this is not DOT: %s", source.Quote(err.Error()))
	}
	at := 0
	for range line - 1 {
		at += strings.IndexByte(text[at:], '\n') + 1
	}
	for k, r := range text[at:] {
		column--
		if r == '\t' {
			column -= 3 // the parser counts a tab as four columns
		}
		if column <= 0 || r == '\n' {
			at += k
			break
		}
	}
	reason, _, _ = strings.Cut(reason, "; got")
	return source.Errorf(text, at, "this is not DOT: %s", reason)
}

// statements reads a graph or a subgraph, and returns the vertices that it mentions.
func (g *digraph) statements(list []ast.Stmt, d defaults, depth int) (mentioned []int) {
	if depth > source.MaxDepth {
		source.Abandon(source.TooLargef("subgraphs are nested more than %d deep", source.MaxDepth))
	}
	for _, statement := range list {
		switch s := statement.(type) {
		case *ast.NodeStmt:
			v := g.ends(s.Node, d, depth)[0]
			g.vertices[v].attributes, mentioned = g.vertices[v].with(s.Attrs), append(mentioned, v)
		case *ast.Subgraph:
			mentioned = append(mentioned, g.ends(s, d, depth)...)
		case *ast.EdgeStmt:
			from := g.ends(s.From, d, depth)
			mentioned = append(mentioned, from...)
			for next := s.To; next != nil; next = next.To {
				to := g.ends(next.Vertex, d, depth)
				g.join(from, to, d.edge, s.Attrs)
				from, mentioned = to, append(mentioned, to...)
			}
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				d.vertex = d.vertex.with(s.Attrs)
			case ast.EdgeKind:
				d.edge = d.edge.with(s.Attrs)
			}
		}
	}
	return mentioned
}

// ends returns the vertices at one end of an edge statement: one, or all those of a subgraph.
func (g *digraph) ends(end ast.Vertex, d defaults, depth int) []int {
	if sub, ok := end.(*ast.Subgraph); ok {
		return g.statements(sub.Stmts, d, depth+1)
	}
	id := unquote(end.(*ast.Node).ID)
	v, known := g.place[id]
	if !known {
		v = len(g.vertices)
		g.place[id], g.vertices = v, append(g.vertices, vertex{id, d.vertex})
	}
	return []int{v}
}

func (g *digraph) join(from, to []int, inherited attributes, own []*ast.Attr) {
	g.budget -= len(from) * len(to)
	if g.budget < 0 {
		source.Abandon(source.TooLargef("written out, the edges between subgraphs pass the limit of %d more than "+
			"the input has bytes", source.MaxUnwritten))
	}
	all := inherited.with(own)
	for _, u := range from {
		for _, v := range to {
			if k, again := g.strict[[2]int{u, v}]; again {
				g.edges[k].attributes = g.edges[k].with(own)
				continue
			}
			if g.strict != nil {
				g.strict[[2]int{u, v}] = len(g.edges)
			}
			g.edges = append(g.edges, edge{u, v, all})
		}
	}
}

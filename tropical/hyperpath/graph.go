package hyperpath

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Tails gives each tail of an arc its weight: a finite number, in any form that [tropical.NumberOf] takes.
type Tails map[string]any

// Arc reaches its head from all of its tails together.
type Arc struct {
	Head  string `json:"head"`
	Tails Tails  `json:"tails"`
}

// UnmarshalJSON reads {"head": "c", "tails": {"a": 1, "b": "7/3"}}, and rounds no number.
func (a *Arc) UnmarshalJSON(data []byte) error {
	var in struct {
		Head  string                     `json:"head"`
		Tails map[string]tropical.Number `json:"tails"`
	}
	err := source.DecodeJSON(data, "an arc", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	*a = Arc{Head: in.Head}
	if in.Tails != nil {
		a.Tails = Tails{}
	}
	for name, weight := range in.Tails {
		a.Tails[name] = weight
	}
	return nil
}

// Graph is an immutable directed hypergraph.
type Graph struct {
	names   []string
	place   map[string]int
	heads   []int
	tails   []int32         // how many each arc has
	weights tropical.Matrix // a row for each arc, and a column for each vertex
	leaving tropical.Matrix // its transpose
}

var errNoGraph = errors.New("the hypergraph is nil: make one with hyperpath.New")

// New returns the hypergraph of the given arcs. Its vertices are the names in them, in the order
// in which they first come: in each arc the tails, alphabetically, and then the head.
func New(arcs ...Arc) (*Graph, error) {
	g := &Graph{place: map[string]int{}, heads: make([]int, len(arcs)), tails: make([]int32, len(arcs))}
	var weights tropical.MatrixBuilder
	for k, arc := range arcs {
		_, unnamed := arc.Tails[""]
		switch {
		case arc.Head == "" || unnamed:
			return nil, fmt.Errorf("arc %d has a vertex with no name", k+1)
		case len(arc.Tails) == 0:
			return nil,
				fmt.Errorf("arc %d, into %q, has no tail; make a vertex that needs nothing a source", k+1, arc.Head)
		}
		for _, name := range slices.Sorted(maps.Keys(arc.Tails)) {
			weight, err := tropical.NumberOf(arc.Tails[name])
			if err == nil && !weight.IsFinite() {
				err = fmt.Errorf("it is %v, but must be finite", weight)
			}
			if err != nil {
				return nil, fmt.Errorf("arc %d, into %q, the weight of %q: %w", k+1, arc.Head, name, err)
			}
			weights.Add(g.admit(name), weight)
		}
		weights.EndRow()
		g.heads[k], g.tails[k] = g.admit(arc.Head), int32(len(arc.Tails))
	}
	var err error
	g.weights, err = weights.Matrix(len(g.names))
	if err != nil {
		return nil, err
	}
	g.leaving = g.weights.Transpose()
	return g, nil
}

// admit returns the index of a vertex, which it adds if it is new.
func (g *Graph) admit(name string) int {
	v, known := g.place[name]
	if !known {
		v = len(g.names)
		g.place[name], g.names = v, append(g.names, name)
	}
	return v
}

func (g *Graph) vertex(name string) (int, error) {
	if g == nil {
		return 0, errNoGraph
	}
	v, known := g.place[name]
	if !known {
		return 0, fmt.Errorf("the hypergraph has no vertex %q", name)
	}
	return v, nil
}

// Vertices returns the names of the vertices.
func (g *Graph) Vertices() []string {
	if g == nil {
		return nil
	}
	return slices.Clone(g.names)
}

// Arcs returns the arcs in the order given, with each weight as a [tropical.Number].
func (g *Graph) Arcs() []Arc {
	if g == nil {
		return nil
	}
	arcs := make([]Arc, len(g.heads))
	for k, head := range g.heads {
		arcs[k] = Arc{Head: g.names[head], Tails: Tails{}}
		for tail, weight := range g.weights.Terms(k) {
			arcs[k].Tails[g.names[tail]] = weight
		}
	}
	return arcs
}

// String gives the size of the hypergraph.
func (g *Graph) String() string {
	if g == nil {
		return "<nil>"
	}
	return fmt.Sprintf("hypergraph (vertices: %d, arcs: %d)", len(g.names), len(g.heads))
}

// MarshalJSON writes the list of the arcs.
func (g Graph) MarshalJSON() ([]byte, error) { return json.Marshal(g.Arcs()) }

// UnmarshalJSON reads a list of arcs, and checks it as [New] does.
func (g *Graph) UnmarshalJSON(data []byte) error {
	var arcs []Arc
	err := source.DecodeJSON(data, "a hypergraph, which is a list of arcs", &arcs)
	if err != nil || source.IsNull(data) {
		return err
	}
	read, err := New(arcs...)
	if err == nil {
		*g = *read
	}
	return err
}

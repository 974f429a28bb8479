package events

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

var negInf, posInf = tropical.NegInf, tropical.PosInf

var errNoGraph = errors.New("the event graph is empty: make one with events.Parse or events.New")

// Arc says that the event To in round k comes at least Time after the event From in round k − Tokens. Its
// numbers are anything that [tropical.NumberOf] converts, such as 3, 0.25 or "1/3", and are 0 if left out.
type Arc struct {
	From, To     string
	Time, Tokens any
	Name         string // of the work or the journey that takes this time; it may be left out
}

// Graph is an immutable timed event graph. It may have loops and parallel arcs.
type Graph struct {
	events        []string
	from, to      []int32
	times, tokens tropical.Vector
	names         []string // of the arcs; nil if none has one
}

// New returns the graph with the given arcs. Its events are in the order of their first mention.
func New(arcs ...Arc) (Graph, error) { return build(nil, arcs) }

func build(events []string, arcs []Arc) (Graph, error) {
	b := builder{places: map[string]int32{}}
	for k, name := range events {
		if name == "" || int(b.place(name)) != k {
			return Graph{}, fmt.Errorf("event %d needs a name of its own, but has %s", k+1, source.Quote(name))
		}
	}
	for k, a := range arcs {
		err := b.add(a)
		if err != nil {
			return Graph{}, fmt.Errorf("arc %d: %w", k+1, err)
		}
	}
	return b.Graph, nil
}

type builder struct {
	Graph
	places map[string]int32
}

func (b *builder) place(name string) int32 {
	i, known := b.places[name]
	if !known {
		i = int32(len(b.events))
		b.places[name], b.events = i, append(b.events, name)
	}
	return i
}

func (b *builder) add(a Arc) error {
	if a.From == "" || a.To == "" {
		return errors.New("both of its events need names")
	}
	time, err := numberOrZero(a.Time)
	if err != nil {
		return fmt.Errorf("its time: %w", err)
	}
	tokens, err := numberOrZero(a.Tokens)
	if err != nil {
		return fmt.Errorf("its tokens: %w", err)
	}
	if a.Name != "" || b.names != nil {
		b.names = append(append(b.names, make([]string, len(b.from)-len(b.names))...), a.Name)
	}
	return b.addArc(b.place(a.From), b.place(a.To), time, tokens)
}

func (g *Graph) addArc(from, to int32, time, tokens tropical.Number) error {
	g.from, g.to = append(g.from, from), append(g.to, to)
	g.times, g.tokens = append(g.times, time), append(g.tokens, tokens)
	return checkArc(time, tokens)
}

func checkArc(time, tokens tropical.Number) error {
	switch {
	case !time.IsFinite():
		return fmt.Errorf("its time is %v, but must be finite", time)
	case !tokens.IsFinite() || tokens.Less(tropical.Number{}):
		return fmt.Errorf("it has %v tokens, but needs a finite number that is not negative", tokens)
	}
	return nil
}

func numberOrZero(v any) (tropical.Number, error) {
	if v == nil {
		return tropical.Number{}, nil
	}
	return tropical.NumberOf(v)
}

// FromMatrices returns the graph that has an arc from j to i wherever times(i, j) is not −∞, with
// tokens(i, j) tokens. The events take the labels of times, or else their numbers from 1.
// The arcs are in the order of the entries, row by row.
func FromMatrices(times, tokens tropical.Matrix) (Graph, error) {
	rows, cols := times.Size()
	tokenRows, tokenCols := tokens.Size()
	if rows != tokenRows || cols != tokenCols {
		return Graph{}, source.Shapef("the times are a %d×%d matrix, but the tokens are %d×%d",
			rows, cols, tokenRows, tokenCols)
	}
	return fromEntries(times, tokens.At)
}

// FromMatrix returns the graph of x(k+1) = A⊗x(k). It is [FromMatrices] with one token on every arc.
func FromMatrix(a tropical.Matrix) (Graph, error) {
	return fromEntries(a, func(_, _ int) tropical.Number { return tropical.Int(1) })
}

func fromEntries(times tropical.Matrix, tokens func(i, j int) tropical.Number) (Graph, error) {
	n, cols := times.Size()
	if n != cols {
		return Graph{}, source.Shapef("an event graph needs a square matrix, but this one is %d×%d", n, cols)
	}
	names, columnNames := times.Labels()
	if names == nil {
		names = columnNames
	} else if columnNames != nil && !slices.Equal(names, columnNames) {
		return Graph{}, errors.New("the rows and the columns have different labels; give both the events in one order")
	}
	g, err := build(names, nil)
	if err != nil {
		return Graph{}, err
	}
	for i := range n {
		if names == nil {
			g.events = append(g.events, strconv.Itoa(i+1))
		}
		for j, time := range times.Terms(i) {
			err = g.addArc(int32(j), int32(i), time, tokens(i, j))
			if err != nil {
				return Graph{}, fmt.Errorf("the arc in row %d, column %d: %w", i+1, j+1, err)
			}
		}
	}
	return g, nil
}

// Size returns the number of events and of arcs.
func (g Graph) Size() (events, arcs int) { return len(g.events), len(g.from) }

// Events returns the names of the events.
func (g Graph) Events() []string { return slices.Clone(g.events) }

// Arc returns arc k, counted from 0. Its Time and Tokens are of the type [tropical.Number].
// An index that is out of range panics, as it does for a slice.
func (g Graph) Arc(k int) Arc {
	a := Arc{From: g.events[g.from[k]], To: g.events[g.to[k]], Time: g.times[k], Tokens: g.tokens[k]}
	if g.names != nil {
		a.Name = g.names[k]
	}
	return a
}

// Arcs returns all the arcs, to be changed and given to [New].
func (g Graph) Arcs() []Arc {
	arcs := make([]Arc, len(g.from))
	for k := range arcs {
		arcs[k] = g.Arc(k)
	}
	return arcs
}

func (g Graph) event(name string) (int32, error) {
	i := slices.Index(g.events, name)
	if i < 0 {
		return 0, fmt.Errorf("there is no event %s; the events are %s", source.Quote(name), excerpt(g.events, ", "))
	}
	return int32(i), nil
}

// WithTokens returns g with another number of tokens on the one arc between two events.
func (g Graph) WithTokens(from, to string, tokens tropical.Number) (Graph, error) {
	return g.with(from, to, func(g *Graph) *tropical.Vector { return &g.tokens }, tokens)
}

// WithTime returns g with another time on the one arc between two events.
func (g Graph) WithTime(from, to string, time tropical.Number) (Graph, error) {
	return g.with(from, to, func(g *Graph) *tropical.Vector { return &g.times }, time)
}

func (g Graph) with(from, to string, field func(*Graph) *tropical.Vector, value tropical.Number) (Graph, error) {
	j, err := g.event(from)
	if err != nil {
		return Graph{}, err
	}
	i, err := g.event(to)
	if err != nil {
		return Graph{}, err
	}
	var found []int
	for k := range g.from {
		if g.from[k] == j && g.to[k] == i {
			found = append(found, k)
		}
	}
	if len(found) != 1 {
		return Graph{}, fmt.Errorf("%d arcs lead from %s to %s, but there must be exactly one; "+
			"for other changes, edit the list from Arcs and give it to New", len(found), source.Quote(from),
			source.Quote(to))
	}
	k, numbers := found[0], field(&g)
	*numbers = slices.Clone(*numbers)
	(*numbers)[k] = value
	err = checkArc(g.times[k], g.tokens[k])
	if err != nil {
		return Graph{}, fmt.Errorf("arc %d: %w", k+1, err)
	}
	return g, nil
}

// An adjacency lists some arcs by one of their ends: those of event v are arcs[start[v]:start[v+1]].
type adjacency struct {
	start []int
	arcs  []int32
}

// group lists the arcs by the given ends, which are g.from or g.to.
func (g Graph) group(ends []int32) adjacency {
	a := adjacency{start: make([]int, len(g.events)+1), arcs: make([]int32, len(ends))}
	for _, v := range ends {
		a.start[v+1]++
	}
	for v := range g.events {
		a.start[v+1] += a.start[v]
	}
	next := slices.Clone(a.start)
	for k, v := range ends {
		a.arcs[next[v]] = int32(k)
		next[v]++
	}
	return a
}

func (a adjacency) of(v int32) []int32 { return a.arcs[a.start[v]:a.start[v+1]] }

// sorted returns the events in an order in which every chosen arc leads forwards.
// It leaves out those that lie on a cycle of such arcs, or after one.
func (g Graph) sorted(out adjacency, chosen func(arc int32) bool) (order []int32) {
	waiting := make([]int32, len(g.events))
	for k, to := range g.to {
		if chosen(int32(k)) {
			waiting[to]++
		}
	}
	for v, count := range waiting {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for next := 0; next < len(order); next++ {
		for _, k := range out.of(order[next]) {
			if chosen(k) {
				waiting[g.to[k]]--
				if waiting[g.to[k]] == 0 {
					order = append(order, g.to[k])
				}
			}
		}
	}
	return order
}

func (g Graph) hasNoToken(arc int32) bool { return g.tokens[arc] == tropical.Number{} }

// deadlock returns the arcs of a cycle that has no token, in the order of travel, or nil.
func (g Graph) deadlock(out adjacency) (cycle []int) {
	empty := digraph.New(len(g.events), 0)
	for v := range int32(len(g.events)) {
		for _, k := range out.of(v) {
			if g.hasNoToken(k) {
				empty.Add(g.to[k], wide.Int{})
			}
		}
		empty.EndVertex()
	}
	stops := empty.AnyCycle()
	for place, v := range stops {
		leads := func(k int32) bool { return g.hasNoToken(k) && g.to[k] == stops[(place+1)%len(stops)] }
		cycle = append(cycle, int(out.of(v)[slices.IndexFunc(out.of(v), leads)]))
	}
	return cycle
}

// The JSON of a graph.
type (
	graphJSON struct {
		Events []string  `json:"events"`
		Arcs   []arcJSON `json:"arcs"`
	}
	arcJSON struct {
		From   string          `json:"from"`
		To     string          `json:"to"`
		Time   tropical.Number `json:"time"`
		Tokens tropical.Number `json:"tokens"`
		Name   string          `json:"name,omitzero"`
	}
)

// MarshalJSON writes the list "events", and the list "arcs" with from, to, time, tokens and name.
func (g Graph) MarshalJSON() ([]byte, error) {
	out := graphJSON{Events: append([]string{}, g.events...), Arcs: make([]arcJSON, len(g.from))}
	for k, a := range g.Arcs() {
		out.Arcs[k] = arcJSON{a.From, a.To, g.times[k], g.tokens[k], a.Name}
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what [Graph.MarshalJSON] writes. The list of events may be left out.
func (g *Graph) UnmarshalJSON(data []byte) error {
	var in *graphJSON
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&in)
	if err != nil || in == nil {
		return err
	}
	arcs := make([]Arc, len(in.Arcs))
	for k, a := range in.Arcs {
		arcs[k] = Arc{a.From, a.To, a.Time, a.Tokens, a.Name}
	}
	read, err := build(in.Events, arcs)
	if err == nil {
		*g = read
	}
	return err
}

package hyperpath

import (
	"context"
	"errors"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Derivation is a cheapest way to reach one vertex.
type Derivation struct {
	// Paths proves that no other way is cheaper.
	Paths Paths `json:"paths"`
	// Steps come after the steps that they use, and the last one reaches the vertex.
	Steps []Step `json:"steps"`
}

// Step reaches one vertex, as a source or by an arc.
type Step struct {
	Vertex string          `json:"vertex"`
	Cost   tropical.Number `json:"cost"`
	// Arc counts from 1. It is 0 for a source.
	Arc int `json:"arc"`
	// Uses gives for each tail of the arc, in the order of [Graph.Vertices], the index from 0 of its step.
	Uses []int `json:"uses,omitempty"`
}

// mostRepeats limits the steps of a derivation beyond one for each vertex.
const mostRepeats = 100_000

// To returns a cheapest derivation of a vertex whose distance is finite. With negative weights, its length
// can grow with the size of the numbers: one that needs over 100,000 more steps than there are vertices is refused.
func (p Paths) To(ctx context.Context, vertex string) (Derivation, error) {
	v, err := p.Graph.vertex(vertex)
	if err != nil {
		return Derivation{}, err
	}
	err = p.Verify()
	switch {
	case err != nil:
		return Derivation{}, err
	case p.Distances[v] == tropical.PosInf:
		return Derivation{}, fmt.Errorf("%q has no derivation: it cannot be reached from the sources", vertex)
	case p.Distances[v] == tropical.NegInf:
		return Derivation{}, fmt.Errorf("%q has no cheapest derivation: a negative cycle makes it ever cheaper", vertex)
	}
	isSource, _ := p.Graph.sourceSet(p.Sources) // Verify has accepted them
	b := builder{Paths: p, cheapest: map[int]int{}, plain: map[int]int{}, room: len(p.Via) + mostRepeats}
	b.plainCosts, b.plainVia, err = p.Graph.reach(ctx, isSource)
	if err != nil {
		return Derivation{}, err
	}
	b.within(v, p.Distances[v])
	if b.room < 0 {
		return Derivation{}, source.TooLargef("the derivation of %q goes round negative cycles for more than %d steps",
			vertex, mostRepeats)
	}
	return Derivation{Paths: p, Steps: b.steps}, nil
}

// builder writes out a derivation. A plain one is that of Graph.reach, which uses no vertex twice.
type builder struct {
	Paths
	plainCosts      tropical.Vector
	plainVia        []int
	steps           []Step
	cheapest, plain map[int]int // the steps already written, by vertex
	room            int
}

// within returns a step that reaches v at no more than limit, which is no less than its distance.
// The limits grow along every cycle of Via, so in the end a plain derivation is cheap enough.
func (b *builder) within(v int, limit tropical.Number) int {
	known, isKnown := b.cheapest[v]
	switch {
	case isKnown && !limit.Less(b.steps[known].Cost):
		return known
	case !limit.Less(b.plainCosts[v]):
		return b.plainly(v)
	}
	b.room--
	if b.room < 0 {
		return b.plainly(v)
	}
	return b.add(v, b.Via[v], func(tail int, weight tropical.Number) int { return b.within(tail, limit.Div(weight)) })
}

func (b *builder) plainly(v int) int {
	step, isKnown := b.plain[v]
	if !isKnown {
		step = b.add(v, b.plainVia[v], func(tail int, _ tropical.Number) int { return b.plainly(tail) })
		b.plain[v] = step
	}
	return step
}

// add writes the step that reaches v by an arc, after those that derive gives for its tails.
func (b *builder) add(v, arc int, derive func(tail int, weight tropical.Number) int) int {
	step := Step{Vertex: b.Graph.names[v], Arc: arc}
	if arc > 0 {
		step.Cost = tropical.NegInf
		for tail, weight := range b.Graph.weights.Terms(arc - 1) {
			used := derive(tail, weight)
			step.Uses, step.Cost = append(step.Uses, used), step.Cost.Oplus(b.steps[used].Cost.Otimes(weight))
		}
	}
	known, isKnown := b.cheapest[v]
	if !isKnown || step.Cost.Less(b.steps[known].Cost) {
		b.cheapest[v] = len(b.steps)
	}
	b.steps = append(b.steps, step)
	return len(b.steps) - 1
}

// Verify returns nil if each step follows from those that it uses, and the last one costs the
// proved distance of its vertex. Otherwise it says why not.
func (d Derivation) Verify() error {
	err := d.Paths.Verify()
	if err != nil {
		return err
	}
	if len(d.Steps) == 0 {
		return source.NotProved(errors.New("the derivation has no step"))
	}
	isSource, _ := d.Paths.Graph.sourceSet(d.Paths.Sources) // Verify has accepted them
	for k, step := range d.Steps {
		if !d.follows(k, isSource) {
			return source.NotProved(fmt.Errorf("step %d does not reach %q at %v", k+1, step.Vertex, step.Cost))
		}
	}
	last := d.Steps[len(d.Steps)-1]
	distance, err := d.Paths.Distance(last.Vertex)
	if err == nil && distance != last.Cost {
		err = fmt.Errorf("the derivation reaches %q at %v, but its distance is %v", last.Vertex, last.Cost, distance)
	}
	return source.NotProved(err)
}

func (d Derivation) follows(k int, isSource []bool) bool {
	g, step := d.Paths.Graph, d.Steps[k]
	if step.Arc == 0 {
		v, err := g.vertex(step.Vertex)
		return err == nil && isSource[v] && step.Cost == tropical.Int(0) && len(step.Uses) == 0
	}
	if step.Arc < 0 || step.Arc > len(g.heads) || g.names[g.heads[step.Arc-1]] != step.Vertex {
		return false
	}
	cost, uses := tropical.NegInf, step.Uses
	for tail, weight := range g.weights.Terms(step.Arc - 1) {
		if len(uses) == 0 || uses[0] < 0 || uses[0] >= k || d.Steps[uses[0]].Vertex != g.names[tail] {
			return false
		}
		cost, uses = cost.Oplus(d.Steps[uses[0]].Cost.Otimes(weight)), uses[1:]
	}
	return len(uses) == 0 && cost == step.Cost
}

package tropical

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Cycle is a cycle of the graph G(A), in which the entry in row i and column j
// is the weight of an edge from j to i. One with no vertices stands for none.
type Cycle struct {
	Matrix Matrix
	// Vertices are in the order of travel, and count from 0. The last leads back to the first.
	Vertices []int
	Weight   Number
}

// Exists reports whether c is a cycle, and not the lack of one.
func (c Cycle) Exists() bool { return len(c.Vertices) > 0 }

// Mean returns the weight per edge, or −∞ if there is no cycle.
func (c Cycle) Mean() Number {
	if !c.Exists() {
		return NegInf
	}
	return c.Weight.Pow(fraction(1, int64(len(c.Vertices))))
}

// Verify returns nil if the vertices form a cycle of that weight, and otherwise the reason why not.
func (c Cycle) Verify() error { return source.NotProved(c.verify()) }

func (c Cycle) verify() error {
	if !c.Exists() {
		return errors.New("there is no cycle")
	}
	if slices.Min(c.Vertices) < 0 || slices.Max(c.Vertices) >= min(c.Matrix.rows, c.Matrix.cols) {
		return fmt.Errorf("the cycle leaves the vertices of a %s matrix", c.Matrix.shape())
	}
	switch weight := c.sum(); weight {
	case NegInf:
		return errors.New("the cycle uses an edge that the graph does not have")
	case c.Weight:
		return nil
	default:
		return fmt.Errorf("the cycle weighs %v, not %v", weight, c.Weight)
	}
}

func (c Cycle) sum() (weight Number) {
	for k, from := range c.Vertices {
		weight = weight.Otimes(c.Matrix.At(c.Vertices[(k+1)%len(c.Vertices)], from))
	}
	return weight
}

// PositiveCycle returns a cycle of positive weight, which is why the star has a
// +∞, if there is one. It is one of the greatest mean.
func (m Matrix) PositiveCycle(ctx context.Context) (Cycle, error) {
	g, err := m.graph("a cycle")
	if err != nil {
		return Cycle{}, err
	}
	return g.positiveCycle(ctx)
}

// PositiveCycleAt returns a cycle of positive weight on a walk from j to i, if
// there is one: the reason why the star is +∞ in row i and column j, both counted from 0.
func (m Matrix) PositiveCycleAt(ctx context.Context, i, j int) (Cycle, error) {
	g, err := m.graph("a cycle")
	if err != nil {
		return Cycle{}, err
	}
	if min(i, j) < 0 || max(i, j) >= m.rows {
		return Cycle{}, source.Shapef("the place (%d, %d) is outside a %s matrix (indices count from 0)", i, j,
			m.shape())
	}
	before, after := g.Reached(int32(i)), g.Reverse().Reached(int32(j))
	g.Graph = g.Map(func(row, col int32, weight wide.Int) (wide.Int, bool) { return weight, before[row] && after[col] })
	return g.positiveCycle(ctx)
}

// rowGraph has an edge from i to j for the entry in row i and column j, times
// den. So its edges run against those of G(A).
type rowGraph struct {
	*digraph.Graph
	matrix Matrix
	den    *big.Int
}

// graph returns the graph of a square matrix without +∞. The purpose is for an error's text.
func (m Matrix) graph(purpose string) (rowGraph, error) {
	if err := m.checkSquare(purpose); err != nil {
		return rowGraph{}, err
	}
	if err := m.checkNoTop("the matrix"); err != nil {
		return rowGraph{}, err
	}
	den, err := commonDenominator(&m.entries)
	if err != nil {
		return rowGraph{}, err
	}
	weights := m.integers(den)
	g := digraph.New(m.rows, len(weights))
	for i := range m.rows {
		from, to := m.span(i)
		for k := from; k < to; k++ {
			if !weights[k].IsNegInf() {
				g.Add(int32(m.column(from, k)), weights[k])
			}
		}
		g.EndVertex()
	}
	return rowGraph{g, m, den}, nil
}

// number returns n/count, for an n in the graph's units.
func (g rowGraph) number(n, count wide.Int) Number {
	return quotient(n, count.Mul(wide.FromBig(g.den)).Big())
}

// cycle turns a cycle of g, or nil, into one of G(A) with the same first vertex.
func (g rowGraph) cycle(vertices []int32) Cycle {
	c := Cycle{Matrix: g.matrix, Weight: NegInf}
	for k := range vertices {
		c.Vertices = append(c.Vertices, int(vertices[(len(vertices)-k)%len(vertices)]))
	}
	if c.Exists() {
		c.Weight = c.sum()
	}
	return c
}

// best returns a cycle of the greatest mean.
func (g rowGraph) best(p digraph.Policy) Cycle {
	if len(p.Means) == 0 {
		return g.cycle(nil)
	}
	return g.cycle(digraph.CycleFrom(p.Next, int32(slices.Index(p.Class, 0))))
}

func (g rowGraph) positiveCycle(ctx context.Context) (Cycle, error) {
	policy, err := digraph.Howard(ctx, g.Graph, nil)
	if err != nil {
		return Cycle{}, err
	}
	if c := g.best(policy); (Number{}).Less(c.Weight) {
		return c, nil
	}
	return g.cycle(nil), nil
}

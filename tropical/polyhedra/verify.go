package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/units"
	"tropicalnb/tropical/internal/wide"
)

// Verify returns nil if each generator satisfies the rows of Problem, if there is one, and none is a
// combination of the others. Otherwise it returns the reason. It uses no code of the double description
// method. That no generator is missing takes longer to prove: see [Polyhedron.VerifyComplete].
func (q Polyhedron) Verify() error { return source.NotProved(q.verify(context.Background())) }

func (q Polyhedron) verify(ctx context.Context) error {
	generators, err := q.lifted()
	if err != nil {
		return err
	}
	if q.IsEmpty() && len(generators) > 0 {
		return errors.New("the set has rays but no vertex")
	}
	if q.Problem != nil {
		left, right := q.Problem.Sides()
		err = q.verifyRows(generators, left, right)
		if err != nil {
			return err
		}
	}
	return q.verifyExtreme(ctx, generators)
}

// describe returns "the vertex (1, 2)" or "the ray (0, -inf)" for a generator in the form of lifted.
func (q Polyhedron) describe(g tropical.Vector) string {
	n := len(g) - 1
	if g[n].IsFinite() {
		return "the vertex " + q.mirrored(g[:n].Scale(g[n].Inv())).String()
	}
	return "the ray " + q.mirrored(g[:n]).String()
}

// verifyRows checks that each generator has left⊗g ≥ right⊗g.
func (q Polyhedron) verifyRows(generators []tropical.Vector, left, right tropical.Matrix) error {
	m, n := left.Size()
	otherRows, otherColumns := right.Size()
	if n != q.dimension()+1 || otherRows != m || otherColumns != n {
		return fmt.Errorf("the rows do not have the %d coordinates of the set, and a constant", q.dimension())
	}
	for i := range m {
		greater, smaller := left.Row(i), right.Row(i)
		for _, g := range generators {
			if dot(greater, g).Less(dot(smaller, g)) {
				return fmt.Errorf("%s breaks row %d", q.describe(g), i+1)
			}
		}
	}
	return nil
}

// verifyExtreme checks that each generator has an entry which no multiple of another reaches from below.
func (q Polyhedron) verifyExtreme(ctx context.Context, generators []tropical.Vector) error {
	unit, err := units.Common(generators...)
	if err != nil {
		return err
	}
	counted := make([][]wide.Int, len(generators))
	for k, g := range generators {
		counted[k] = unit.Counts(g)
	}
	task := progress.Start("Checking generator", len(generators))
	defer task.Finish()
	for k, g := range counted {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		below := slices.Repeat([]wide.Int{wide.NegInf()}, len(g))
		for other, f := range counted {
			if other != k {
				raiseWithin(below, f, g)
			}
		}
		if slices.CompareFunc(below, g, wide.Int.Cmp) == 0 {
			return fmt.Errorf("%s is a combination of the other generators", q.describe(generators[k]))
		}
		task.Advance()
	}
	return nil
}

// raiseWithin joins to sum the greatest multiple of f that is at most limit.
func raiseWithin(sum, f, limit []wide.Int) {
	excess := wide.NegInf()
	for j, a := range f {
		if limit[j].IsNegInf() && !a.IsNegInf() {
			return
		}
		excess = wide.Max(excess, a.Sub(limit[j]))
	}
	for j, a := range f {
		sum[j] = wide.Max(sum[j], a.Sub(excess))
	}
}

// VerifyComplete returns nil if every point that satisfies the rows of Problem is a combination of the
// generators, and otherwise a point that is not. With [Polyhedron.Verify], it proves the whole result.
// A set made from points has no rows, and passes.
//
// It covers the set with boxes, and asks the exact solver for the greatest point in each. So it uses no code
// of the double description method. The number of boxes can be exponential.
func (q Polyhedron) VerifyComplete(ctx context.Context) error {
	if q.Problem == nil {
		_, err := q.lifted()
		return source.NotProved(err)
	}
	left, right := q.Problem.Sides()
	return q.verifyCovers(ctx, left, right)
}

// verifyCovers checks that the generators give every solution of left⊗w ≥ right⊗w.
func (q Polyhedron) verifyCovers(ctx context.Context, left, right tropical.Matrix) error {
	generators, err := q.lifted()
	if err != nil {
		return source.NotProved(err)
	}
	system, err := tropical.NewSystem(left, tropical.AtLeast, right)
	if err != nil {
		return source.NotProved(err)
	}
	unit, err := units.Common(slices.Concat(generators, columns(left), columns(right))...)
	if err != nil {
		return err
	}
	c := cover{set: q, system: system, generators: generators, step: unit.Number(wide.Small(1)),
		task: progress.Start("Checking that no generator is missing, box", 0)}
	defer c.task.Finish()
	n := q.dimension()
	// An empty set needs no rays, so only h is examined then.
	for i := n; i >= 0 && (i == n || !q.IsEmpty()); i-- {
		low, high := filled(n+1, negInf), filled(n+1, posInf)
		low[i], high[i] = tropical.Number{}, tropical.Number{}
		err = c.search(ctx, i, low, high)
		if err != nil {
			return err
		}
	}
	return nil
}

// A cover looks for a solution that the generators do not give. A vector w is a combination of them
// if, for each finite entry i, some generator g has g − gᵢ ≤ w − wᵢ.
type cover struct {
	set        Polyhedron
	system     tropical.System
	generators []tropical.Vector
	step       tropical.Number // the entries of every extreme ray differ by multiples of it
	task       *progress.Task
}

// search examines the solutions between low and high, both of which are 0 in entry i. If a generator lies
// below the greatest, it remains to examine those that are less than that generator in some entry.
func (c cover) search(ctx context.Context, i int, low, high tropical.Vector) error {
	c.task.Advance()
	top, err := c.system.Greatest(ctx, high)
	if err != nil || !atMost(low, top.X) {
		return err
	}
	g := c.below(i, low, top.X)
	if g == nil {
		return source.NotProved(fmt.Errorf("a generator is missing: none gives entry %d of the greatest "+
			"solution below %v",
			i+1, c.set.mirrored(high)))
	}
	low = slices.Clone(low)
	for j, a := range g {
		if !low[j].Less(a) {
			continue
		}
		lower := slices.Clone(top.X)
		lower[j] = a.Div(c.step)
		err = c.search(ctx, i, low, lower)
		if err != nil {
			return err
		}
		low[j] = a
	}
	return nil
}

// below returns a generator, shifted to 0 in entry i, that is at most top, or nil.
// It prefers one that passes low in few entries, since each of those costs a box.
func (c cover) below(i int, low, top tropical.Vector) (best tropical.Vector) {
	fewest := len(top) + 1
	for _, g := range c.generators {
		if !g[i].IsFinite() || weight(g, top).Otimes(g[i]).Less(tropical.Number{}) {
			continue
		}
		shifted, count := g.Scale(g[i].Inv()), 0
		for j, a := range shifted {
			if low[j].Less(a) {
				count++
			}
		}
		if count < fewest {
			best, fewest = shifted, count
		}
	}
	return best
}

func atMost(u, v tropical.Vector) bool {
	for j := range u {
		if v[j].Less(u[j]) {
			return false
		}
	}
	return true
}

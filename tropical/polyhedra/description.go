package polyhedra

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/units"
	"tropicalnb/tropical/internal/wide"
)

// A ray is a generator of a cone, in whole units.
type ray []wide.Int

// A side lists the terms of one side of a row that are not −∞.
type side struct {
	columns []int
	coefs   []wide.Int
}

func (s side) at(x ray) wide.Int {
	value := wide.NegInf()
	for k, j := range s.columns {
		value = wide.Max(value, s.coefs[k].Add(x[j]))
	}
	return value
}

// reaching appends to list the columns whose terms have the given value at x.
func (s side) reaching(list []int, x ray, value wide.Int) []int {
	for k, j := range s.columns {
		if !s.coefs[k].Add(x[j]).Less(value) {
			list = append(list, j)
		}
	}
	return list
}

type row struct{ left, right side }

// rowsOf returns the rows of left ≥ right in a common unit.
func rowsOf(left, right tropical.Matrix) ([]row, units.Unit, error) {
	m, _ := left.Size()
	rows := make([]row, m)
	coefs := make([]tropical.Vector, 2*m)
	for i := range rows {
		for j, a := range left.Terms(i) {
			rows[i].left.columns, coefs[2*i] = append(rows[i].left.columns, j), append(coefs[2*i], a)
		}
		for j, a := range right.Terms(i) {
			rows[i].right.columns, coefs[2*i+1] = append(rows[i].right.columns, j), append(coefs[2*i+1], a)
		}
	}
	unit, err := units.Common(coefs...)
	if err != nil {
		return nil, unit, err
	}
	for i := range rows {
		rows[i].left.coefs, rows[i].right.coefs = unit.Counts(coefs[2*i]), unit.Counts(coefs[2*i+1])
	}
	return rows, unit, nil
}

// A description is a cone, given both by the rows added so far and by its extreme rays.
type description struct {
	tangent
	rays []ray
}

// extremeRays returns the extreme rays of the cone left⊗w ≥ right⊗w. It starts from the
// unit vectors, which generate the whole space, and adds the rows one at a time.
func extremeRays(ctx context.Context, left, right tropical.Matrix) ([]tropical.Vector, error) {
	pending, unit, err := rowsOf(left, right)
	if err != nil {
		return nil, err
	}
	m, n := left.Size()
	var d description
	for j := range n {
		d.rays = append(d.rays, slices.Repeat(ray{wide.NegInf()}, n))
		d.rays[j][j] = wide.Int{}
	}
	for done := range m {
		d.putCheapestFirst(pending[done:])
		err = d.add(ctx, pending[done], fmt.Sprintf("row %d of %d", done+1, m))
		if err != nil {
			return nil, err
		}
	}
	list := make([]tropical.Vector, len(d.rays))
	for k, g := range d.rays {
		list[k] = unit.Numbers(g)
	}
	return list, ctx.Err()
}

// split separates the rays that satisfy r from those that do not.
func (d *description) split(r row) (good, bad []ray) {
	for _, g := range d.rays {
		if r.left.at(g).Less(r.right.at(g)) {
			bad = append(bad, g)
		} else {
			good = append(good, g)
		}
	}
	return good, bad
}

// putCheapestFirst moves to the front, among the next rows, the one with the fewest pairs to combine.
func (d *description) putCheapestFirst(pending []row) {
	const considered = 48
	best, fewest := 0, 0
	for k, r := range pending[:min(len(pending), considered)] {
		good, bad := d.split(r)
		if k == 0 || len(good)*len(bad) < fewest {
			best, fewest = k, len(good)*len(bad)
		}
		if fewest == 0 {
			break
		}
	}
	pending[0], pending[best] = pending[best], pending[0]
}

// add cuts the cone by r. The rays that satisfy it stay extreme. Every other extreme ray
// lies between one of those and one that does not, where both sides of r are equal.
func (d *description) add(ctx context.Context, r row, stage string) error {
	good, bad := d.split(r)
	if bad == nil {
		return ctx.Err()
	}
	task := progress.Start("Finding generators at "+stage+", ray", len(bad))
	defer task.Finish()
	d.rows, d.rays = append(d.rows, r), good
	seen, have := map[string]bool{}, make([]wide.Int, len(good))
	for k, g := range good {
		seen[g.key()], have[k] = true, r.left.at(g)
	}
	between := make(ray, len(bad[0]))
	for _, f := range bad {
		need := r.right.at(f)
		for k, g := range good {
			if k%64 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if between.combine(need, g, have[k], f) && d.isExtreme(between) && !seen[between.key()] {
				seen[between.key()], d.rays = true, append(d.rays, slices.Clone(between))
			}
			if len(d.rays) > MaxGenerators {
				return source.TooLargef("at %s there are more than %d generators, which is the limit; "+
					"tropical.Solve, polyhedra.Redundant and polyhedra.Includes work without them", stage,
					MaxGenerators)
			}
		}
		task.Advance()
	}
	return nil
}

// combine sets x to a⊗g ⊕ b⊗f, shifted so that its first finite entry is 0.
// It reports false if that is only a multiple of g.
func (x ray) combine(a wide.Int, g ray, b wide.Int, f ray) (differs bool) {
	first := wide.NegInf()
	for j := range x {
		x[j] = a.Add(g[j])
		other := b.Add(f[j])
		if x[j].Less(other) {
			x[j], differs = other, true
		}
		if first.IsNegInf() {
			first = x[j]
		}
		x[j] = x[j].Sub(first)
	}
	return differs
}

// key returns a text that only equal rays share.
func (x ray) key() string {
	var text []byte
	for _, a := range x {
		f, exact := a.Float()
		if exact || a.IsNegInf() {
			text = strconv.AppendFloat(text, f+0, 'f', -1, 64) // adding 0 turns −0 into 0
		} else {
			text = a.Big().Append(text, 10)
		}
		text = append(text, ',')
	}
	return string(text)
}

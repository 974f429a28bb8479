package rivals

import (
	"context"
	"slices"

	"tropicalnb/tropical"
)

// Projection is the system Left⊗w ≥ Right⊗w after a step of [Elimination].
type Projection struct {
	// Names has the variables, then z, which bounds the cost, then for a ratio y, which equals the
	// denominator, and last h. Those three have primes if the problem has their names.
	Names []string `json:"names"`
	// Removed is the column, from 1, that this step removes. It is 0 in the first step.
	Removed int `json:"removed"`
	// Lower and Upper count the rows that bounded it from below and from above.
	Lower int             `json:"lower"`
	Upper int             `json:"upper"`
	Left  tropical.Matrix `json:"left"`
	Right tropical.Matrix `json:"right"`
	// Parents gives for each row the one or two rows, from 1, of the step before that it comes from.
	// In the first step they are the rows of the problem, followed by those for z and y.
	Parents [][]int `json:"parents"`
}

// derived is a row with its parents.
type derived struct {
	row
	parents []int
}

// lifted returns the rows with the columns z and y, and their names. The objective is
// z − y, where y is h unless it is a ratio.
func (c cone) lifted() (rows []row, names []string, z, y int) {
	names = c.problem.Names()
	z, y = len(names), len(names)+1
	added := []string{"z", "h"}
	_, isRatio := c.problem.Denominator()
	if isRatio {
		added = []string{"z", "y", "h"}
	}
	for _, name := range added {
		for slices.Contains(names, name) {
			name += "'"
		}
		names = append(names, name)
	}
	widened := func(v tropical.Vector) tropical.Vector { return slices.Concat(v[:z], nothing(len(added)-1), v[z:]) }
	for _, r := range c.rows {
		rows = append(rows, row{widened(r.left), widened(r.right)})
	}
	if c.problem.Sense() == tropical.Minimize {
		rows = append(rows, row{only(len(names), z), widened(c.bottom)})
	} else {
		rows = append(rows, row{widened(c.top), only(len(names), z)})
	}
	if isRatio {
		rows = append(rows, row{only(len(names), y), widened(c.denominator)},
			row{widened(c.denominator), only(len(names), y)})
	}
	return rows, names, z, y
}

// eliminate removes every column but z and y, reads off the best z for y = 0, and goes back for the point.
func eliminate(r *runner) error {
	rows, names, z, y := r.lifted()
	var formed []derived
	for i, row := range rows {
		formed = append(formed, derived{row, []int{i + 1}})
	}
	var remaining []int
	for j := range names {
		if j != z && j != y {
			remaining = append(remaining, j)
		}
	}
	err := r.spend(len(formed))
	if err != nil {
		return err
	}
	var done []*Projection
	for p := (&Projection{Names: names}); ; {
		rows, err = p.keep(r.ctx, formed)
		if err != nil {
			return err
		}
		done = append(done, p)
		if len(remaining) == 0 {
			return r.readOff(done, z, y)
		}
		r.record(Step{Projection: p})
		k := cheapest(rows, remaining)
		remaining = slices.DeleteFunc(remaining, func(j int) bool { return j == k })
		p = &Projection{Names: names, Removed: k + 1}
		p.Lower, p.Upper = countBounds(rows, k)
		err = r.spend(len(rows) - p.Lower + p.Lower*p.Upper)
		if err != nil {
			return err
		}
		formed = without(rows, k)
	}
}

func countBounds(rows []row, k int) (lower, upper int) {
	for _, r := range rows {
		if r.left[k].IsFinite() {
			lower++
		} else if r.right[k].IsFinite() {
			upper++
		}
	}
	return lower, upper
}

// cheapest returns the first of the columns whose removal forms the fewest rows.
func cheapest(rows []row, columns []int) int {
	growth := func(k int) int {
		lower, upper := countBounds(rows, k)
		return lower*upper - lower
	}
	return slices.MinFunc(columns, func(j, k int) int { return growth(j) - growth(k) })
}

// without returns the rows that say all that can be said without column k, which is on one side of each row at most.
// An upper bound on it stays as the rest of its row. A lower bound takes each upper bound in its place.
func without(rows []row, k int) (formed []derived) {
	rest := func(side tropical.Vector) tropical.Vector { return slices.Concat(side[:k], nothing(1), side[k+1:]) }
	for i, r := range rows {
		if !r.left[k].IsFinite() {
			formed = append(formed, derived{row{r.left, rest(r.right)}, []int{i + 1}})
			continue
		}
		for j, upper := range rows {
			if upper.right[k].IsFinite() {
				left := join(rest(r.left), upper.left.Scale(r.left[k].Div(upper.right[k])))
				formed = append(formed, derived{row{left, r.right}, []int{i + 1, j + 1}})
			}
		}
	}
	return formed
}

// simplified keeps each variable on one side only: the greater side if its coefficient there is as large.
func (r row) simplified() row {
	s := row{slices.Clone(r.left), slices.Clone(r.right)}
	for j := range s.left {
		if s.left[j].Less(s.right[j]) {
			s.left[j] = tropical.NegInf
		} else {
			s.right[j] = tropical.NegInf
		}
	}
	return s
}

// keep fills p with those of the rows that the others do not imply, and returns them.
// It drops them one at a time, or two equal rows would drop each other.
func (p *Projection) keep(ctx context.Context, formed []derived) ([]row, error) {
	width := len(p.Names)
	var kept []row
	p.Parents = [][]int{}
	system := systemOf(kept, width)
	for _, f := range formed {
		r := f.simplified()
		implied, err := system.Implies(ctx, r.left, r.right)
		if err != nil {
			return nil, err
		}
		if !implied {
			kept, p.Parents = append(kept, r), append(p.Parents, f.parents)
			system = systemOf(kept, width)
		}
	}
	for i := len(kept) - 2; i >= 0; i-- {
		others := slices.Concat(kept[:i], kept[i+1:])
		implied, err := systemOf(others, width).Implies(ctx, kept[i].left, kept[i].right)
		if err != nil {
			return nil, err
		}
		if implied {
			kept, p.Parents = others, slices.Delete(p.Parents, i, i+1)
		}
	}
	p.Left, p.Right = sides(kept, width)
	return kept, nil
}

// allowed returns the values of entry k that satisfy the rows, given the other entries of w, where w[k] is −∞.
func (p *Projection) allowed(k int, w tropical.Vector) tropical.Interval {
	values := tropical.Interval{Lo: tropical.NegInf, Hi: tropical.PosInf}
	for _, r := range rowsOf(p.Left, p.Right) {
		greater, smaller := dot(r.left, w), dot(r.right, w)
		if greater.Less(smaller) {
			values.Lo = values.Lo.Oplus(smaller.Div(r.left[k])) // +∞ if it is not on the greater side
		}
		if r.right[k].IsFinite() {
			values.Hi = values.Hi.Min(greater.Div(r.right[k]))
		}
	}
	return values
}

// readOff ends the run from the last projection. Going back, each entry is as large as it can be, and
// finite if it can be. So h comes out finite unless no feasible point exists.
func (r *runner) readOff(done []*Projection, z, y int) error {
	last := done[len(done)-1]
	w := only(len(last.Names), y)
	values := last.allowed(z, w)
	if values.Hi.Less(values.Lo) || values.Lo == tropical.PosInf {
		return r.finish(Step{Projection: last}, tropical.NegInf, nil)
	}
	optimum := values.Hi
	if r.problem.Sense() == tropical.Minimize {
		optimum = values.Lo
	}
	w[z] = optimum
	if !optimum.IsFinite() {
		w[z] = greatestFinite(values)
	}
	for s := len(done) - 1; s > 0; s-- {
		k := done[s].Removed - 1
		w[k] = greatestFinite(done[s-1].allowed(k, w))
	}
	w = append(w[:z], w[len(w)-1])
	if !r.isPoint(w) {
		return r.finish(Step{Projection: last}, tropical.NegInf, nil)
	}
	return r.finish(Step{Projection: last}, r.signed(optimum), w)
}

// greatestFinite returns the upper end of some values, or a finite one of them if that is +∞.
func greatestFinite(values tropical.Interval) tropical.Number {
	if values.Hi == tropical.PosInf {
		return values.Lo.Oplus(tropical.Int(0))
	}
	return values.Hi
}

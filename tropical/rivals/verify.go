package rivals

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

var errNoRun = errors.New("the run is empty: make one with a method such as rivals.Newton.Run")

// Verify returns nil if the run agrees with its Optimum, which must be proved, and otherwise the reason why not.
// It checks the answer, and what each step says of the problem: its interval, its point and the verdict on its
// level, the values of a round, or the rows of a projection. It does not repeat the method, and so takes the counts
// of work, the size of φ and Newton's strategies on trust.
func (r Run) Verify() error { return source.NotProved(r.verify(context.Background())) }

func (r Run) verify(ctx context.Context) error {
	p := r.Optimum.Problem
	if p == nil {
		return errNoRun
	}
	err := tropical.Verify(p, r.Optimum)
	if err != nil {
		return err
	}
	c, err := newCone(p)
	if err != nil {
		return err
	}
	v := verifier{Run: r, cone: c, ctx: ctx}
	for k, s := range r.Steps {
		err = v.step(s)
		if err != nil {
			return fmt.Errorf("step %d: %w", k, err)
		}
	}
	return v.answer()
}

type verifier struct {
	Run
	cone
	ctx    context.Context
	before *Projection
}

func (v *verifier) answer() error {
	switch {
	case methods[v.Method].run == nil:
		return fmt.Errorf("there is no rival method %q", v.Method)
	case v.Status != tropical.Optimal && v.X != nil:
		return fmt.Errorf("the status is %q, but only an optimal run has a point", v.Status)
	case v.Status == Stopped:
		return nil
	case v.Status != v.Optimum.Status || v.Value != v.Optimum.Value:
		return fmt.Errorf("the run ends with %q and %v, but the proved answer is %v", v.Status, v.Value, v.Optimum)
	case v.Status == tropical.Optimal:
		return v.reaches(v.X, v.Value)
	}
	return nil
}

// reaches checks that x is feasible and at least as good as a level.
func (v *verifier) reaches(x tropical.Vector, level tropical.Number) error {
	e, err := v.problem.Evaluate(x)
	if err == nil && (!e.Feasible || v.signed(e.Value).Less(v.signed(level))) {
		return fmt.Errorf("%v is not a feasible point that reaches %v", x, level)
	}
	return err
}

func (v *verifier) step(s Step) error {
	optimum := v.Optimum.Value
	switch {
	case optimum.Less(s.Known.Lo) || s.Known.Hi.Less(optimum):
		return fmt.Errorf("the optimum %v is not in %v", optimum, s.Known)
	case s.Trial != nil && (v.Method == Bisection || v.Method == Newton):
		return v.trial(s.Trial)
	case s.Round != nil && v.Method == Strategy:
		return v.round(s.Round)
	case s.Projection != nil && v.Method == Elimination:
		return v.projection(s.Projection)
	}
	return fmt.Errorf("it is not a step of the method %q", v.Method)
}

func (v *verifier) trial(t *Trial) error {
	level := v.signed(tropical.NegInf)
	if t.Level != nil {
		level = *t.Level
	}
	feasible := v.Optimum.Status != tropical.Infeasible && !v.signed(v.Optimum.Value).Less(v.signed(level))
	switch {
	case t.Feasible != feasible || t.Phi != nil && (t.Level == nil || t.Phi.Less(tropical.Int(0)) == feasible):
		return fmt.Errorf("its verdict on the level %v is wrong", level)
	case t.Terms != nil && len(t.Terms) != len(v.rows)+1,
		slices.ContainsFunc(t.Terms, func(j int) bool { return j < 0 || j > v.width() }):
		return errors.New("its strategy does not give each row a column")
	case t.X != nil:
		return v.reaches(t.X, level)
	}
	return nil
}

// round checks that each entry is at its bound, or just what its row allows.
func (v *verifier) round(round *Round) error {
	if len(round.Rows) != v.width() || len(round.W) != v.width() {
		return fmt.Errorf("a round must have %d rows and values", v.width())
	}
	for j, i := range round.Rows {
		allowed := v.bottom[j].Inv().Min(round.Large)
		switch {
		case i < 0 || i > len(v.rows):
			return fmt.Errorf("there is no row %d", i)
		case i > 0:
			allowed = dot(v.rows[i-1].left, round.W).Residual(v.rows[i-1].right[j])
		}
		if round.W[j] != allowed {
			return fmt.Errorf("entry %d is %v, but its row or bound allows %v", j+1, round.W[j], allowed)
		}
	}
	return nil
}

// projection checks that each row follows from its parents and lacks the removed column, and that none is missing.
func (v *verifier) projection(p *Projection) error {
	rows, names, _, _ := v.lifted()
	width, first := len(names), v.before == nil
	if !first {
		rows = rowsOf(v.before.Left, v.before.Right)
	}
	v.before = p
	system, err := tropical.NewSystem(p.Left, tropical.AtLeast, p.Right)
	count, columns := p.Left.Size()
	switch {
	case err != nil:
		return err
	case !slices.Equal(p.Names, names) || columns != width || len(p.Parents) != count:
		return fmt.Errorf("its rows must have parents, and the columns %v", names)
	case p.Removed < 0 || p.Removed > width || (p.Removed == 0) != first:
		return fmt.Errorf("it cannot remove column %d", p.Removed)
	}
	for i, r := range rowsOf(p.Left, p.Right) {
		err = v.descends(r, p.Removed, p.Parents[i], rows)
		if err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
	}
	if !first {
		rows = consequences(rows, p.Removed-1)
	}
	for _, r := range rows {
		implied, err := system.Implies(v.ctx, r.left, r.right)
		if err != nil || !implied {
			return errors.Join(err, fmt.Errorf("it lacks the row %v ≥ %v", r.left, r.right))
		}
	}
	return nil
}

func (v *verifier) descends(r row, removed int, parents []int, before []row) error {
	if removed > 0 && r.left[removed-1].Oplus(r.right[removed-1]) != tropical.NegInf {
		return errors.New("it still has the removed variable")
	}
	var given []row
	for _, i := range parents {
		if i < 1 || i > len(before) {
			return fmt.Errorf("the step before has no row %d", i)
		}
		given = append(given, before[i-1])
	}
	implied, err := systemOf(given, len(r.left)).Implies(v.ctx, r.left, r.right)
	if err == nil && !implied {
		return errors.New("it does not follow from its parents")
	}
	return err
}

// consequences returns rows without column k whose solutions all extend to solutions of the given rows.
// Entry k is best made the least of its upper bounds, so each row must hold with each of those in its place.
func consequences(rows []row, k int) (all []row) {
	var uppers []tropical.Vector
	for _, r := range rows {
		if r.left[k].Less(r.right[k]) {
			upper := r.left.Scale(r.right[k].Inv())
			upper[k] = tropical.NegInf
			uppers = append(uppers, upper)
		}
	}
	for _, r := range rows {
		left, right := slices.Clone(r.left), slices.Clone(r.right)
		left[k], right[k] = tropical.NegInf, tropical.NegInf
		if r.left[k] == tropical.NegInf || r.left[k].Less(r.right[k]) {
			all = append(all, row{left, right})
			continue
		}
		for _, upper := range uppers {
			all = append(all, row{join(left, upper.Scale(r.left[k])), right})
		}
	}
	return all
}

package subst

import (
	"context"
	"slices"

	"tropicalnb/tropical"
)

// Guide returns a run that keeps the optimum, by asking the exact solver before
// each substitution. It takes the method's pivot if that keeps the optimum, else
// the first candidate that does. If none does, or the method would stop with no
// answer or no point, it gives a variable its value at an optimal point.
// [Update.Move] says which.
//
// The run agrees with tropical.Solve, unless the problem is a ratio that the
// transformation distorts; see [Audit].
func Guide(ctx context.Context, p *tropical.Problem, options ...Option) (Trace, error) {
	s, err := start(p, options)
	if err != nil {
		return Trace{}, err
	}
	if err := s.checkTraceSize(); err != nil {
		return Trace{}, err
	}
	g := guide{setting: s.setting}
	g.goal, err = s.Optimum(ctx)
	if err != nil {
		return Trace{}, err
	}
	if g.goal.Status == tropical.Infeasible {
		return s.trace(ctx)
	}
	if err := g.keepPointRecoverable(ctx, s); err != nil {
		return Trace{}, err
	}
	for {
		s, err = s.follow(ctx, func(s Step) (Step, error) { return g.move(ctx, s) })
		if err != nil {
			return Trace{}, err
		}
		if g.mayStop(s) {
			return Trace{&s}, nil
		}
		s, err = g.setFromOptimum(ctx, s, s.variables[0].Column)
		if err != nil {
			return Trace{}, err
		}
	}
}

type guide struct {
	setting *setting
	goal    Optimum
	// extra holds, for a ratio, a row that keeps t finite. The guide's solver sees it; the run does not.
	extra []inequality
}

// endless reports whether the goal is a maximum of +∞, which no point reaches.
func (g *guide) endless() bool {
	return g.goal.Status == tropical.Unbounded && g.setting.sense == tropical.Maximize
}

// mayStop reports whether the end of the method is also the end of the guided run.
func (g *guide) mayStop(s Step) bool {
	if s.applies == FinishedEarly {
		return g.watched(s).holdsAtNull()
	}
	return s.applies != Stuck && s.applies != Uncovered || g.endless()
}

// keepPointRecoverable asks t to be at least what it is at one optimal point of a ratio.
func (g *guide) keepPointRecoverable(ctx context.Context, s Step) error {
	if !g.setting.ratio || g.goal.Status != tropical.Optimal {
		return nil
	}
	solution, err := tropical.Solve(ctx, s.Problem())
	if err != nil || solution.Status != tropical.Optimal || solution.Value != g.goal.Value {
		return err
	}
	divisor, _ := s.Problem().Denominator()
	if g.setting.inverted() {
		divisor = s.Problem().Cost()
	}
	width := s.system.width()
	row := inequality{null(width), null(width)}
	row.greater[width-2], err = divisor.At(solution.X)
	row.smaller[width-1] = tropical.Number{}
	g.extra = []inequality{row}
	return err
}

// watched returns the system of s with the guide's own row.
func (g *guide) watched(s Step) system {
	extra := system{cost: s.system.cost, rows: g.extra}
	for _, e := range s.equalities {
		extra = extra.substituted(e.column-1, e.f, false)
	}
	return system{cost: s.system.cost, rows: slices.Concat(s.system.rows, extra.rows)}
}

func (g *guide) move(ctx context.Context, s Step) (Step, error) {
	if s.applies == Switch {
		return s.Next(), nil
	}
	watched, move := g.watched(s), ByMethod
	others := slices.DeleteFunc(s.pivots(false), func(p Pivot) bool { return p == s.choice.Pivot })
	for _, p := range slices.Insert(others, 0, s.choice.Pivot) {
		after, err := g.setting.optimum(ctx, watched.substituted(p.Column-1, s.bound(p), false))
		if err != nil {
			return Step{}, err
		}
		if after == g.goal {
			return s.substitute(p, s.bound(p), move, true), nil
		}
		move = ByGuide
	}
	if g.endless() {
		s.applies = Endless
		return s, nil
	}
	return g.setFromOptimum(ctx, s, s.choice.Pivot.Column)
}

func (g *guide) setFromOptimum(ctx context.Context, s Step, column int) (Step, error) {
	solution, err := g.setting.solve(ctx, g.watched(s))
	if err != nil {
		return Step{}, err
	}
	point := solution.X
	if solution.Status == tropical.Unbounded {
		point = solution.Certificate.Point // of value −∞
	}
	f := append(null(len(point)), point[column-1])
	return s.substitute(Pivot{0, column}, f, FromOptimum, true), nil
}

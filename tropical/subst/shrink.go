package subst

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
)

// Shrink cuts a problem on which the method is wrong down to a minimal one on
// which it is wrong in the same way, with the same claim against the same
// status. Minimal means that this stops if any one row, variable or term is
// removed, or any one number is made 0 or halved towards it.
func Shrink(ctx context.Context, p *tropical.Problem, options ...Option) (*tropical.Problem, error) {
	goal, err := judge(ctx, p, options)
	if err != nil {
		return nil, err
	}
	if goal.agrees {
		return nil, fmt.Errorf("there is nothing to shrink: the method's claim (%s) agrees with the exact answer (%s)",
			goal.claim, goal.status)
	}
	return shrink(p, func(q *tropical.Problem) (bool, error) {
		got, err := judge(ctx, q, options)
		return got == goal, err
	})
}

// ShrinkWhile is [Shrink] for any condition: it cuts p down to a minimal problem for which holds is
// still true. That must be true of p itself. Parameters are replaced by their present values.
func ShrinkWhile(ctx context.Context, p *tropical.Problem,
	holds func(*tropical.Problem) bool) (*tropical.Problem, error) {
	switch {
	case p.Sense() == "":
		return nil, errors.New("there is no problem to shrink")
	case holds == nil:
		return nil, errors.New("the condition is nil: give a function from a *tropical.Problem to a bool")
	case !holds(p):
		return nil, errors.New("there is nothing to shrink: the condition is false for the problem itself")
	}
	return shrink(p, func(q *tropical.Problem) (bool, error) { return holds(q), ctx.Err() })
}

func shrink(p *tropical.Problem, holds func(*tropical.Problem) (bool, error)) (*tropical.Problem, error) {
	task := progress.Start("Shrinking, trial", 0)
	defer task.Finish()
	best := sketchOf(p)
	for changed := true; changed; {
		changed = false
		for trial := range best.reductions() {
			task.Advance()
			q, err := trial.problem()
			if err != nil {
				return nil, err
			}
			still, err := holds(q)
			if err != nil {
				return nil, err
			}
			if still {
				best, p, changed = trial, q, true
			}
		}
	}
	return p, nil
}

// verdict sets the method's claim beside the truth.
type verdict struct {
	claim  Claim
	status tropical.Status
	agrees bool
}

func judge(ctx context.Context, p *tropical.Problem, options []Option) (verdict, error) {
	result, err := Conclude(ctx, p, options...)
	if err != nil {
		return verdict{}, err
	}
	solution, err := tropical.Solve(ctx, p)
	return verdict{result.Claim, solution.Status, result.Agrees(solution)}, err
}

// sketch is a problem that is easy to cut: its objective's one or two lines, then two for each row.
type sketch struct {
	sense     tropical.Sense
	names     []string
	objective int
	lines     []line
}

func sketchOf(p *tropical.Problem) sketch {
	s := sketch{sense: p.Sense(), names: p.Names(), lines: []line{lineOf(p.Cost())}}
	if den, isRatio := p.Denominator(); isRatio {
		s.lines = append(s.lines, lineOf(den))
	}
	s.objective = len(s.lines)
	left, right := p.Sides()
	rows, _ := p.Size()
	for i := range rows {
		s.lines = append(s.lines, left.Row(i), right.Row(i))
	}
	return s
}

func (s sketch) problem() (*tropical.Problem, error) {
	sys := system{cost: s.lines[0]}
	for pair := range slices.Chunk(s.lines[s.objective:], 2) {
		sys.rows = append(sys.rows, inequality{pair[0], pair[1]})
	}
	p, err := sys.problem(s.sense, s.names)
	if err != nil || s.objective == 1 {
		return p, err
	}
	spec := p.Spec()
	spec.Denominator = formOf(s.lines[1])
	return tropical.NewProblem(spec)
}

// reductions yields each sketch that is one cut simpler than *s. It goes from
// the last place to the first, so the caller may replace *s by one as it goes.
func (s *sketch) reductions() iter.Seq[sketch] {
	return func(yield func(sketch) bool) {
		more := true
		for k := len(s.lines) - 2; more && k >= s.objective; k -= 2 {
			more = yield(s.withoutRow(k))
		}
		for j := len(s.names) - 1; more && j >= 0; j-- {
			more = yield(s.withoutVariable(j))
		}
		for k := range s.lines {
			for j := range s.lines[k] {
				for _, a := range simpler(s.lines[k][j]) {
					if before := s.lines[k][j]; more && slices.Contains(simpler(before), a) {
						more = yield(s.with(k, j, a))
					}
				}
			}
		}
	}
}

// simpler returns the numbers to try in place of a.
func simpler(a tropical.Number) []tropical.Number {
	switch a {
	case negInf:
		return nil
	case tropical.Number{}:
		return []tropical.Number{negInf}
	}
	half := max(-1e15, min(1e15, math.Trunc(a.Float64()/2)))
	return slices.Compact([]tropical.Number{negInf, {}, tropical.Int(int(half))})
}

func (s sketch) withoutRow(k int) sketch {
	s.lines = slices.Delete(slices.Clone(s.lines), k, k+2)
	return s
}

func (s sketch) withoutVariable(j int) sketch {
	s.names, s.lines = slices.Delete(slices.Clone(s.names), j, j+1), slices.Clone(s.lines)
	for k, l := range s.lines {
		s.lines[k] = slices.Delete(slices.Clone(l), j, j+1)
	}
	return s
}

func (s sketch) with(k, j int, a tropical.Number) sketch {
	s.lines = slices.Clone(s.lines)
	s.lines[k] = slices.Clone(s.lines[k])
	s.lines[k][j] = a
	return s
}

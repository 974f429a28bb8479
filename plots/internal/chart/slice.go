package chart

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"tropicalnb/plots/internal/region"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	maxSliceRows = 3000 // the outline takes time in the square of the rows
	maxDrawnRows = 12   // with more, only the intersection is drawn
)

// Slice is a problem seen along two of its variables, with the others held fixed.
type Slice struct {
	problem  *tropical.Problem
	axes     [2]int          // the variables that vary; the second is −1 if the problem has only one
	at       tropical.Vector // gives the others their values
	rows     region.Set
	num, den region.Form
	best     tropical.Solution // within the slice
	whole    bool              // whether that is also the answer to the whole problem
	run      subst.Trace
}

// NewSlice returns the slice of p along two named variables, or along the first
// two if names is nil. It passes through at or, if that is nil, through an
// optimal point. The run, if it has steps, is drawn over it.
func NewSlice(
	ctx context.Context, p *tropical.Problem, names []string, at tropical.Vector, run subst.Trace,
) (*Slice, error) {
	if err := checkSlice(p, at, run); err != nil {
		return nil, err
	}
	m, n := p.Size()
	s := &Slice{problem: p, axes: [2]int{0, 1}, at: at, whole: n <= 2, run: run}
	if n == 1 {
		s.axes[1] = -1
	}
	for k, name := range names {
		s.axes[k] = slices.Index(p.Names(), name)
		if s.axes[k] < 0 {
			return nil, fmt.Errorf("the problem has no variable %q. %s", name, listed("It has", p.Names()))
		}
	}
	if s.axes[0] == s.axes[1] {
		return nil, fmt.Errorf("a slice needs two different variables, but both are %q", names[0])
	}
	if at == nil {
		if err := s.throughOptimum(ctx); err != nil {
			return nil, err
		}
	}
	left, right := p.Sides()
	for i := range m {
		s.rows = append(s.rows,
			region.HalfSpace{Greater: s.restrict(left.Terms(i)), Smaller: s.restrict(right.Terms(i))})
	}
	s.num, s.den = s.restrictForm(p.Cost()), region.Form{X: negInf, Y: negInf}
	if den, isRatio := p.Denominator(); isRatio {
		s.den = s.restrictForm(den)
	}
	if n <= 2 || at != nil {
		return s, s.solve(ctx)
	}
	return s, nil
}

func checkSlice(p *tropical.Problem, at tropical.Vector, run subst.Trace) error {
	if p == nil || p.Sense() == "" {
		return errors.New("no problem was given")
	}
	switch m, n := p.Size(); {
	case n == 0:
		return errors.New("the problem has no variable")
	case m > maxSliceRows:
		return fmt.Errorf("the problem has %d rows, and a picture takes up to %d", m, maxSliceRows)
	case at != nil && len(at) != n:
		return fmt.Errorf("the point has %d entries, but the problem has %d variables", len(at), n)
	case slices.Contains(at, posInf):
		return errors.New("the point has an entry +∞, which no variable can take")
	}
	if other := run.Result().Problem; other != nil && other != p && !other.Equal(p) {
		return errors.New("the trace is a run on another problem")
	}
	return nil
}

// throughOptimum fixes the other variables at an optimal point or, failing that, at a feasible one or at 0.
func (s *Slice) throughOptimum(ctx context.Context) (err error) {
	_, n := s.problem.Size()
	s.at = make(tropical.Vector, n)
	if n <= 2 {
		return nil
	}
	s.best, err = tropical.Solve(ctx, s.problem)
	if err != nil {
		return err
	}
	if point := witness(s.best); point != nil {
		if s.runReaches(s.best) {
			point = s.run.Result().X
		}
		s.at = point
		point = tropical.Vector{point[s.axes[0]], point[s.axes[1]]}
		s.best.X, s.best.Certificate.Point = point, point
	}
	s.whole = true
	return nil
}

// runReaches reports whether the run's point is feasible and has the best value,
// so that one mark can serve for both.
func (s *Slice) runReaches(best tropical.Solution) bool {
	x := s.run.Result().X
	if x == nil || best.Status == tropical.Infeasible {
		return false
	}
	e, err := s.problem.Evaluate(x)
	return err == nil && e.Feasible && e.Value == best.Value
}

// witness returns the feasible point that comes with a solution, if any.
func witness(s tropical.Solution) tropical.Vector {
	if s.Status == tropical.Optimal {
		return s.X
	}
	return s.Certificate.Point
}

// restrict returns the form in two variables that some terms, with the constant last, become on the slice.
func (s *Slice) restrict(terms iter.Seq2[int, tropical.Number]) region.Form {
	f := region.Form{X: negInf, Y: negInf, Const: negInf}
	for j, a := range terms {
		switch j {
		case s.axes[0]:
			f.X = a
		case s.axes[1]:
			f.Y = a
		case len(s.at):
			f.Const = f.Const.Oplus(a)
		default:
			f.Const = f.Const.Oplus(a.Otimes(s.at[j]))
		}
	}
	return f
}

func (s *Slice) restrictForm(f tropical.Form) region.Form {
	return s.restrict(slices.All(append(f.Coefs(), f.Const())))
}

func wholeForm(f region.Form) tropical.Form {
	return tropical.NewForm(tropical.Vector{f.X, f.Y}, f.Const)
}

// solve finds the best point of the slice.
func (s *Slice) solve(ctx context.Context) error {
	spec := tropical.Spec{Sense: s.problem.Sense(), Cost: wholeForm(s.num), Denominator: wholeForm(s.den)}
	var a, c tropical.MatrixBuilder
	add := func(m *tropical.MatrixBuilder, constants tropical.Vector, f region.Form) tropical.Vector {
		m.Add(0, f.X)
		m.Add(1, f.Y)
		m.EndRow()
		return append(constants, f.Const)
	}
	for _, h := range s.rows {
		spec.B, spec.D = add(&a, spec.B, h.Greater), add(&c, spec.D, h.Smaller)
	}
	var errA, errC error
	spec.A, errA = a.Matrix(2)
	spec.C, errC = c.Matrix(2)
	p, err := tropical.NewProblem(spec)
	if len(s.at) == 2 && s.axes[0] == 0 { // the slice is the problem, and gets the very point that Solve gives
		p = s.problem
	}
	err = errors.Join(errA, errC, err)
	if err == nil {
		s.best, err = tropical.Solve(ctx, p)
	}
	return err
}

// optimum returns the best point of the slice, if the best value is reached.
func (s *Slice) optimum() (region.Point, bool) {
	if p, onSlice, _ := s.methodPoint(); onSlice && s.runReaches(s.best) {
		return p, true
	}
	point := witness(s.best)
	if point == nil || s.best.Certificate.Direction != nil {
		return region.Point{}, false
	}
	return region.Point{X: point[0], Y: point[1]}, true
}

// methodPoint returns the two coordinates of the run's point, and whether its others put it on the slice.
func (s *Slice) methodPoint() (p region.Point, onSlice, ok bool) {
	x := s.run.Result().X
	if x == nil {
		return p, false, false
	}
	onSlice, p.X = true, x[s.axes[0]]
	for j, v := range x {
		if j == s.axes[1] {
			p.Y = v
		} else if j != s.axes[0] && v != s.at[j] {
			onSlice = false
		}
	}
	return p, onSlice, true
}

// A substitution is a stored equality for one of the two variables: that variable equals form.
type substitution struct {
	subst.Equality
	step, axis int
	form       region.Form
}

// halfSpace returns a half-space whose boundary is the graph of the equality.
func (e substitution) halfSpace() region.HalfSpace {
	variable := [2]region.Form{{Y: negInf, Const: negInf}, {X: negInf, Const: negInf}}[e.axis]
	return region.HalfSpace{Greater: variable, Smaller: e.form}
}

// substitutions returns the run's equalities for the two variables.
func (s *Slice) substitutions() (found []substitution) {
	for e, terms := range runEqualities(s.run, len(s.at)) {
		if e.axis = slices.Index(s.axes[:], e.Pivot.Column-1); e.axis >= 0 {
			e.form = s.restrict(slices.All(terms))
			found = append(found, e)
		}
	}
	return found
}

// runEqualities yields a run's equalities for its n variables, each with its coefficients and then its constant.
// Those of a ratio are in y = x + t; one that also holds h is taken at the t where the run ends.
func runEqualities(run subst.Trace, n int) iter.Seq2[substitution, tropical.Vector] {
	return func(yield func(substitution, tropical.Vector) bool) {
		steps, values := run.Steps(), run.Result().Values
		if len(steps) == 0 {
			return
		}
		for k, e := range steps[len(steps)-1].Equalities() {
			terms := append(e.Form.Coefs(), e.Form.Const())
			if isRatio := len(terms) > n+1; isRatio && terms[n+1].IsFinite() {
				if values == nil || !values[n].IsFinite() {
					continue
				}
				terms[n] = terms[n].Oplus(terms[n+1].Div(values[n]))
			}
			if e.Pivot.Column <= n && !yield(substitution{Equality: e, step: k}, terms[:n+1]) {
				return
			}
		}
	}
}

// level returns the half-space where the objective is at least as good as v.
func (s *Slice) level(v tropical.Number) region.HalfSpace {
	if s.problem.Sense() == tropical.Maximize {
		return region.HalfSpace{Greater: s.num, Smaller: s.den.Plus(v)}
	}
	return region.HalfSpace{Greater: s.den.Plus(v), Smaller: s.num}
}

// AddLandmarks adds what a picture of s must show.
func (s *Slice) AddLandmarks(l *region.Landmarks) {
	l.AddSet(s.rows)
	for i := 0; i < len(s.rows) && len(s.rows) <= maxDrawnRows; i++ {
		l.AddSet(s.rows[i : i+1])
	}
	for _, e := range s.substitutions() {
		l.AddSet(region.Set{e.halfSpace()})
	}
	if p, ok := s.optimum(); ok && s.axes[1] >= 0 {
		l.AddPoint(p)
	} else if ok {
		l.AddPoint(region.Point{X: p.X, Y: negInf})
	}
	if p, _, ok := s.methodPoint(); ok {
		l.AddPoint(p)
	}
}

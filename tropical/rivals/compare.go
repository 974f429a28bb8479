package rivals

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/subst"
)

var exactMethods = []Method{Bisection, Newton, Elimination, Strategy}

// Comparison is what the five methods make of one problem.
type Comparison struct {
	// Substitution is the result of the paper's method, as written. It is a claim, and may be wrong.
	Substitution subst.Result `json:"substitution"`
	// Runs has those of Bisection, Newton, Elimination and Strategy, each with the proved answer.
	Runs []Run `json:"runs"`
}

// Compare runs the paper's method and the four others on p, each with its usual cap.
func Compare(ctx context.Context, p *tropical.Problem) (Comparison, error) {
	var c Comparison
	for _, m := range exactMethods {
		run, err := m.Run(ctx, p)
		if err != nil {
			return Comparison{}, err
		}
		c.Runs = append(c.Runs, run)
	}
	var err error
	c.Substitution, err = subst.Conclude(ctx, p)
	if err != nil {
		return Comparison{}, err
	}
	return c, nil
}

// Verify returns nil if the runs are of one problem, and each passes [Run.Verify].
func (c Comparison) Verify() error {
	if len(c.Runs) == 0 {
		return source.NotProved(errors.New("the comparison is empty: make one with rivals.Compare"))
	}
	for _, run := range c.Runs {
		err := run.Verify()
		if err == nil && !run.Optimum.Problem.Equal(c.Runs[0].Optimum.Problem) {
			err = source.NotProved(errors.New("it is of another problem"))
		}
		if err != nil {
			return fmt.Errorf("the run of %s: %w", run.Method, err)
		}
	}
	return nil
}

// Survey describes a measurement of the five methods on random n×n problems that have a finite optimum.
type Survey struct {
	Sizes    []int
	Ranges   []int // of the coefficients; that of Like if left out
	Problems int   // for each size and range; 20 if left out
	// Like gives the problems' Sense, Planted, Terms and first Seed. Its size is not used.
	Like tropical.Generator
	// Caps has the methods whose cap is not the usual one.
	Caps map[Method]int
}

// Finding is what a survey found for one method, size and range.
type Finding struct {
	Method   Method `json:"method"`
	Size     int    `json:"size"`
	Range    int    `json:"range"`
	Problems int    `json:"problems"`
	// Right counts the runs that end at the proved optimum, and Stopped those that reach their cap. The rest are wrong.
	Right   int `json:"right"`
	Stopped int `json:"stopped"`
	// Work is the median, in the method's [Method.Unit]. A run that was stopped counts as its cap.
	Work int `json:"work"`
}

// Findings are a survey's counts: for each size and range, those of the five methods.
type Findings []Finding

// Run makes the measurement. The same Survey gives the same Findings everywhere.
func (s Survey) Run(ctx context.Context) (Findings, error) {
	s.Problems = cmp.Or(s.Problems, 20)
	if s.Problems < 0 || len(s.Sizes) == 0 {
		return nil, fmt.Errorf("a survey needs Sizes and a positive number of Problems, but has %v and %d", s.Sizes,
			s.Problems)
	}
	for m := range s.Caps {
		if !slices.Contains(exactMethods, m) {
			return nil, errors.New("only bisection, newton, elimination and strategy have a cap")
		}
	}
	if len(s.Ranges) == 0 {
		s.Ranges = []int{s.Like.Range}
	}
	task := progress.Start("Surveying, problem", len(s.Sizes)*len(s.Ranges)*s.Problems)
	defer task.Finish()
	var findings Findings
	for _, size := range s.Sizes {
		for _, span := range s.Ranges {
			g := s.Like
			g.Rows, g.Vars, g.Range = size, size, cmp.Or(span, 10)
			found, err := s.measure(ctx, g, task)
			if err != nil {
				return nil, err
			}
			findings = append(findings, found...)
		}
	}
	return findings, nil
}

func (s Survey) measure(ctx context.Context, g tropical.Generator, task *progress.Task) (Findings, error) {
	var found Findings
	for _, m := range append([]Method{Substitution}, exactMethods...) {
		found = append(found, Finding{Method: m, Size: g.Vars, Range: g.Range, Problems: s.Problems})
	}
	works := make([][]int, len(found))
	for range s.Problems {
		optimum, err := nextFinite(ctx, &g)
		if err != nil {
			return nil, err
		}
		for k := range found {
			work, err := s.count(ctx, &found[k], optimum)
			if err != nil {
				return nil, err
			}
			works[k] = append(works[k], work)
		}
		task.Advance()
	}
	for k := range found {
		slices.Sort(works[k])
		found[k].Work = works[k][s.Problems/2]
	}
	return found, nil
}

// nextFinite advances the seed past the next problem that has a finite optimum.
func nextFinite(ctx context.Context, g *tropical.Generator) (tropical.Solution, error) {
	const mostDraws = 1000
	for range mostDraws {
		p, err := g.Problem()
		if err != nil {
			return tropical.Solution{}, err
		}
		g.Seed++
		optimum, err := tropical.Solve(ctx, p)
		if err != nil || optimum.Value.IsFinite() {
			return optimum, err
		}
	}
	return tropical.Solution{},
		fmt.Errorf("almost no problem of size %d from this generator has a finite optimum", g.Vars)
}

// count adds one run to f, and returns its work.
func (s Survey) count(ctx context.Context, f *Finding, optimum tropical.Solution) (work int, err error) {
	if f.Method == Substitution {
		result, err := subst.Conclude(ctx, optimum.Problem)
		if err == nil && result.Agrees(optimum) {
			f.Right++
		}
		return len(result.Pivots), err
	}
	most, given := s.Caps[f.Method]
	if !given {
		most = f.Method.Cap()
	}
	run, err := f.Method.beside(ctx, optimum, most)
	switch {
	case run.Status == Stopped:
		f.Stopped++
		return most, nil
	case run.Status == optimum.Status && run.Value == optimum.Value:
		f.Right++
	}
	return run.Work, err
}

package subst

import (
	"cmp"
	"context"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
)

// Survey describes a measurement of how often the method finds the optimum of
// random n×n problems that have a finite one. For other rules or problems, see [Rules.Survey].
type Survey struct {
	Sizes    []int
	Problems int // for each size and sense; 100 if left out
	// Like gives the problems' Range, Planted, Terms and first Seed. Its size and sense are not used.
	Like tropical.Generator
}

// Agreement is what a survey found for one size and sense.
type Agreement struct {
	Size     int
	Sense    tropical.Sense
	Problems int
	// AsWritten and Cancelling count the problems on which the method, without
	// and with [Cancelling], ends at the optimum.
	AsWritten, Cancelling int
}

// Findings are a survey's counts: for each size, the minimum and then the maximum.
type Findings []Agreement

const (
	drawsPerProblem = 1000 // limits the search for problems with a finite optimum
	seedsInBatch    = 128  // are shared among the processors
)

// Run makes the measurement, on every processor. The same Survey gives the same Findings everywhere.
func (s Survey) Run(ctx context.Context) (Findings, error) {
	s.Problems = cmp.Or(s.Problems, 100)
	if s.Problems < 0 || len(s.Sizes) == 0 {
		return nil, fmt.Errorf("a survey needs Sizes and a positive number of Problems, but has %v and %d", s.Sizes,
			s.Problems)
	}
	task := progress.Start("Surveying, problem", 2*len(s.Sizes)*s.Problems)
	defer task.Finish()
	var findings Findings
	for _, n := range s.Sizes {
		for _, sense := range []tropical.Sense{tropical.Minimize, tropical.Maximize} {
			g := s.Like
			g.Rows, g.Vars, g.Sense = n, n, sense
			found, err := s.measure(ctx, g, task)
			if err != nil {
				return nil, err
			}
			findings = append(findings, found)
		}
	}
	return findings, nil
}

// measure counts the first problems of g, from its seed on, that have a finite optimum.
func (s Survey) measure(ctx context.Context, g tropical.Generator, task *progress.Task) (Agreement, error) {
	found := Agreement{Size: g.Vars, Sense: g.Sense}
	for found.Problems < s.Problems {
		if g.Seed-s.Like.Seed > drawsPerProblem*(found.Problems+1) {
			return found, fmt.Errorf("almost no %s problem of size %d from this generator has a finite optimum",
				g.Sense, g.Vars)
		}
		// No more seeds are drawn than problems are missing, so that none is counted past the last.
		batch := make([]Agreement, min(s.Problems-found.Problems, seedsInBatch))
		err := inParallel(ctx, len(batch), func(k int) error {
			own := g
			own.Seed += k
			return batch[k].count(ctx, own)
		}, func() {})
		if err != nil {
			return found, err
		}
		for _, a := range batch {
			if a.Problems > 0 {
				found.Problems++
				found.AsWritten, found.Cancelling = found.AsWritten+a.AsWritten, found.Cancelling+a.Cancelling
				task.Advance()
			}
		}
		g.Seed += len(batch)
	}
	return found, nil
}

// count adds the problem of g to a, if its optimum is finite.
func (a *Agreement) count(ctx context.Context, g tropical.Generator) error {
	p, err := g.Problem()
	if err != nil {
		return err
	}
	solution, err := tropical.Solve(ctx, p)
	if err != nil || !solution.Value.IsFinite() {
		return err
	}
	a.Problems++
	for count, options := range map[*int][]Option{&a.AsWritten: nil, &a.Cancelling: {Cancelling}} {
		result, err := Conclude(ctx, p, options...)
		if err != nil {
			return err
		}
		if result.Agrees(solution) {
			*count++
		}
	}
	return nil
}

package subst

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
)

// Rules are some pivot rules, by name.
type Rules map[string]Rule

// Score is how one rule did on the problems of one size and sense.
type Score struct {
	Rule      string         `json:"rule"`
	Sense     tropical.Sense `json:"sense,omitempty"`     // empty in a total
	Variables int            `json:"variables,omitempty"` // 0 in a total
	Problems  int            `json:"problems"`
	// Right counts the runs that agree with the exact answer, as [Result.Agrees] says. Of the others,
	// NoAnswer counts those with no claim, and Wrong those with a false one.
	Right    int `json:"right"`
	Wrong    int `json:"wrong"`
	NoAnswer int `json:"no_answer"`
	// Missed is the first problem on which the run does not agree, or nil.
	Missed *tropical.Problem `json:"missed,omitempty"`
}

// Share returns the part of the runs that are right, and the ends of its 95% confidence interval by
// Wilson's formula. The interval takes the problems to be drawn independently from their family.
func (s Score) Share() (share, low, high float64) {
	if s.Problems == 0 {
		return math.NaN(), 0, 1
	}
	// The conversions keep a processor from fusing two operations, so that all give the same bits.
	const z = 1.959963984540054
	n, right := float64(s.Problems), float64(s.Right)
	centre, half := right+z*z/2, float64(z*math.Sqrt(right*(n-right)/n+z*z/4))
	share = right / n
	return share, min(max((centre-half)/(n+z*z), 0), share), max(min((centre+half)/(n+z*z), 1), share)
}

// Scores are what a survey of rules found, in the order of the senses, the sizes, and the rules' names.
type Scores []Score

// Total returns the score of one rule on all the problems.
func (scores Scores) Total(rule string) (Score, error) {
	total := Score{Rule: rule}
	var names []string
	for _, s := range scores {
		names = append(names, s.Rule)
		if s.Rule == rule {
			total.add(s)
		}
	}
	if !slices.Contains(names, rule) {
		slices.Sort(names)
		return Score{}, fmt.Errorf("the survey has no rule %q; it has %q", rule, slices.Compact(names))
	}
	return total, nil
}

func (s *Score) add(other Score) {
	s.Problems += other.Problems
	s.Right += other.Right
	s.Wrong += other.Wrong
	s.NoAnswer += other.NoAnswer
	s.Missed = cmp.Or(s.Missed, other.Missed)
}

// repeatedRuns is the number of problems on which a survey runs each rule twice.
const repeatedRuns = 20

// Survey runs each rule on each problem, and sets the run beside the proved answer. It uses every
// processor, so a rule must change nothing outside itself. The scores are the same on any machine;
// a rule that is seen to choose differently for the same step is refused.
func (rules Rules) Survey(ctx context.Context, problems []*tropical.Problem, options ...Option) (Scores, error) {
	if len(rules) == 0 || len(problems) == 0 {
		return nil, fmt.Errorf("a survey needs rules and problems, but has %d and %d", len(rules), len(problems))
	}
	names := slices.Sorted(maps.Keys(rules))
	found := make([]Scores, len(problems))
	work := func(k int) (err error) {
		found[k], err = rules.score(ctx, names, problems[k], options, k < repeatedRuns)
		if err != nil && ctx.Err() == nil {
			return fmt.Errorf("problem %d of %d: %w", k+1, len(problems), err)
		}
		return err
	}
	task := progress.Start("Surveying, problem", len(problems))
	defer task.Finish()
	// The first problems are run alone, so that a rule which keeps a state is refused before it is shared.
	alone := min(repeatedRuns, len(problems))
	for k := range alone {
		err := work(k)
		if err != nil {
			return nil, err
		}
		task.Advance()
	}
	err := inParallel(ctx, len(problems)-alone, func(k int) error { return work(alone + k) }, task.Advance)
	if err != nil {
		return nil, err
	}
	var scores Scores
	for _, s := range slices.Concat(found...) {
		place, seen := slices.BinarySearchFunc(scores, s, func(a, b Score) int {
			return cmp.Or(cmp.Compare(b.Sense, a.Sense), cmp.Compare(a.Variables, b.Variables),
				cmp.Compare(a.Rule, b.Rule))
		})
		if seen {
			scores[place].add(s)
		} else {
			scores = slices.Insert(scores, place, s)
		}
	}
	return scores, nil
}

var errUnsteadyRule = errors.New("it gave two different runs, but its choice must depend on the step alone; " +
	"to choose by chance, draw from the step's own source, as in s.Random().Int(0, 9)")

// score returns the score of each rule on one problem.
func (rules Rules) score(ctx context.Context, names []string, p *tropical.Problem, options []Option,
	twice bool) (Scores, error) {
	solution, err := tropical.Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	var scores Scores
	for _, name := range names {
		run, err := RunWith(ctx, p, rules[name], options...)
		result := run.Result()
		if err == nil && twice {
			run, err = RunWith(ctx, p, rules[name], options...)
			if err == nil && !slices.Equal(run.Result().Pivots, result.Pivots) {
				err = errUnsteadyRule
			}
		}
		if err != nil {
			return nil, fmt.Errorf("the rule %q: %w", name, err)
		}
		s := Score{Rule: name, Sense: p.Sense(), Variables: len(solution.Names), Problems: 1, Missed: p}
		switch {
		case result.Agrees(solution):
			s.Right, s.Missed = 1, nil
		case result.Claim == ClaimNone:
			s.NoAnswer = 1
		default:
			s.Wrong = 1
		}
		scores = append(scores, s)
	}
	return scores, nil
}

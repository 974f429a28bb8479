package tropical_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
)

const unlimited = math.MaxInt64

// bruteForce tries every set of finite variables and, in each row, every term
// that might be the largest on the left. Each choice leaves difference
// constraints, which Floyd and Warshall's method settles.
func bruteForce(s cases.Small) (tropical.Status, tropical.Number) {
	n := len(s.Cost)
	den := s.Den
	if den == nil {
		den = append(slices.Repeat([]int64{cases.None}, n-1), 0)
	}
	top, bottom := s.Cost, den
	if !s.Maximize {
		top, bottom = den, s.Cost
	}
	feasible, best := false, int64(cases.None)
	for support := 1 << (n - 1); support < 1<<n; support++ {
		terms := func(line []int64) (js []int) {
			for j, a := range line {
				if a != cases.None && support>>j&1 == 1 {
					js = append(js, j)
				}
			}
			return js
		}
		if len(terms(den)) == 0 {
			continue
		}
		// gap[j][k] is the most that w[j] − w[k] can be.
		eachChoice(s, terms, 0, identityGaps(n), func(gap [][]int64) {
			feasible = true
			for _, j := range terms(top) {
				reach := int64(unlimited)
				for _, k := range terms(bottom) {
					if gap[j][k] != unlimited {
						reach = min(reach, top[j]+gap[j][k]-bottom[k])
					}
				}
				best = max(best, reach)
			}
		})
	}
	status, value := tropical.Optimal, s.Number(best)
	if !feasible {
		status = tropical.Infeasible
	} else if best == unlimited {
		status, value = tropical.Unbounded, tropical.PosInf
	}
	if !s.Maximize {
		value = value.Inv()
	}
	return status, value
}

func identityGaps(n int) [][]int64 {
	gap := make([][]int64, n)
	for j := range gap {
		gap[j] = slices.Repeat([]int64{unlimited}, n)
		gap[j][j] = 0
	}
	return gap
}

func eachChoice(s cases.Small, terms func([]int64) []int, row int, gap [][]int64, visit func([][]int64)) {
	if row == len(s.Left) {
		visit(gap)
		return
	}
	if len(terms(s.Right[row])) == 0 {
		eachChoice(s, terms, row+1, gap, visit)
		return
	}
	for _, k := range terms(s.Left[row]) {
		next := make([][]int64, len(gap))
		for j := range gap {
			next[j] = slices.Clone(gap[j])
		}
		for _, j := range terms(s.Right[row]) {
			next[j][k] = min(next[j][k], s.Left[row][k]-s.Right[row][j])
		}
		if closeGaps(next) {
			eachChoice(s, terms, row+1, next, visit)
		}
	}
}

// closeGaps reports whether the constraints have a finite solution.
func closeGaps(gap [][]int64) bool {
	for via := range gap {
		if gap[via][via] < 0 {
			return false
		}
		for j := range gap {
			for k := range gap {
				if gap[j][via] != unlimited && gap[via][k] != unlimited {
					gap[j][k] = min(gap[j][k], gap[j][via]+gap[via][k])
				}
			}
		}
	}
	return true
}

func TestSolveMatchesBruteForce(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 1)), map[tropical.Status]int{}
	for range 8000 {
		small := cases.Draw(r, 4)
		p := small.Problem()
		status, value := bruteForce(small)
		s := solve(t, p)
		if s.Status != status || s.Value != value {
			t.Fatalf("got %v, want %s %v, for\n%v", s, status, value, p)
		}
		seen[status]++
		checkExplanation(t, p, s)
	}
	if min(seen[tropical.Optimal], seen[tropical.Infeasible], seen[tropical.Unbounded]) < 500 {
		t.Errorf("too few problems of some status: %v", seen)
	}
}

// checkExplanation checks that the chain adds up to the value, and a cycle to less than 0.
func checkExplanation(t *testing.T, p *tropical.Problem, s tropical.Solution) {
	t.Helper()
	e := tropical.Must(tropical.Explain(p, s))
	sum := func(links []tropical.Link) (total tropical.Number) {
		for _, l := range links {
			total = total.Otimes(l.Shift)
		}
		return total
	}
	if e.Cycle != nil && !sum(e.Cycle).Less(tropical.Number{}) {
		t.Fatalf("the cycle %v does not lose weight, for\n%v", e.Cycle, p)
	}
	_, ratio := p.Denominator()
	if !ratio && p.Sense() == tropical.Minimize && s.Status == tropical.Optimal && sum(e.Chain).Inv() != s.Value {
		t.Fatalf("the chain %v does not give %v, for\n%v", e.Chain, s.Value, p)
	}
}

func TestAnswerIsInvariant(t *testing.T) {
	shift := func(e *int64, by int64) {
		if *e != cases.None {
			*e += by
		}
	}
	r := rand.New(rand.NewPCG(2, 2))
	for range 1500 {
		s := cases.Draw(r, 9)
		want := solve(t, s.Problem())
		lines := slices.Concat([][]int64{s.Cost}, s.Left, s.Right)
		if s.Den != nil {
			lines = append(lines, s.Den)
		}
		for _, change := range []struct {
			name  string
			apply func()
		}{
			{"permuting rows", func() {
				r.Shuffle(len(s.Left), func(a, b int) {
					s.Left[a], s.Left[b], s.Right[a], s.Right[b] = s.Left[b], s.Left[a], s.Right[b], s.Right[a]
				})
			}},
			{"permuting variables", func() {
				r.Shuffle(len(s.Cost)-1, func(a, b int) {
					for _, l := range lines {
						l[a], l[b] = l[b], l[a]
					}
				})
			}},
			{"rescaling rows", func() {
				for i := range s.Left {
					by := r.Int64N(2001) - 1000
					for j := range s.Cost {
						shift(&s.Left[i][j], by)
						shift(&s.Right[i][j], by)
					}
				}
			}},
			{"shifting variables", func() {
				for j := range len(s.Cost) - 1 {
					by := r.Int64N(2001) - 1000
					for _, l := range lines {
						shift(&l[j], by)
					}
				}
			}},
		} {
			change.apply()
			if got := solve(t, s.Problem()); got.Status != want.Status || got.Value != want.Value {
				t.Fatalf("%s changed %v to %v, for\n%v", change.name, want, got, got.Problem)
			}
		}
	}
}

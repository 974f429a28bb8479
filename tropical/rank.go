package tropical

import (
	"context"
	"fmt"
	"math"
	"slices"

	"tropicalnb/tropical/internal/progress"
)

// Rank is the tropical rank of a matrix, or bounds on it, with the proof. The rank is the order
// of the largest nonsingular submatrix. It is also the largest number of independent columns,
// and of independent rows. All its indices count from 0.
type Rank struct {
	Matrix Matrix `json:"matrix"`
	// Value is the rank. It is −1 if the budget ran out before the two bounds met.
	Value   int `json:"value"`
	AtLeast int `json:"at_least"`
	AtMost  int `json:"at_most"`
	// Rows and Columns prove AtLeast: they give a nonsingular submatrix of that order, whose
	// one best permutation is the entries (Rows[k], Columns[k]).
	Rows    []int `json:"rows"`
	Columns []int `json:"columns"`
	// Dependencies and Limits prove AtMost. They speak of the columns, or of the rows if there are
	// fewer rows. Each row of Dependencies is an x as in [Independence], so the columns in which it
	// is finite are dependent. Any Limits[j] + 1 of the columns from j onwards include such a set.
	Dependencies Matrix `json:"dependencies"`
	Limits       []int  `json:"limits"`
	// Tests counts the tests of independence that were made.
	Tests int `json:"tests"`
}

const (
	// rankEntries is the budget of Matrix.Rank: the entries of all the submatrices that it tests.
	rankEntries = 4_000_000
	// rankSteps limits the work of going through sets of columns between tests, and that of Verify.
	rankSteps = 1_000_000_000
)

// Rank returns the tropical rank of a matrix without +∞, which it has checked with [Rank.Verify].
// The rank is NP-hard to compute, so the search ends when the submatrices that it has tested hold
// four million entries in all. The result then has proved bounds, and the Value −1.
func (m Matrix) Rank(ctx context.Context) (Rank, error) { return m.rank(ctx, math.MaxInt, rankEntries) }

// RankWithin is [Matrix.Rank] with a budget of its caller's choice: at most so many tests of independence.
func (m Matrix) RankWithin(ctx context.Context, tests int) (Rank, error) {
	if tests < 0 {
		return Rank{}, fmt.Errorf("the budget is %d tests, but cannot be negative", tests)
	}
	return m.rank(ctx, tests, math.MaxInt)
}

// upright returns m or its transpose, whichever has fewer columns.
func (m Matrix) upright() Matrix {
	if m.rows < m.cols {
		return m.Transpose()
	}
	return m
}

func (m Matrix) rank(ctx context.Context, tests, entries int) (Rank, error) {
	err := m.checkNoTop("the matrix")
	if err != nil {
		return Rank{}, err
	}
	s := newRankSearch(ctx, m.upright(), tests, entries)
	defer s.task.Finish()
	s.run()
	if s.err != nil {
		return Rank{}, s.err
	}
	r := Rank{Matrix: m, Value: -1, AtLeast: len(s.columns), AtMost: s.limits[0], Rows: s.rows, Columns: s.columns,
		Dependencies: s.dependencies.finish(s.n), Limits: s.limits[:s.n], Tests: s.tests}
	if m.rows < m.cols {
		r.Rows, r.Columns = r.Columns, r.Rows
	}
	if r.AtLeast == r.AtMost {
		r.Value = r.AtMost
	}
	err = r.Verify()
	if err != nil {
		return Rank{}, failedOwnCheck(err)
	}
	return r, nil
}

// rankSearch finds the rank of the last column, of the last two, and so on (a Russian doll search).
// One more column adds at most 1 to the rank, and the ranks already known cut the search short.
// A set that the budget leaves untested counts as independent, so the limits stay upper bounds.
type rankSearch struct {
	ctx        context.Context
	err        error
	task       *progress.Task
	transposed Matrix // its rows are the columns
	n          int

	tests, entries, steps  int // spent so far
	mostTests, mostEntries int

	limits        []int // of the columns from j onwards; it ends with a 0
	rows, columns []int // the largest nonsingular submatrix found
	dependencies  MatrixBuilder
	endingAt      [][][]int // the dependent sets that are known, by their last column
	latest        []int     // the last of them to be found
	isChosen      []bool
}

func newRankSearch(ctx context.Context, m Matrix, tests, entries int) *rankSearch {
	n := m.cols
	return &rankSearch{ctx: ctx, err: ctx.Err(), task: progress.Start("Seeking the rank, test", 0),
		transposed: m.Transpose(), n: n, mostTests: tests, mostEntries: entries, limits: make([]int, n+1),
		rows: []int{}, columns: []int{}, endingAt: make([][][]int, n), isChosen: make([]bool, n)}
}

// guess finds a good lower bound early, in case the budget runs out. Most matrices have nearly full rank, so it
// drops dependent columns until the rest are independent, within half of the budget. It then adds what it can.
func (s *rankSearch) guess() {
	kept := make([]int, s.n)
	for j := range kept {
		kept[j] = j
	}
	for len(kept) > 0 && s.tests <= s.mostTests/2 && s.entries <= s.mostEntries/2 && !s.mayBeIndependent(kept) {
		kept = slices.DeleteFunc(kept, func(j int) bool { return j == s.latest[0] })
	}
	for j := s.n - 1; j >= 0 && len(s.columns) < s.n-1; j-- {
		place, has := slices.BinarySearch(s.columns, j)
		if !has {
			s.mayBeIndependent(slices.Insert(slices.Clone(s.columns), place, j))
		}
	}
}

func (s *rankSearch) run() {
	s.guess()
	for j := s.n - 1; j >= 0; j-- {
		s.limits[j] = s.limits[j+1]
		size := s.limits[j] + 1
		known := size <= len(s.columns) && s.columns[len(s.columns)-size] >= j
		if known || s.extends(nil, j, size) {
			s.limits[j] = size
		}
	}
}

func (s *rankSearch) canTest() bool {
	return s.err == nil && s.tests < s.mostTests && s.entries < s.mostEntries
}

// extends reports whether chosen and column j may be part of an independent set of
// the given size, whose other columns come after j.
func (s *rankSearch) extends(chosen []int, j, size int) bool {
	s.isChosen[j], chosen = true, append(chosen, j)
	defer func() { s.isChosen[j] = false }()
	switch {
	case s.err != nil || s.steps > rankSteps:
		return true
	case s.completesDependentSet(j):
		return false
	case len(chosen) == size:
		return s.mayBeIndependent(chosen)
	}
	for next := j + 1; len(chosen)+s.limits[next] >= size; next++ {
		tests := s.tests
		if s.extends(chosen, next, size) {
			return true
		}
		if s.tests > tests && slices.ContainsFunc(chosen, s.completesDependentSet) { // one has just been found
			return false
		}
	}
	return false
}

// completesDependentSet reports whether the chosen columns include a known dependent set that ends at j.
func (s *rankSearch) completesDependentSet(j int) bool {
	const stepsToVisit, stepsToCheckContext = 10, 1 << 20
	before := s.steps
	s.steps += stepsToVisit + len(s.endingAt[j])
	if s.err == nil && before/stepsToCheckContext != s.steps/stepsToCheckContext {
		s.err = s.ctx.Err()
	}
	return slices.ContainsFunc(s.endingAt[j], func(set []int) bool {
		return !slices.ContainsFunc(set, func(k int) bool { return !s.isChosen[k] })
	})
}

// mayBeIndependent tests some columns, in increasing order, if the budget allows it, and keeps what it learns.
func (s *rankSearch) mayBeIndependent(columns []int) bool {
	if !s.canTest() {
		return true
	}
	s.tests, s.entries = s.tests+1, s.entries+len(columns)*s.transposed.cols
	s.task.Advance()
	picked, _ := s.transposed.Submatrix(columns, nil) // the indices are in range
	part := picked.Transpose()
	result, err := part.independence(s.ctx)
	switch {
	case err != nil:
		s.err = err
		return true
	case !result.Independent:
		s.remember(columns, part.thinned(result.X))
	case len(columns) > len(s.columns):
		s.rows, s.columns = result.Rows, slices.Clone(columns)
	}
	return result.Independent
}

// remember keeps a vector that balances the given columns.
func (s *rankSearch) remember(columns []int, x Vector) {
	var set []int
	for k, a := range x {
		if a != NegInf {
			set = append(set, columns[k])
		}
	}
	last := set[len(set)-1]
	s.latest = set
	if slices.ContainsFunc(s.endingAt[last], func(known []int) bool { return slices.Equal(known, set) }) {
		return
	}
	s.endingAt[last] = append(s.endingAt[last], set)
	for k, a := range x {
		s.dependencies.Add(columns[k], a)
	}
	s.dependencies.EndRow()
}

// thinned sets to −∞ those entries of x that it can do without and still balance m.
// A smaller dependent set rules out more of the search.
func (m Matrix) thinned(x Vector) Vector {
	peaks, ties := m.apply(x), make([]int, m.rows)
	reaches := make([][]int, m.cols) // the rows whose greatest term each column reaches
	for i, peak := range peaks {
		for j, a := range m.Terms(i) {
			if peak != NegInf && a.Otimes(x[j]) == peak {
				ties[i], reaches[j] = ties[i]+1, append(reaches[j], i)
			}
		}
	}
	if !slices.ContainsFunc(peaks, Number.IsFinite) { // the columns are all −∞, and any one of them will do
		first := slices.IndexFunc(x, Number.IsFinite)
		return append(x[:first+1], filled(len(x)-first-1, NegInf)...)
	}
	for j := len(x) - 1; j >= 0; j-- {
		if !slices.ContainsFunc(reaches[j], func(i int) bool { return ties[i] == 2 }) {
			x[j] = NegInf
			for _, i := range reaches[j] {
				ties[i]--
			}
		}
	}
	return x
}

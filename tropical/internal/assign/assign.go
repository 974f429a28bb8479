// Package assign solves the assignment problem in exact integers: it gives each
// row of a square matrix a column of its own, so that the sum of the chosen
// entries is greatest.
//
// It is the Hungarian method with shortest augmenting paths. The rows are added
// one at a time, each by one run of Dijkstra's method, so a full matrix takes
// O(n³) steps at most. The search reads the matrix through a frontier: lists of
// terms for any matrix, or vector instructions for a full one of small integers.
// Both make the same choices.
package assign

import (
	"context"
	"slices"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/wide"
)

const none = -1

// Result is a best assignment, or the reason why every assignment meets −∞. Indices count from 0.
type Result struct {
	// Column is the column of each row. It is nil if Blocked is not.
	Column []int
	// U[i] + V[j] is at least the entry (i, j), and equal to it where j is Column[i].
	U, V []wide.Int
	// Blocked lists rows whose finite entries lie in fewer columns than there are rows in the list.
	Blocked []int
}

// frontier holds the columns that one search has seen and not yet settled. The level
// of column j is the greatest entry(i, j) + offset(i) − v[j] over the rows scanned so far.
type frontier interface {
	// reset begins a search with the column potentials v.
	reset(v []wide.Int)
	// scan adds a row.
	scan(row int, offset wide.Int)
	// settle removes and returns the columns of the highest level, in increasing order. There may be none.
	settle() (columns []int32, level wide.Int)
	// parent returns the first row that gave a settled column its level.
	parent(column int) int
}

// Best returns a best assignment for a square matrix without +∞. It fails only with the error of ctx.
func Best(ctx context.Context, m engine.Side) (Result, error) {
	if suitsDense(m) {
		return solve(ctx, m.Rows, newDense(m))
	}
	return solve(ctx, m.Rows, newSparse(m))
}

// search is the assignment of the rows added so far, with its potentials.
type search struct {
	frontier
	column, row []int // each is the inverse of the other, with none for a free row or column
	u, v        []wide.Int
}

// reached is a column that a search has settled.
type reached struct {
	column int
	level  wide.Int
}

func solve(ctx context.Context, n int, f frontier) (Result, error) {
	s := search{frontier: f, column: slices.Repeat([]int{none}, n), row: slices.Repeat([]int{none}, n),
		u: make([]wide.Int, n), v: make([]wide.Int, n)}
	task := progress.Start("Assigning rows", n)
	defer task.Finish()
	var settled []reached
	for root := range n {
		if ctx.Err() != nil {
			return Result{}, ctx.Err()
		}
		var end reached
		settled, end = s.findFreeColumn(root, settled[:0])
		if end.column == none {
			blocked := []int{root}
			for _, r := range settled {
				blocked = append(blocked, s.row[r.column])
			}
			slices.Sort(blocked)
			return Result{Blocked: blocked}, nil
		}
		s.augment(root, settled, end)
		task.Advance()
	}
	return Result{Column: s.column, U: s.u, V: s.v}, ctx.Err()
}

// findFreeColumn follows alternating paths from the free row root, the best first. It appends the
// assigned columns that it passes to settled, and returns the first free one, or none.
func (s *search) findFreeColumn(root int, settled []reached) ([]reached, reached) {
	s.reset(s.v)
	s.scan(root, wide.Int{})
	for {
		columns, level := s.settle()
		if len(columns) == 0 {
			return settled, reached{column: none}
		}
		for _, j := range columns {
			if s.row[j] == none {
				return settled, reached{int(j), level}
			}
		}
		for _, j := range columns {
			settled = append(settled, reached{int(j), level})
			s.scan(s.row[j], level.Sub(s.u[s.row[j]]))
		}
	}
}

// augment makes the path from root to end tight, and then moves each of its rows to the next column.
func (s *search) augment(root int, settled []reached, end reached) {
	s.u[root] = end.level
	for _, r := range settled {
		gap, i := r.level.Sub(end.level), s.row[r.column]
		s.u[i], s.v[r.column] = s.u[i].Sub(gap), s.v[r.column].Add(gap)
	}
	for j := end.column; j != none; {
		i := s.parent(j)
		s.row[j] = i
		s.column[i], j = j, s.column[i]
	}
}

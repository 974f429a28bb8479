package tropical

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Verify returns nil if the submatrix proves the lower bound and the dependencies prove the upper
// one, and otherwise the reason why not. It makes no test of independence.
func (r Rank) Verify() error { return source.NotProved(r.verify()) }

func (r Rank) verify() error {
	err := r.Matrix.checkNoTop("the matrix")
	if err != nil {
		return err
	}
	m, limits := r.Matrix.upright(), append(slices.Clone(r.Limits), 0)
	switch {
	case r.AtLeast == r.AtMost && r.Value != r.AtMost, r.AtLeast != r.AtMost && r.Value != -1:
		return fmt.Errorf("the value %d does not go with the bounds %d and %d", r.Value, r.AtLeast, r.AtMost)
	case len(r.Rows) != r.AtLeast:
		return fmt.Errorf("a submatrix of %d rows does not prove a rank of %d", len(r.Rows), r.AtLeast)
	case len(r.Limits) != m.cols || limits[0] != r.AtMost:
		return fmt.Errorf("there must be %d limits, the first of them %d", m.cols, r.AtMost)
	}
	err = r.Matrix.verifyNonsingular(r.Rows, r.Columns)
	if err != nil {
		return err
	}
	c := limitChecker{limits: limits, others: make([][][]int, m.cols), member: make([]bool, m.cols)}
	for k := range r.Dependencies.rows {
		err = c.admit(m, r.Dependencies.Row(k))
		if err != nil {
			return fmt.Errorf("dependency %d: %w", k+1, err)
		}
	}
	return c.check()
}

// limitChecker goes through the sets of columns that would break a limit, to see that each includes a dependent set.
type limitChecker struct {
	limits []int
	others [][][]int // for each column, the other members of the dependent sets of which it is the last
	member []bool
	steps  int
}

func (c *limitChecker) admit(m Matrix, x Vector) error {
	var set []int
	for j, a := range x {
		if a != NegInf {
			set = append(set, j)
		}
	}
	err := m.verifyBalanced(x)
	switch {
	case err != nil:
		return err
	case set == nil:
		return errors.New("it has no finite entry")
	}
	last := set[len(set)-1]
	c.others[last] = append(c.others[last], set[:len(set)-1])
	return nil
}

func (c *limitChecker) check() error {
	for j := len(c.member) - 1; j >= 0; j-- {
		gain := c.limits[j] - c.limits[j+1]
		if gain != 0 && gain != 1 {
			return fmt.Errorf("limit %d is %d, but must be the next one or 1 more", j+1, c.limits[j])
		}
		if gain == 0 && !c.allDependent(j, c.limits[j]) {
			return fmt.Errorf("the dependencies do not show that the rank from column %d onwards is at most %d",
				j+1, c.limits[j])
		}
	}
	return nil
}

// allDependent reports whether the members, column j and any more later columns are shown to be dependent.
// The limits after j have been checked. It gives up after more steps than the search is allowed.
func (c *limitChecker) allDependent(j, more int) bool {
	c.steps += 1 + len(c.others[j])
	for _, set := range c.others[j] {
		count := 0
		for count < len(set) && c.member[set[count]] {
			count++
		}
		if count == len(set) {
			return true
		}
	}
	shown := more > 0 && c.steps < 20*rankSteps
	c.member[j] = true
	for next := j + 1; shown && c.limits[next] >= more; next++ {
		shown = c.allDependent(next, more-1)
	}
	c.member[j] = false
	return shown
}

package tropical

import (
	"fmt"
)

// boundChecker follows the argument of a certificate. If w broke some bounds of
// a stage, take one that it breaks by the most: the cited row then holds only
// if w breaks, by as much, the bound of a term that is tight in that row. That
// would go on for ever, so it is impossible when tight terms form no cycle.
type boundChecker struct {
	p        *Problem
	bottom   Vector
	left     *rowReader // the left sides at the levels known so far
	rows     []rowState
	supports [][]int32 // for each column, the cited rows in which it is tight
	grounded []bool    // for each column, whether no chain of tight terms from it goes on for ever
}

type rowState struct {
	read    bool
	peak    Number  // the left side at the levels
	waiting int     // its tight terms whose bounds are not yet grounded
	limits  []int32 // the columns whose bounds are tight on this row
}

// stage checks the bounds of one stage, and records what they prove.
func (c *boundChecker) stage(bounds []Bound) error {
	for _, b := range bounds {
		c.left.set(b.Column-1, b.Level)
	}
	var grounded []int32
	for _, b := range bounds {
		tight, err := c.inequality(b)
		if err != nil {
			return err
		}
		if tight {
			c.rows[b.Row-1].limits = append(c.rows[b.Row-1].limits, int32(b.Column-1))
		} else {
			grounded = append(grounded, int32(b.Column-1))
		}
	}
	for k := 0; k < len(grounded); k++ {
		c.grounded[grounded[k]] = true
		for _, i := range c.supports[grounded[k]] {
			c.rows[i].waiting--
			if c.rows[i].waiting == 0 {
				grounded = append(grounded, c.rows[i].limits...)
			}
		}
	}
	for _, b := range bounds {
		if !c.grounded[b.Column-1] {
			return fmt.Errorf(
				"the proof is cyclic: the bound on %s, from row %d, rests on bounds that rest on each other",
				c.p.columnName(b.Column-1), b.Row)
		}
		if b.Stage > 0 {
			c.left.set(b.Column-1, NegInf)
			c.rows[b.Row-1].peak = NegInf
		}
	}
	return nil
}

// inequality checks that b follows from its row, and reports whether it does so with no slack.
func (c *boundChecker) inequality(b Bound) (tight bool, err error) {
	j, name := b.Column-1, c.p.columnName(b.Column-1)
	if b.Row == 0 {
		if c.bottom[j].Otimes(b.Level).Less(Number{}) {
			return false, fmt.Errorf("the objective does not bound %s by %v", name, b.Level)
		}
		return false, nil
	}
	i, row := b.Row-1, &c.rows[b.Row-1]
	if !row.read {
		row.read, row.peak = true, c.left.peak(i)
		if row.peak == PosInf {
			return false,
				fmt.Errorf("the proof is incomplete: row %d, cited for %s, depends on %s, which has no bound yet",
					b.Row, name, c.p.columnName(int(c.left.ties[0])))
		}
		row.waiting = len(c.left.ties)
		for _, k := range c.left.ties {
			c.supports[k] = append(c.supports[k], int32(i))
		}
	}
	coef := c.p.right.At(i, j)
	if coef == NegInf {
		return false, fmt.Errorf("row %d does not bound %s, which is not on its smaller side", b.Row, name)
	}
	allowed := row.peak.Div(coef)
	if b.Level.Less(allowed) {
		return false, fmt.Errorf("row %d bounds %s by %v, not by %v", b.Row, name, allowed, b.Level)
	}
	return b.Level == allowed, nil
}

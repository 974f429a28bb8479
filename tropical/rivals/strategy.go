package rivals

import (
	"slices"

	"tropicalnb/tropical"
)

// Round is a round of [Strategy], which seeks the greatest element w of the cone at which the
// cost of a minimum, or the denominator of a maximum, is at most 0. That element is optimal.
type Round struct {
	// Rows is the strategy: for each entry of w, the row from 1 that limits it, or 0 for its bound.
	Rows []int `json:"rows"`
	// W is the greatest vector that those rows and bounds allow. In the first step it is the bounds.
	W tropical.Vector `json:"w"`
	// Large is the bound of the entries that have none. An entry that stays above half of it stands for +∞.
	Large tropical.Number `json:"large"`
}

// iterate lets each entry switch to the row that limits it most, and evaluates that choice, until no row is broken.
func iterate(r *runner) error {
	round := &Round{Rows: make([]int, r.width()), Large: tropical.Int(100)}
	for !r.reach().Pow(tropical.Int(2)).Less(round.Large) {
		round.Large = round.Large.Pow(tropical.Int(10))
	}
	for _, coef := range r.bottom {
		round.W = append(round.W, coef.Inv().Min(round.Large))
	}
	for {
		r.high = dot(r.top, round.unlimited())
		rows := r.improved(round)
		if slices.Equal(rows, round.Rows) {
			break
		}
		r.record(Step{Round: round})
		err := r.spend(1)
		if err != nil {
			return err
		}
		w, err := r.evaluate(rows, round.W)
		if err != nil {
			return err
		}
		round = &Round{Rows: rows, W: w, Large: round.Large}
	}
	if !r.isPoint(round.W) {
		return r.finish(Step{Round: round}, tropical.NegInf, nil)
	}
	return r.finish(Step{Round: round}, r.high, round.W)
}

// unlimited returns W with +∞ for the entries that hang from the bound Large.
func (round *Round) unlimited() tropical.Vector {
	w := slices.Clone(round.W)
	for j, a := range w {
		if round.Large.Less(a.Pow(tropical.Int(2))) {
			w[j] = tropical.PosInf
		}
	}
	return w
}

// improved returns the next strategy. An entry keeps its row unless another limits it strictly more.
func (c cone) improved(round *Round) []int {
	rows, limits := slices.Clone(round.Rows), slices.Clone(round.W)
	for i, row := range c.rows {
		greater := dot(row.left, round.W)
		for _, t := range termsOf(row.right) {
			allowed := greater.Div(t.coef)
			if allowed.Less(limits[t.column]) {
				rows[t.column], limits[t.column] = i+1, allowed
			}
		}
	}
	return rows
}

// evaluate returns the greatest vector below w in which each entry obeys its chosen row.
func (r *runner) evaluate(choices []int, w tropical.Vector) (tropical.Vector, error) {
	var rows []row
	for j, i := range choices {
		if i > 0 {
			chosen := r.rows[i-1]
			rows = append(rows, row{chosen.left, only(len(w), j).Scale(chosen.right[j])})
		}
	}
	greatest, err := systemOf(rows, len(w)).Greatest(r.ctx, w)
	return greatest.X, err
}

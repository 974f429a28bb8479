package rivals

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

// Spectral returns φ(λ), the spectral function of p at a finite level. The level is feasible exactly if
// φ(λ) ≥ 0. So a finite minimum is the least λ with φ(λ) ≥ 0, and a finite maximum is the greatest.
//
// It is the value of a mean-payoff game on the rows and the level's row. From an entry of w, Min moves to
// a row that has it on the smaller side, and is paid its coefficient. Max then moves to a term of the greater
// side, and is paid that coefficient. φ is what Max gains in such a turn, in the long run, starting from h.
// For a ratio it is the smaller of that and the best value among the terms of the denominator.
func Spectral(ctx context.Context, p *tropical.Problem, level tropical.Number) (tropical.Number, error) {
	switch {
	case p == nil || p.Sense() == "":
		return tropical.Number{}, errors.New("the problem is empty: make one with tropical.Parse")
	case !level.IsFinite():
		return tropical.Number{}, fmt.Errorf("the level is %v, but must be finite", level)
	}
	c, err := newCone(p)
	if err != nil {
		return tropical.Number{}, err
	}
	phi, _, err := c.play(ctx, c.signed(level))
	return phi, err
}

// play solves the game of a height. It returns φ, and Max's optimal strategy as in Trial.Terms.
func (c cone) play(ctx context.Context, height tropical.Number) (phi tropical.Number, terms []int, err error) {
	rows, n := c.withLevel(height), c.width()
	g, endless, err := gameOf(rows, n)
	if err != nil {
		return phi, nil, err
	}
	s, err := games.Solve(ctx, g)
	if err != nil {
		return phi, nil, err
	}
	phi = tropical.NegInf
	for _, t := range termsOf(c.denominator) {
		phi = phi.Oplus(s.Values[t.column])
	}
	phi = phi.Min(s.Values[n-1])
	turn := tropical.Int(2) // moves
	if phi == endless || phi == endless.Inv() {
		turn = tropical.PosInf
	}
	terms = make([]int, len(rows))
	for i, to := range s.Strategy[n:] {
		if to < n {
			terms[i] = to + 1
		}
	}
	return phi.Pow(turn), terms, nil
}

// gameOf returns the game whose vertices are the n entries of w and then the rows. A player who
// cannot move stays, and pays the amount endless, which is more than any coefficient.
func gameOf(rows []row, n int) (g *games.Game, endless tropical.Number, err error) {
	var edges []games.Edge
	moves := make([]bool, n+len(rows))
	for i, r := range rows {
		for _, t := range termsOf(r.right) {
			edges, moves[t.column] = append(edges, games.Edge{From: t.column, To: n + i, Weight: t.coef.Inv()}), true
		}
		for _, t := range termsOf(r.left) {
			edges, moves[n+i] = append(edges, games.Edge{From: n + i, To: t.column, Weight: t.coef}), true
		}
		endless = endless.Oplus(largest(r.left)).Oplus(largest(r.right))
	}
	endless = endless.Otimes(tropical.Int(1))
	owners := slices.Concat(slices.Repeat([]games.Player{games.Min}, n),
		slices.Repeat([]games.Player{games.Max}, len(rows)))
	for v, owner := range owners {
		switch {
		case moves[v]:
		case owner == games.Min:
			edges = append(edges, games.Edge{From: v, To: v, Weight: endless})
		default:
			edges = append(edges, games.Edge{From: v, To: v, Weight: endless.Inv()})
		}
	}
	g, err = games.New(owners, edges)
	return g, endless, err
}

// newton plays at one unit beyond the best value so far. A strategy that is optimal at that
// value itself might allow nothing better, and the iteration would stall.
func newton(r *runner) error {
	greatest, err := systemOf(r.rows, r.width()).Greatest(r.ctx, nil)
	if err != nil {
		return err
	}
	best := greatest.X
	if !r.isPoint(best) {
		best = nil
	}
	settled, err := r.start(best)
	for !settled {
		err = r.spend(1)
		if err != nil {
			return err
		}
		best, settled, err = r.newtonStep(best)
	}
	return err
}

func (r *runner) newtonStep(best tropical.Vector) (next tropical.Vector, settled bool, err error) {
	level := r.low.Otimes(r.unit)
	phi, terms, err := r.play(r.ctx, level)
	if err != nil {
		return nil, true, err
	}
	step := Step{Trial: &Trial{Level: new(r.signed(level)), Feasible: !phi.Less(tropical.Int(0)), Phi: &phi}}
	if !step.Trial.Feasible {
		return nil, true, r.finish(step, r.low, best)
	}
	step.Trial.Terms = terms
	w, err := r.leastSolution(terms)
	if err != nil {
		return nil, true, err
	}
	bottom := dot(r.bottom, w)
	if !r.isPoint(w) && bottom.IsFinite() { // a feasible point, shifted down, makes it one at no cost
		w = join(w, best.Scale(bottom.Div(dot(r.bottom, best))))
	}
	if r.isPoint(w) {
		step.Trial.X = point(w)
	}
	if bottom == tropical.NegInf {
		return nil, true, r.finish(step, tropical.PosInf, nil)
	}
	r.low = r.height(w)
	r.record(step)
	return w, false, nil
}

// leastSolution fixes the term of top that a winning strategy picks. Each row then says that its chosen term is
// at least its smaller side. Such rows have a least solution, by longest paths, which makes bottom least.
func (r *runner) leastSolution(terms []int) (tropical.Vector, error) {
	n := r.width()
	needs := slices.Repeat([]tropical.Vector{nothing(n)}, n)
	for i, row := range r.rows {
		j := terms[i] - 1
		if j >= 0 {
			needs[j] = join(needs[j], row.right.Scale(row.left[j].Inv()))
		}
	}
	a, err := tropical.NewMatrix(needs)
	if err != nil {
		return nil, err
	}
	least, err := tropical.LeastFixedPoint(r.ctx, a, only(n, terms[len(r.rows)]-1))
	return least.X, err
}

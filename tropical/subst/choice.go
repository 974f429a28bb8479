package subst

import (
	"fmt"
	"iter"
	"slices"

	"tropicalnb/tropical"
)

// Pivot is the paper's pair (i, j): the row that is saturated, and the column of the variable that it removes.
// Both count from 1.
type Pivot struct{ Row, Column int }

// String returns p as (3, 2).
func (p Pivot) String() string { return fmt.Sprintf("(%d, %d)", p.Row, p.Column) }

// Candidate is a valid inequality among which the method chooses: x ≥ F for a minimum, x ≤ F for a maximum.
type Candidate struct {
	Pivot             Pivot
	F, Fz             tropical.Form // the bound on the variable, and the cost with it put in
	FDomain, FzDomain Domain
}

// Choice is how the method picks its pivot.
type Choice struct {
	// Rounds has the round on the domains of f_z, and then, if that leaves more
	// than one candidate, the round on the domains of f.
	Rounds []Round
	// Pivot is the first of the last round's winners: the lowest row, then the lowest column.
	Pivot Pivot
	// Tie reports whether that round left more than one.
	Tie bool
}

// Round is one comparison of domains. Only h-bounded ones take part, if there are any.
type Round struct {
	// Rows has, for each row that takes part, the union of its candidates' domains
	// for a minimum (the paper's θᵢ), and their intersection for a maximum.
	Rows []RowDomain
	// Domain is the intersection over the rows: θ or θ′, and τ or τ′ for a maximum.
	Domain Domain
	// Winners are the candidates that reach both their row's domain and Domain.
	Winners []Pivot
}

// RowDomain is the domain that a round gives to a row.
type RowDomain struct {
	Row    int // from 1
	Domain Domain
}

// entrant is a candidate without its forms, which would cost O(n) each.
type entrant struct {
	pivot Pivot
	f, fz Domain
}

// entrants yields the valid inequalities of the present direction, by row and then by
// column: those of the dominating variables alone, if there are any and all is false.
func (s Step) entrants(all bool) iter.Seq[entrant] {
	variables := s.variables
	if !all && slices.ContainsFunc(variables, Variable.Dominating) {
		variables = slices.DeleteFunc(s.Variables(), func(v Variable) bool { return !v.Dominating() })
	}
	cost, h := s.system.cost, s.system.width()-1
	costLeaders := leadersOf(cost[:h])
	return func(yield func(entrant) bool) {
		for i, q := range s.system.rows {
			plus, minus := q.sides(s.sense)
			if plus == nil {
				continue
			}
			rowLeaders := leadersOf(minus[:h])
			for _, v := range variables {
				j := v.Column - 1
				if !minus[j].Less(plus[j]) {
					continue
				}
				alpha, beta := rowLeaders.without(j).Div(plus[j]), minus[h].Div(plus[j])
				fz := domain(s.sense, costLeaders.without(j).Oplus(cost[j].Otimes(alpha)),
					cost[h].Oplus(cost[j].Otimes(beta)))
				if !yield(entrant{Pivot{i + 1, j + 1}, domain(s.sense, alpha, beta), fz}) {
					return
				}
			}
		}
	}
}

func (s Step) choose() Choice {
	rounds := []Round{compete(s.entrants(false), func(e entrant) Domain { return e.fz })}
	if winners := rounds[0].Winners; len(winners) > 1 {
		rounds = append(rounds, compete(among(s.entrants(false), winners), func(e entrant) Domain { return e.f }))
	}
	winners := rounds[len(rounds)-1].Winners
	return Choice{Rounds: rounds, Pivot: winners[0], Tie: len(winners) > 1}
}

// among yields the entrants with the given pivots, which are in the same order.
func among(entrants iter.Seq[entrant], pivots []Pivot) iter.Seq[entrant] {
	return func(yield func(entrant) bool) {
		for e := range entrants {
			if e.pivot == pivots[0] {
				pivots = pivots[1:]
				if !yield(e) || len(pivots) == 0 {
					return
				}
			}
		}
	}
}

// compete plays one round among entrants that come row by row. Within a row the lowest end wins, in both senses.
func compete(entrants iter.Seq[entrant], domainOf func(entrant) Domain) (round Round) {
	var row RowDomain
	var best []Pivot
	for e := range entrants {
		d := domainOf(e)
		if e.pivot.Row != row.Row {
			round.admit(row, best)
			row, best = RowDomain{e.pivot.Row, d}, best[:0]
		}
		if d.HBounded && !row.Domain.HBounded || d.HBounded == row.Domain.HBounded && d.End.Less(row.Domain.End) {
			row.Domain, best = d, best[:0]
		}
		if d == row.Domain {
			best = append(best, e.pivot)
		}
	}
	round.admit(row, best)
	return round
}

// admit adds a row with its best pivots. Across rows the highest end wins for a minimum, and the lowest for a maximum.
func (r *Round) admit(row RowDomain, best []Pivot) {
	d := row.Domain
	switch {
	case len(best) == 0 || r.Domain.HBounded && !d.HBounded:
		return
	case len(r.Rows) == 0 || d.HBounded && !r.Domain.HBounded:
		r.Rows, r.Domain, r.Winners = r.Rows[:0], d, r.Winners[:0]
	case d != r.Domain && r.Domain.End.Less(d.End) == (d.Sense == tropical.Minimize):
		r.Domain, r.Winners = d, r.Winners[:0]
	}
	r.Rows = append(r.Rows, row)
	if d == r.Domain {
		r.Winners = append(r.Winners, best...)
	}
}

// Choice returns how the method picks its pivot, if the case is [Substitution].
func (s Step) Choice() (Choice, bool) {
	c := s.choice
	c.Rounds = slices.Clone(c.Rounds)
	for k, r := range c.Rounds {
		c.Rounds[k] = Round{slices.Clone(r.Rows), r.Domain, slices.Clone(r.Winners)}
	}
	return c, s.applies == Substitution
}

// Candidates returns the inequalities among which the method chooses, by row
// and then by column: the valid ones of the dominating variables, or of all the
// variables if none is dominating. There are none unless the case is [Substitution].
func (s Step) Candidates() []Candidate { return s.candidates(false) }

// Inequalities is [Step.Candidates] with the valid inequalities of all the variables, dominating or not.
// Any of their pivots can be taken, by [Step.NextAt] or by a [Rule].
func (s Step) Inequalities() []Candidate { return s.candidates(true) }

func (s Step) candidates(every bool) []Candidate {
	if s.applies != Substitution {
		return nil
	}
	var all []Candidate
	for e := range s.entrants(every) {
		f := s.bound(e.pivot)
		fz := replace(slices.Clone(s.system.cost), e.pivot.Column-1, f)
		all = append(all, Candidate{Pivot: e.pivot, F: formOf(f), Fz: formOf(fz), FDomain: e.f, FzDomain: e.fz})
	}
	return all
}

// pivots returns the candidates' pivots or, if all is true, every valid one.
func (s Step) pivots(all bool) []Pivot {
	var pivots []Pivot
	if s.applies == Substitution {
		for e := range s.entrants(all) {
			pivots = append(pivots, e.pivot)
		}
	}
	return pivots
}

// bound returns the form f of a valid pivot.
func (s Step) bound(p Pivot) line { return s.system.rows[p.Row-1].isolate(s.sense, p.Column-1) }

package tropical

import (
	"context"
	"fmt"
)

// Solve returns the exact answer to p with a proof, which it has checked with
// [Verify]. Infeasible and unbounded are answers, not errors. It fails only if
// ctx ends first, with that context's error, or with [ErrTooLarge] if the
// fractions have a common denominator past the limit in docs/formats.md.
//
// With h appended to x, the rows define a cone that is closed under ⊕, so below
// any bound it has a greatest element. Bounding the numerator of a minimum, or
// the denominator of a maximum, by 0 makes that element optimal. It is found by
// strategy iteration. The number of rounds is usually small, and has a bound that
// does not depend on the size of the numbers, but it can be exponential.
func Solve(ctx context.Context, p *Problem) (Solution, error) {
	if p.missing() {
		return Solution{}, errNoProblem
	}
	// The problem is to maximize numerator − denominator.
	numerator, denominator := p.cost.terms, p.denominator()
	if p.sense == Minimize {
		numerator, denominator = denominator, numerator
	}
	bound := make(Vector, len(denominator))
	for j, c := range denominator {
		bound[j] = c.Inv()
	}
	top, err := greatest(ctx, p.left, p.right, bound)
	if err != nil {
		return Solution{}, err
	}
	s := p.read(top, numerator.dot(top.value))
	if err := Verify(p, s); err != nil {
		return Solution{}, fmt.Errorf(
			"the solver's answer failed its own check, which is a bug; please report this problem: %w", err)
	}
	return s, nil
}

// MustSolve is like [Solve], but panics on an error.
func MustSolve(p *Problem) Solution { return Must(Solve(context.Background(), p)) }

// read builds a Solution from the greatest element and its objective value.
func (p *Problem) read(top greatestElement, objective Number) Solution {
	s := Solution{Status: Optimal, Value: objective, Names: p.Names(), Problem: p,
		Certificate: Certificate{Sense: p.sense}}
	if p.sense == Minimize {
		s.Value = objective.Inv()
	}
	h, den := len(p.names), p.denominator()
	counts := func(w Vector) bool { return w[h] != NegInf && den.dot(w) != NegInf }
	if !counts(top.value) {
		s.Status, s.Value = Infeasible, p.sense.worst()
		for _, b := range top.bounds {
			if b.Stage > 0 {
				s.Certificate.Bounds = append(s.Certificate.Bounds, b)
			}
		}
		return s
	}
	if objective == PosInf && p.sense == Minimize && counts(top.direction) {
		s.Status, s.Certificate.Point = Unbounded, top.direction[:h].Scale(top.direction[h].Inv())
		return s
	}
	w := top.point(p.left, p.right, NegInf)
	if !counts(w) {
		w = top.point(p.left, p.right, Number{})
	}
	x := w[:h].Scale(w[h].Inv())
	if objective == PosInf {
		s.Status, s.Certificate.Point, s.Certificate.Direction = Unbounded, x, top.direction
	} else {
		s.X, s.Certificate.Bounds = x, top.bounds
	}
	return s
}

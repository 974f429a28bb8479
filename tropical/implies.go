package tropical

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Implies reports whether every solution of s satisfies left⊗x ≥ right⊗x. Either
// answer has been checked. It costs one call of [System.Greatest].
func (s System) Implies(ctx context.Context, left, right Vector) (bool, error) {
	x, err := s.Counterexample(ctx, left, right)
	return err == nil && x == nil, err
}

// Counterexample returns a solution x of s with left⊗x < right⊗x, or nil if there is none.
func (s System) Counterexample(ctx context.Context, left, right Vector) (Vector, error) {
	if len(left) != s.left.cols || len(right) != s.left.cols {
		return nil, source.Shapef("the sides of the inequality have %d and %d entries, but the system has %d variables",
			len(left), len(right), s.left.cols)
	}
	if slices.Contains(left, PosInf) || slices.Contains(right, PosInf) {
		return nil, errors.New("the inequality has a coefficient of +inf; an absent term has -inf")
	}
	// Solutions can be shifted, so it is enough to look among those with left⊗x ≤ 0.
	g, err := s.Greatest(ctx, negated(left))
	if err != nil {
		return nil, err
	}
	if !(Number{}).Less(right.dot(g.X)) {
		return nil, nil
	}
	var lift Number
	gain := right.dot(g.proof.direction)
	if gain.IsFinite() {
		lift = Int(1).Div(gain)
	}
	x := g.proof.point(s.left, s.right, lift)
	have, need := s.left.apply(x), s.right.apply(x)
	for i := range have {
		if have[i].Less(need[i]) {
			return nil, failedOwnCheck(fmt.Errorf("the counterexample breaks row %d", i+1))
		}
	}
	if !left.dot(x).Less(right.dot(x)) {
		return nil, failedOwnCheck(errors.New("the counterexample satisfies the inequality"))
	}
	return x, nil
}

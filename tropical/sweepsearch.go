package tropical

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/progress"
)

// cover returns checked proofs for as much of a range as the budget of solves allows, in their order.
//
// A solution fixes two strategies: for each row, the term that carries it, and for each bound, the row
// that it cites. Each proof covers all of a gap on which its strategies hold, so none is met twice.
func (m *movingProblem) cover(ctx context.Context, whole Stretch, budget int) ([]sweepProof, error) {
	task := progress.Start("Sweeping the parameter, value", 0)
	defer task.Finish()
	var proofs []sweepProof
	for gaps := []Stretch{whole}; len(gaps) > 0 && budget > 0; budget-- {
		gap := gaps[0]
		found, err := m.prove(ctx, gap)
		if err != nil {
			return nil, err
		}
		sides := []Stretch{gap.before(found[0].Stretch), gap.after(found[len(found)-1].Stretch)}
		gaps = append(gaps[1:], slices.DeleteFunc(sides, Stretch.isEmpty)...)
		if found[0].Status != Undetermined {
			proofs = append(proofs, found...)
		}
		task.Advance()
	}
	slices.SortFunc(proofs, compareProofs)
	return proofs, nil
}

// inside returns a value near the middle of a stretch. It is no simple fraction, so it is seldom a corner.
func (s Stretch) inside() Number {
	from, to := s.From, s.To
	switch {
	case from == to:
		return from
	case !from.IsFinite() && !to.IsFinite():
		from, to = Int(-1), Int(1)
	case !from.IsFinite():
		from = to.Div(to.Oplus(to.Inv())).Div(Int(3))
	case !to.IsFinite():
		to = from.Otimes(from.Oplus(from.Inv())).Otimes(Int(3))
	}
	third := to.Div(from).Pow(fraction(1, 3))
	step := Int(1)
	for third.Less(step) {
		step = step.Pow(fraction(1, 4))
	}
	return simplestIn(from.Otimes(third), to.Div(third)).Otimes(step.Pow(fraction(8, 17)))
}

// prove solves the problem at one value in a gap, and returns the checked proof of a stretch around it.
// For the whole line there are two. Where a coefficient is not linear, it is an Undetermined stretch.
func (m *movingProblem) prove(ctx context.Context, gap Stretch) ([]sweepProof, error) {
	t := gap.inside()
	p, err := m.with(t)
	if err != nil {
		return nil, err
	}
	span, isLinear := m.moveTo(t)
	gap = gap.within(Stretch{From: span.Lo, To: span.Hi})
	if !isLinear && gap.From != gap.To {
		return []sweepProof{{Stretch: gap}}, nil
	}
	s, err := Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	if gap.From == gap.To {
		return []sweepProof{proofAt(s, t)}, nil
	}
	system := m.conditions(s, t)
	from, to := system.reach(t, gap.From), system.reach(t, gap.To)
	if from.t == to.t {
		return []sweepProof{proofAt(s, t)}, nil
	}
	ends := [][2]solvedEnd{{from, to}}
	if !from.t.IsFinite() && !to.t.IsFinite() {
		middle := system.reach(t, t)
		ends = [][2]solvedEnd{{from, middle}, {middle, to}}
	}
	var proofs []sweepProof
	for _, pair := range ends {
		proof := system.proof(pair[0], pair[1])
		// A cycle of bounds may reach the weight 0 at an end, which then needs a proof of its own.
		proof.OpenFrom = !gap.covers(proof.From) || proof.From != t && m.verifyAt(proof, proof.From) != nil
		proof.OpenTo = !gap.covers(proof.To) || proof.To != t && m.verifyAt(proof, proof.To) != nil
		err = p.verify(proof.solution(p, t))
		if proof.Inside = t; err == nil && (t == proof.From || t == proof.To) {
			proof.Inside = proof.inside()
			err = m.verifyAt(proof, proof.Inside)
		}
		if err == nil {
			err = m.verifyBetween(proof)
		}
		if err != nil {
			return nil, fmt.Errorf("the sweep failed its own check, which is a bug; please report this problem: %w",
				err)
		}
		proofs, gap = append(proofs, proof), gap.after(proof.Stretch)
	}
	return proofs, nil
}

// proofAt returns s, the solution at t, as the proof of that one value.
func proofAt(s Solution, t Number) sweepProof {
	constants := func(w Vector) (lines []linear) {
		for _, a := range w {
			lines = append(lines, linear{Offset: a})
		}
		return lines
	}
	proof := sweepProof{Stretch: Stretch{From: t, To: t, Status: s.Status, Offset: s.Value}, Inside: t,
		Point: constants(s.feasiblePoint()), Direction: constants(s.Certificate.Direction)}
	for _, b := range s.Certificate.Bounds {
		proof.Bounds = append(proof.Bounds, movingBound{b.Column, b.Row, linear{Offset: b.Level}, b.Stage})
	}
	return proof
}

// feasiblePoint returns the point of s with h appended, or nil if it has none.
func (s Solution) feasiblePoint() Vector {
	if s.Status == Infeasible {
		return nil
	}
	return homogeneous(slices.Concat(s.X, s.Certificate.Point))
}

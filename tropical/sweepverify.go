package tropical

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// A sweepProof is a [Solution] whose numbers are lines in the parameter. It proves its stretch,
// which has a finite end, and on which every coefficient is linear. docs/parameters.md says why.
type sweepProof struct {
	Stretch
	// Inside is a value strictly between the ends, unless those are equal.
	Inside    Number        `json:"inside"`
	Bounds    []movingBound `json:"bounds,omitempty"`
	Point     []linear      `json:"point,omitempty"` // with h, which is 0
	Direction []linear      `json:"direction,omitempty"`
}

// movingBound is a [Bound] whose level is a line.
type movingBound struct {
	Column int    `json:"column"`
	Row    int    `json:"row"`
	Level  linear `json:"level"`
	Stage  int    `json:"stage,omitempty"`
}

func compareProofs(a, b sweepProof) int {
	return cmp.Or(a.From.Cmp(b.From), a.To.Cmp(b.To))
}

func valuesToward(lines []linear, end Number) Vector {
	var values Vector
	for _, f := range lines {
		values = append(values, f.toward(end))
	}
	return values
}

// solution returns what the proof says at t.
func (proof sweepProof) solution(p *Problem, t Number) Solution {
	s := Solution{Status: proof.Status, Value: proof.At(t), Names: p.names,
		Certificate: Certificate{Sense: p.sense, Direction: valuesToward(proof.Direction, t)}}
	for _, b := range proof.Bounds {
		s.Certificate.Bounds = append(s.Certificate.Bounds, Bound{b.Column, b.Row, b.Level.at(t), b.Stage})
	}
	if x := valuesToward(proof.Point, t); len(x) > 0 && proof.Status == Optimal {
		s.X = x[:len(x)-1]
	} else if len(x) > 0 {
		s.Certificate.Point = x[:len(x)-1]
	}
	return s
}

// Verify returns nil if every stretch that is determined and every sample is proved, and the
// stretches follow each other with no gap. Otherwise it returns the reason. It solves nothing.
//
// A sweep that release 0.2.0 stored has no proofs, so for such a one Verify first finds them.
func (s Sweep) Verify() error { return source.NotProved(s.verify()) }

func (s Sweep) verify() error {
	if len(s.Stretches) == 0 {
		return errors.New("the sweep is empty: make one with the method Sweep of a problem")
	}
	m, err := s.Problem.moving(s.Parameter)
	if err != nil {
		return err
	}
	err = s.verifyOrder()
	if err != nil {
		return err
	}
	if s.proofs == nil {
		again, err := s.Problem.Sweep(context.Background(), s.Parameter, s.Stretches[0].From,
			s.Stretches[len(s.Stretches)-1].To)
		if err != nil {
			return err
		}
		s.proofs = again.proofs
	}
	for _, proof := range s.proofs {
		err = m.verifyProof(proof)
		if err != nil {
			return fmt.Errorf("for %s from %v to %v: %w", s.Parameter, proof.From, proof.To, err)
		}
	}
	for k, part := range s.Stretches {
		if part.Status == Undetermined {
			continue
		}
		err = s.verifyClaim(part)
		if err != nil {
			return fmt.Errorf("stretch %d: %w", k+1, err)
		}
	}
	for k, a := range s.Samples {
		err = s.verifyClaim(Stretch{From: a.At, To: a.At, Status: a.Status, Offset: a.Value})
		if err != nil {
			return fmt.Errorf("sample %d: %w", k+1, err)
		}
	}
	return nil
}

func (s Sweep) verifyOrder() error {
	for k, part := range s.Stretches {
		if part.isEmpty() {
			return fmt.Errorf("stretch %d is empty", k+1)
		}
		if k == 0 {
			continue
		}
		if last := s.Stretches[k-1]; part.From != last.To || part.OpenFrom && last.OpenTo {
			return fmt.Errorf("stretch %d does not go on from %v", k+1, last.To)
		}
	}
	return nil
}

// verifyClaim checks that the proofs cover a stretch, and say what it says.
func (s Sweep) verifyClaim(rest Stretch) error {
	first, _ := slices.BinarySearchFunc(s.proofs, rest.From, func(p sweepProof, t Number) int { return p.To.Cmp(t) })
	for _, proof := range s.proofs[first:] {
		part := proof.within(rest)
		if part.isEmpty() {
			continue
		}
		if !rest.before(part).isEmpty() {
			break
		}
		if !part.sameLine(rest) && (part.From != part.To || !part.holds(rest.sample(part.From))) {
			return fmt.Errorf("for %s from %v to %v the problem is %s, with the values %v to %v", s.Parameter,
				part.From, part.To, part.Status, part.At(part.From), part.At(part.To))
		}
		rest = rest.after(part)
		if rest.isEmpty() {
			return nil
		}
	}
	return fmt.Errorf("nothing is proved from %s = %v on", s.Parameter, rest.From)
}

func (m *movingProblem) verifyProof(proof sweepProof) error {
	values := Vector{proof.Inside}
	if !proof.OpenFrom {
		values = append(values, proof.From)
	}
	if !proof.OpenTo {
		values = append(values, proof.To)
	}
	for _, t := range slices.Compact(values) {
		err := m.verifyAt(proof, t)
		if err != nil {
			return fmt.Errorf("at %v, %w", t, err)
		}
	}
	return m.verifyBetween(proof)
}

func (m *movingProblem) verifyAt(proof sweepProof, t Number) error {
	if !t.IsFinite() {
		return errors.New("an infinite end must be open")
	}
	p, err := m.with(t)
	if err != nil {
		return err
	}
	return p.verify(proof.solution(p, t))
}

// verifyBetween checks that a proof that holds at its value Inside holds everywhere strictly between its ends.
func (m *movingProblem) verifyBetween(proof sweepProof) error {
	if proof.From == proof.To && proof.Inside == proof.From {
		return nil
	}
	lines := slices.Concat(proof.Point, proof.Direction, []linear{proof.line()})
	for _, b := range proof.Bounds {
		lines = append(lines, b.Level)
	}
	span, isLinear := m.moveTo(proof.Inside)
	switch {
	case !proof.From.Less(proof.Inside) || !proof.Inside.Less(proof.To):
		return fmt.Errorf("the value %v is not between the ends", proof.Inside)
	case !proof.From.IsFinite() && !proof.To.IsFinite():
		return errors.New("a proof needs a finite end")
	case !isLinear || !span.Contains(proof.From) || !span.Contains(proof.To):
		return errors.New("a coefficient is not linear between the ends")
	case slices.ContainsFunc(lines, func(f linear) bool {
		return !f.Slope.IsFinite() || !f.Offset.IsFinite() && f.Slope != Number{}
	}):
		return errors.New("a line is infinite, and has a slope")
	case proof.Status == Infeasible:
		return m.verifyLevels(proof)
	case len(proof.Point) != len(m.names)+1 || proof.Point[len(m.names)] != linear{}:
		return errors.New("the point must end with h = 0")
	case proof.Status == Optimal:
		return cmp.Or(m.verifyLevels(proof), m.verifyInCone(proof, proof.Point, proof.line()))
	case len(proof.Direction) > 0:
		return cmp.Or(m.verifyInCone(proof, proof.Point, proof.line()),
			m.verifyInCone(proof, proof.Direction, proof.line()))
	}
	return m.verifyInCone(proof, proof.Point, proof.line())
}

// peakToward returns the greatest term of a form at w, whose entries are values toward the same end.
func peakToward(form []movingTerm, w Vector, end Number) Number {
	peak := NegInf
	for k := range form {
		peak = peak.Oplus(form[k].toward(end).Otimes(w[form[k].column]))
	}
	return peak
}

// verifyInCone checks that in each row one term carries w toward both ends; and that w reaches a finite value.
func (m *movingProblem) verifyInCone(proof sweepProof, w []linear, value linear) error {
	first, last := valuesToward(w, proof.From), valuesToward(w, proof.To)
	carried := func(greater, smaller []movingTerm, lead linear) bool {
		needFirst := peakToward(smaller, first, proof.From).Otimes(lead.toward(proof.From))
		needLast := peakToward(smaller, last, proof.To).Otimes(lead.toward(proof.To))
		return needFirst == NegInf || slices.ContainsFunc(greater, func(a movingTerm) bool {
			return !a.toward(proof.From).Otimes(first[a.column]).Less(needFirst) &&
				!a.toward(proof.To).Otimes(last[a.column]).Less(needLast)
		})
	}
	for row := 1; row <= m.left.rows; row++ {
		if greater, smaller := m.sides(row); !carried(greater, smaller, linear{}) {
			return fmt.Errorf("no one term of row %d satisfies it at both ends", row)
		}
	}
	if value.Offset.IsFinite() && !carried(m.objective(value)) {
		return errors.New("the point does not reach the value at both ends")
	}
	return nil
}

// verifyLevels checks, toward both ends, that each bound follows from its row, and that they bound the objective.
func (m *movingProblem) verifyLevels(proof sweepProof) error {
	top, bottom, best := m.objective(proof.line())
	stages := map[int][]movingBound{}
	for _, b := range proof.Bounds {
		stages[b.Stage] = append(stages[b.Stage], b)
	}
	levels := filled(len(m.names)+1, NegInf) // of one stage
	for _, end := range []Number{proof.From, proof.To} {
		for stage, bounds := range stages {
			for _, b := range bounds {
				levels[b.Column-1] = b.Level.toward(end)
			}
			for _, b := range bounds {
				need, smaller := Number{}, bottom
				if b.Row > 0 {
					var greater []movingTerm
					greater, smaller = m.sides(b.Row)
					need = peakToward(greater, levels, end)
				}
				if coefficient(smaller, b.Column-1).toward(end).Otimes(levels[b.Column-1]).Less(need) {
					return errors.New("a bound does not follow from its row at both ends")
				}
			}
			if stage == 0 && best.Offset.IsFinite() && best.toward(end).Less(peakToward(top, levels, end)) {
				return errors.New("the bounds allow a better value at an end")
			}
			for _, b := range bounds {
				levels[b.Column-1] = NegInf
			}
		}
	}
	return nil
}

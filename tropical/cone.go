package tropical

import (
	"context"
	"math/big"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

// summit is the greatest element of a cone below a bound, with the engine's reasons.
type summit struct {
	// value is +∞ where the cone has no limit, and −∞ where it has no finite entry.
	value Vector
	// direction is an element of the cone that is finite exactly where value is +∞.
	direction Vector
	// bounds justify each entry of value that is not +∞.
	bounds []Bound
}

// greatest returns the greatest w ≤ bound with left⊗w ≥ right⊗w. The matrices
// are of one size and hold no +∞; the bound may hold either infinity.
func greatest(ctx context.Context, left, right Matrix, bound Vector) (summit, error) {
	limits := entriesOf(bound)
	align(&left.entries, &right.entries, &limits)
	den, err := commonDenominator(&left.entries, &right.entries, &limits)
	if err != nil {
		return summit{}, err
	}
	fates, err := engine.Greatest(ctx, left.side(den), right.side(den), limits.integers(den))
	if err != nil {
		return summit{}, err
	}
	s := summit{value: make(Vector, len(fates)), direction: filled(len(fates), NegInf), bounds: make([]Bound, 0, len(fates))}
	for j, fate := range fates {
		level := quotient(fate.Level, den)
		if fate.Value.IsPosInf() {
			s.value[j], s.direction[j] = PosInf, level
			continue
		}
		s.value[j] = quotient(fate.Value, den)
		s.bounds = append(s.bounds, Bound{Column: j + 1, Row: fate.Row + 1, Level: level, Stage: fate.Stage})
	}
	return s, nil
}

// side returns m times den for the engine, without a copy if m is already held so.
func (m Matrix) side(den *big.Int) engine.Side {
	s := engine.Side{Rows: m.rows, Start: m.start, Col: m.col}
	if m.exact == nil && den.IsInt64() && den.Int64() == m.denominator() {
		s.Small, s.Largest = m.scaled, wide.Small(m.largest)
	} else {
		s.Wide = m.integers(den)
	}
	return s
}

// point returns an element of the cone left⊗w ≥ right⊗w without +∞: the finite
// part of the summit, joined to the least multiple t⊗direction with t ≥ floor
// that makes it one.
func (s summit) point(left, right Matrix, floor Number) Vector {
	finite, unlimited := filled(len(s.value), NegInf), false
	for j, a := range s.value {
		if a == PosInf {
			unlimited = true
		} else {
			finite[j] = a
		}
	}
	if !unlimited {
		return finite
	}
	have, need, lift := left.apply(finite), right.apply(finite), left.apply(s.direction)
	t := floor
	for i := range have {
		if have[i].Less(need[i]) {
			t = t.Oplus(need[i].Div(lift[i]))
		}
	}
	return finite.join(s.direction.Scale(t))
}

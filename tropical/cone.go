package tropical

import (
	"context"
	"math/big"

	"tropicalnb/tropical/internal/engine"
	"tropicalnb/tropical/internal/wide"
)

// greatestElement is the greatest element of a cone below a bound, with the proof that the engine gives.
type greatestElement struct {
	// value is +∞ where the cone has no limit, and −∞ where it has no finite entry.
	value Vector
	// direction is an element of the cone that is finite exactly where value is +∞.
	direction Vector
	// bounds justify each entry of value that is not +∞.
	bounds []Bound
}

// greatest returns the greatest w ≤ bound with left⊗w ≥ right⊗w. The matrices
// are of one size and hold no +∞; the bound may hold either infinity.
func greatest(ctx context.Context, left, right Matrix, bound Vector) (greatestElement, error) {
	limits := entriesOf(bound)
	align(&left.entries, &right.entries, &limits)
	den, err := commonDenominator(&left.entries, &right.entries, &limits)
	if err != nil {
		return greatestElement{}, err
	}
	results, err := engine.Greatest(ctx, left.lazySide(den), right.lazySide(den), limits.integers(den))
	if err != nil {
		return greatestElement{}, err
	}
	s := greatestElement{value: make(Vector, len(results)), direction: filled(len(results), NegInf),
		bounds: make([]Bound, 0, len(results))}
	for j, r := range results {
		level := quotient(r.Level, den)
		if r.Value.IsPosInf() {
			s.value[j], s.direction[j] = PosInf, level
			continue
		}
		s.value[j] = quotient(r.Value, den)
		s.bounds = append(s.bounds, Bound{Column: j + 1, Row: r.Row + 1, Level: level, Stage: r.Stage})
	}
	return s, nil
}

// side returns m times den, with its entries in Small or in Wide.
func (m Matrix) side(den *big.Int) engine.Side {
	s := m.lazySide(den)
	if s.Lazy != nil {
		s.Lazy, s.Wide = nil, m.integers(den)
	}
	return s
}

// lazySide returns m times den for the engine, without a copy.
func (m Matrix) lazySide(den *big.Int) engine.Side {
	s := engine.Side{Rows: m.rows, Start: m.start, Col: m.col}
	if m.exact == nil && den.IsInt64() && den.Int64() == m.denominator() {
		s.Small, s.Largest = m.scaled, wide.Small(m.largest)
	} else {
		s.Lazy = m.times(den)
	}
	return s
}

// point returns an element of the cone left⊗w ≥ right⊗w without +∞: the finite
// part of the greatest element, joined to the least multiple t⊗direction with
// t ≥ floor that makes it one.
func (s greatestElement) point(left, right Matrix, floor Number) Vector {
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

package tropical

import (
	"math"

	"tropicalnb/tropical/internal/vec"
)

// scaledLimit bounds the integers that stand for entries, so that the sum of two is exact in a float64.
const scaledLimit = 1 << 52

// entries is a list of numbers. While they allow it, they are held as integers
// over one denominator in float64s, which have real infinities and vector
// instructions. Otherwise they are held as Numbers.
type entries struct {
	scaled  []float64
	den     int64   // 0 stands for 1
	largest float64 // no finite scaled entry is larger in magnitude
	exact   Vector  // if not nil, it is used in place of scaled
}

func (e *entries) denominator() int64 { return max(e.den, 1) }

func (e *entries) len() int { return len(e.scaled) + len(e.exact) }

func (e *entries) at(k int) Number {
	if e.exact != nil {
		return e.exact[k]
	}
	return unscale(e.scaled[k], e.denominator())
}

func unscale(f float64, den int64) Number {
	switch {
	case math.IsInf(f, -1):
		return NegInf
	case math.IsInf(f, 1):
		return PosInf
	}
	return fraction(int64(f), den)
}

// scale returns a × den, if that is infinite or an integer below scaledLimit.
func (a Number) scale(den int64) (f float64, ok bool) {
	switch {
	case !a.IsFinite():
		return a.Float64(), true
	case a.den == largeMark || a.den > 0 && den%(a.den+1) != 0:
		return 0, false
	case a.den > 0:
		den /= a.den + 1
	}
	f = float64(a.num) * float64(den)
	return f, math.Abs(f) < scaledLimit
}

// add appends a.
func (e *entries) add(a Number) {
	if f, ok := e.makeRoomFor(a); ok {
		e.scaled = append(e.scaled, f)
	} else {
		e.exact = append(e.exact, a)
	}
}

// shares reports whether two lists are held in the same memory.
func (e *entries) shares(o *entries) bool {
	return len(e.scaled) > 0 && len(o.scaled) > 0 && &e.scaled[0] == &o.scaled[0] ||
		len(e.exact) > 0 && len(o.exact) > 0 && &e.exact[0] == &o.exact[0]
}

// set overwrites the entry at place k.
func (e *entries) set(k int, a Number) {
	if f, ok := e.makeRoomFor(a); ok {
		e.scaled[k] = f
	} else {
		e.exact[k] = a
	}
}

// makeRoomFor changes the denominator or the representation, if it has to, so that the list can hold a.
// It returns the scaled value of a, if the list is still scaled.
func (e *entries) makeRoomFor(a Number) (scaled float64, ok bool) {
	if e.exact != nil {
		return 0, false
	}
	f, ok := a.scale(e.denominator())
	if !ok && a.den > 0 && e.admit(a.den+1) {
		f, ok = a.scale(e.den)
	}
	if !ok {
		*e = entries{exact: e.numbers()}
	} else if a.IsFinite() {
		e.largest = max(e.largest, math.Abs(f))
	}
	return f, ok
}

func (e *entries) numbers() Vector {
	v := make(Vector, e.len())
	for k := range v {
		v[k] = e.at(k)
	}
	return v
}

// admit makes the denominator a multiple of q, if the entries then still fit.
// It leaves the old slice as it was, since a matrix may share it.
func (e *entries) admit(q int64) bool {
	den := e.denominator()
	factor := float64(q / gcd(den, q))
	if e.exact != nil || factor*max(e.largest, float64(den)) >= scaledLimit {
		return false
	}
	e.den = den * int64(factor)
	if factor > 1 {
		scaled := make([]float64, len(e.scaled))
		for k, f := range e.scaled {
			scaled[k] = f * factor
		}
		e.scaled, e.largest = scaled, e.largest*factor
	}
	return true
}

// align brings the lists to one denominator, and reports whether all are then scaled.
func align(lists ...*entries) bool {
	common := entries{}
	for _, e := range lists {
		if e.exact != nil || !common.admit(e.denominator()) {
			return false
		}
	}
	for _, e := range lists {
		if !e.admit(common.den) {
			return false
		}
	}
	return true
}

func entriesOf(v Vector) entries {
	e := entries{scaled: make([]float64, 0, len(v))}
	for _, a := range v {
		e.add(a)
	}
	return e
}

// scaledEntries wraps integers over den that are below scaledLimit or infinite.
func scaledEntries(scaled []float64, den int64) entries {
	low, high := vec.Extent(scaled)
	if math.IsInf(high, 1) {
		high = 0
		for _, f := range scaled {
			if f > high && f <= math.MaxFloat64 {
				high = f
			}
		}
	}
	return entries{scaled: scaled, den: den, largest: max(high, 0-low)}
}

package tropical

// Interval is the set of numbers from Lo to Hi, both included. It is empty if Hi < Lo.
type Interval struct{ Lo, Hi Number }

var emptyInterval = Interval{PosInf, NegInf}

// IsEmpty reports whether a holds no number.
func (a Interval) IsEmpty() bool { return a.Hi.Less(a.Lo) }

// Contains reports whether x lies in a.
func (a Interval) Contains(x Number) bool { return !x.Less(a.Lo) && !a.Hi.Less(x) }

// Oplus returns the set of all x ⊕ y with x in a and y in b.
func (a Interval) Oplus(b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return emptyInterval
	}
	return Interval{a.Lo.Oplus(b.Lo), a.Hi.Oplus(b.Hi)}
}

// Scale returns [c ⊗ Lo, c ⊗ Hi].
func (a Interval) Scale(c Number) Interval {
	if a.IsEmpty() {
		return emptyInterval
	}
	return Interval{c.Otimes(a.Lo), c.Otimes(a.Hi)}
}

// Intersect returns the numbers in both a and b. For nested intervals it is the paper's Min.
func (a Interval) Intersect(b Interval) Interval {
	return Interval{a.Lo.Oplus(b.Lo), a.Hi.Min(b.Hi)}
}

// Hull returns the smallest interval that holds a and b. For nested intervals
// it is their union, the paper's Max.
func (a Interval) Hull(b Interval) Interval {
	switch {
	case a.IsEmpty():
		return b
	case b.IsEmpty():
		return a
	}
	return Interval{a.Lo.Min(b.Lo), a.Hi.Oplus(b.Hi)}
}

// String returns a as [1, +inf].
func (a Interval) String() string {
	if a.IsEmpty() {
		return "∅"
	}
	return "[" + a.Lo.String() + ", " + a.Hi.String() + "]"
}

package polyhedra

import "slices"

// tangent decides whether an element of a cone is extreme from the rows that are tight at it.
//
// Each tight row is a hyperarc: if all the entries that reach the value of its greater side fall,
// then so must those that reach the value of its smaller side. The element is extreme exactly when
// one entry has to fall whichever entry is lowered (Allamigeon, Gaubert and Goubault).
type tangent struct {
	rows []row

	// The rest is working memory. Hyperarc k has the tails ends[start[2k]:start[2k+1]], and its heads follow.
	ends, start    []int
	fallen, common []bool
}

func (t *tangent) isExtreme(x ray) bool {
	t.ends, t.start = t.ends[:0], append(t.start[:0], 0)
	for _, r := range t.rows {
		value := r.right.at(x)
		if value.IsNegInf() || value.Less(r.left.at(x)) {
			continue
		}
		for _, s := range [2]side{r.left, r.right} {
			t.ends = s.reaching(t.ends, x, value)
			t.start = append(t.start, len(t.ends))
		}
	}
	if t.fallen == nil {
		t.fallen, t.common = make([]bool, len(x)), make([]bool, len(x))
	}
	for j := range t.common {
		t.common[j] = true
	}
	for j, a := range x {
		if a.IsNegInf() {
			continue
		}
		t.lower(j)
		for i := range t.common {
			t.common[i] = t.common[i] && t.fallen[i]
		}
		if !slices.Contains(t.common, true) {
			return false
		}
	}
	return true
}

// lower marks as fallen the entry j and all that must follow it.
func (t *tangent) lower(j int) {
	clear(t.fallen)
	t.fallen[j] = true
	standing := func(i int) bool { return !t.fallen[i] }
	for changed := true; changed; {
		changed = false
		for k := 0; k+2 < len(t.start); k += 2 {
			if slices.ContainsFunc(t.ends[t.start[k]:t.start[k+1]], standing) {
				continue
			}
			for _, head := range t.ends[t.start[k+1]:t.start[k+2]] {
				changed, t.fallen[head] = changed || !t.fallen[head], true
			}
		}
	}
}

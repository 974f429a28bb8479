package engine

import (
	"fmt"
	"slices"
	"testing"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/wide"
)

// checkStrategy checks that the rows and levels of an answer prove that nothing
// greater exists: each row allows no more than the level, and the tight terms form no cycle.
func checkStrategy(t *testing.T, left, right Side, bound []wide.Int, results []VariableResult) {
	t.Helper()
	n := len(bound)
	left, right = left.computed(), right.computed()
	tight := digraph.New(n, 0)
	for j, r := range results {
		if r.Row == none && r.Value.Cmp(bound[j]) != 0 && !r.Value.IsPosInf() {
			t.Fatalf("variable %d has no row, and is not at its bound", j)
		}
		for k := 0; k < n && r.Row != none && !r.Value.IsPosInf(); k++ {
			a, other := left.at(r.Row*n+k), results[k]
			if a.IsNegInf() || other.Stage > 0 && (r.Stage == 0 || other.Stage < r.Stage) {
				continue
			}
			order := a.Add(other.Level).Cmp(r.Level.Add(right.at(r.Row*n + j)))
			if order > 0 || other.Stage != r.Stage || other.Value.IsPosInf() {
				t.Fatalf("row %d does not limit variable %d, because of variable %d", r.Row, j, k)
			}
			if order == 0 {
				tight.Add(int32(k), wide.Int{})
			}
		}
		tight.EndVertex()
	}
	if cycle := tight.AnyCycle(); cycle != nil {
		t.Fatalf("the tight terms form the cycle %v", cycle)
	}
}

// sameValues reports whether two answers have the same values, and the same levels at +∞.
func sameValues(a, b []VariableResult) bool {
	text := func(r VariableResult) string {
		if r.Value.IsNegInf() {
			return "-inf"
		}
		return fmt.Sprint(r.Value.IsPosInf(), r.Level.Big())
	}
	return slices.EqualFunc(a, b, func(a, b VariableResult) bool { return text(a) == text(b) })
}

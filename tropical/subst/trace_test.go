package subst_test

import (
	"slices"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
	"tropicalnb/tropical/subst"
)

func TestRunsMatchReferenceCases(t *testing.T) {
	compared := 0
	for _, c := range cases.All(t) {
		if c.Trace == nil {
			continue
		}
		compared++
		var want []subst.Pivot
		for _, p := range c.Trace.Pivots {
			want = append(want, subst.Pivot{Row: p[0], Column: p[1]})
		}
		for _, r := range []subst.Result{subst.Start(c.Problem).Finish().Result(),
			tropical.Must(subst.Conclude(t.Context(), c.Problem))} {
			if string(r.Claim) != c.Trace.Claim || c.Trace.Value != nil && r.Value != *c.Trace.Value ||
				!slices.Equal(r.Pivots, want) {
				t.Errorf("%s: got %v by %v, want %s %v by %v", c.Name, r, r.Pivots, c.Trace.Claim, c.Trace.Value, want)
			}
		}
	}
	if compared != 203 {
		t.Errorf("compared %d runs, want 203", compared)
	}
}

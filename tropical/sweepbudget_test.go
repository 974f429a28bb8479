package tropical

import (
	"slices"
	"testing"
)

func TestASweepPastItsBudgetLeavesTheRestUndetermined(t *testing.T) {
	p := MustParse("parameter t = 0; min x; x >= -t; x >= 0; x >= t - 1; x >= t + t - 3; x <= 9")
	s := Must(p.sweep(t.Context(), "t", -20, 20, 2))
	open := func(part Stretch) bool { return part.Status == Undetermined }
	if !slices.ContainsFunc(s.Stretches, open) || len(slices.DeleteFunc(slices.Clone(s.Stretches), open)) != 2 ||
		s.Verify() != nil {
		t.Fatalf("the stretches are %v; %v", s.Stretches, s.Verify())
	}
	k := slices.IndexFunc(s.Stretches, open)
	s.Stretches[k].Status = Infeasible
	if s.Verify() == nil {
		t.Error("a stretch with no proof was accepted")
	}
}

package plots_test

import (
	"strings"
	"testing"

	"tropicalnb/plots"
)

func TestCheckAndScore(t *testing.T) {
	right, err := plots.Check("1 < 2", true)
	if err != nil || !strings.Contains(right.String(), "1 < 2") {
		t.Errorf("a true claim gives %v, %v", right, err)
	}
	wrong, err := plots.Check("2 < 1", false)
	if err == nil || !strings.Contains(err.Error(), "2 < 1") {
		t.Errorf("a false claim gives %v, %v", wrong, err)
	}
	if got := plots.Score(right, wrong, right); got != "2 of 3 right" {
		t.Errorf("the score is %q", got)
	}
}

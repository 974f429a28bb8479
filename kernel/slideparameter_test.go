package kernel

import (
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func TestParameterSliderSolvesEachPosition(t *testing.T) {
	p := tropical.MustParse("parameter t = 0.9\nmin x\nt - 1 <= x <= 0\ny >= x")
	s := tropical.Must(parameterSlider(t.Context(), p, "t", 0, 2, 0.5))
	if len(s.Frames) != 5 || s.First != 2 || s.Frames[1].Values[0] != "With t = 0.5, the minimum is −0.5." ||
		s.Frames[3].Values[0] != "With t = 1.5, the problem is infeasible." {
		t.Errorf("starts at %d, with %q and %q", s.First, s.Frames[1].Values[0], s.Frames[3].Values[0])
	}
	text := tropical.Must(s.View(t.Context(), plots.Usual)).First.Text
	if !strings.Contains(text, "With t = 1, the minimum is 0.") || !strings.Contains(text, "The feasible set") {
		t.Error(text)
	}
	_, unknown := parameterSlider(t.Context(), p, "x", 0, 1, 1)
	_, missing := parameterSlider(t.Context(), nil, "t", 0, 1, 1)
	if !strings.Contains(fmt.Sprint(unknown), "not a parameter") || !strings.Contains(fmt.Sprint(missing), "is empty") {
		t.Errorf("got %v and %v", unknown, missing)
	}
}

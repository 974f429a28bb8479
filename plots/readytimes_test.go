package plots_test

import (
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func TestReadyTimes(t *testing.T) {
	a := tropical.MustMatrix("[3 5; -inf 2]")
	alt, err := plots.ReadyTimes(a, tropical.MustVector(1, 2), "Halves").Alt()
	for _, bar := range []string{"from 1 to 4", "from 2 to 7", "from 2 to 4"} {
		if err != nil || !strings.Contains(alt, bar) {
			t.Errorf("found no bar %s in %q, %v", bar, alt, err)
		}
	}
	if _, err := plots.ReadyTimes(a, tropical.MustVector(1), "").SVG(); err == nil {
		t.Error("a vector of the wrong length was drawn")
	}
}

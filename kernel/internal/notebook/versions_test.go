package notebook

import (
	"testing"

	"tropicalnb/kernel"
	"tropicalnb/plots"
)

func TestOtherVersionsAreNoDifference(t *testing.T) {
	const earlier = "tropicalnb 0.2.0, GoNB v0.10.1, go1.25rc1"
	for _, output := range []func(string) string{
		printed, func(text string) string { return displayOf(t, text, plots.Usual, nil) },
	} {
		saved := oneCell(t, "", output(earlier+" gives 1"))
		if found := Compare(saved, oneCell(t, "", output(kernel.Versions()+" gives 1"))); found != nil {
			t.Errorf("the versions were compared: %v", found)
		}
		if Compare(saved, oneCell(t, "", output(kernel.Versions()+" gives 2"))) == nil {
			t.Error("the text after the versions was not compared")
		}
	}
}

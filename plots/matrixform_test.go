package plots_test

import (
	"regexp"
	"slices"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func TestMatricesFollowTheSense(t *testing.T) {
	for _, c := range []struct {
		goal, relation string
		entries        []string // of A, b, C and d
	}{
		{"minimize", "≥", []string{"11", "22", "33", "44"}},
		{"maximize", "≤", []string{"33", "44", "11", "22"}},
	} {
		form := plots.Matrices(tropical.MustParse(c.goal + " y\n max(y + 11, 22) >= max(y + 33, 44)"))
		says(t, form, plots.Usual, c.goal+" y subject to A⊗x ⊕ b "+c.relation+" C⊗x ⊕ d")
		text := tropical.Must(plots.Render(form, plots.Usual)).Text
		if !slices.Equal(regexp.MustCompile(`\d\d`).FindAllString(text, -1), c.entries) {
			t.Errorf("the entries should be %v in\n%s", c.entries, text)
		}
	}
	says(t, plots.Matrices(tropical.MustParse("minimize y")), plots.Usual, "minimize y", "!A⊗x")
	_, err := plots.Render(plots.Matrices(nil), plots.Usual)
	if err == nil {
		t.Error("no problem gives no error")
	}
}

package plots_test

import (
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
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
	if got := plots.Score(right, wrong); got != "1 of 2 right" {
		t.Errorf("the score is %q", got)
	}
}

func TestAQuestionCountsOnce(t *testing.T) {
	p, q := tropical.MustParse("min x; x >= 2"), tropical.MustParse("min x; x >= 1; x >= 2")
	value, two := plots.CheckValue(p, 2), plots.CheckNumber(tropical.Int(2), 2)
	for want, answers := range map[string][]plots.Feedback{
		"1 of 1 right, not counting 2 repeated questions": {value, value, plots.CheckValue(p, "2.0")},
		"0 of 1 right, not counting 1 repeated question":  {value, plots.CheckValue(p, 3)},
		"1 of 1 right, not counting 1 repeated question":  {two, two},
		"3 of 3 right": {value, plots.CheckValue(q, 2), plots.CheckOptimal(p, 2)},
		"2 of 2 right": {two, plots.CheckNumber(tropical.Int(2), 2)},
		"2 of 3 right": {{Correct: true}, {Correct: true}, {}},
	} {
		if got := plots.Score(answers...); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRequire(t *testing.T) {
	p := tropical.MustParse("min x; x >= 2")
	for want, f := range map[string]plots.Feedback{
		"<nil>": plots.CheckValue(p, 2), "✗ Not yet": plots.CheckValue(p, 17), "No answer": plots.CheckValue(p, ""),
		"has no problem": plots.CheckOptimal(nil, 2),
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got %s, want %s", got, want)
				}
			}()
			plots.Require(f)
		}()
	}
}

package kernel

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func ExampleShow() {
	x := tropical.MustVector(0, -2, "-inf")
	Show("In the usual notation:", x)
	Show(x, plots.Paper)
	Show(x.Oplus(tropical.MustVector(1, -3, 4)))
	// Output:
	// In the usual notation:
	//
	// (0, −2, −∞)
	// (𝟙, −2, 𝟘)
	// (1, −2, 4)
}

func ExampleContext() {
	p := tropical.MustParse("minimize x \n x >= 1")
	solution, err := tropical.Solve(Context(), p)
	fmt.Println(solution.Value, err)
	// Output: 1 <nil>
}

func TestAnErrorFailsShow(t *testing.T) {
	cause := errors.New("the cause")
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, cause) {
			t.Errorf("Show ended with %v", err)
		}
	}()
	Show(tropical.Matrix{}, cause)
}

func TestShowDropsNoValue(t *testing.T) {
	first := subst.Start(tropical.MustParse("min x \n x >= 1"))
	starts := func(data map[string]string, start string) bool { return strings.HasPrefix(data["text/plain"], start) }
	shows := func(want []string, values ...any) {
		t.Helper()
		views := tropical.Must(outputsOf(values))
		if !slices.EqualFunc(views, want, starts) {
			t.Errorf("got %d views, which do not start with %q", len(views), want)
		}
	}
	update, ok := first.Next().Update()
	shows([]string{"x = h + 1"}, update, ok)
	update, ok = first.Update()
	shows([]string{"There is none."}, update, ok)
	shows([]string{"Step 0", "false"}, first, false)
	shows([]string{"x1", "false"}, first.Cost(), false)
}

func TestProgressFollowsNestedTasksAndEndsEmpty(t *testing.T) {
	var frames []string
	m := progressMeter{draw: func(tasks []tropical.Progress) {
		frame := ""
		for _, task := range tasks {
			frame += fmt.Sprint(task.Task, task.Done)
		}
		frames = append(frames, frame)
	}}
	for _, p := range []tropical.Progress{{Task: "a", Done: 1}, {Task: "b", Done: 5}, {Task: "a", Done: 2},
		{Task: "b", Finished: true},
		{Task: "c", Finished: true}, {Task: "a", Finished: true}, {Task: "d", Done: 1}} {
		m.report(p)
	}
	if want := []string{"a1", "a1b5", "a2b5", "a2", "", "d1"}; !slices.Equal(frames, want) {
		t.Errorf("drew %q, want %q", frames, want)
	}
}

package plots_test

import (
	"context"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
)

const missedBySubstitution = "minimize x2\nx2 >= x1\nmax(x1, x2 + 1) >= -1"

var rivalMethods = []rivals.Method{rivals.Bisection, rivals.Newton, rivals.Elimination, rivals.Strategy}

func rivalRun(m rivals.Method, problem string) rivals.Run {
	return tropical.Must(m.Run(context.Background(), tropical.MustParse(problem)))
}

func rivalFindings() rivals.Findings {
	return tropical.Must(rivals.Survey{Sizes: []int{2, 3}, Problems: 4, Like: tropical.Generator{Planted: true},
		Caps: map[rivals.Method]int{rivals.Elimination: 1}}.Run(context.Background()))
}

func init() {
	moreSamples = append(moreSamples, func() []any {
		p := tropical.MustParse(missedBySubstitution)
		samples := []any{tropical.Must(rivals.Compare(context.Background(), p)), rivalFindings(), plots.Spectral(p)}
		for _, m := range rivalMethods {
			samples = append(samples, rivalRun(m, missedBySubstitution),
				plots.RivalPlayer(rivalRun(m, missedBySubstitution)))
		}
		return samples
	})
}

func TestRivalsAreShownBesideTheProvedAnswer(t *testing.T) {
	for _, m := range rivalMethods {
		for problem, answer := range map[string]string{
			missedBySubstitution:                 "the minimum is −2",
			"maximize x\nx >= 1":                 "the maximum is +∞",
			"minimize x\nx <= 1":                 "the minimum is −∞",
			"maximize x\nx >= 2\nx <= 1":         "no point is feasible",
			"maximize z - h\nz <= h + 2\nh >= 0": "the maximum is 2",
		} {
			run := rivalRun(m, problem)
			for _, n := range []plots.Notation{plots.Usual, plots.Paper} {
				says(t, plots.RivalPlayer(run), n, "step 0", "proved answer", "✓ They agree")
			}
			says(t, run, plots.Usual, answer, "✓ They agree", "The cap was")
		}
		stopped := tropical.Must(m.RunWithin(t.Context(), tropical.MustParse(missedBySubstitution), 0))
		says(t, stopped, plots.Usual, "stopped after 0 "+m.Unit()+"s", "The run has no answer", "!They agree")
		says(t, plots.RivalPlayer(stopped), plots.Usual, "The run has no answer")
		altered := rivalRun(m, missedBySubstitution)
		altered.Value = tropical.Int(-1)
		says(t, altered, plots.Usual, "Refused claim", "!They agree")
		says(t, plots.RivalPlayer(altered), plots.Usual, "Refused claim")
	}
	all := tropical.Must(rivals.Compare(t.Context(), tropical.MustParse(missedBySubstitution)))
	says(t, all, plots.Usual, "where the minimum is −2", "✗ no", "Fourier–Motzkin")
	says(t, rivalFindings(), plots.Usual, "4 of 4", "0 of 4 (4 stopped)", "over 1 row")
}

func TestPicturesOfRivals(t *testing.T) {
	for want, picture := range map[string]plots.Picture{
		"the minimum is −2":         plots.Spectral(tropical.MustParse(missedBySubstitution)),
		"the problem is infeasible": plots.Spectral(tropical.MustParse("maximize x\nx >= 2\nx <= 1")),
		"+∞ at every level":         plots.Spectral(tropical.MustParse("maximize x\nx >= 1")),
		"left out where half":       plots.Work(rivalFindings()),
	} {
		alt, err := picture.Alt()
		if err != nil || !strings.Contains(alt, want) {
			t.Errorf("got %q, %v; want %q", alt, err, want)
		}
	}
	for _, picture := range []plots.Picture{plots.Spectral(nil), plots.Work(nil)} {
		_, err := picture.SVG()
		if err == nil {
			t.Error("a picture of nothing was drawn")
		}
	}
}

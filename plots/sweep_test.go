package plots_test

import (
	"context"
	"slices"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

var varied = tropical.MustParse(`
	parameters t = 2, s1 = 0
	minimize x + s1
	max(x, -t) >= 1
	max(x, -t - 1, y - t + 1) >= max(t, 0) + 1
	max(x, y) <= 4`)

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{varied, tropical.MustParse("parameter t = 1\nmax x - t^{⊗2} - (y + t)"),
			tropical.Must(varied.Sweep(context.Background(), "t", -4, 5))}
	})
}

func TestParametersAreShownByName(t *testing.T) {
	says(t, varied, plots.Usual, "parameters t = 2, s1 = 0", "x + s1", "max(x, y − t + 1, −t − 1)", "max(t, 0) + 1")
	says(t, varied, plots.Paper, "s1⊗x", "(−t + 1)⊗y")
	read, err := tropical.Parse(tropical.Must(plots.LaTeX(varied, plots.Usual)))
	if err != nil || !read.Equal(varied) || !slices.Equal(read.Formulas(), varied.Formulas()) {
		t.Errorf("its LaTeX reads back as\n%v\n%v", read, err)
	}
}

func TestSweepsAreShown(t *testing.T) {
	s := tropical.Must(varied.Sweep(t.Context(), "t", -4, 5))
	says(t, s, plots.Usual, "−4 ≤ t ≤ −1", "unbounded", "−1 < t ≤ 2", "t + 1", "3 < t ≤ 5", "infeasible")
	s.Stretches[0].Status = tropical.Infeasible
	says(t, s, plots.Usual, "Refused claim")
	whole := tropical.Must(varied.Sweep(t.Context(), "t", "-inf", "inf"))
	says(t, whole, plots.Usual, "t ≤ −1", "t > 3", "✓ Checked")
	square := tropical.MustParse("parameter t = 0; min x; x >= t^{⊗t}")
	says(t, tropical.Must(square.Sweep(t.Context(), "t", "-inf", "inf")), plots.Usual, "every t", "not determined")
	says(t, tropical.Sweep{}, plots.Usual, "the sweep is empty")
	describes(t, plots.Sweep(varied, "t", -4, 5), "t from −4 to −1: unbounded", "t from 2 to 3: 3 to 4")
	describes(t, plots.Sweep(varied, "x", 0, 1), "not a parameter")
	describes(t, plots.Sweep(varied, "t", "low", 1), "the range of the sweep")
	describes(t, plots.Sweep(nil, "t", 0, 1), "the problem is empty")
}

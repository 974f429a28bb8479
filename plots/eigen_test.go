package plots_test

import (
	"context"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/eigen"
)

var twoStations, threeClasses = tropical.MustMatrix("[2 5; 3 3]"), tropical.MustMatrix("[4 0 .; . 1 0; . . .]")

func init() {
	moreSamples = append(moreSamples, func() []any {
		ctx := context.Background()
		return []any{tropical.Must(eigen.Power(ctx, twoStations)), tropical.Must(eigen.Karp(ctx, threeClasses)),
			tropical.Must(eigen.Howard(ctx, twoStations)), tropical.Must(eigen.NormalForm(ctx, threeClasses))}
	})
}

func TestEigenvalueMethodsAreShown(t *testing.T) {
	ctx, least := t.Context(), twoStations.MinPlusGraph()
	says(t, tropical.Must(eigen.Power(ctx, twoStations)), plots.Paper, "the eigenvalue 4", "x(2) = 8⊗x(0)",
		"v = (1, 0)", "!𝟙")
	says(t, tropical.Must(eigen.Power(ctx, tropical.MustMatrix("[1 .; . 2]"))), plots.Usual, "no answer",
		"from 30 on are left out", "!✓")
	says(t, tropical.Must(eigen.Karp(ctx, least)), plots.Usual, "the greatest of its row. The least of those is λ = 2")
	says(t, tropical.Must(eigen.Howard(ctx, twoStations)), plots.Usual, "from 2, for the greater bias 4",
		"no edge can be improved", "is an eigenvector")
	says(t, tropical.Must(eigen.Howard(ctx, threeClasses.MinPlusGraph())), plots.Usual, "the lower cycle time 1",
		"(1, 1, +∞)")
	says(t, tropical.Must(eigen.NormalForm(ctx, threeClasses)), plots.Usual, "reducible, with 3 classes")
	says(t, tropical.Must(eigen.NormalForm(ctx, least)), plots.Usual, "is irreducible")
	for _, zero := range []any{eigen.PowerRun{}, eigen.KarpRun{}, eigen.HowardRun{}, eigen.Form{}} {
		says(t, zero, plots.Usual, "Refused claim", "!✓")
	}
}

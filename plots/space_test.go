package plots_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/subst"
)

var (
	prism = tropical.MustParse(`minimize x2 - (x1 + 3)
		0 >= max(x1 - 3, x2 - 4); x2 >= max(x1 - 1, 1); x1 >= 0; max(x1, 3) >= max(x1 + 1, x3)`)
	cyclic = tropical.MustMatrix("[0 0 0 0; 0 1 2 3; 0 2 4 6; 0 3 6 9]")
)

func init() {
	moreSamples = append(moreSamples, func() []any {
		cone := tropical.Must(polyhedra.Span(context.Background(), cyclic))
		return []any{plots.FeasibleSpace(prism, subst.Start(prism).Finish()), cone,
			tropical.Must(cone.Cells(context.Background()))}
	})
}

func TestPicturesInSpace(t *testing.T) {
	run := subst.Start(prism).Finish()
	picture := plots.FeasibleSpace(prism, run)
	describes(t, picture, "The optimal value is −4", "optimum (2, 1, −∞)", "A wall marked −∞")
	if svg := tropical.Must(picture.SVG()); !strings.Contains(svg, "x₂ = max(x₁ − 1, 1)") ||
		svg == tropical.Must(picture.From(10, 10).SVG()) {
		t.Errorf("the picture lacks a substitution, or does not turn:\n%s", svg)
	}
	describes(t, plots.Hull(cyclic.MinPlusGraph()), "in min-plus", "x₄ − x₁", "vertex (3, 6, 9)")
	describes(t, plots.FeasibleSpace(tropical.MustParse("min max(x, y, z); x >= 1; x <= 0")), "The set is empty")
	describes(t, plots.FeasibleSpace(tropical.MustParse("max max(x, y, z); x >= y")), "unbounded")
	describes(t, plots.FeasibleSpace(tropical.MustParse("min x")), "needs 3 variables")
	describes(t, plots.FeasibleSpace(nil), "no problem")
	describes(t, plots.FeasibleSpace(prism, run, run), "one run")
	describes(t, picture.From(0, 91), "from -90 to 90")
	describes(t, picture.From(math.NaN(), 0), "finite azimuth")
	describes(t, plots.HeatMap(cyclic).From(0, 0), "only a picture in space")

	// The hull of two points has no area, and bends twice: each of its three segments is heavy.
	segment := tropical.Must(polyhedra.Hull(t.Context(), tropical.MustMatrix("[0 1; 0 2; 0 3]")))
	if svg := tropical.Must(plots.Polyhedron(segment).SVG()); strings.Count(svg, `#0072b2" stroke-width="4"`) != 3 {
		t.Errorf("a tropical segment is drawn as\n%s", svg)
	}
	cells := tropical.Must(segment.Cells(t.Context()))
	says(t, cells, plots.Usual, "7 cells", "their numbers are 4, 3", "✓")
	cells.Cells = cells.Cells[1:]
	says(t, cells, plots.Usual, "Refused claim", "!✓")
}

func TestSeededProblemsCanBeDrawnInSpace(t *testing.T) {
	for seed := range 60 {
		g := tropical.Generator{Rows: 1 + seed%5, Vars: 3, Terms: 1 + seed%4, Range: 4, Planted: seed%3 > 0, Seed: seed,
			Sense: []tropical.Sense{tropical.Minimize, tropical.Maximize}[seed%2]}
		p := tropical.Must(g.Problem())
		svg, err := plots.FeasibleSpace(p, subst.Start(p).Finish()).SVG()
		if err != nil || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Errorf("%v\ngives %v\n%s", p, err, svg)
		}
	}
}

package plots_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

var (
	openRegion = tropical.MustParse("minimize max(x, y)\nmax(x, y + 1) >= 4\nx >= 1\ny >= 0\ny <= x + 2\nx >= 0")
	fourPoints = tropical.MustMatrix("[0 4 6 4; 3 0 5 3]")
)

func init() {
	moreSamples = append(moreSamples, func() []any {
		ctx := context.Background()
		q, hull := tropical.Must(polyhedra.Generators(ctx, openRegion)), tropical.Must(polyhedra.Hull(ctx, fourPoints))
		m := tropical.MustMatrix("[1 2 .; 3 4 0; . 1 1]").MinPlusGraph()
		return []any{q, tropical.Must(polyhedra.Optimal(ctx, openRegion)), tropical.Must(hull.Inequalities(ctx)),
			tropical.Must(hull.Project(tropical.MustVector(1, 6))), tropical.Must(polyhedra.Redundant(ctx, openRegion)),
			tropical.Must(polyhedra.Includes(ctx, openRegion, tropical.MustParse("minimize x"))),
			plots.Hull(fourPoints),
			m, tropical.Must(m.Spectrum(ctx)), tropical.Must(m.Determinant(ctx))}
	})
}

// describes checks the text that describes a picture, or its error.
func describes(t *testing.T, p plots.Picture, phrases ...string) {
	t.Helper()
	alt, err := p.Alt()
	for _, phrase := range phrases {
		if !strings.Contains(fmt.Sprint(alt, err), phrase) {
			t.Errorf("want %q in %s, %v", phrase, alt, err)
		}
	}
}

func TestPolyhedraAreShownWithTheirChecks(t *testing.T) {
	ctx := t.Context()
	q, hull := tropical.Must(polyhedra.Generators(ctx, openRegion)), tropical.Must(polyhedra.Hull(ctx, fourPoints))
	says(t, q, plots.Usual, "A polyhedron with 2 vertices and 2 extreme rays", "and none is missing")
	says(t, tropical.Must(polyhedra.Optimal(ctx, openRegion)), plots.Usual,
		"The minimum is 3, on a set with 2 vertices")
	says(t, tropical.Must(polyhedra.Optimal(ctx, tropical.MustParse("maximize x"))), plots.Usual, "is unbounded, so")
	says(t, tropical.Must(polyhedra.Redundant(ctx, openRegion)), plots.Usual, "the same without rows 2, 5")
	says(t, tropical.Must(polyhedra.Includes(ctx, openRegion, openRegion)), plots.Usual, "set includes the second")
	says(t, tropical.Must(hull.Project(tropical.MustVector(4, 3))), plots.Usual, "is in the set", "max(v1, v2, v3 − 2)")
	says(t, tropical.Must(hull.Project(tropical.MustVector(1, 6))), plots.Usual, "not in the set", "distance 3")
	says(t, tropical.Must(hull.Inequalities(ctx)), plots.Usual, "x1 ≥ max(x2 − 3, 0)", "and no other point does")
	q.Vertices = tropical.Must(q.Vertices.Submatrix(nil, []int{0}))
	says(t, q, plots.Usual, "Refused claim", "a generator is missing", "!✓")
	for _, zero := range []any{polyhedra.Polyhedron{}, polyhedra.OptimalSet{}, polyhedra.Projection{},
		polyhedra.Inequalities{}, polyhedra.Redundancy{}, polyhedra.Inclusion{}} {
		says(t, zero, plots.Usual, "Refused claim")
	}
}

func TestPicturesOfPolyhedra(t *testing.T) {
	describes(t, plots.Polyhedron(tropical.Must(polyhedra.Generators(t.Context(), openRegion))),
		"Vertices: v₁ = (1, 3); v₂ = (4, 0).", "Rays: r₁ = (0, −∞); r₂ = (0, 2).")
	describes(t, plots.Hull(fourPoints), "hull of 4 points", "Vertices: (0, 3); (4, 0); (6, 5).")
	describes(t, plots.Hull(tropical.Must(fourPoints.MinPlus())), "in min-plus", "Vertices: (0, 3); (4, 0); (6, 5).")
	describes(t, plots.Hull(tropical.MustMatrix("[1 0 .; 5 3 0; 1 4 2]")), "x₂ − x₁", "(3, 4); (4, 0)", "Rays")
	describes(t, plots.Hull(tropical.MustMatrix("[1 2]")), "but this set has 1")
	describes(t, plots.Hull(tropical.MustMatrix("[1 .; 2 3]").MinPlusGraph()), "finite points")
	describes(t, plots.Hull(nil), "must be the columns")
	describes(t, plots.Polyhedron(polyhedra.Polyhedron{}), "there is no polyhedron")
}

func TestMinPlusIsShownInItsOwnWords(t *testing.T) {
	m := tropical.MustMatrix("[1 2 .; 3 4 0; . 1 1]").MinPlusGraph()
	says(t, m, plots.Paper, "+∞", "In min-plus", "!𝟙")
	says(t, tropical.Must(m.Spectrum(t.Context())), plots.Usual, "The minimum cycle mean is 0.5", "2 → 3 → 2")
	says(t, tropical.Must(m.Determinant(t.Context())), plots.Usual, "determinant is 2", "nonsingular")
	hull := tropical.Must(polyhedra.Hull(t.Context(), tropical.Must(fourPoints.MinPlus())))
	says(t, tropical.Must(hull.Project(tropical.MustVector(0, 0))), plots.Paper, "is in the set", "min(v1, v2, v3)")
}

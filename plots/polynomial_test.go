package plots_test

import (
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

func polynomialOf(text string) polynomial.Polynomial { return tropical.Must(polynomial.Parse(text)) }

var (
	quartic = polynomialOf("-1x^4 ⊕ x^3 ⊕ 3x^2 ⊕ 2x")
	conic   = polynomialOf(`0 ⊕ 1x1 ⊕ 1"<y_$>" ⊕ 1x1"<y_$>" ⊕ x1^2 ⊕ -1/2"<y_$>"^-12`)
)

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{quartic, conic, tropical.Must(quartic.Factors()), tropical.Must(conic.Curve())}
	})
}

func TestPolynomialsAreShown(t *testing.T) {
	says(t, quartic, plots.Usual, "(−1)⊗x⁴ ⊕ x³ ⊕ 3⊗x² ⊕ 2⊗x = max(4x − 1, 3x, 2x + 3, x + 2)")
	says(t, polynomialOf("x ⊕ 0"), plots.Paper, "x ⊕ 𝟙", "!max")
	says(t, polynomialOf("min(x - 2y, 0)"), plots.Paper, "= min(0, x − 2y)")
	factors := tropical.Must(quartic.Factors())
	says(t, factors, plots.Usual, "(−1)⊗x⊗(x ⊕ −1)⊗(x ⊕ 2)²", "−∞", "✓")
	factors.Power++
	says(t, factors, plots.Usual, "Refused claim", "!✓")
	curve := tropical.Must(polynomialOf("x ⊕ 1y ⊕ 3").Curve())
	says(t, curve, plots.Usual, "1 vertex and 3 edges", "ray from (3, 2)", "✓")
	curve.Edges = curve.Edges[1:]
	says(t, curve, plots.Usual, "Refused claim", "!✓")
	says(t, polynomial.Polynomial{}, plots.Usual, "−∞")
	says(t, polynomial.Factors{}, plots.Usual, "Refused claim")
	says(t, polynomial.Curve{}, plots.Usual, "Refused claim")
}

func TestPicturesOfPolynomials(t *testing.T) {
	for text, want := range map[string]string{
		quartic.String(): "−1; 2 (2 times)", "min(2x, x, 4)": "in min-plus. Finite roots: 0; 4", "3": "its roots",
		"x ⊕ 1y ⊕ 3": "Vertices: (3, 2)", "x ⊕ y": "1 edge", "x⊗y": "0 edges", "x⊗y⊗z": "this one has 3",
		"1e400⊗x ⊕ 0 ⊕ y": "3 edges", "1e400⊗x ⊕ 0 ⊕ x^2": "Finite roots",
	} {
		describes(t, plots.Polynomial(polynomialOf(text)), want)
	}
	if svg := tropical.Must(plots.Polynomial(polynomialOf("0 ⊕ 3e7⊗x")).SVG()); !strings.Contains(svg, ">3e7<") {
		t.Errorf("a long value on an axis is not shortened in\n%s", svg)
	}
}

package plots

import (
	"fmt"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical/polynomial"
)

// Polynomial shows a polynomial in one variable as its graph, with its roots, beside its Newton polygon.
// In two variables it shows the curve, with its weights, beside the subdivision of the Newton polygon.
func Polynomial(f polynomial.Polynomial) Picture { return polynomialKind.of(f) }

var polynomialKind = newKind("polynomial", func(_ *present.Context, p Picture) (*scene.Scene, error) {
	f, n := p.inputs[0].(polynomial.Polynomial), present.Notation{}.Chart()
	switch count := len(f.Variables()); {
	case count > 2:
		return nil, fmt.Errorf("a picture shows a polynomial in 1 or 2 variables, but this one has %d", count)
	case count == 2:
		curve, err := f.Curve()
		if err != nil {
			return nil, err
		}
		return chart.Curve(curve, n)
	}
	factors, err := f.Factors()
	if err != nil {
		return nil, err
	}
	return chart.Roots(factors, n)
})

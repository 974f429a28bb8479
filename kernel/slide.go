package kernel

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/widget"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// SlideCoefficient puts one coefficient of p on a slider, and redraws the
// feasible set as it moves. The slider runs from one number to another by a
// step, and starts nearest to the coefficient's own value.
//
//	kernel.SlideCoefficient(p, "d[2]", -4, 4, 0.5)
//
// With the rows written as A⊗x ⊕ b ≥ C⊗x ⊕ d, the coefficient is A[i,j], b[i],
// C[i,j], d[i] or cost[j]. Rows i and variables j count from 1, and a variable
// may be given by its name.
//
// All the pictures are drawn in advance, so the call returns at once, and the
// slider works in a saved notebook and in an exported page.
func SlideCoefficient(p *tropical.Problem, coefficient string, from, to, step any) {
	n := widgetNotation()
	Show(tropical.Must(coefficientSlider(p, coefficient, from, to, step, n)).View(Context(), n))
}

const mostPositions = 201

func coefficientSlider(p *tropical.Problem, name string, from, to, step any, n plots.Notation) (widget.Slider, error) {
	if p == nil || p.Sense() == "" {
		return widget.Slider{}, errors.New("the slider was given no problem")
	}
	where, err := parsePlace(p, name)
	if err != nil {
		return widget.Slider{}, fmt.Errorf("%q is not a coefficient: %w", name, err)
	}
	values, err := positions(from, to, step)
	if err != nil {
		return widget.Slider{}, err
	}
	problems := make([]*tropical.Problem, len(values))
	for k, v := range values {
		problems[k], err = where.set(p, v)
		if err != nil {
			return widget.Slider{}, err
		}
	}
	s := widget.Slider{Name: strings.TrimSpace(name), First: nearest(values, where.value(p))}
	for k, picture := range plots.FeasibleSets(problems...) {
		label := numberText(values[k])
		caption := fmt.Sprintf("With %s = %s, %s.", s.Name, label, where.describe(problems[k], n))
		s.Frames = append(s.Frames, widget.Frame{Label: label, Values: []any{caption, picture}})
	}
	return s, nil
}

// nearest returns the index of the value nearest to a, among increasing values.
func nearest(values tropical.Vector, a tropical.Number) (index int) {
	for k := 1; k < len(values); k++ {
		if values[k].Div(a).Less(a.Div(values[k-1])) {
			index = k
		}
	}
	return index
}

// positions returns the values that a slider takes.
func positions(from, to, step any) (tropical.Vector, error) {
	v, err := tropical.VectorOf(from, to, step)
	if err != nil {
		return nil, fmt.Errorf("the slider's range: %w", err)
	}
	infinite := slices.ContainsFunc(v, func(a tropical.Number) bool { return !a.IsFinite() })
	if infinite || !v[0].Less(v[1]) || !tropical.Int(0).Less(v[2]) {
		return nil, fmt.Errorf("a slider cannot run from %v to %v by %v: "+
			"it needs finite ends, the lower first, and a positive step", v[0], v[1], v[2])
	}
	var values tropical.Vector
	for a := v[0]; !v[1].Less(a); a = a.Otimes(v[2]) {
		values = append(values, a)
		if len(values) > mostPositions {
			return nil, fmt.Errorf("a slider from %v to %v by %v has more than %d positions: take a larger step",
				v[0], v[1], v[2], mostPositions)
		}
	}
	return values, nil
}

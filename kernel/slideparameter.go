package kernel

import (
	"context"
	"fmt"

	"tropicalnb/kernel/internal/widget"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// SlideParameter puts a parameter of p on a slider, and shows the answer and the feasible set as it moves.
// The slider runs from one number to another by a step, and starts nearest to the parameter's own value.
//
//	kernel.SlideParameter(p, "t", 0, 6, 0.5)
//
// Like that of [SlideCoefficient], it also works in a saved notebook and in an exported page.
func SlideParameter(p *tropical.Problem, parameter string, from, to, step any) {
	ctx := Context()
	Show(tropical.Must(parameterSlider(ctx, p, parameter, from, to, step)).View(ctx, widgetNotation()))
}

func parameterSlider(ctx context.Context, p *tropical.Problem, name string, from, to, step any) (widget.Slider, error) {
	values, err := positions(from, to, step)
	if err != nil {
		return widget.Slider{}, err
	}
	s := widget.Slider{Name: name}
	var problems []*tropical.Problem
	for _, v := range values {
		changed, err := p.With(name, v)
		if err != nil {
			return widget.Slider{}, err
		}
		best, err := tropical.Solve(ctx, changed)
		if err != nil {
			return widget.Slider{}, err
		}
		answer := "the problem is " + string(best.Status)
		if best.Status == tropical.Optimal {
			answer = fmt.Sprintf("the %simum is %s", p.Sense(), numberText(best.Value))
		}
		caption := fmt.Sprintf("With %s = %s, %s.", name, numberText(v), answer)
		s.Frames = append(s.Frames, widget.Frame{Label: numberText(v), Values: []any{caption}})
		problems = append(problems, changed)
	}
	for _, parameter := range p.Parameters() {
		if parameter.Name == name {
			s.First = nearest(values, parameter.Value)
		}
	}
	pictures := plots.FeasibleSets(problems...)
	_, err = pictures[0].Alt()
	for k := 0; k < len(pictures) && err == nil; k++ { // a problem that is too large to draw has only its answers
		s.Frames[k].Values = append(s.Frames[k].Values, pictures[k])
	}
	return s, nil
}

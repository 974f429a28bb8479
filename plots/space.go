package plots

import (
	"errors"
	"fmt"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/subst"
)

// FeasibleSpace shows the feasible set of a problem in three variables, with its optimal points. One run on p may be
// given, which adds the surface of each substitution and the run's point. See also [Picture.From].
func FeasibleSpace(p *tropical.Problem, run ...subst.Trace) Picture {
	return solidKind.of(p).withRuns(run)
}

// From returns a picture in space as it is seen from another direction. The azimuth turns from the first axis towards
// the second, and the elevation from there up towards the third. Both are in degrees.
//
// On a page such a picture turns by dragging, with no kernel, and shows its two angles.
func (p Picture) From(azimuth, elevation float64) Picture {
	angles, err := tropical.VectorOf(azimuth, elevation)
	switch {
	case p.kind != solidKind:
		return mistakeKind.of("only a picture in space can be turned, such as that of plots.FeasibleSpace")
	case err != nil || !angles[0].IsFinite() || elevation < -90 || elevation > 90:
		return mistakeKind.of(fmt.Sprintf("a direction needs a finite azimuth and an elevation from -90 to 90, "+
			"but has %v and %v", azimuth, elevation))
	}
	p.layout = []tropical.Vector{angles}
	return p
}

var solidKind = newKind("space", func(c *present.Context, p Picture) (_ *scene.Scene, err error) {
	var picture chart.Space
	switch input := p.inputs[0].(type) {
	case polyhedra.Polyhedron:
		picture.Set = input
	case polyhedra.Points:
		picture.Set, err = polyhedra.Span(c.Context, input)
	default:
		if len(p.inputs) > 2 {
			return nil, errors.New("a feasible set shows one run: make a picture for each")
		}
		problem, _ := input.(*tropical.Problem)
		run, _ := p.inputs[len(p.inputs)-1].(subst.Trace)
		picture, err = chart.FeasibleSpace(c.Context, problem, run)
	}
	if err != nil {
		return nil, err
	}
	if p.layout != nil {
		picture.From = converted(p.layout[0], tropical.Number.Float64)
	}
	return picture.Scene(c.Context, c.Chart())
})

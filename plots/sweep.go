package plots

import (
	"errors"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// Sweep shows the optimum of p against one of its parameters, with bands where p is infeasible or
// unbounded. The ends are anything that [tropical.NumberOf] converts, and may be infinite.
// For the exact pieces of the curve, see [tropical.Sweep].
func Sweep(p *tropical.Problem, parameter string, from, to any) Picture {
	ends, err := tropical.VectorOf(from, to)
	if err != nil {
		return sweepKind.of("the range of the sweep: " + err.Error())
	}
	return sweepKind.of(p, parameter, ends)
}

var sweepKind = newKind("sweep", func(c *present.Context, p Picture) (*scene.Scene, error) {
	mistake, isMistake := p.inputs[0].(string)
	if isMistake {
		return nil, errors.New(mistake)
	}
	problem, _ := p.inputs[0].(*tropical.Problem)
	ends := p.inputs[2].(tropical.Vector)
	s, err := problem.Sweep(c.Context, p.inputs[1].(string), ends[0], ends[1])
	if err != nil {
		return nil, err
	}
	return chart.Sweep(s, present.Notation{Width: c.Width}.Chart()), nil
})

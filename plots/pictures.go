package plots

import (
	"context"
	"errors"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// IntervalHierarchy shows how a step chooses its pivot: the order of the
// variables, each candidate's interval, what the intervals come to in each row
// and across rows, the second round if there is one, and the winner.
func IntervalHierarchy(s subst.Step) Picture { return hierarchyKind.of(s) }

var hierarchyKind = newKind("hierarchy", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return chart.Hierarchy(p.inputs[0].(subst.Step), c.Chart())
})

// SubstitutionChart shows, for each step of a run, the variable removed, the
// active rows, the cost's constant and the true optimum of what remains. A step
// that loses the optimum is marked. Drawing it solves one problem for each step.
func SubstitutionChart(t subst.Trace) Picture { return runKind.of(t) }

var runKind = newKind("run", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return chart.Run(c.Context, p.inputs[0].(subst.Trace), c.Chart())
})

// DependencyGraph shows the stored equalities of a run in the order of back
// substitution, with their values, and an arrow for each use of a variable.
func DependencyGraph(t subst.Trace) Picture { return dependencyKind.of(t) }

var dependencyKind = newKind("dependencies", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return chart.Dependencies(p.inputs[0].(subst.Trace), c.Chart())
})

// FeasibleSet shows the rows of p, their exact intersection with its points at
// −∞, level lines of the objective, and the optimum. One run on p may be given,
// which adds the line of each substitution and the run's point.
//
// For more than two variables it is the [FeasibleSlice] along the first two,
// through the optimum. For one variable it is a number line.
func FeasibleSet(p *tropical.Problem, run ...subst.Trace) Picture {
	return setKind.of(p).withRuns(run)
}

var setKind = newKind("feasible set", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return drawSlice(c, p, nil, nil, p.inputs[1:])
})

// FeasibleSlice is [FeasibleSet] along the variables named x and y, with the
// others at their values in the point at. If at is nil, the slice passes through
// an optimal point; failing that, a feasible one; failing that, 0.
func FeasibleSlice(p *tropical.Problem, x, y string, at tropical.Vector, run ...subst.Trace) Picture {
	return sliceKind.of(p, x, y, at != nil, slices.Clone(at)).withRuns(run)
}

var sliceKind = newKind("feasible slice", func(c *present.Context, p Picture) (*scene.Scene, error) {
	var at tropical.Vector
	if p.inputs[3].(bool) {
		at = append(tropical.Vector{}, p.inputs[4].(tropical.Vector)...)
	}
	return drawSlice(c, p, []string{p.inputs[1].(string), p.inputs[2].(string)}, at, p.inputs[5:])
})

func (p Picture) withRuns(runs []subst.Trace) Picture {
	p.inputs = append(p.inputs, converted(runs, func(t subst.Trace) any { return t })...)
	return p
}

// drawSlice draws the problem that is the first input of p. Its layout, if it has one, is the landmarks to show.
func drawSlice(c *present.Context, p Picture, names []string, at tropical.Vector, runs []any) (*scene.Scene, error) {
	var run subst.Trace
	if len(runs) > 1 {
		return nil, errors.New("a feasible set shows one run: make a picture for each")
	} else if len(runs) == 1 {
		run = runs[0].(subst.Trace)
	}
	problem, _ := p.inputs[0].(*tropical.Problem)
	slice, err := chart.NewSlice(c.Context, problem, names, at, run)
	if err != nil {
		return nil, err
	}
	var landmarks region.Landmarks
	if len(p.layout) > 0 {
		landmarks = region.Landmarks{X: p.layout[0], Y: p.layout[1], Diagonals: p.layout[2]}
	} else {
		slice.AddLandmarks(&landmarks)
	}
	return slice.Scene(landmarks, c.Chart()), nil
}

// FeasibleSets returns the [FeasibleSet] of each problem, all on the same axes,
// so that they can be compared.
func FeasibleSets(problems ...*tropical.Problem) []Picture {
	var all region.Landmarks
	for _, p := range problems {
		slice, err := chart.NewSlice(context.Background(), p, nil, nil, subst.Trace{})
		if err == nil { // or else its own picture reports the error
			slice.AddLandmarks(&all)
		}
	}
	layout := converted([]tropical.Vector{all.X, all.Y, all.Diagonals}, func(v tropical.Vector) tropical.Vector {
		return slices.Clip(slices.Compact(slices.SortedFunc(slices.Values(v), tropical.Number.Cmp)))
	})
	return converted(problems, func(p *tropical.Problem) Picture {
		picture := FeasibleSet(p)
		picture.layout = layout
		return picture
	})
}

// MatrixGraph shows the graph G(A) of a square matrix: the entry in row i and
// column j, unless it is −∞, is the weight of an edge from j to i.
func MatrixGraph(a tropical.Matrix) Picture { return matrixGraphKind.of(a) }

var matrixGraphKind = newKind("matrix graph", func(c *present.Context, p Picture) (*scene.Scene, error) {
	g, err := chart.MatrixGraph(p.inputs[0].(tropical.Matrix), c.Chart())
	if err != nil {
		return nil, err
	}
	return g.Scene()
})

// HeatMap shows a matrix of any size as coloured cells. Past 80 rows or columns,
// a cell stands for a block of entries, and shows the largest.
func HeatMap(a tropical.Matrix) Picture { return heatMapKind.of(a) }

var heatMapKind = newKind("heat map", func(c *present.Context, p Picture) (*scene.Scene, error) {
	return chart.HeatMap(p.inputs[0].(tropical.Matrix), c.Chart()), nil
})

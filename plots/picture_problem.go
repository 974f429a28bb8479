package plots

import (
	"context"
	"errors"
	"slices"
	"sync"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// IntervalHierarchy shows how a step chooses its pivot: the order of the
// variables, each candidate's interval, what the intervals come to in each row
// and across rows, the second round if there is one, and the winner.
func IntervalHierarchy(s subst.Step) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) { return chart.Hierarchy(s, n) }}
}

// SubstitutionChart shows, for each step of a run, the variable removed, the
// active rows, the cost's constant and the true optimum of what remains. A step
// that loses the optimum is marked. Drawing it solves one problem for each step.
func SubstitutionChart(t subst.Trace) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) { return chart.Run(context.Background(), t, n) }}
}

// DependencyGraph shows the stored equalities of a run in the order of back
// substitution, with their values, and an arrow for each use of a variable.
func DependencyGraph(t subst.Trace) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) { return chart.Dependencies(t, n) }}
}

// FeasibleSet shows the rows of p, their exact intersection with its points at
// −∞, level lines of the objective, and the optimum. One run on p may be given,
// which adds the line of each substitution and the run's point.
//
// For more than two variables it is the [FeasibleSlice] along the first two,
// through the optimum. For one variable it is a number line.
func FeasibleSet(p *tropical.Problem, run ...subst.Trace) Picture {
	return slicePicture(p, nil, nil, run)
}

// FeasibleSlice is [FeasibleSet] along the variables named x and y, with the
// others at their values in the point at. If at is nil, the slice passes through
// an optimal point; failing that, a feasible one; failing that, 0.
func FeasibleSlice(p *tropical.Problem, x, y string, at tropical.Vector, run ...subst.Trace) Picture {
	return slicePicture(p, []string{x, y}, slices.Clone(at), run)
}

func slicePicture(p *tropical.Problem, names []string, at tropical.Vector, runs []subst.Trace) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) {
		var run subst.Trace
		if len(runs) > 1 {
			return nil, errors.New("a feasible set shows one run: make a picture for each")
		} else if len(runs) == 1 {
			run = runs[0]
		}
		slice, err := chart.NewSlice(context.Background(), p, names, at, run)
		if err != nil {
			return nil, err
		}
		var landmarks region.Landmarks
		slice.AddLandmarks(&landmarks)
		return slice.Scene(landmarks, n), nil
	}}
}

// FeasibleSets returns the [FeasibleSet] of each problem, all on the same axes,
// so that they can be compared.
func FeasibleSets(problems ...*tropical.Problem) []Picture {
	problems = slices.Clone(problems)
	var landmarks region.Landmarks
	all := sync.OnceValues(func() (cuts []*chart.Slice, err error) {
		for _, p := range problems {
			slice, err := chart.NewSlice(context.Background(), p, nil, nil, subst.Trace{})
			if err != nil {
				return nil, err
			}
			slice.AddLandmarks(&landmarks)
			cuts = append(cuts, slice)
		}
		return cuts, nil
	})
	pictures := make([]Picture, len(problems))
	for i := range pictures {
		pictures[i].draw = func(n chart.Notation) (*scene.Scene, error) {
			cuts, err := all()
			if err != nil {
				return nil, err
			}
			return cuts[i].Scene(landmarks, n), nil
		}
	}
	return pictures
}

// MatrixGraph shows the graph G(A) of a square matrix: the entry in row i and
// column j, unless it is −∞, is the weight of an edge from j to i.
func MatrixGraph(a tropical.Matrix) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) {
		g, err := chart.MatrixGraph(a, n)
		if err != nil {
			return nil, err
		}
		return g.Scene()
	}}
}

// HeatMap shows a matrix of any size as coloured cells. Past 80 rows or columns,
// a cell stands for a block of entries, and shows the largest.
func HeatMap(a tropical.Matrix) Picture {
	return Picture{draw: func(n chart.Notation) (*scene.Scene, error) { return chart.HeatMap(a, n), nil }}
}

package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Generators returns the vertices and the extreme rays of the set of points that satisfy the rows
// of p, checked with [Polyhedron.Verify]. The objective plays no part.
//
// It uses the tropical double description method of Allamigeon, Gaubert and Goubault. Time and
// output can be exponential; see [MaxGenerators].
func Generators(ctx context.Context, p *tropical.Problem) (Polyhedron, error) {
	if missing(p) {
		return Polyhedron{}, errNoProblem
	}
	err := checkDimension(len(p.Names()))
	if err != nil {
		return Polyhedron{}, err
	}
	left, right := p.Sides()
	generators, err := extremeRays(ctx, left, right)
	if err != nil {
		return Polyhedron{}, err
	}
	return Polyhedron{Problem: p}.with(ctx, p.Names(), generators)
}

// Cone returns the extreme rays of the set of solutions of a two-sided system.
func Cone(ctx context.Context, s tropical.System) (Polyhedron, error) {
	left, right := s.Sides()
	_, names := left.Labels()
	err := checkDimension(len(names))
	if err != nil {
		return Polyhedron{}, err
	}
	spec := tropical.Spec{Sense: tropical.Minimize, Cost: noObjective(len(names)), A: left, C: right, Names: names}
	p, err := tropical.NewProblem(spec)
	if err != nil {
		return Polyhedron{}, err
	}
	return Generators(ctx, p)
}

// MinPlusCone is [Cone] for left⊗x ≥ right⊗x in min-plus, where each side is a minimum.
func MinPlusCone(ctx context.Context, left, right tropical.MinPlus) (Polyhedron, error) {
	s, err := tropical.NewSystem(right.Dual(), tropical.AtLeast, left.Dual())
	if err != nil {
		return Polyhedron{}, err
	}
	return minPlusCone(ctx, s)
}

// minPlusCone returns the cone of the x for which −x solves a system in max-plus.
func minPlusCone(ctx context.Context, s tropical.System) (Polyhedron, error) {
	q, err := Cone(ctx, s)
	if err != nil {
		return Polyhedron{}, err
	}
	generators, _ := q.lifted() // Cone has checked them
	return Polyhedron{MinPlus: true, Problem: q.Problem}.with(ctx, q.Names(), generators)
}

// Polar returns the cone of all inequalities a⊗x ≥ b⊗x that hold for every column x of
// the matrix. Its points have twice as many entries: those of a, and then those of b.
func Polar(ctx context.Context, points tropical.Matrix) (Polyhedron, error) {
	s, err := polarSystem(points, tropical.AtLeast)
	if err != nil {
		return Polyhedron{}, err
	}
	return Cone(ctx, s)
}

// MinPlusPolar is [Polar] in min-plus, where each side is a minimum.
func MinPlusPolar(ctx context.Context, points tropical.MinPlus) (Polyhedron, error) {
	s, err := polarSystem(points.Dual(), tropical.AtMost)
	if err != nil {
		return Polyhedron{}, err
	}
	return minPlusCone(ctx, s)
}

// polarSystem relates a⊗x to b⊗x for each column x.
func polarSystem(points tropical.Matrix, relation tropical.Relation) (tropical.System, error) {
	n, _ := points.Size()
	var left, right []tropical.Vector
	for _, x := range columns(points) {
		left = append(left, slices.Concat(x, filled(n, negInf)))
		right = append(right, slices.Concat(filled(n, negInf), x))
	}
	names := make([]string, 2*n)
	for j := range n {
		names[j], names[n+j] = fmt.Sprint("a", j+1), fmt.Sprint("b", j+1)
	}
	first, _ := matrixOf(left, 2*n).WithLabels(nil, names) // there is a name for each column
	return tropical.NewSystem(first, relation, matrixOf(right, 2*n))
}

func missing(p *tropical.Problem) bool { return p == nil || p.Sense() == "" }

// noObjective returns the cost 0, which makes every feasible point optimal.
func noObjective(n int) tropical.Form { return tropical.NewForm(filled(n, negInf), tropical.Number{}) }

// withRows returns the problem of spec with other rows, whose last column holds the constants.
func withRows(spec tropical.Spec, left, right tropical.Matrix) (*tropical.Problem, error) {
	variables := indices(spec.Cost.Len())
	var errA, errC error
	spec.A, errA = left.Submatrix(nil, variables)
	spec.C, errC = right.Submatrix(nil, variables)
	err := errors.Join(errA, errC)
	if err != nil {
		return nil, err
	}
	spec.B, spec.D = left.Column(len(variables)), right.Column(len(variables))
	return tropical.NewProblem(spec)
}

// indices returns 0, …, n − 1, and is never nil.
func indices(n int) []int {
	list := make([]int, n)
	for k := range list {
		list[k] = k
	}
	return list
}

// OptimalSet is the set of all optimal points of a problem.
type OptimalSet struct {
	// Polyhedron is the set. Its Problem has one more row than Original, which says that the objective
	// is as good as the optimum. It is empty if the problem is infeasible or unbounded. For a ratio
	// it may also hold points at which both halves are −∞, which are only limits of optimal points.
	Polyhedron
	Original *tropical.Problem `json:"original"`
	// Solution proves the optimum.
	Solution tropical.Solution `json:"solution"`
}

// Optimal solves p, and returns the generators of the set of all its optimal points.
func Optimal(ctx context.Context, p *tropical.Problem) (OptimalSet, error) {
	if missing(p) {
		return OptimalSet{}, errNoProblem
	}
	err := checkDimension(len(p.Names()))
	if err != nil {
		return OptimalSet{}, err
	}
	best, err := tropical.Solve(ctx, p)
	if err != nil {
		return OptimalSet{}, err
	}
	level, err := atOptimum(p, best)
	if err != nil {
		return OptimalSet{}, err
	}
	set, err := Generators(ctx, level)
	if err != nil {
		return OptimalSet{}, err
	}
	return OptimalSet{Polyhedron: set, Original: p, Solution: best}, nil
}

// atOptimum returns p with one more row, which holds where the objective reaches the optimum.
// If there is no optimum, that row is −∞ ≥ 0.
func atOptimum(p *tropical.Problem, best tropical.Solution) (*tropical.Problem, error) {
	m, n := p.Size()
	terms := func(f tropical.Form) tropical.Vector { return append(f.Coefs(), f.Const()) }
	greater, smaller := filled(n+1, negInf), terms(noObjective(n))
	if best.Status == tropical.Optimal {
		den, isRatio := p.Denominator()
		if !isRatio {
			den = noObjective(n)
		}
		greater, smaller = terms(den).Scale(best.Value), terms(p.Cost())
		if p.Sense() == tropical.Maximize {
			greater, smaller = smaller, greater
		}
	}
	extended := func(side tropical.Matrix, last tropical.Vector) tropical.Matrix {
		rows := make([]tropical.Vector, m, m+1)
		for i := range rows {
			rows[i] = side.Row(i)
		}
		return matrixOf(append(rows, last), n+1)
	}
	left, right := p.Sides()
	return withRows(p.Spec(), extended(left, greater), extended(right, smaller))
}

// Verify returns nil if the solution is proved, the last row states its value, and the
// generators pass [Polyhedron.Verify]. Otherwise it returns the reason.
func (o OptimalSet) Verify() error {
	if missing(o.Original) {
		return source.NotProved(errNoProblem)
	}
	err := tropical.Verify(o.Original, o.Solution)
	if err != nil {
		return err
	}
	level, err := atOptimum(o.Original, o.Solution)
	if err != nil || !level.Equal(o.Problem) {
		return source.NotProved(errors.New("the rows of the set are not those of the problem at its optimum"))
	}
	return o.Polyhedron.Verify()
}

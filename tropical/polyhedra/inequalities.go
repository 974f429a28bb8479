package polyhedra

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Inequalities describes a polyhedron by rows Left⊗(x, 0) ≥ Right⊗(x, 0), none of which
// follows from the others. The last column of each side holds the constants.
// In min-plus each side is a minimum, and ≥ still compares the two numbers.
//
// Each row is a tropical half-space. Its apex is the negative of Left ⊕ Right, and its
// sectors are the columns in which Left is finite (in min-plus, Right).
type Inequalities struct {
	Set   Polyhedron      `json:"set"`
	Left  tropical.Matrix `json:"left"`
	Right tropical.Matrix `json:"right"`
}

// Inequalities returns rows whose solutions are exactly the points of q. It finds the extreme ones among all valid
// inequalities by double description, gives each the strongest smaller side, and drops those that the rest imply.
func (q Polyhedron) Inequalities(ctx context.Context) (Inequalities, error) {
	generators, err := q.lifted()
	if err != nil {
		return Inequalities{}, err
	}
	n := q.dimension()
	greater, smaller := []tropical.Vector{filled(n+1, negInf)},
		[]tropical.Vector{append(filled(n, negInf), tropical.Int(0))}
	if !q.IsEmpty() {
		greater, err = greaterSides(ctx, generators)
		if err != nil {
			return Inequalities{}, err
		}
		smaller = make([]tropical.Vector, len(greater))
		for i, side := range greater {
			smaller[i] = strongest(generators, side)
		}
	}
	kept, _, err := needed(ctx, matrixOf(greater, n+1), matrixOf(smaller, n+1))
	if err != nil {
		return Inequalities{}, err
	}
	var left, right []tropical.Vector
	for _, i := range kept {
		left, right = append(left, q.mirrored(greater[i])), append(right, q.mirrored(smaller[i]))
	}
	if q.MinPlus {
		left, right = right, left
	}
	rows := Inequalities{Set: q, Left: matrixOf(left, n+1), Right: matrixOf(right, n+1)}
	err = rows.Verify()
	if err != nil {
		return Inequalities{}, failedOwnCheck(ctx, err)
	}
	return rows, nil
}

// greaterSides returns each a for which some a⊗w ≥ wᵢ is an extreme valid inequality, those with few terms first.
// Each is shifted so that its first term has the coefficient 0.
func greaterSides(ctx context.Context, generators []tropical.Vector) ([]tropical.Vector, error) {
	width := len(generators[0])
	var sides []tropical.Vector
	for i := range width {
		var others, own []tropical.Vector
		for _, g := range generators {
			rest, entry := slices.Clone(g), filled(width, negInf)
			rest[i], entry[i] = negInf, g[i]
			others, own = append(others, rest), append(own, entry)
		}
		valid, err := extremeRays(ctx, matrixOf(others, width), matrixOf(own, width))
		if errors.Is(err, tropical.ErrTooLarge) || len(sides)+len(valid) > MaxGenerators {
			return nil, source.TooLargef("there are more than %d inequalities to choose from, which is the limit",
				MaxGenerators)
		}
		if err != nil {
			return nil, err
		}
		for _, a := range valid {
			if a[i].IsFinite() {
				a[i] = negInf
				sides = append(sides, a.Scale(a[max(slices.IndexFunc(a, tropical.Number.IsFinite), 0)].Inv()))
			}
		}
	}
	slices.SortFunc(sides, func(a, b tropical.Vector) int {
		return cmp.Or(cmp.Compare(countFinite(a), countFinite(b)), compareVectors(b, a))
	})
	return slices.CompactFunc(sides, tropical.Vector.Equal), nil
}

func countFinite(v tropical.Vector) (count int) {
	for _, a := range v {
		if a.IsFinite() {
			count++
		}
	}
	return count
}

// strongest returns the greatest b with a⊗g ≥ b⊗g for every generator, in the columns where a has no term.
// A coordinate that is −∞ all over the set has no greatest coefficient, and goes in the row −∞ ≥ ….
func strongest(generators []tropical.Vector, a tropical.Vector) tropical.Vector {
	b := filled(len(a), posInf)
	for _, g := range generators {
		value := dot(a, g)
		for j := range b {
			b[j] = b[j].Min(value.Residual(g[j]))
		}
	}
	for j := range b {
		switch {
		case b[j] == posInf && countFinite(a) == 0:
			b[j] = tropical.Number{}
		case b[j] == posInf || a[j].IsFinite():
			b[j] = negInf
		}
	}
	return b
}

// Problem returns the problem "minimize 0" with these rows, whose feasible set is the polyhedron.
// Problems are in max-plus, so there is none for a min-plus polyhedron.
func (r Inequalities) Problem() (*tropical.Problem, error) {
	err := r.Verify()
	switch {
	case err != nil:
		return nil, err
	case r.Set.MinPlus:
		return nil, errors.New("these rows are in min-plus, but a problem's are in max-plus; use Left and Right")
	}
	spec := tropical.Spec{Sense: tropical.Minimize, Cost: noObjective(r.Set.dimension()), Names: r.Set.Names()}
	return withRows(spec, r.Left, r.Right)
}

// inMaxPlus returns the greater and the smaller sides, after a min-plus set has been negated.
func (r Inequalities) inMaxPlus() (left, right tropical.Matrix, err error) {
	if !r.Set.MinPlus {
		return r.Left, r.Right, nil
	}
	left, errLeft := r.Right.Dual()
	right, errRight := r.Left.Dual()
	return left, right, errors.Join(errLeft, errRight)
}

// Verify returns nil if every point of the set satisfies the rows, and otherwise the reason why not.
// For the converse, see [Inequalities.VerifyComplete].
func (r Inequalities) Verify() error {
	generators, err := r.Set.lifted()
	if err != nil {
		return source.NotProved(err)
	}
	left, right, err := r.inMaxPlus()
	if err != nil {
		return err
	}
	return source.NotProved(r.Set.verifyRows(generators, left, right))
}

// VerifyComplete returns nil if every solution of the rows lies in the set. It works as
// [Polyhedron.VerifyComplete] does.
func (r Inequalities) VerifyComplete(ctx context.Context) error {
	left, right, err := r.inMaxPlus()
	if err != nil {
		return err
	}
	err = r.Set.verifyCovers(ctx, left, right)
	if errors.Is(err, tropical.ErrNotProved) {
		return fmt.Errorf("the rows admit a point outside the set: %w", err)
	}
	return err
}

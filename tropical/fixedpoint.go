package tropical

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// FixedPoint is the least solution of x ≥ A⊗x ⊕ b, or the greatest of
// x ≤ A⊗x ⊕ b. Either solves x = A⊗x ⊕ b.
type FixedPoint struct {
	A Matrix
	B Vector
	// Greatest says which of the two it is.
	Greatest bool
	// X is +∞, in a least solution, where no number is large enough; and in a
	// greatest one, where the solutions have no upper limit.
	X Vector
	// Obstacle is a cycle whose weight is not negative, if there is one. See [FixedPoint.Unique].
	Obstacle Cycle

	proof greatestElement
	hint  []wide.Int // a potential under which no cycle gains
}

// Unique reports whether A meets the paper's condition: its powers tend to the
// matrix of −∞, which is to say that every cycle is negative. The least and the
// greatest solution are then the same, A*⊗b.
func (f FixedPoint) Unique() bool { return !f.Obstacle.Exists() }

// LeastFixedPoint returns A*⊗b, the least x with x ≥ a⊗x ⊕ b, without forming the
// star. The matrix is square, and neither it nor b holds +∞.
func LeastFixedPoint(ctx context.Context, a Matrix, b Vector) (FixedPoint, error) {
	return fixedPoint(ctx, FixedPoint{A: a, B: slices.Clone(b)})
}

// GreatestFixedPoint returns the greatest x with x ≤ a⊗x ⊕ b. It is A*⊗b, but
// for +∞ at all that can be reached from a cycle whose weight is not negative.
// The matrix is square, and neither it nor b holds +∞.
func GreatestFixedPoint(ctx context.Context, a Matrix, b Vector) (FixedPoint, error) {
	return fixedPoint(ctx, FixedPoint{A: a, B: slices.Clone(b), Greatest: true})
}

func fixedPoint(ctx context.Context, f FixedPoint) (FixedPoint, error) {
	g, err := f.graph()
	if err != nil {
		return FixedPoint{}, err
	}
	if f.Greatest {
		s, bound := f.subsolutions()
		f.proof, err = s.climb(ctx, bound)
		if err == nil {
			f.X = f.proof.value[:len(f.B)]
		}
	} else {
		f.X, f.proof, err = leastAbove(ctx, f.A, f.B)
	}
	if err == nil {
		err = f.testCondition(ctx, g)
	}
	if err != nil {
		return FixedPoint{}, err
	}
	if err := f.Verify(); err != nil {
		return FixedPoint{}, failedOwnCheck(err)
	}
	return f, nil
}

func (f *FixedPoint) graph() (rowGraph, error) {
	g, err := f.A.graph("a fixed point")
	err = cmp.Or(err, f.A.checkRightSide(f.B))
	if err != nil {
		return rowGraph{}, err
	}
	if i := slices.Index(f.B, PosInf); i >= 0 {
		return rowGraph{}, fmt.Errorf("entry %d of b is +inf; here an entry must be a number or -inf", i+1)
	}
	return g, nil
}

// testCondition looks for a cycle that is not negative.
func (f *FixedPoint) testCondition(ctx context.Context, g rowGraph) error {
	policy, err := digraph.Howard(ctx, g.Cyclic(), nil)
	if err != nil {
		return err
	}
	f.Obstacle = g.best(policy)
	if !f.Obstacle.Weight.Less(Number{}) {
		return nil
	}
	f.Obstacle, f.hint = g.cycle(nil), make([]wide.Int, len(f.B))
	for i, class := range policy.Class {
		if class != digraph.None {
			f.hint[i] = policy.Means[class].Floor(policy.Bias[i])
		}
	}
	return nil
}

// subsolutions states x ≤ A⊗x ⊕ b⊗h, with h ≤ 0.
func (f *FixedPoint) subsolutions() (System, Vector) {
	n := len(f.B)
	return System{left: f.A.beside(f.B), right: Identity(n).beside(filled(n, NegInf))},
		append(filled(n, PosInf), Number{})
}

// supersolutions states x ≥ a⊗x ⊕ b in y = −x, as y ≥ aᵀ⊗y and y ≤ −b. The
// rows of the entries that b does not reach are left empty: there x is −∞.
func supersolutions(a Matrix, b Vector) (System, Vector) {
	t := a.Transpose()
	reached, queue := make([]bool, len(b)), below(filled(len(b), NegInf), b)
	for k := 0; k < len(queue); k++ {
		if j := queue[k]; !reached[j] {
			reached[j] = true
			for i := range t.Terms(j) {
				queue = append(queue, i)
			}
		}
	}
	var right MatrixBuilder
	for j := range b {
		if reached[j] {
			right.addRow(Number{}, t, j)
		}
		right.EndRow()
	}
	return System{left: Identity(len(b)), right: right.finish(len(b))}, negated(b)
}

// leastAbove returns a*⊗b.
func leastAbove(ctx context.Context, a Matrix, b Vector) (Vector, greatestElement, error) {
	s, bound := supersolutions(a, b)
	proof, err := s.climb(ctx, bound)
	return negated(proof.value), proof, err
}

// Verify returns nil if X solves the equation, the certificate that came with it
// shows that it is the least or the greatest, and Obstacle is right. Otherwise it
// returns the reason. It uses neither the engine nor Howard's method.
func (f FixedPoint) Verify() error { return source.NotProved(f.verify()) }

func (f FixedPoint) verify() error {
	g, err := f.graph()
	if err != nil {
		return err
	}
	image, err := f.A.Apply(f.X)
	if err != nil {
		return err
	}
	if !image.join(f.B).Equal(f.X) {
		return errors.New("x differs from A⊗x ⊕ b")
	}
	if f.Greatest {
		s, bound := f.subsolutions()
		err = s.verifyGreatest(bound, homogeneous(f.X), f.proof)
	} else {
		s, bound := supersolutions(f.A, f.B)
		err = s.verifyGreatest(bound, negated(f.X), f.proof)
	}
	switch {
	case err != nil:
		return fmt.Errorf("x solves the equation, but is not shown to be the extreme solution: %w", err)
	case f.Unique() && g.NonNegativeCycle(f.hint) != nil:
		return errors.New("no obstacle is given, but A has a cycle that is not negative")
	case !f.Unique() &&
		(f.Obstacle.Weight.Less(Number{}) || Cycle{f.A, f.Obstacle.Vertices, f.Obstacle.Weight}.Verify() != nil):
		return errors.New("the obstacle is not a cycle of A with a weight of 0 or more")
	}
	return nil
}

package tropical

import (
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// LeftResidual returns a\b, the greatest X with a ⊗ X ≤ b.
func LeftResidual(a, b Matrix) (Matrix, error) {
	if a.rows != b.rows {
		return Matrix{}, source.Shapef("the left residual of a %s and a %s matrix needs as many rows in both",
			a.shape(), b.shape())
	}
	if err := checkFull(a.cols, b.cols); err != nil {
		return Matrix{}, fmt.Errorf("cannot take the residual: %w", err)
	}
	dual, err := b.Dual()
	if err != nil {
		return Matrix{}, err
	}
	return dualOf(a.Transpose().Otimes(dual))
}

// RightResidual returns b/a, the greatest X with X ⊗ a ≤ b.
func RightResidual(b, a Matrix) (Matrix, error) {
	if a.cols != b.cols {
		return Matrix{}, source.Shapef("the right residual of a %s and a %s matrix needs as many columns in both",
			b.shape(), a.shape())
	}
	x, err := LeftResidual(a.Transpose(), b.Transpose())
	return x.Transpose(), err
}

// PrincipalSolution is the greatest x with A⊗x ≤ b. The equation A⊗x = b has a
// solution only if this is one.
type PrincipalSolution struct {
	A Matrix
	B Vector
	// X is +∞ for a variable that no row limits.
	X Vector
	// Short lists the rows, counted from 0, in which A⊗X stays below B.
	Short []int
}

// Principal returns the principal solution of a⊗x = b.
func Principal(a Matrix, b Vector) (PrincipalSolution, error) {
	if err := a.checkRightSide(b); err != nil {
		return PrincipalSolution{}, err
	}
	s := PrincipalSolution{A: a, B: slices.Clone(b), X: negated(a.Transpose().apply(negated(b)))}
	s.Short = below(a.apply(s.X), b)
	return s, nil
}

func (m Matrix) checkRightSide(b Vector) error {
	if len(b) != m.rows {
		return source.Shapef("b has %d entries, but A has %d rows", len(b), m.rows)
	}
	return nil
}

// below lists the places at which v is less than u.
func below(v, u Vector) (places []int) {
	for i := range v {
		if v[i].Less(u[i]) {
			places = append(places, i)
		}
	}
	return places
}

// Solvable reports whether A⊗x = b has a solution. X is then the greatest.
func (s PrincipalSolution) Solvable() bool { return len(s.Short) == 0 }

// Verify returns nil if A⊗X ≤ B, no entry of X can rise, and Short is right.
// Otherwise it returns the reason.
func (s PrincipalSolution) Verify() error { return source.NotProved(s.verify()) }

func (s PrincipalSolution) verify() error {
	if err := s.A.checkRightSide(s.B); err != nil {
		return err
	}
	image, err := s.A.Apply(s.X)
	if err != nil {
		return err
	}
	if over := below(s.B, image); over != nil {
		return fmt.Errorf("x breaks row %d: %v is more than %v", over[0]+1, image[over[0]], s.B[over[0]])
	}
	limited := make([]bool, len(s.X))
	for i, b := range s.B {
		for j, a := range s.A.Terms(i) {
			limited[j] = limited[j] || b.Residual(a) == s.X[j]
		}
	}
	for j, x := range s.X {
		if !limited[j] && x != PosInf {
			return fmt.Errorf("x is not the greatest: no row holds entry %d at %v", j+1, x)
		}
	}
	if !slices.Equal(s.Short, below(image, s.B)) {
		return fmt.Errorf("the rows that fall short have the indices %v, not %v", below(image, s.B), s.Short)
	}
	return nil
}

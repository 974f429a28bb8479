// Package tropical computes exactly in the max-plus algebra, and solves its
// linear and fractional programs with a proof of every answer.
//
// # Numbers and matrices
//
// A [Number] is a rational of any size, −∞ or +∞. The sum a ⊕ b is the larger of
// the two and the product a ⊗ b is their ordinary sum; the methods are called
// Oplus and Otimes, for a [Matrix] too. Nothing is rounded, and nothing wraps
// around. Values are immutable.
//
//	a := tropical.MustMatrix("[0 -2; 1 -inf]")
//	square, err := a.Otimes(a)
//
// # Problems
//
// A [Problem] comes from text or JSON ([Parse]), from Go values ([NewProblem]),
// or from a [Generator].
//
//	p := tropical.MustParse(`
//	    minimize x2
//	    x2 >= x1
//	    max(x1, x2 + 1) >= -1`)
//	s, err := tropical.Solve(ctx, p) // optimal: -2
//
// [Solve] returns a [Solution] whose certificate anyone can check with [Verify].
// The substitution method of L. Truffet is in the package subst.
//
// # Algebra
//
// A matrix has its [Matrix.Star], [Matrix.Spectrum] and [Matrix.Eigenbasis].
// [LeastFixedPoint], [Principal] and [System] solve x ≥ A⊗x ⊕ b, A⊗x = b and
// two-sided systems. Each such result has a Verify method.
//
// # Files
//
// [ReadFile] and [ReadMatrixFile] take the usual forms from MATLAB, Julia, Python,
// R, LaTeX and spreadsheets, and graphs. Input with a likely second meaning gets a
// [Note]. [WriteFile] writes text, JSON, CSV, MATLAB or SMT-LIB.
//
// # Counting
//
// Indices into a matrix or a vector count from 0, as everywhere in Go. The rows
// of a problem, and all that is written for people, count from 1.
//
// # Errors
//
// Functions return errors. A caller can test for a [SyntaxError], [ErrShape],
// [ErrTooLarge] and [ErrNotProved]. [Must] and the few functions named after it
// panic instead.
package tropical

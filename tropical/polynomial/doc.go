// Package polynomial has tropical polynomials, with their roots, factors and plane curves, in exact arithmetic.
//
// A polynomial is built from [Var] by the methods that a cell writes as ⊕, ⊗ and ^, or is read by [Parse]:
//
//	x = polynomial.Var("x")
//	f = x^2 ⊕ 3⊗x ⊕ 4
//
// In one variable, see [Polynomial.Roots] and [Polynomial.Factors]; in two, [Polynomial.Curve].
// [Characteristic] gives the characteristic polynomial of a matrix.
//
// # Polynomials and functions
//
// Two polynomials can differ and be the same function, as x² ⊕ 0 and x² ⊕ x ⊕ 0 are. Arithmetic keeps every
// term. [Polynomial.Equal] compares the terms, and [Polynomial.SameFunction] the values.
//
// # Min-plus
//
// What is built from polynomial.Var("x").MinPlus() is in min-plus, where ⊕ is the minimum and +∞ is an absent
// coefficient. So is the result of [ParseMinPlus], and the characteristic polynomial of a [tropical.MinPlus].
package polynomial

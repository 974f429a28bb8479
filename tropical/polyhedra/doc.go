// Package polyhedra describes tropical polyhedra in two ways, by inequalities and by
// generators, and goes from either to the other in exact arithmetic.
//
// # Generators
//
// The feasible set of a problem is the set of all
//
//	λ₁⊗v₁ ⊕ … ⊕ λₖ⊗vₖ ⊕ μ₁⊗r₁ ⊕ … ⊕ μₗ⊗rₗ   with max(λ₁, …, λₖ) = 0,
//
// where the v are its vertices and the r its extreme rays. [Generators] finds them, [Optimal] finds
// those of the set of optimal points, and [Cone] those of a two-sided system. [Hull] and [Span]
// start from points. Each gives a [Polyhedron], whose method [Polyhedron.Inequalities] is the way back.
//
// # Questions that need no generators
//
// [Redundant] and [Includes] ask the exact solver once for each row, so they also serve problems
// whose generators are too many to list.
//
// # Min-plus
//
// [Hull] and [Span] also take a [tropical.MinPlus], and every method then works in min-plus.
//
// # Limits
//
// The number of generators can grow exponentially with the size of a problem. The work stops, with
// an error of the kind [tropical.ErrTooLarge], when it would hold more than [MaxGenerators].
package polyhedra

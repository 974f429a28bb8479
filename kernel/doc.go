// Package kernel connects a notebook's cells to the screen.
//
// # Showing
//
// [Show] displays any value of this module, as HTML in a notebook and as plain
// text elsewhere.
//
//	var p = tropical.MustParse("minimize x \n x >= 1")
//	%%
//	kernel.Show(p, tropical.MustSolve(p))
//	kernel.Show(plots.Paper, subst.Start(p)) // with 𝟘, 𝟙, ⊕ and ⊗
//
// # Widgets
//
// [ChoosePivot] lets a student pick each pivot, and [SlideCoefficient] redraws a
// feasible set. Both return at once, and then work in the page without the kernel.
//
// # Long work
//
// [Context] ends when the kernel is interrupted. Work that takes more than a
// second shows its progress by itself.
//
//	kernel.Show(tropical.Solve(kernel.Context(), p))
//
// # Supplements
//
// [Versions] says what produced a notebook's outputs.
package kernel

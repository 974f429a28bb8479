// Package kernel connects a notebook's cells to the screen.
//
// # Showing
//
// [Show] displays any value of this module, as HTML in a notebook and as plain
// text elsewhere. A plain cell calls it for each of its expressions, so you
// need it only inside a loop or a function, or to choose a notation:
//
//	kernel.Show(plots.Paper, subst.Start(p)) // with 𝟘, 𝟙, ⊕ and ⊗
//
// # Widgets
//
// [ChoosePivot] lets a student pick each pivot, and [SlideCoefficient] redraws a
// feasible set. Both return at once, and then work in the page without the kernel.
//
// # Long work
//
// [Context] ends when the kernel is interrupted. A plain cell supplies it where
// a call needs a context. Work that takes more than a second shows its progress.
//
// # Supplements
//
// [Versions] says what produced a notebook's outputs.
package kernel

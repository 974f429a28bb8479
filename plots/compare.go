package plots

import (
	"tropicalnb/plots/internal/compare"
	"tropicalnb/plots/internal/present"
)

// Compare checks a computed value against what a paper prints of it, so that a
// supplement fails when the two differ:
//
//	kernel.Show(plots.Compare(step, `
//	    A+:    0 . . ; . -2 0
//	    cost:  2⊗x1 ⊕ {-3 → -2}⊗h   # a remark on this misprint
//	    pivot: (3, 2)`))
//
// Each line names a part of v, and after a colon gives it as printed, in either
// notation. A bar | puts several on one line, and a line with no colon continues
// the one before. {a → b}, or {a -> b}, lists a misprint: the paper prints a
// where b is right.
//
// The view says what was compared, and shows the misprints. Any other difference
// is an error, and so is a listed misprint that makes no difference.
//
// A problem, a solution, a step, a trace and a result have named parts, which
// docs/display.md lists, as does the error for an unknown name. A number, a
// vector, a form or a matrix is one part, under any name.
func Compare(v any, printed string) (View, error) {
	names, misprints, err := compare.Check(v, printed)
	if err != nil {
		return View{}, err
	}
	return Render(present.Comparison{Names: names, Misprints: misprints}, Usual)
}

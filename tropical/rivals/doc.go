// Package rivals runs other methods for tropical linear and fractional programs step by
// step, so that they can be set beside the paper's substitution method.
//
//	run, err := rivals.Newton.Run(ctx, p)   // its steps, its work, and the proved answer
//	all, err := rivals.Compare(ctx, p)      // the five methods on one problem
//
// Each [Method] is exact, takes minima and maxima of linear and fractional objectives, counts its
// work, and stops at a cap. They are written to be studied, in simple forms of the published
// ideas, and not for speed: to get an answer, call [tropical.Solve].
//
// All of them work on the cone of the vectors w = (x, h) that satisfy the rows when each constant is
// added to h. A level λ is feasible if some feasible point is at least as good as λ. That is one more row.
package rivals

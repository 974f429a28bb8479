// Package subst implements the substitution method of L. Truffet's preprint
// "Substitution for minimizing/maximizing a tropical linear (fractional)
// programming", step by step, and measures it against the exact solver.
//
// The method removes one variable at each step, by turning one inequality into
// an equality. It takes polynomial time, but that choice can cut off every
// optimal point. What it ends with is therefore a [Claim]; only tropical.Solve
// calls a value optimal.
//
// # Stepping
//
// A [Step] is immutable, and shows all that the paper prints of it.
//
//	s0 := subst.Start(p)
//	s1 := s0.Next()              // the method's own pivot
//	other, err := s0.NextAt(5, 1) // a pivot chosen by hand
//	trace := s1.Finish()
//
// [Run] makes a whole [Trace], and [Conclude] only its [Result], in O(mn²) time and O(mn) memory.
//
// # Rows and columns
//
// They are numbered as in the paper. Row 0 ties z to the cost, and rows 1 to m
// are the problem's. Column 0 is z, columns 1 to n are the variables, and the
// last is h. A ratio gains the column t after the variables, and one last row.
//
// # Where the method goes wrong
//
// [Trace.Audit] names the first step that loses the optimum, [Guide] makes
// substitutions that keep it, [Shrink] cuts a failure down to a minimal one, and
// a [Survey] counts how often the method is right.
//
// # Other rules
//
// [RunWith] runs the method with a [Rule] of your own, [Rules.Survey] counts how often
// each of some rules is right, and [ShrinkWhile] shrinks a problem under any condition.
package subst

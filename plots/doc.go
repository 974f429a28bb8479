// Package plots turns values into what a person reads: tables, formulas,
// pictures and LaTeX. It only computes text, and knows nothing of notebooks;
// in a cell, kernel.Show calls it.
//
// # Views
//
// [Render] makes a [View] of a value: HTML, with a twin in plain text. [Bundle] adds
// LaTeX and the value itself, for a notebook. All are written from one document.
//
//	view, err := plots.Render(tropical.MustSolve(p), plots.Usual)
//	fmt.Println(view.Text)
//
// A [Notation] chooses between max(x + 2, 0) and the paper's 2⊗x ⊕ 𝟙. Large
// values are shown as an excerpt. Nothing depends on colour, and the HTML still
// reads well where a notebook strips its styles.
//
// # Pictures
//
// A [Picture] is an SVG image that gains tooltips and zoom where scripts run:
// [FeasibleSet], [IntervalHierarchy], [SubstitutionChart] and others. A [Player]
// steps through a run, and a [Report] is one page with all of them.
// [Picture.Save] writes SVG, PNG or PDF.
//
// # Papers and classes
//
// [LaTeX] writes a value for a paper, and [Compare] checks one against what a
// paper prints; [ReadPrinted] reads such values from a file.
// [Exercise] gives each student a problem, and [CheckOptimal] and
// its kin give a hint on an answer.
//
// # Claims and proofs
//
// A solution is called optimal only after its proof has been checked again, and
// the end of a run of the substitution method is always set beside the exact answer.
package plots

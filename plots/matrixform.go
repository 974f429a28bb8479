package plots

import (
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// MatrixForm is a problem that is shown by its matrices. [Matrices] makes one.
type MatrixForm struct{ Problem *tropical.Problem }

// Matrices shows the rows of p as the matrices A and C and the columns b and d. As in Truffet's
// paper, the rows of a minimum read A⊗x ⊕ b ≥ C⊗x ⊕ d, and those of a maximum A⊗x ⊕ b ≤ C⊗x ⊕ d.
func Matrices(p *tropical.Problem) MatrixForm { return MatrixForm{p} }

func init() {
	present.Register(func(c *present.Context, m MatrixForm) doc.Block { return present.MatrixForm(c, m.Problem) })
}

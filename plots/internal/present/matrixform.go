package present

import (
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

// MatrixForm shows the objective of p, and its rows as A, b, C and d. For a maximum, A and b are the smaller side.
func MatrixForm(c *Context, p *tropical.Problem) doc.Block {
	rows, vars := p.Size()
	if rows == 0 || vars == 0 {
		return problemDoc(c, p)
	}
	spec := p.Spec()
	a, b, cc, d := spec.A, spec.B, spec.C, spec.D
	if p.Sense() == tropical.Maximize {
		a, b, cc, d = cc, d, a, b
	}
	coefficients := func(name doc.Text, m tropical.Matrix, columns ...string) doc.Block {
		labelled, err := m.WithLabels(nil, columns)
		if err != nil {
			return c.Fail(err)
		}
		return c.matrix(matrix{name: name, of: labelled})
	}
	constants := func(name doc.Text, v tropical.Vector) doc.Block {
		row, err := tropical.NewMatrix([]tropical.Vector{v})
		if err != nil {
			return c.Fail(err)
		}
		return coefficients(name, row.Transpose(), "constant")
	}
	return doc.Stack{
		c.sentence("%v %v subject to $A⊗x ⊕ b %v C⊗x ⊕ d$, where",
			goal(p.Sense()), c.objective(p), relation(p.Sense())),
		doc.Beside{coefficients(c.Text("$A$"), a, spec.Names...), constants(c.Text("$b$"), b),
			coefficients(c.Text("$C$"), cc, spec.Names...), constants(c.Text("$d$"), d)},
	}
}

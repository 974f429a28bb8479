package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func init() { Register(updateDoc) }

func updateDoc(c *Context, u subst.Update) doc.Block {
	_, columns := u.T.Labels()
	if len(columns) == 0 {
		return c.sentence("Nothing was substituted.")
	}
	what := c.Text("%v, by %v", symbols{c, columns}.equality(u.Equality), u.Move)
	if u.Move != subst.FromOptimum {
		what = c.Text("%v %v", what, u.Equality.Pivot)
	}
	return doc.Stack{c.heading("%v", what), productsDoc(c, u)}
}

func productsDoc(c *Context, u subst.Update) doc.Block {
	j := u.Equality.Pivot.Column
	product := func(name doc.Text, m tropical.Matrix) doc.Block {
		return c.matrix(matrix{name: name, of: m,
			dagger: func(row int) bool { return slices.Contains(u.Cleared, row) }})
	}
	t := matrix{name: c.Text("$T$"), of: u.T, keepRows: []int{j}, keepColumns: []int{j}}
	t.mark = func(row, column int) doc.Mark {
		if row == j && (column == j || u.T.At(row, column) != tropical.NegInf) {
			return doc.Underlined
		}
		return ""
	}
	legend := c.Text("%v is where $T$ differs from the identity", doc.Marked(doc.Underlined))
	if len(u.Cleared) > 0 {
		legend = c.Text("%v; a row with † always holds, so setrowtozero clears it", legend)
	}
	return doc.Stack{c.matrix(t), doc.Beside{product(c.Text("$A⁺⊗T$"), u.Plus), product(c.Text("$A⁻⊗T$"), u.Minus)},
		c.note("%v.", legend)}
}

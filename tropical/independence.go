package tropical

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Independence says whether the columns of a matrix are tropically independent, with the proof.
// They are dependent if some x, not all −∞, balances the matrix: in each row, the greatest of
// the sums m(i, j) + x[j] is either −∞ or reached twice.
type Independence struct {
	Matrix      Matrix `json:"matrix"`
	Independent bool   `json:"independent"`
	// Rows proves independence. It gives each column a row, from 0. These rows form a
	// nonsingular submatrix, and the entries (Rows[j], j) are its one best permutation.
	Rows []int `json:"rows,omitzero"`
	// X proves dependence: it balances the matrix.
	X Vector `json:"x,omitzero"`
}

// mostIndependenceEntries limits the finite entries of a matrix whose columns are tested.
const mostIndependenceEntries = 1_000_000

// Independence decides whether the columns of a matrix without +∞ are independent, and checks
// the answer with [Independence.Verify]. It solves one two-sided system, as Akian, Gaubert and
// Guterman showed to be enough. A matrix of more than a million finite entries is refused,
// unless it is square and nonsingular.
func (m Matrix) Independence(ctx context.Context) (Independence, error) {
	err := m.checkNoTop("the matrix")
	if err != nil {
		return Independence{}, err
	}
	result, err := m.independence(ctx)
	if err != nil {
		return Independence{}, err
	}
	err = result.Verify()
	if err != nil {
		return Independence{}, failedOwnCheck(err)
	}
	return result, nil
}

func (m Matrix) independence(ctx context.Context) (Independence, error) {
	if m.rows == m.cols {
		d, err := m.Transpose().Determinant(ctx)
		if err != nil || d.Nonsingular() {
			return Independence{Matrix: m, Independent: true, Rows: d.Permutation}, err
		}
	}
	var b balanceRows
	err := b.write(m)
	if err != nil {
		return Independence{}, err
	}
	bound := append(make(Vector, m.cols), filled(b.variables-m.cols, PosInf)...)
	g, err := greatest(ctx, b.left.finish(b.variables), b.right.finish(b.variables), bound)
	if err != nil {
		return Independence{}, err
	}
	x := slices.Clone(g.value[:m.cols])
	if slices.ContainsFunc(x, Number.IsFinite) {
		return Independence{Matrix: m, X: x}, nil
	}
	rows := make([]int, m.cols)
	for j, limit := range g.bounds[:m.cols] {
		rows[j] = b.origin[limit.Row-1]
	}
	return Independence{Matrix: m, Independent: true, Rows: rows}, nil
}

// balanceRows is a system left⊗x ≥ right⊗x whose solutions begin with the vectors that balance
// a matrix. It says that no term of a row of the matrix is above all the others.
type balanceRows struct {
	left, right MatrixBuilder
	origin      []int // for each of its rows, the row of the matrix that it comes from
	variables   int
}

func (b *balanceRows) write(m Matrix) error {
	const mostShort = 8
	var row []term
	b.variables = m.cols
	entries := 0
	for i := range m.rows {
		row = row[:0]
		for j, a := range m.Terms(i) {
			row = append(row, term{int32(j), a})
		}
		entries += len(row)
		switch {
		case entries > mostIndependenceEntries:
			return source.TooLargef("a test of independence takes at most %d finite entries, and the matrix has more",
				mostIndependenceEntries)
		case len(row) <= mostShort:
			b.writeShort(i, row)
		default:
			b.writeLong(i, row)
		}
	}
	return nil
}

// writeShort takes n² terms for a row of n.
func (b *balanceRows) writeShort(i int, row []term) {
	for _, t := range row {
		for _, other := range row {
			if other.col != t.col {
				b.left.Add(int(other.col), other.value)
			}
		}
		b.endRow(i, int(t.col), t.value)
	}
}

// writeLong takes 2n log n terms for a row of n. The places of two terms differ in some bit, so a
// further variable stands for the greatest term whose place has a given value in a given bit.
func (b *balanceRows) writeLong(i int, row []term) {
	width := bits.Len(uint(len(row) - 1))
	group := func(bit, value int) int { return b.variables + 2*bit + value }
	for bit := range width {
		for value := range 2 {
			for place, t := range row {
				if (place>>bit)&1 == value {
					b.left.Add(int(t.col), t.value)
				}
			}
			b.endRow(i, group(bit, value), Number{})
		}
	}
	for place, t := range row {
		for bit := range width {
			b.left.Add(group(bit, 1-(place>>bit)&1), Number{})
		}
		b.endRow(i, int(t.col), t.value)
	}
	b.variables += 2 * width
}

// endRow ends a row whose smaller side is coef + x[limited].
func (b *balanceRows) endRow(origin, limited int, coef Number) {
	b.right.Add(limited, coef)
	b.left.EndRow()
	b.right.EndRow()
	b.origin = append(b.origin, origin)
}

// Verify returns nil if Rows or X proves the answer, and otherwise the reason why not.
// It solves no system: it evaluates X, or takes a checked determinant of the rows.
func (n Independence) Verify() error {
	err := n.Matrix.checkNoTop("the matrix")
	switch {
	case err != nil:
	case n.Independent && n.X != nil, !n.Independent && n.Rows != nil:
		err = errors.New("independent columns have rows as their proof, and dependent ones have x")
	case n.Independent:
		columns := make([]int, n.Matrix.cols)
		for j := range columns {
			columns[j] = j
		}
		err = n.Matrix.verifyNonsingular(n.Rows, columns)
	case !slices.ContainsFunc(n.X, Number.IsFinite):
		err = errors.New("x has no finite entry, so it does not show that the columns are dependent")
	default:
		err = n.Matrix.verifyBalanced(n.X)
	}
	return source.NotProved(err)
}

// verifyNonsingular checks that the entries (rows[k], columns[k]) are the one best permutation of their submatrix.
func (m Matrix) verifyNonsingular(rows, columns []int) error {
	if len(rows) != len(columns) {
		return fmt.Errorf("%d rows and %d columns do not make a square submatrix", len(rows), len(columns))
	}
	minor, err := m.Submatrix(append([]int{}, rows...), append([]int{}, columns...))
	if err != nil {
		return err
	}
	d, err := minor.Determinant(context.Background())
	switch {
	case err != nil:
		return err
	case !d.Nonsingular():
		return fmt.Errorf("the submatrix of order %d is singular", len(rows))
	case !slices.IsSorted(d.Permutation):
		return errors.New("the rows are not in the order of the submatrix's best permutation")
	}
	return nil
}

// verifyBalanced checks that the greatest term of each row of m⊗x is −∞ or reached twice.
func (m Matrix) verifyBalanced(x Vector) error {
	if len(x) != m.cols || slices.Contains(x, PosInf) {
		return fmt.Errorf("x must have %d entries, none of them +inf", m.cols)
	}
	for i := range m.rows {
		first, second := NegInf, NegInf
		for j, a := range m.Terms(i) {
			sum := a.Otimes(x[j])
			first, second = first.Oplus(sum), second.Oplus(first.Min(sum))
		}
		if first != second {
			return fmt.Errorf("in row %d the greatest term, %v, is reached only once", i+1, first)
		}
	}
	return nil
}

package rivals

import (
	"math/big"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// row is the inequality left⊗w ≥ right⊗w.
type row struct{ left, right tropical.Vector }

// cone is a problem in the one form that serves minima, maxima and ratios: among the vectors
// w = (x, h) that satisfy the rows, make the height top⊗w − bottom⊗w greatest. The height is the
// objective of a maximum, and minus that of a minimum.
type cone struct {
	problem     *tropical.Problem
	rows        []row
	top, bottom tropical.Vector
	denominator tropical.Vector // one of those two; h alone for a linear objective
	// unit is the greatest number of which every coefficient is a multiple. So is a finite optimum.
	unit tropical.Number
}

// mostEntries limits the problems that are run, whose rows are all held in full.
const mostEntries = 4_000_000

func newCone(p *tropical.Problem) (cone, error) {
	rows, vars := p.Size()
	if float64(rows+1)*float64(vars+1) > mostEntries {
		return cone{}, source.TooLargef("a problem of %d rows and %d variables is too large to run step by step; "+
			"(rows + 1) × (variables + 1) may be at most %d", rows, vars, mostEntries)
	}
	c := cone{problem: p, rows: rowsOf(p.Sides()), denominator: only(vars+1, vars)}
	den, isRatio := p.Denominator()
	if isRatio {
		c.denominator = append(den.Coefs(), den.Const())
	}
	c.top, c.bottom = append(p.Cost().Coefs(), p.Cost().Const()), c.denominator
	if p.Sense() == tropical.Minimize {
		c.top, c.bottom = c.bottom, c.top
	}
	c.unit = commonUnit(c.withLevel(tropical.Int(0)))
	return c, nil
}

func rowsOf(left, right tropical.Matrix) []row {
	count, _ := left.Size()
	rows := make([]row, count)
	for i := range rows {
		rows[i] = row{left.Row(i), right.Row(i)}
	}
	return rows
}

// sides is the inverse of rowsOf.
func sides(rows []row, width int) (left, right tropical.Matrix) {
	var l, r tropical.MatrixBuilder
	for _, row := range rows {
		for j := range width {
			l.Add(j, row.left[j])
			r.Add(j, row.right[j])
		}
		l.EndRow()
		r.EndRow()
	}
	return tropical.Must(l.Matrix(width)), tropical.Must(r.Matrix(width))
}

// systemOf returns the system of some rows, which hold no +∞.
func systemOf(rows []row, width int) tropical.System {
	left, right := sides(rows, width)
	return tropical.Must(tropical.NewSystem(left, tropical.AtLeast, right))
}

func nothing(width int) tropical.Vector {
	return slices.Repeat(tropical.Vector{tropical.NegInf}, width)
}

// only returns the coefficients of entry j by itself.
func only(width, j int) tropical.Vector {
	v := nothing(width)
	v[j] = tropical.Int(0)
	return v
}

func dot(coefs, w tropical.Vector) tropical.Number {
	best := tropical.NegInf
	for j, c := range coefs {
		best = best.Oplus(c.Otimes(w[j]))
	}
	return best
}

// term is a finite coefficient in its column.
type term struct {
	column int
	coef   tropical.Number
}

func termsOf(side tropical.Vector) (terms []term) {
	for j, a := range side {
		if a != tropical.NegInf {
			terms = append(terms, term{j, a})
		}
	}
	return terms
}

// join returns u ⊕ v, for vectors of one length.
func join(u, v tropical.Vector) tropical.Vector { return tropical.Must(u.Oplus(v)) }

func commonUnit(rows []row) tropical.Number {
	num, den, common := new(big.Int), big.NewInt(1), new(big.Int)
	for _, r := range rows {
		for _, a := range slices.Concat(r.left, r.right) {
			if a.IsFinite() {
				q := a.Rat()
				num.GCD(nil, nil, num, q.Num())
				common.GCD(nil, nil, den, q.Denom())
				den.Mul(den, common.Div(q.Denom(), common))
			}
		}
	}
	if num.Sign() == 0 {
		return tropical.Int(1)
	}
	return tropical.MustNumber(new(big.Rat).SetFrac(num, den))
}

// largest returns the greatest magnitude of a finite entry, or 0.
func largest(v tropical.Vector) (size tropical.Number) {
	for _, a := range v {
		if a.IsFinite() {
			size = size.Oplus(a).Oplus(a.Inv())
		}
	}
	return size
}

// spread bounds how far apart the finite entries of a greatest solution can be, if its bounds are
// all equal. An entry is a bound plus a path of fewer edges than there are entries, and an edge is
// the difference of two coefficients on the two sides of a row.
func spread(rows []row, width int) tropical.Number {
	var edge tropical.Number
	for _, r := range rows {
		left, right := extent(r.left), extent(r.right)
		edge = edge.Oplus(left.Hi.Div(right.Lo)).Oplus(right.Hi.Div(left.Lo))
	}
	return edge.Pow(tropical.Int(width - 1))
}

// extent returns the least and the greatest finite entry, or +∞ and −∞ if there is none.
func extent(v tropical.Vector) tropical.Interval {
	e := tropical.Interval{Lo: tropical.PosInf, Hi: tropical.NegInf}
	for _, a := range v {
		if a.IsFinite() {
			e = tropical.Interval{Lo: e.Lo.Min(a), Hi: e.Hi.Oplus(a)}
		}
	}
	return e
}

func (c cone) width() int { return len(c.top) }

// reach bounds the magnitude of a finite optimum.
func (c cone) reach() tropical.Number {
	return spread(c.rows, c.width()).Otimes(largest(c.top)).Otimes(largest(c.bottom))
}

// withLevel returns the rows, and one more which says that the height is at least the given one.
func (c cone) withLevel(height tropical.Number) []row {
	return append(slices.Clip(c.rows), row{c.top, c.bottom.Scale(height)})
}

// signed turns a height into a value of the objective, and back.
func (c cone) signed(a tropical.Number) tropical.Number {
	if c.problem.Sense() == tropical.Minimize {
		return a.Inv()
	}
	return a
}

// isPoint reports whether an element of the cone stands for a feasible point.
func (c cone) isPoint(w tropical.Vector) bool {
	return w[len(w)-1].IsFinite() && dot(c.denominator, w).IsFinite()
}

func (c cone) height(w tropical.Vector) tropical.Number { return dot(c.top, w).Div(dot(c.bottom, w)) }

// point returns x − h, or nil for a nil w.
func point(w tropical.Vector) tropical.Vector {
	if w == nil {
		return nil
	}
	h := len(w) - 1
	return w[:h].Scale(w[h].Inv())
}

package polynomial

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// maxExpanded is the most rows for which every coefficient of a characteristic polynomial is found.
const maxExpanded = 12

// Matrix is a [tropical.Matrix] or a [tropical.MinPlus].
type Matrix interface {
	Size() (rows, cols int)
	At(i, j int) tropical.Number
}

// Characteristic returns the determinant of A ⊕ x⊗I, for a square matrix. Its greatest root is the greatest
// eigenvalue; in min-plus, its least root is the least.
//
// No fast way is known to find all the coefficients. So past 12 rows the result has only the terms that somewhere
// give its value alone, and [Polynomial.IsShortened] says so. Its values and its roots are still exact. They take
// at most 2n checked assignment problems, each solved where two known terms cross (Burkard and Butkovič).
func Characteristic(ctx context.Context, matrix Matrix) (Polynomial, error) {
	f := Polynomial{names: []string{"x"}}
	var a tropical.Matrix
	switch m := matrix.(type) {
	case tropical.Matrix:
		a = m
	case tropical.MinPlus:
		a, f.minPlus = m.Dual(), true
	default:
		return Polynomial{}, errors.New("a characteristic polynomial needs a tropical.Matrix or a tropical.MinPlus")
	}
	n, cols := a.Size()
	if n != cols {
		return Polynomial{}, source.Shapef("a characteristic polynomial needs a square matrix, but this one is %d×%d",
			n, cols)
	}
	var least, greatest tropical.Number
	for i := range n {
		for j, entry := range a.Terms(i) {
			if !entry.IsFinite() {
				return Polynomial{}, fmt.Errorf("the entry in row %d, column %d is %v, which is no number of %s",
					i+1, j+1, f.signed(entry), f.semiring())
			}
			least, greatest = least.Min(entry), greatest.Oplus(entry)
		}
	}
	belowRoots := times(least.Div(greatest), n).Div(tropical.Int(1))
	terms, err := touchingTerms(ctx, a, belowRoots)
	if err != nil {
		return Polynomial{}, err
	}
	terms, _ = Polynomial{}.corners(terms)
	f.shortened = n > maxExpanded && len(terms) <= n-terms[0].Exponents[0]
	if n <= maxExpanded {
		short := Polynomial{names: f.names, runs: [][]Term{terms}}
		terms = allTerms(a)
		if same, _ := short.SameFunction(Polynomial{names: f.names, runs: [][]Term{terms}}); !same {
			return Polynomial{}, failedOwnCheck(errors.New("the expanded determinant has other values"))
		}
	}
	for k, t := range terms {
		terms[k].Coefficient = f.signed(t.Coefficient)
	}
	f.runs = [][]Term{terms}
	return f, nil
}

// touchingTerms returns terms of det(A ⊕ x⊗I) that together give all its values. The function is convex. So if it
// equals two of its terms where they cross, it has no other between them; and if not, the best assignment gives one.
func touchingTerms(ctx context.Context, a tropical.Matrix, belowRoots tropical.Number) ([]Term, error) {
	n, _ := a.Size()
	task := progress.Start("Finding the characteristic polynomial, assignment", 0)
	defer task.Finish()
	var terms []Term
	pending := []Term{{Exponents: []int{n}}} // found, and to the right of terms; the nearest is last
	for len(pending) > 0 {
		x, high := belowRoots, pending[len(pending)-1]
		if terms != nil {
			x = crossing(terms[len(terms)-1], high)
		}
		best, value, err := bestTerm(ctx, a, x)
		switch {
		case err != nil:
			return nil, err
		case value == high.Coefficient.Otimes(times(x, high.Exponents[0])):
			terms, pending = append(terms, high), pending[:len(pending)-1]
		case terms == nil:
			terms = []Term{best}
		default:
			pending = append(pending, best)
		}
		task.Advance()
	}
	return terms, nil
}

// bestTerm returns det(A ⊕ x⊗I), and a term that has this value at x.
func bestTerm(ctx context.Context, a tropical.Matrix, x tropical.Number) (Term, tropical.Number, error) {
	n, _ := a.Size()
	sum, err := a.Oplus(tropical.Identity(n).Scale(x))
	if err != nil {
		return Term{}, x, err
	}
	d, err := sum.Determinant(ctx)
	degree := 0
	for i, j := range d.Permutation {
		if i == j && a.At(i, i).Less(x) {
			degree++
		}
	}
	return Term{d.Value.Div(times(x, degree)), []int{degree}}, d.Value, err
}

// allTerms expands det(A ⊕ x⊗I) row by row, in 2ⁿn² steps.
func allTerms(a tropical.Matrix) (terms []Term) {
	n, _ := a.Size()
	// minors[set][k] is the coefficient of xᵏ in the determinant of the first rows and that set of columns.
	minors := make([]tropical.Vector, 1<<n)
	minors[0] = tropical.Vector{{}}
	for set := 1; set < len(minors); set++ {
		i := bits.OnesCount(uint(set)) - 1
		minor := slices.Repeat(tropical.Vector{tropical.NegInf}, i+2)
		for j := range n {
			if set>>j&1 == 0 {
				continue
			}
			entry := a.At(i, j)
			for k, c := range minors[set^1<<j] {
				minor[k] = minor[k].Oplus(c.Otimes(entry))
				if i == j {
					minor[k+1] = minor[k+1].Oplus(c)
				}
			}
		}
		minors[set] = minor
	}
	for k, c := range minors[len(minors)-1] {
		if c.IsFinite() {
			terms = append(terms, Term{c, []int{k}})
		}
	}
	return terms
}

package tropical_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// tiedMatrix has few different entries and some −∞. One in four has fractions, and one in eight has huge entries.
func tiedMatrix(r *rand.Rand, rows, cols int) tropical.Matrix {
	units := []string{"1/3", "2/7", "1e30", "1", "1", "1", "1", "1"}
	unit, missing, spread := tropical.MustNumber(units[r.IntN(len(units))]), r.Float64()*0.8, 1+r.IntN(3)
	var b tropical.MatrixBuilder
	for range rows {
		for j := range cols {
			if r.Float64() >= missing*missing {
				b.Add(j, unit.Pow(tropical.Int(r.IntN(2*spread+1)-spread)))
			}
		}
		b.EndRow()
	}
	return tropical.Must(b.Matrix(cols))
}

// bestPermutations tries every permutation of a submatrix, and returns the greatest sum and how many reach it.
func bestPermutations(m tropical.Matrix, rows, cols []int) (best tropical.Number, count int) {
	if len(rows) == 0 {
		return tropical.Int(0), 1
	}
	best = tropical.NegInf
	for k, j := range cols {
		rest, ways := bestPermutations(m, rows[1:], slices.Concat(cols[:k], cols[k+1:]))
		switch sum := rest.Otimes(m.At(rows[0], j)); sum.Cmp(best) {
		case 1:
			best, count = sum, ways
		case 0:
			count += ways
		}
	}
	return best, count
}

func firstIndices(n int) []int {
	indices := make([]int, n)
	for k := range indices {
		indices[k] = k
	}
	return indices
}

func TestDeterminantAgainstEveryPermutation(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 1))
	kinds := map[[2]bool]int{}
	for range 3000 {
		n := r.IntN(6)
		m := tiedMatrix(r, n, n)
		d, err := m.Determinant(t.Context())
		want, count := bestPermutations(m, firstIndices(n), firstIndices(n))
		if err != nil || d.Value != want || d.Nonsingular() != (want.IsFinite() && count == 1) {
			t.Fatalf("%v\nhas the determinant %v, reached %d times, but got %+v, %v", m, want, count, d, err)
		}
		kinds[[2]bool{want.IsFinite(), d.Nonsingular()}]++
	}
	for kind, count := range kinds {
		if len(kinds) != 3 || count < 100 {
			t.Errorf("only %d of the matrices are of the kind %v, among %d kinds", count, kind, len(kinds))
		}
	}
}

func TestAlteredDeterminantsAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	refused := 0
	for range 3000 {
		n := 1 + r.IntN(4)
		m := tiedMatrix(r, n, n)
		d := tropical.Must(m.Determinant(t.Context()))
		switch k := r.IntN(n); r.IntN(7) {
		case 0:
			d.Value = d.Value.Oplus(tropical.Int(-9)).Otimes(tropical.Int(1))
		case 1:
			d.Other = nil
		case 2:
			d.Other = r.Perm(n)
		case 3:
			d.Permutation = r.Perm(n)
		case 4:
			d = tropical.Determinant{Matrix: m, Value: tropical.NegInf, Blocked: []int{k, r.IntN(n + 1)}[:r.IntN(3)]}
		case 5:
			d.Matrix = tiedMatrix(r, n, n)
		case 6: // a worse permutation, with potentials that add up to its sum
			d = tropical.Determinant{Matrix: m, Permutation: r.Perm(n), ColumnPotential: make(tropical.Vector, n)}
			for i, j := range d.Permutation {
				d.RowPotential, d.Value = append(d.RowPotential, m.At(i, j)), d.Value.Otimes(m.At(i, j))
			}
		}
		err := d.Verify()
		if errors.Is(err, tropical.ErrNotProved) {
			refused++
			continue
		}
		want, count := bestPermutations(d.Matrix, firstIndices(n), firstIndices(n))
		if err != nil || d.Value != want || d.Nonsingular() != (want.IsFinite() && count == 1) {
			t.Fatalf("Verify gives %v for %+v, but the determinant is %v, reached %d times", err, d, want, count)
		}
	}
	if refused < 1500 {
		t.Errorf("only %d of 3000 altered determinants were refused", refused)
	}
}

// The values are from the documentation of polymake (tdet, tdet_and_perm, tregular) and of OSCAR (det).
func TestPublishedDeterminants(t *testing.T) {
	for _, c := range []struct {
		matrix      string
		sign, value int // the sign is −1 for min-plus
		nonsingular bool
	}{
		{"[1 0 0; 0 1 0; 0 0 1]", 1, 3, true},
		{"[1 0 0; 0 1 0; 0 0 1]", -1, 0, false},
		{"[1 2; 3 4]", -1, 5, false},
		{"[0 -1 2; 0 -2 -2; 0 2 0]", -1, -3, true},
		{"[-1 -1 2; 0 -2 -2; 0 2 0]", -1, -3, false},
	} {
		m := tropical.MustMatrix(c.matrix)
		if c.sign < 0 {
			m = tropical.Must(m.Dual())
		}
		d, err := m.Determinant(t.Context())
		if err != nil || d.Value != tropical.Int(c.sign*c.value) || d.Nonsingular() != c.nonsingular {
			t.Errorf("%+v: got %v, nonsingular %v, %v", c, d.Value, d.Nonsingular(), err)
		}
	}
}

func TestDeterminantOfALargeSparseMatrix(t *testing.T) {
	const n = 20000
	var b tropical.MatrixBuilder
	for i := range n {
		b.Add(i, tropical.Int(1))
		b.Add((i+1)%n, tropical.Int(i%2*3))
		b.EndRow()
	}
	d, err := tropical.Must(b.Matrix(n)).Determinant(t.Context())
	if err != nil || d.Value != tropical.Int(3*n/2) || !d.Nonsingular() {
		t.Errorf("got %v, %v", d.Value, err)
	}
}

func TestDeterminantRefuses(t *testing.T) {
	for text, want := range map[string]string{"[1 2 3; 4 5 6]": "2×3", "[1 2; inf 3]": "row 2, column 1"} {
		_, err := tropical.MustMatrix(text).Determinant(t.Context())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := tropical.Identity(3).Determinant(ctx)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

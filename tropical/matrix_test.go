package tropical_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// drawRows returns rows that call for each kind of storage: dense or sparse, scaled or exact.
func drawRows(r *rand.Rand, rows, cols int) []tropical.Vector {
	pool := []tropical.Vector{
		tropical.MustVector(-3, -2, -1, 0, 1), tropical.MustVector("-1/3", "-2.5", "-7", "1/7", "+inf"),
		tropical.MustVector(-1<<52+1, -1<<51, -1, "-1/2"), awkward,
	}[r.IntN(4)]
	blank := []float64{0, 0.5, 0.85}[r.IntN(3)]
	out := make([]tropical.Vector, rows)
	for i := range out {
		for range cols {
			a := pool[r.IntN(len(pool))]
			if r.Float64() < blank {
				a = tropical.NegInf
			}
			out[i] = append(out[i], a)
		}
	}
	return out
}

func TestOperationsMatchTheirDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for range 600 {
		m, k, n := 1+r.IntN(6), 1+r.IntN(20), 1+r.IntN(6)
		rowsA, rowsB, rowsC := drawRows(r, m, k), drawRows(r, k, n), drawRows(r, m, k)
		a, b, c := tropical.Must(tropical.NewMatrix(rowsA)), tropical.Must(tropical.NewMatrix(rowsB)),
			tropical.Must(tropical.NewMatrix(rowsC))
		product, sum, image := tropical.Must(a.Otimes(b)), tropical.Must(a.Oplus(c)),
			tropical.Must(a.Apply(b.Column(0)))
		for i := range m {
			want := slices.Repeat(tropical.Vector{tropical.NegInf}, n)
			for l := range k {
				want = tropical.Must(want.Oplus(rowsB[l].Scale(rowsA[i][l])))
			}
			if !a.Row(i).Equal(rowsA[i]) || !product.Row(i).Equal(want) || image[i] != want[0] ||
				!sum.Row(i).Equal(tropical.Must(rowsA[i].Oplus(rowsC[i]))) {
				t.Fatalf("row %d is wrong for %v, %v and %v", i, rowsA, rowsB, rowsC)
			}
		}
	}
}

func TestStarIsTheSameInExactAndVectorCode(t *testing.T) {
	r, tiny := rand.New(rand.NewPCG(9, 9)), tropical.MustNumber("1e-30")
	shrunk := func(m tropical.Matrix, n int) tropical.Matrix {
		rows := make([]tropical.Vector, n)
		for i := range rows {
			for _, a := range m.Row(i) {
				rows[i] = append(rows[i], a.Pow(tiny))
			}
		}
		return tropical.Must(tropical.NewMatrix(rows))
	}
	for range 200 {
		n := r.IntN(7)
		a := tropical.Must(tropical.NewMatrix(drawRows(r, n, n)))
		if star := tropical.Must(a.Star()); !shrunk(star, n).Equal(tropical.Must(shrunk(a, n).Star())) {
			t.Fatalf("the two stars of %v differ", a)
		}
	}
}

func TestBuilderTakesColumnsInAnyOrder(t *testing.T) {
	var b tropical.MatrixBuilder
	for _, e := range [][2]int{{2, 1}, {0, 5}, {2, 7}, {2, 3}} {
		b.Add(e[0], tropical.Int(e[1]))
	}
	b.EndRow()
	if got := tropical.Must(b.Matrix(4)).Row(0).String(); got != "(5, -inf, 7, -inf)" {
		t.Errorf("got %s", got)
	}
}

func TestBadShapesAreNamed(t *testing.T) {
	wide, square := tropical.MustMatrix("[1 2 3; 4 5 6]"), tropical.Identity(2)
	cost := tropical.NewForm(tropical.MustVector(0, 0), tropical.NegInf)
	problem := func(change func(*tropical.Spec)) error {
		s := tropical.Spec{Sense: tropical.Minimize, Cost: cost, A: square, C: square}
		change(&s)
		return second(tropical.NewProblem(s))
	}
	for want, err := range map[string]error{
		"a 2×3 by a 2×2":               second(wide.Otimes(square)),
		"a 2×3 and a 2×2":              second(wide.Oplus(square)),
		"vector of 1 entries":          second(wide.Apply(tropical.MustVector(1))),
		"square matrix":                second(wide.Star()),
		"row 2 has 1 entries":          second(tropical.NewMatrix([][]int{{1, 2}, {3}})),
		"row 1, column 2":              second(tropical.NewMatrix([][]any{{1, "two"}})),
		"1 row labels":                 second(wide.WithLabels([]string{"a"}, nil)),
		"C is 2×3, but A is 2×2":       problem(func(s *tropical.Spec) { s.C = wide }),
		"b has 1 entries, but A has 2": problem(func(s *tropical.Spec) { s.B = tropical.MustVector(1) }),
		"entry 2 of d is +∞":           problem(func(s *tropical.Spec) { s.D = tropical.MustVector(1, "+inf") }),
		"row 2, column 1 of A is +∞": problem(func(s *tropical.Spec) {
			s.A = tropical.MustMatrix("[0 0; +inf 0]")
		}),
		`names 1 and 2 are both "x"`:        problem(func(s *tropical.Spec) { s.Names = []string{"x", "x"} }),
		`the sense is ""`:                   problem(func(s *tropical.Spec) { s.Sense = "" }),
		`the relation is ">"`:               problem(func(s *tropical.Spec) { s.Relation = ">" }),
		"Rows (-1)":                         second(tropical.Generator{Rows: -1}.Problem()),
		"too large to generate":             second(tropical.Generator{Rows: 1e5, Vars: 1e5}.Problem()),
		"make one with Parse or NewProblem": second(tropical.Solve(t.Context(), nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }

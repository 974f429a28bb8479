package tropical_test

import (
	"context"
	"encoding/json"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical"
)

func membersOf(set int) (indices []int) {
	for k := range bits.Len(uint(set)) {
		if set>>k&1 == 1 {
			indices = append(indices, k)
		}
	}
	return indices
}

// bruteRank tries every permutation of every square submatrix.
func bruteRank(m tropical.Matrix) (rank int) {
	height, width := m.Size()
	for rows := range 1 << height {
		for cols := range 1 << width {
			order := bits.OnesCount(uint(rows))
			if order > rank && order == bits.OnesCount(uint(cols)) {
				best, count := bestPermutations(m, membersOf(rows), membersOf(cols))
				if best.IsFinite() && count == 1 {
					rank = order
				}
			}
		}
	}
	return rank
}

// lowRankMatrix is a product through a few columns half of the time, since most random matrices have full rank.
func lowRankMatrix(r *rand.Rand, rows, cols int) tropical.Matrix {
	if r.IntN(2) == 0 {
		return tiedMatrix(r, rows, cols)
	}
	inner := 1 + r.IntN(4)
	return tropical.Must(tiedMatrix(r, rows, inner).Otimes(tiedMatrix(r, inner, cols)))
}

func TestRankAndIndependenceAgainstEverySubmatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 3))
	deficient, open := 0, 0
	for range 2000 {
		rows, cols := r.IntN(6), r.IntN(6)
		m := lowRankMatrix(r, rows, cols)
		want := bruteRank(m)
		rank, err := m.Rank(t.Context())
		if err != nil || rank.Value != want {
			t.Fatalf("%v\nhas the rank %d, but got %d, %v", m, want, rank.Value, err)
		}
		columns, err := m.Independence(t.Context())
		if err != nil || columns.Independent != (want == cols) {
			t.Fatalf("%v\nhas the rank %d, but got %+v, %v", m, want, columns, err)
		}
		budget := r.IntN(6)
		bounds, err := m.RankWithin(t.Context(), budget)
		if err != nil || bounds.AtLeast > want || bounds.AtMost < want || bounds.Tests > budget {
			t.Fatalf("%v\nhas the rank %d, but %d tests give %+v, %v", m, want, budget, bounds, err)
		}
		deficient += min(min(rows, cols)-want, 1)
		open += min(bounds.AtMost-bounds.AtLeast, 1)
	}
	if deficient < 300 || open < 300 {
		t.Errorf("only %d matrices lack full rank, and only %d budgets ran out", deficient, open)
	}
}

// Rows of more than eight terms have a shorter system.
func TestIndependenceOfLongRows(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 7))
	answers := map[bool]int{}
	for range 150 {
		n := 9 + r.IntN(9)
		square := tropical.Must(tiedMatrix(r, n, n).Oplus(tropical.Identity(n).Scale(tropical.Int(r.IntN(4)))))
		tall := tropical.Must(square.Submatrix(append(r.Perm(n), 0), nil)) // a repeated row changes nothing
		columns, err := tall.Independence(t.Context())
		if err != nil || columns.Independent != tropical.Must(square.Determinant(t.Context())).Nonsingular() {
			t.Fatalf("%v\ngives %v, %v", square, columns.Independent, err)
		}
		answers[columns.Independent]++
	}
	if min(answers[true], answers[false]) < 20 {
		t.Errorf("the answers are too one-sided: %v", answers)
	}
}

func TestRankWhereGreedyFails(t *testing.T) {
	for _, text := range []string{"[0 1 1 0; 0 0 1 1; 0 1 0 0; 0 1 0 0]", "[0 1 1 0; 1 1 0 0; 0 0 1 0; 0 0 1 0]"} {
		rank, err := tropical.MustMatrix(text).Rank(t.Context())
		if err != nil || rank.Value != 3 {
			t.Errorf("%s: got %d, %v", text, rank.Value, err)
		}
	}
}

func TestAlteredRanksAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 4))
	refused := 0
	for range 1000 {
		rows, cols := 1+r.IntN(4), 1+r.IntN(4)
		m := lowRankMatrix(r, rows, cols)
		rank, columns := tropical.Must(m.Rank(t.Context())), tropical.Must(m.Independence(t.Context()))
		switch r.IntN(4) {
		case 0: // one less, with limits and a submatrix to match
			lower := max(rank.Value-1, 0)
			rank.Value, rank.AtLeast, rank.AtMost = lower, lower, lower
			rank.Rows, rank.Columns = rank.Rows[:lower], rank.Columns[:lower]
			for j := range rank.Limits {
				rank.Limits[j] = min(rank.Limits[j], lower)
			}
			columns.Independent, columns.Rows, columns.X = false, nil, make(tropical.Vector, cols)
		case 1: // full rank
			full := min(rows, cols)
			rank.Value, rank.AtLeast, rank.AtMost = full, full, full
			rank.Rows, rank.Columns = r.Perm(rows)[:full], r.Perm(cols)[:full]
			for j := range rank.Limits {
				rank.Limits[j] = full - j
			}
			columns.Independent, columns.Rows, columns.X = true, r.Perm(cols), nil
		case 2:
			rank.Matrix = tiedMatrix(r, rows, cols)
			columns.Matrix = rank.Matrix
		case 3:
			rank.Value++
			columns.X = slices.Repeat(tropical.Vector{tropical.NegInf}, cols)
		}
		want := bruteRank(rank.Matrix)
		if rank.Verify() == nil && rank.Value != want ||
			columns.Verify() == nil && columns.Independent != (want == cols) {
			t.Fatalf("the rank is %d, but one of these is accepted:\n%+v\n%+v", want, rank, columns)
		}
		if errors.Is(rank.Verify(), tropical.ErrNotProved) && errors.Is(columns.Verify(), tropical.ErrNotProved) {
			refused++
		}
	}
	if refused < 500 {
		t.Errorf("only %d of 1000 altered answers were refused", refused)
	}
}

func TestRankStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := tropical.MustMatrix("[0 0; 0 0]").Rank(ctx)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCramerAgainstEveryPermutation(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 5))
	for range 2000 {
		n := r.IntN(5)
		m := tiedMatrix(r, n, n+1)
		c, err := m.Cramer(t.Context())
		if err != nil || c.Verify() != nil {
			t.Fatalf("%v\ngives %v, and Verify gives %v", m, err, c.Verify())
		}
		for j, got := range c.X {
			want, _ := bestPermutations(m, firstIndices(n), slices.Delete(firstIndices(n+1), j, j+1))
			if got != want {
				t.Fatalf("%v\nentry %d is %v, want %v", m, j, got, want)
			}
		}
		// The engine finds the greatest point on all the hyperplanes. If there is only one, it is a shift of X.
		x := tropical.Must(m.Independence(t.Context())).X
		if c.Unique() && !x.Scale(c.X[0].Div(x[0])).Equal(c.X) {
			t.Fatalf("%v\nhas the solution %v, but %v is said to be the only one", m, x, c.X)
		}
		j := r.IntN(n + 1)
		c.X[j] = c.X[j].Oplus(tropical.Int(0)).Otimes(tropical.Int(1))
		c.Minors[j].Value = c.X[j]
		if !errors.Is(c.Verify(), tropical.ErrNotProved) {
			t.Fatalf("%v\nis accepted with %v", m, c.X)
		}
	}
}

// The value is from polymake's documentation of cramer, in min-plus.
func TestPublishedCramer(t *testing.T) {
	c, err := tropical.Must(tropical.MustMatrix("[0 1 0; 0 4 1]").Dual()).Cramer(t.Context())
	if err != nil || !c.X.Equal(tropical.MustVector(-2, 0, -1)) {
		t.Errorf("got %v, %v", c.X, err)
	}
	_, err = tropical.Identity(2).Cramer(t.Context())
	if !errors.Is(err, tropical.ErrShape) {
		t.Errorf("a square matrix gives %v", err)
	}
}

func survivesJSON[T interface{ Verify() error }](t *testing.T, value T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var back T
	data := tropical.Must(json.Marshal(value))
	err = json.Unmarshal(data, &back)
	if err != nil || back.Verify() != nil || string(tropical.Must(json.Marshal(back))) != string(data) {
		t.Fatalf("%s is read back as %+v: %v, %v", data, back, err, back.Verify())
	}
}

func TestRankAndItsKindSurviveJSON(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 6))
	for range 100 {
		n := r.IntN(4)
		square, wide := lowRankMatrix(r, n, n), lowRankMatrix(r, n, n+1)
		d, err := square.Determinant(t.Context())
		survivesJSON(t, d, err)
		columns, err := square.Independence(t.Context())
		survivesJSON(t, columns, err)
		rank, err := wide.Rank(t.Context())
		survivesJSON(t, rank, err)
		c, err := wide.Cramer(t.Context())
		survivesJSON(t, c, err)
	}
}

package tropical_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestBlocksPutAMatrixTogetherAgain(t *testing.T) {
	withDice(t, 300, 0.3, func(t *testing.T, d dice) {
		rows, cols := 2+d.IntN(4), 2+d.IntN(4)
		whole, i, j := d.matrix(rows, cols), 1+d.IntN(rows-1), 1+d.IntN(cols-1)
		places := []int{0, 1, 2, 3, 4, 5}
		part := func(rows, cols []int) any { return tropical.Must(whole.Submatrix(rows, cols)) }
		joined := tropical.Must(tropical.Blocks([][]any{
			{part(places[:i], places[:j]), part(places[:i], places[j:cols])}, {part(places[i:rows], nil)},
		}))
		holdLaws(t, map[string]bool{"blocks": joined.Equal(whole)})
	})
}

func TestBlocks(t *testing.T) {
	a, v := tropical.MustMatrix("[2 5; 3 3]"), tropical.MustVector(8, 7)
	for want, rows := range map[string][][]any{
		"[2 5 8; 3 3 7; 8 7 0]": {{a, v}, {v, 0}},
		"[2 5; 3 3; 8 7]":       {{tropical.Must(a.MinPlus())}, {v}},
		"[8 7; 2 5; 3 3]":       {{v}, {a}},
		"[8 1; 7 2]":            {{v, []int{1, 2}}},
		"[8; 7; 1/3]":           {{v}, {"1/3"}},
		"[8 7 0.5]":             {{tropical.Matrix{}, tropical.Vector{}, v, 0.5}, {}},
	} {
		if got, err := tropical.Blocks(rows); err != nil || !got.Equal(tropical.MustMatrix(want)) {
			t.Errorf("got %v, %v; want %s", got, err, want)
		}
	}
	named := func(labels ...string) tropical.Matrix { return tropical.Must(a.WithLabels(labels, labels)) }
	rows, cols := tropical.Must(tropical.Blocks([][]any{{named("x", "y")}, {v}})).Labels()
	if rows != nil || !slices.Equal(cols, []string{"x", "y"}) {
		t.Errorf("the labels are %q and %q", rows, cols)
	}
	for want, rows := range map[string][][]any{
		"a 2×2 block beside a 1×1 block":       {{a, 1}},
		"row 2 is 1 wide, but row 1 is 2 wide": {{a}, {1}},
		`columns labelled ["x" "y"] meet`:      {{named("x", "y")}, {named("y", "x")}},
		`rows labelled ["x" "y"] meet`:         {{named("x", "y"), named("y", "x")}},
	} {
		if _, err := tropical.Blocks(rows); !errors.Is(err, tropical.ErrShape) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnEditorChangesOnlyItsOwnMatrix(t *testing.T) {
	withDice(t, 300, 0.3, func(t *testing.T, d dice) {
		rows, cols := 1+d.IntN(5), 1+d.IntN(5)
		start := d.matrix(rows, cols)
		if d.IntN(2) == 0 {
			start = tropical.Must(tropical.Fill(rows, cols, d.vector(1)[0]))
		}
		var editor tropical.Editor
		var want []tropical.Vector
		for i := range rows {
			want = append(want, start.Row(i))
		}
		edited, before := start, tropical.Must(tropical.NewMatrix(want))
		for range 10 {
			i, j, a := d.IntN(rows), d.IntN(cols), awkward[d.IntN(5+d.IntN(2)*(len(awkward)-5))]
			edited, want[i][j] = editor.Set(edited, i, j, a), a
		}
		built := tropical.Must(tropical.NewMatrix(want))
		holdLaws(t, map[string]bool{
			"the entries": edited.Equal(built), "the original": start.Equal(before),
			"a product": otimes(edited, edited.Transpose()).Equal(otimes(built, built.Transpose())),
		})
	})
}

func TestAnEditorTakesNoMemoryAfterTheFirstChange(t *testing.T) {
	var editor tropical.Editor
	m, k := editor.Set(tropical.Identity(50), 0, 1, tropical.Int(1)), 0
	if count := testing.AllocsPerRun(100, func() { k++; m = editor.Set(m, k%50, 3, tropical.Int(k)) }); count != 0 {
		t.Errorf("a change allocates %v times", count)
	}
	huge := editor.Set(tropical.Must(tropical.Fill(1e6, 1e6, tropical.NegInf)), 7, 8, tropical.Int(9))
	if huge.At(7, 8) != tropical.Int(9) || huge.At(8, 7) != tropical.NegInf {
		t.Error("a large sparse matrix was not changed")
	}
}

func TestEigenvalueAndTraceByDefinition(t *testing.T) {
	withDice(t, 300, 0, func(t *testing.T, d dice) {
		n := 1 + d.IntN(6)
		a, want := d.matrix(n, n), tropical.NegInf
		for k := 1; k <= n; k++ {
			want = want.Oplus(tropical.Must(tropical.Must(tropical.Must(a.Pow(k)).Trace()).Quo(tropical.Int(k))))
		}
		v, dual := tropical.Must(a.Eigenvector(t.Context())), tropical.Must(tropical.Must(a.Dual()).MinPlus())
		holdLaws(t, map[string]bool{
			"eigenvalue":           tropical.Must(a.Eigenvalue(t.Context())) == want,
			"eigenvector":          tropical.Must(a.Apply(v)).Equal(v.Scale(want)),
			"min-plus eigenvalue":  tropical.Must(dual.Eigenvalue(t.Context())) == want.Inv(),
			"min-plus eigenvector": tropical.Must(dual.Eigenvector(t.Context())).Equal(v.Dual()),
			"min-plus trace":       tropical.Must(dual.Trace()) == tropical.Must(a.Trace()).Inv(),
			"diagonal":             tropical.Must(tropical.Diagonal(v).Apply(make(tropical.Vector, n))).Equal(v),
		})
	})
}

package plots_test

import (
	"context"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/hyperpath"
	"tropicalnb/tropical/modal"
)

// shownAs pairs a value with phrases of its display.
type shownAs struct {
	value   any
	phrases []string
}

func shown[T any](value T, err error) func(phrases ...string) shownAs {
	return func(phrases ...string) shownAs { return shownAs{tropical.Must(value, err), phrases} }
}

func rankDisplays(ctx context.Context) []shownAs {
	matrix := func(text string) tropical.Matrix { return tropical.MustMatrix(text) }
	flat := matrix("[0 1 2; 1 2 3; 0 0 0]")
	return []shownAs{
		shown(matrix("[1 5; 2 3]").Determinant(ctx))("The determinant is 7", "(2, 1)", "is nonsingular"),
		shown(matrix("[1 2; 3 4]").Determinant(ctx))("The determinant is 5", "is singular"),
		shown(matrix("[1 -inf; 3 -inf]").Determinant(ctx))("is −∞", "rows 1, 2 lie in only 1 column"),
		shown(flat.Independence(ctx))("are dependent", "at least twice"),
		shown(matrix("[1 5; 2 3; 0 0]").Independence(ctx))("are independent", "columns 1, 2"),
		shown(matrix("[0 1 0; 0 4 1]").Cramer(ctx))("(4, 1, 4)", "the only such vectors"),
		shown(flat.Rank(ctx))("rank is 2", "Any 3 columns are dependent"),
		shown(matrix("[0 0 0; 1 1 1]").Rank(ctx))("rank is 1", "Any 2 rows are dependent"),
		shown(flat.RankWithin(ctx, 0))("at least 0 and at most 3", "The budget ran out"),
		{tropical.Rank{Matrix: flat, Value: 3}, []string{"Refused claim"}},
	}
}

func hyperpathDisplays(ctx context.Context) []shownAs {
	g := tropical.Must(hyperpath.New(
		hyperpath.Arc{Head: "a", Tails: hyperpath.Tails{"s": 2}},
		hyperpath.Arc{Head: "a", Tails: hyperpath.Tails{"s": 0, "a": -1}},
		hyperpath.Arc{Head: "b", Tails: hyperpath.Tails{"s": 3, "a": 1}},
		hyperpath.Arc{Head: "c", Tails: hyperpath.Tails{"c": 1}}))
	paths := tropical.Must(hyperpath.Shortest(ctx, g, "s"))
	return []shownAs{
		{g, []string{"4 vertices and 4 arcs", "max(a + 1, s + 3)"}},
		{paths, []string{"from s", "never", "by arc 3"}},
		shown(paths.To(ctx, "a"))("of a, at the cost 0", "more than once"),
		shown(paths.To(ctx, "b"))("of b, at the cost 3", "!more than once"),
		{hyperpath.Derivation{Paths: paths}, []string{"Refused claim"}},
	}
}

func modalDisplays(ctx context.Context) []shownAs {
	m := tropical.Must(modal.ParseAut("des (0, 3, 3)\n(0, coin, 1)\n(1, \"<b>$tea\", 0)\n(1, jam, 2)"))
	return []shownAs{
		{m, []string{"3 states and 3 transitions", "It starts in 0"}},
		shown(modal.Check(ctx, m, "nu X. <>true && []X"))("fails in the initial state", "νX. ◇true ∧ □X",
			"counterexample", "choose jam", "no such transition"),
		shown(modal.Check(ctx, m, "nu X. <>X && [teaa]false"))("holds in the", "2 of 3 states", "witness",
			"the action teaa"),
		shown(tropical.Must(modal.Check(ctx, m, "<coin>true")).Explain("2"))("fails in the state 2"),
		{modal.Result{Model: m, Formula: "true"}, []string{"Refused claim"}},
	}
}

func equivalentDisplays() []shownAs {
	ctx := context.Background()
	return append(append(rankDisplays(ctx), hyperpathDisplays(ctx)...), modalDisplays(ctx)...)
}

func init() {
	moreSamples = append(moreSamples, func() (samples []any) {
		for _, s := range equivalentDisplays() {
			if !strings.HasPrefix(s.phrases[0], "Refused") {
				samples = append(samples, s.value)
			}
		}
		return samples
	})
}

func TestRanksHyperpathsAndFormulasAreShown(t *testing.T) {
	for _, s := range equivalentDisplays() {
		says(t, s.value, plots.Usual, s.phrases...)
	}
}

package tropical_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/schedule"
	"tropicalnb/tropical/subst"
)

// errorOf drops the value of a call.
func errorOf[T any](_ T, err error) error { return err }

func TestSyntaxErrorsHaveTheirPlace(t *testing.T) {
	for _, c := range []struct {
		err          error
		line, column int
		message      string
	}{
		{errorOf(tropical.Parse("min é\né ⊕ 1 > 2")), 2, 7, "a strict inequality"},
		{errorOf(tropical.ParseMatrix("[1 2;\n 3 x]")), 2, 4, `"x" is not a number`},
		{errorOf(tropical.ReadSolution(strings.NewReader("{\n  ]"))), 2, 3, "a solution is JSON"},
		{errorOf(games.ParseParity("0 1 2 0;")), 1, 5, "the owner of vertex 0"},
	} {
		var bad *tropical.SyntaxError
		if !errors.As(c.err, &bad) {
			t.Fatalf("%v is no SyntaxError", c.err)
		}
		if bad.Line != c.line || bad.Column != c.column || !strings.HasPrefix(bad.Message, c.message) {
			t.Errorf("got %#v, want line %d, column %d: %s", bad, c.line, c.column, c.message)
		}
		if bad.Error() != c.err.Error() {
			t.Errorf("%q differs from %q", bad, c.err)
		}
	}
}

// primeRows returns a problem with n rows x >= 1/p, for different primes p.
func primeRows(n int) string {
	var b strings.Builder
	b.WriteString("min x\n")
	for p := int64(2); n > 0; p++ {
		if big.NewInt(p).ProbablyPrime(0) {
			fmt.Fprintf(&b, "x >= 1/%d\n", p)
			n--
		}
	}
	return b.String()
}

func TestKindsOfError(t *testing.T) {
	ctx, wide, p := t.Context(), sampleMatrix(), sample(t)
	game := games.MustParse(`{"owner": ["max"], "edges": [[0, 0, 1]]}`)
	vast := tropical.Must(tropical.Generator{Rows: 4000, Vars: 4000, Terms: 1}.Problem())
	kinds := map[error][]error{
		tropical.ErrShape: {
			errorOf(wide.Otimes(wide)), errorOf(wide.Oplus(wide.Transpose())), errorOf(wide.Star()),
			errorOf(wide.Spectrum(ctx)), errorOf(wide.Apply(nil)), errorOf(wide.Vector()), errorOf(p.Evaluate(nil)),
			errorOf(tropical.Principal(wide, nil)), errorOf(tropical.NewMatrix([][]int{{1}, {}})),
			errorOf(tropical.ParseMatrix("[1 2; 3]")), errorOf(tropical.ParseMatrix("a,b,c\n1,2\n3,4")),
			errorOf(tropical.Parse(`{"sense": "min", "cost": [1], "A": [[1, 2]], "C": [[1, 2]]}`)),
			errorOf(tropical.NewSystem(wide, tropical.AtLeast, tropical.Identity(2))),
			errorOf(games.New([]games.Player{games.Max}, nil, "a", "b")),
		},
		tropical.ErrTooLarge: {
			errorOf(tropical.ParseNumber("1e9999")), errorOf(tropical.Parse("min x + 1e9999")),
			errorOf(tropical.ParseMatrix("[1e9999]")), errorOf(tropical.Parse("min " + strings.Repeat("(", 101))),
			errorOf(tropical.ParseMatrix("zeros(2000000, 0)")), errorOf(tropical.Identity(30_000).Star()),
			errorOf(tropical.ParseMatrix(`{"rows": 1, "columns": 2000000, "entries": []}`)),
			errorOf(tropical.Parse(`{"sense": "min", "cost": [], "A": zeros(200000, 0), "C": zeros(200000, 0)}`)),
			errorOf(json.Marshal(tropical.Must(new(tropical.MatrixBuilder).Matrix(2_000_000)))),
			errorOf(tropical.Identity(30_000).Dual()), errorOf(tropical.Generator{Rows: 1e6, Vars: 1e6}.Problem()),
			errorOf(tropical.Solve(ctx, tropical.MustParse(primeRows(4000)))),
			errorOf(games.Parse(`{"owner": ["max"], "edges": [[0, 0, 1e9999]]}`)), errorOf(subst.Conclude(ctx, vast)),
		},
		tropical.ErrNotProved: {
			tropical.Verify(p, tropical.Solution{}), errorOf(tropical.Explain(p, tropical.Solution{})),
			tropical.Cycle{}.Verify(), tropical.Spectrum{}.Verify(), tropical.Eigenbasis{Values: wide.Row(0)}.Verify(),
			tropical.GreatestSolution{X: wide.Row(0)}.Verify(), tropical.PrincipalSolution{Short: []int{1}}.Verify(),
			tropical.FixedPoint{Obstacle: tropical.Cycle{Vertices: []int{0}}}.Verify(),
			games.Solution{Game: game}.Verify(), games.Credit{Game: game}.Verify(), games.ParitySolution{}.Verify(),
			schedule.Schedule{}.Verify(),
		},
	}
	for kind, errs := range kinds {
		for k, err := range errs {
			for other := range kinds {
				if got := errors.Is(err, other); got != errors.Is(kind, other) {
					t.Errorf("%q, case %d: errors.Is(%v, %q) is %v", kind, k+1, err, other, got)
				}
			}
		}
	}
}

func TestManyDenominatorsAreSolvedBelowTheLimit(t *testing.T) {
	if s := tropical.MustSolve(tropical.MustParse(primeRows(1000))); s.Value != tropical.MustNumber("1/2") {
		t.Errorf("got %v", s)
	}
}

func TestTheMethodsRefusalAddsUp(t *testing.T) {
	p := tropical.Must(tropical.Generator{Rows: 4000, Vars: 4000, Terms: 1}.Problem())
	const want = "its limit is 16000000; this problem needs 4001 × 4001 = 16008001"
	if err := errorOf(subst.Conclude(t.Context(), p)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

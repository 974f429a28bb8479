package tropical_test

import (
	"errors"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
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

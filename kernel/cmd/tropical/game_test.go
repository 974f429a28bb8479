package main

import (
	"strings"
	"testing"
)

func TestGame(t *testing.T) {
	const payoff = `{"owner": ["max", "min", "min"], "edges": [[0, 1, 3], [1, 2, -2], [1, 1, 4], [2, 0, 0]]}`
	const parity = "parity 9;\nstart 4;\n9 2 0 4,9 \"x\";\n4 3 1 4;\n"
	for _, c := range []struct {
		input, flags, want string
		status             int
	}{
		{payoff, "--json", `{"values":["1/3","1/3","1/3"],"strategy":[1,2,0]}` + "\n", 0},
		{payoff, "--json --credit", `{"amounts":[0,2,0],"strategy":[1,2,0]}` + "\n", 0},
		{payoff, "", "Every vertex has the value 1/3", 0},
		{parity, "--json", `{"won_by_even":[9],"strategy":[4,9]}` + "\n", 0},
		{"0 1 0 0;", "--json", `{"won_by_even":[],"strategy":[0]}`, 0},
		{parity, "", "Odd wins from the start, vertex 4.", 0},
		{parity, "--credit", "this is a parity game", 2},
		{`{"owner": ["max"], "edges": []}`, "", "standard input: vertex 0 is a dead end", 2},
	} {
		got := call(c.input, append([]string{"game", "-"}, strings.Fields(c.flags)...)...)
		if got.status != c.status || !strings.Contains(got.out+got.err, c.want) {
			t.Errorf("%s with %q: got %+v, want %q", c.input, c.flags, got, c.want)
		}
	}
}

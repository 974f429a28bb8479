package main

import (
	"strings"
	"testing"
)

func TestVerifyJudgesAnswersToGames(t *testing.T) {
	inFolderWith(t, map[string]string{
		"payoff.json": `{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2], [1, 1, 4]]}`,
		"parity.pg":   "0 2 0 0,1;\n1 3 1 1;",
		"problem.txt": "min strategy",
	})
	for _, line := range []string{"game payoff.json", "game payoff.json --credit", "game parity.pg",
		"solve problem.txt"} {
		args := strings.Fields(line)
		got := call(call("", append(args, "--json")...).out, "verify", args[1], "-")
		if got.status != exitAnswer || !strings.HasPrefix(got.out, "proved ") {
			t.Errorf("%s: got %+v", line, got)
		}
	}
	for _, c := range []struct {
		game, answer, want string
		status             int
	}{
		{"payoff.json", `{"values": [4, 4], "strategy": [1, 1]}`, "not proved: the strategy of max", 1},
		{"payoff.json", `{"amounts": [0, 1], "strategy": [1, 0]}`, "not proved: 1 is not enough", 1},
		{"payoff.json", `{"amounts": [Infinity, Infinity], "strategy": [1, 7]}`, "no such edge", 1},
		{"parity.pg", `{"won_by_even": [0, 1], "strategy": [0, 1]}`, "not proved: the strategy of Even", 1},
		{"parity.pg", `{"values": [4, 4], "strategy": [1, 1]}`, "not the solution of a parity game", 2},
		{"parity.pg", `{"won_by_even": [0], "strategy": [0, 1`, "an answer is JSON", 2},
		{"problem.txt", `{"values": [4], "strategy": [0]}`, "this is not a game", 2},
		{"parity.pg", call("", "solve", "--json", "problem.txt").out, "not a problem", 2},
	} {
		got := call(c.answer, "verify", c.game, "-")
		if got.status != c.status || !strings.Contains(got.err, c.want) {
			t.Errorf("%s for %s: got %+v, want %q", c.answer, c.game, got, c.want)
		}
	}
}

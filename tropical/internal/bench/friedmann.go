package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// friedmann returns the text of a program on which the plain rule of strategy
// iteration, "switch every variable that gains", takes more than 2ⁿ rounds.
// A seed other than 0 shuffles its variables and its rows.
//
// It is O. Friedmann's lower-bound game for that rule, a binary counter of n bits,
// as an energy game: the priority p among N vertices becomes the weight −(−N)ᵖ.
func friedmann(n int, seed uint64) string {
	vertices := counter(n)
	r, order := rand.New(rand.NewPCG(seed, 1)), make([]int, len(vertices))
	for k := range order {
		order[k] = k
	}
	if seed != 0 {
		order = r.Perm(len(vertices))
	}
	variable, all := map[string]string{}, make([]string, len(vertices))
	for k, v := range vertices {
		variable[v.name], all[k] = fmt.Sprint("x", order[k]), fmt.Sprint("x", k)
	}
	rows := []string{variable["x"] + " <= 0"}
	for _, v := range vertices {
		weight := new(big.Int).Exp(big.NewInt(int64(-len(vertices))), big.NewInt(int64(v.priority)), nil)
		weight.Neg(weight)
		var terms []string
		for _, to := range v.successors {
			terms = append(terms, fmt.Sprintf("%s %+d", variable[to], weight))
		}
		if v.odd && terms != nil {
			terms = []string{strings.Join(terms, ", ")}
		}
		for _, term := range terms {
			rows = append(rows, fmt.Sprintf("%s <= max(%s)", variable[v.name], term))
		}
	}
	if seed != 0 {
		r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	return fmt.Sprintf("maximize max(%s)\n%s\n", strings.Join(all, ", "), strings.Join(rows, "\n"))
}

type vertex struct {
	name       string
	odd        bool // whether it belongs to the player who does not switch
	priority   int
	successors []string
}

// counter returns the game. The vertices t and a form a lane that slows the
// switches down, each cycle of d and e holds one bit, and x is the sink.
func counter(n int) []vertex {
	at := func(letter string, i int) string { return fmt.Sprint(letter, i) }
	span := func(letter string, from, to int, more ...string) []string {
		for i := from; i <= to; i++ {
			more = append(more, at(letter, i))
		}
		return more
	}
	game := []vertex{
		{"x", true, 1, nil},
		{"s", false, 8*n + 6, span("f", 1, n, "x")},
		{"r", false, 8*n + 8, span("g", 1, n, "x")},
		{"t0", false, 8*n + 4, []string{"s", "r"}},
	}
	for i := 1; i <= 2*n; i++ {
		game = append(game,
			vertex{at("t", i), false, 4*n + 2*i + 1, []string{"s", "r", at("t", i-1)}},
			vertex{at("a", i), true, 4*n + 2*i + 2, []string{at("t", i)}})
	}
	for i := 1; i <= n; i++ {
		game = append(game,
			vertex{at("d", i), false, 4*i - 1, span("a", 1, 2*i, "s", "r", at("e", i))},
			vertex{at("e", i), true, 4 * i, []string{at("d", i), at("h", i)}},
			vertex{at("g", i), false, 4*i + 2, []string{at("f", i), at("k", i)}},
			vertex{at("k", i), false, 8*n + 4*i + 7, span("g", i+1, n, "x")},
			vertex{at("f", i), true, 8*n + 4*i + 9, []string{at("e", i)}},
			vertex{at("h", i), true, 8*n + 4*i + 10, []string{at("k", i)}})
	}
	return game
}

package readtest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

// dotGames gives for each text its vertices or its edges, and then its note or error.
var dotGames = map[string]string{
	"// a game\ndigraph g { node [player=0]; a [priority=4]; b [player=odd, priority=\"1\"]; a -> b -> {a b} }": "" +
		"[{0 4 max [1] a} {1 1 min [0 1] b}]",
	`strict digraph { 7 [owner=1, priority=0, name="\"x\""]; 7 -> 7; 7:n -> "7" }`: "[{7 0 min [7] 'x'}]",
	`digraph { 0 [shape=diamond, label="2"]; 1 [shape=box, label="3"]; 0 -> 1 -> 0 }`: "" +
		"[{0 2 max [1] } {1 3 min [0] }]note: a vertex has no player",
	`digraph { 1 [player=max]; 0 [player=min]; edge [weight=-2]; 1 -> 0 [weight="7/3"]; 0 -> 1 }`: "" +
		"[min max] [{1 0 7/3} {0 1 -2}]",
	`digraph { subgraph { node [player=1]; u [weight=5] } v [player=0]; u -> v; v -> u [label=1] }`: "" +
		"[min max] [{0 1 5} {1 0 1}]",
	`digraph { a, b [player=0, priority=4]; a -> b -> a }`: "[{0 4 max [1] a} {1 4 max [0] b}]",
	`digraph { node [player=0]; a -> a [key=k, weight=5]; a -> a [key=k, weight=1] }`: "" +
		"[max] [{0 0 1}]",
	`digraph { subgraph s { node [player=0, priority=2]; a } node [player=1, priority=1]; subgraph s { b } ` +
		`a->a; b->b }`: "[{0 2 max [0] a} {1 2 max [1] b}]",
	`digraph { rankdir=LR; a [Player=0, shape=box, label="\N", color=red]; a -> a [weight=2, label="2.0"] }`: "" +
		"[max] [{0 0 2}]",

	`digraph { a [player=0]; a -> a [weight=1, discount=0.5] }`:         `43: the attribute "discount" was left out`,
	`digraph { discount=0.5; a [player=0]; a -> a [weight=1] }`:         `the attribute "discount" was left out`,
	`digraph { a [player=0]; a -> a [weight=1, label=7] }`:              `the attribute "label" was left out`,
	`digraph { a [player=0, owner=1, priority=2]; a -> a [weight=1] }`:  `attributes "owner" and "weight" were`,
	`digraph { a [player=0, weight=3]; a -> a [weight=1, priority=1] }`: `"weight" and "priority" were left out`,
	`digraph { node [player=0, priority=2]; yard -> Yard -> yard }`:     "were read as two vertices",

	"digraph {\n\ta -> ; }":                              "line 2, column 7: expected a vertex",
	"graph { a -- b }":                                   `expected one "digraph"`,
	"digraph { a -> a [weight=1e3] }":                    "only digits and a point",
	"digraph { a [player=0, priority=1] }":               `vertex "a" is a dead end`,
	"digraph { a [priority=1]; a -> a }":                 `vertex "a" needs player=0`,
	"digraph { a [player=0, priority=-1]; a -> a }":      `vertex "a" needs a priority`,
	"digraph { a [player=0]; a -> a }":                   "the digraph is not a game",
	"digraph { a [player=0]; a -> a [weight=1]; a -> a}": `the edge from "a" to "a" has no weight`,
	"digraph { a [player=0]; a -> a [label=x] }":         `the weight of the edge from "a" to "a": "x" is not`,

	"digraph {" + strings.Repeat("{", 200) + strings.Repeat("}", 201):                        "subgraphs are nested",
	"digraph { " + strings.Repeat("a,", 1100) + "a -> " + strings.Repeat("a,", 1100) + "a }": "written out, the sub",
}

func TestGamesInDOT(t *testing.T) {
	for text, want := range dotGames {
		notes := heardNotes(t)
		g, err := games.Read(strings.NewReader(text))
		got := fmt.Sprint(err)
		switch g := g.(type) {
		case *games.Parity:
			got = fmt.Sprint(g.Vertices()) + notes.String()
		case *games.Game:
			got = fmt.Sprint(g.Owners(), g.Edges()) + notes.String()
		}
		if !strings.Contains(got, want) || strings.HasSuffix(want, "]") && got != want {
			t.Errorf("%.90s: got %s, want %s", text, got, want)
		}
	}
	const parity = "digraph { a [player=0, priority=2]; a -> a }"
	_, errParity := games.ParseParity(parity)
	_, errPayoff := games.Parse(parity)
	if errParity != nil || errPayoff == nil || !strings.Contains(errPayoff.Error(), "the other kind of game") {
		t.Errorf("got %v and %v", errParity, errPayoff)
	}
}

func FuzzDOT(f *testing.F) {
	tropical.OnNote(func(tropical.Note) {})
	for text := range dotGames {
		f.Add(text[:min(len(text), 200)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := games.Read(strings.NewReader(text))
		switch g := g.(type) {
		case *games.Parity:
			_, err = games.SolveParity(t.Context(), g)
			check(t, err)
		case *games.Game:
			_, err = games.Solve(t.Context(), g)
			check(t, err)
		}
		if bad, ok := errors.AsType[*tropical.SyntaxError](err); ok && bad.Line > 1+len(text) {
			t.Fatalf("the place of %v is outside the text", bad)
		}
	})
}

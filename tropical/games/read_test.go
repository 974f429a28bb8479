package games

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"tropicalnb/tropical"
)

const (
	sampleGame   = `{"owner": ["max", "min"], "edges": [[0, 1, 0.1], [1, 0, "-7/3"], [1, 1, 4]]}`
	sampleParity = "parity 2;\n0 2 0 0,1 \"a; b\";\n1 3 1 2;\n2 0 1 0;\n"
)

// alike lists, for each sample, other ways to write it.
var alike = map[string][]string{
	sampleGame: {
		"\ufeff{\r\n \"edges\": [\r\n[0.0, 1.0, 1e-1],\r\n[1, 0, -7/3],\r\n[1, 1, 4],\r\n],\r\n \"owner\": [\"Max\", " +
			"\"MIN\"], \"names\": null}\r\n",
		`{'owner': ['max', 'min'], 'edges': [(0, 1, 0.1), (1, 0, '−7/3'), (1, 1, 4)]}`,
		tropical.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sampleGame)),
	},
	sampleParity: {
		strings.Replace(sampleParity, "parity 2", "parity 3", 1),
		strings.Replace(sampleParity, "parity 2;", "", 1),
		strings.ReplaceAll(sampleParity, "\n", "\r\n"),
		"parity 2; 2 0 1 0 ;1\t3\t1\t2; 0 2 0 0 , 1\"a; b\" ;",
		tropical.Must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(sampleParity)),
	},
}

var refusals = map[string]string{
	" \n": "the input is empty",
	`{"owner": ["max", "min"], "edges": [[0, 1, 1]]}`: "vertex 1 is a dead end",
	`{"owner": ["max"], "edges": [[0, 1, 1]]}`: "edge 1 of 1: the edge goes " +
		"from 0 to 1, but the game has 1 vertices",
	`{"owner": ["max"], "edges": [[0, 0, -Infinity]]}`:   "a weight must be finite",
	`{"owner": ["max"], "edges": [[0, 0, NaN]]}`:         "line 1, column 37: this is not a weight",
	`{"owner": ["max"], "edges": [[0, 0, 1e999999999]]}`: "exponent passes the limit",
	`{"owner": ["max"], "edges": [[0, 0.5, 1]]}`:         `"0.5" is not the number of a vertex`,
	`{"owner": ["max"], "edges": [[0, 0]]}`: "an edge is [from, to, weight], " +
		"but this has 2 entries",
	`{"owner": [0], "edges": [[0, 0, 1]]}`:                        `line 1, column 12: the owner of vertex 0 is "0"`,
	`{"owners": ["max"]}`:                                         `the key "owners" is unknown`,
	`{"owner": ["max"]}`:                                          `the game has no "edges"`,
	`{"owner": ["max"], "edges": [[0, 0, 1]], "names": ["", ""]}`: "2 names for 1 vertices",
	`{"owner": ["max"], "edges": [[0, 0, 1]`:                      "cut short",
	`{"edges": ` + strings.Repeat("[", 1000):                      "nested too deep",
	"[[0, 0, 1]]":                                                 "expected a mean-payoff game",
	"parity 5;": "line 1, column 8: the header says 5, but no " +
		"vertex follows",
	"parity 1 0 1 0 0;":           "expected a semicolon after the number",
	"0 1 0 1;":                    "vertex 0 has the successor 1, which the game does not have",
	"0 1 0 0;\n0 2 0 0;":          "line 2, column 1: vertex 0 is given twice",
	"0 1 0;":                      "vertex 0 is a dead end",
	"0 1 2 0;":                    "must be 0 (Even) or 1 (Odd)",
	"0 -1 0 0;":                   "expected a priority",
	"0 1 0 0\n1 1 0 0;":           "line 1, column 8: expected a semicolon",
	"0 1 0 0,":                    "cut short",
	"0 1 0 0 \"a;\n":              "this name is never closed",
	"0 99999999999999999999 0 0;": "is too large",
	"start 4; 0 1 0 0;":           "the start is vertex 4",
	"minimize x":                  "this is not a game",
	"# only a comment":            "the input is empty",
}

func read(text string) (any, error) { return Read(strings.NewReader(text)) }

func TestSpellingsReadAlike(t *testing.T) {
	for sample, texts := range alike {
		for _, text := range texts {
			if got, err := read(text); err != nil || !reflect.DeepEqual(got, tropical.Must(read(sample))) {
				t.Errorf("%q is read differently: %v", text, err)
			}
		}
	}
	if got, want := fmt.Sprint(MustParse(sampleGame).Edges()), "[{0 1 0.1} {1 0 -7/3} {1 1 4}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	g := MustParseParity(strings.Replace(sampleParity, "\n", "\nstart 1;\n", 1))
	start, ok := g.Start()
	got, want := fmt.Sprint(g.Vertices(), start, ok), "[{0 2 max [0 1] a; b} {1 3 min [2] } {2 0 min [0] }] 1 true"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range refusals {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", text, err, want)
		}
	}
}

// fuzzReader holds that a reader never panics, and that all it accepts is solved with a proof.
func fuzzReader[G any](f *testing.F, parse func(string) (G, error), solve func(*testing.T, G) error) {
	for text := range refusals {
		f.Add(text)
	}
	for sample, texts := range alike {
		for _, text := range append(texts, sample) {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := parse(text); err == nil {
			if err := solve(t, g); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	fuzzReader(f, Parse, func(t *testing.T, g *Game) error {
		return errors.Join(failure(Solve(t.Context(), g)), failure(LeastCredit(t.Context(), g)))
	})
}

func FuzzParseParity(f *testing.F) {
	fuzzReader(f, ParseParity, func(t *testing.T, g *Parity) error { return failure(SolveParity(t.Context(), g)) })
}

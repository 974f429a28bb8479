package games

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// Parse reads a mean-payoff game from JSON. Each edge is [from, to, weight],
// vertices count from 0, and "names" may be left out:
//
//	{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, "-7/3"]], "names": ["a", "b"]}
//
// The text may be a file's bytes in UTF-8, UTF-16 or Windows-1252. A mistake in
// its form is reported with its line, its column and the reason.
func Parse(text string) (*Game, error) { return parse(source.Input{Raw: text}, readGame) }

// MustParse is like [Parse], but panics on an error.
func MustParse(text string) *Game { return tropical.Must(Parse(text)) }

// Read reads a file of any kind, and returns a *Game or a *Parity. It takes
// the JSON of [Parse], the format of [ParseParity], and either game in DOT, as
// docs/formats.md describes. The file may be packed with gzip, bzip2 or xz.
func Read(r io.Reader) (any, error) {
	file, err := source.Read(r)
	if err != nil {
		return nil, err
	}
	return parse(file, readEither)
}

func readEither(in *table.Scanner) (any, error) {
	if in.Peek() == '{' || in.Peek() == '[' {
		return readGame(in)
	}
	if !pgStart().MatchString(in.Text[in.Pos:]) {
		in.Fail(in.Pos, "this is not a game: a mean-payoff game is JSON and begins with {, "+
			`a PGSolver file begins with "parity" or a vertex, and DOT begins with "digraph"`)
	}
	return readParity(in)
}

var pgStart = lazy.Regexp(`^(?i:parity|start|\d)`)

// parse decodes a file for a reader, which may also report a mistake with the scanner's Fail.
func parse[T any](file source.Input, read func(*table.Scanner) (T, error)) (T, error) {
	file.TakesNoOptions = true
	return source.Parse(file, func(text string, notes *source.Notes) (none T, err error) {
		in := new(table.NewScanner(text, table.Options{Notes: notes}))
		in.Blank()
		if in.Pos == len(text) {
			return none, errors.New("the input is empty")
		}
		if in.AtDOT() {
			game, err := readDOT(in.Cursor)
			wanted, ok := game.(T)
			switch {
			case err != nil:
				return none, err
			case !ok:
				return none, errors.New("this DOT file holds the other kind of game; games.Read takes both kinds")
			}
			return wanted, nil
		}
		return read(in)
	})
}

func readGame(in *table.Scanner) (*Game, error) {
	at := in.Pos
	if !in.AtObject() {
		in.Fail(at, `expected a mean-payoff game such as {"owner": ["max"], "edges": [[0, 0, 1]]}`)
	}
	var owners []Player
	var edges []Edge
	var names, given []string
	in.Fields(func(key table.Cell) {
		given = append(given, key.Text)
		switch key.Text {
		case "owner":
			owners = readOwners(in)
		case "edges":
			edges = readEdges(in)
		case "names":
			if !in.Null() {
				names = in.Words()
			}
		default:
			in.Fail(key.At, "the key %s is unknown; the keys are owner, edges and names", source.Quote(key.Text))
		}
	})
	in.End()
	for _, key := range []string{"owner", "edges"} {
		if !slices.Contains(given, key) {
			in.Fail(at, "the game has no %q", key)
		}
	}
	return New(owners, edges, names...)
}

func readOwners(in *table.Scanner) (owners []Player) {
	at := in.Pos
	shape := in.Matrix(true, func(row []table.Cell) {
		for _, c := range row {
			switch Player(strings.ToLower(source.Trim(c.Text))) {
			case Max:
				owners = append(owners, Max)
			case Min:
				owners = append(owners, Min)
			default:
				in.Fail(c.At, `the owner of vertex %d is %s, but must be "max" or "min"`, len(owners),
					source.Quote(c.Text))
			}
		}
	})
	if min(shape.Rows, shape.Cols) > 1 {
		in.Fail(at, "the owners must be one list, not a table")
	}
	return owners
}

func readEdges(in *table.Scanner) (edges []Edge) {
	at := in.Pos
	shape := in.Matrix(false, func(row []table.Cell) {
		if len(row) == 0 {
			in.Fail(at, "edge %d is empty; an edge is [from, to, weight]", len(edges)+1)
		}
		if len(row) != 3 {
			in.Fail(row[0].At, "an edge is [from, to, weight], but this has %s", table.Entries(len(row)))
		}
		weight, err := tropical.ParseNumber(row[2].Text)
		if err != nil {
			source.FailWith(in.Text, row[2].At, fmt.Errorf("this is not a weight: %w", err))
		}
		edges = append(edges, Edge{readVertex(in, row[0]), readVertex(in, row[1]), weight})
	})
	if shape.Transposed {
		in.Fail(at, "the edges cannot be transposed; write each as [from, to, weight]")
	}
	return edges
}

// readVertex accepts 2.0 as well as 2, as an array of floats is written.
func readVertex(in *table.Scanner, c table.Cell) int {
	a, err := tropical.ParseNumber(c.Text)
	if _, ok := smallInteger(a); err != nil || !ok || math.Abs(a.Float64()) > math.MaxInt32 {
		in.Fail(c.At, "%s is not the number of a vertex; vertices count from 0", source.Quote(c.Text))
	}
	return int(a.Float64())
}

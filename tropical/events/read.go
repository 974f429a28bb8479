package events

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ReadFile reads a graph, and tells the format by the content:
//
//   - the text of [Parse], or the JSON of [Graph.MarshalJSON];
//   - a table or a workbook with the columns from, to, time, tokens, and perhaps name;
//   - DIMACS, with lines "a from to time tokens", where the tokens are called the transit time;
//   - .teg, with a line "TimedEventGraph events arcs", and then lines "from to: time tokens";
//   - the XML of SDF3, if every rate is 1. An event is the start of an actor, and an arc is a channel.
//
// The file may be compressed. Whatever is left out of it is named in a [tropical.Note].
func ReadFile(path string) (Graph, error) {
	file, err := os.Open(path)
	if err != nil {
		return Graph{}, err
	}
	defer file.Close()
	in, err := source.Read(file)
	if err != nil {
		return Graph{}, fmt.Errorf("%s: %w", path, err)
	}
	in.TakesNoOptions = true
	g, err := source.Parse(in, readAnyGraph)
	if err != nil {
		return Graph{}, fmt.Errorf("%s: %w", path, err)
	}
	return g, nil
}

var (
	jsonStart   = lazy.Regexp(`^\s*\{\s*["}]`)
	xmlStart    = lazy.Regexp(`^\s*<(?:\?xml|!--|sdf3)`)
	tegStart    = lazy.Regexp(`^(?:\s*#.*\n)*\s*TimedEventGraph\s+\d`)
	dimacsStart = lazy.Regexp(`^(?:\s*(?:c\b|#).*\n)*\s*p[ \t]+\S+[ \t]+\d+[ \t]+\d+\s`)
	arcStart    = lazy.Regexp(`^(?:\s*#.*\n)*\s*[^#\s].*(?:->|→)`)
)

func readAnyGraph(text string, notes *source.Notes) (g Graph, err error) {
	r := fileReader{table.NewScanner(text, table.Options{Notes: notes}), builder{places: map[string]int32{}}}
	switch {
	case jsonStart().MatchString(text):
		if err = g.UnmarshalJSON(source.StrictJSON(text, "a text that starts with { must be JSON")); err != nil {
			return Graph{}, fmt.Errorf("not an event graph: %w", err)
		}
		r.Graph = g
	case xmlStart().MatchString(text):
		r.sdf3()
	case tegStart().MatchString(text):
		r.teg()
	case dimacsStart().MatchString(text + "\n"):
		r.dimacs()
	case arcStart().MatchString(text) || !r.table():
		return readGraph(text, notes)
	}
	if len(r.events) == 0 {
		r.Fail(0, "the graph has no event")
	}
	notes.Twins(text, "events", r.events, func(int) int { return source.Nowhere })
	return r.Graph, nil
}

type fileReader struct {
	table.Scanner
	builder
}

const oneTokenEach = "no tokens are given, so the arc got 1, as in x(k+1) = A⊗x(k)"

func (r *fileReader) number(c table.Cell, what string) tropical.Number {
	a, err := tropical.ParseNumber(c.Text)
	if err != nil {
		r.Fail(c.At, "expected %s as a number, not %s", what, source.Quote(c.Text))
	}
	return a
}

func (r *fileReader) arc(at int, a Arc) {
	if err := r.add(a); err != nil {
		r.Fail(at, "this arc is not valid: %v", err)
	}
}

// table reads a list of edges with a header, and reports whether the text is one.
func (r *fileReader) table() bool {
	edges := r.Edges("tokens token marking transit", "name label")
	for _, e := range edges {
		a := Arc{From: norm.NFC.String(e.From.Text), To: norm.NFC.String(e.To.Text),
			Time: r.number(e.Weight, "the time"), Name: norm.NFC.String(e.Extra[1].Text)}
		if tokens := e.Extra[0]; tokens == (table.Cell{}) {
			r.Note(e.From.At, oneTokenEach+`; name a column "tokens"`)
			a.Tokens = 1
		} else if tokens.Text != "" {
			a.Tokens = r.number(tokens, "the tokens")
		}
		r.arc(e.From.At, a)
	}
	return edges != nil
}

// words returns the words of the next line that has any, up to a #. A colon separates words as a space does.
func (r *fileReader) words() (words []table.Cell) {
	separates := func(c rune) bool { return c == ':' || c != '\n' && source.IsSpace(c) }
	for r.SkipBlank("#"); !r.AtEnd() && r.Peek() != '\n' && r.Peek() != '#'; r.SkipWhile(separates) {
		at := r.Pos
		words = append(words, table.Cell{At: at, Text: r.SkipWhile(func(c rune) bool {
			return c != '\n' && c != '#' && !separates(c)
		})})
	}
	return words
}

// numbered reads the two counts of a header, and then the arcs, whose words arcWords picks from each line.
func (r *fileReader) numbered(counts []table.Cell, first int, arcWords func(line []table.Cell) []table.Cell) {
	n := r.Whole(counts[0], "a number of events", 1, source.MaxUnwritten+len(r.Text))
	declared := r.Whole(counts[1], "a number of arcs", 0, math.MaxInt32)
	for v := range n {
		r.events = append(r.events, strconv.Itoa(first+v))
	}
	for line := r.words(); line != nil; line = r.words() {
		w := arcWords(line)
		if w == nil {
			continue
		}
		from, to := r.Whole(w[0], "an event", first, first+n-1), r.Whole(w[1], "an event", first, first+n-1)
		err := r.addArc(int32(from-first), int32(to-first), r.number(w[2], "the time"), r.number(w[3], "the tokens"))
		if err != nil {
			r.Fail(line[0].At, "this arc is not valid: %v", err)
		}
	}
	if len(r.from) != declared {
		r.FailAs(source.ErrShape, counts[1].At, "the file declares %d arcs, but has %d", declared, len(r.from))
	}
}

func (r *fileReader) teg() {
	header := r.words()
	if len(header) != 3 {
		r.Fail(header[0].At, `expected "TimedEventGraph", the number of events and the number of arcs`)
	}
	r.numbered(header[1:], 0, func(line []table.Cell) []table.Cell {
		if len(line) != 4 {
			r.Fail(line[0].At, `expected an arc "from to: time tokens"`)
		}
		return line
	})
}

func (r *fileReader) dimacs() {
	header := r.words()
	for header[0].Text != "p" {
		header = r.words()
	}
	if len(header) != 4 {
		r.Fail(header[0].At, `expected "p", a name, the number of events and the number of arcs`)
	}
	others, width := r.Parts("kind of line", "only the arcs were read"), 0
	r.numbered(header[2:], 1, func(line []table.Cell) []table.Cell {
		switch kind := line[0]; {
		case strings.HasPrefix(kind.Text, "c"):
			return nil
		case kind.Text == "n":
			others.Found(kind.Text, kind.At)
			return nil
		case kind.Text != "a" || len(line) != 4 && len(line) != 5:
			r.Fail(kind.At, `expected an arc "a from to time tokens"`)
		case width != 0 && len(line) != width:
			r.FailAs(source.ErrShape, kind.At, "either every arc has its tokens, or none")
		case len(line) == 4:
			r.Note(kind.At, oneTokenEach)
		}
		width = len(line)
		return append(line[1:], table.Cell{Text: "1"})
	})
}

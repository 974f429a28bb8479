package events

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// Parse reads a graph with an arc on each line: its events, its time, and its tokens if it has any.
// A name and a colon may come first, and a comment begins with #.
//
//	sawing: start -> sawn, 3
//	sawn -> start, 0, 1 token
//
// A name may hold spaces. One that holds a comma, a colon, a # or an arrow goes in double quotes.
// A mistake is a [tropical.SyntaxError].
func Parse(text string) (Graph, error) {
	if source.Trim(text) == "" { // The message then has an example.
		return Graph{}, source.Errorf("", 0, noArc)
	}
	return source.Parse(source.Input{Raw: text}, readGraph)
}

func readGraph(text string, notes *source.Notes) (Graph, error) {
	r := reader{source.Cursor{Text: text}}
	var mentions []int // the first line of each event
	b := builder{places: map[string]int32{}}
	for !r.AtEnd() {
		if !r.takeLineEnd() {
			at := r.Pos
			err := b.add(r.arc())
			if err != nil {
				source.Fail(text, at, "this arc is not valid: %v", err)
			}
			for len(mentions) < len(b.events) {
				mentions = append(mentions, at)
			}
		}
	}
	if len(b.from) == 0 {
		source.Fail(text, 0, noArc)
	}
	notes.Twins(text, "events", b.events, func(k int) int { return mentions[k] })
	return b.Graph, nil
}

const (
	example = `"a -> b, 3, 1 token"`
	noArc   = "there is no arc; write one on each line, as in " + example
)

var (
	delimiter  = lazy.Regexp(`[,:#\n]|->|→`)
	tokenCount = lazy.Regexp(`^(.*?)\s*(?i:tokens?)$`)
)

type reader struct{ source.Cursor }

// take moves past spaces, and then past the given mark if it comes next.
func (r *reader) take(mark string) bool {
	r.SkipSpaces()
	return r.Accept(mark)
}

func (r *reader) takeLineEnd() bool {
	if r.take("#") {
		r.SkipLine()
	}
	return r.take("\n") || r.AtEnd()
}

func (r *reader) require(found bool, what string) {
	if !found {
		r.Fail(r.Pos, "expected %s; an arc is written as in %s", what, example)
	}
}

// field reads a quoted text, or all before the next delimiter.
func (r *reader) field(what string) (text string, at int) {
	r.take("")
	at, rest := r.Pos, r.Rest()
	if strings.HasPrefix(rest, `"`) {
		literal, err := strconv.QuotedPrefix(rest)
		r.require(err == nil, "a closing quote")
		r.Pos += len(literal)
		text, _ = strconv.Unquote(literal) // QuotedPrefix has checked it
		return text, at
	}
	end := delimiter().FindStringIndex(rest)
	if end != nil {
		rest = rest[:end[0]]
	}
	r.require(source.Trim(rest) != "", what)
	r.Pos += len(rest)
	return norm.NFC.String(source.Trim(rest)), at // so that two encodings of an accent name one event
}

func (r *reader) number(text string, at int) tropical.Number {
	a, err := tropical.ParseNumber(text)
	if err != nil {
		r.Fail(at, "expected a number, not %s; an arc is written as in %s", source.Quote(text), example)
	}
	return a
}

func (r *reader) arc() (a Arc) {
	a.From, _ = r.field("the name of an event")
	if r.take(":") {
		a.Name = a.From
		a.From, _ = r.field("the name of an event")
	}
	r.require(r.take("->") || r.take("→"), "an arrow")
	a.To, _ = r.field("the name of an event")
	r.require(r.take(","), "a comma and the time")
	a.Time = r.number(r.field("the time"))
	if r.take(",") {
		text, at := r.field("the tokens")
		count := tokenCount().FindStringSubmatch(text)
		if count == nil { // so that the decimal comma in 2,5 is not taken for five tokens
			r.Fail(at,
				`write the tokens with their word, as in "2 tokens", and a time with a decimal point`)
		}
		a.Tokens = r.number(count[1], at)
	}
	r.require(r.takeLineEnd(), "the end of the line")
	return a
}

// String returns the arcs as text, which [Parse] reads back. Of more than 10,000 arcs it gives only the number.
func (g Graph) String() string {
	if len(g.from) > 10_000 {
		return fmt.Sprintf("an event graph of %d events and %d arcs", len(g.events), len(g.from))
	}
	lines := make([]string, len(g.from))
	for k, a := range g.Arcs() {
		if a.Name != "" {
			lines[k] = spelled(a.Name) + ": "
		}
		lines[k] += fmt.Sprintf("%s -> %s, %v", spelled(a.From), spelled(a.To), a.Time)
		switch g.tokens[k] {
		case tropical.Number{}:
		case tropical.Int(1):
			lines[k] += ", 1 token"
		default:
			lines[k] += fmt.Sprintf(", %v tokens", a.Tokens)
		}
	}
	return strings.Join(lines, "\n")
}

func spelled(name string) string {
	quoted := strconv.Quote(name)
	if delimiter().MatchString(name) || name != norm.NFC.String(source.Trim(name)) || quoted != `"`+name+`"` {
		return quoted
	}
	return name
}

// excerpt joins the first of some names, for a message.
func excerpt(names []string, separator string) string {
	const most = 12
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, source.Quote(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, separator)
}

// cycleText names the events along a cycle of arcs.
func (g Graph) cycleText(cycle []int) string {
	stops := []string{g.events[g.from[cycle[0]]]}
	for _, k := range cycle {
		stops = append(stops, g.events[g.to[k]])
	}
	return excerpt(stops, " → ")
}

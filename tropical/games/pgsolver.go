package games

import (
	"cmp"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ParseParity reads a parity game in the format of PGSolver:
//
//	parity 1;
//	start 0;
//	0 2 0 0,1 "home";
//	1 3 1 0;
//
// A vertex is its id, its priority, its owner (0 for Even, 1 for Odd), its
// successors and perhaps a name. The header's number is the highest id or the
// number of vertices, and any other gets a note. The header and the start line may
// be left out, and the ids may have gaps and come in any order. Encodings and
// errors are as for [Parse].
func ParseParity(text string) (*Parity, error) { return parse(source.Input{Raw: text}, readParity) }

// MustParseParity is like [ParseParity], but panics on an error.
func MustParseParity(text string) *Parity { return tropical.Must(ParseParity(text)) }

func readParity(in *table.Scanner) (*Parity, error) { return (&pgReader{Scanner: in}).game(), nil }

type pgReader struct {
	*table.Scanner
	vertices   []vertexLine
	successors []int // their ids, for all the vertices
}

// located is a number with its place in the text.
type located struct{ ID, at int }

// vertexLine is a vertex as it was read.
type vertexLine struct {
	located
	priority, owner  int
	from, to         int // its part of the successors
	nameFrom, nameTo int // its name in the text
}

func (r *pgReader) game() *Parity {
	if r.Peek() == '{' {
		r.Fail(r.Pos, "this is JSON, not a PGSolver file; a mean-payoff game is read by Parse")
	}
	header, start := r.setting("parity"), r.setting("start")
	// The marks give the likely sizes, which are cut to what a text of this length can hold.
	count := min(strings.Count(r.Text, ";"), len(r.Text)/len("0 0 0 0;"), source.MaxDimension)
	r.vertices = make([]vertexLine, 0, count)
	r.successors = make([]int, 0, min(count+strings.Count(r.Text, ","), len(r.Text)/len("0,")))
	for ; r.Pos < len(r.Text); r.Blank() {
		if len(r.vertices) == source.MaxDimension {
			r.FailAs(source.ErrTooLarge, r.Pos, "the game passes the limit of %d vertices", source.MaxDimension)
		}
		r.vertices = append(r.vertices, r.vertex())
	}
	g := r.assemble()
	if header != nil {
		r.checkHeader(*header, g.ids)
	}
	if start != nil {
		if _, ok := g.place(start.ID); !ok {
			r.Fail(start.at, "the start is vertex %d, which the game does not have", start.ID)
		}
		g.start = start.ID
	}
	return g
}

// checkHeader remarks on a header that does not fit the vertices. PGSolver itself takes it only as an upper bound.
func (r *pgReader) checkHeader(header located, ids []int) {
	switch n := len(ids); {
	case header.ID == n:
	case n == 0:
		r.Fail(header.at, "the header says %d, but no vertex follows; the file may have been cut short", header.ID)
	case header.ID > ids[n-1]:
		r.Note(header.at, "the header allows ids up to %d, but the highest is %d; check that the file is whole",
			header.ID, ids[n-1])
	case header.ID < ids[n-1]:
		r.Note(header.at, "the header says %d, but the ids go up to %d; all %d vertices were read",
			header.ID, ids[n-1], n)
	}
}

// setting reads a keyword, a number and a semicolon, or returns nil if the keyword is not next.
func (r *pgReader) setting(keyword string) *located {
	if rest := r.Text[r.Pos:]; len(rest) < len(keyword) || !strings.EqualFold(rest[:len(keyword)], keyword) {
		return nil
	}
	r.Pos += len(keyword)
	r.Blank()
	at := r.Pos
	setting := &located{r.natural("a number after " + keyword), at}
	if end := r.Pos; !r.accept(';') {
		if !r.Blank() {
			r.Fail(end, "expected a semicolon after the number")
		}
		r.Note(end, "a semicolon is missing here, and the end of the line was taken for it")
	}
	r.Blank()
	return setting
}

func (r *pgReader) vertex() vertexLine {
	v := vertexLine{located: located{at: r.Pos}, from: len(r.successors)}
	v.ID, v.priority = r.natural(`a vertex such as 0 2 1 0,3 "name";`), r.natural("a priority")
	r.Blank()
	at := r.Pos
	v.owner = r.natural("an owner, 0 or 1")
	if v.owner > 1 {
		r.Fail(at, "the owner of vertex %d is %d, but must be 0 (Even) or 1 (Odd)", v.ID, v.owner)
	}
	r.Blank()
	if r.Peek() == ';' || r.Peek() == '"' {
		r.Fail(r.Pos, "vertex %d is a dead end: it has no successor, and a play must go on for ever", v.ID)
	}
	for more := true; more; more = r.accept(',') {
		r.successors = append(r.successors, r.natural("a successor"))
	}
	v.to = len(r.successors)
	if r.accept('"') {
		end := strings.IndexAny(r.Text[r.Pos:], "\"\n")
		if end < 0 || r.Text[r.Pos+end] != '"' {
			r.Fail(r.Pos-1, "this name is never closed")
		}
		v.nameFrom, v.nameTo, r.Pos = r.Pos, r.Pos+end, r.Pos+end+1
	}
	r.semicolon()
	return v
}

// accept moves past c if it is the next mark, and otherwise stays.
func (r *pgReader) accept(c byte) bool {
	at := r.Pos
	if r.Peek() != c {
		r.Blank()
	}
	if r.Peek() != c {
		r.Pos = at
		return false
	}
	r.Pos++
	return true
}

func (r *pgReader) semicolon() {
	if !r.accept(';') {
		r.Fail(r.Pos,
			`expected a semicolon; successors are separated by commas, and a name is in straight "double quotes"`)
	}
}

// natural reads a whole number that is not negative.
func (r *pgReader) natural(what string) int {
	const safeDigits = 9 // they fit an int on every machine
	text, from, n := r.Text, r.Pos, 0
	if from < len(text) && text[from] == ' ' {
		from++
	}
	to := from
	for ; to < len(text) && text[to]-'0' <= 9; to++ {
		n = 10*n + int(text[to]-'0')
	}
	if to == from || to-from > safeDigits || to < len(text) && text[to] == '.' {
		return r.unusualNatural(what)
	}
	r.Pos = to
	return n
}

// unusualNatural is natural for a number that is long, follows a comment or several spaces, or is wrong.
func (r *pgReader) unusualNatural(what string) int {
	r.Blank()
	if r.AtEnd() {
		r.Expected(what)
	}
	ahead := r.Cursor
	if ahead.SkipWhile(func(c rune) bool { return '0' <= c && c <= '9' }) == "" || ahead.Peek() == '.' {
		r.Fail(r.Pos, "expected %s, not %s; all numbers are whole and not negative",
			strings.TrimSuffix(what, ";"), source.Quote(r.Line()))
	}
	return r.Natural(what)
}

// assemble sorts the vertices by id, and links them.
func (r *pgReader) assemble() *Parity {
	slices.SortFunc(r.vertices, func(a, b vertexLine) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.at, b.at))
	})
	g := blankParity(len(r.vertices), len(r.successors))
	var names strings.Builder
	for k, v := range r.vertices {
		if k > 0 && v.ID == g.ids[k-1] {
			r.Fail(v.at, "vertex %d is given twice", v.ID)
		}
		names.WriteString(r.Text[v.nameFrom:v.nameTo])
		g.ids[k], g.priority[k], g.owner[k], g.nameEnds[k] = v.ID, v.priority, uint8(v.owner), names.Len()
	}
	g.names = names.String()
	for _, v := range r.vertices {
		for _, id := range r.successors[v.from:v.to] {
			to, ok := g.place(id)
			if !ok {
				r.Fail(v.at, "vertex %d has the successor %d, which the game does not have; "+
					"the file may have been cut short", v.ID, id)
			}
			g.graph.To = append(g.graph.To, int32(to))
		}
		g.graph.EndVertex()
	}
	return g
}

package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file reads graphs. As in G(A), an edge from u to v is the entry in row v and column u.

var dimacsProblem = lazy.Regexp(`^[ \t]*p[ \t]+([A-Za-z][\w.-]*)[ \t]+\d+[ \t]+\d+[ \t]*$`)

// isDIMACS reports whether the first line that is no comment is like "p sp 4 7".
func isDIMACS(text string) bool {
	for line := range strings.SplitSeq(text, "\n") {
		line = strings.TrimLeft(line, " \t")
		if line != "" && line[0] != 'c' {
			m := dimacsProblem().FindStringSubmatch(head(line))
			return m != nil && !isNumber(m[1]) && !IsMissing(m[1])
		}
	}
	return false
}

// dimacs reads arcs "a u v weight", and edges "e u v" that go both ways.
func (s *Scanner) dimacs() *Listing {
	if !isDIMACS(s.Text) {
		return nil
	}
	l := &Listing{Edges: true}
	declared, found, at, directed := -1, 0, 0, true
	for line := range s.words("c") {
		kind := line[0].Text
		switch {
		case declared < 0:
			at, l.Rows = line[0].At, s.Size(line[2])
			l.Cols, declared = l.Rows, s.Whole(line[3], "a number of edges", 0, math.MaxInt32)
			continue
		case kind == "n":
			s.Note(line[0].At, "the lines that describe vertices were left out; only the edges were read")
			continue
		case kind != "a" && kind != "e" || len(line) != 3 && len(line) != 4:
			s.Fail(line[0].At, `expected an arc "a from to weight" or an edge "e u v", with at most one weight`)
		}
		from, to := s.Whole(line[1], "a vertex", 1, l.Rows), s.Whole(line[2], "a vertex", 1, l.Rows)
		weight := unit(line[0].At)
		if len(line) == 4 {
			weight = line[3]
		}
		found, l.Entries = found+1, append(l.Entries, Entry{Row: to, Col: from, Value: weight})
		if kind == "e" {
			directed, l.Entries = false, append(l.Entries, Entry{Row: from, Col: to, Value: weight})
		}
	}
	if directed || declared != 2*found { // some files count an edge once for each direction
		s.checkCount(at, declared, found, "edges")
	}
	return l
}

var (
	fromWords = []string{"from", "source", "src", "tail", "origin"}
	toWords   = []string{"to", "target", "dst", "dest", "destination", "head"}
)

// edgeColumns says where a list of edges has its parts. The weight's is -1 if it has none.
type edgeColumns struct{ from, to, weight, width int }

// edgeHeader returns the columns that a header names, if it names both ends of an edge.
func edgeHeader(header []Cell) (c edgeColumns, others []int, ok bool) {
	c = edgeColumns{-1, -1, -1, len(header)}
	for j, cell := range header {
		switch name := strings.ToLower(cell.Text); {
		case c.from < 0 && slices.Contains(fromWords, name):
			c.from = j
		case c.to < 0 && slices.Contains(toWords, name):
			c.to = j
		case name == "weight":
			c.weight = j
		case name != "":
			others = append(others, j)
		}
	}
	if c.weight < 0 && len(others) == 1 {
		c.weight, others = others[0], nil
	}
	return c, others, c.from >= 0 && c.to >= 0
}

// edgeTable returns the text as a table whose first row is a header of edges,
// or as one that an option says is a list of edges.
func (s *Scanner) edgeTable() (*sheet, bool) {
	o, start, candidates := s.Options, 0, []byte("\t;|, ")
	if m := declaredDelimiter().FindStringSubmatch(s.Text); m != nil {
		start, candidates = len(m[0]), []byte(m[1])
	}
	t := &sheet{text: s.Text, Options: o}
	const mostTitles = 5
	for k := 0; k <= mostTitles && start < len(s.Text) && (o.EdgeList || !o.Header && !o.NoHeader && !o.RowLabels); {
		line, _, _ := strings.Cut(s.Text[start:], "\n")
		for _, d := range candidates {
			if _, _, ok := edgeHeader(split(head(line), d)); ok && !o.NoHeader {
				t.delimiter, t.records = d, records(s.Text, start, d)
				return t, true
			}
		}
		if strings.ContainsAny(head(line), "0123456789[{'") && !comment().MatchString(line) {
			break
		}
		start += len(line) + 1
		if strings.Trim(line, " \t,;\"") != "" {
			k++
		}
	}
	if !o.EdgeList {
		return nil, false
	}
	start, t.delimiter = 0, edgeDelimiter(lastLines(s.Text), candidates)
	if len(candidates) == 1 {
		start = strings.IndexByte(s.Text, '\n') + 1
	}
	t.records = records(s.Text, start, t.delimiter)
	return t, false
}

func edgeDelimiter(sample []string, candidates []byte) byte {
	for _, d := range candidates {
		if len(sample) > 0 && len(split(sample[0], d)) > 1 {
			return d
		}
	}
	return candidates[0]
}

// edgeList reads rows of from, to and perhaps a weight.
func (s *Scanner) edgeList() *Listing {
	t, named := s.edgeTable()
	if t == nil {
		return nil
	}
	var c edgeColumns
	var ends, weights []Cell
	var m marks
	for record := range t.records {
		switch {
		case !slices.ContainsFunc(record, filled):
			continue
		case c.width == 0 && named:
			var others []int
			c, others, _ = edgeHeader(record)
			if c.weight < 0 && others != nil {
				return s.unclearWeight(record[others[0]])
			}
			continue
		case c.width == 0:
			c = s.plainEdgeColumns(record)
			if s.Options.Header || !s.Options.NoHeader && c.weight > 0 && isLabel(record[c.weight]) {
				continue
			}
		}
		if len(record) != c.width || !filled(record[c.from]) || !filled(record[c.to]) {
			s.FailAs(source.ErrShape, record[0].At, "an edge needs %d cells, with both of its vertices", c.width)
		}
		weight := unit(record[0].At)
		if c.weight >= 0 {
			weight = t.regrouped(record[c.weight])
		}
		m.see(weight)
		ends, weights = append(ends, record[c.from], record[c.to]), append(weights, weight)
	}
	if ends == nil {
		s.Fail(0, "the list has no edge")
	}
	l, number := s.numberVertices(ends)
	mark := t.decimalMark(&m)
	for k, weight := range weights {
		weight.Text = respell(weight.Text, mark)
		l.Entries = append(l.Entries, Entry{Row: number[ends[2*k+1].Text], Col: number[ends[2*k].Text], Value: weight})
	}
	return l
}

func (s *Scanner) plainEdgeColumns(record []Cell) edgeColumns {
	switch len(record) {
	case 2:
		return edgeColumns{0, 1, -1, 2}
	case 3:
	default:
		s.FailAs(source.ErrShape, record[0].At, "an edge is from, to and weight, but this row has %s",
			Entries(len(record)))
	}
	return edgeColumns{0, 1, 2, 3}
}

// unclearWeight leaves a list of edges with several unknown columns to be read as a table.
func (s *Scanner) unclearWeight(first Cell) *Listing {
	const fix = `name one column "weight"`
	if s.Options.EdgeList {
		s.Fail(first.At, "several columns could hold the weights; "+fix)
	}
	s.Note(first.At, "this was read as a table; to have it read as a list of edges, "+fix)
	return nil
}

// numberVertices orders the vertices by their numbers if all are numbers, and
// otherwise as they appear. Their names label the matrix, unless they are 1 to n.
func (s *Scanner) numberVertices(ends []Cell) (*Listing, map[string]int) {
	var names []string
	number, wholes, other := map[string]int{}, 0, Cell{}
	for k, end := range ends {
		name := vertexName(end.Text)
		ends[k].Text = name
		if _, seen := number[name]; seen {
			continue
		}
		number[name], names = 0, append(names, strings.Clone(name))
		if isWhole(name) {
			wholes++
		} else {
			keepFirst(&other, end)
		}
	}
	numeric := wholes == len(names)
	if !numeric && 2*wholes > len(names) {
		s.Note(other.At, "%s was read as the name of a vertex, though most vertices are numbers",
			source.Quote(other.Text))
	}
	s.checkDeclared(0, len(names))
	if numeric {
		slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	}
	l, plain := &Listing{Rows: len(names), Cols: len(names), Labels: names, Edges: true}, true
	for k, name := range names {
		number[name], plain = k+1, plain && name == strconv.Itoa(k+1)
	}
	if plain {
		l.Labels = nil
	}
	return l, number
}

// vertexName gives one spelling to a whole number, which an array of floats writes as 2.0 or 2e+00.
func vertexName(text string) string {
	if isWhole(text) {
		return text
	}
	folded := norm.NFKC.String(text)
	f, err := strconv.ParseFloat(folded, 64)
	if err != nil || f < 0 || f > 1e15 || f != math.Trunc(f) || !isNumber(folded) {
		return text
	}
	return strconv.FormatInt(int64(f), 10)
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

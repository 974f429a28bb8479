package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/source"
)

// This file reads lists of edges. As in G(A), an edge from u to v is the entry in row v and column u.

var (
	fromWords = []string{"from", "source", "src", "tail", "origin"}
	toWords   = []string{"to", "target", "dst", "dest", "destination", "head"}
)

// edgeColumns says where a list of edges has its parts. One that it lacks is at -1.
type edgeColumns struct {
	from, to, weight, width int
	extra                   []int
}

// edgeHeader returns the columns that a header names, if it names both ends of an edge, and the others that have a
// name. Each extra column is given by its names, with spaces between them.
func edgeHeader(header []Cell, extra ...string) (c edgeColumns, others []int, ok bool) {
	c = edgeColumns{-1, -1, -1, len(header), slices.Repeat([]int{-1}, len(extra))}
	for j, cell := range header {
		name := strings.ToLower(cell.Text)
		k := slices.IndexFunc(extra, func(names string) bool { return slices.Contains(strings.Fields(names), name) })
		switch {
		case c.from < 0 && slices.Contains(fromWords, name):
			c.from = j
		case c.to < 0 && slices.Contains(toWords, name):
			c.to = j
		case name == "weight":
			c.weight = j
		case k >= 0 && c.extra[k] < 0:
			c.extra[k] = j
		case name != "":
			others = append(others, j)
		}
	}
	isWeight := func(j int) bool { return weightWord().MatchString(header[j].Text) }
	if k := slices.IndexFunc(others, isWeight); c.weight < 0 && extra != nil && k >= 0 {
		c.weight, others = others[k], nil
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

// An Edge is a row of a list of edges. Its numbers have a decimal point and no grouping.
type Edge struct {
	From, To Cell
	Weight   Cell   // 0 if the list has none
	Extra    []Cell // empty cells for the columns that the list lacks
}

// Edges reads the text as rows of from, to and perhaps a weight, if its header or the option EdgeList says so, and
// otherwise returns nil. Each extra column is given by its names in lower case, with spaces between them, as in
// "tokens marking". The weight may then be called time, duration or the like.
// Any other column that holds something is named in a note.
func (s *Scanner) Edges(extra ...string) (edges []Edge) {
	t, named := s.edgeTable()
	if t == nil {
		return nil
	}
	var c edgeColumns
	var header []Cell
	var m marks
	for record := range t.records {
		switch {
		case !slices.ContainsFunc(record, filled):
			continue
		case c.width == 0 && named:
			var others []int
			c, others, _ = edgeHeader(record, extra...)
			if c.weight < 0 && others != nil {
				s.unclearWeight(record[others[0]])
				return nil
			}
			header = slices.Clone(record)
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
		e := Edge{From: record[c.from], To: record[c.to], Weight: unit(record[0].At), Extra: make([]Cell, len(extra))}
		if c.weight >= 0 {
			e.Weight = t.regrouped(record[c.weight])
		}
		for k, j := range c.extra {
			if j >= 0 {
				e.Extra[k] = record[j]
			}
		}
		m.see(e.Weight)
		s.nameOtherColumns(c, header, record, len(edges))
		edges = append(edges, e)
	}
	if edges == nil {
		s.Fail(0, "the list has no edge")
	}
	mark := t.decimalMark(&m)
	for k := range edges {
		edges[k].Weight.Text = respell(edges[k].Weight.Text, mark)
	}
	return edges
}

// nameOtherColumns records the cells of edge k, from 0, that are not used. A first column with no name may count
// the rows, as pandas and R write it.
func (s *Scanner) nameOtherColumns(c edgeColumns, header, record []Cell, k int) {
	for j, name := range header {
		cell := record[j]
		switch {
		case !filled(cell) || j == c.from || j == c.to || j == c.weight || slices.Contains(c.extra, j):
		case filled(name):
			s.Parts("column", "").Found(name.Text, name.At)
		case j > 0 || cell.Text != strconv.Itoa(k) && cell.Text != strconv.Itoa(k+1):
			s.Parts("column", "").Found("no. "+strconv.Itoa(j+1), cell.At)
		}
	}
}

// edgeList reads a list of edges as a matrix.
func (s *Scanner) edgeList() *Listing {
	edges := s.Edges()
	if edges == nil {
		return nil
	}
	ends := make([]Cell, 0, 2*len(edges))
	for _, e := range edges {
		ends = append(ends, e.From, e.To)
	}
	l, number := s.numberVertices(ends)
	for k, e := range edges {
		from, to := number[ends[2*k].Text], number[ends[2*k+1].Text]
		l.Entries = append(l.Entries, Entry{Row: to, Col: from, Value: e.Weight})
	}
	return l
}

func (s *Scanner) plainEdgeColumns(record []Cell) edgeColumns {
	switch len(record) {
	case 2:
		return edgeColumns{0, 1, -1, 2, nil}
	case 3:
	default:
		s.FailAs(source.ErrShape, record[0].At, "an edge is from, to and weight, but this row has %s",
			Entries(len(record)))
	}
	return edgeColumns{0, 1, 2, 3, nil}
}

// unclearWeight leaves a list of edges with several unknown columns to be read as a table.
func (s *Scanner) unclearWeight(first Cell) {
	const fix = `name one column "weight"`
	if s.Options.EdgeList {
		s.Fail(first.At, "several columns could hold the weights; "+fix)
	}
	s.Note(first.At, "this was read as a table; to have it read as a list of edges, "+fix)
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
	s.Notes.Twins(s.Text, "vertices", names, func(k int) int {
		return ends[slices.IndexFunc(ends, func(c Cell) bool { return c.Text == names[k] })].At
	})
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

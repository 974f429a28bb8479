package table

import (
	"math"
	"strings"

	"tropicalnb/tropical/internal/lazy"
)

// This file reads graphs in DIMACS. As in G(A), an edge from u to v is the entry in row v and column u.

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

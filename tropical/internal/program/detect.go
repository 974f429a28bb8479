package program

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
	"tropicalnb/tropical/internal/table"
)

// A Layout says which reader a text needs.
type Layout int

// The layouts, for [ReadText], [ReadFields] and [ReadSheet].
const (
	InText Layout = iota
	InFields
	InSheet
)

var (
	numbersOnly   = lazy.Regexp(`^[-−\d.][^<>=≤≥\\\n]*(?:\n|$)`)
	gameStart     = lazy.Regexp(`^(?:parity +\d+\s*[;\n]|\{\s*"(?:owner|edges)"\s*:)`)
	assignsMatrix = lazy.Regexp(`^[^=\n]*= *(?:\[|np\.|\\left|\\begin)`)
)

const matrixHint = "read it with tropical.ParseMatrix or tropical convert --matrix, " +
	"or give it to the command as a part, such as A=FILE or system=FILE"

// Detect returns the layout of the problem that s holds. It refuses what is plainly something else.
func Detect(s table.Scanner) Layout {
	start := s
	start.SkipFiller()
	switch {
	case syntax.StartsProblem(s.Text):
	case start.AtDOT(), gameStart().MatchString(start.Rest()):
		s.Fail(start.Pos, "this is a game, not a problem; read it with games.Read, or with the command tropical game")
	case start.AtObject(), atFields(&start):
		return InFields
	case s.AtProblemSheet():
		return InSheet
	case strings.HasPrefix(s.Text, source.SheetStart):
		s.Fail(0, "a problem's sheet has the header row, the variables, constant, relation, the variables, constant; "+
			"for a matrix, "+matrixHint)
	case start.AtLiteral() || numbersOnly().MatchString(start.Rest()) || start.AtListing():
		s.Fail(start.Pos, "this is a matrix or a list, not a problem; "+matrixHint)
	case table.IsFileName(s.Text):
		s.Fail(start.Pos, "this is the name of a file, not a problem; read the file with tropical.ReadFile")
	}
	return InText
}

// atFields reports whether an assignment of a problem's part comes next.
func atFields(s *table.Scanner) bool {
	name := s.Assigned()
	return name != "" && (slices.Contains(problemKeys, name) || assignsMatrix().MatchString(s.Rest()))
}

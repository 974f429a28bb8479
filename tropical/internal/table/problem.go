package table

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/numeral"
)

// RatioWord stands between the two sides of the objective's row in a sheet.
const RatioWord = "over"

// A Problem is what a problem's CSV holds beside its rows. Each form ends with its constant.
type Problem struct {
	Sense                Cell
	Names                []string
	Cost, Denominator    []numeral.Value // Denominator is nil for a linear objective
	Parameters, Formulas []Cell          // such as "t = 2" and "b[1] = t"
	Turned               bool            // whether a row has a relation other than ≥
}

// A problemReader reads the rows of a problem's CSV: a label, the left side, the relation and the right side.
// The first row is the objective.
type problemReader struct {
	*Scanner
	Problem
	sides    [2]Sink
	relation func(Cell) (atLeast, atMost bool)
}

var problemHeader = lazy.Regexp(`(?i)[,;\t|][" ]*relation[" ]*[,;\t|]`)

// AtProblemSheet reports whether one of the first lines is like the header of a problem's CSV.
func (s *Scanner) AtProblemSheet() bool {
	const mostLines = 20
	ahead := s.Cursor
	for range mostLines {
		if problemHeader().MatchString(ahead.SkipLine()) {
			return true
		}
		ahead.AcceptByte('\n')
	}
	return false
}

// ProblemSheet reads a problem's CSV, and gives the sinks the two sides of each row "greater ≥ smaller".
// The function says what the cell of a relation means; for = it gives both.
func (s *Scanner) ProblemSheet(greater, smaller Sink, relation func(Cell) (atLeast, atMost bool)) Problem {
	r := problemReader{Scanner: s, sides: [2]Sink{greater, smaller}, relation: relation}
	at := problemHeader().FindStringIndex(s.Text)[0]
	options := s.Options
	options.Header, options.NoHeader, options.RowLabels, options.problem = true, false, true, true
	options.byHeader = s.Text[at]
	shape := Delimited(s.Text, options, r.row)
	if shape.Rows == 0 || !isProblemHeader(shape.ColLabels) {
		s.Fail(at, `the header must be: row, the variables, constant, relation, the same variables, constant`)
	}
	r.Sense = Cell{Text: shape.RowLabels[0], At: at + strings.IndexByte(s.Text[at:], '\n') + 1}
	r.Names = shape.ColLabels[:shape.Cols/2-1]
	return r.Problem
}

func isProblemHeader(labels []string) bool {
	half := len(labels) / 2
	return half > 0 && slices.Equal(labels[:half], labels[half+1:]) &&
		strings.EqualFold(labels[half-1], "constant") && strings.EqualFold(labels[half], "relation")
}

func (r *problemReader) row(cells []Cell) {
	half := len(cells) / 2
	if half == 0 || len(cells)%2 == 0 {
		return // ProblemSheet refuses the header
	}
	left, middle, right := cells[:half], cells[half], cells[half+1:]
	if r.Cost == nil {
		r.objective(left, middle, right)
		return
	}
	if r.takeParameterLine(left, middle, right) {
		return
	}
	atLeast, atMost := r.relation(middle)
	r.Turned = r.Turned || atMost
	if atLeast {
		r.atLeast(left, right)
	}
	if atMost {
		r.atLeast(right, left)
	}
}

// takeParameterLine reads a row that is empty but for "parameter t = 2" or "formula b[1] = t" in the relation's place.
func (r *problemReader) takeParameterLine(left []Cell, middle Cell, right []Cell) bool {
	word, text, _ := strings.Cut(middle.Text, " ")
	switch {
	case slices.ContainsFunc(left, filled) || slices.ContainsFunc(right, filled):
		return false
	case word == "parameter":
		r.Parameters = append(r.Parameters, Cell{Text: text, At: middle.At})
	case word == "formula":
		r.Formulas = append(r.Formulas, Cell{Text: text, At: middle.At})
	default:
		return false
	}
	return true
}

func (r *problemReader) objective(left []Cell, middle Cell, right []Cell) {
	r.Cost = r.coefficients(left)
	switch {
	case strings.EqualFold(middle.Text, RatioWord):
		r.Denominator = r.coefficients(right)
	case middle.Text != "" || slices.ContainsFunc(right, filled):
		r.Fail(middle.At, "the first row is the objective: the rest of it is empty, or holds %q and a denominator",
			RatioWord)
	}
}

func (r *problemReader) atLeast(greater, smaller []Cell) {
	for k, cells := range [][]Cell{greater, smaller} {
		for j, v := range r.coefficients(cells) {
			r.sides[k].Add(j, v)
		}
		r.sides[k].EndRow()
	}
}

func (r *problemReader) coefficients(cells []Cell) []numeral.Value {
	values := make([]numeral.Value, len(cells))
	for j, c := range cells {
		values[j] = r.Number(c)
		if values[j] == numeral.PosInf {
			r.Fail(c.At, "a problem's coefficients must be finite or -inf")
		}
	}
	return values
}

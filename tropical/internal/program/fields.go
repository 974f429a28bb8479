package program

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

var problemKeys = []string{
	"sense", "cost", "cost_constant", "denominator", "denominator_constant", "A", "b", "relation", "C", "d", "names",
	"version",
	"parameters", "formulas",
}

const problemVersion = 1

var (
	senseWords = map[string]string{
		"min": Minimize, "minimize": Minimize, "minimise": Minimize,
		"max": Maximize, "maximize": Maximize, "maximise": Maximize,
	}
	relationWords = map[string]string{">=": ">=", "≥": ">=", "<=": "<=", "≤": "<=", "=": "=", "==": "="}
)

// Fields holds what a JSON object, or a list of assignments, gives beside its matrices and vectors.
type Fields struct {
	Sense, Relation string // Relation is ">=", "<=" or "="
	Names           []string
	Constants       map[string]numeral.Value // of the "cost" and the "denominator"
	Lines           ParameterLines
}

// ReadFields reads a problem that is given as a JSON object or by assignments. For each matrix or vector it calls
// part with the key and with a function, which the call must use, that reads it.
func ReadFields(s *table.Scanner, part func(key string, read func(table.Sink) table.Shape)) Fields {
	s.Blank()
	s.Options.Unwritten = source.MaxUnwrittenProblem
	at := s.Pos
	f := Fields{
		Relation: ">=", Constants: map[string]numeral.Value{"cost": numeral.NegInf, "denominator": numeral.NegInf},
	}
	given := map[string]bool{}
	s.Fields(func(key table.Cell) {
		if !slices.Contains(problemKeys, key.Text) {
			s.UnknownKey(key, problemKeys)
		}
		// A null constant is refused with the other nulls that may stand for −∞.
		form, isConstant := strings.CutSuffix(key.Text, "_constant")
		given[key.Text] = isConstant || !s.Null()
		switch {
		case isConstant:
			f.Constants[form] = s.Number(s.Word())
		case !given[key.Text]:
		case key.Text == "A" || key.Text == "C":
			part(key.Text, s.Value)
		case slices.Contains([]string{"cost", "denominator", "b", "d"}, key.Text):
			part(key.Text, func(sink table.Sink) table.Shape { return readVector(s, key, sink) })
		default:
			f.setting(s, key.Text)
		}
	})
	s.End()
	requireKeys(s, given, at)
	f.Lines.turned = f.Relation != ">="
	return f
}

func readVector(s *table.Scanner, key table.Cell, sink table.Sink) table.Shape {
	shape := s.Literal(true, sink)
	rows, cols := shape.Rows, shape.Cols
	if shape.Transposed {
		rows, cols = cols, rows
	}
	if rows > 1 && cols > 1 {
		s.FailAs(source.ErrShape, key.At, "%s must be a list of numbers, but is a %d×%d matrix", key.Text, rows, cols)
	}
	return shape
}

// ReadSheet reads a problem's CSV, and gives the sinks the two sides of each row "greater ≥ smaller".
func ReadSheet(s *table.Scanner, greater, smaller table.Sink) (f Fields, cost, denominator []numeral.Value) {
	sheet := s.ProblemSheet(greater, smaller, func(c table.Cell) (atLeast, atMost bool) {
		r := relation(s, c)
		return r != "<=", r != ">="
	})
	lines := ParameterLines{sheet.Parameters, sheet.Formulas, sheet.Turned}
	return Fields{Sense: sense(s, sheet.Sense), Names: sheet.Names, Lines: lines}, sheet.Cost, sheet.Denominator
}

func requireKeys(s *table.Scanner, given map[string]bool, at int) {
	required := []string{"sense", "cost"}
	if given["A"] || given["C"] || given["b"] || given["d"] {
		required = append(required, "A", "C")
	}
	for _, key := range required {
		if !given[key] {
			s.Fail(at, "the problem has no %q", key)
		}
	}
}

// setting reads one of the fields that hold no coefficients.
func (f *Fields) setting(s *table.Scanner, key string) {
	switch key {
	case "names":
		f.Names = s.Words()
	case "parameters":
		f.Lines.parameters = wordCells(s)
	case "formulas":
		f.Lines.formulas = wordCells(s)
	case "sense":
		f.Sense = sense(s, s.Word())
	case "relation":
		f.Relation = relation(s, s.Word())
	case "version":
		if c := s.Word(); !s.Number(c).Equal(numeral.Value{Num: problemVersion, Den: 1}) {
			s.Fail(c.At, "the version is %s, but this release reads version %d", source.Quote(c.Text), problemVersion)
		}
	}
}

func sense(s *table.Scanner, c table.Cell) string {
	sense, ok := senseWords[strings.ToLower(source.Trim(c.Text))]
	if !ok {
		s.Fail(c.At, `the sense is %s, but must be "min" or "max"`, source.Quote(c.Text))
	}
	return sense
}

func relation(s *table.Scanner, c table.Cell) string {
	relation, ok := relationWords[source.Trim(table.Label(c.Text))]
	if !ok {
		s.Fail(c.At, `the relation is %s, but must be ">=", "<=" or "="`, source.Quote(c.Text))
	}
	return relation
}

// wordCells reads a list of strings, each with the place where the list begins.
func wordCells(s *table.Scanner) (cells []table.Cell) {
	at := s.Pos
	for _, word := range s.Words() {
		cells = append(cells, table.Cell{Text: word, At: at})
	}
	return cells
}

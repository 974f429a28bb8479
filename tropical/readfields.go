package tropical

import (
	"slices"
	"strings"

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
	senseWords = map[string]Sense{
		"min": Minimize, "minimize": Minimize, "minimise": Minimize,
		"max": Maximize, "maximize": Maximize, "maximise": Maximize,
	}
	relationWords = map[string]Relation{">=": AtLeast, "≥": AtLeast, "<=": AtMost, "≤": AtMost, "=": Equals,
		"==": Equals}
)

// problemFields reads a problem that is given as a JSON object or by assignments.
func (in *input) problemFields() *Problem {
	in.Blank()
	in.Options.Unwritten = source.MaxUnwrittenProblem
	at := in.Pos
	var s Spec
	var extra parameterFields
	var cost, den Vector
	constants := map[string]Number{"cost_constant": NegInf, "denominator_constant": NegInf}
	vectors := map[string]*Vector{"cost": &cost, "denominator": &den, "b": &s.B, "d": &s.D}
	matrices := map[string]*Matrix{"A": &s.A, "C": &s.C}
	given := map[string]bool{}
	in.Fields(func(key table.Cell) {
		if !slices.Contains(problemKeys, key.Text) {
			in.unknownKey(key, problemKeys)
		}
		// A null constant is refused with the other nulls that may stand for −∞.
		_, isConstant := constants[key.Text]
		given[key.Text] = isConstant || !in.Null()
		if !given[key.Text] {
			return
		}
		switch {
		case isConstant:
			constants[key.Text] = in.number(in.Word())
		case vectors[key.Text] != nil:
			*vectors[key.Text] = in.vector(key)
		case matrices[key.Text] != nil:
			*matrices[key.Text] = in.matrix()
		case key.Text == "parameters":
			extra.parameters = in.wordCells()
		case key.Text == "formulas":
			extra.formulas = in.wordCells()
		default:
			in.setting(&s, key.Text)
		}
	})
	in.End()
	in.requireKeys(given, at)
	s.Cost = NewForm(cost, constants["cost_constant"])
	if given["denominator"] {
		s.Denominator = NewForm(den, constants["denominator_constant"])
	} else if c := constants["denominator_constant"]; c != NegInf {
		s.Denominator = NewForm(filled(len(cost), NegInf), c)
	}
	p, err := NewProblem(s)
	if err != nil {
		source.Abandon(err)
	}
	return extra.addTo(in, p, s.Relation == "" || s.Relation == AtLeast)
}

func (in *input) requireKeys(given map[string]bool, at int) {
	required := []string{"sense", "cost"}
	if given["A"] || given["C"] || given["b"] || given["d"] {
		required = append(required, "A", "C")
	}
	for _, key := range required {
		if !given[key] {
			in.Fail(at, "the problem has no %q", key)
		}
	}
}

// setting reads one of the fields that hold no coefficients.
func (in *input) setting(s *Spec, key string) {
	switch key {
	case "names":
		s.Names = in.Words()
	case "sense":
		s.Sense = in.sense(in.Word())
	case "relation":
		s.Relation = in.relation(in.Word())
	case "version":
		if c := in.Word(); in.number(c) != Int(problemVersion) {
			in.Fail(c.At, "the version is %s, but this release reads version %d", source.Quote(c.Text), problemVersion)
		}
	}
}

func (in *input) sense(c table.Cell) Sense {
	sense, ok := senseWords[strings.ToLower(source.Trim(c.Text))]
	if !ok {
		in.Fail(c.At, `the sense is %s, but must be "min" or "max"`, source.Quote(c.Text))
	}
	return sense
}

func (in *input) relation(c table.Cell) Relation {
	relation, ok := relationWords[source.Trim(table.Label(c.Text))]
	if !ok {
		in.Fail(c.At, `the relation is %s, but must be ">=", "<=" or "="`, source.Quote(c.Text))
	}
	return relation
}

func (in *input) unknownKey(key table.Cell, known []string) {
	for _, k := range known {
		if strings.EqualFold(k, source.Trim(key.Text)) && len(k) > 1 {
			in.Fail(key.At, "the key %s is unknown; write %q", source.Quote(key.Text), k)
		}
	}
	in.Fail(key.At, "the key %s is unknown; the keys are %s", source.Quote(key.Text), strings.Join(known, ", "))
}

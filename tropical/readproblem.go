package tropical

import (
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/program"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// This file makes problems of what package program reads.

var textNumbers = program.NewNumbers(fromNumeral, func(a Number) *big.Rat {
	if a.large == "" {
		return nil
	}
	return a.Rat()
})

// problem reads a problem in any format.
func (in *input) problem() *Problem { return in.problemWith(matrixform.Values{}) }

func (in *input) problemWith(values matrixform.Values) *Problem {
	switch program.Detect(in.Scanner) {
	case program.InFields:
		return in.problemFields()
	case program.InSheet:
		return in.problemSheet()
	}
	t := program.ReadText(in.Cursor, textNumbers, values, func() *MatrixBuilder { return new(MatrixBuilder) })
	side := func(rows *MatrixBuilder) Matrix {
		var b MatrixBuilder
		m := rows.finish(len(t.Place))
		for i := range m.rows {
			for j, a := range m.Terms(i) {
				b.Add(t.Place[j], a)
			}
			b.EndRow()
		}
		return b.finish(m.cols)
	}
	p := assemble(Sense(t.Sense), t.Names, Form{t.Cost}, Form{t.Denominator}, side(t.Left), side(t.Right))
	p.parameters, p.formulas = fromProgram(t.Parameters, t.Formulas)
	return p
}

func fromProgram(parameters []program.Parameter[Number], formulas []program.Formula) ([]Parameter, []Formula) {
	return mapped(parameters, func(p program.Parameter[Number]) Parameter { return Parameter(p) }),
		mapped(formulas, func(f program.Formula) Formula { return Formula(f) })
}

// problemFields reads a problem that is given as a JSON object or by assignments.
func (in *input) problemFields() *Problem {
	parts := map[string]Matrix{}
	f := program.ReadFields(&in.Scanner, func(key string, read func(table.Sink) table.Shape) {
		parts[key] = buildMatrix(read)
	})
	vector := func(key string) Vector {
		if m, given := parts[key]; given {
			return Must(m.Vector()) // the reader has checked its shape
		}
		return nil
	}
	s := Spec{
		Sense: Sense(f.Sense), Relation: Relation(f.Relation), Names: f.Names,
		Cost: NewForm(vector("cost"), fromNumeral(f.Constants["cost"])),
		A:    parts["A"], B: vector("b"), C: parts["C"], D: vector("d"),
	}
	if den, constant := vector("denominator"), fromNumeral(f.Constants["denominator"]); den != nil {
		s.Denominator = NewForm(den, constant)
	} else if constant != NegInf {
		s.Denominator = NewForm(filled(s.Cost.Len(), NegInf), constant)
	}
	p := orAbandon(NewProblem(s))
	labels := in.Parts("column label", `the variables are named by the key "names"`)
	for _, label := range slices.Concat(s.A.colLabels, s.C.colLabels) {
		labels.Found(label, source.Nowhere)
	}
	labels.Use(p.names...)
	return in.withParameters(p, f.Lines)
}

// problemSheet reads a problem's CSV.
func (in *input) problemSheet() *Problem {
	var left, right matrixSink
	f, cost, den := program.ReadSheet(&in.Scanner, &left, &right)
	p := orAbandon(NewProblem(Spec{
		Sense: Sense(f.Sense), Names: f.Names,
		Cost: Form{mapped(cost, fromNumeral)}, Denominator: Form{mapped(den, fromNumeral)},
	}))
	p = assemble(p.sense, p.names, p.cost, p.den, left.finish(len(cost)), right.finish(len(cost)))
	return in.withParameters(p, f.Lines)
}

func (in *input) withParameters(p *Problem, lines program.ParameterLines) *Problem {
	parameters, formulas := program.ReadParameters(&in.Cursor, textNumbers, lines, p.plain())
	if parameters == nil { // then there are no formulas either
		return p
	}
	return orAbandon(p.withFormulas(fromProgram(parameters, formulas)))
}

func orAbandon(p *Problem, err error) *Problem {
	if err != nil {
		source.Abandon(err)
	}
	return p
}

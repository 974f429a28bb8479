package tropical

import (
	"iter"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A textReader builds a problem from the statements of problem text. Until the
// end, column 0 is the constant and the variables follow in order of appearance.
type textReader struct {
	*input
	symbolic
	given    matrixform.Values // what a scalar problem may take by name
	expanded bool              // whether the statements were written out from matrices

	columns  map[string]int32
	firstUse []syntax.Token // of each variable
	declared []int32

	stack  []operand
	arena  []textTerm // holds the terms of the operands of one statement
	budget int        // how many more terms may be written out

	sense       Sense
	label       string
	cost, den   []textTerm // den is nil for a linear objective
	left, right MatrixBuilder
	rows        int

	tropicalSigns *bool // nil until usesTropicalSigns has looked
}

func newTextReader(in *input) *textReader {
	r := &textReader{input: in, columns: map[string]int32{}, budget: 3*len(in.Text) + 1_000_000}
	r.values = newFormulaValues(nil)
	return r
}

// problemText reads problem text. It is in matrix form only if it cannot be read without matrices,
// so that a value never changes what a scalar problem means.
func (in *input) problemText(values matrixform.Values) *Problem {
	if !values.UsedAsMatrix(in.Text) || readsAsScalar(in.Text, values) {
		return in.scalarText(values)
	}
	r := newTextReader(in)
	r.expanded = true
	return r.read(matrixform.Expand(&in.Cursor, values))
}

func readsAsScalar(text string, values matrixform.Values) bool {
	_, err := attempt(text, nil, nil, func(in *input) *Problem { return in.scalarText(values) })
	return err == nil
}

func (in *input) scalarText(values matrixform.Values) *Problem {
	r := newTextReader(in)
	r.given = values
	r.declareParameters()
	return r.read(syntax.Statements(in.Text, in.Notes))
}

func (r *textReader) read(statements iter.Seq[*syntax.Statement]) *Problem {
	task := progress.Start("Reading, statement", 0)
	defer task.Finish()
	for s := range statements {
		r.arena = r.arena[:0]
		r.given.NoteHidden(&r.Cursor, s)
		r.noteEpsilon(s)
		for k := 0; r.expanded && k < len(s.Sides); k++ {
			r.budget += 10 * len(s.Sides[k])
		}
		switch s.Role {
		case syntax.Declaration:
			r.declare(s.Sides[0])
		case syntax.Parameters:
			if r.expanded { // otherwise they have been read
				r.declareEach(s)
			}
		case syntax.Constraint:
			r.constraint(s)
		default:
			r.objective(s)
		}
		task.Advance()
	}
	if r.sense == "" {
		r.Fail(0, `the problem has no objective, such as "minimize x"`)
	}
	p := r.finish()
	r.noteNames(p)
	return p
}

// column returns the column of a variable, which may be new.
func (r *textReader) column(name syntax.Token) int32 {
	j, ok := r.columns[name.Text]
	if ok {
		return j
	}
	switch {
	case name.Text == "":
		r.Fail(name.At, "a name cannot be empty")
	case r.isParameter(name.Text):
		r.Fail(name.At, "%s is a parameter, so it cannot also be a variable", source.Quote(name.Text))
	case len(r.firstUse) == source.MaxDimension:
		r.FailAs(source.ErrTooLarge, name.At, "the problem passes the limit of %d variables", source.MaxDimension)
	}
	name.Text = strings.Clone(name.Text)
	r.firstUse = append(r.firstUse, name)
	r.columns[name.Text] = int32(len(r.firstUse))
	return int32(len(r.firstUse))
}

func (r *textReader) declare(names []syntax.Token) {
	if r.declared != nil {
		r.Fail(names[0].At, syntax.ListedTwice)
	}
	listed := map[int32]bool{}
	for _, name := range names {
		j := r.column(name)
		if listed[j] {
			r.Fail(name.At, "%s is listed twice", source.Quote(name.Text))
		}
		listed[j], r.declared = true, append(r.declared, j)
	}
}

func (r *textReader) objective(s *syntax.Statement) {
	r.sense, r.label = Minimize, s.Label
	if s.Role == syntax.Maximize {
		r.sense = Maximize
	}
	code := s.Sides[0]
	v := r.evaluate(code)
	// A denominator that is constant stays one if it is written max(…).
	if n := len(code); code[n-1].Kind == syntax.Minus && code[n-2].Kind == syntax.Max && v.isForm() {
		both := r.run(code[:n-1])
		v = operand{plus: both[0].plus, minus: both[1].plus}
	}
	switch v.join {
	case syntax.Min:
		r.Fail(v.at, "an objective with min(…) in it is not tropically linear")
	case syntax.Max:
		r.Fail(v.at,
			"a maximum of differences is not tropically linear; a ratio is written max(…) - max(…), or (…) ⊘ (…)")
	}
	if r.isParameter(s.Label) {
		r.Fail(s.At, "%s is a parameter, so it cannot also name the objective", source.Quote(s.Label))
	}
	v.plus, v.minus = r.resolve(v.plus, 0, false, s.At), r.resolve(v.minus, 0, true, s.At)
	r.refusePosInf(v.plus, s.At)
	r.refusePosInf(v.minus, s.At)
	r.cost, r.den = slices.Clone(v.plus), slices.Clone(v.minus)
}

func (r *textReader) refusePosInf(terms []textTerm, at int) {
	if slices.ContainsFunc(terms, func(t textTerm) bool { return t.value == PosInf }) {
		r.Fail(at, "this gives a coefficient of +inf, but a problem's coefficients must be finite or -inf; "+
			"leave out a bound of inf, and do not subtract -inf or eps")
	}
}

func (r *textReader) constraint(s *syntax.Statement) {
	before := r.evaluate(s.Sides[0])
	for k, relation := range s.Relations {
		after := r.evaluate(s.Sides[k+1])
		if relation.Kind != syntax.AtMost {
			r.atLeast(before, after, relation.At)
		}
		if relation.Kind != syntax.AtLeast {
			r.atLeast(after, before, relation.At)
		}
		before = after
	}
}

// atLeast adds the rows that say greater ≥ smaller.
func (r *textReader) atLeast(greater, smaller operand, at int) {
	switch {
	case smaller.join == syntax.Min:
		r.Fail(smaller.at,
			"min(…) on the smaller side of a relation is not tropically linear; it may stand only on the greater side")
	case greater.join == syntax.Max:
		r.Fail(greater.at,
			"a maximum of differences or of minima is not tropically linear on the greater side of a relation")
	case greater.join == syntax.Min:
		for _, part := range greater.parts {
			r.atLeast(part, smaller, at)
		}
	case smaller.join == syntax.Max:
		for _, part := range smaller.parts {
			r.atLeast(greater, part, at)
		}
	default:
		r.rows++
		if r.rows > source.MaxDimension {
			r.FailAs(source.ErrTooLarge, at, "the problem passes the limit of %d rows", source.MaxDimension)
		}
		r.addSide(&r.left, greater.plus, smaller.minus, at)
		r.addSide(&r.right, smaller.plus, greater.minus, at)
	}
}

// addSide adds a row of terms, and of what was subtracted on the other side.
func (r *textReader) addSide(b *MatrixBuilder, terms, moved []textTerm, at int) {
	terms, ok := r.multiply(terms, moved, at)
	if !ok {
		r.Fail(at, "once its differences are moved across, this relation adds two variables, which is not "+
			"tropically linear%s", r.offerValues(r.firstUse))
	}
	r.spend(len(terms), at)
	terms = r.resolve(terms, r.rows, b == &r.right, at)
	r.refusePosInf(terms, at)
	for _, t := range terms {
		b.Add(int(t.col), t.value)
	}
	b.EndRow()
}

// order returns the variables' columns in their final order.
func (r *textReader) order() []int32 {
	if j, ok := r.columns[r.label]; ok {
		r.Fail(r.firstUse[j-1].At, "%s names the objective, so it cannot also be a variable", source.Quote(r.label))
	}
	order := slices.Clone(r.declared)
	slices.Sort(order)
	for k, name := range r.firstUse {
		if r.declared == nil {
			order = append(order, int32(k+1))
		} else if k >= len(order) || order[k] != int32(k+1) {
			r.Fail(name.At, "%s is not in the list of variables%s", source.Quote(name.Text),
				r.offerValues([]syntax.Token{name}))
		}
	}
	if r.declared != nil {
		return r.declared
	}
	slices.SortFunc(order, func(a, b int32) int {
		return syntax.CompareNames(r.firstUse[a-1].Text, r.firstUse[b-1].Text)
	})
	return order
}

func (r *textReader) finish() *Problem {
	order := r.order()
	n := len(order)
	names, place := make([]string, n), make([]int, n+1)
	place[0] = n
	for j, col := range order {
		names[j], place[col] = r.firstUse[col-1].Text, j
	}
	form := func(terms []textTerm) Form {
		if terms == nil {
			return Form{}
		}
		f := Form{filled(n+1, NegInf)}
		for _, t := range terms {
			f.terms[place[t.col]] = f.terms[place[t.col]].Oplus(t.value)
		}
		return f
	}
	side := func(rows *MatrixBuilder) Matrix {
		var b MatrixBuilder
		m := rows.finish(n + 1)
		for i := range m.rows {
			for j, a := range m.Terms(i) {
				b.Add(place[j], a)
			}
			b.EndRow()
		}
		return b.finish(n + 1)
	}
	p := assemble(r.sense, names, form(r.cost), form(r.den), side(&r.left), side(&r.right))
	for k, f := range r.formulas {
		r.formulas[k].Column = place[f.Column] + 1
	}
	slices.SortFunc(r.formulas, compareFormulas)
	p.parameters, p.formulas = r.parameters, r.formulas
	return p
}

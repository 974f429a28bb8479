package program

import (
	"iter"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A Builder takes the terms of one side of each row. Of two in one column it keeps the greater.
type Builder[N any] interface {
	Add(col int, a N)
	EndRow()
}

// A Text is a problem that was read from problem text.
type Text[N any, B Builder[N]] struct {
	Sense             string
	Names             []string
	Cost, Denominator []N // each ends with its constant; Denominator is nil for a linear objective
	Parameters        []Parameter[N]
	Formulas          []Formula

	// The builders have the constant in column 0, and then the variables as they appear.
	// Place gives each of those columns its place among Names, and the constant the place after them.
	Left, Right B
	Place       []int
}

// A textReader builds a problem from the statements of problem text. Until the
// end, column 0 is the constant and the variables follow in order of appearance.
type textReader[N Number[N]] struct {
	source.Cursor
	symbolic[N]
	given    matrixform.Values // what a scalar problem may take by name
	expanded bool              // whether the statements were written out from matrices

	columns  map[string]int32
	firstUse []syntax.Token // of each variable
	declared []int32
	twins    twins

	stack  []operand[N]
	arena  []term[N] // holds the terms of the operands of one statement
	budget int       // how many more terms may be written out

	sense, label string
	cost, den    []term[N] // den is nil for a linear objective
	sides        [2]Builder[N]
	rows         int

	tropicalSigns *bool // nil until usesTropicalSigns has looked
}

// ReadText reads problem text, which may use the given values. It is in matrix form only if it cannot be read
// without matrices, so that a value never changes what a scalar problem means.
func ReadText[N Number[N], B Builder[N]](
	c source.Cursor, numbers *Numbers[N], given matrixform.Values, newBuilder func() B,
) Text[N, B] {
	read := func(c source.Cursor, expanded bool) Text[N, B] {
		left, right := newBuilder(), newBuilder()
		r := NewValues(numbers, nil).reader(c.Text)
		r.Notes, r.sides, r.expanded = c.Notes, [2]Builder[N]{left, right}, expanded
		if expanded {
			r.read(matrixform.Expand(&r.Cursor, given))
		} else {
			r.given = given
			r.declareParameters()
			r.read(syntax.Statements(r.Text, r.Notes))
		}
		names, place := r.finish()
		return Text[N, B]{
			r.sense, names, r.form(r.cost, place), r.form(r.den, place), r.parameters, r.formulas, left, right, place,
		}
	}
	asScalar := func() { read(source.Cursor{Text: c.Text}, false) }
	return read(c, given.UsedAsMatrix(c.Text) && mistakeOf(asScalar) != nil)
}

func (r *textReader[N]) read(statements iter.Seq[*syntax.Statement]) {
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
}

// column returns the column of a variable, which may be new.
func (r *textReader[N]) column(name syntax.Token) int32 {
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
	r.twins.add(name.Text, int32(len(r.firstUse)))
	return int32(len(r.firstUse))
}

func (r *textReader[N]) declare(names []syntax.Token) {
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

func (r *textReader[N]) objective(s *syntax.Statement) {
	r.sense, r.label = Minimize, s.Label
	if s.Role == syntax.Maximize {
		r.sense = Maximize
	}
	code := s.Sides[0]
	v := r.evaluate(code)
	// A denominator that is constant stays one if it is written max(…).
	if n := len(code); code[n-1].Kind == syntax.Minus && code[n-2].Kind == syntax.Max && v.isForm() {
		both := r.run(code[:n-1])
		v = operand[N]{plus: both[0].plus, minus: both[1].plus}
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
	r.shareRow(r.cost, r.den)
}

func (r *textReader[N]) refusePosInf(terms []term[N], at int) {
	if slices.ContainsFunc(terms, func(t term[N]) bool { return t.value == r.numbers.posInf }) {
		r.Fail(at, "this gives a coefficient of +inf, but a problem's coefficients must be finite or -inf; "+
			"leave out a bound of inf, and do not subtract -inf or eps")
	}
}

func (r *textReader[N]) constraint(s *syntax.Statement) {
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
func (r *textReader[N]) atLeast(greater, smaller operand[N], at int) {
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
		r.addSide(0, greater.plus, smaller.minus, at)
		r.addSide(1, smaller.plus, greater.minus, at)
		r.shareRow(greater.plus, greater.minus, smaller.plus, smaller.minus)
	}
}

// addSide adds a row of terms, and of what was subtracted on the other side.
func (r *textReader[N]) addSide(side int, terms, moved []term[N], at int) {
	terms, ok := r.multiply(terms, moved, at)
	if !ok {
		r.Fail(at, "once its differences are moved across, this relation adds two variables, which is not "+
			"tropically linear%s", r.offerValues(r.firstUse))
	}
	r.spend(len(terms), at)
	terms = r.resolve(terms, r.rows, side == 1, at)
	r.refusePosInf(terms, at)
	for _, t := range terms {
		r.sides[side].Add(int(t.col), t.value)
	}
	r.sides[side].EndRow()
}

// order returns the variables' columns in their final order.
func (r *textReader[N]) order() []int32 {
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

// finish returns the names in their final order, and the place that each column has in it.
func (r *textReader[N]) finish() (names []string, place []int) {
	order := r.order()
	names, place = make([]string, len(order)), make([]int, len(order)+1)
	place[0] = len(order)
	for j, col := range order {
		names[j], place[col] = r.firstUse[col-1].Text, j
	}
	for k, f := range r.formulas {
		r.formulas[k].Column = place[f.Column] + 1
	}
	slices.SortFunc(r.formulas, compareFormulas)
	r.noteNames()
	return names, place
}

func (r *textReader[N]) form(terms []term[N], place []int) []N {
	if terms == nil {
		return nil
	}
	form := slices.Repeat([]N{r.numbers.negInf}, len(place))
	for _, t := range terms {
		form[place[t.col]] = form[place[t.col]].Oplus(t.value)
	}
	return form
}

package program

import (
	"errors"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A term is a term of problem text. Its coefficient is value, plus a sum that depends on the parameters.
type term[N any] struct {
	col   int32
	sum   int32 // the place of that sum in symbolic.sums, from 1; 0 if there is none
	value N
}

// symbolic is the part of a textReader that keeps parameters as names.
type symbolic[N Number[N]] struct {
	parameters []Parameter[N]
	Values[N]
	formulas []Formula // with the reader's columns

	// A sum is a list of parts, each with its sign: "+ t", "- max(s, 3)". Equal sums have one place.
	sums   [][]string
	places map[string]int32

	substitute bool // whether a parameter is read as its value, and not as its name
}

// declareParameters reads the parameters of the whole text, so that each may be used before its line.
func (r *textReader[N]) declareParameters() {
	if !syntax.MayDeclareParameters(r.Text) {
		return
	}
	for s := range syntax.Statements(r.Text, nil) {
		if s.Role == syntax.Parameters {
			r.declareEach(s)
		}
	}
}

func (r *textReader[N]) declareEach(s *syntax.Statement) {
	for pair := range slices.Chunk(s.Sides, 2) {
		r.declareParameter(pair[0][0], r.given.Parameter(&r.Cursor, pair[0][0], pair[1]))
	}
}

func (r *textReader[N]) declareParameter(name syntax.Token, code []syntax.Token) {
	k := slices.IndexFunc(code, func(t syntax.Token) bool { return t.Kind == syntax.Name })
	switch {
	case name.Text == "":
		r.Fail(name.At, "a name cannot be empty")
	case r.isParameter(name.Text):
		r.Fail(name.At, "the parameter %s is declared twice", source.Quote(name.Text))
	case k >= 0:
		r.Fail(code[k].At, "the value of a parameter is a number, but %s is a name", source.Quote(code[k].Text))
	}
	p := Parameter[N]{strings.Clone(name.Text), r.evaluate(code).plus[0].value}
	r.parameters, r.named[p.Name] = append(r.parameters, p), p.Value
}

func (r *textReader[N]) isParameter(name string) bool {
	_, is := r.named[name]
	return is
}

// name returns the operand of a variable or a parameter.
func (r *textReader[N]) name(t syntax.Token) operand[N] {
	value, isParameter := r.named[t.Text]
	switch {
	case !isParameter:
		return r.single(r.column(t), r.numbers.zero)
	case r.substitute:
		return r.single(0, value)
	}
	return r.operandOf(r.part(syntax.Spell(t.Text), t.At))
}

// withSum returns the term whose coefficient is value plus the parts. An infinity absorbs them only if it is −∞.
func (r *textReader[N]) withSum(col int32, parts []string, value N, at int) term[N] {
	if parts == nil || value == r.numbers.negInf {
		return term[N]{col: col, value: value}
	}
	key := strings.Join(parts, " ")
	r.spend(len(key)/4, at)
	if r.places == nil {
		r.places = map[string]int32{}
	}
	if r.places[key] == 0 {
		r.sums = append(r.sums, parts)
		r.places[key] = int32(len(r.sums))
	}
	return term[N]{col, r.places[key], value}
}

func (r *textReader[N]) partsOf(t term[N]) []string {
	if t.sum == 0 {
		return nil
	}
	return r.sums[t.sum-1]
}

// part returns the constant term with the given text.
func (r *textReader[N]) part(text string, at int) term[N] {
	return r.withSum(0, []string{"+ " + text}, r.numbers.zero, at)
}

// shifted returns t ⊗ c for a constant c.
func (r *textReader[N]) shifted(t, c term[N], at int) term[N] {
	value := r.bounded(t.value.Otimes(c.value), at)
	if t.sum == 0 && c.sum == 0 {
		return term[N]{col: t.col, value: value}
	}
	return r.withSum(t.col, slices.Concat(r.partsOf(t), r.partsOf(c)), value, at)
}

// inverse returns −c for a constant c.
func (r *textReader[N]) inverse(c term[N], at int) term[N] {
	parts := slices.Clone(r.partsOf(c))
	for k, part := range parts {
		parts[k] = map[byte]string{'+': "-", '-': "+"}[part[0]] + part[1:]
	}
	return r.withSum(0, parts, c.value.Inv(), at)
}

// raised returns the tropical power of one constant to another.
func (r *textReader[N]) raised(base, exponent term[N], at int) term[N] {
	if base.sum == 0 && exponent.sum == 0 {
		return term[N]{value: r.bounded(base.value.Pow(exponent.value), at)}
	}
	bracketed := func(t term[N]) string {
		text := r.formula(t)
		if strings.ContainsAny(text, "+-/^ ") {
			return "(" + text + ")"
		}
		return text
	}
	return r.part(bracketed(base)+"^{⊗"+bracketed(exponent)+"}", at)
}

// extreme returns the term whose coefficient is the maximum or the minimum of those of some terms of one column.
func (r *textReader[N]) extreme(kind syntax.Kind, terms []term[N], at int) term[N] {
	word, join, neutral := "max", N.Oplus, r.numbers.negInf
	if kind == syntax.Min {
		word, join, neutral = "min", N.Min, r.numbers.posInf
	}
	number := term[N]{col: terms[0].col, value: neutral}
	var others []term[N]
	for _, t := range terms {
		if t.sum == 0 {
			number.value = join(number.value, t.value)
		} else {
			others = append(others, t)
		}
	}
	if others == nil {
		return number
	}
	if number.value != neutral {
		others = append(others, number)
	}
	if len(others) == 1 {
		return others[0]
	}
	texts := make([]string, len(others))
	for k, t := range others {
		texts[k] = r.formula(t)
	}
	return r.withSum(number.col, []string{"+ " + word + "(" + strings.Join(texts, ", ") + ")"}, r.numbers.zero, at)
}

// formula writes the coefficient of t.
func (r *textReader[N]) formula(t term[N]) string {
	if t.sum == 0 {
		return t.value.String()
	}
	text := strings.Join(r.partsOf(t), " ")
	text = strings.TrimPrefix(text[:1], "+") + text[len("+ "):]
	switch t.value.Cmp(r.numbers.zero) {
	case -1:
		return text + " - " + t.value.Inv().String()
	case 1:
		return text + " + " + strings.TrimPrefix(t.value.String(), "+")
	}
	return text
}

// resolve returns the terms of one form with the present values of the parameters, and records their formulas.
func (r *textReader[N]) resolve(terms []term[N], row int, right bool, at int) []term[N] {
	if !slices.ContainsFunc(terms, func(t term[N]) bool { return t.sum != 0 }) {
		return terms
	}
	rest := slices.SortedStableFunc(slices.Values(terms), func(s, t term[N]) int { return int(s.col - t.col) })
	for terms = nil; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].col == rest[0].col {
			count++
		}
		t := r.extreme(syntax.Max, rest[:count], at)
		if t.sum != 0 {
			f := Formula{Row: row, Right: right, Column: int(t.col), Text: r.formula(t)}
			r.spend(len(f.Text)/4, at)
			r.formulas = append(r.formulas, f)
			within(&r.Cursor, at, "the coefficient", f.Text, func() { t = term[N]{col: t.col, value: r.Of(f.Text)} })
		}
		terms, rest = append(terms, t), rest[count:]
	}
	return terms
}

// mistakeOf runs a reader, and returns the mistake that it reports through source.Fail.
func mistakeOf(read func()) (err error) {
	defer source.Recover(&err)
	read()
	return nil
}

// within runs a reader of a text that is not the input, and reports its mistake at a place of the input.
func within(c *source.Cursor, at int, what, text string, read func()) {
	err := mistakeOf(read)
	mistake, ok := errors.AsType[*source.Error](err)
	switch {
	case ok:
		c.FailAs(err, at, "in %s %s: %s", what, source.Quote(text), mistake.Message)
	case err != nil:
		c.FailWith(at, err)
	}
}

// Values evaluates formulas at some values of the parameters.
type Values[N Number[N]] struct {
	numbers *Numbers[N]
	named   map[string]N // the parameters
	known   map[string]N // the formulas that have been evaluated
}

// NewValues returns the values of formulas at the given parameters.
func NewValues[N Number[N]](numbers *Numbers[N], parameters map[string]N) Values[N] {
	if parameters == nil {
		parameters = map[string]N{}
	}
	return Values[N]{numbers, parameters, map[string]N{}}
}

// Of returns the value of a formula. A mistake is reported through source.Fail.
func (v Values[N]) Of(text string) N {
	value, known := v.known[text]
	if !known {
		r := v.reader(text)
		r.substitute = true
		value = r.wholeConstant().value
		v.known[text] = value
	}
	return value
}

func (v Values[N]) reader(text string) *textReader[N] {
	return &textReader[N]{
		Cursor: source.Cursor{Text: text}, symbolic: symbolic[N]{Values: v},
		columns: map[string]int32{}, budget: 3*len(text) + 1_000_000,
	}
}

// wholeConstant reads a text that is one expression without variables.
func (r *textReader[N]) wholeConstant() term[N] {
	code := syntax.Expression(r.Text)
	for _, t := range code {
		if t.Kind == syntax.Name && !r.isParameter(t.Text) {
			r.Fail(t.At, "%s is not a parameter", source.Quote(t.Text))
		}
	}
	return r.evaluate(code).plus[0]
}

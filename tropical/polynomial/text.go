package polynomial

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// Parse reads a polynomial in tropical or in ordinary notation. These are the same:
//
//	x^2 ⊕ 3⊗x ⊕ 4      x² ⊕ 3x ⊕ 4      max(2x, x + 3, 4)
//
// A text with min is in min-plus. A mistake is a [tropical.SyntaxError], and so is a text
// such as 3x + 4, which has a different meaning in each notation.
func Parse(text string) (Polynomial, error) { return parse(text, false) }

// ParseMinPlus is [Parse] for a text in which ⊕ is the minimum.
func ParseMinPlus(text string) (Polynomial, error) { return parse(text, true) }

func parse(text string, minPlus bool) (Polynomial, error) {
	return source.Parse(source.Input{Raw: text}, func(text string, notes *source.Notes) (Polynomial, error) {
		r := reader{Cursor: source.Cursor{Text: text, Notes: notes}, first: map[string]int{}, words: map[string]int{}}
		r.scan()
		r.chooseNotation(minPlus)
		f := r.sum(0)
		r.expect(endMark, "an operator")
		for _, name := range f.names {
			at, isBare := r.words[name]
			if letters := strings.Split(name, ""); isBare && len(letters) == 2 && unicode.IsLetter([]rune(name)[1]) &&
				(slices.Contains(f.names, letters[0]) || slices.Contains(f.names, letters[1])) {
				r.Fail(at, "write %s for a product, or %q for one variable", strings.Join(letters, "⊗"), name)
			}
		}
		return f, nil
	})
}

// A token is a number, a name, or one of the marks as the values of synonyms spell it.
type token struct {
	mark, text string
	at         int
}

const numberMark, nameMark, endMark = "number", "name", "end"

var (
	synonyms = map[string]string{
		"⊕": "⊕", "⨁": "⊕", `\oplus`: "⊕", "⊗": "⊗", "⨂": "⊗", "⊙": "⊗", `\otimes`: "⊗", `\odot`: "⊗",
		"*": "*", "·": "*", "⋅": "*", "×": "*", `\cdot`: "*", "^": "^", "**": "^", "+": "+",
		"-": "-", "−": "-", "–": "-",
		"(": "(", "{": "(", `\{`: "(", ")": ")", "}": ")", `\}`: ")", ",": ",",
		"max": "max", "Max": "max", `\max`: "max", "min": "min", "Min": "min", `\min`: "min",
		"inf": "∞", "Inf": "∞", "infinity": "∞", "∞": "∞", `\infty`: "∞", "ε": "ε", "eps": "ε", "𝟘": "ε",
		`\left`: "", `\right`: "", "$": "",
	}
	numberText = lazy.Regexp(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?:/\d+)?`)
	// A name is a word with an index, and anything else is one character or a command of LaTeX.
	wordText   = lazy.Regexp(`^(?:(\pL+)(?:_\{(\d+)\}|_?([\d₀-₉]*))|\*\*|\\[a-z]+|\\?.)`)
	plainDigit = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7",
		"₈", "8", "₉", "9", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8",
		"⁹", "9", "⁻", "-")
)

type reader struct {
	source.Cursor
	tokens []token
	first  map[string]int // the offset of each mark that occurs
	words  map[string]int // the offset of each name that has no quotes
	zero   Polynomial     // of the semiring
	// Whether the text has max or min, and whether it has ⊕, ⊗ or a power.
	ordinary, tropical bool
}

func (r *reader) add(mark, text string, at int) {
	r.tokens = append(r.tokens, token{mark, text, at})
	if _, seen := r.first[mark]; !seen {
		r.first[mark] = at
	}
}

func (r *reader) scan() {
	for r.SkipBlank("#"); !r.AtEnd(); r.SkipBlank("#") {
		at := r.Pos
		if raised := r.SkipWhile(func(c rune) bool { return strings.ContainsRune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", c) }); raised != "" {
			r.add("^", "", at)
			r.add(numberMark, plainDigit.Replace(raised), at)
		} else if digits := r.Match(numberText()); digits != nil {
			r.add(numberMark, digits[0], at)
		} else if r.Accept("𝟙") {
			r.add(numberMark, "0", at)
		} else if literal, err := strconv.QuotedPrefix(r.Rest()); err == nil && literal[0] == '"' {
			name, _ := strconv.Unquote(literal) // QuotedPrefix has checked it
			r.Pos += len(literal)
			r.add(nameMark, name, at)
		} else {
			r.scanWord(at)
		}
	}
	r.add(endMark, "", len(r.Text))
}

func (r *reader) scanWord(at int) {
	m := r.Match(wordText())
	letters, index := m[1], plainDigit.Replace(m[2]+m[3])
	switch mark, known := synonyms[m[0]]; {
	case known && mark == "":
	case known:
		r.add(mark, "", at)
	case letters == "":
		r.Fail(at, "%s has no meaning in a polynomial; write one as in x^2 ⊕ 3⊗x ⊕ 4 or max(2x, x + 3, 4)",
			source.Quote(m[0]))
	case strings.Trim(letters, "xyzXYZ") == "": // xy is a product
		for k := range len(letters) - 1 {
			r.add(nameMark, letters[k:k+1], at+k)
		}
		r.add(nameMark, letters[len(letters)-1:]+index, at+len(letters)-1)
	default:
		r.words[letters+index] = at
		r.add(nameMark, letters+index, at)
	}
}

func (r *reader) has(marks ...string) bool {
	return slices.ContainsFunc(marks, func(mark string) bool {
		_, found := r.first[mark]
		return found
	})
}

func (r *reader) chooseNotation(minPlus bool) {
	r.zero.minPlus = minPlus || r.has("min")
	r.ordinary, r.tropical = r.has("max", "min"), r.has("⊕", "⊗", "^")
	if r.zero.minPlus && r.has("max") {
		r.Fail(r.first["max"], "a polynomial in min-plus cannot have max")
	}
}

func (r *reader) accept(mark string) bool {
	found := r.tokens[0].mark == mark
	if found && mark != endMark {
		r.tokens = r.tokens[1:]
	}
	return found
}

func (r *reader) expect(mark, what string) {
	if !r.accept(mark) {
		r.Pos = r.tokens[0].at
		r.Expected(what)
	}
}

// must returns a function that gives the result of an operation, or reports its error at an offset.
func (r *reader) must(at int) func(Polynomial, error) Polynomial {
	return func(f Polynomial, err error) Polynomial {
		if err != nil {
			r.FailWith(at, err)
		}
		return f
	}
}

// sum reads terms with ⊕ between them. Sage and other systems write + for it.
func (r *reader) sum(depth int) Polynomial {
	if depth > source.MaxDepth {
		r.FailAs(source.ErrTooLarge, r.tokens[0].at, "brackets are nested more than %d deep", source.MaxDepth)
	}
	f := r.product(depth)
	for {
		t := r.tokens[0]
		switch {
		case t.mark == "+" && r.has("^") && !r.has("⊕", "⊗"):
			r.Note(t.at, "+ is read as ⊕, since the text has powers; write ⊕ to say so, or ⊗ for an ordinary sum")
		case t.mark == "+" || t.mark == "-":
			r.Fail(t.at, "outside max(…) and min(…), %s could mean two things; "+
				"write x ⊕ 3 for the tropical sum, and 3⊗x or (-3)⊗x for the ordinary one", t.mark)
		case t.mark != "⊕":
			return f
		}
		r.accept(t.mark)
		f = r.must(t.at)(f.Oplus(r.product(depth)))
	}
}

// product reads factors with ⊗ between them, which is + in ordinary notation.
func (r *reader) product(depth int) Polynomial {
	f := r.multiple(depth)
	for t := r.tokens[0]; r.accept("⊗") || r.ordinary && (t.mark == "+" || t.mark == "-"); t = r.tokens[0] {
		f = r.must(t.at)(f.Otimes(r.multiple(depth))) // which reads the sign
	}
	return f
}

// multiple reads powers that stand side by side, or with * between them.
func (r *reader) multiple(depth int) Polynomial {
	f := r.power(depth)
	for {
		t := r.tokens[0]
		if !r.accept("*") && !slices.Contains([]string{nameMark, "(", "max", "min"}, t.mark) {
			return f
		}
		g := r.power(depth)
		switch {
		case r.ordinary == r.tropical:
			r.Fail(t.at, "this product could mean two things; write 3⊗x for x + 3, or x^3 for x + x + x")
		case r.tropical:
			f = r.must(t.at)(f.Otimes(g))
		case len(f.names) == 0:
			f = r.raised(g, f, t.at)
		default:
			f = r.raised(f, g, t.at)
		}
	}
}

func (r *reader) power(depth int) Polynomial {
	t := r.tokens[0]
	r.accept("+")
	negative := r.accept("-")
	if r.accept("∞") {
		if negative == r.zero.minPlus {
			r.Fail(t.at, "this infinity is no number of %s", r.zero.semiring())
		}
		return r.zero
	}
	f := r.atom(depth)
	if at := r.tokens[0].at; r.accept("^") {
		f = r.raised(f, r.exponent(), at)
	}
	if negative && len(f.names) > 0 && !r.ordinary {
		r.Fail(t.at, "tropical notation has no minus; write x^-1 for the ordinary -x")
	}
	if negative {
		return r.must(t.at)(f.Pow(-1))
	}
	return f
}

// exponent reads a number as in x^2, x^-2, x^(-2) or x^{⊗2}.
func (r *reader) exponent() Polynomial {
	bracketed := r.accept("(")
	r.accept("⊗")
	sign := ""
	if r.accept("-") {
		sign = "-"
	}
	t := r.tokens[0]
	r.expect(numberMark, "a whole number as the exponent")
	if bracketed {
		r.expect(")", "a closing bracket")
	}
	return r.constant(sign+t.text, t.at)
}

func (r *reader) constant(text string, at int) Polynomial {
	a, err := tropical.ParseNumber(text)
	if err != nil {
		r.Fail(at, "%s is not a number that can be read", source.Quote(text))
	}
	return r.must(at)(r.zero.one().Scale(a))
}

// raised returns the tropical power of f, which is its ordinary multiple.
func (r *reader) raised(f, exponent Polynomial, at int) Polynomial {
	if len(exponent.names) > 0 || len(exponent.terms()) == 0 {
		r.Fail(at, "in ordinary notation, a variable can be multiplied only by a whole number")
	}
	k := exponent.terms()[0].Coefficient
	switch {
	case len(f.names) == 0 && len(f.terms()) == 1:
		return r.must(at)(f.one().Scale(f.terms()[0].Coefficient.Pow(k)))
	case !k.Rat().IsInt():
		r.Fail(at, "the exponent %v is not a whole number", k)
	}
	return r.must(at)(f.Pow(int(min(max(k.Float64(), -2*maxExponent), 2*maxExponent))))
}

func (r *reader) atom(depth int) Polynomial {
	t, f := r.tokens[0], r.zero
	switch {
	case r.accept(numberMark):
		return r.constant(t.text, t.at)
	case r.accept(nameMark):
		f = Var(t.text)
		f.minPlus = r.zero.minPlus
		return f
	case r.accept("ε"):
		return f
	case r.accept("max") || r.accept("min"):
		r.expect("(", "an opening bracket")
		for more := true; more; more = r.accept(",") {
			f = r.must(t.at)(f.Oplus(r.sum(depth + 1)))
		}
	default:
		r.expect("(", "a number, a variable or a bracket")
		f = r.sum(depth + 1)
	}
	r.expect(")", "an operator or a closing bracket")
	return f
}

// String returns the terms from the highest down, as text that [Parse] reads back.
func (f Polynomial) String() string {
	var terms []string
	for _, t := range slices.Backward(f.terms()) {
		var factors []string
		for j, e := range t.Exponents {
			if e == 1 {
				factors = append(factors, spelled(f.names[j]))
			} else if e != 0 {
				factors = append(factors, spelled(f.names[j])+"^"+strconv.Itoa(e))
			}
		}
		if factors == nil || t.Coefficient != (tropical.Number{}) {
			factors = slices.Insert(factors, 0, t.Coefficient.String())
		}
		terms = append(terms, strings.Join(factors, "⊗"))
	}
	if f.minPlus {
		return "min(" + cmp.Or(strings.Join(terms, ", "), "inf") + ")"
	}
	return cmp.Or(strings.Join(terms, " ⊕ "), "-inf")
}

// spelled puts a name in quotes, unless it is one Latin letter with an index.
func spelled(name string) string {
	letter := strings.TrimRight(name, "0123456789")
	if len(letter) == 1 && unicode.IsLetter(rune(letter[0])) {
		return name
	}
	return strconv.Quote(name)
}

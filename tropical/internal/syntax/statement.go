package syntax

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/source"
)

// A Role says what a statement is for.
type Role uint8

// The roles of statements.
const (
	Constraint Role = iota
	Minimize
	Maximize
	Declaration
	Parameters
)

// A Statement is an objective, a chain of relations, or a list of variables or of parameters.
type Statement struct {
	Role      Role
	At        int
	Sides     [][]Token // postfix code; a declaration has one side, of names; a parameter has its name and its value
	Relations []Token   // between the sides
	Label     string    // the z of "minimize z = …"
}

var optimizers = set("min max minimize maximize minimise maximise")

// keywordOf returns the keyword that a word spells, or "".
func keywordOf(text string) string {
	switch w := strings.ToLower(text); w {
	case "min", "minimize", "minimise", "minimum":
		return "min"
	case "max", "maximize", "maximise", "maximum":
		return "max"
	case "var", "vars", "variable", "variables":
		return "variables"
	case "s.t.", "s. t.", "s.t":
		return "s.t."
	case "subject", "such", "st", "nan":
		return w
	}
	if head, _, ok := strings.Cut(text, "_"); ok && optimizers[head] {
		return head[:len("min")] + "_" // \min_{x}, or a name such as min_time
	}
	return ""
}

// Statements yields the statements of a text. Each is valid until the next.
// A mistake is reported through source.Fail.
func Statements(text string, notes *source.Notes) iter.Seq[*Statement] {
	return statements(text, notes, false)
}

func statements(text string, notes *source.Notes, matrices bool) iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) {
		p := newStatementParser(text, notes, matrices)
		for p.skipHeadings(); p.tok.Kind != end; p.skipHeadings() {
			p.statement()
			if !yield(&p.current) {
				return
			}
		}
		p.noteDashes()
	}
}

// StartsProblem reports whether text begins as problem text does, with an
// objective, a list of variables or a parameter.
func StartsProblem(text string) (yes bool) {
	var err error
	defer source.Recover(&err)
	p := newStatementParser(text, nil, false)
	p.skipHeadings()
	k := p.keyword()
	return strings.HasPrefix(k, "min") || strings.HasPrefix(k, "max") || k == "variables" || p.startsParameters() ||
		p.arrowFollows()
}

type statementParser struct {
	parser
	current      Statement
	hasObjective bool

	hasMember, hasArrow bool // whether the text may hold these signs, which are found by looking ahead

	constraints int   // how many have been read
	dashes      []int // where those begin that begin with a dash and a space
}

func newStatementParser(text string, notes *source.Notes, matrices bool) *statementParser {
	has := func(sign string) bool { return strings.Contains(text, sign) }
	p := &statementParser{parser: parser{lexer: problemLexer(text, notes, matrices)}}
	p.hasMember = has("∈") || has(`\in`)
	p.hasArrow = slices.ContainsFunc([]string{"→", "⟶", "->", `\to`, "rightarrow"}, has)
	p.advance()
	return p
}

func (p *statementParser) keyword() string {
	if p.tok.Kind != word {
		return ""
	}
	return keywordOf(p.tok.Text)
}

// headingLength returns how many tokens of "subject to" or the like come next.
func (p *statementParser) headingLength() int {
	switch k := p.keyword(); k {
	case "s.t.":
		return 1
	case "subject", "such":
		if strings.EqualFold(p.ahead(1).Text, headings[k]) {
			return 2
		}
	case "":
		if p.hasObjective && p.atAnd() && (startsSide(p.ahead(1).Kind) || p.ahead(1).Kind == separator) {
			return 1
		}
	case "st":
		switch p.ahead(1).Kind {
		case separator, colon, dot, word, Name, Number, end:
			return 1
		}
	}
	return 0
}

func (p *statementParser) atAnd() bool {
	return p.tok.Kind == word && strings.EqualFold(p.tok.Text, "and")
}

// startsSide reports whether a token can start a side, and cannot follow a name or a number within one.
func startsSide(k Kind) bool {
	return k == word || k == Name || k == Number || k == opening || k == fraction || k == Literal
}

// skipHeadings moves past what stands between statements: empty lines, punctuation, "subject to", "and" and "x ∈ ℝ".
func (p *statementParser) skipHeadings() {
	for {
		for p.take(separator) || p.skipPunctuation() || p.skipSetting() {
		}
		n := cmp.Or(p.headingLength(), p.titleLength())
		if n == 0 && p.keyword() != "variables" && !p.startsParameters() {
			n = p.membershipLength()
		}
		if p.hasObjective && p.tok.Kind == word && strings.EqualFold(p.tok.Text, "end") && p.isLastWord() {
			n = 1
		}
		if n == 0 {
			return
		}
		p.skipTokens(n)
		_ = p.take(colon) || p.take(dot) || p.take(comma)
	}
}

// skipPunctuation moves past a comma, or a full stop that ends its line. Elsewhere a full stop may be −∞.
func (p *statementParser) skipPunctuation() bool {
	if p.tok.Kind != dot {
		return p.take(comma)
	}
	n := 1
	for p.ahead(n).Kind == separator && n <= 2 {
		n++
	}
	next := p.ahead(n).Kind
	return (next == end || n > 1 && (startsSide(next) || next == separator || next == Minus)) && p.take(dot)
}

// titleLength returns how many tokens of a name for the whole problem come next, as in "(P) min x".
func (p *statementParser) titleLength() int {
	if p.hasObjective || p.tok.Kind != opening || p.ahead(1).Kind != word || p.ahead(2).Kind != closing {
		return 0
	}
	if t := p.ahead(3); t.Kind == separator || t.Kind == colon || t.Kind == word && keywordOf(t.Text) != "" {
		return 3
	}
	return 0
}

// isLastWord reports whether the text ends after the current token, as it does
// after the "end" of an LP file.
func (p *statementParser) isLastWord() bool {
	return strings.Trim(p.Text[min(p.tok.At+len(p.tok.Text), len(p.Text)):], " \t\n;") == ""
}

func (p *statementParser) statement() {
	p.code, p.afterRelation = p.code[:0], false
	s := &p.current
	*s = Statement{At: p.tok.At, Sides: s.Sides[:0], Relations: s.Relations[:0]}
	switch k := p.keyword(); {
	case k == "variables" && p.startsDeclaration():
		p.declaration()
	case p.startsParameters():
		p.parameters()
	case !p.hasObjective && p.arrowFollows():
		p.objectiveWithArrow()
	case !p.hasObjective && strings.HasPrefix(k, "m"):
		p.objective()
	case !p.hasObjective && p.ahead(1).Kind != end:
		p.Fail(s.At, `a problem starts with its objective, such as "minimize x"; a comment starts with #`)
	case (k == "min" || k == "max") && (p.ahead(1).Kind != opening || len(p.tok.Text) > len("max")):
		p.Fail(s.At, "a problem has only one objective")
	default:
		p.constraint()
	}
	p.finish()
}

func (p *statementParser) startsDeclaration() bool {
	next := p.ahead(1).Kind
	return next == word || next == Name || next == colon
}

func (p *statementParser) side() {
	start := len(p.code)
	p.expression()
	p.current.Sides = append(p.current.Sides, p.code[start:])
}

func (p *statementParser) declaration() {
	p.current.Role = Declaration
	p.advance()
	p.take(colon)
	for more := true; more; more = p.tok.Kind == word || p.tok.Kind == Name {
		if p.tok.Kind != word && p.tok.Kind != Name {
			p.Fail(p.tok.At, "expected the name of a variable, not %s", describe(p.tok))
		}
		p.emit(Name, p.advance(), 0)
		if p.tok.Kind == comma {
			p.operator()
		}
	}
	p.current.Sides = append(p.current.Sides, p.code)
}

// sense reads the keyword of the objective.
func (p *statementParser) sense() Token {
	p.current.Role, p.hasObjective = Maximize, true
	if strings.HasPrefix(p.keyword(), "min") {
		p.current.Role = Minimize
	}
	keyword := p.advance()
	p.noteSubscript(keyword)
	return keyword
}

// arrowFollows reports whether the statement ends as "f → min" does.
func (p *statementParser) arrowFollows() bool {
	for n := 1; p.hasArrow; n++ {
		switch p.ahead(n).Kind {
		case arrow:
			return p.ahead(n+1).Kind == word && strings.HasPrefix(keywordOf(p.ahead(n+1).Text), "m")
		case AtLeast, AtMost, end:
			return false
		}
	}
	return false
}

func (p *statementParser) objectiveWithArrow() {
	if k := p.keyword(); strings.HasPrefix(k, "m") && (p.ahead(1).Kind != opening || len(p.tok.Text) > len("max")) {
		p.Fail(p.tok.At, "the objective has a keyword before it and an arrow after it; write only one of them")
	}
	p.label()
	p.side()
	if !p.continuesWith(arrow) {
		p.unexpected("an arrow")
	}
	p.advance()
	p.sense()
}

func (p *statementParser) objective() {
	keyword := p.sense()
	for p.atLineEnd() {
		p.advance()
	}
	if p.tok.Kind == colon {
		p.operator()
	}
	if p.headingLength() > 0 {
		p.Fail(keyword.At, `the objective is missing; for any feasible point write "minimize 0"`)
	}
	braced := p.tok.Kind == opening && p.ahead(1).Kind == word && p.ahead(2).Kind == Equal
	if braced {
		p.advance()
	}
	p.label()
	p.refuseBareCall(keyword)
	p.side()
	if braced {
		p.closeBracket()
	}
}

// label moves past the "z =" or "f(x) =" that names an objective.
func (p *statementParser) label() {
	if p.tok.Kind != word {
		return
	}
	if p.ahead(1).Kind == Equal || p.ahead(1).Kind == colon {
		p.current.Label = p.advance().Text
		p.operator()
	} else if p.keyword() == "" && p.ahead(1).Kind == opening && p.ahead(2).Kind == word &&
		p.ahead(3).Kind == closing && p.ahead(4).Kind == Equal {
		p.skipTokens(4)
		p.operator()
	}
}

// refuseBareCall catches a first line such as max(x, y), which lacks a keyword.
func (p *statementParser) refuseBareCall(keyword Token) {
	if p.tok.Kind != opening {
		return
	}
	for n, depth := 1, 1; depth > 0 && n < 1000; n++ {
		switch p.ahead(n).Kind {
		case opening:
			depth++
		case closing:
			depth--
		case comma:
			if depth == 1 {
				p.Fail(keyword.At, `the objective needs a keyword and then an expression, such as "minimize max(x, y)"`)
			}
		}
	}
}

// skipRowName moves past what names or numbers a row: c1:, 1., 1), (1) or a bullet.
func (p *statementParser) skipRowName() {
	isName := func(k Kind) bool { return k == word || k == Number }
	switch t := p.tok; {
	case isName(t.Kind) && p.ahead(1).Kind == colon:
		p.advance()
		p.operator()
	case t.Kind == star,
		t.Kind == Number && strings.HasSuffix(t.Text, ".") && p.standsApart(p.ahead(1)):
		p.advance()
	case t.Kind == opening && isName(p.ahead(1).Kind) && p.ahead(2).Kind == closing && p.standsApart(p.ahead(3)):
		p.skipTokens(3)
	}
}

// standsApart reports whether t starts a side after a space.
func (p *statementParser) standsApart(t Token) bool {
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(p.Text[:t.At], "$"))
	return startsSide(t.Kind) && source.IsSpace(before)
}

func (p *statementParser) constraint() {
	p.noteStart()
	p.skipRowName()
	s := &p.current
	for p.side(); p.continuesWith(AtLeast) || p.continuesWith(AtMost) || p.continuesWith(Equal); p.side() {
		if p.afterRelation {
			p.refuseLogic(p.lattice)
		}
		s.Relations, p.afterRelation = append(s.Relations, p.operator()), true
	}
	switch {
	case len(s.Relations) > 0:
		p.refuseSharedBounds()
		p.noteChain()
	case p.tok.Kind == comma:
		p.Fail(p.tok.At, "write a whole constraint for each variable, as in x >= 0, y >= 0")
	case p.tok.Kind != separator && p.tok.Kind != end:
		p.unexpected(">=, <= or =")
	default:
		p.Fail(s.At, "this constraint has no >=, <= or =")
	}
}

// refuseSharedBounds catches 0 <= x, y <= 5, which is two bounds or four, and
// x <= 2,5.
func (p *statementParser) refuseSharedBounds() {
	if p.tok.Kind != comma {
		return
	}
	s, next := &p.current, p.ahead(1)
	if p.atDecimalComma() {
		p.Fail(p.tok.At, "a number is written with a decimal point and no commas, as in 1234.5")
	}
	last := s.Sides[len(s.Sides)-1]
	if len(last) == 1 && last[0].Kind == Name && s.Sides[0][0].Kind != Name &&
		(next.Kind == word || next.Kind == Name) &&
		p.ahead(2).Kind == s.Relations[0].Kind {
		p.Fail(p.tok.At, "it is unclear whether each bound holds for both variables; write a line for each variable")
	}
}

// finish moves past what may end a statement: punctuation and an equation number.
func (p *statementParser) finish() {
	punctuated := p.take(comma)
	if !punctuated {
		p.take(dot)
	}
	t := p.tok
	if t.Kind == opening && p.Text[t.At-1] <= ' ' && p.ahead(1).Kind == Number && p.ahead(2).Kind == closing {
		if k := p.ahead(3).Kind; k == separator || k == end {
			p.skipTokens(3)
		}
	}
	switch k := p.tok.Kind; {
	case p.current.Role == Constraint && !punctuated && p.atAnd():
		p.advance()
	case punctuated, k == separator, k == end, p.headingLength() > 0, p.standsApartAsMembership():
	case p.current.Role != Constraint && (k == AtLeast || k == AtMost || k == Equal):
		p.Fail(p.tok.At, `the first line is the objective, such as "minimize x", and holds no relation`)
	default:
		p.unexpected("the end of the line")
	}
}

package syntax

import (
	"strings"

	"tropicalnb/tropical/internal/source"
)

// A parser reads expressions by recursive descent. From the loosest binding to
// the tightest, the operators are ⊕, ∨ and ∧; + and -; ⊗ and ⊘; a sign; and ^.
type parser struct {
	lexer
	tok    Token   // the token being looked at
	queued []Token // those after it that have been read
	code   []Token

	lattice       Token // the last ∨ or ∧ outside brackets in the expression just read, if it has one
	afterRelation bool  // whether the statement has had a relation
}

func (p *parser) advance() Token {
	t := p.tok
	if len(p.queued) > 0 {
		p.tok, p.queued = p.queued[0], p.queued[1:]
	} else {
		p.tok = p.next()
	}
	return t
}

func (p *parser) skipTokens(n int) {
	for range n {
		p.advance()
	}
}

// ahead returns the token that comes n places after the current one.
func (p *parser) ahead(n int) Token {
	for len(p.queued) < n {
		p.queued = append(p.queued, p.next())
	}
	return p.queued[n-1]
}

func (p *parser) take(kind Kind) bool {
	if p.tok.Kind != kind {
		return false
	}
	p.advance()
	return true
}

// operator moves past an operator, after which the line may end.
func (p *parser) operator() Token {
	t := p.advance()
	for p.atLineEnd() {
		p.advance()
	}
	return t
}

func (p *parser) atLineEnd() bool { return p.tok.Kind == separator && p.tok.Text != ";" }

func (p *parser) emit(kind Kind, from Token, count int) {
	p.code = append(p.code, Token{Kind: kind, Text: from.Text, At: from.At, Count: int32(count)})
}

func (p *parser) expression() {
	p.sum()
	var first, lattice Token
	count := 1
	for ; p.continuesWith(oplus) || p.continuesWith(wedge); count++ {
		op := p.operator()
		if count == 1 {
			first = op
		} else if op.Kind != first.Kind {
			p.Fail(op.At, "it is unclear whether the maximum or the minimum comes first; add brackets")
		}
		if op.Kind == wedge || isVee(op.Text) {
			lattice = op
		}
		p.sum()
	}
	p.lattice = lattice
	switch first.Kind {
	case oplus:
		p.emit(Max, first, count)
	case wedge:
		p.emit(Min, first, count)
	}
}

func isVee(text string) bool { return text == "∨" || text == `\vee` || text == `\lor` }

// continuesWith reports whether an operator that cannot start a statement
// comes next, on this line or at the start of the following one.
func (p *parser) continuesWith(kind Kind) bool {
	if p.atLineEnd() {
		n := 1
		if next := p.ahead(1); next.Kind == separator && next.Text != ";" { // \\ and a line end
			n = 2
		}
		if p.ahead(n).Kind == kind {
			p.skipTokens(n)
		}
	}
	return p.tok.Kind == kind
}

func (p *parser) sum() {
	p.product()
	for p.tok.Kind == Plus || p.tok.Kind == Minus {
		op := p.operator()
		p.product()
		p.emit(op.Kind, op, 2)
	}
}

func (p *parser) product() {
	start := len(p.code)
	negated := p.tok.Kind == Minus
	p.signed()
	// -x ⊗ 3 and x ⊘ y ⊗ 3 are each read in two ways.
	unclear := negated && p.code[start].Kind == Name
	for p.tok.Kind == otimes || p.tok.Kind == oslash || p.matrices && p.tok.Kind == star {
		op := p.operator()
		if op.Kind != oslash && unclear {
			p.Fail(op.At, "it is unclear whether what follows ⊗ is subtracted too; add parentheses, as in "+
				"x ⊘ (3⊗y) or (-t)⊗y")
		}
		p.refuseFlattenedPower(op)
		p.signed()
		unclear = op.Kind == oslash
		switch {
		case unclear:
			p.emit(Minus, op, 2)
		case op.Kind == star:
			p.emit(Times, op, 2)
		case p.matrices:
			p.emit(Product, op, 2)
		default:
			p.emit(Plus, op, 2)
		}
	}
	switch p.tok.Kind {
	case star:
		p.Fail(p.tok.At, "an ordinary product is not tropically linear; for the tropical product write x + 2 or 2⊗x%s",
			p.parameterHint())
	case slash:
		p.Fail(p.tok.At, "%s%s", divisionReason, p.parameterHint())
	}
}

const (
	divisionReason = "an ordinary division is not tropically linear; for the tropical one write x - y or x ⊘ y"
	powerReason    = "a power may be ordinary or tropical; write its value, or mark a tropical one as in 2^{⊗(-1)}"
)

// refuseFlattenedPower catches 4⊗(−1), which is what a PDF gives for the power 4^{⊗(−1)}.
func (p *parser) refuseFlattenedPower(op Token) {
	base := p.code[len(p.code)-1]
	if op.Kind != otimes || base.Kind != Number || base.At+len(base.Text) != op.At {
		return
	}
	if rest := p.Text[p.tok.At:]; strings.HasPrefix(rest, "(−1)") || strings.HasPrefix(rest, "(-1)") {
		p.Fail(op.At, "this may be the power %[1]s^{⊗(-1)} copied from a PDF; write -%[1]s for that, or %[1]s - 1 "+
			"for the product",
			strings.Trim(source.Quote(base.Text), `"`))
	}
}

func (p *parser) signed() {
	sign := p.tok
	if sign.Kind == Plus || sign.Kind == Minus {
		p.advance()
	}
	p.primary()
	if p.matrices {
		p.transposesAndIndices()
	}
	if p.tok.Kind == caret {
		p.exponent()
	}
	if sign.Kind == Minus {
		p.emit(Negate, sign, 1)
	}
}

// exponent reads ^{⊗k} or ^⊗k.
func (p *parser) exponent() {
	op := p.advance()
	braced := p.take(opening)
	switch {
	case p.take(otimes):
	case p.matrices:
		p.Fail(op.At, "%s. %s", powerReason, ComputeFirst)
	default:
		p.Fail(op.At, powerReason)
	}
	sign := p.tok
	negative := p.take(Minus)
	p.primary()
	if negative {
		p.emit(Negate, sign, 1)
	}
	if braced {
		p.closeBracket()
	}
	p.emit(Power, op, 2)
}

func (p *parser) primary() {
	t := p.advance()
	switch t.Kind {
	case Number:
		if p.tok.Kind == slash && p.ahead(1).Kind == Number {
			p.advance()
			t.Text += "/" + p.advance().Text
		}
		p.emit(Number, t, 0)
	case Name, Infinity, Null, Literal:
		p.emit(t.Kind, t, 0)
	case dot:
		p.emit(Null, t, 0)
	case word:
		p.nameOrCall(t)
	case fraction:
		p.fraction(t)
	case opening:
		p.expression()
		p.closeBracket()
	default:
		p.refuseMisplaced(t)
		p.Fail(t.At, "expected a number or a variable, not %s", describe(t))
	}
}

// fraction reads the two arguments of \frac.
func (p *parser) fraction(t Token) {
	var parts [2]string
	negative := false
	for i := range parts {
		braced := p.take(opening)
		negative = negative != p.take(Minus)
		parts[i] = p.tok.Text
		if !braced || !p.take(Number) || !p.take(closing) {
			p.Fail(t.At, `\frac is read between two numbers, as in \frac{5}{2}; for a tropical ratio write x \oslash y`)
		}
	}
	p.emit(Number, Token{Text: parts[0] + "/" + parts[1], At: t.At}, 0)
	if negative {
		p.emit(Negate, t, 1)
	}
}

func (p *parser) nameOrCall(t Token) {
	kind := Name
	if len(t.Text) == len("max") {
		switch strings.ToLower(t.Text) {
		case "max":
			kind = Max
		case "min":
			kind = Min
		case "nan":
			p.Fail(t.At, "NaN is not a number; write -inf for an absent term")
		}
	}
	if kind == Name {
		p.emit(Name, t, 0)
		return
	}
	if !p.take(opening) {
		p.Fail(t.At, "%[1]s needs its terms in brackets, as in %[1]s(x, y)", t.Text)
	}
	count, decimal, spaced := 0, 0, false
	for more := true; more; count++ {
		p.expression()
		if p.atDecimalComma() {
			decimal = p.tok.At
		}
		spaced = spaced || strings.HasPrefix(p.Text[p.tok.At:], ", ")
		more = p.take(comma) && p.tok.Kind != closing
	}
	if decimal > 0 && spaced { // as in max(x + 1,5, y)
		p.Fail(decimal, "this comma may be a decimal mark; write a decimal point, or a space after the comma")
	}
	p.closeBracket()
	p.emit(kind, t, count)
}

// atDecimalComma reports whether a comma comes next that has a digit on either side.
func (p *parser) atDecimalComma() bool {
	last := p.code[len(p.code)-1]
	return p.tok.Kind == comma && last.Kind != Name && isDigit(rune(p.Text[p.tok.At-1])) &&
		p.tok.At+1 < len(p.Text) && isDigit(rune(p.Text[p.tok.At+1]))
}

func (p *parser) closeBracket() {
	if !p.take(closing) {
		p.unexpected("a closing bracket")
	}
}

package syntax

import "strings"

// MayDeclareParameters reports, at little cost, whether a text could hold a statement of the role Parameters.
func MayDeclareParameters(text string) bool {
	return strings.Contains(text, "aram") || strings.Contains(text, "ARAM")
}

// startsParameters reports whether "parameter" and a name come next. The word is no keyword:
// anywhere else it is the name of a variable, which no other name can follow.
func (p *statementParser) startsParameters() bool {
	if p.tok.Kind != word || !isParameterWord(p.tok.Text) {
		return false
	}
	next := p.ahead(1).Kind
	return next == word || next == Name || next == Null || next == Infinity
}

var parameterWords = set("param parameter parameters")

func isParameterWord(text string) bool {
	return MayDeclareParameters(text) && parameterWords[strings.ToLower(text)]
}

// NoValue is the refusal of a parameter that is declared without a value.
const NoValue = `a parameter needs a name and a value, as in "parameter t = 2"`

// parameters reads "parameter t = 2", or "parameters s = 1, t = 2". A value that is left out has no code.
func (p *statementParser) parameters() {
	p.current.Role = Parameters
	several := strings.EqualFold(p.advance().Text, "parameters")
	for {
		if p.tok.Kind == Null || p.tok.Kind == Infinity {
			p.Fail(p.tok.At, `%[1]s is a number; for a parameter of that name write "%[1]s", in quotes`, p.tok.Text)
		}
		name := p.advance()
		bare := p.tok.Kind == comma || p.tok.Kind == separator || p.tok.Kind == end
		if name.Kind != word && name.Kind != Name || p.tok.Kind != Equal && !bare {
			p.Fail(name.At, NoValue)
		}
		name.Kind = Name
		p.current.Sides = append(p.current.Sides, []Token{name})
		if bare {
			p.current.Sides = append(p.current.Sides, nil)
		} else {
			p.operator()
			p.side()
		}
		switch {
		case !bare && p.atDecimalComma():
			p.Fail(p.tok.At, "a number is written with a decimal point and no commas, as in 1234.5")
		case p.tok.Kind == AtLeast || p.tok.Kind == AtMost || p.tok.Kind == Equal:
			p.Fail(p.tok.At, "a parameter has one value; write a constraint on a line of its own")
		case p.tok.Kind != comma:
			return
		case several, bare && p.nameAloneFollows():
			p.operator()
		case p.ahead(1).Kind != separator && p.ahead(1).Kind != end && p.ahead(2).Kind == Equal:
			p.Fail(p.tok.At, `it is unclear whether another parameter follows; write "parameters" for several, `+
				"or start a new line for a constraint")
		default:
			return
		}
	}
}

// nameAloneFollows reports whether the comma comes before a name that cannot begin a constraint.
func (p *statementParser) nameAloneFollows() bool {
	if next := p.ahead(1).Kind; next != word && next != Name {
		return false
	}
	after := p.ahead(2).Kind
	return after == comma || after == separator || after == end
}

// Expression returns the postfix code of a text that is one expression. A mistake is reported through source.Fail.
func Expression(text string) []Token {
	p := parser{lexer: newLexer(text)}
	p.advance()
	p.expression()
	if p.tok.Kind != end {
		p.Fail(p.tok.At, "expected the end of the formula, not %s", describe(p.tok))
	}
	return p.code
}

// parameterHint ends the refusal of an ordinary product or division, in a text that may have parameters.
func (p *parser) parameterHint() string {
	if !p.matrices && !MayDeclareParameters(p.Text) {
		return ""
	}
	return ". A multiple of a parameter is a tropical power: write t^{⊗2} for twice t, and t^{⊗0.5} for half of it"
}

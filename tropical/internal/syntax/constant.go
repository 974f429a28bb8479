package syntax

import (
	"cmp"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var (
	conversion = lazy.Regexp(`^(-?)(?:float|(?:np|numpy)\.(?:float|int)\d*|Decimal|MP|Tropical\w*(?:\{\w+\})?)` +
		`\(['"]?([^'"()]+)['"]?\)$`)
	rational = lazy.Regexp(`^(?:Fraction|Rational)\((-?\d+), *(\d+)\)$|^(-?\d+)//(\d+)$`)
	// foreignExponent is that of Scilab or Mathematica, which may also mark the precision.
	foreignExponent = lazy.Regexp("^([-+]?[\\d.]+)(?:`[\\d.]*)?(?:(?:\\*\\^|D)([-+]?\\d+))?$")
	accounting      = lazy.Regexp(`^\( *[\d.]`)
)

// Constant reads one number in any spelling: a sign, a literal and perhaps a
// tropical power, or what Python and Julia print. It returns the postfix code,
// or nil if text is something else. Sums are left out, so that a date or a
// range is never a number; and so is (5), which a spreadsheet writes for -5.
func Constant(text string) []Token {
	text = strings.TrimSuffix(strings.TrimSuffix(text, "ₜ"), "ₛ") // Julia's marks of max-plus and min-plus
	if strings.ContainsAny(text, "`*D") {
		if m := foreignExponent().FindStringSubmatch(text); m != nil {
			text = m[1] + "e" + cmp.Or(m[2], "0")
		}
	}
	if strings.HasSuffix(text, ")") || strings.Contains(text, "//") {
		if accounting().MatchString(text) {
			return nil
		}
		text = rational().ReplaceAllString(conversion().ReplaceAllString(text, "$1($2)"), "$1$3/$2$4")
	}
	// The lexer would skip these as a comment or as LaTeX's alignment, or take them for an error.
	if text == "" || strings.ContainsAny(text, "#&~") || strings.Contains(text, "%") && !scilab().MatchString(text) ||
		strings.Count(text, "$")%2 == 1 {
		return nil
	}
	return constantCode(text)
}

var scilab = lazy.Regexp(`^[-+]?%(?:0|1|inf)$`)

func constantCode(text string) (code []Token) {
	var err error
	defer source.Recover(&err)
	p := parser{lexer: newLexer(text)}
	p.advance()
	p.signed()
	for _, t := range p.code {
		if t.Kind == Name || t.Count > 0 && t.Kind != Negate && t.Kind != Power {
			return nil
		}
	}
	if p.tok.Kind != end {
		return nil
	}
	return p.code
}

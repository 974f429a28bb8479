package syntax

import (
	"strings"

	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file reads what a problem says of the set in which its variables lie, such as x ∈ ℝ.

const (
	reals = `(?:\\(?:math(?:bb|bf|ds|rm)|Bbb) *(?:\{ *R *\}|R)|\{\\(?:Bbb|bf) +R\}|\\(?:[rR]eals?|RR?)|ℝ|R)`
	power = `(?: *\^ *(?:` + latex.Group + `|\d+|[a-zA-Z])|[ⁿ²³⁴-⁹]+)?`
	// bottom is what adds −∞ to the reals.
	bottom = ` *(?:_ *(?:\{ *(?:\\[a-z]+ *\{max\}|\\?max|-\\infty|\\varepsilon) *\}|\\?max)|max|` +
		`(?:\\cup|∪) *\\?\{ *(?:[-−] *(?:\\infty|∞|inf)|\\varepsilon|ε) *\\?\})`
	tropicalSet = `(?:` + reals + power + bottom + `|\\mathbb *\{T\}|𝕋)`
)

var (
	wholeDomain = lazy.Regexp(`^ *(?:(?:\\left)?\( *` + tropicalSet + ` *(?:\\right)?\)|` + tropicalSet + `)` + power)
	realDomain  = lazy.Regexp(`^ *` + reals + power)
	longerSet   = lazy.Regexp(`^(?:[\pL\d]| *(?:[_^₊∪∖]|\\(?:cup|cap|setminus|backslash)))`)
)

// domain returns how much of a text is the set of all numbers or of the reals, and which of the two. It returns 0
// for any other set.
func domain(text string) (length int, onlyReals bool) {
	set := wholeDomain().FindString(text)
	if set == "" {
		set, onlyReals = realDomain().FindString(text), true
	}
	if longerSet().MatchString(text[len(set):]) {
		return 0, false
	}
	return len(set), onlyReals
}

// membership reads the set after the ∈ at the offset at.
func (l *lexer) membership(at int) (Kind, string) {
	length, onlyReals := domain(l.Rest())
	if length == 0 || !l.problem {
		l.Fail(at, `∈ is read only before the reals, as in x \in \mathbb{R}. Every variable ranges over those and `+
			"-inf, so it cannot be asked to be whole; write a bound as a constraint, such as x >= 0")
	}
	if onlyReals {
		l.Note(at, "a variable may also be -inf, which is not a real number; to rule that out, give it a lower bound")
	}
	l.Pos += length
	return member, l.Text[at:l.Pos]
}

// membershipLength returns how many tokens of a clause such as "where x, y ∈ ℝ" come next.
func (p *statementParser) membershipLength() int {
	depth := 0
	for n, t := 1, p.tok; p.hasMember; n, t = n+1, p.ahead(n) {
		switch t.Kind {
		case word:
			if strings.HasPrefix(keywordOf(t.Text), "m") || strings.EqualFold(t.Text, "or") {
				return 0
			}
		case Name, comma, ellipsis, Transpose:
		case opening:
			depth++
		case closing:
			depth--
		case member:
			if depth == 1 && p.ahead(n).Kind == closing {
				return n + 1
			}
			return n
		default:
			return 0
		}
	}
	return 0
}

var (
	lowerText = lazy.Regexp(`(?:_|\\underset) *(` + latex.Group + `)`)
	memberOf  = lazy.Regexp(`∈|\\in\b`)
	condition = lazy.Regexp(`[<>=≤≥⩽⩾≠∈]|\\(?:[gln]e|[gl]t|in\b)`)
)

// noteSubscript remarks on a condition under the objective's keyword, as in \min_{x \ge 0}, since it is not read.
// There, x ∈ ℝⁿ is only the custom for naming the unknown.
func (p *statementParser) noteSubscript(keyword Token) {
	m := lowerText().FindStringSubmatchIndex(p.Text[keyword.At:max(p.tok.At, keyword.At)])
	if m == nil || !strings.Contains(keyword.Text, "_") {
		return
	}
	at := keyword.At + m[2] + 1
	text := p.Text[at : keyword.At+m[3]-1]
	rest := text
	for sign := memberOf().FindStringIndex(rest); sign != nil; sign = memberOf().FindStringIndex(rest) {
		length, _ := domain(rest[sign[1]:])
		if length == 0 {
			break
		}
		rest = rest[:sign[0]] + rest[sign[1]+length:]
	}
	if condition().MatchString(rest) {
		p.Parts("condition", "write it as a constraint, after the objective").Found(source.Trim(text), at)
	}
}

// standsApartAsMembership reports whether such a clause follows a statement on its line, with no comma before it.
func (p *statementParser) standsApartAsMembership() bool {
	return p.hasMember && p.standsApart(p.tok) && p.membershipLength() > 0
}

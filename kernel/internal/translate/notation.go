package translate

import (
	"bytes"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The operators that Go does not have.
const (
	oplus         = "⊕"
	otimes        = "⊗"
	residual      = `\`
	colon         = ":"
	tropicalPower = "^⊗"
)

// The names that stand for notation in a masked cell. No cell can use them for itself.
const (
	transposeName = "_transpose"
	starName      = "_star"
	plusName      = "_plus"
	infinityName  = "_inf"
	zeroName      = "_zero"
	unitName      = "_unit"
	allName       = "_all"
	arrayName     = "_array"
	literalName   = "_literal"
	blocksName    = "_blocks"
	vectorName    = "_vector"
	rowName       = "_row"
)

// isNotation reports whether a name is one that the rules replace once its operands are right.
func isNotation(name string) bool {
	return slices.Contains([]string{blocksName, rowName, vectorName, arrayName, "abs"}, name)
}

// A sign is a token of a plain cell.
type sign struct {
	token      token.Token // the kind of Go token that stands for it
	start, end int
	mask       string // what Go's parser is given in its place; "" if that is the token itself
	symbol     string // if it is an operator that Go does not have
}

// notation lists what a plain cell has and Go does not. Of two spellings that begin alike, the longer comes first.
var notation = []struct {
	spelling string
	sign
}{
	{"⊕=", sign{token: token.ADD_ASSIGN, mask: "+=", symbol: oplus}},
	{"⊗=", sign{token: token.MUL_ASSIGN, mask: "*=", symbol: otimes}},
	{`\oplus=`, sign{token: token.ADD_ASSIGN, mask: "+=", symbol: oplus}},
	{`\otimes=`, sign{token: token.MUL_ASSIGN, mask: "*=", symbol: otimes}},
	{"⊕", sign{token: token.ADD, mask: "+", symbol: oplus}},
	{"⊗", sign{token: token.MUL, mask: "*", symbol: otimes}},
	{`\oplus`, sign{token: token.ADD, mask: "+", symbol: oplus}},
	{`\otimes`, sign{token: token.MUL, mask: "*", symbol: otimes}},
	{`\infty`, sign{token: token.IDENT, mask: infinityName}},
	{`\`, sign{token: token.QUO, mask: "/", symbol: residual}},
	{"∞", sign{token: token.IDENT, mask: infinityName}},
	{"𝟘", sign{token: token.IDENT, mask: zeroName}},
	{"𝟙", sign{token: token.IDENT, mask: unitName}},
	{"−", sign{token: token.SUB, mask: "-"}},
	{"≤", sign{token: token.LEQ, mask: "<="}},
	{"≥", sign{token: token.GEQ, mask: ">="}},
	{"≠", sign{token: token.NEQ, mask: "!="}},
	{"'", sign{token: postfix, mask: "." + transposeName}},
	{".'", sign{token: postfix, mask: "." + transposeName}},
	{"^*", sign{token: postfix, mask: "." + starName}},
	{"^+", sign{token: postfix, mask: "." + plusName}},
	{"^{*}", sign{token: postfix, mask: "." + starName}},
	{"^{+}", sign{token: postfix, mask: "." + plusName}},
	{"^{T}", sign{token: postfix, mask: "." + transposeName}},
	{"^⊤", sign{token: postfix, mask: "." + transposeName}},
	{`^\top`, sign{token: postfix, mask: "." + transposeName}},
	{"⊤", sign{token: postfix, mask: "." + transposeName}},
	{"∗", sign{token: postfix, mask: "." + starName}},
	{"⁺", sign{token: postfix, mask: "." + plusName}},
	{"^⊗", sign{token: token.XOR, mask: "^", symbol: tropicalPower}},
}

// signs lists the tokens of a plain cell, without its comments and the semicolons that Go's scanner adds.
// It blanks each remark that begins with %. Types have shown the % at some offsets to begin one.
func signs(code []byte, remarks map[int]bool) []sign {
	var all []sign
	l, depth := &lexer{text: code}, 0
	for next := range l.all() {
		previous := sign{token: token.SEMICOLON}
		if n := len(all); n > 0 && !bytes.ContainsRune(code[min(all[n-1].end, next.offset):next.offset], '\n') {
			previous = all[n-1]
		}
		s := sign{token: next.token, start: next.offset, end: next.end()}
		touches := previous.end == s.start && endsOperand(previous.token)
		switch next.token {
		case token.ILLEGAL, token.XOR, token.PERIOD, postfix:
			if found, ok := notationAt(code, s.start, touches); ok {
				s = found
				l.seek(s.end)
			} else if next.token == token.ILLEGAL {
				_, size := utf8.DecodeRune(code[s.start:])
				s.end = s.start + size
			}
		case token.REM:
			if remarks[s.start] || beginsRemark(code, s.start, previous) {
				remark := restOfLine(code, s.start)
				blank(remark)
				l.seek(s.start + len(remark))
				continue
			}
		case token.COMMENT:
			if depth == 0 || !touches || !strings.HasPrefix(next.text, "//") || !startsWith(next.text[2:], isLetter) {
				continue
			}
			s = sign{token: token.QUO, start: s.start, end: s.start + 2, mask: "/"} // Julia's fraction
			l.seek(s.end)
		case token.STRING: // Its text has no carriage returns.
			if closing := bytes.IndexByte(code[s.start+1:], '`'); next.text[0] == '`' && closing >= 0 {
				s.end = s.start + closing + 2
			}
		case token.SEMICOLON:
			if next.text != ";" {
				continue
			}
		case token.LBRACK:
			depth++
		case token.RBRACK:
			depth--
		}
		s.end = min(s.end, len(code))
		all = append(all, s)
	}
	return withExponents(all)
}

// withExponents reads the braces of A^{k+1} as parentheses, and 5^{⊗3} as 5^⊗(3).
func withExponents(all []sign) []sign {
	var result []sign
	var isExponent []bool // for each brace that is open
	for _, s := range all {
		switch n, open := len(result), len(isExponent)-1; {
		case s.token == token.LBRACE:
			isExponent = append(isExponent, n > 0 && result[n-1].token == token.XOR)
			if isExponent[open+1] {
				s.token, s.mask = token.LPAREN, "("
			}
		case s.token == token.RBRACE && open >= 0:
			if isExponent[open] {
				s.token, s.mask = token.RPAREN, ")"
			}
			isExponent = isExponent[:open]
		case s.symbol == otimes && n > 1 && result[n-1].mask == "(":
			result[n-2].symbol, result[n-1].end = tropicalPower, s.end
			continue
		}
		result = append(result, s)
	}
	return result
}

func startsWith(text string, test func(rune) bool) bool {
	first, size := utf8.DecodeRuneInString(text)
	return size > 0 && test(first)
}

// notationAt returns the sign at an offset, if it is not Go. A postfix operator must touch its operand.
func notationAt(code []byte, offset int, touches bool) (sign, bool) {
	for _, n := range notation {
		rest, ok := bytes.CutPrefix(code[offset:], []byte(n.spelling))
		last, _ := utf8.DecodeLastRuneInString(n.spelling)
		switch next, _ := utf8.DecodeRune(rest); {
		case !ok, unicode.IsLetter(last) && isLetter(next), last == '=' && next == '=':
		case n.token == postfix && (!touches || len(n.spelling) == 2 && n.spelling[0] == '^' && beginsGoOperand(rest)):
		default:
			n.start, n.end = offset, offset+len(n.spelling)
			return n.sign, true
		}
	}
	return sign{}, false
}

// beginsGoOperand tells x^*p and A^+2, which are Go, from A^* and A^*(1, 2).
func beginsGoOperand(text []byte) bool {
	first, size := utf8.DecodeRune(text)
	if first == '(' {
		inside, _, _ := bytes.Cut(text, []byte(")"))
		return !bytes.ContainsAny(inside, ",:")
	}
	return size > 0 && isLetter(first)
}

// beginsRemark reports whether a % begins a remark, as in MATLAB, because Go could not read it as a remainder:
// no integer can stand before it, or words follow it.
func beginsRemark(code []byte, offset int, previous sign) bool {
	line := restOfLine(code, offset+1)
	if !startsWith(string(line), unicode.IsSpace) && len(line) > 0 {
		// Scilab has numbers such as %0 and %inf, and a command such as %ls may be misplaced.
		return previous.token == token.SEMICOLON && previous.end > 0 && !isNumeral("%"+wordAt(string(line), 0))
	}
	switch previous.token {
	case token.IDENT, token.INT, token.CHAR, token.RPAREN, token.RBRACK:
	default:
		return true
	}
	words := 0
	for next := range (&lexer{text: line}).all() {
		switch {
		case next.token == token.FUNC || next.token == token.CHAN:
			return false
		case next.token == token.IDENT || next.token.IsKeyword() || next.token == postfix ||
			next.token == token.INT && words > 0:
			if words++; words > 1 {
				return true
			}
		case next.token == token.COMMA || next.token == token.SUB:
			words = 0
		default:
			return false
		}
	}
	return false
}

package translate

import (
	"bytes"
	"go/parser"
	"go/scanner"
	"go/token"
	"iter"
	"slices"
	"strings"

	"tropicalnb/tropical"
)

// A lexeme is a token and its place in a cell.
type lexeme struct {
	offset int
	token  token.Token
	text   string
}

// A lexer is Go's scanner, which can also go on from another offset.
type lexer struct {
	text    []byte
	start   int
	file    *token.File
	scanner scanner.Scanner
}

func (l *lexer) seek(offset int) {
	l.start, l.file = offset, token.NewFileSet().AddFile("", -1, len(l.text)-offset)
	l.scanner.Init(l.file, l.text[offset:], nil, scanner.ScanComments)
}

func (l *lexer) all() iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		for l.seek(l.start); ; {
			pos, tok, text := l.scanner.Scan()
			if tok == token.EOF || !yield(lexeme{l.start + l.file.Offset(pos), tok, text}) {
				return
			}
		}
	}
}

// lexemes lists the tokens of a text, without comments.
func lexemes(text []byte) []lexeme {
	all := slices.Collect((&lexer{text: text}).all())
	return slices.DeleteFunc(all, func(l lexeme) bool { return l.token == token.COMMENT })
}

// blank replaces a stretch of text by spaces, and keeps its line breaks.
func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// The tropical operators.
const (
	oplus  = "⊕"
	otimes = "⊗"
)

// spellings maps each way of writing a tropical operator to its symbol.
var spellings = map[string]string{oplus: oplus, otimes: otimes, `\oplus`: oplus, `\otimes`: otimes}

// A masking is a cell in which Go's parser finds no surprise. Each tropical
// operator has become + or *, and each matrix literal a raw string. No byte has moved.
type masking struct {
	text      []byte
	operators map[int]maskedOperator // by the offset of the + or *, and by that of the operator
	literals  map[int]string         // the literal, by the offset of its first bracket
}

type maskedOperator struct {
	symbol string
	start  int
}

func mask(text []byte) masking {
	m := masking{text: slices.Clone(text), operators: map[int]maskedOperator{}, literals: map[int]string{}}
	l := &lexer{text: text}
	previous := token.SEMICOLON
	for next := range l.all() {
		switch next.token {
		case token.COMMENT:
			continue
		case token.ILLEGAL:
			if end := m.operator(next.offset); end > 0 {
				l.seek(end)
			}
		case token.LBRACK:
			if end := literalEnd(text, next.offset, previous); end > 0 {
				m.literals[next.offset] = string(text[next.offset:end])
				blank(m.text[next.offset:end])
				m.text[next.offset], m.text[end-1] = '`', '`'
				l.seek(end - 1) // The closing bracket is read again, so that a line break after it ends the statement.
			}
		}
		previous = next.token
	}
	return m
}

// operator masks the tropical operator at an offset, and returns its end; or 0 if there is none.
func (m masking) operator(offset int) int {
	for spelling, symbol := range spellings {
		rest, ok := bytes.CutPrefix(m.text[offset:], []byte(spelling))
		if !ok || spelling != symbol && bytes.IndexFunc(rest[:min(4, len(rest))], isLetter) == 0 {
			continue
		}
		end := offset + len(spelling)
		blank(m.text[offset:end])
		at := offset + 1 // apart from both its neighbours
		if bytes.HasPrefix(rest, []byte("=")) {
			at = end - 1
		}
		m.text[at] = map[string]byte{oplus: '+', otimes: '*'}[symbol]
		m.operators[offset] = maskedOperator{symbol, offset}
		m.operators[at] = m.operators[offset]
		return end
	}
	return 0
}

// literalEnd returns the end of the matrix literal that a bracket opens. It
// returns 0 if the bracket is Go's: that of an index, or of an array, slice or map type.
func literalEnd(text []byte, offset int, previous token.Token) int {
	if previous.IsLiteral() || isCloser(previous) || previous == token.MAP {
		return 0
	}
	end, depth := offset+1, 1
	for ; depth > 0; end++ {
		if end == len(text) {
			return 0
		}
		switch text[end] {
		case '[':
			depth++
		case ']':
			depth--
		}
	}
	inside := strings.TrimSpace(string(text[offset+1 : end-1]))
	if inside == "" || inside == "..." {
		return 0
	}
	if _, err := parser.ParseExpr(inside); err != nil {
		return end // It is no length of an array.
	}
	for next := range (&lexer{text: text, start: end - 1}).all() {
		switch next.token {
		case token.RBRACK, token.COMMENT:
			if next.offset == end-1 || next.token == token.COMMENT {
				continue
			}
		case token.IDENT, token.LBRACK, token.LPAREN, token.ARROW,
			token.FUNC, token.MAP, token.CHAN, token.STRUCT, token.INTERFACE:
			return 0
		case token.MUL: // [2]*T is a type, and [1 -2] * A a product.
			m, err := tropical.ParseMatrix(string(text[offset:end]))
			if _, columns := m.Size(); err != nil || columns < 2 {
				return 0
			}
		}
		break
	}
	return end
}

// separate returns a plain cell twice: with only its functions, types, constants
// and imports, and with only its statements. A var line counts as a statement.
func separate(text []byte) (declarations, statements []byte) {
	declarations, statements = slices.Clone(text), slices.Clone(text)
	tokens := lexemes(text)
	start, first, depth := 0, 0, 0
	for i, next := range append(tokens, lexeme{offset: len(text), token: token.EOF}) {
		switch {
		case isOpener(next.token):
			depth++
		case isCloser(next.token):
			depth--
		case next.token == token.SEMICOLON && depth <= 0 || next.token == token.EOF:
			end := max(start, min(next.offset+len(next.text), len(text)))
			if next.text != ";" {
				end = max(start, next.offset)
			}
			if beginsDeclaration(tokens[min(first, i):i]) {
				blank(statements[start:end])
			} else {
				blank(declarations[start:end])
			}
			start, first = end, i+1
		}
	}
	return declarations, statements
}

func beginsDeclaration(tokens []lexeme) bool {
	if len(tokens) == 0 {
		return false
	}
	if first := tokens[0].token; first != token.FUNC || len(tokens) < 2 {
		return first == token.IMPORT || first == token.TYPE || first == token.CONST
	}
	// A function has a name next, a method has "(receiver) name(", and a literal has neither.
	closer := slices.IndexFunc(tokens, func(l lexeme) bool { return l.token == token.RPAREN })
	return tokens[1].token == token.IDENT ||
		closer > 0 && closer+2 < len(tokens) && tokens[closer+1].token == token.IDENT &&
			tokens[closer+2].token == token.LPAREN
}

// unclosed returns the brackets that are open at the end of a text, outermost first.
func unclosed(text []byte) []lexeme {
	var open []lexeme
	for _, next := range lexemes(text) {
		switch {
		case isOpener(next.token):
			open = append(open, next)
		case len(open) > 0 && next.token == closerOf[open[len(open)-1].token]:
			open = open[:len(open)-1]
		}
	}
	return open
}

var closerOf = map[token.Token]token.Token{
	token.LPAREN: token.RPAREN, token.LBRACK: token.RBRACK, token.LBRACE: token.RBRACE,
}

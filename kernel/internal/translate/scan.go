package translate

import (
	"bytes"
	"go/scanner"
	"go/token"
	"iter"
	"slices"
)

// A lexeme is a token and its place in a cell.
type lexeme struct {
	offset int
	token  token.Token
	text   string
}

// end returns the offset after the token.
func (l lexeme) end() int {
	if l.text == "" {
		return l.offset + len(l.token.String())
	}
	return l.offset + len(l.text)
}

// postfix is the kind of the token ', which Go does not have.
const postfix = token.Token(-1)

// endsOperand reports whether a token can be the last of an operand.
func endsOperand(t token.Token) bool { return t.IsLiteral() || isCloser(t) || t == postfix }

// A lexer is Go's scanner, which can also go on from another offset. It reads # as the start of a comment,
// and a ' that touches an operand as a token of its own. Go has neither.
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
		var previous lexeme
		for l.seek(l.start); ; {
			pos, tok, text := l.scanner.Scan()
			next := lexeme{l.start + l.file.Offset(pos), tok, text}
			switch {
			case tok == token.EOF:
				return
			case tok == token.CHAR && previous.end() == next.offset &&
				(endsOperand(previous.token) || previous.token == token.PERIOD):
				next.token, next.text = postfix, "'"
				l.seek(next.end())
			case tok == token.ILLEGAL && text == "#":
				next.token, next.text = token.COMMENT, string(restOfLine(l.text, next.offset))
				l.seek(next.end())
			}
			if previous = next; !yield(next) {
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

// restOfLine returns the text from an offset up to the next line break.
func restOfLine(text []byte, offset int) []byte {
	line, _, _ := bytes.Cut(text[offset:], []byte("\n"))
	return line
}

// blank replaces a stretch of text by spaces, and keeps its line breaks.
func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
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

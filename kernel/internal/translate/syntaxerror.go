package translate

import (
	"go/token"
	"slices"
	"strings"
	"unicode/utf8"
)

// characterHints explain characters that come with pasted mathematics, or from other languages.
var characterHints = map[rune]string{
	'“': `Write quotation marks as ".`,
	'”': `Write quotation marks as ".`,
	'’': "For the transpose, write A' with a straight apostrophe.",
	'′': "For the transpose, write A' with a straight apostrophe.",
	'?': "To ask about a name, write it with its ? in a cell of its own, or press Shift+Tab on it.",
	'%': "A command must begin at the very start of its line, and a remark with % and a space.",
	'²': "Write a power with ^, as in A^2.",
	'³': "Write a power with ^, as in A^3.",
	'∗': "Write A^* for the star, and ⊗ for a product.",
	'·': "Write ⊗ for the tropical product, or * for the ordinary one.",
	'×': "Write ⊗ for the tropical product, or * for the ordinary one.",
	'⊘': "Write the tropical quotient as the difference a - b.",
	'~': "Write != for \"is not equal\", and ! for \"not\".",
}

// plainOnly are the characters that begin notation that a classic cell does not have.
const plainOnly = `⊕⊗\∞𝟘𝟙−≤≥≠`

// syntaxError rewords a message of Go's parser about an offset in a copy of the cell.
func (t *translation) syntaxError(text []byte, offset int, message string) error {
	offset = min(offset, len(text))
	at := func(offset int, format string, args ...any) error {
		return t.cell.errorf(parsedCopy{origin: t.masking.origin}.offset(offset), format, args...)
	}
	character, _ := utf8.DecodeRune(text[offset:])
	before := slices.DeleteFunc(lexemes(text[:offset]), func(l lexeme) bool {
		return l.text == "\n" && l.offset >= offset
	})
	previous := append([]lexeme{{}}, before...)[len(before)]
	next := append(lexemes(text[offset:]), lexeme{token: token.EOF})[0]
	atEnd := len(strings.TrimSpace(string(text[offset:]))) == 0
	open := unclosed(text)
	meant := Nearest(previous.text, []string{"minimize", "maximize"})
	switch {
	case isObjective(previous.text):
		return at(previous.offset, "A problem needs a cell of its own, which begins with %s or with name = %[1]s.",
			previous.text)
	case previous.token == token.IDENT && meant != "" && len(before) <= 3:
		line, _, _ := strings.Cut(strings.TrimSpace(string(t.cell.code)), "\n")
		return at(previous.offset, "A problem begins with minimize or maximize. Did you mean %s?",
			strings.Replace(line, previous.text, meant, 1))
	case characterHints[character] != "":
		return at(offset, "Go cannot read %c here. %s", character, characterHints[character])
	case t.classic && (strings.ContainsRune(plainOnly, character) || character == '\'' && previous.end() == offset):
		return at(offset, "Go cannot read %c here. It works in a cell without %%%% and var.", character)
	case character == '\'' && t.masking.operators[parsedCopy{origin: t.masking.origin}.offset(previous.offset)] != "":
		return at(offset, "For ⊕' and ⊗' of min-plus, write ⊕ and ⊗ on min-plus matrices, as in A.MinPlus() ⊗ b. "+
			"For the least of two numbers, write min(a, b).")
	case isUnterminated(next):
		return at(offset, "This text is never closed. Text of several lines goes between backquotes.")
	case len(open) > 0 && (atEnd || open[len(open)-1].offset < offset):
		last := open[len(open)-1]
		return at(last.offset, "This %v is never closed.", last.token)
	case t.classic && !atEnd && len(unclosed(text[:offset])) == 0 && t.isAboveMain(offset) &&
		(len(before) == 0 || previous.token == token.SEMICOLON):
		return at(offset, "Above %%%% or func main, a cell holds only declarations, such as var x = 1. "+
			"In a cell without them, you can write any statement, and x = 1 keeps the value.")
	case t.classic && touchesLiteral(text, offset):
		return at(offset, "A matrix in brackets works in a cell without %%%%. "+
			"Here, write tropical.MustMatrix(\"[1 2; 3 4]\").")
	case previous.token == token.COMMA && isInIndex(text[:offset]):
		return at(offset, "An entry of a matrix is written A(1, 2), counting from 1, or A.At(0, 1), counting from 0.")
	case next.text == "_" && previous.token == token.RPAREN:
		return at(offset, "An entry of a matrix is written A(1, 2).")
	case len(unclosed(text[:offset])) == 1 && len(before) > 1 && before[len(before)-2].token == token.LPAREN &&
		(len(before) == 2 || !endsOperand(before[len(before)-3].token)) && previous.token.IsLiteral() &&
		next.token.IsLiteral():
		return at(before[len(before)-2].offset, "A matrix is written in square brackets, as in [2 5; 3 3].")
	case next.token == token.COLON:
		return at(offset, "A range such as 1:3 works only as an index, as in A(1:3, 2). "+
			"A loop is written for k := 1; k <= 3; k++ { … }.")
	case previous.token == token.MUL && (atEnd || next.token == token.RPAREN) && len(before) > 1 &&
		before[len(before)-2].end() == previous.offset:
		return at(previous.offset, "The star of a matrix is written A^*.")
	case atEnd:
		return at(offset, "The cell ends in the middle of a statement.")
	case isCloser(next.token) && len(unclosed(text[:offset])) == 0:
		return at(offset, "This %c closes nothing.", character)
	case endsOperand(previous.token) && (next.token.IsLiteral() || next.token.IsKeyword()):
		return at(offset, "An operator or a line break is missing before this.")
	}
	return at(offset, "Go cannot read this: %s.", withNotation(strings.ReplaceAll(message, "'EOF'", "the end")))
}

// isUnterminated reports whether a token is a string or a character without its closing quotation mark.
func isUnterminated(l lexeme) bool {
	return (l.token == token.STRING || l.token == token.CHAR) && (len(l.text) < 2 || l.text[len(l.text)-1] != l.text[0])
}

func (t *translation) isAboveMain(offset int) bool {
	cut, err := t.mainLine()
	return err == nil && offset < cut
}

func isInIndex(before []byte) bool {
	open := unclosed(before)
	return len(open) > 0 && open[len(open)-1].token == token.LBRACK
}

// touchesLiteral reports whether an offset lies in what a plain cell would read as a matrix, or just after it.
func touchesLiteral(text []byte, offset int) bool {
	return slices.ContainsFunc(mask(text, nil, nil).literals, func(s stretch) bool {
		return s.start <= offset && offset <= s.end
	})
}

// withNotation writes the names of a masked cell, in a message, as the notation that they stand for.
func withNotation(message string) string {
	return strings.NewReplacer("."+transposeName, "'", "."+starName, "^*", "."+plusName, "^+", infinityName, "∞",
		zeroName, "𝟘", unitName, "𝟙", allName, ":", literalName+"()", "[…]", literalName, "[", blocksName, "[",
		vectorName, "", rowName, "[").Replace(message)
}

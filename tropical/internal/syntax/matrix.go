package syntax

import (
	"iter"
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// This file has the notation that only a problem in matrix form may use.

// ComputeFirst ends the refusal of an operation on matrices that problem text does not have.
const ComputeFirst = "Compute a matrix's power, star or residual before the problem, and give it a name"

// MatrixStatements is [Statements] for a problem in matrix form.
func MatrixStatements(text string, notes *source.Notes) iter.Seq[*Statement] {
	return statements(text, notes, true)
}

const transposeSign = `(?:T|⊤|\\top\b|\\intercal\b|\\(?:math(?:sf|rm)|text(?:sf|rm)?) *\{ *T *\}|\\(?:rm|sf) +T)`

var (
	transposeMark = lazy.Regexp(`^(?:['′’ᵀ]|\^ *(?:\{(?: |\\!)*` + transposeSign + ` *\}|` + transposeSign + `))`)
	literal       = lazy.Regexp(`^\[(?:[^][]|\[[^][]*\])*\]`)
)

// matrixToken moves past the sign of a transpose, or a matrix in brackets. If neither comes next, it returns 0.
func (l *lexer) matrixToken() Kind {
	switch r, _ := l.peek(l.Pos); {
	case (r == '\'' || r == 'ᵀ' || r == '^') && l.skip(transposeMark()) != "":
		return Transpose
	case r == '[' && l.skip(literal()) != "":
		return Literal
	}
	return 0
}

// Transposed returns the name before the mark, if the name t in text ends with ' or ᵀ. The lexer takes
// these for part of a name, so only the meaning of the stem can tell whether it is a transpose.
func Transposed(text string, t Token) (stem string, ok bool) {
	if text[t.At] == '"' {
		return "", false
	}
	if stem, ok = strings.CutSuffix(t.Text, "'"); ok {
		return stem, true
	}
	l := lexer{Cursor: source.Cursor{Text: text, Pos: t.At}}
	stem, ok = strings.CutSuffix(t.Text, "T")
	return stem, ok && strings.HasSuffix(l.skipWhile(inName), "ᵀ")
}

// transposesAndIndices reads what may follow a matrix: a transpose's sign, or indices such as (2) and (1, :).
func (p *parser) transposesAndIndices() {
	for {
		switch t := p.tok; {
		case t.Kind == Transpose:
			p.emit(Transpose, p.advance(), 1)
		case t.Kind == opening && p.code[len(p.code)-1].Kind == Name && p.Text[t.At-1] > ' ':
			p.index()
		default:
			return
		}
	}
}

func (p *parser) index() {
	open := p.advance()
	var places []string
	for more := true; more; more = p.take(comma) {
		t := p.advance()
		if t.Kind != Number && t.Kind != colon || p.tok.Kind != comma && p.tok.Kind != closing {
			p.Fail(t.At, "an index in a problem is a whole number or a colon, as in b(2) and A(1, :); "+
				"the only functions are max and min")
		}
		places = append(places, t.Text)
	}
	p.closeBracket()
	p.emit(Index, Token{Text: strings.Join(places, ","), At: open.At}, 1)
}

// UsesMatrix reports whether a text treats a matrix as one: it multiplies it by more than a number, transposes
// it, indexes it or lists it after "parameter". A matrix is a literal, or a name that isMatrix accepts.
func UsesMatrix(text string, isMatrix func(name Token) bool) (uses bool) {
	var err error
	defer source.Recover(&err)
	isProduct := func(t Token) bool { return t.Kind == otimes || t.Kind == star }
	is := func(t Token) bool { return t.Kind == Literal || (t.Kind == word || t.Kind == Name) && isMatrix(t) }
	l := problemLexer(text, nil, true)
	var before, last Token // the two tokens before t, without brackets
	// Whether the line so far has a matrix, has one in brackets, and has the word "parameter".
	var seen, bracketed, listing bool
	for t := l.next(); t.Kind != end; t = l.next() {
		switch {
		case is(t) && (listing || isProduct(last) && before.Kind != Number),
			is(last) && (t.Kind == Transpose || t.Kind == caret || t.Kind == opening && text[t.At-1] > ' '),
			is(last) && t.Kind == word && len(t.Text) == 1, // A x, whose refusal should speak of matrices
			(bracketed || is(before)) && isProduct(last) && (t.Kind == word || t.Kind == Name):
			return true
		case t.Kind == opening, t.Kind == closing:
			bracketed = bracketed || seen && t.Kind == closing
			continue
		case t.Kind == separator:
			seen, bracketed, listing = false, false, false
		}
		seen, listing = seen || is(t), listing || t.Kind == word && isParameterWord(t.Text)
		before, last = last, t
	}
	return false
}

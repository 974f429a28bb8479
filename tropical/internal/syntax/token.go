// Package syntax reads the notation of problems: ASCII, Unicode or LaTeX. It
// turns each statement into postfix code, and leaves the arithmetic, and the
// question whether the statement is tropically linear, to its caller.
package syntax

// A Kind says what a token is.
type Kind uint8

// The kinds that occur in postfix code and between the sides of a constraint.
const (
	Number   Kind = iota + 1 // Text is a decimal in ASCII, or two of them around a /
	Name                     // Text is the variable's name
	Infinity                 // ∞, with no sign
	Null                     // ε, the tropical zero
	Negate                   // of one value
	Plus                     // of two values, written + or ⊗
	Minus                    // of two values, written - or ⊘
	Power                    // a base and a tropical exponent
	Max                      // of Count values, written max(…), ⊕ or ∨
	Min                      // of Count values, written min(…) or ∧
	AtLeast                  // ≥
	AtMost                   // ≤
	Equal                    // =

	// These occur only in the code of [MatrixStatements].
	Product   // of two values, written ⊗; Plus is then the one written +
	Times     // of two values, written * or ·
	Transpose // of one value
	Index     // of one value; Text is what its round brackets hold, such as "2" or "1,:"
	Literal   // Text is a matrix in square brackets
)

// The kinds that only the parser sees.
const (
	end Kind = iota + Literal + 1
	separator
	word // a name without quotes, which may be a keyword
	oplus
	wedge
	otimes
	oslash
	slash
	star
	caret
	opening
	closing
	comma
	colon
	dot
	fraction
	arrow    // of f → min
	member   // ∈, with the set after it
	ellipsis // …
)

// A Token is a piece of the text, or an instruction of postfix code.
type Token struct {
	Text  string
	At    int // the byte offset in the text
	Count int32
	Kind  Kind
}

// asciiKinds holds the ASCII characters that are a token by themselves.
var asciiKinds = [128]Kind{
	'+': Plus, '-': Minus, '/': slash, '*': star, '^': caret, ',': comma, ';': separator,
}

var symbolKinds = map[rune]Kind{
	'⊕': oplus, '⨁': oplus, '⊗': otimes, '⨂': otimes, '⊙': otimes, '⊘': oslash,
	'≥': AtLeast, '≧': AtLeast, '⩾': AtLeast, '≤': AtMost, '≦': AtMost, '⩽': AtMost, '≔': Equal,
	'×': star, '·': star, '⋅': star, '∗': star, '∙': star, '÷': slash, '⁄': slash, '∕': slash, 'ˆ': caret,
	'∨': oplus, '∧': wedge, '•': star,
	'→': arrow, '⟶': arrow, '…': ellipsis, '⋯': ellipsis,
	'∞': Infinity, '𝟘': Null,
}

// wordKinds holds the words that are numbers, in lower case.
var wordKinds = map[string]Kind{
	"inf": Infinity, "infinity": Infinity, "infty": Infinity, "oo": Infinity,
	"np.inf": Infinity, "numpy.inf": Infinity, "math.inf": Infinity, "%inf": Infinity,
	"eps": Null, "ε": Null, "%0": Null, "np.ninf": Null,
}

// fold maps the typographic forms of an ASCII character to that character.
func fold(r rune) rune {
	switch {
	case r == '−', '‐' <= r && r <= '―', r == '﹣', r == '˗':
		return '-'
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	case r == '“', r == '”', r == '„':
		return '"'
	case r == '′', r == '’':
		return '\''
	}
	return r
}

package output

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
)

// A Dialect is how JSON or MATLAB spells named values.
type Dialect struct {
	begin, between, end string // around and between the fields
	before, after       string // around a key
	listOpen, listClose string // around names
	column              string // between the entries of a column vector
	number, word        func(string) string
	matrix              func(Writer, Matrix)
}

// The two dialects.
var (
	JSON = Dialect{
		begin: "{", between: ",\n ", end: "}\n", before: `"`, after: `": `, listOpen: "[", listClose: "]", column: ", ",
		number: JSONNumber, word: jsonString, matrix: Writer.valuesJSON,
	}
	MATLAB = Dialect{
		between: ";\n", end: ";\n", after: " = ", listOpen: "{", listClose: "}", column: "; ",
		number: matlabNumber, word: matlabString, matrix: Writer.valuesMATLAB,
	}
)

// JSONNumber returns a JSON number if a reader that uses doubles would print it unchanged, and a string otherwise.
func JSONNumber(number string) string {
	const safeDigits = 15 // any decimal this short survives a double
	if !strings.ContainsAny(number, "i/") {
		if len(number) <= safeDigits {
			return number
		}
		if f, err := strconv.ParseFloat(number, 64); err == nil && strconv.FormatFloat(f, 'f', -1, 64) == number {
			return number
		}
	}
	return `"` + number + `"`
}

func jsonString(s string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	return strings.ReplaceAll(strings.TrimSuffix(b.String(), "\n"), "\u0085", `\u0085`)
}

func matlabString(s string) string {
	if strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return jsonString(s)
	}
	return "'" + strings.ReplaceAll(s, "'", "''") + "'"
}

func matlabNumber(number string) string {
	switch number {
	case "-inf":
		return "-Inf"
	case "+inf":
		return "Inf"
	}
	return number
}

// Fields writes named values in a dialect. End must follow the last.
type Fields struct {
	w       Writer
	dialect Dialect
	started bool
}

// Fields starts a JSON object, or a list of assignments.
func (w Writer) Fields(d Dialect) *Fields { return &Fields{w: w, dialect: d} }

func (f *Fields) put(key, text string) {
	if f.started {
		f.w.Print(f.dialect.between)
	} else {
		f.w.Print(f.dialect.begin)
	}
	f.started = true
	f.w.Print(f.dialect.before, key, f.dialect.after, text)
}

// Word writes a string.
func (f *Fields) Word(key, word string) { f.put(key, f.dialect.word(word)) }

// Words writes a list of strings, unless it is nil.
func (f *Fields) Words(key string, words []string) {
	if words != nil {
		f.put(key, f.dialect.listOpen)
		Join(f.w, words, ", ", f.dialect.word)
		f.w.Print(f.dialect.listClose)
	}
}

// Number writes a number.
func (f *Fields) Number(key, number string) { f.put(key, f.dialect.number(number)) }

// Row writes a row vector.
func (f *Fields) Row(key string, numbers []string) { f.vector(key, numbers, ", ") }

// Column writes a column vector.
func (f *Fields) Column(key string, numbers []string) { f.vector(key, numbers, f.dialect.column) }

func (f *Fields) vector(key string, numbers []string, separator string) {
	f.put(key, "[")
	Join(f.w, numbers, separator, f.dialect.number)
	f.w.Print("]")
}

// Matrix writes a matrix without its labels.
func (f *Fields) Matrix(key string, m Matrix) {
	f.put(key, "")
	f.dialect.matrix(f.w, m)
}

// End closes the object, or the last assignment.
func (f *Fields) End() { f.w.Print(f.dialect.end) }

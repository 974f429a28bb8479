package tropical

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
)

// A dialect is how JSON or MATLAB spells named values.
type dialect struct {
	begin, between, end string // around and between the fields
	before, after       string // around a key
	listOpen, listClose string // around names
	column              string // between the entries of b and d
	number              func(Number) string
	word                func(string) string
	matrix              func(output, Matrix)
}

var (
	jsonDialect = dialect{
		begin: "{", between: ",\n ", end: "}\n", before: `"`, after: `": `, listOpen: "[", listClose: "]", column: ", ",
		number: Number.jsonText, word: jsonString, matrix: output.valuesJSON,
	}
	matlabDialect = dialect{
		between: ";\n", end: ";\n", after: " = ", listOpen: "{", listClose: "}", column: "; ",
		number: matlabNumber, word: matlabString, matrix: output.valuesMATLAB,
	}
)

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

func matlabNumber(a Number) string {
	switch a {
	case NegInf:
		return "-Inf"
	case PosInf:
		return "Inf"
	}
	return a.String()
}

// A fieldWriter prints named values in a dialect.
type fieldWriter struct {
	output
	dialect
	started bool
}

func (w *fieldWriter) key(name string) {
	if w.started {
		w.print(w.between)
	} else {
		w.print(w.begin)
	}
	w.started = true
	w.print(w.before, name, w.after)
}

func (w *fieldWriter) scalar(key, text string) {
	w.key(key)
	w.print(text)
}

func (w *fieldWriter) numbers(key string, v Vector, separator string) {
	w.scalar(key, "[")
	joinTo(w.output, v, separator, w.number)
	w.print("]")
}

// words prints a list of names, unless it is nil.
func (w *fieldWriter) words(key string, names []string) {
	if names != nil {
		w.scalar(key, w.listOpen)
		joinTo(w.output, names, ", ", w.word)
		w.print(w.listClose)
	}
}

func (w *fieldWriter) form(key string, f Form) {
	if f.terms != nil {
		w.numbers(key, f.terms[:f.Len()], ", ")
		w.scalar(key+"_constant", w.number(f.Const()))
	}
}

func (o output) problemFields(p *Problem, d dialect) {
	w, s := fieldWriter{output: o, dialect: d}, p.Spec()
	w.scalar("sense", d.word(string(s.Sense)))
	w.words("names", s.Names)
	w.form("cost", s.Cost)
	w.form("denominator", s.Denominator)
	w.key("A")
	d.matrix(o, s.A)
	w.numbers("b", s.B, d.column)
	w.scalar("relation", d.word(string(s.Relation)))
	w.key("C")
	d.matrix(o, s.C)
	w.numbers("d", s.D, d.column)
	parameters, formulas := p.parameterLines()
	w.words("parameters", parameters)
	w.words("formulas", formulas)
	o.print(d.end)
}

// listsEntries reports whether m is so large and sparse that its JSON lists only
// the entries that are not −∞.
func (m Matrix) listsEntries() bool {
	return !m.dense() && m.rows*m.cols > 1_000_000
}

func (o output) valuesJSON(m Matrix) {
	if m.listsEntries() {
		o.print("{")
		o.entriesJSON(m)
		o.print("}")
		return
	}
	o.print("[")
	o.list(m.rows, ",\n  ", func(i int) {
		o.print("[")
		joinTo(o, m.Row(i), ", ", Number.jsonText)
		o.print("]")
	})
	o.print("]")
}

func (o output) entriesJSON(m Matrix) {
	o.print(`"rows": `, strconv.Itoa(m.rows), `, "columns": `, strconv.Itoa(m.cols), `, "entries": [`)
	separator := "\n  "
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			o.print(separator, "[", strconv.Itoa(i+1), ", ", strconv.Itoa(j+1), ", ", a.jsonText(), "]")
			separator = ",\n  "
		}
	}
	o.print("]")
}

func (o output) matrixJSON(m Matrix) {
	sized := m.listsEntries() || m.rows == 0 && m.cols > 0
	if m.rowLabels == nil && m.colLabels == nil && !sized {
		o.valuesJSON(m)
		return
	}
	w := fieldWriter{output: o, dialect: jsonDialect, started: true}
	if sized {
		o.print("{")
		o.entriesJSON(m)
	} else {
		o.print(`{"values": `)
		o.valuesJSON(m)
	}
	w.labels(m)
	o.print("}")
}

func (w *fieldWriter) labels(m Matrix) {
	w.words("row_labels", m.rowLabels)
	w.words("column_labels", m.colLabels)
}

func (o output) valuesMATLAB(m Matrix) {
	if m.rows == 0 || m.cols == 0 {
		o.print("zeros(", strconv.Itoa(m.rows), ", ", strconv.Itoa(m.cols), ")")
		return
	}
	o.print("[")
	o.list(m.rows, ";\n     ", func(i int) { joinTo(o, m.Row(i), " ", matlabNumber) })
	o.print("]")
}

func (o output) matrixAssignments(m Matrix) {
	w := fieldWriter{output: o, dialect: matlabDialect}
	w.key("A")
	o.valuesMATLAB(m)
	w.labels(m)
	o.print(w.end)
}

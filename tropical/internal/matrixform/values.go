// Package matrixform lets problem text use values by name. It writes a problem in matrix form, such as
// A ⊗ x ⊕ b >= C ⊗ x ⊕ d, out as the scalar statements that a person would type row by row. It does no
// arithmetic, so both forms get their meaning from one reader.
package matrixform

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// A Value is a number, a vector or a matrix. Its numbers are exact text, such as "-7/3" and "+inf".
type Value struct {
	Number string // empty for a vector or a matrix

	Rows, Cols           int
	RowLabels, ColLabels []string
	Terms                func(row int) iter.Seq2[int, string] // the entries that are not −∞

	List bool // whether it is held as a column, but may as well be a row

	Err error // why a problem cannot use the value; it follows the value's name in a message
}

func (v Value) isNumber() bool { return v.Number != "" }

// Values holds what a text may use. The zero value holds nothing.
type Values struct {
	named   map[string]Value
	literal func(text string) Value
}

// NewValues returns the given values. The function reads a matrix that is written out in square brackets.
func NewValues(named map[string]Value, literal func(text string) Value) Values {
	v := Values{maps.Clone(named), literal}
	for _, name := range slices.Sorted(maps.Keys(named)) {
		normal, value := syntax.Normal(name), named[name]
		if _, taken := v.named[normal]; taken && normal != name {
			value.Err = fmt.Errorf("and %s are one name in problem text; rename one of the two values", name)
		}
		v.named[normal] = value
	}
	return v
}

// UsedAsMatrix reports whether text multiplies, transposes or indexes a matrix, or lists one after "parameter".
func (v Values) UsedAsMatrix(text string) bool {
	return v.literal != nil && syntax.UsesMatrix(text, func(name syntax.Token) bool {
		stem, transposed := syntax.Transposed(text, name)
		return v.isMatrix(name.Text) || transposed && v.isMatrix(stem)
	})
}

func (v Values) has(name string) bool {
	_, has := v.named[name]
	return has
}

func (v Values) isMatrix(name string) bool { return v.has(name) && !v.named[name].isNumber() }

// use returns the value of a name that has one.
func (v Values) use(c *source.Cursor, name syntax.Token) Value {
	value := v.named[name.Text]
	if value.Err != nil {
		c.Fail(name.At, "%s %v", name.Text, value.Err)
	}
	return value
}

// number returns the code of the value of a parameter that is declared without one.
func (v Values) number(c *source.Cursor, name syntax.Token) []syntax.Token {
	switch {
	case v.literal == nil:
		c.Fail(name.At, syntax.NoValue)
	case !v.has(name.Text):
		c.Fail(name.At, `%s has no value; give it one before the problem, or write "parameter %s = 2"`,
			source.Quote(name.Text), syntax.Spell(name.Text))
	case v.isMatrix(name.Text):
		c.Fail(name.At, "%s is a matrix or a vector, but a number is needed here", name.Text)
	}
	return []syntax.Token{numberToken(v.use(c, name).Number, name.At)}
}

// Parameter returns the code of a parameter's value: what is written, with numbers for the names that have one,
// or the value of its own name if nothing is written.
func (v Values) Parameter(c *source.Cursor, name syntax.Token, written []syntax.Token) []syntax.Token {
	if written == nil {
		return v.number(c, name)
	}
	code := slices.Clone(written)
	for k, t := range code {
		if t.Kind == syntax.Name && v.has(t.Text) {
			code[k] = v.number(c, t)[0]
		}
	}
	return code
}

func numberToken(text string, at int) syntax.Token {
	switch text {
	case "-inf":
		return syntax.Token{Kind: syntax.Null, Text: text, At: at}
	case "+inf":
		return syntax.Token{Kind: syntax.Infinity, Text: text, At: at}
	}
	return syntax.Token{Kind: syntax.Number, Text: text, At: at}
}

// Valued returns those of some names that have a value.
func (v Values) Valued(names []syntax.Token) (valued []syntax.Token) {
	for _, t := range names {
		if v.has(t.Text) {
			valued = append(valued, t)
		}
	}
	return valued
}

// Missing ends the refusal of a product whose first factor was read as a variable, if it could have had a value.
func (v Values) Missing(name string) string {
	if v.literal == nil || v.has(name) {
		return ""
	}
	return ". If " + syntax.Spell(name) + " is a matrix, a vector or a number, give it a value before the problem"
}

// Offer returns the line of problem text that takes the values of some names.
func Offer(names []syntax.Token) string {
	if len(names) > 1 {
		return "parameters " + spelled(names)
	}
	return "parameter " + spelled(names)
}

func spelled(names []syntax.Token) string {
	const most = 8
	var parts []string
	for _, t := range names[:min(len(names), most)] {
		parts = append(parts, syntax.Spell(t.Text))
	}
	if len(names) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

// NoteValued remarks on names that have a value but were read as variables. All holds every variable.
func NoteValued(c *source.Cursor, valued, all []syntax.Token) {
	switch len(valued) {
	case 0:
	case 1:
		c.Note(valued[0].At, `%s has a value, but was read as a variable. To use its value, add the line "%s"; `+
			`if it is a variable, add "variables %s"`, spelled(valued), Offer(valued), spelled(all))
	default:
		c.Note(valued[0].At, `%s have values, but were read as variables. To use their values, add the line "%s"; `+
			`if they are variables, add "variables %s"`, spelled(valued), Offer(valued), spelled(all))
	}
}

// NoteHidden remarks on a word of a statement, such as eps, that is read as an infinity although it has another value.
func (v Values) NoteHidden(c *source.Cursor, s *syntax.Statement) {
	for k := 0; len(v.named) > 0 && k < len(s.Sides); k++ {
		for _, t := range s.Sides[k] {
			meaning := map[syntax.Kind]string{syntax.Null: "-inf", syntax.Infinity: "+inf"}[t.Kind]
			if meaning != "" && v.has(t.Text) && v.named[t.Text].Number != meaning {
				c.Note(t.At, "%s was read as %s, and not as the value of that name; give the value another name",
					t.Text, meaning)
			}
		}
	}
}

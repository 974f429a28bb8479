package tropical

import (
	"errors"
	"fmt"
	"reflect"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/source"
)

// ParseWith is [Parse] for problem text that may use values by name, as a problem cell uses those of its notebook:
//
//	p, err := ParseWith(`
//	    maximize c' ⊗ x
//	    A ⊗ x ⊕ b >= C ⊗ x ⊕ d
//	    x1 <= top`, map[string]any{"A": a, "b": b, "C": m, "d": d, "c": c, "top": 3})
//
// A value is a [Matrix], a [Vector], what [NumberOf] converts, or a slice of numbers or of rows.
//
// A problem is in matrix form if it multiplies, transposes or indexes a matrix or a vector, or names one after
// "parameter". Its unknowns are then the names to the right of a matrix, even those that have a value, and the
// names that have none. Each number that it uses is a [Parameter]. The entries of an unknown x are x1, x2, …, or
// the labels of the columns that multiply it. Parts that both have labels are matched by name. A relation between
// vectors is a row for each entry, in which a number stands for all entries, and a bound of +∞ gives no row.
//
// In any other problem every name is a variable, as for Parse, and "parameter t" alone takes the value of t.
// A name that may have been meant otherwise has a [Note]; a line "variables x, y" settles that.
func ParseWith(text string, values map[string]any) (*Problem, error) {
	named := make(map[string]matrixform.Value, len(values))
	for name, v := range values {
		named[name] = namedValue(name, v)
	}
	given := matrixform.NewValues(named, literalValue)
	return parseWith(source.Input{Raw: text}, nil, func(in *input) *Problem { return in.problemWith(given) })
}

// namedValue returns v as plain data. A value that a problem cannot use is a mistake only where it is used.
func namedValue(name string, v any) matrixform.Value {
	switch v := v.(type) {
	case Matrix:
		return matrixValue(v, nil)
	case MinPlus:
		return matrixValue(v.negative, fmt.Errorf("is a min-plus matrix, but problems are in max-plus. Change every "+
			"sign: use %s.Dual() and the negated vectors, and exchange >= with <= and minimize with maximize; "+
			"then negate the answer", name))
	}
	list := reflect.ValueOf(v)
	if !isList(list) {
		a, err := NumberOf(v)
		return matrixform.Value{Number: a.String(), Err: unusable(err)}
	}
	rows, flat := make([][]any, list.Len()), true
	for i := range rows {
		rows[i] = []any{list.Index(i).Interface()}
		if row := reflect.ValueOf(rows[i][0]); isList(row) {
			rows[i], flat = nil, false
			for _, entry := range row.Seq2() {
				rows[i] = append(rows[i], entry.Interface())
			}
		}
	}
	m, err := NewMatrix(rows)
	value := matrixValue(m, unusable(err))
	value.List = flat
	return value
}

func isList(v reflect.Value) bool { return v.Kind() == reflect.Slice || v.Kind() == reflect.Array }

func unusable(reason error) error {
	if reason == nil {
		return nil
	}
	return fmt.Errorf("cannot be used in a problem: %w", reason)
}

func literalValue(text string) matrixform.Value {
	var notes source.Notes
	m, err := attempt(text, &notes, nil, (*input).matrixDocument)
	if err == nil && (m.rowLabels != nil || m.colLabels != nil || notes.List != nil) {
		err = errors.New("it holds more than plain numbers")
	}
	return matrixValue(m, err)
}

func matrixValue(m Matrix, err error) matrixform.Value {
	return matrixform.Value{
		Rows: m.rows, Cols: m.cols, RowLabels: m.rowLabels, ColLabels: m.colLabels, Terms: m.termTexts, Err: err,
	}
}

package exercise

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// An algebra is a matrix of max-plus or of min-plus.
type algebra interface {
	Size() (rows, cols int)
	At(i, j int) tropical.Number
	Apply(tropical.Vector) (tropical.Vector, error)
}

func isBlank(answer any) bool { return answer == nil || strings.TrimSpace(fmt.Sprint(answer)) == "" }

func noAnswer() Feedback { return Feedback{Hint: usual.Text(NoAnswer)} }

// rowsOf reads a matrix, a vector, a number, or the text of one of these. A vector is one row.
func rowsOf(answer any) (rows []tropical.Vector, ok bool) {
	switch answer := answer.(type) {
	case tropical.Vector:
		return []tropical.Vector{answer}, true
	case algebra:
		count, columns := answer.Size()
		rows = make([]tropical.Vector, count)
		for i := range rows {
			for j := range columns {
				rows[i] = append(rows[i], answer.At(i, j))
			}
		}
		return rows, count > 0
	}
	text := strings.TrimSpace(fmt.Sprint(answer))
	inner, ok := strings.CutPrefix(text, "(")
	if ok && strings.IndexByte(inner, ')') == len(inner)-1 {
		text = strings.TrimSuffix(inner, ")")
	}
	if !strings.HasPrefix(text, "[[") {
		text = "[" + strings.Trim(text, "[]") + "]"
	}
	m, err := tropical.ParseMatrix(text)
	if err != nil {
		return nil, false
	}
	return rowsOf(m)
}

const howToWrite = "Write numbers like 3, -1.5, 7/3 and -inf"

// numbersIn reads an answer of count numbers, in a row or a column, or else returns nil and the hint.
func numbersIn(answer any, count int, what string) (tropical.Vector, Feedback) {
	if isBlank(answer) {
		return nil, noAnswer()
	}
	rows, ok := rowsOf(answer)
	v := slices.Concat(rows...)
	switch {
	case !ok && count == 1:
		return nil, incorrect("The answer must be %v. "+howToWrite+".", what)
	case !ok || len(rows) > 1 && len(rows[0]) > 1:
		return nil, incorrect("The answer must be %v. "+howToWrite+", with commas between them.", what)
	case len(v) != count:
		return nil, incorrect("The answer must be %v, but it has %v.", what, present.Counted(len(v), "number"))
	}
	return append(tropical.Vector{}, v...), Feedback{}
}

// pivotIn reads a row and a column, or else returns nil and the hint.
func pivotIn(answer any) (tropical.Vector, Feedback) {
	const what = "a row and a column"
	v, f := numbersIn(answer, 2, what)
	_, err := v.Ints()
	if isBlank(answer) || v != nil && err == nil {
		return v, f
	}
	return nil, incorrect("The answer must be %v. Give the number of each, with a comma between them: "+
		"a variable's column is its place among the variables, counted from 1.", what)
}

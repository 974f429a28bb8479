package exercise

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// CheckNumber is plots.CheckNumber.
func CheckNumber(want tropical.Number, answer any) Feedback {
	v, f := numbersIn(answer, 1, "one number")
	switch {
	case v == nil:
		return f
	case v[0] == want:
		return correct("Right: it is %v.", want)
	case isRounded(v[0], want):
		return incorrect("It is not exactly %v. Do not round: write a fraction with a /.", v[0])
	case v[0].Less(want):
		return incorrect("Not yet: %v is too small.", v[0])
	}
	return incorrect("Not yet: %v is too large.", v[0])
}

// isRounded reports whether a looks like b after rounding to a few decimal places.
func isRounded(a, b tropical.Number) bool {
	const near = 0.01
	distance := a.Float64() - b.Float64()
	return a.IsFinite() && b.IsFinite() && !a.Rat().IsInt() && -near < distance && distance < near
}

// CheckVector is plots.CheckVector.
func CheckVector(want tropical.Vector, answer any) Feedback {
	if len(want) == 0 {
		return Feedback{Err: errors.New("the exercise's vector has no entries")}
	}
	v, f := numbersIn(answer, len(want), "a vector of "+present.Counted(len(want), "number").String())
	if v == nil {
		return f
	}
	if first, count := differences(v, want); count > 0 {
		return incorrect("Entry %v is not %v.%v", first+1, v[first], moreWrong(count-1))
	}
	return correct("Right: it is %v.", want)
}

// differences returns the first place where two vectors of one length differ, and the number of such places.
func differences(u, v tropical.Vector) (first, count int) {
	for i := range slices.Backward(u) {
		if u[i] != v[i] {
			first, count = i, count+1
		}
	}
	return first, count
}

func moreWrong(count int) any {
	switch count {
	case 0:
		return " The other entries are right."
	case 1:
		return " One more entry is wrong."
	}
	return usual.Text(" Another %v entries are wrong.", count)
}

// CheckMatrix is plots.CheckMatrix.
func CheckMatrix(matrix, answer any) Feedback {
	if _, err := algebraOf(matrix); err != nil {
		return Feedback{Err: err}
	}
	want, _ := rowsOf(matrix)
	if isBlank(answer) {
		return noAnswer()
	}
	rows, ok := rowsOf(answer)
	if !ok {
		return incorrect("The answer must be a matrix, with a semicolon after each row but the last. " +
			howToWrite + ".")
	}
	columns, entries := len(want[0]), slices.Concat(rows...)
	_, isVector := answer.(tropical.Vector) // It stands for a row or a column.
	if len(entries) != len(want)*columns || len(rows) != len(want) && (!isVector || columns > 1) {
		return incorrect("The answer must have %v and %v, but it has %v and %v.",
			present.Counted(len(want), "row"), present.Counted(columns, "column"),
			present.Counted(len(rows), "row"), present.Counted(len(rows[0]), "column"))
	}
	if first, count := differences(entries, slices.Concat(want...)); count > 0 {
		return incorrect("The entry in row %v and column %v is not %v.%v",
			first/columns+1, first%columns+1, entries[first], moreWrong(count-1))
	}
	return correct("Right, in every entry.")
}

// CheckEigenvector is plots.CheckEigenvector.
func CheckEigenvector(matrix, answer any) Feedback {
	a, err := algebraOf(matrix)
	if err != nil {
		return Feedback{Err: err}
	}
	rows, columns := a.Size()
	if rows != columns {
		return Feedback{Err: fmt.Errorf("the exercise's matrix is %d×%d, so it has no eigenvector", rows, columns)}
	}
	top, zero := topOf(a), topOf(a).Inv()
	v, f := numbersIn(answer, rows, "a vector of "+present.Counted(rows, "number").String())
	if v == nil {
		return f
	}
	first := slices.IndexFunc(v, tropical.Number.IsFinite)
	if first < 0 || slices.Contains(v, top) {
		return incorrect("An eigenvector has a finite entry, and no entry that is %v.", top)
	}
	image, err := a.Apply(v)
	if err != nil {
		return Feedback{Err: err}
	}
	lambda := image[first].Div(v[first])
	for i := range v {
		if !v[i].IsFinite() && image[i] != zero {
			return incorrect("Entry %v of your vector is %v, so the matrix must leave it at that, but makes it %v.",
				i+1, zero, image[i])
		}
		// The amounts are not named, since one of them is often the eigenvalue.
		if v[i].IsFinite() && image[i].Div(v[i]) != lambda {
			return incorrect("The matrix must change every entry of an eigenvector by the same amount. "+
				"It changes entries %v and %v of yours by different amounts.", first+1, i+1)
		}
	}
	return correct("Right: %v is an eigenvector, for the eigenvalue %v.", v, lambda)
}

// CheckSolution is plots.CheckSolution.
func CheckSolution(matrix, right, answer any) Feedback {
	a, err := algebraOf(matrix)
	if err != nil {
		return Feedback{Err: err}
	}
	rows, columns := a.Size()
	constants, _ := numbersIn(right, rows, "")
	b, isMatrix := right.(algebra)
	if isMatrix {
		r, c := b.Size()
		isMatrix = constants == nil && r == rows && c == columns && topOf(a) == topOf(b)
	}
	if !isMatrix && constants == nil {
		return Feedback{Err: fmt.Errorf("the exercise's matrix is %d×%d, so its right side must be a vector of "+
			"%[1]d entries, or a matrix of that size and kind", rows, columns)}
	}
	x, f := numbersIn(answer, columns, "a vector of "+present.Counted(columns, "number").String())
	if x == nil {
		return f
	}
	left, err := a.Apply(x)
	if err == nil && isMatrix {
		constants, err = b.Apply(x)
		if !slices.ContainsFunc(x, tropical.Number.IsFinite) || slices.Contains(x, topOf(a)) {
			return incorrect("Find a solution that has a finite entry, and no entry that is %v.", topOf(a))
		}
	}
	if err != nil {
		return Feedback{Err: err}
	}
	if first, count := differences(left, constants); count > 0 {
		return incorrect("Row %v does not hold: at your point its left side is %v, and its right side is %v.",
			first+1, left[first], constants[first])
	}
	return correct("Right: every row holds at %v.", x)
}

// algebraOf returns an exercise's matrix, which must have entries.
func algebraOf(matrix any) (algebra, error) {
	a, ok := matrix.(algebra)
	if !ok {
		return nil, fmt.Errorf("the check needs the exercise's matrix first, and was given a %T", matrix)
	}
	if rows, columns := a.Size(); rows == 0 || columns == 0 {
		return nil, errors.New("the exercise's matrix has no entries")
	}
	return a, nil
}

// topOf returns the infinity that is not the zero of a matrix's algebra.
func topOf(a algebra) tropical.Number {
	if _, isMinPlus := a.(tropical.MinPlus); isMinPlus {
		return tropical.NegInf
	}
	return tropical.PosInf
}

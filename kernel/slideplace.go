package kernel

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// The parts of a problem that hold coefficients.
const (
	costPart = iota
	greaterPart
	smallerPart
)

// A place is where a coefficient stands. Indices count from 0, and the column after the variables is the constant.
type place struct{ part, row, column int }

func parsePlace(p *tropical.Problem, text string) (place, error) {
	rows, vars := p.Size()
	letter, rest, _ := strings.Cut(strings.TrimSpace(text), "[")
	rest, closed := strings.CutSuffix(rest, "]")
	row, variable, paired := strings.Cut(rest, ",")
	where, known := map[string]place{
		"A": {part: greaterPart}, "b": {part: greaterPart, column: vars},
		"C": {part: smallerPart}, "d": {part: smallerPart, column: vars}, "cost": {part: costPart},
	}[letter]
	if !closed || !known || paired != (letter == "A" || letter == "C") {
		return place{}, errors.New("with the rows as A⊗x ⊕ b ≥ C⊗x ⊕ d, write A[i,j], b[i], C[i,j], d[i] or cost[j]")
	}
	var err error
	if where.part == costPart {
		variable = row
	} else {
		where.row, err = ordinal(row, "row", rows)
		if err != nil {
			return place{}, err
		}
	}
	if paired || where.part == costPart {
		where.column = slices.Index(p.Names(), strings.TrimSpace(variable))
		if where.column < 0 {
			where.column, err = ordinal(variable, "variable", vars)
		}
	}
	return where, err
}

// ordinal reads a number from 1 to count, and returns it as an index.
func ordinal(text, noun string, count int) (int, error) {
	text = strings.TrimSpace(text)
	k, err := strconv.Atoi(text)
	if err != nil || k < 1 || k > count {
		return 0, fmt.Errorf("there is no %s %s; the problem has %d, counted from 1", noun, text, count)
	}
	return k - 1, nil
}

// form returns the cost, or the side of a row, in which the place is.
func (w place) form(p *tropical.Problem) tropical.Form {
	if w.part == costPart {
		return p.Cost()
	}
	left, right := p.Sides()
	if w.part == smallerPart {
		left = right
	}
	line := left.Row(w.row)
	return tropical.NewForm(line[:len(line)-1], line[len(line)-1])
}

// value returns the coefficient at the place.
func (w place) value(p *tropical.Problem) tropical.Number {
	f := w.form(p)
	return append(f.Coefs(), f.Const())[w.column]
}

// describe states the cost, or the row, in which the place is.
func (w place) describe(p *tropical.Problem, n plots.Notation) string {
	side := func(part int) string { return formula(place{part: part, row: w.row}.form(p), p.Names(), "", n) }
	if w.part == costPart {
		return "the cost is " + side(costPart)
	}
	return fmt.Sprintf("row %d is %s ≥ %s", w.row+1, side(greaterPart), side(smallerPart))
}

// set returns p with the value v at the place.
func (w place) set(p *tropical.Problem, v tropical.Number) (*tropical.Problem, error) {
	spec := p.Spec()
	rows, vars := p.Size()
	matrix, constants := &spec.A, &spec.B
	if w.part == smallerPart {
		matrix, constants = &spec.C, &spec.D
	}
	var err error
	switch {
	case w.part == costPart:
		coefs := spec.Cost.Coefs()
		coefs[w.column] = v
		spec.Cost = tropical.NewForm(coefs, spec.Cost.Const())
	case w.column == vars:
		(*constants)[w.row] = v
	default:
		lines := make([]tropical.Vector, rows)
		for i := range lines {
			lines[i] = matrix.Row(i)
		}
		lines[w.row][w.column] = v
		*matrix, err = tropical.NewMatrix(lines)
		if err != nil {
			return nil, err
		}
	}
	return tropical.NewProblem(spec)
}

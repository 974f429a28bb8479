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

// SlideCoefficient puts one coefficient of p on a slider, and redraws the
// feasible set as it moves. The slider runs from one number to another by a
// step, and starts nearest to the coefficient's own value.
//
//	kernel.SlideCoefficient(p, "d[2]", -4, 4, 0.5)
//
// With the rows written as A⊗x ⊕ b ≥ C⊗x ⊕ d, the coefficient is A[i,j], b[i],
// C[i,j], d[i] or cost[j]. Rows i and variables j count from 1, and a variable
// may be given by its name. The cell ends as that of [ChoosePivot] does.
func SlideCoefficient(p *tropical.Problem, coefficient string, from, to, step any) {
	runWidget(tropical.Must(newSweep(p, coefficient, from, to, step)))
}

const mostPositions = 201

// sweep is the widget of SlideCoefficient.
type sweep struct {
	name     string
	place    place
	values   tropical.Vector
	problems []*tropical.Problem
	pictures []plots.Picture
	at       int
}

func newSweep(p *tropical.Problem, coefficient string, from, to, step any) (*sweep, error) {
	if p == nil || p.Sense() == "" {
		return nil, errors.New("the slider was given no problem")
	}
	where, err := parsePlace(p, coefficient)
	if err != nil {
		return nil, fmt.Errorf("%q is not a coefficient: %w", coefficient, err)
	}
	s := &sweep{name: strings.TrimSpace(coefficient), place: where}
	if s.values, err = positions(from, to, step); err != nil {
		return nil, err
	}
	own := where.form(p).Coefs()
	own = append(own, where.form(p).Const())
	for k, v := range s.values {
		changed, err := where.set(p, v)
		if err != nil {
			return nil, err
		}
		s.problems = append(s.problems, changed)
		if now := own[where.column]; k > 0 && v.Div(now).Less(now.Div(s.values[k-1])) {
			s.at = k
		}
	}
	s.pictures = plots.FeasibleSets(s.problems...)
	return s, nil
}

// positions returns the values that a slider takes.
func positions(from, to, step any) (tropical.Vector, error) {
	v, err := tropical.VectorOf(from, to, step)
	if err != nil {
		return nil, fmt.Errorf("the slider's range: %w", err)
	}
	if slices.ContainsFunc(v, func(a tropical.Number) bool { return !a.IsFinite() }) || !v[0].Less(v[1]) || !tropical.Int(0).Less(v[2]) {
		return nil, fmt.Errorf("a slider cannot run from %v to %v by %v: it needs finite ends, the lower first, and a positive step", v[0], v[1], v[2])
	}
	var values tropical.Vector
	for a := v[0]; !v[1].Less(a); a = a.Otimes(v[2]) {
		if values = append(values, a); len(values) > mostPositions {
			return nil, fmt.Errorf("a slider from %v to %v by %v has more than %d positions: take a larger step", v[0], v[1], v[2], mostPositions)
		}
	}
	return values, nil
}

func (s *sweep) controls() controls {
	last := len(s.values) - 1
	return controls{Label: s.name, Slider: &slider{From: numberText(s.values[0]), To: numberText(s.values[last]), At: s.at, Last: last}}
}

func (s *sweep) act(action, value string) bool {
	at, err := strconv.Atoi(value)
	if action != "slide" || err != nil || at < 0 || at >= len(s.values) || at == s.at {
		return false
	}
	s.at = at
	return true
}

func (s *sweep) state(string) (plots.View, error) {
	p, names := s.problems[s.at], s.problems[s.at].Names()
	effect := "the cost is " + formula(p.Cost(), names)
	if row := s.place.row; s.place.part != costPart {
		effect = fmt.Sprintf("row %d is %s ≥ %s", row+1,
			formula(place{part: greaterPart, row: row}.form(p), names), formula(place{part: smallerPart, row: row}.form(p), names))
	}
	views, err := viewsOf([]any{fmt.Sprintf("With %s = %s, %s.", s.name, numberText(s.values[s.at]), effect), s.pictures[s.at]})
	return joinViews(views...), err
}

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
	} else if where.row, err = ordinal(row, "row", rows); err != nil {
		return place{}, err
	}
	if paired || where.part == costPart {
		if where.column = slices.Index(p.Names(), strings.TrimSpace(variable)); where.column < 0 {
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
		if *matrix, err = tropical.NewMatrix(lines); err != nil {
			return nil, err
		}
	}
	return tropical.NewProblem(spec)
}

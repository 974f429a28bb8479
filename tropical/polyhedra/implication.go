package polyhedra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// outside returns a point that satisfies the rows left ≥ right and breaks a ≥ b, or nil if there is none.
// The last column of each holds the constant.
func outside(ctx context.Context, left, right tropical.Matrix, a, b tropical.Vector) (tropical.Vector, error) {
	system, err := tropical.NewSystem(left, tropical.AtLeast, right)
	if err != nil {
		return nil, err
	}
	w, err := system.Counterexample(ctx, a, b)
	if w == nil {
		return nil, err
	}
	h := len(w) - 1
	if w[h] == negInf { // w is only a ray: add a point of the set, low enough to leave the row broken
		point, err := system.Greatest(ctx, nil)
		if err != nil || point.X[h] == negInf {
			return nil, err
		}
		shift := dot(b, w).Div(dot(a, point.X)).Otimes(tropical.Int(-1)).Min(tropical.Number{})
		w = combination(tropical.Number{}, w, shift, point.X)
	}
	return w[:h].Scale(w[h].Inv()), nil
}

// chosenRows returns the given rows, from 0, of both sides.
func chosenRows(left, right tropical.Matrix, rows []int) (_, _ tropical.Matrix, err error) {
	rows = append([]int{}, rows...) // nil would choose all
	left, errLeft := left.Submatrix(rows, nil)
	right, errRight := right.Submatrix(rows, nil)
	return left, right, errors.Join(errLeft, errRight)
}

// needed drops, from the last to the first, each row that follows from those that remain. It returns
// the rest, from 0, and for each a point that breaks it and none of the rest.
func needed(ctx context.Context, left, right tropical.Matrix) (kept []int, witnesses []tropical.Vector, err error) {
	m, _ := left.Size()
	task := progress.Start("Looking for redundant rows, row", m)
	defer task.Finish()
	kept = indices(m)
	for i := m - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(kept), i, i+1)
		greater, smaller, err := chosenRows(left, right, others)
		if err != nil {
			return nil, nil, err
		}
		x, err := outside(ctx, greater, smaller, left.Row(i), right.Row(i))
		switch {
		case err != nil:
			return nil, nil, err
		case x == nil:
			kept = others
		default:
			witnesses = append(witnesses, x)
		}
		task.Advance()
	}
	slices.Reverse(witnesses)
	return kept, witnesses, nil
}

// Redundancy says which rows of a problem can be dropped together without changing its feasible set.
type Redundancy struct {
	Problem *tropical.Problem `json:"problem"`
	// Rows lists those rows, and Kept the others. Both count from 1.
	Rows []int `json:"rows"`
	Kept []int `json:"kept"`
	// Witnesses[k] breaks the row Kept[k] and no other row that is kept, so no more can be dropped.
	Witnesses []tropical.Vector `json:"witnesses"`
	// Reduced is the problem with only the kept rows, at the present values of any parameters.
	Reduced *tropical.Problem `json:"reduced"`
}

// Redundant finds rows of p that follow from the others. It tries them one at a time from
// the last, so of two equal rows the first is kept. Each costs about as much as solving p.
func Redundant(ctx context.Context, p *tropical.Problem) (Redundancy, error) {
	if missing(p) {
		return Redundancy{}, errNoProblem
	}
	left, right := p.Sides()
	kept, witnesses, err := needed(ctx, left, right)
	if err != nil {
		return Redundancy{}, err
	}
	r := Redundancy{Problem: p, Witnesses: witnesses}
	m, _ := p.Size()
	for i := range m {
		_, isKept := slices.BinarySearch(kept, i)
		if isKept {
			r.Kept = append(r.Kept, i+1)
		} else {
			r.Rows = append(r.Rows, i+1)
		}
	}
	r.Reduced, err = r.reduced()
	if err == nil {
		err = r.verifyWitnesses()
	}
	if err != nil {
		return Redundancy{}, failedOwnCheck(ctx, err)
	}
	return r, nil
}

func (r Redundancy) reduced() (*tropical.Problem, error) {
	rows := make([]int, len(r.Kept))
	for k, row := range r.Kept {
		rows[k] = row - 1
	}
	left, right := r.Problem.Sides()
	left, right, err := chosenRows(left, right, rows)
	if err != nil {
		return nil, err
	}
	return withRows(r.Problem.Spec(), left, right)
}

func (r Redundancy) verifyWitnesses() error {
	if len(r.Witnesses) != len(r.Kept) {
		return fmt.Errorf("there are %d witnesses for %d rows", len(r.Witnesses), len(r.Kept))
	}
	for k, x := range r.Witnesses {
		e, err := r.Reduced.Evaluate(x)
		if err != nil || !slices.Equal(e.Violated, []int{k + 1}) {
			return fmt.Errorf("%v does not show that row %d is needed", x, r.Kept[k])
		}
	}
	return nil
}

// Verify returns nil if the kept rows imply the others and each has its witness, and otherwise the
// reason why not. For the first it asks the exact solver again, and checks its certificates.
func (r Redundancy) Verify() error { return source.NotProved(r.verify()) }

func (r Redundancy) verify() error {
	if missing(r.Problem) {
		return errNoProblem
	}
	m, _ := r.Problem.Size()
	if !slices.Equal(slices.Sorted(slices.Values(slices.Concat(r.Rows, r.Kept))), indices(m + 1)[1:]) {
		return errors.New("each row must be either dropped or kept")
	}
	reduced, err := r.reduced()
	if err != nil || !reduced.Equal(r.Reduced) {
		return errors.New("the reduced problem does not consist of the kept rows")
	}
	all, err := Includes(context.Background(), r.Problem, reduced)
	if err != nil {
		return err
	}
	if !all.Holds {
		return fmt.Errorf("row %d does not follow from the kept rows, as %v shows", all.Row, all.Witness)
	}
	return r.verifyWitnesses()
}

// Inclusion says whether every point that satisfies the rows of Inner satisfies those of Outer.
type Inclusion struct {
	Outer *tropical.Problem `json:"outer"`
	Inner *tropical.Problem `json:"inner"`
	Holds bool              `json:"holds"`
	// Names lists the variables of Inner, and then those that only Outer has.
	Names []string `json:"names"`
	// If it does not hold, Witness satisfies Inner and breaks this Row of Outer, counted from 1.
	Witness tropical.Vector `json:"witness,omitzero"`
	Row     int             `json:"row,omitzero"`
}

// Includes decides whether the feasible set of outer includes that of inner. Variables are matched
// by name, and one that a problem lacks is free in it. The objectives play no part.
func Includes(ctx context.Context, outer, inner *tropical.Problem) (Inclusion, error) {
	if missing(outer) || missing(inner) {
		return Inclusion{}, errNoProblem
	}
	c := Inclusion{Outer: outer, Inner: inner, Holds: true}
	var places map[string]int
	c.Names, places = allNames(inner, outer)
	left, right := sidesOver(inner, places)
	greater, smaller := sidesOver(outer, places)
	m, _ := outer.Size()
	task := progress.Start("Testing the inclusion, row", m)
	defer task.Finish()
	for i := range m {
		x, err := outside(ctx, left, right, greater.Row(i), smaller.Row(i))
		if err != nil {
			return Inclusion{}, err
		}
		if x != nil {
			c.Holds, c.Witness, c.Row = false, x, i+1
			err = c.verifyWitness()
			if err != nil {
				return Inclusion{}, failedOwnCheck(ctx, err)
			}
			break
		}
		task.Advance()
	}
	return c, nil
}

// allNames lists the variables of two problems, each once, and gives the place of each in the list.
func allNames(p, q *tropical.Problem) (names []string, places map[string]int) {
	places = map[string]int{}
	for _, name := range slices.Concat(p.Names(), q.Names()) {
		_, known := places[name]
		if !known {
			places[name], names = len(names), append(names, name)
		}
	}
	return names, places
}

// sidesOver returns the sides of p with each variable in the column that places gives, and the constant last.
func sidesOver(p *tropical.Problem, places map[string]int) (left, right tropical.Matrix) {
	var column []int
	for _, name := range p.Names() {
		column = append(column, places[name])
	}
	column = append(column, len(places))
	moved := func(side tropical.Matrix) tropical.Matrix {
		var b tropical.MatrixBuilder
		m, _ := side.Size()
		for i := range m {
			for j, a := range side.Terms(i) {
				b.Add(column[j], a)
			}
			b.EndRow()
		}
		side, _ = b.Matrix(len(places) + 1) // every row is closed, and none is wider
		return side
	}
	left, right = p.Sides()
	return moved(left), moved(right)
}

func (c Inclusion) verifyWitness() error {
	names, places := allNames(c.Inner, c.Outer)
	if !slices.Equal(names, c.Names) || len(c.Witness) != len(names) {
		return errors.New("the witness does not have the variables of the two problems")
	}
	broken := func(p *tropical.Problem) ([]int, error) {
		var x tropical.Vector
		for _, name := range p.Names() {
			x = append(x, c.Witness[places[name]])
		}
		e, err := p.Evaluate(x)
		return e.Violated, err
	}
	inner, errInner := broken(c.Inner)
	outer, errOuter := broken(c.Outer)
	if errInner != nil || errOuter != nil || len(inner) > 0 || !slices.Contains(outer, c.Row) {
		return fmt.Errorf("%v does not satisfy the inner problem and break row %d of the outer", c.Witness, c.Row)
	}
	return nil
}

// Verify returns nil if the answer is right, and otherwise the reason why not. It evaluates a
// witness directly. For an inclusion that holds it asks the exact solver again, and checks its certificates.
func (c Inclusion) Verify() error {
	switch {
	case missing(c.Outer) || missing(c.Inner):
		return source.NotProved(errNoProblem)
	case !c.Holds:
		return source.NotProved(c.verifyWitness())
	}
	again, err := Includes(context.Background(), c.Outer, c.Inner)
	if err == nil && !again.Holds {
		err = fmt.Errorf("%v satisfies the inner problem and breaks row %d of the outer", again.Witness, again.Row)
	}
	return source.NotProved(err)
}

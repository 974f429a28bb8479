package subst

import (
	"slices"

	"tropicalnb/tropical"
)

var negInf = tropical.NegInf

// A line is a linear form: a coefficient for each variable, then one for h.
// A nil line is the null form.
type line = tropical.Vector

func null(width int) line { return slices.Repeat(line{negInf}, width) }

func formOf(l line) tropical.Form {
	if l == nil {
		return tropical.Form{}
	}
	return tropical.NewForm(l[:len(l)-1], l[len(l)-1])
}

func lineOf(f tropical.Form) line { return append(f.Coefs(), f.Const()) }

// inequality is greater ≥ smaller. Both are nil once setrowtozero has cleared it.
type inequality struct{ greater, smaller line }

// sides returns the paper's rows of A⁺ and A⁻. A⁺ is the side from which a
// variable is isolated: the greater one for a minimum, the smaller for a maximum.
func (q inequality) sides(sense tropical.Sense) (plus, minus line) {
	if sense == tropical.Maximize {
		return q.smaller, q.greater
	}
	return q.greater, q.smaller
}

// holdsAlways reports whether the greater side wins term by term.
func (q inequality) holdsAlways() bool {
	for j := range q.greater {
		if q.greater[j].Less(q.smaller[j]) {
			return false
		}
	}
	return true
}

// cancel keeps, of a term that is on both sides, only the one that counts.
func (q inequality) cancel() {
	for j := range q.greater {
		if q.greater[j].Less(q.smaller[j]) {
			q.greater[j] = negInf
		} else {
			q.smaller[j] = negInf
		}
	}
}

func (q inequality) clone() inequality {
	return inequality{slices.Clone(q.greater), slices.Clone(q.smaller)}
}

// mentions reports whether variable j is on either side.
func (q inequality) mentions(j int) bool {
	return q.greater != nil && (q.greater[j] != negInf || q.smaller[j] != negInf)
}

// isolate returns the form f with which row q bounds variable j.
func (q inequality) isolate(sense tropical.Sense, j int) line {
	plus, minus := q.sides(sense)
	f := minus.Scale(plus[j].Inv())
	f[j] = negInf
	return f
}

// replace puts f for variable j in l, in place: one row of the product with the transition matrix.
func replace(l line, j int, f line) line {
	if c := l[j]; c != negInf {
		l[j] = negInf
		for k, a := range f {
			if a.IsFinite() {
				l[k] = l[k].Oplus(c.Otimes(a))
			}
		}
	}
	return l
}

// system is the cost and the rows at one step.
type system struct {
	cost line
	rows []inequality
}

func (s system) width() int { return len(s.cost) }

func (s system) costHasVariable() bool {
	return slices.ContainsFunc(s.cost[:s.width()-1], tropical.Number.IsFinite)
}

// holdsAtNull reports whether every row holds with all the variables at −∞.
func (s system) holdsAtNull() bool {
	h := s.width() - 1
	return !slices.ContainsFunc(s.rows, func(q inequality) bool {
		return q.greater != nil && q.greater[h].Less(q.smaller[h])
	})
}

// substituted returns s with f put for variable j. Unless it may overwrite the
// rows of s, it copies those that change and shares the others.
func (s system) substituted(j int, f line, overwrite bool) system {
	out := system{cost: replace(slices.Clone(s.cost), j, f), rows: slices.Clone(s.rows)}
	for i, q := range out.rows {
		if q.mentions(j) {
			if !overwrite {
				q = q.clone()
			}
			out.rows[i] = inequality{replace(q.greater, j, f), replace(q.smaller, j, f)}
		}
	}
	return out
}

// setRowsToZero clears, in place, the rows that hold for every w, and returns their numbers.
func (s system) setRowsToZero() (cleared []int) {
	for i, q := range s.rows {
		if q.greater != nil && q.holdsAlways() {
			s.rows[i], cleared = inequality{}, append(cleared, i+1)
		}
	}
	return cleared
}

// problem returns the linear program that s stands for.
func (s system) problem(sense tropical.Sense, names []string) (*tropical.Problem, error) {
	n := s.width() - 1
	spec := tropical.Spec{Sense: sense, Cost: formOf(s.cost), Names: names, B: null(len(s.rows)), D: null(len(s.rows))}
	var a, c tropical.MatrixBuilder
	for i, q := range s.rows {
		if q.greater != nil {
			for j := range n {
				a.Add(j, q.greater[j])
				c.Add(j, q.smaller[j])
			}
			spec.B[i], spec.D[i] = q.greater[n], q.smaller[n]
		}
		a.EndRow()
		c.EndRow()
	}
	var err error
	spec.A, err = a.Matrix(n)
	if err != nil {
		return nil, err
	}
	spec.C, err = c.Matrix(n)
	if err != nil {
		return nil, err
	}
	return tropical.NewProblem(spec)
}

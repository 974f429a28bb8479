package subst

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Option changes how the method runs.
type Option int

// Cancelling removes, at the start and after each substitution, the term that
// does not count wherever a variable or h is on both sides of a row. That
// changes no solution, but it can change the method's path. The paper uses it in
// its example 6.3 without stating it.
const Cancelling Option = 1

// setting is what stays the same through a run.
type setting struct {
	problem    *tropical.Problem
	sense      tropical.Sense // of the linear program that the method works on
	columns    []string       // z, the variables, t for a ratio, h
	ratio      bool
	cancelling bool
}

// maxEntries keeps the matrices, which the method holds in full, within about a gigabyte.
const maxEntries = 16_000_000

// Start returns step 0 of the method on p. A ratio first goes through the
// Charnes–Cooper transformation, and its maximum is taken as minus the minimum
// of its inverse. Start panics if the problem is nil, or if (rows + 1) × (variables + 1)
// is above 16 million; [Run] returns an error instead.
func Start(p *tropical.Problem, options ...Option) Step { return tropical.Must(start(p, options)) }

func start(p *tropical.Problem, options []Option) (Step, error) {
	if p == nil || p.Sense() == "" {
		return Step{}, errors.New("the substitution method was given no problem")
	}
	m, n := p.Size()
	if (m+1)*(n+1) > maxEntries {
		return Step{}, source.TooLargef("the substitution method holds (rows + 1) × (variables + 1) entries, and "+
			"its limit is %d; this problem needs %d × %d = %d. The exact solver (tropical solve, or tropical.Solve) "+
			"has no such limit", maxEntries, m+1, n+1, (m+1)*(n+1))
	}
	set := &setting{problem: p, sense: p.Sense(), cancelling: slices.Contains(options, Cancelling)}
	sys := system{cost: lineOf(p.Cost()), rows: make([]inequality, m)}
	left, right := p.Sides()
	for i := range sys.rows {
		sys.rows[i] = inequality{left.Row(i), right.Row(i)}
	}
	names := p.Names()
	if den, isRatio := p.Denominator(); isRatio {
		set.sense, set.ratio = tropical.Minimize, true
		sys, names = charnesCooper(sys, lineOf(den), p.Sense()), scaledNames(names)
	}
	set.columns = slices.Concat([]string{unused("z", names)}, names, []string{unused("h", names)})
	if set.cancelling {
		for _, q := range sys.rows {
			q.cancel()
		}
	}
	return newStep(Step{setting: set, sense: set.sense, system: sys}), nil
}

// charnesCooper turns the constants into the coefficients of a new variable t,
// and adds the row "denominator ≥ h".
func charnesCooper(s system, den line, sense tropical.Sense) system {
	if sense == tropical.Maximize {
		s.cost, den = den, s.cost
	}
	out := system{cost: append(s.cost, negInf)}
	for _, q := range s.rows {
		out.rows = append(out.rows, inequality{append(q.greater, negInf), append(q.smaller, negInf)})
	}
	out.rows = append(out.rows, inequality{append(den, negInf), append(null(len(den)), tropical.Number{})})
	return out
}

// scaledNames names y = t⊗x, and t: y1 for x1 if all the names are of that form, else a′ for a.
func scaledNames(names []string) []string {
	plain := !slices.ContainsFunc(names, func(name string) bool { return strings.TrimRight(name, "0123456789") != "x" })
	out := make([]string, len(names))
	for j, name := range names {
		out[j] = name + "′"
		if plain {
			out[j] = "y" + name[1:]
		}
	}
	return append(out, unused("t", out))
}

// unused adds primes to name until no variable has it.
func unused(name string, taken []string) string {
	for slices.Contains(taken, name) {
		name += "′"
	}
	return name
}

// inverted reports whether the method minimizes the inverse of the problem's objective.
func (s *setting) inverted() bool { return s.sense != s.problem.Sense() }

// variables returns the names of the columns between z and h.
func (s *setting) variables() []string {
	if s == nil {
		return nil
	}
	return s.columns[1 : len(s.columns)-1]
}

// orEmpty gives the zero Step a setting.
func (s *setting) orEmpty() *setting { return cmp.Or(s, &setting{}) }

var errNoStep = errors.New("the step is empty: make one with Start")

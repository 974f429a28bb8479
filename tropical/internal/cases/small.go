package cases

import (
	"math"
	"math/rand/v2"

	"tropicalnb/tropical"
)

// None stands for −∞ in a Small problem.
const None = math.MinInt64

// Small is a little problem in plain integers, for checks that share nothing with the solver.
// Every line has an entry for each variable and then the constant; each entry counts Units.
type Small struct {
	Maximize    bool
	Cost, Den   []int64 // Den is nil for a linear objective
	Left, Right [][]int64
	Unit        tropical.Number
}

// Draw returns a problem of up to size rows and size variables. It favours ties,
// −∞ and empty rows; some problems have fractions, and some have entries on
// either side of the limits of float64 and int64.
func Draw(r *rand.Rand, size int) Small {
	rows, vars := r.IntN(size+1), r.IntN(size+1)
	if r.IntN(2) == 0 {
		rows, vars = size, size
	}
	spread, blank := pick(r, int64(0), 1, 2, 9), pick(r, 0.1, 0.3, 0.5, 0.7)
	coarse := pick(r, int64(0), 0, 0, 0, 1<<47, 1<<50, 1<<51, 1<<52, 1<<56)
	line := func() []int64 {
		l := make([]int64, vars+1)
		for j := range l {
			l[j] = (r.Int64N(3)-1)*coarse + r.Int64N(2*spread+1) - spread
			if r.Float64() < blank {
				l[j] = None
			}
		}
		return l
	}
	s := Small{Maximize: r.IntN(2) == 0, Cost: line(),
		Unit: tropical.MustNumber(pick(r, "1", "1", "1", "1/6", "0.1", "1e-25", "1e30"))}
	if r.IntN(3) == 0 {
		s.Den = line()
	}
	for range rows {
		s.Left, s.Right = append(s.Left, line()), append(s.Right, line())
	}
	return s
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Number returns what the entry e stands for.
func (s Small) Number(e int64) tropical.Number {
	if e == None {
		return tropical.NegInf
	}
	return tropical.MustNumber(e).Pow(s.Unit)
}

// Problem returns s as a problem.
func (s Small) Problem() *tropical.Problem {
	n := len(s.Cost) - 1
	form := func(l []int64) tropical.Form {
		coefs := make(tropical.Vector, n)
		for j := range coefs {
			coefs[j] = s.Number(l[j])
		}
		return tropical.NewForm(coefs, s.Number(l[n]))
	}
	side := func(lines [][]int64) (tropical.Matrix, tropical.Vector) {
		var rows []tropical.Vector
		var constants tropical.Vector
		for _, l := range lines {
			rows, constants = append(rows, form(l).Coefs()), append(constants, s.Number(l[n]))
		}
		return tropical.Must(tropical.NewMatrix(rows)), constants
	}
	spec := tropical.Spec{Sense: tropical.Minimize, Cost: form(s.Cost)}
	if s.Maximize {
		spec.Sense = tropical.Maximize
	}
	if s.Den != nil {
		spec.Denominator = form(s.Den)
	}
	spec.A, spec.B = side(s.Left)
	spec.C, spec.D = side(s.Right)
	return tropical.Must(tropical.NewProblem(spec))
}

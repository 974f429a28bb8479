package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tropicalnb/tropical"
)

// system collects rows "x[above] + shift ≥ x[below]".
type system struct {
	left, right tropical.MatrixBuilder
	rows, vars  int
	filled      bool // whether each side also has every other variable, in a term that never matters
}

func (s *system) require(above, shift, below int) {
	for j := 0; s.filled && j < s.vars; j++ {
		s.left.Add(j, tropical.Int(-1e6))
		s.right.Add(j, tropical.Int(-1e6))
	}
	s.left.Add(above, tropical.Int(shift))
	s.right.Add(below, tropical.Number{})
	s.left.EndRow()
	s.right.EndRow()
	s.rows++
}

// problem minimizes the largest variable, with the left side of the last row at least 0.
func (s *system) problem() *tropical.Problem {
	return tropical.Must(tropical.NewProblem(tropical.Spec{
		Sense: tropical.Minimize, Cost: tropical.NewForm(make(tropical.Vector, s.vars), tropical.NegInf),
		A: tropical.Must(s.left.Matrix(s.vars)), C: tropical.Must(s.right.Matrix(s.vars)),
		D: append(slices.Repeat(tropical.Vector{tropical.NegInf}, s.rows-1), tropical.Number{}),
	}))
}

// chain makes each variable at most the one before, and the second less than
// the first: the plain rule passes the change on by one link in a round.
func chain(n int, filled bool) *system {
	s := &system{vars: n, filled: filled}
	s.require(0, -1, 1)
	for j := 2; j < n; j++ {
		s.require(j-1, 0, j)
	}
	return s
}

// ring is one cycle of large weights that add up to −1, which plain descent would go round 10⁹ times.
func ring(n int) *system {
	s := &system{vars: n}
	for j := range n {
		s.require(j, (1-j%2*2)*1e9-j/(n-1), (j+1)%n)
	}
	return s
}

// staircase hangs a second chain from a variable that each link of the first, in its round, lowers once more.
func staircase(n int) *system {
	half := n / 2
	s := &system{vars: n}
	s.require(0, -2*n, 1)
	for j := 2; j < half; j++ {
		s.require(j-1, 0, j)
		s.require(j, n-j, half)
	}
	for j := half + 1; j < n; j++ {
		s.require(j-1, -1, j)
	}
	return s
}

// drawn returns a dense minimum whose entries come from draw. Constants on the left sides make it feasible.
func drawn(n int, feasible bool, draw func(*rand.Rand) float64) *tropical.Problem {
	r := rand.New(rand.NewPCG(1, 1))
	matrix := func() tropical.Matrix {
		rows := make([][]float64, n)
		for i := range rows {
			for range n {
				rows[i] = append(rows[i], draw(r))
			}
		}
		return tropical.Must(tropical.NewMatrix(rows))
	}
	a, c := matrix(), matrix()
	spec := tropical.Spec{Sense: tropical.Minimize, Cost: tropical.NewForm(a.Row(0), tropical.NegInf),
		A: a, C: c, D: c.Row(0)}
	if feasible {
		spec.B = a.Row(1).Scale(a.At(3, 0))
	}
	return tropical.Must(tropical.NewProblem(spec))
}

// doubles compares doubles from [0, 1) with the same numbers cut to integers of six digits.
func doubles() {
	const n = 1000
	for _, feasible := range []bool{true, false} {
		long := drawn(n, feasible, (*rand.Rand).Float64)
		short := drawn(n, feasible, func(r *rand.Rand) float64 { return math.Floor(r.Float64() * 1e6) })
		ours, integers := solveTime(7, long), solveTime(7, short)
		work := fmt.Sprintf("`Solve`, dense 1000×1000, doubles of 17 digits, %s", tropical.MustSolve(long).Status)
		measured := fmt.Sprintf("%.1f times integers (%s, %s)", ours/integers, duration(ours), duration(integers))
		atMost(work, measured, ours/integers, 5)
	}
}

// exponential times Friedmann's programs, each in its own order and in seven random ones.
func exponential() {
	var worst [2]float64
	for k, n := range []int{6, 12} {
		for seed := range uint64(8) {
			worst[k] = max(worst[k], solveTime(3, tropical.MustParse(friedmann(n, seed))))
		}
	}
	atMost("Hard: Friedmann's counter of 6 and 12 bits, worst of 8 orders", ratioText(worst), worst[1]/worst[0], 20)
}

func ratioText(times [2]float64) string {
	return fmt.Sprintf("%.1f times (%s, %s)", times[1]/times[0], duration(times[0]), duration(times[1]))
}

func hard() {
	const n = 1000
	pass := passTime(generate(tropical.Generator{Rows: n, Vars: n}))
	for _, c := range []struct {
		name string
		p    *tropical.Problem
	}{
		{"entries −1, 0 and 1 only", generate(tropical.Generator{Rows: n, Vars: n, Range: 1})},
		{"uniform, half the rows", generate(tropical.Generator{Rows: n / 2, Vars: n, Range: 1000})},
		{"a chain through every variable", chain(n, true).problem()},
	} {
		time := solveTime(3, c.p)
		measured := fmt.Sprintf("%s, %.0f passes of 1000×1000", duration(time), time/pass)
		note("Hard, dense, 1000 variables: "+c.name, measured)
	}
	for _, c := range []struct {
		name  string
		build func(int) *system
	}{
		{"a chain", func(n int) *system { return chain(n, false) }},
		{"a cycle of weight −1, entries ±10⁹", ring},
		{"a chain that hangs from a chain", staircase},
	} {
		times := [2]float64{solveTime(7, c.build(2000).problem()), solveTime(7, c.build(20_000).problem())}
		atMost("Hard, sparse, 2,000 and 20,000 variables: "+c.name, ratioText(times), times[1]/times[0], 25)
	}
	exponential()
}

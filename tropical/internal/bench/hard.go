package main

import (
	"fmt"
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
// the first: the news travels one link a round.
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

func doubles(n int) *tropical.Problem {
	r := rand.New(rand.NewPCG(1, 1))
	draw := func() tropical.Matrix {
		rows := make([][]float64, n)
		for i := range rows {
			for range n {
				rows[i] = append(rows[i], r.Float64())
			}
		}
		return tropical.Must(tropical.NewMatrix(rows))
	}
	a, c := draw(), draw()
	return tropical.Must(tropical.NewProblem(tropical.Spec{Sense: tropical.Minimize, Cost: tropical.NewForm(a.Row(0), tropical.NegInf), A: a, C: c, D: c.Row(0)}))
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
		{"doubles of 17 digits", doubles(n)},
	} {
		time := solveTime(2, c.p)
		note("Hard, dense, 1000 variables: "+c.name, fmt.Sprintf("%s, %.0f passes of 1000×1000", duration(time), time/pass))
	}
	for _, c := range []struct {
		name  string
		build func(int) *system
	}{
		{"a chain", func(n int) *system { return chain(n, false) }},
		{"a cycle of weight −1, entries ±10⁹", ring},
		{"a chain that hangs from a chain", staircase},
	} {
		small, large := solveTime(2, c.build(2000).problem()), solveTime(1, c.build(20_000).problem())
		note("Hard, sparse, 2,000 and 20,000 variables: "+c.name, duration(small)+" and "+duration(large))
	}
}

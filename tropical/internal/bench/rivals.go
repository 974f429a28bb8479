package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"tropicalnb/tropical"
)

const timeOut = 10 * time.Second

// box holds an optimal point when the entries are at most 1000, as the check of the value confirms.
const box = 10_000

// rival is a general solver, and how to write a dense minimum for it. Every
// entry is finite, so some optimal point is finite too.
type rival struct {
	peer
	file    string
	write   func(cost []float64, left, right [][]float64) string
	options []string
	before  string // a pattern for what comes before the optimum in its output
}

func rivals() {
	for _, r := range []rival{
		{cbc, "problem.lp", bigM, []string{"solve"}, `Optimal solution found\s+Objective value:`},
		{pythonPeer("HiGHS", "highspy"), "problem.lp", bigM, nil, "value:"},
		{pythonPeer("CP-SAT", "ortools.sat.python.cp_model"), "problem.json", tables, nil, "value:"},
		{z3, "problem.smt2", disjunctions, nil, `\(\(z `},
		{pythonPeer("Z3 (PyPI)", "z3"), "problem.smt2", disjunctions, nil, "value:"},
	} {
		if path := r.find(); path != "" {
			r.compare(path)
		}
	}
}

// compare prints a line for each size, up to the first that the rival does not finish.
func (r rival) compare(path string) {
	for _, n := range []int{6, 20, 40} {
		p := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000, Planted: true})
		ours, work := solveTime(20, p), fmt.Sprintf("`Solve` against %s, planted %d×%d", r.name, n, n)
		theirs, err := r.solve(path, p)
		switch {
		case errors.Is(err, errTimeOut):
			atLeast(work, fmt.Sprintf("%s; it timed out at %v", duration(ours), timeOut), theirs/ours, 100)
			return
		case err != nil:
			fail(err)
		case n >= 20: // the smallest size only checks the encoding
			measured := fmt.Sprintf("%.0f times faster (%s, %s)", theirs/ours, duration(ours), duration(theirs))
			atLeast(work, measured, theirs/ours, 100)
		}
	}
}

// solve times the rival on p, and checks that it finds our optimum.
func (r rival) solve(path string, p *tropical.Problem) (seconds float64, err error) {
	left, right := p.Sides()
	cost := floats(tropical.Must(tropical.NewMatrix([]tropical.Vector{p.Cost().Coefs()})))[0]
	args := append([]string{writeFile(r.file, []byte(r.write(cost, floats(left), floats(right))))}, r.options...)
	if r.module != "" {
		args = append([]string{"-c", peersScript, r.module}, args...)
	}
	out, seconds, err := execute(timeOut, path, args...)
	if err != nil {
		return seconds, err
	}
	if r.module != "" {
		seconds = numberAfter("seconds:", out)
	}
	value, want := numberAfter(r.before, strings.ReplaceAll(out, "(- ", "-")), tropical.MustSolve(p).Value
	if math.Abs(value-want.Float64()) > 0.5 {
		return 0, fmt.Errorf("%s found %v, but the proved optimum is %v", r.name, value, want)
	}
	return seconds, nil
}

// tables writes the coefficients as JSON, from which peers.py builds a model.
func tables(cost []float64, left, right [][]float64) string {
	return string(tropical.Must(json.Marshal(map[string]any{"box": box, "cost": cost, "left": left, "right": right})))
}

// bigM writes a mixed integer program: s is a row's right side, and a binary picks the left term that covers it.
func bigM(cost []float64, left, right [][]float64) string {
	var b, binaries strings.Builder
	b.WriteString("Minimize\n z\nSubject To\n")
	for j, c := range cost {
		fmt.Fprintf(&b, " z - w%d >= %g\n", j, c)
	}
	for i := range left {
		var picks []string
		for j := range left[i] {
			pick := fmt.Sprintf("p%d_%d", i, j)
			fmt.Fprintf(&b, " s%d - w%d >= %g\n", i, j, right[i][j])
			fmt.Fprintf(&b, " s%d - w%d + %d %s <= %g\n", i, j, 3*box, pick, 3*box+left[i][j])
			fmt.Fprintf(&binaries, " %s\n", pick)
			picks = append(picks, pick)
		}
		fmt.Fprintf(&b, " %s = 1\n", strings.Join(picks, " + "))
	}
	fmt.Fprintf(&b, "Bounds\n z free\n w%d = 0\n", len(cost))
	for j := range cost {
		fmt.Fprintf(&b, " %d <= w%d <= %d\n", -box, j, box)
	}
	for i := range left {
		fmt.Fprintf(&b, " s%d free\n", i)
	}
	return b.String() + "Binaries\n" + binaries.String() + "End\n"
}

// disjunctions writes the same in difference logic, for Z3's optimizer.
func disjunctions(cost []float64, left, right [][]float64) string {
	var b strings.Builder
	plus := func(j int, a float64) string {
		if a < 0 {
			return fmt.Sprintf("(- w%d %g)", j, -a)
		}
		return fmt.Sprintf("(+ w%d %g)", j, a)
	}
	fmt.Fprintf(&b, "(declare-const z Real)(define-const w%d Real 0.0)\n", len(cost))
	for j, c := range cost {
		fmt.Fprintf(&b, "(declare-const w%d Real)(assert (>= z %s))\n", j, plus(j, c))
	}
	for i := range left {
		fmt.Fprintf(&b, "(declare-const s%d Real)\n", i)
		covers := ""
		for j := range left[i] {
			fmt.Fprintf(&b, "(assert (>= s%d %s))\n", i, plus(j, right[i][j]))
			covers += fmt.Sprintf(" (<= s%d %s)", i, plus(j, left[i][j]))
		}
		fmt.Fprintf(&b, "(assert (or%s))\n", covers)
	}
	return b.String() + "(minimize z)(check-sat)(get-value (z))\n"
}

package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tropicalnb/tropical"
)

const timeOut = 30 * time.Second

// rival is a general solver, and how to write a dense minimum for it. Every
// entry is finite, so some optimal point is finite too.
type rival struct {
	command, file string
	write         func(cost []float64, left, right [][]float64) string
	options       []string
	value         *regexp.Regexp // the optimum, in its output
}

func rivals() {
	for _, n := range []int{6, 20, 40} {
		p := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000, Planted: true})
		ours := solveTime(20, p)
		for _, r := range []rival{
			{"cbc", "problem.lp", bigM, []string{"solve"}, regexp.MustCompile(`Optimal solution found\s+Objective value:\s+(-?[\d.]+)`)},
			{"z3", "problem.smt2", disjunctions, nil, regexp.MustCompile(`\(\(z (\(- [\d.]+|[\d.]+)`)},
		} {
			theirs, finished, err := r.solve(p)
			if err != nil {
				fail(err)
			}
			if n < 20 { // small enough to finish, which checks the encoding
				continue
			}
			measured := fmt.Sprintf("%.0f times faster (%s, %s)", theirs/ours, duration(ours), duration(theirs))
			if !finished {
				measured = fmt.Sprintf("%s; %s timed out at %v", duration(ours), r.command, timeOut)
			}
			atLeast(fmt.Sprintf("`Solve` against %s, planted %d×%d", strings.ToUpper(r.command), n, n), measured, theirs/ours, 100)
		}
	}
}

// solve times the rival on p, and checks that it finds our optimum.
func (r rival) solve(p *tropical.Problem) (seconds float64, finished bool, err error) {
	folder, err := os.MkdirTemp("", "tropical-bench")
	if err != nil {
		return 0, false, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	left, right := p.Sides()
	cost := floats(tropical.Must(tropical.NewMatrix([]tropical.Vector{p.Cost().Coefs()})))[0]
	file := filepath.Join(folder, r.file)
	if err := os.WriteFile(file, []byte(r.write(cost, floats(left), floats(right))), 0o600); err != nil {
		return 0, false, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeOut)
	defer cancel()
	start := time.Now()
	out, err := exec.CommandContext(ctx, r.command, append([]string{file}, r.options...)...).Output()
	seconds = time.Since(start).Seconds()
	if ctx.Err() != nil {
		return seconds, false, nil
	}
	found := r.value.FindSubmatch(out)
	if err != nil || found == nil {
		return 0, false, fmt.Errorf("%s gave no optimum (%w):\n%s", r.command, err, out)
	}
	value, err := strconv.ParseFloat(strings.Replace(string(found[1]), "(- ", "-", 1), 64)
	if want := tropical.MustSolve(p).Value; err != nil || math.Abs(value-want.Float64()) > 0.5 {
		return 0, false, fmt.Errorf("%s found %s, but the proved optimum is %v", r.command, found[1], want)
	}
	return seconds, true, nil
}

// bigM writes a mixed integer program: s is a row's right side, and a binary picks the left term that covers it.
func bigM(cost []float64, left, right [][]float64) string {
	const box = 10_000 // holds an optimal point of entries up to 1000, as the check of the value confirms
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

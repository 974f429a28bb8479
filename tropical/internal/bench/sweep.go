package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/tropical"
)

// sweptProblem returns a planted 50×50 problem in which t is added to the smaller sides of five rows.
func sweptProblem(seed int) *tropical.Problem {
	p := generate(tropical.Generator{Rows: 50, Vars: 50, Range: 100, Planted: true, Seed: seed})
	lines := strings.Split(p.String(), "\n")
	for k := len(lines) - 5; k < len(lines); k++ {
		lines[k] += " + t"
	}
	return tropical.MustParse("parameter t = 0\n" + strings.Join(lines, "\n"))
}

// sweeps measures the first five problems whose sweep over the whole line has ten stretches.
func sweeps() {
	var solves, ratios, bare []float64
	for _, seed := range []int{1384, 1940, 2102, 2131, 2843} {
		p := sweptProblem(seed)
		sweep := func() tropical.Sweep { return tropical.Must(p.Sweep(background, "t", "-inf", "inf")) }
		s := sweep()
		if len(s.Stretches) != 10 {
			fail(fmt.Errorf("the sweep of seed %d has %d stretches", seed, len(s.Stretches)))
		}
		var written struct{ Proofs []any } // each comes from one solve
		tropical.Must(0, json.Unmarshal(tropical.Must(json.Marshal(s)), &written))
		var problems []*tropical.Problem
		with := processorSeconds(3, func() {
			problems = nil
			for _, a := range s.Samples {
				problems = append(problems, tropical.Must(p.With("t", a.At)))
			}
		}) / float64(len(s.Samples))
		solve := processorSeconds(3, func() {
			for _, q := range problems {
				tropical.MustSolve(q)
			}
		}) / float64(len(s.Samples))
		time := processorSeconds(3, func() { sweep() })
		solves = append(solves, float64(len(written.Proofs)))
		ratios, bare = append(ratios, time/(with+solve)), append(bare, time/solve)
	}
	const work = "`Sweep` with 10 stretches, 50×50: "
	atMost(work+"calls of `Solve`", fmt.Sprint(slices.Max(solves), " at most"), slices.Max(solves), 100)
	atMost(work+"time over that of `Solve(p.With(…))`",
		fmt.Sprintf("%.0f; %.0f over `Solve` alone", median(ratios), median(bare)), median(ratios), 100)
}

package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

var (
	senses   = []tropical.Sense{tropical.Minimize, tropical.Maximize}
	families = []string{"planted", "uniform"}
)

// passTime returns the time in which a plain loop evaluates both sides of p once.
func passTime(p *tropical.Problem) float64 {
	left, right := p.Sides()
	_, vars := p.Size()
	entries, w := slices.Concat(slices.Concat(floats(left), floats(right))...), make([]float64, vars+1)
	return seconds(7, func() {
		for row := range slices.Chunk(entries, len(w)) {
			runtime.KeepAlive(largestSum(row, w))
		}
	})
}

// largestSum is kept apart, and free of bounds checks, so that the yardstick is as fast as plain Go makes it.
//
//go:noinline
func largestSum(row, w []float64) float64 {
	best := math.Inf(-1)
	for j, a := range row[:len(w):len(w)] {
		if sum := a + w[j]; sum > best {
			best = sum
		}
	}
	return best
}

func dense() {
	for _, n := range []int{1000, 3000} {
		g := tropical.Generator{Rows: n, Vars: n, Range: 1000}
		pass := passTime(generate(g))
		for k, family := range families {
			g.Planted = family == "planted"
			small, large := denseTimes(g, 1000), denseTimes(g, 1e9)
			work, worst := fmt.Sprintf("`Solve`, dense %s %d×%d", family, n, n), slices.Max(small)/pass
			measured := fmt.Sprintf("worst %.1f passes of %s; median %.1f", worst, duration(pass), median(small)/pass)
			atMost(work, measured, worst, []float64{15, 60}[k])
			ratio := sum(large) / sum(small)
			measured = fmt.Sprintf("%.2f times the total; worst %.1f passes", ratio, slices.Max(large)/pass)
			atMost("… with entries to 10⁹", measured, ratio, 2)
		}
	}
	const n = 1000
	spec := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000}).Spec()
	ratio := 1 + allocated(func() { tropical.MustSolve(tropical.Must(tropical.NewProblem(spec))) })/(2*8*n*n)
	atMost("Dense memory: A and C, `NewProblem` and `Solve`", fmt.Sprintf("%.2f times A and C", ratio), ratio, 3)
}

// denseTimes solves five problems of each sense.
func denseTimes(g tropical.Generator, spread int) (times []float64) {
	g.Range = spread
	for _, g.Sense = range senses {
		for g.Seed = range 5 {
			times = append(times, solveTime(3, generate(g)))
		}
	}
	return times
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func sparse() {
	for _, family := range families {
		growth("`Solve`, sparse "+family, 10, func(n, seed int) func() {
			p := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000, Terms: 5, Planted: family == "planted",
				Sense: senses[seed%2], Seed: seed})
			return func() { tropical.MustSolve(p) }
		})
	}
	for _, owners := range []string{"random", "alternating"} {
		growth("`games.Solve`, "+owners+" owners", 5, func(n, seed int) func() {
			g := tropical.Must(games.Generator{Vertices: n, Edges: 5, Range: 1000,
				Alternating: owners == "alternating", Seed: seed}.Game())
			return func() { games.MustSolve(g) }
		})
	}
	p := generate(tropical.Generator{Rows: 1e6, Vars: 1e6, Range: 1000, Terms: 5, Planted: true})
	took := processorSeconds(1, func() { tropical.MustSolve(p) })
	note("`Solve`, sparse planted, a million variables", duration(took))
	small, large := creditTime(20_000, 5), creditTime(200_000, 5)
	atMost("`games.LeastCredit`, alternating owners, 20,000 to 200,000",
		fmt.Sprintf("%.1f times (%s, %s)", large/small, duration(small), duration(large)), large/small, 20)
	for _, size := range [][2]int{{50_000, 2}, {2000, 400}} {
		note(fmt.Sprintf("… with %d vertices of %d edges", size[0], size[1]), duration(creditTime(size[0], size[1])))
	}
}

// creditTime returns the mean processor time of three games.
func creditTime(vertices, edges int) (mean float64) {
	const seeds = 3
	for seed := range seeds {
		g := tropical.Must(games.Generator{Vertices: vertices, Edges: edges, Range: 1000, Alternating: true,
			Seed: seed}.Game())
		mean += processorSeconds(1, func() { tropical.Must(games.LeastCredit(background, g)) }) / seeds
	}
	return mean
}

// growth compares six seeded inputs of size 100,000 with six of size 10,000.
func growth(work string, termsEach int, prepare func(n, seed int) (run func())) {
	const seeds = 6
	var times, bytes [2]float64
	for k, n := range []int{10_000, 100_000} {
		for seed := range seeds {
			run := prepare(n, seed)
			bytes[k] += allocated(run) / float64(n*termsEach) / seeds
			times[k] += seconds(2, run) / seeds
		}
	}
	ratio := times[1] / times[0]
	atMost(work+", 10,000 to 100,000", fmt.Sprintf("%.1f times (%s, %s); %.0f and %.0f bytes allocated a term",
		ratio, duration(times[0]), duration(times[1]), bytes[0], bytes[1]), ratio, 25)
}

// Bench measures the figures of docs/performance.md, and prints them as a
// Markdown table. Its arguments name the sections to run; none means all.
//
//	go run ./tropical/internal/bench [section ...]
//
// It looks for the programs that it compares with on the PATH, or in the
// environment variables that peers.go names, and says which it did not find.
package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/vec"
)

var sections = []struct {
	name string
	run  func()
}{
	{"rivals", rivals}, {"dense", dense}, {"doubles", doubles}, {"sparse", sparse}, {"algebra", algebra},
	{"cycles", cycles}, {"parity", parity}, {"substitution", substitution}, {"cell", cell}, {"hard", hard},
	{"determinant", determinant}, {"rank", rank}, {"hyperpaths", hyperpaths}, {"formulas", formulas},
	{"ratios", cycleRatios}, {"generators", doubleDescription}, {"polynomials", polynomials},
	{"course", course},
	{"sweeps", sweeps}, {"browser", browser},
}

var background = context.Background()

func main() {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	wanted := os.Args[1:]
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			fail(fmt.Errorf("there is no section %q; the sections are %s", name, strings.Join(names, ", ")))
		}
	}
	folder = tropical.Must(os.MkdirTemp("", "tropical-bench"))
	defer func() { _ = os.RemoveAll(folder) }()
	fmt.Printf("%s, %s/%s, %d threads, %s\n\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), vec.Path())
	fmt.Println("| Work | Measured | Target | Met |\n|---|---|---|---|")
	for _, s := range sections {
		if len(wanted) == 0 || slices.Contains(wanted, s.name) {
			s.run()
		}
	}
}

func fail(err error) {
	fmt.Fprintln(os.Stderr, "bench:", err)
	_ = os.RemoveAll(folder)
	os.Exit(1)
}

// atMost prints a line of the table whose ratio should not pass the target.
func atMost(work, measured string, ratio, target float64) {
	printRow(work, measured, fmt.Sprintf("≤ %g", target), ratio <= target)
}

// atLeast prints a line of the table whose ratio should reach the target.
func atLeast(work, measured string, ratio, target float64) {
	printRow(work, measured, fmt.Sprintf("≥ %g", target), ratio >= target)
}

func printRow(work, measured, target string, met bool) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, measured, target, map[bool]string{true: "yes", false: "**no**"}[met])
}

// note prints a line of the table that has no target.
func note(work, measured string) { fmt.Printf("| %s | %s | | |\n", work, measured) }

// seconds returns the shortest of some runs of f.
func seconds(runs int, f func()) float64 {
	return least(runs, func() float64 {
		runtime.GC()
		start := time.Now()
		f()
		return time.Since(start).Seconds()
	})
}

// least returns the least of some results of f.
func least(runs int, f func() float64) float64 {
	best := math.Inf(1)
	for range runs {
		best = min(best, f())
	}
	return best
}

// allocated returns all the bytes that f allocates, which bounds the most that it holds at once.
func allocated(f func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return fmt.Sprintf("%.0f µs", seconds*1e6)
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func generate(g tropical.Generator) *tropical.Problem { return tropical.Must(g.Problem()) }

func solveTime(runs int, p *tropical.Problem) float64 {
	return seconds(runs, func() { tropical.MustSolve(p) })
}

// floats returns the rows of m.
func floats(m tropical.Matrix) [][]float64 {
	rows, _ := m.Size()
	out := make([][]float64, rows)
	for i := range out {
		row := m.Row(i)
		out[i] = make([]float64, len(row))
		for j, a := range row {
			out[i][j] = a.Float64()
		}
	}
	return out
}

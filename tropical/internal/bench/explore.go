package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"syscall"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/polyhedra"
)

// The figures of these sections are in docs/events.md and docs/polyhedra.md.
func init() {
	ratios, generators := sections[0], sections[0]
	ratios.name, ratios.run = "ratios", cycleRatios
	generators.name, generators.run = "generators", doubleDescription
	sections = append(sections, ratios, generators)
}

// eventGraph returns a graph with five arcs into each event, times from 1 to 1000 and up to 3 tokens. An arc
// that does not lead to a later event has a token. In a line, arcs join only events that are at most 3 apart.
func eventGraph(arcs, seed int, line bool) events.Graph {
	r, n := rand.New(rand.NewPCG(uint64(seed), 16)), arcs/5
	list := make([]events.Arc, arcs)
	for k := range list {
		to, from := k/5, r.IntN(n)
		if line {
			from = min(max(to+r.IntN(7)-3, 0), n-1)
		}
		tokens := r.IntN(4)
		if from >= to {
			tokens = max(tokens, 1)
		}
		list[k] = events.Arc{From: fmt.Sprint(from), To: fmt.Sprint(to), Time: 1 + r.IntN(1000), Tokens: tokens}
	}
	return tropical.Must(events.New(list...))
}

// processorTime returns the seconds that f takes on all threads together.
// Other work on the machine changes it little.
func processorTime(f func()) float64 {
	used := func() float64 {
		var usage syscall.Rusage
		tropical.Must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
	}
	runtime.GC()
	before := used()
	f()
	return used() - before
}

func cycleRatios() {
	for _, shape := range []string{"random", "line"} {
		before := 0.0
		for _, arcs := range []int{1000, 10_000, 100_000, 1_000_000} {
			time, graphs := 0.0, min(1_000_000/arcs, 3)
			for seed := range graphs {
				g := eventGraph(arcs, seed, shape == "line")
				time += processorTime(func() { tropical.Must(g.Period(background)) }) / float64(graphs)
			}
			work := fmt.Sprintf("`Period`, %s, %d arcs", shape, arcs)
			if before == 0 {
				note(work, duration(time))
			} else {
				atMost(work, fmt.Sprintf("%s, %.1f times a tenth as many", duration(time), time/before), time/before,
					25)
			}
			before = time
		}
	}
}

func doubleDescription() {
	for _, n := range []int{4, 6, 8, 10} {
		p := generate(tropical.Generator{Rows: n, Vars: n, Range: 100, Planted: true, Seed: 1})
		var q polyhedra.Polyhedron
		time := processorTime(func() { q = tropical.Must(polyhedra.Generators(background, p)) })
		proof := processorTime(func() { tropical.Must(0, q.VerifyComplete(background)) })
		_, vertices := q.Vertices.Size()
		_, rays := q.Rays.Size()
		note(fmt.Sprintf("`Generators`, planted %d×%d", n, n),
			fmt.Sprintf("%d generators in %s; `VerifyComplete` %s", vertices+rays, duration(time), duration(proof)))
	}
}

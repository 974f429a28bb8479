package main

import (
	"fmt"
	"math/rand/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/polyhedra"
)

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

func cycleRatios() {
	for _, shape := range []string{"random", "line"} {
		before := 0.0
		for _, arcs := range []int{1000, 10_000, 100_000, 1_000_000} {
			const graphs = 3
			time := 0.0
			for seed := range graphs {
				g := eventGraph(arcs, seed, shape == "line")
				time += processorSeconds(2, func() { tropical.Must(g.Period(background)) }) / graphs
			}
			work := fmt.Sprintf("`Period`, %s, %d arcs", shape, arcs)
			if before == 0 {
				note(work, duration(time))
			} else {
				measured := fmt.Sprintf("%s, %.1f times a tenth as many", duration(time), time/before)
				atMost(work, measured, time/before, 25)
			}
			before = time
		}
	}
}

func doubleDescription() {
	for _, n := range []int{4, 6, 8, 10} {
		p := generate(tropical.Generator{Rows: n, Vars: n, Range: 100, Planted: true, Seed: 1})
		var q polyhedra.Polyhedron
		time := processorSeconds(1, func() { q = tropical.Must(polyhedra.Generators(background, p)) })
		proof := processorSeconds(1, func() { tropical.Must(0, q.VerifyComplete(background)) })
		_, vertices := q.Vertices.Size()
		_, rays := q.Rays.Size()
		note(fmt.Sprintf("`Generators`, planted %d×%d", n, n),
			fmt.Sprintf("%d generators in %s; `VerifyComplete` %s", vertices+rays, duration(time), duration(proof)))
	}
}

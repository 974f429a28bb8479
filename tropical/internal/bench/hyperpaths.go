package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/hyperpath"
	"tropicalnb/tropical/modal"
)

// randomHypergraph has four arcs into each vertex but the source, each with up to three tails and weights
// from lowest to 100. The first has its tails among the 20 vertices before, so all are reached, by long
// derivations. The tails of the others are at most span places away, on either side.
func randomHypergraph(vertices, span, lowest int) *hyperpath.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	var arcs []hyperpath.Arc
	for v := 1; v < vertices; v++ {
		for k := range 4 {
			from, to := max(v-span, 0), min(v+span, vertices)
			if k == 0 {
				from, to = max(v-20, 0), v
			}
			arc := hyperpath.Arc{Head: strconv.Itoa(v), Tails: hyperpath.Tails{}}
			for range 1 + random.IntN(3) {
				arc.Tails[strconv.Itoa(from+random.IntN(to-from))] = lowest + random.IntN(101-lowest)
			}
			arcs = append(arcs, arc)
		}
	}
	return tropical.Must(hyperpath.New(arcs...))
}

func hyperpaths() {
	for _, c := range []struct {
		name         string
		span, lowest int
	}{
		{"far tails, weights 0 to 100", 1e6, 0}, {"near tails, weights 0 to 100", 20, 0},
		{"far tails, weights −10 to 100", 1e6, -10}, {"near tails, weights −10 to 100", 20, -10},
	} {
		var times []float64
		for _, vertices := range []int{1000, 10_000, 100_000} {
			g := randomHypergraph(vertices, c.span, c.lowest)
			times = append(times, processorSeconds(3, func() { tropical.Must(hyperpath.Shortest(background, g, "0")) }))
		}
		growth := max(times[1]/times[0], times[2]/times[1])
		atMost("hyperpaths, 10³, 10⁴ and 10⁵ vertices, "+c.name, fmt.Sprintf("%s, %s, %s; worst ratio %.1f",
			duration(times[0]), duration(times[1]), duration(times[2]), growth), growth, 25)
	}
	small, large := derivationTime(20_000), derivationTime(100_000)
	atMost("the check of a derivation with one arc of 20,000 and of 100,000 tails",
		fmt.Sprintf("%.1f times (%s, %s)", large/small, duration(small), duration(large)), large/small, 10)
}

// derivationTime measures the check that comes before each display of a derivation. Every tail is a source.
func derivationTime(tails int) float64 {
	arc, sources := hyperpath.Arc{Head: "end", Tails: hyperpath.Tails{}}, make([]string, tails)
	for k := range sources {
		sources[k] = strconv.Itoa(k)
		arc.Tails[sources[k]] = k % 100
	}
	paths := tropical.Must(hyperpath.Shortest(background, tropical.Must(hyperpath.New(arc)), sources...))
	d := tropical.Must(paths.To(background, "end"))
	return processorSeconds(5, func() {
		if err := d.Verify(); err != nil {
			fail(err)
		}
	})
}

// formulas checks two formulas, of 7 and 10 subformulas, on systems with two random transitions from each state.
func formulas() {
	const often = "nu X. mu Y. <a>X || <>Y"
	for _, c := range []struct {
		states  int
		formula string
	}{{1000, often}, {30_000, often}, {900_000, "nu X. mu Y. (<a>X || <>Y) && [b]X"}} {
		random := rand.New(rand.NewPCG(1, 1))
		var spec modal.Spec
		for k := range 2 * c.states {
			spec.Transitions = append(spec.Transitions, modal.Transition{From: strconv.Itoa(k / 2),
				Action: string(rune('a' + random.IntN(10))), To: strconv.Itoa(random.IntN(c.states))})
		}
		m := tropical.Must(modal.New(spec))
		var took float64
		bytes := allocated(func() {
			took = processorSeconds(1, func() { tropical.Must(modal.Check(background, m, c.formula)) })
		})
		note(fmt.Sprintf("`%s` on %d states", strings.ReplaceAll(c.formula, "|", `\|`), c.states),
			fmt.Sprintf("%s; %.0f MB allocated", duration(took), bytes/1e6))
	}
}

package main

import (
	"fmt"
	"math/rand/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/eigen"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/polyhedra"
)

// course times control, the eigenvalue methods and the cells of a hull, the last two near their limits.
func course() {
	arcs := []events.Arc{{From: "u", To: "0"}, {From: "20", To: "y"}}
	for k := range 20 {
		arcs = append(arcs, events.Arc{From: fmt.Sprint(k), To: fmt.Sprint(k + 1), Time: 3 + k%4},
			events.Arc{From: fmt.Sprint(k + 1), To: fmt.Sprint(k), Tokens: 2})
	}
	line := tropical.Must(tropical.Must(events.New(arcs...)).StateSpace())
	control := func(rounds int) float64 {
		due := tropical.Must(tropical.Fill(1, rounds, tropical.Int(0)))
		return processorSeconds(2, func() { tropical.Must(line.JustInTime(background, due)) })
	}
	tenth, whole := control(2000), control(20_000)
	atMost("`JustInTime`, 20 machines, 20000 rounds",
		fmt.Sprintf("%s, %.1f times a tenth as many", duration(whole), whole/tenth), whole/tenth, 25)

	a := randomGraph(300, 10, 1)
	note("`eigen.Karp`, 300 rows", duration(processorSeconds(1, func() { tropical.Must(eigen.Karp(background, a)) })))
	note("`eigen.Howard`, 300 rows",
		duration(processorSeconds(1, func() { tropical.Must(eigen.Howard(background, a)) })))

	r := rand.New(rand.NewPCG(1, 26))
	points := polyhedra.Polyhedron{Vertices: tropical.Must(tropical.NewMatrix([][]int{r.Perm(1000)[:30],
		r.Perm(1000)[:30], r.Perm(1000)[:30]}))}
	note("`Cells`, 30 points in space",
		duration(processorSeconds(1, func() { tropical.Must(points.Cells(background)) })))
}

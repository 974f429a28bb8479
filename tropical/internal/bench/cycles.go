package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"tropicalnb/tropical"
)

// randomGraph returns a strongly connected graph without loops, with weights from 1 to 1000.
// Each vertex has an edge to the next on a random cycle through all of them, and others at random.
func randomGraph(n, degree, seed int) tropical.Matrix {
	r := rand.New(rand.NewPCG(uint64(seed), 1))
	order, next := r.Perm(n), make([]int, n)
	for k, v := range order {
		next[v] = order[(k+1)%n]
	}
	var b tropical.MatrixBuilder
	for v := range n {
		b.Add(next[v], tropical.Int(1+r.IntN(1000)))
		for range degree - 1 {
			b.Add((v+1+r.IntN(n-1))%n, tropical.Int(1+r.IntN(1000)))
		}
		b.EndRow()
	}
	return tropical.Must(b.Matrix(n))
}

// dimacs writes a graph for Dasdan's programs, with a transit time of 1 on each edge.
func dimacs(m tropical.Matrix) []byte {
	var arcs bytes.Buffer
	n, _ := m.Size()
	count := 0
	for i := range n {
		for j, a := range m.Terms(i) {
			fmt.Fprintf(&arcs, "a %d %d %v 1\n", i+1, j+1, a)
			count++
		}
	}
	return append(fmt.Appendf(nil, "p random %d %d\n", n, count), arcs.Bytes()...)
}

// dasdanTime returns the time that one of Dasdan's programs reports, without reading the file, and checks its answer.
func dasdanTime(path, file string, want float64) float64 {
	out, _ := mustExecute(path, file, "-v", "0")
	// The programs work in float32s, and stop within 0.01 of the answer.
	if mean := numberAfter("max_lambda=", out); math.Abs(mean-want) > 0.02 {
		fail(fmt.Errorf("%s found the mean %v, but it is %v", path, mean, want))
	}
	return numberAfter("components=", out) + numberAfter(`max_lambda=.*time=`, out)
}

// cycles compares Spectrum with the faster of Dasdan's two best programs.
func cycles() {
	const seeds = 3
	peers := []peer{yto, howard}
	paths := []string{yto.find(), howard.find()}
	for _, size := range [][2]int{{2000, 5}, {20_000, 5}, {200_000, 5}, {10_000, 100}} {
		ours, theirs := 0.0, make([]float64, len(peers))
		for seed := range seeds {
			m := randomGraph(size[0], size[1], seed)
			var s tropical.Spectrum
			ours += seconds(5, func() { s = tropical.Must(m.Spectrum(context.Background())) }) / seeds
			file := writeFile("graph.d", dimacs(m))
			for k, path := range paths {
				if path != "" {
					theirs[k] += least(2, func() float64 { return dasdanTime(path, file, s.Mean.Float64()) }) / seeds
				}
			}
		}
		work := fmt.Sprintf("`Spectrum`, %d vertices with %d edges each", size[0], size[1])
		times, fastest := []string{duration(ours)}, math.Inf(1)
		for k, time := range theirs {
			if time > 0 {
				times, fastest = append(times, peers[k].name+" "+duration(time)), min(fastest, time)
			} else if paths[k] != "" {
				times = append(times, peers[k].name+" prints too few digits of its time")
			}
		}
		if math.IsInf(fastest, 1) {
			note(work, strings.Join(times, "; "))
			continue
		}
		measured := fmt.Sprintf("%.2f times the faster peer (%s)", ours/fastest, strings.Join(times, "; "))
		atMost(work, measured, ours/fastest, 1.2)
	}
}

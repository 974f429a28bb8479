package main

import (
	_ "embed"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"

	"tropicalnb/tropical"
)

//go:embed assignment.py
var assignmentScript string

func squareOf(n int, entry func(i, j int) int) tropical.Matrix {
	rows := make([][]int, n)
	for i := range rows {
		for j := range n {
			rows[i] = append(rows[i], entry(i, j))
		}
	}
	return tropical.Must(tropical.NewMatrix(rows))
}

// determinant times a whole checked determinant against SciPy's assignment alone.
func determinant() {
	python, random := pythonPeer("SciPy", "scipy").find(), rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		name  string
		entry func(i, j int) int
	}{
		{"entries below 10⁶", func(_, _ int) int { return random.IntN(1e6) }},
		{"entries below 100", func(_, _ int) int { return random.IntN(100) }},
		{"entries −i·j", func(i, j int) int { return -i * j }},
	} {
		m, work := squareOf(1000, c.entry), "determinant, 1000×1000, "+c.name
		var d tropical.Determinant
		ours := processorSeconds(3, func() { d = tropical.Must(m.Determinant(background)) })
		if python == "" {
			note(work, duration(ours))
			continue
		}
		data := tropical.Must(binary.Append(nil, binary.LittleEndian, slices.Concat(floats(m)...)))
		out, _ := mustExecute(python, "-c", assignmentScript, writeFile("assignment.bin", data))
		if numberAfter("value", out) != d.Value.Float64() {
			fail(fmt.Errorf("the determinant is %v, but SciPy prints %s", d.Value, out))
		}
		theirs := numberAfter("seconds", out)
		atMost(work, fmt.Sprintf("%s; SciPy %s; ratio %.2f", duration(ours), duration(theirs), ours/theirs),
			ours/theirs, 2)
	}
}

func rank() {
	for _, c := range []struct{ size, below int }{{20, 2}, {100, 100}, {40, 2}} {
		random := rand.New(rand.NewPCG(1, 1))
		m := squareOf(c.size, func(_, _ int) int { return random.IntN(c.below) })
		var r tropical.Rank
		took := processorSeconds(1, func() { r = tropical.Must(m.Rank(background)) })
		note(fmt.Sprintf("rank, %d×%d, entries below %d", c.size, c.size, c.below),
			fmt.Sprintf("from %d to %d after %d tests; %s", r.AtLeast, r.AtMost, r.Tests, duration(took)))
	}
}

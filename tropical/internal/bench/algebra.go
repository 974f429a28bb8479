package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

//go:noinline
func tripleLoop(a, b []float64, n int) []float64 {
	c := make([]float64, n*n)
	for i := range n {
		for j := range n {
			best := math.Inf(-1)
			for k, v := range a[i*n:][:n] {
				if sum := v + b[k*n+j]; sum > best {
					best = sum
				}
			}
			c[i*n+j] = best
		}
	}
	return c
}

func algebra() {
	gemm := pythonPeer("`tropical-gemm`", "tropical_gemm")
	python, v7 := gemm.find(), shortcut.find()
	for _, n := range []int{1000, 2000} {
		spec := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000}).Spec()
		var result tropical.Matrix
		product := seconds(15, func() { result = tropical.Must(spec.A.Otimes(spec.C)) })
		against := func(name string, theirs, target float64) {
			measured := fmt.Sprintf("%.1f times faster (%s, %s)", theirs/product, duration(product), duration(theirs))
			atLeast(fmt.Sprintf("Matrix product, %d×%d, against %s", n, n, name), measured, theirs/product, target)
		}
		a, b := slices.Concat(floats(spec.A)...), slices.Concat(floats(spec.C)...)
		if python != "" {
			against(gemm.name, gemmTime(python, slices.Concat(a, b), sum(slices.Concat(floats(result)...))), 1)
		}
		if v7 != "" {
			against(shortcut.name, shortcutTime(v7, n), 1)
		}
		if n == 1000 {
			against("the triple loop", seconds(2, func() { tripleLoop(a, b, n) }), 90)
			otherProducts(spec.A, product)
		}
	}
}

// otherProducts times the star of a, and products of wider entries, beside the time of a product of a's.
func otherProducts(a tropical.Matrix, product float64) {
	n, _ := a.Size()
	negative := a.Scale(tropical.Int(-1000))
	star := seconds(15, func() { tropical.Must(negative.Star()) })
	measured := fmt.Sprintf("%.2f products (%s)", star/product, duration(star))
	atMost(fmt.Sprintf("Kleene star, %d×%d", n, n), measured, star/product, 3)
	for _, spread := range []int{1e8, 1e12} {
		spec := generate(tropical.Generator{Rows: n, Vars: n, Range: spread}).Spec()
		time := seconds(9, func() { tropical.Must(spec.A.Otimes(spec.C)) })
		note(fmt.Sprintf("Matrix product, %d×%d, entries to %.0e", n, n, float64(spread)), duration(time))
	}
}

// gemmTime returns the time of tropical-gemm on two factors, and checks the sum of the entries of its result.
func gemmTime(python string, factors []float64, want float64) float64 {
	var data []byte
	for _, f := range factors {
		data = binary.LittleEndian.AppendUint32(data, uint32(int32(f)))
	}
	out, _ := mustExecute(python, "-c", peersScript, "tropical_gemm", writeFile("factors", data))
	if got := numberAfter("value:", out); got != want {
		fail(fmt.Errorf("the entries of tropical-gemm's product add up to %v, and ours to %v", got, want))
	}
	return numberAfter("seconds:", out)
}

// shortcutTime returns the least time that the program reports for a product of its own random float32s.
func shortcutTime(path string, n int) float64 {
	out, _ := mustExecute(path, "benchmark", strconv.Itoa(n), "7")
	best := math.Inf(1)
	for _, line := range strings.Split(strings.TrimSpace(out), "\n")[1:] {
		best = min(best, numberAfter("^", line))
	}
	return best
}

func substitution() {
	var times, bytes [2]float64
	for k, n := range []int{100, 400} {
		for seed := range 6 {
			p := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000, Planted: true,
				Sense: senses[seed%2], Seed: seed})
			run := func() { tropical.Must(subst.Conclude(context.Background(), p)) }
			bytes[k] += allocated(run) / float64(n*n) / 6
			times[k] += seconds(2, run) / 6
		}
	}
	power := math.Log(times[1]/times[0]) / math.Log(4)
	measured := fmt.Sprintf("grows as n to the %.2f (%s, %s); %.0f and %.0f bytes allocated an entry",
		power, duration(times[0]), duration(times[1]), bytes[0], bytes[1])
	atMost("Substitution, n = m from 100 to 400", measured, power, 3)
}

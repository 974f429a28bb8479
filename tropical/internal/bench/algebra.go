package main

import (
	"context"
	"fmt"
	"math"
	"slices"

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
	const n = 1000
	spec := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000}).Spec()
	a, b := slices.Concat(floats(spec.A)...), slices.Concat(floats(spec.C)...)
	textbook := seconds(3, func() { tripleLoop(a, b, n) })
	product := seconds(9, func() { tropical.Must(spec.A.Otimes(spec.C)) })
	atLeast("Matrix product, 1000×1000", fmt.Sprintf("%.0f times the triple loop (%s, %s)", textbook/product, duration(product), duration(textbook)), textbook/product, 30)
	negative := spec.A.Scale(tropical.Int(-1000))
	star := seconds(9, func() { tropical.Must(negative.Star()) })
	atMost("Kleene star, 1000×1000", fmt.Sprintf("%.2f products", star/product), star/product, 3)
}

func substitution() {
	var times, bytes [2]float64
	for k, n := range []int{100, 400} {
		for seed := range 6 {
			p := generate(tropical.Generator{Rows: n, Vars: n, Range: 1000, Planted: true, Sense: senses[seed%2], Seed: seed})
			run := func() { tropical.Must(subst.Conclude(context.Background(), p)) }
			bytes[k] += allocated(run) / float64(n*n) / 6
			times[k] += seconds(3, run) / 6
		}
	}
	power := math.Log(times[1]/times[0]) / math.Log(4)
	atMost("Substitution, n = m from 100 to 400", fmt.Sprintf("grows as n to the %.2f (%s, %s); %.0f and %.0f bytes allocated an entry",
		power, duration(times[0]), duration(times[1]), bytes[0], bytes[1]), power, 3)
}

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

// polynomialText returns a sum of terms in 1 or 2 variables. If it is concave, nearly every term is a corner.
func polynomialText(terms, variables int, concave bool) string {
	r, side := rand.New(rand.NewPCG(1, 26)), int(math.Pow(float64(terms), 1/float64(variables)))
	parts := make([]string, terms)
	for k := range parts {
		i, j, c := k%side, k/side, r.IntN(1000)
		if concave {
			c -= 1000 * (i*i + j*j)
		}
		parts[k] = fmt.Sprintf("%d⊗x^%d", c, i)
		if variables == 2 {
			parts[k] += fmt.Sprint("⊗y^", j)
		}
	}
	return strings.Join(parts, " ⊕ ")
}

func polynomials() {
	for k, terms := range []int{100_000, 5000} {
		for _, shape := range []string{"random", "concave"} {
			time := func(terms int) float64 {
				text := polynomialText(terms, k+1, shape == "concave")
				return processorSeconds(3, func() {
					if f := tropical.Must(polynomial.Parse(text)); k == 0 {
						tropical.Must(f.Roots())
					} else {
						tropical.Must(f.Curve())
					}
				})
			}
			tenth, whole := time(terms/10), time(terms)
			atMost(fmt.Sprintf("`Parse` and `%s`, %d %s terms", []string{"Roots", "Curve"}[k], terms, shape),
				fmt.Sprintf("%s, %.1f times a tenth as many", duration(whole), whole/tenth), whole/tenth, 25)
		}
	}
	for _, shape := range []string{"random", "200 distinct roots"} {
		r, rows := rand.New(rand.NewPCG(2, 26)), make([][]int, 200)
		for k := range 200 * 200 {
			entry := r.IntN(1_000_000)
			if shape != "random" {
				entry = (k / 200) * (k % 200)
			}
			rows[k/200] = append(rows[k/200], entry)
		}
		a := tropical.Must(tropical.NewMatrix(rows))
		time := processorSeconds(1, func() { tropical.Must(polynomial.Characteristic(background, a)) })
		atMost("`Characteristic`, 200×200, "+shape+", in seconds", duration(time), time, 5)
	}
}

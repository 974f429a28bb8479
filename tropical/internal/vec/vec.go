// Package vec holds the hot loops of max-plus arithmetic on float64s.
package vec

import (
	"math"
	"slices"
)

// MaxSum returns the largest a[k] + x[k].
func MaxSum(a, x []float64) float64 {
	best := math.Inf(-1)
	for k, v := range a {
		if s := v + x[k]; s > best {
			best = s
		}
	}
	return best
}

func raise(dst, src []float64, c float64) {
	for j, v := range src {
		if s := v + c; s > dst[j] {
			dst[j] = s
		}
	}
}

// Product returns a ⊗ b for an m×k and a k×n matrix.
func Product(a, b []float64, m, k, n int) []float64 {
	c := slices.Repeat([]float64{math.Inf(-1)}, m*n)
	for i := range m {
		for l := range k {
			raise(c[i*n:][:n], b[l*n:][:n], a[i*k+l])
		}
	}
	return c
}

// Star returns the Kleene star of an n×n matrix.
func Star(a []float64, n int) []float64 {
	s := slices.Clone(a)
	for i := range n {
		s[i*n+i] = max(s[i*n+i], 0)
	}
	for k := range n {
		pivot := s[k*n:][:n]
		if pivot[k] > 0 {
			raise(pivot, pivot, math.Inf(1))
		}
		for i := range n {
			raise(s[i*n:][:n], pivot, s[i*n+k])
		}
	}
	return s
}

package vec

import "math"

func lanesGo(a, x []float64, best [4]float64) [4]float64 {
	x = x[:len(a)]
	for k, v := range a {
		if s := v + x[k]; s > best[k%4] {
			best[k%4] = s
		}
	}
	return best
}

func collectGo(a, x []float64, floor float64, out []int32) (count int) {
	x = x[:len(a)]
	for k, v := range a {
		if v+x[k] >= floor {
			out[count] = int32(k)
			count++
		}
	}
	return count
}

func raiseGo(dst, src []float64, c float64) {
	src = src[:len(dst)]
	for k, v := range src {
		if s := v + c; s > dst[k] {
			dst[k] = s
		}
	}
}

func extentGo(a []float64) (low, high float64) {
	for _, v := range a {
		if v > high {
			high = v
		}
		if v < low && v >= -math.MaxFloat64 {
			low = v
		}
	}
	return low, high
}

func narrowGo[T integer](dst []T, src []float64, bottom float64) {
	for k, v := range src[:len(dst)] {
		if v < bottom {
			v = bottom
		}
		dst[k] = T(v)
	}
}

func widenGo[T integer](dst []float64, src []T, least float64) {
	for k, v := range src[:len(dst)] {
		f := float64(v)
		if f < least {
			f = math.Inf(-1)
		}
		dst[k] = f
	}
}

func tilingGo[T entry]() tiling[T] {
	return tiling[T]{tile: tileGo[T], rows: 2, cols: 4, depth: 128, copies: 1}
}

func tileGo[T entry](c []T, stride int, a, b []T, depth int) {
	larger := func(best, s T) T {
		if s > best {
			return s
		}
		return best
	}
	for r := range 2 {
		row := c[r*stride:][:4]
		c0, c1, c2, c3 := row[0], row[1], row[2], row[3]
		for k := range depth {
			v, w := a[2*k+r], b[4*k:][:4]
			c0, c1, c2, c3 = larger(c0, v+w[0]), larger(c1, v+w[1]), larger(c2, v+w[2]), larger(c3, v+w[3])
		}
		row[0], row[1], row[2], row[3] = c0, c1, c2, c3
	}
}

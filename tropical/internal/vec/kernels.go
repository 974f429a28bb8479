package vec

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

func tileGo(c []float64, stride int, a, b []float64, depth int) {
	larger := func(best, s float64) float64 {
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

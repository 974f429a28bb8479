package vec

// Transpose returns the transpose of an m×n matrix.
func Transpose(a []float64, m, n int) []float64 {
	const width = 8 // a cache line
	t := make([]float64, m*n)
	Parallel(Workers(m*n), (n+8*width-1)/(8*width), func(_, strip int) {
		from, to := strip*8*width, min(n, (strip+1)*8*width)
		i := 0
		for ; i+width <= m; i += width {
			rows := a[i*n:]
			for j := from; j < to; j++ {
				*(*[width]float64)(t[j*m+i:]) = [width]float64{rows[j], rows[n+j], rows[2*n+j], rows[3*n+j],
					rows[4*n+j], rows[5*n+j], rows[6*n+j], rows[7*n+j]}
			}
		}
		for ; i < m; i++ {
			for j := from; j < to; j++ {
				t[j*m+i] = a[i*n+j]
			}
		}
	})
	return t
}

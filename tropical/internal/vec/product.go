package vec

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/progress"
)

// block is a rectangle of a matrix whose rows are stride apart.
type block struct {
	data               []float64
	rows, cols, stride int
}

func (b block) row(i int) []float64 { return b.data[i*b.stride:][:b.cols] }

func (b block) part(i, j, rows, cols int) block {
	return block{b.data[min(i*b.stride+j, len(b.data)):], rows, cols, b.stride}
}

// A product goes through the inner dimension in slabs of this depth, so that a
// packed strip of its right factor stays in the first cache. A worker takes this
// many rows at a time, which stay in the second.
const (
	slabDepth = 128
	bandRows  = 64
)

// multiplier holds the buffers of a series of products.
type multiplier struct {
	packed []float64   // a slab of the right factor
	bands  [][]float64 // for each worker, a band of the left factor, then one tile
}

// Product returns a ⊗ b for an m×k and a k×n matrix, held row by row.
func Product(a, b []float64, m, k, n int) []float64 {
	c := slices.Repeat([]float64{math.Inf(-1)}, m*n)
	left, right := block{a, m, k, k}, block{b, k, n, n}
	task := progress.Start("Multiplying, block", (k+slabDepth-1)/slabDepth)
	defer task.Finish()
	var mu multiplier
	for from := 0; from < k; from += slabDepth {
		depth := min(slabDepth, k-from)
		mu.raise(block{c, m, n, n}, left.part(0, from, m, depth), right.part(from, 0, depth, n))
		task.Advance()
	}
	return c
}

// raise sets c to c ⊕ a⊗b, where a is at most one slab deep. They may be parts of c.
func (mu *multiplier) raise(c, a, b block) {
	workers := Workers(a.rows * a.cols * b.cols / 8)
	for len(mu.bands) < workers {
		mu.bands = append(mu.bands, make([]float64, bandRows*slabDepth+active.tileRows*active.tileCols))
	}
	mu.packRight(b)
	Parallel(workers, (a.rows+bandRows-1)/bandRows, func(worker, band int) {
		i := band * bandRows
		rows := min(bandRows, a.rows-i)
		mu.raiseBand(c.part(i, 0, rows, c.cols), a.part(i, 0, rows, a.cols), mu.bands[worker])
	})
}

// packRight copies b as strips one tile wide. What pads the last strip only reaches entries that are thrown away.
func (mu *multiplier) packRight(b block) {
	width := active.tileCols
	size := (b.cols + width - 1) / width * width * b.rows
	mu.packed = slices.Grow(mu.packed[:0], size)[:size]
	for k := range b.rows {
		row := b.row(k)
		for j := 0; j < b.cols; j += width {
			copy(mu.packed[j*b.rows+k*width:][:width], row[j:])
		}
	}
}

func (mu *multiplier) raiseBand(c, a block, buffer []float64) {
	height, width, depth := active.tileRows, active.tileCols, a.cols
	for i := range a.rows {
		strip := buffer[i/height*height*depth+i%height:]
		for k, v := range a.row(i) {
			strip[k*height] = v
		}
	}
	spare := block{buffer[bandRows*slabDepth:], height, width, width}
	for j := 0; j < c.cols; j += width {
		for i := 0; i < c.rows; i += height {
			tile := c.part(i, j, min(height, c.rows-i), min(width, c.cols-j))
			if tile.rows == height && tile.cols == width {
				active.tile(tile.data, tile.stride, buffer[i*depth:], mu.packed[j*depth:], depth)
				continue
			}
			copyRows(spare, tile, tile.rows)
			active.tile(spare.data, width, buffer[i*depth:], mu.packed[j*depth:], depth)
			copyRows(tile, spare, tile.rows)
		}
	}
}

func copyRows(dst, src block, rows int) {
	for i := range rows {
		copy(dst.row(i), src.row(i))
	}
}

// Star returns the Kleene star of an n×n matrix, with +∞ past a positive cycle,
// by Kleene's elimination of a block of vertices at a time. It is exact if twice
// the weight of any path without a repeated vertex is.
func Star(a []float64, n int) []float64 {
	s := block{slices.Clone(a), n, n, n}
	for i := range n {
		s.row(i)[i] = max(s.row(i)[i], 0)
	}
	const size = 96 // whole tiles on every path, and less than a slab
	task := progress.Start("Computing the star, block", (n+size-1)/size)
	defer task.Finish()
	var mu multiplier
	for k := 0; k < n; k += size {
		depth := min(size, n-k)
		corner, rows := s.part(k, k, depth, depth), s.part(k, 0, depth, n)
		eliminate(corner)
		mu.raise(rows, corner, rows)
		mu.raise(s, s.part(0, k, n, depth), rows)
		task.Advance()
	}
	return s.data
}

// eliminate replaces s, whose diagonal is at least 0, by its star.
func eliminate(s block) {
	for k := range s.rows {
		pivot := s.row(k)
		if pivot[k] > 0 {
			Raise(pivot, pivot, math.Inf(1))
		}
		for i := range s.rows {
			Raise(s.row(i), pivot, s.row(i)[k])
		}
	}
}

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
				*(*[width]float64)(t[j*m+i:]) = [width]float64{rows[j], rows[n+j], rows[2*n+j], rows[3*n+j], rows[4*n+j], rows[5*n+j], rows[6*n+j], rows[7*n+j]}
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

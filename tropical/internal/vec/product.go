package vec

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/progress"
)

// Product returns a ⊗ b for an m×k and a k×n matrix of integers, held row by row.
//
// It takes mkn additions. They are arranged as in Goto and van de Geijn's
// ordinary product: both factors are copied in blocks that fit the caches, and a
// tile of the result stays in registers.
func Product(a, b []float64, m, k, n int) []float64 {
	if min(m, k, n) >= minNarrowSize {
		lowA, highA := Extent(a)
		lowB, highB := Extent(b)
		// A sum with −∞ in it must stay below every finite sum. A finite sum is then less than twice the span.
		least := lowA + lowB
		switch span := max(highA, highB) - least; {
		case span < -bottom16:
			return active.int16.narrowProduct(a, b, m, k, n, least)
		case span < -bottom32:
			return active.int32.narrowProduct(a, b, m, k, n, least)
		}
	}
	return active.float64.product(a, b, m, k, n, math.Inf(-1))
}

// narrowProduct is Product in an integer type, where no finite sum is below least.
func (w *narrowing[T]) narrowProduct(a, b []float64, m, k, n int, least float64) []float64 {
	return w.widened(w.product(w.narrowed(a), w.narrowed(b), m, k, n, T(w.bottom)), least)
}

// tiling is the innermost loop of a product, with the sizes that suit it.
type tiling[T entry] struct {
	// tile raises a rows×cols block of c, whose rows are stride apart, to a ⊗ b,
	// where a is packed column by column and b row by row.
	tile       func(c []T, stride int, a, b []T, depth int)
	rows, cols int
	depth      int // how many packed rows of b stay in the first-level cache
	copies     int // how many times the packed a holds each entry: 1 or 2
}

// bandRows is the number of rows that a worker takes at a time. They stay in the
// second-level cache, and make whole tiles in every tiling.
const bandRows = 48

// block is a rectangle of a matrix whose rows are stride apart.
type block[T entry] struct {
	data               []T
	rows, cols, stride int
}

func (b block[T]) row(i int) []T { return b.data[i*b.stride:][:b.cols] }

func (b block[T]) part(i, j, rows, cols int) block[T] {
	return block[T]{b.data[min(i*b.stride+j, len(b.data)):], rows, cols, b.stride}
}

// product returns a ⊗ b, where bottom stands for −∞.
func (t *tiling[T]) product(a, b []T, m, k, n int, bottom T) []T {
	c := slices.Repeat([]T{bottom}, m*n)
	left, right := block[T]{a, m, k, k}, block[T]{b, k, n, n}
	task := progress.Start("Multiplying, block", (k+t.depth-1)/t.depth)
	defer task.Finish()
	mu := multiplier[T]{tiling: t}
	for from := 0; from < k; from += t.depth {
		depth := min(t.depth, k-from)
		mu.raise(block[T]{c, m, n, n}, left.part(0, from, m, depth), right.part(from, 0, depth, n))
		task.Advance()
	}
	return c
}

// multiplier holds the buffers of a series of products.
type multiplier[T entry] struct {
	*tiling[T]
	packed []T   // the right factor
	bands  [][]T // for each worker, one tile and then a band of the left factor
}

// raise sets c to c ⊕ a⊗b, where a has at most mu.depth columns. Both a and b may be parts of c.
func (mu *multiplier[T]) raise(c, a, b block[T]) {
	workers := Workers(a.rows * a.cols * b.cols / mu.cols)
	for len(mu.bands) < workers {
		mu.bands = append(mu.bands, make([]T, mu.rows*mu.cols+bandRows*mu.depth*mu.copies))
	}
	mu.packRight(b)
	Parallel(workers, (a.rows+bandRows-1)/bandRows, func(worker, band int) {
		i := band * bandRows
		rows := min(bandRows, a.rows-i)
		mu.raiseBand(c.part(i, 0, rows, c.cols), a.part(i, 0, rows, a.cols), mu.bands[worker])
	})
}

// packRight copies b as strips one tile wide. What pads the last strip only reaches entries that are thrown away.
func (mu *multiplier[T]) packRight(b block[T]) {
	width := mu.cols
	size := (b.cols + width - 1) / width * width * b.rows
	mu.packed = slices.Grow(mu.packed[:0], size)[:size]
	for j := 0; j < b.cols; j += width {
		strip := block[T]{mu.packed[j*b.rows:], b.rows, width, width}
		copyRows(strip, b.part(0, j, b.rows, min(width, b.cols-j)), b.rows)
	}
}

// packLeft copies a to out as strips one tile high, each column by column.
func (mu *multiplier[T]) packLeft(out []T, a block[T]) {
	height, copies := mu.rows, mu.copies
	for i := range a.rows {
		place := (i/height*height*a.cols + i%height) * copies
		for _, v := range a.row(i) {
			out[place], out[place+copies-1] = v, v
			place += height * copies
		}
	}
}

func (mu *multiplier[T]) raiseBand(c, a block[T], buffer []T) {
	height, width, depth := mu.rows, mu.cols, a.cols
	spare, packed := block[T]{buffer, height, width, width}, buffer[height*width:]
	mu.packLeft(packed, a)
	for j := 0; j < c.cols; j += width {
		for i := 0; i < c.rows; i += height {
			tile := c.part(i, j, min(height, c.rows-i), min(width, c.cols-j))
			left, right := packed[i*depth*mu.copies:], mu.packed[j*depth:]
			if tile.rows == height && tile.cols == width {
				mu.tile(tile.data, tile.stride, left, right, depth)
				continue
			}
			copyRows(spare, tile, tile.rows)
			mu.tile(spare.data, width, left, right, depth)
			copyRows(tile, spare, tile.rows)
		}
	}
}

func copyRows[T entry](dst, src block[T], rows int) {
	for i := range rows {
		copy(dst.row(i), src.row(i))
	}
}

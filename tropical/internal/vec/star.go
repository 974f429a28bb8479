package vec

import (
	"math"
	"slices"

	"tropicalnb/tropical/internal/progress"
)

// Star returns the Kleene star of an n×n matrix of integers, with +∞ past a
// positive cycle. It is exact if twice the weight of any path without a repeated
// vertex is.
//
// This is Kleene's elimination (the Floyd–Warshall method), for a block of
// vertices at a time. It takes n³ additions, nearly all of them in products.
func Star(a []float64, n int) []float64 {
	if n >= minNarrowSize {
		low, high := Extent(a)
		if star := active.int16.narrowStar(a, n, low, high); star != nil {
			return star
		}
		if star := active.int32.narrowStar(a, n, low, high); star != nil {
			return star
		}
	}
	star := slices.Clone(a)
	active.float64.star(star, n, func(corner block[float64]) bool {
		eliminate(corner)
		return true
	})
	return star
}

// narrowStar is Star in an integer type, for finite entries from low to high.
// It returns nil if the type is too narrow, or if there is a positive cycle.
//
// A missing edge counts as one of weight bottom. So a path with such an edge
// weighs at most bottom + n×high, and every result above that is exact. The
// other results are −∞ unless some true path is as light as that.
func (w *narrowing[T]) narrowStar(a []float64, n int, low, high float64) []float64 {
	least := w.bottom + float64(n)*high + 1
	separate := least <= float64(n)*low
	// Without positive entries it pays to try, because the heaviest paths seldom have many edges.
	const likelyEdges = 4
	if !separate && (high > 0 || likelyEdges*low < least) {
		return nil
	}
	star, buffer := w.narrowed(a), make([]float64, starBlock*starBlock)
	if !w.star(star, n, func(corner block[T]) bool { return eliminateNarrow(corner, buffer) }) {
		return nil
	}
	out := w.widened(star, least)
	if separate {
		return out
	}
	// A heaviest path that falls below least is last above it by less than one edge.
	lightest, _ := Extent(out)
	if lightest+low < least {
		return nil
	}
	return out
}

// starBlock is the number of vertices that are eliminated together. In every tiling
// it is a multiple of the tile's height, and less than the depth.
const starBlock = 96

// star replaces the n×n matrix a by its star. It calls closeBlock to do the same
// for a block on the diagonal, and gives up if that returns false.
func (t *tiling[T]) star(a []T, n int, closeBlock func(block[T]) bool) bool {
	s := block[T]{a, n, n, n}
	for i := range n {
		s.row(i)[i] = max(s.row(i)[i], 0)
	}
	task := progress.Start("Computing the star, block", (n+starBlock-1)/starBlock)
	defer task.Finish()
	mu := multiplier[T]{tiling: t}
	for k := 0; k < n; k += starBlock {
		depth := min(starBlock, n-k)
		corner, rows := s.part(k, k, depth, depth), s.part(k, 0, depth, n)
		if !closeBlock(corner) {
			return false
		}
		mu.raise(rows, corner, rows)
		mu.raise(s, s.part(0, k, n, depth), rows)
		task.Advance()
	}
	return true
}

// eliminate replaces s, whose diagonal is at least 0, by its star.
func eliminate(s block[float64]) {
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

// eliminateNarrow is eliminate for integers, by way of a copy in buffer. It returns false if s has a positive cycle.
func eliminateNarrow[T integer](s block[T], buffer []float64) bool {
	floats := block[float64]{buffer, s.rows, s.cols, s.cols}
	for i := range s.rows {
		widenGo(floats.row(i), s.row(i), math.Inf(-1))
	}
	eliminate(floats)
	if slices.Contains(buffer[:s.rows*s.cols], math.Inf(1)) {
		return false
	}
	for i := range s.rows {
		narrowGo(s.row(i), floats.row(i), math.Inf(-1))
	}
	return true
}

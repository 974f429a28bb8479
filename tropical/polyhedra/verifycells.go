package polyhedra

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Verify returns nil if c lists every cell once, with its covector, dimension and corners, and otherwise the reason
// why not. It checks that the cells which meet each pseudovertex are those that name it as a corner, and that each cell
// of dimension 1 has two. So none is missing, as those cells join all the pseudovertices.
func (c Complex) Verify() error { return source.NotProved(c.verify()) }

func (c Complex) verify() error {
	points, errPoints := c.lifted(c.Points)
	corners, errCorners := c.lifted(c.Pseudovertices)
	if err := errors.Join(errPoints, errCorners); err != nil {
		return err
	}
	d := len(points[0])
	if len(corners[0]) != d || len(c.Cells) < len(corners) {
		return errors.New("each pseudovertex needs the coordinates of the points, and a cell")
	}
	claimed, listed := make([][]string, len(corners)), map[string]bool{}
	for k, cell := range c.Cells {
		key := covectorKey(cell.Covector)
		if listed[key] || len(cell.Covector) != d || cell.Dimension != dimensionOf(cell.Covector) ||
			len(cell.Corners) <= cell.Dimension || slices.Min(cell.Corners) < 0 ||
			slices.Max(cell.Corners) >= len(corners) || (k < len(corners)) != (cell.Dimension == 0) ||
			k < len(corners) && cell.Corners[0] != k {
			return fmt.Errorf("cell %d is repeated or out of place, or has the wrong dimension or corners", k+1)
		}
		listed[key] = true
		for _, v := range cell.Corners {
			claimed[v] = append(claimed[v], key)
		}
	}
	moves := movesIn(d)
	for v, x := range corners {
		least := make([][]int, len(points)) // the coordinates in which x − p is least
		for k, p := range points {
			gaps := make(tropical.Vector, d)
			for j := range gaps {
				gaps[j] = x[j].Div(p[j])
			}
			lowest := slices.MinFunc(gaps, tropical.Number.Cmp)
			least[k] = slices.DeleteFunc(indices(d), func(j int) bool { return gaps[j] != lowest })
		}
		slices.Sort(claimed[v])
		if !slices.Equal(claimed[v], covectorsAfter(moves, least)) {
			return fmt.Errorf("the cells that meet at %v are not those that are listed", c.Pseudovertices.Column(v))
		}
	}
	return nil
}

// movesIn returns the vectors of d entries that take each value from 0 to their greatest.
func movesIn(d int) [][]int {
	moves := [][]int{nil}
	for range d {
		var longer [][]int
		for k := range len(moves) * d {
			longer = append(longer, append(slices.Clip(moves[k/d]), k%d))
		}
		moves = longer
	}
	return slices.DeleteFunc(moves, func(w []int) bool {
		return len(slices.Compact(slices.Sorted(slices.Values(w)))) != slices.Max(w)+1
	})
}

// covectorsAfter returns, in order, the keys of the covectors with no empty list that small moves lead to.
func covectorsAfter(moves, least [][]int) (keys []string) {
	covector := make([][]int, len(moves[0]))
	for _, w := range moves {
		for j := range covector {
			covector[j] = covector[j][:0]
		}
		for k, tied := range least {
			slowest := w[slices.MinFunc(tied, func(i, j int) int { return w[i] - w[j] })]
			for _, j := range tied {
				if w[j] == slowest {
					covector[j] = append(covector[j], k)
				}
			}
		}
		if !slices.ContainsFunc(covector, func(list []int) bool { return len(list) == 0 }) {
			keys = append(keys, covectorKey(covector))
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func covectorKey(covector [][]int) string {
	var key []byte
	for _, list := range covector {
		key = binary.AppendVarint(key, int64(len(list)))
		for _, k := range list {
			key = binary.AppendVarint(key, int64(k))
		}
	}
	return string(key)
}

// dimensionOf counts the classes of coordinates that share a point, directly or not, less one.
func dimensionOf(covector [][]int) int {
	class := indices(len(covector))
	for range covector {
		for i := range covector {
			for j := range covector {
				if class[j] < class[i] &&
					slices.ContainsFunc(covector[i], func(k int) bool { return slices.Contains(covector[j], k) }) {
					class[i] = class[j]
				}
			}
		}
	}
	slices.Sort(class)
	return len(slices.Compact(class)) - 1
}

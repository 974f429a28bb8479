package tropical

import (
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/vec"
)

// Star returns the Kleene star I ⊕ m ⊕ m² ⊕ …: the weight of the heaviest path
// between each two vertices, and +∞ where a positive cycle is on the way.
func (m Matrix) Star() (Matrix, error) {
	if m.rows != m.cols {
		return Matrix{}, source.Shapef("the Kleene star needs a square matrix, but this one is %s", m.shape())
	}
	n := m.rows
	if n > maxStar {
		return Matrix{}, source.TooLargef("the Kleene star is computed in full, for at most %d rows, "+
			"but this matrix is %s", maxStar, m.shape())
	}
	if m.exact == nil && 2*float64(n)*m.largest < scaledLimit {
		star := scaledEntries(vec.Star(m.inFull().scaled, n), m.den)
		return Matrix{rows: n, cols: n, entries: star}.WithLabels(m.rowLabels, m.colLabels)
	}
	star, err := NewMatrix(exactStar(m))
	if err != nil {
		return Matrix{}, err
	}
	return star.WithLabels(m.rowLabels, m.colLabels)
}

// maxStar keeps the n² entries of a star within a few gigabytes.
const maxStar = 20_000

// exactStar is Kleene's elimination in n³ exact operations, for entries too large for the vector code.
func exactStar(m Matrix) []Vector {
	rows := make([]Vector, m.rows)
	for i := range rows {
		rows[i] = m.Row(i)
		rows[i][i] = rows[i][i].Oplus(Number{})
	}
	for k := range rows {
		if (Number{}).Less(rows[k][k]) {
			rows[k] = rows[k].Scale(PosInf)
		}
		for i, row := range rows {
			if i != k && row[k] != NegInf {
				rows[i] = row.join(rows[k].Scale(row[k]))
			}
		}
	}
	return rows
}

package tropical

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Cramer is the point that Cramer's rule gives for a matrix of n rows and n + 1 columns. It lies
// on the tropical hyperplane of each row: the greatest sum m(i, j) + X[j] is −∞ or reached twice.
//
// For n equations with a square matrix A and constants b, make b the last column,
// and subtract the last entry of X from the others.
type Cramer struct {
	Matrix Matrix `json:"matrix"`
	// X[j] is the determinant of the matrix without column j.
	X Vector `json:"x"`
	// Minors[j] proves X[j]. Its Matrix is left empty, since n + 1 of them would take much memory.
	Minors []Determinant `json:"minors"`
}

// Cramer applies Cramer's rule to a matrix without +∞ that has one column more than it has rows,
// and checks the answer with [Cramer.Verify]. It takes one determinant for each column.
func (m Matrix) Cramer(ctx context.Context) (Cramer, error) {
	err := m.checkCramer()
	if err != nil {
		return Cramer{}, err
	}
	task := progress.Start("Cramer's rule, determinant", m.cols)
	defer task.Finish()
	c := Cramer{Matrix: m}
	for j := range m.cols {
		d, err := m.withoutColumn(j).Determinant(ctx)
		if err != nil {
			return Cramer{}, err
		}
		d.Matrix = Matrix{}
		c.X, c.Minors = append(c.X, d.Value), append(c.Minors, d)
		task.Advance()
	}
	// Each determinant has passed its own check, so this is all that Verify would add.
	err = m.verifyBalanced(c.X)
	if err != nil {
		return Cramer{}, failedOwnCheck(err)
	}
	return c, nil
}

func (m Matrix) checkCramer() error {
	if m.cols != m.rows+1 {
		return source.Shapef("the rule of Cramer needs n rows and n + 1 columns, but the matrix is %s; "+
			"for a square system, make the constants the last column", m.shape())
	}
	return m.checkNoTop("the matrix")
}

func (m Matrix) withoutColumn(gone int) Matrix {
	var b MatrixBuilder
	for i := range m.rows {
		for j, a := range m.Terms(i) {
			if j < gone {
				b.Add(j, a)
			} else if j > gone {
				b.Add(j-1, a)
			}
		}
		b.EndRow()
	}
	return b.finish(m.cols - 1)
}

// Unique reports whether every minor is nonsingular. Then the hyperplanes meet in X and its shifts only.
func (c Cramer) Unique() bool {
	return len(c.Minors) > 0 && !slices.ContainsFunc(c.Minors, func(d Determinant) bool { return !d.Nonsingular() })
}

// Verify returns nil if each entry of X is the proved determinant of its minor, and otherwise the reason why not.
func (c Cramer) Verify() error { return source.NotProved(c.verify()) }

func (c Cramer) verify() error {
	err := c.Matrix.checkCramer()
	if err != nil {
		return err
	}
	n := c.Matrix.cols
	if len(c.X) != n || len(c.Minors) != n {
		return fmt.Errorf("there are %d entries and %d minors for %d columns", len(c.X), len(c.Minors), n)
	}
	for j, d := range c.Minors {
		d.Matrix = c.Matrix.withoutColumn(j)
		err = d.Verify()
		if err != nil {
			return fmt.Errorf("minor %d: %w", j+1, err)
		}
		if d.Value != c.X[j] {
			return fmt.Errorf("entry %d is %v, but its minor has the determinant %v", j+1, c.X[j], d.Value)
		}
	}
	return c.Matrix.verifyBalanced(c.X)
}

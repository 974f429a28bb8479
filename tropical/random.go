package tropical

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"tropicalnb/tropical/internal/source"
)

// Random is a seeded source of numbers, matrices and problems. Its two fields are all its state, so
// it can be kept from one cell to the next, or saved. The same calls give the same results on every
// machine and in every release. It is not for use by several goroutines at once.
type Random struct {
	Seed  int `json:"seed"`
	Draws int `json:"draws"` // the number of results that it has given
}

// NewRandom returns the source with the given seed.
func NewRandom(seed int) *Random { return &Random{Seed: seed} }

// next returns the stream of one draw. So a draw does not depend on how large the ones before it were.
func (r *Random) next() *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], uint64(r.Seed))
	binary.LittleEndian.PutUint64(key[8:], uint64(r.Draws))
	r.Draws++
	return rand.New(rand.NewChaCha8(key))
}

// Int returns a whole number from least to most, both included. It panics if there is none.
func (r *Random) Int(least, most int) int {
	Must(0, checkDraw(1, 1, least, most))
	return least + int(r.next().Int64N(int64(most)-int64(least)+1))
}

// Float64 returns a number that is at least 0 and less than 1.
func (r *Random) Float64() float64 { return r.next().Float64() }

func checkDraw(rows, columns, least, most int) error {
	switch {
	case rows < 0 || columns < 0:
		return source.Shapef("the size %d cannot be negative", min(rows, columns))
	case float64(rows)*float64(columns) > maxGeneratedEntries || float64(max(rows, columns)) > maxGeneratedEntries:
		return source.TooLargef("%d×%d entries are too many to draw", rows, columns)
	case most < least:
		return fmt.Errorf("there is no whole number from %d to %d: give the lower end first", least, most)
	case float64(least) < -maxGeneratedRange || float64(most) > maxGeneratedRange:
		return fmt.Errorf("random numbers must lie within ±%g, not from %d to %d", maxGeneratedRange, least, most)
	}
	return nil
}

// Vector returns n whole numbers from least to most, both included.
func (r *Random) Vector(n, least, most int) (Vector, error) {
	m, err := r.Matrix(1, n, least, most)
	if err != nil {
		return nil, err
	}
	return m.Row(0), nil
}

// Matrix returns a matrix of whole numbers from least to most, both included.
// For a min-plus one, call [Matrix.MinPlusGraph] on it.
func (r *Random) Matrix(rows, columns, least, most int) (Matrix, error) {
	return r.Sparse(rows, columns, least, most, 1)
}

// Sparse is [Random.Matrix] in which each entry is finite with the given probability, and otherwise −∞.
func (r *Random) Sparse(rows, columns, least, most int, probability float64) (Matrix, error) {
	err := checkDraw(rows, columns, least, most)
	if err != nil {
		return Matrix{}, err
	}
	if valid := 0 <= probability && probability <= 1; !valid {
		return Matrix{}, fmt.Errorf("a probability is from 0 to 1, not %v", probability)
	}
	random := r.next()
	var b MatrixBuilder
	for range rows {
		for j := range columns {
			if probability == 1 || random.Float64() < probability {
				b.Add(j, fraction(int64(least)+random.Int64N(int64(most)-int64(least)+1), 1))
			}
		}
		b.EndRow()
	}
	return b.Matrix(columns)
}

// Problem returns a problem of the kind that g describes. Each call gives a new one: g.Seed is not used.
func (r *Random) Problem(g Generator) (*Problem, error) {
	return g.draw(r.next())
}

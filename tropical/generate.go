package tropical

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Generator describes a random problem. The same Generator gives the same
// problem on every machine and in every release.
//
// A uniform problem draws its cost and every entry of A, b, C and d from the
// integers in [−Range, Range]. A planted one then shifts each left side so that
// its row is tight at a hidden point, which makes the problem feasible.
type Generator struct {
	Rows, Vars int
	Sense      Sense // Minimize if left out
	Range      int   // 10 if left out
	Planted    bool
	// Terms, if positive, makes the problem sparse: each side of a row has that
	// many terms, the constant counting as one, and is −∞ elsewhere.
	Terms int
	Seed  int
}

const (
	maxGeneratedRange   = 1e14
	maxGeneratedEntries = 4e8
)

// Problem returns the problem that g describes.
func (g Generator) Problem() (*Problem, error) {
	return g.draw(rand.New(rand.NewPCG(uint64(g.Seed), 0x74726f706963616c)))
}

func (g Generator) draw(random *rand.Rand) (*Problem, error) {
	g.Sense, g.Range = cmp.Or(g.Sense, Minimize), cmp.Or(g.Range, 10)
	cols := g.Vars + 1
	width := min(cmp.Or(g.Terms, cols), cols)
	switch {
	case g.Rows < 0 || g.Vars < 0 || g.Terms < 0:
		return nil, fmt.Errorf("a generator's Rows (%d), Vars (%d) and Terms (%d) cannot be negative", g.Rows, g.Vars,
			g.Terms)
	case g.Range < 0 || float64(g.Range) > maxGeneratedRange:
		return nil, fmt.Errorf("a generator's Range must be from 1 to %g, not %d", maxGeneratedRange, g.Range)
	case float64(g.Rows)*float64(width)+10*float64(g.Vars) > maxGeneratedEntries:
		return nil, source.TooLargef("a problem of %d rows and %d variables is too large to generate; set Terms, or "+
			"make it smaller", g.Rows, g.Vars)
	}
	draw := func(n int) []float64 {
		out := make([]float64, n)
		for k := range out {
			out[k] = float64(random.Int64N(2*int64(g.Range)+1) - int64(g.Range))
		}
		return out
	}
	cost := scaledEntries(draw(g.Vars), 1)
	unconstrained, err := NewProblem(Spec{Sense: g.Sense, Cost: NewForm(cost.numbers(), NegInf)})
	if err != nil {
		return nil, err
	}
	var sides [2]Matrix
	for k := range sides {
		sides[k] = Matrix{rows: g.Rows, cols: cols, entries: entries{scaled: draw(g.Rows * width)}}
		if width < cols {
			sides[k].scatter(random, width)
		}
	}
	if g.Planted {
		plant(sides[0], sides[1], append(draw(g.Vars), 0))
	}
	for k := range sides {
		sides[k].entries = scaledEntries(sides[k].scaled, 1)
	}
	return assemble(g.Sense, unconstrained.names, unconstrained.cost, Form{}, sides[0], sides[1]), nil
}

// scatter gives each row of a new matrix width different random columns.
func (m *Matrix) scatter(random *rand.Rand, width int) {
	deck := make([]int32, m.cols)
	for j := range deck {
		deck[j] = int32(j)
	}
	m.start, m.col = make([]int, 1, m.rows+1), make([]int32, 0, m.rows*width)
	for i := range m.rows {
		for k := range width {
			other := k + random.IntN(m.cols-k)
			deck[k], deck[other] = deck[other], deck[k]
		}
		m.col = append(m.col, deck[:width]...)
		slices.Sort(m.col[i*width:])
		m.start = append(m.start, len(m.col))
	}
}

// plant shifts each row of a new left matrix so that it meets the right one at hidden.
func plant(left, right Matrix, hidden []float64) {
	peak := func(m *Matrix, i int) float64 {
		best := math.Inf(-1)
		from, to := m.span(i)
		for k := from; k < to; k++ {
			best = max(best, m.scaled[k]+hidden[m.column(from, k)])
		}
		return best
	}
	for i := range left.rows {
		shift := peak(&right, i) - peak(&left, i)
		from, to := left.span(i)
		for k := from; k < to; k++ {
			left.scaled[k] += shift
		}
	}
}

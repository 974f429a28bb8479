package tropical

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// longNumber returns a random fraction whose parts have up to so many bits.
func longNumber(r *rand.Rand, numBits, denBits int) Number {
	part := func(bits int) *big.Int {
		n := big.NewInt(1)
		for range r.IntN(bits + 1) {
			n.SetBit(n.Lsh(n, 1), 0, r.UintN(2))
		}
		return n
	}
	a := fromRat(new(big.Rat).SetFrac(part(numBits), part(denBits)))
	if r.IntN(2) == 0 {
		return a.Inv()
	}
	return a
}

func TestApproximationsKeepToTheirError(t *testing.T) {
	r, sizes := rand.New(rand.NewPCG(1, 1)), []int{0, 8, 64, 130, 1200}
	for trial := range 2500 {
		a := longNumber(r, sizes[trial%5], sizes[trial/5%5])
		f, size := a.approximate(), math.Abs(a.Float64())
		if math.IsInf(f, 1) && size > approximateLimit/2 {
			continue
		}
		gap := new(big.Rat).Sub(new(big.Rat).SetFloat64(f), a.Rat())
		if gap.Abs(gap).Cmp(new(big.Rat).SetFloat64(size*relativeError+absoluteError)) >= 0 {
			t.Fatalf("%v is approximated by %v", a, f)
		}
	}
}

// closeEntries returns a matrix whose entries are −∞, or differ from a few values only far below a float64's precision.
func closeEntries(r *rand.Rand, rows, cols, spread int, unit Number) Matrix {
	tiny := unit.Pow(MustNumber("1e-19"))
	entries := make([]Vector, rows)
	for i := range entries {
		for range cols {
			a := unit.Pow(Int(r.IntN(2*spread+1) - spread)).Otimes(tiny.Pow(Int(r.IntN(5))))
			entries[i] = append(entries[i], []Number{a, a, NegInf}[r.IntN(3)])
		}
	}
	return Must(NewMatrix(entries))
}

var testUnits = []string{"0.1", "1/3", "1e30", "1e300", "1e320", "1e-290", "1e-330"}

func TestApplyOnLongNumbers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for trial := range 70 {
		unit := MustNumber(testUnits[trial%len(testUnits)])
		m, x := closeEntries(r, 4, 20, 2, unit), closeEntries(r, 1, 20, 2, unit).Row(0)
		if trial%5 == 0 {
			x[0] = PosInf
		}
		for i, got := range Must(m.Apply(x)) {
			if want := m.Row(i).dot(x); got != want {
				t.Fatalf("trial %d, row %d: got %v, want %v", trial, i, got, want)
			}
		}
	}
}

// A full problem of long numbers is solved by way of a rounded one. With many empty
// rows added it is held as lists, and solved without rounding.
func TestSolveOnLongNumbers(t *testing.T) {
	const n = 17
	r, statuses := rand.New(rand.NewPCG(3, 3)), map[Status]int{}
	for trial := range 28 {
		unit, spread := MustNumber(testUnits[trial%len(testUnits)]), []int{2, 1000}[trial/2%2]
		draw := func(rows int) Matrix { return closeEntries(r, rows, n, spread, unit) }
		spec := Spec{Sense: []Sense{Minimize, Maximize}[trial%2], Cost: NewForm(draw(1).Row(0), NegInf),
			A: draw(n), C: draw(n), B: draw(1).Row(0), D: draw(1).Row(0)}
		full := Must(NewProblem(spec))
		var empty MatrixBuilder
		for range 4 * n {
			empty.EndRow()
		}
		padding, blanks := empty.finish(n), filled(4*n, NegInf)
		spec.A, spec.C = spec.A.above(padding), spec.C.above(padding)
		spec.B, spec.D = append(spec.B, blanks...), append(spec.D, blanks...)
		lists := Must(NewProblem(spec))
		got, want := Must(Solve(t.Context(), full)), Must(Solve(t.Context(), lists))
		if got.Status != want.Status || got.Value != want.Value || !full.left.dense() || lists.left.dense() {
			t.Fatalf("trial %d: got %s at %v, want %s at %v", trial, got.Status, got.Value, want.Status, want.Value)
		}
		statuses[got.Status]++
	}
	if statuses[Optimal] < 5 || statuses[Optimal] > 25 {
		t.Errorf("the statuses were %v", statuses)
	}
}

// The checker skips terms by their approximations, and must still find the largest term and all that equal it.
func TestRowReaderOnLongNumbers(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for trial := range 140 {
		unit := MustNumber(testUnits[trial%len(testUnits)])
		m, w := closeEntries(r, 4, 20, 1, unit), closeEntries(r, 1, 20, 1, unit).Row(0)
		if trial%5 == 0 {
			w[3] = PosInf
		}
		if trial%2 == 0 {
			m = m.above(Identity(20)).above(Identity(20)) // held as lists
		}
		reader := newRowReader(m, w)
		for i := range 6 - trial%2*2 {
			want, ties := m.Row(i).dot(w), []int32(nil)
			for j, a := range m.Terms(i) {
				if a.Otimes(w[j]) == want && want != NegInf {
					ties = append(ties, int32(j))
				}
			}
			if got := reader.peak(i); got != want || !slices.Equal(reader.ties, ties) {
				t.Fatalf("trial %d, row %d: got %v at %v, want %v at %v", trial, i, got, reader.ties, want, ties)
			}
		}
	}
}

package tropical_test

import (
	"math/big"
	"slices"
	"testing"

	"tropicalnb/tropical"
)

// karp returns the maximum cycle mean by Karp's formula.
func karp(a tropical.Matrix) tropical.Number {
	n, _ := a.Size()
	walks := []tropical.Vector{make(tropical.Vector, n)}
	for k := range n {
		walks = append(walks, tropical.Must(a.Apply(walks[k])))
	}
	best := tropical.NegInf
	for v := range n {
		least := tropical.PosInf
		for k := range n {
			least = least.Min(walks[n][v].Div(walks[k][v]).Pow(tropical.MustNumber(big.NewRat(1, int64(n-k)))))
		}
		best = best.Oplus(least)
	}
	return best
}

// karpAmong applies Karp's formula to the vertices j at which reach[j] is not −∞.
func karpAmong(a tropical.Matrix, reach tropical.Vector) tropical.Number {
	kept := []int{}
	for j, weight := range reach {
		if weight != tropical.NegInf {
			kept = append(kept, j)
		}
	}
	return karp(tropical.Must(a.Submatrix(kept, kept)))
}

func TestHowardAgreesWithKarp(t *testing.T) {
	withDice(t, 700, 0, func(t *testing.T, d dice) {
		n := d.IntN(13)
		a := d.matrix(n, n)
		s, star := tropical.Must(a.Spectrum(t.Context())), tropical.Must(a.Star())
		if err := s.Verify(); err != nil || s.Mean != karp(a) {
			t.Fatalf("the mean is %v, Karp's is %v, and the check says %v", s.Mean, karp(a), err)
		}
		for i, time := range s.CycleTime {
			if want := karpAmong(a, star.Row(i)); time != want {
				t.Errorf("cycle time %d is %v, want %v", i, time, want)
			}
		}
		if s.Mean == tropical.NegInf {
			return
		}
		back := tropical.Must(a.Scale(s.Mean.Inv()).Star())
		for place := range n * n {
			i, j := place/n, place%n
			critical := a.At(i, j).Otimes(back.At(j, i)) == s.Mean
			if critical != (s.Critical.At(i, j) != tropical.NegInf) {
				t.Errorf("entry (%d, %d) is wrongly in or out of the critical graph", i, j)
			}
		}
	})
}

func TestChangedSpectraAreRefused(t *testing.T) {
	withDice(t, 400, 0, func(t *testing.T, d dice) {
		n := 1 + d.IntN(6)
		s := tropical.Must(d.matrix(n, n).Spectrum(t.Context()))
		times, mean, critical := s, s, s
		times.CycleTime, mean.Mean, critical.Critical = nudged(d, s.CycleTime), nudged(d, tropical.Vector{s.Mean})[0],
			s.Matrix
		holdLaws(t, map[string]bool{
			"refusing a cycle time":     times.Verify() != nil,
			"refusing a mean":           mean.Verify() != nil,
			"refusing a critical graph": critical.Verify() != nil || s.Matrix.Equal(s.Critical),
		})
	})
}

// Each column of (A − λ)* that is an eigenvector must be a multiple of exactly one in the basis.
func TestEigenbasisIsCompleteAndMinimal(t *testing.T) {
	withDice(t, 500, 0, func(t *testing.T, d dice) {
		a, n := d.square()
		e, reach := tropical.Must(a.Eigenbasis(t.Context())), tropical.Must(a.Star())
		if err := e.Verify(); err != nil {
			t.Fatal(err)
		}
		for j := range n {
			value, column := karpAmong(a, reach.Column(j)), tropical.Identity(n).Column(j)
			if value != tropical.NegInf {
				column = tropical.Must(a.Scale(value.Inv()).Star()).Column(j)
			}
			matches := 0
			for k, v := range e.Vectors {
				if e.Values[k] == value && v.Equal(column.Scale(v[j])) {
					matches++
				}
			}
			isEigenvector := tropical.Must(a.Apply(column)).Equal(column.Scale(value))
			if matches > 1 || (matches == 1) != isEigenvector {
				t.Errorf("column %d, for %v, matches %d vectors of the basis", j, value, matches)
			}
		}
		if n > 0 {
			e.Values = nudged(d, e.Values)
			if e.Verify() == nil {
				t.Error("a changed eigenvalue passes the check")
			}
		}
	})
}

func TestSmallestSpectra(t *testing.T) {
	for _, c := range []struct {
		a                  tropical.Matrix
		mean, times, roots string
	}{
		{tropical.Matrix{}, "-inf", "()", "()"},
		{tropical.MustMatrix("[-inf]"), "-inf", "(-inf)", "(-inf)"},
		{tropical.MustMatrix("[7/3]"), "7/3", "(7/3)", "(7/3)"},
		{tropical.MustMatrix("[-inf -inf; -inf -inf]"), "-inf", "(-inf, -inf)", "(-inf, -inf)"},
		{tropical.MustMatrix("[1 -inf; 0 2]"), "2", "(1, 2)", "(2)"},
		{tropical.MustMatrix("[2 -inf; 0 1]"), "2", "(2, 2)", "(2, 1)"},
	} {
		s, e := tropical.Must(c.a.Spectrum(t.Context())), tropical.Must(c.a.Eigenbasis(t.Context()))
		got := []string{s.Mean.String(), s.CycleTime.String(), e.Values.String()}
		want := []string{c.mean, c.times, c.roots}
		if !slices.Equal(got, want) || s.Verify() != nil || e.Verify() != nil {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

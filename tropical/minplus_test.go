package tropical_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func minPlus(text string) tropical.MinPlus { return tropical.Must(tropical.MustMatrix(text).MinPlus()) }

func TestPublishedMinPlusDeterminants(t *testing.T) {
	determinant := func(m tropical.MinPlus) tropical.MinPlusDeterminant {
		return tropical.Must(m.Determinant(t.Context()))
	}
	// From polymake, apps/tropical/src/arithmetic.cc, and Oscar.jl, TropicalGeometry/matrix.jl.
	if determinant(minPlus("[1 0 0; 0 1 0; 0 0 1]")).Value != tropical.Int(0) ||
		determinant(minPlus("[1 2; 3 4]")).Value != tropical.Int(5) {
		t.Error("a determinant differs from the published one")
	}
	if !determinant(minPlus("[0 -1 2; 0 -2 -2; 0 2 0]")).Nonsingular() ||
		determinant(minPlus("[-1 -1 2; 0 -2 -2; 0 2 0]")).Nonsingular() {
		t.Error("only the first matrix is nonsingular")
	}
	var cramer tropical.Vector
	for _, others := range [][]int{{1, 2}, {0, 2}, {0, 1}} {
		cramer = append(cramer, determinant(tropical.Must(minPlus("[0 1 0; 0 4 1]").Submatrix(nil, others))).Value)
	}
	if !cramer.Equal(tropical.MustVector(2, 0, 1)) {
		t.Errorf("Cramer's rule gives %v", cramer)
	}
}

func TestMinPlusAgreesWithWalks(t *testing.T) {
	const n = 3
	random := rand.New(rand.NewPCG(16, 11))
	draw := func() tropical.MinPlus {
		var text string
		for k := range n * n {
			text += []string{"inf", "inf", "0", "1", "2.5", "7"}[random.IntN(6)] + []string{" ", " ", "\n"}[k%n]
		}
		return minPlus("[" + text + "]")
	}
	for range 200 {
		a, b := draw(), draw()
		star, mean := tropical.Must(a.Star()), tropical.PosInf
		for j := range n { // least[i] is the weight of the lightest walk of k edges from j to i
			least := tropical.MustVector("inf", "inf", "inf")
			least[j] = tropical.Int(0)
			shortest := append(tropical.Vector{}, least...)
			for k := 1; k <= n; k++ {
				next := tropical.MustVector("inf", "inf", "inf")
				for e := range n * n {
					next[e/n] = next[e/n].Min(a.At(e/n, e%n).Otimes(least[e%n]))
					shortest[e/n] = shortest[e/n].Min(next[e/n])
				}
				if !tropical.Must(a.Apply(least)).Equal(next) || !tropical.Must(a.Pow(k)).Column(j).Equal(next) {
					t.Fatalf("%v\npower %d, column %d is not %v", a, k, j, next)
				}
				least, mean = next, mean.Min(next[j].Pow(tropical.MustNumber(fmt.Sprint("1/", k))))
			}
			if !star.Column(j).Equal(shortest) {
				t.Fatalf("%v\nhas the star\n%v", a, star)
			}
		}
		s, d := tropical.Must(a.Spectrum(t.Context())), tropical.Must(a.Determinant(t.Context()))
		if s.Mean != mean || s.Verify() != nil || d.Verify() != nil {
			t.Fatalf("%v\nhas the mean %v, not %v: %v, %v", a, s.Mean, mean, s.Verify(), d.Verify())
		}
		product := tropical.Must(a.Otimes(b))
		left, right := tropical.Must(product.RightResidual(b)), tropical.Must(a.LeftResidual(product))
		if !tropical.Must(a.Otimes(right)).Equal(product) || !tropical.Must(right.Oplus(b)).Equal(right) ||
			!tropical.Must(left.Otimes(b)).Equal(product) || !tropical.Must(left.Oplus(a)).Equal(left) {
			t.Fatalf("the residuals of\n%v\nand\n%v\nare not the least solutions", a, b)
		}
	}
}

func TestMinPlusConversionsAndChecks(t *testing.T) {
	a := tropical.MustMatrix("[. 2; 1/3 .]")
	m := a.MinPlusGraph()
	if !m.Equal(minPlus("[inf 2; 1/3 inf]")) || !m.Scale(tropical.Int(1)).Equal(minPlus("[inf 3; 4/3 inf]")) {
		t.Errorf("the graph of\n%v\nis\n%v", a, m)
	}
	_, err := tropical.Must(a.MinPlus()).Spectrum(t.Context())
	if !strings.Contains(fmt.Sprint(err), "-inf in row 1, column 1") {
		t.Errorf("a matrix with −∞ gave %v", err)
	}
	var s tropical.MinPlusSpectrum
	var d tropical.MinPlusDeterminant
	err = errors.Join(json.Unmarshal(tropical.Must(json.Marshal(tropical.Must(m.Spectrum(t.Context())))), &s),
		json.Unmarshal(tropical.Must(json.Marshal(tropical.Must(m.Determinant(t.Context())))), &d), s.Verify(),
		d.Verify())
	if err != nil || s.Mean.String() != "7/6" || d.Value.String() != "7/3" {
		t.Errorf("after JSON the mean is %v and the determinant %v: %v", s.Mean, d.Value, err)
	}
	s.Mean, d.Value = tropical.Int(1), tropical.Int(1)
	if s.Verify() == nil || d.Verify() == nil {
		t.Error("a wrong value was accepted")
	}
}

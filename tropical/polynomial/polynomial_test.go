package polynomial_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

func must[T any](v T, err error) T { return tropical.Must(v, err) }

func parse(text string) polynomial.Polynomial { return must(polynomial.Parse(text)) }

func times(a tropical.Number, k int) tropical.Number { return a.Pow(tropical.Int(k)) }

func over(a tropical.Number, k int) tropical.Number {
	return a.Pow(must(tropical.NumberOf(fmt.Sprintf("%d/%d", k, k*k))))
}

// small returns one of few numbers, so that ties are common.
func small(random *rand.Rand) tropical.Number {
	return over(tropical.Int(random.IntN(9)-4), 1+random.IntN(8)/7)
}

// randomPolynomial has at least one term, and exponents from −1 on.
func randomPolynomial(random *rand.Rand, minPlus bool, degree int, names ...string) (f polynomial.Polynomial) {
	for range 1 + random.IntN(10) {
		text := small(random).String()
		for _, name := range names {
			text += fmt.Sprintf("⊗%s^%d", name, random.IntN(degree+2)-1)
		}
		read := polynomial.Parse
		if minPlus {
			read = polynomial.ParseMinPlus
		}
		f = must(f.Oplus(must(read(text))))
	}
	return f
}

// bestTerms returns the exponents of the terms that give the value of f at x.
func bestTerms(f polynomial.Polynomial, x ...tropical.Number) (best [][]int) {
	greatest := tropical.NegInf
	for _, t := range f.Terms() {
		value := t.Coefficient
		for j, e := range t.Exponents {
			value = value.Otimes(times(x[j], e))
		}
		if f.IsMinPlus() {
			value = value.Inv()
		}
		if greatest.Less(value) {
			greatest, best = value, nil
		}
		if greatest == value {
			best = append(best, t.Exponents)
		}
	}
	return best
}

func TestPublishedValues(t *testing.T) {
	// Both are from Sage, src/sage/rings/semirings/tropical_polynomial.py.
	x := polynomial.Var("x")
	of := func(x polynomial.Polynomial, c ...any) polynomial.Polynomial {
		return must(polynomial.FromCoefficients(x, tropical.MustVector(c...)))
	}
	f := of(x.MinPlus(), 5, 4, 1, 0, 2, 4, 3)
	if roots := must(f.Roots()); !roots.Equal(tropical.MustVector(-1, -1, -1, 1, 2, 2)) {
		t.Errorf("the roots are %v", roots)
	}
	if split := must(must(f.Factors()).Product()); !split.Equal(of(x.MinPlus(), 5, 3, 1, 0, 1, 2, 3)) {
		t.Errorf("the split form is %v", split)
	}
	if product := must(of(x, 1, 4, "-inf", 0).Otimes(of(x, 3, 2, 1))); !product.Equal(of(x, 4, 7, 6, 5, 2, 1)) {
		t.Errorf("the product is %v", product)
	}
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 26))
	for k := range 1000 {
		minPlus, x, y, z := k%2 == 1, small(random), small(random), small(random)
		f, g := randomPolynomial(random, minPlus, 3, "x", "z"), randomPolynomial(random, minPlus, 3, "y")
		a, b := must(f.At(x, z)), must(g.At(y))
		plus := tropical.Number.Oplus
		if minPlus {
			plus = tropical.Number.Min
		}
		if must(must(f.Oplus(g)).At(x, y, z)) != plus(a, b) || must(must(f.Otimes(g)).At(x, y, z)) != a.Otimes(b) ||
			must(must(g.Pow(k%5)).At(y)) != times(b, k%5) || must(must(f.Scale(y)).At(x, z)) != a.Otimes(y) ||
			must(must(f.OplusNumber(y)).At(x, z)) != plus(a, y) {
			t.Fatalf("an operation on %v and %v is wrong at %v, %v, %v", f, g, x, y, z)
		}
		var back polynomial.Polynomial
		if err := json.Unmarshal(must(json.Marshal(f)), &back); err != nil || !back.Equal(f) {
			t.Fatalf("the JSON of %v gives %v, %v", f, back, err)
		}
		if back = parse(f.String()); back.String() != f.String() || len(f.Terms()) > 1 && !back.Equal(f) {
			t.Fatalf("the text of %v gives %v", f, back)
		}
	}
}

func TestRootsAgreeWithEveryCrossing(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 26))
	for k := range 3000 {
		f := randomPolynomial(random, k%2 == 1, 7, "x")
		terms, absent := f.Terms(), []tropical.Number{tropical.NegInf, tropical.PosInf}[k%2]
		want := slices.Repeat(tropical.Vector{absent}, max(terms[0].Exponents[0], 0))
		for i, low := range terms {
			for _, high := range terms[i+1:] {
				x := over(low.Coefficient.Div(high.Coefficient), high.Exponents[0]-low.Exponents[0])
				if best := bestTerms(f, x); !slices.Contains(want, x) {
					want = append(want, slices.Repeat(tropical.Vector{x}, best[len(best)-1][0]-best[0][0])...)
				}
			}
		}
		slices.SortFunc(want, tropical.Number.Cmp)
		if roots := must(f.Roots()); !roots.Equal(want) {
			t.Fatalf("the roots of %v are %v, not %v", f, want, roots)
		}
		p := must(f.Factors())
		if product := must(p.Product()); !must(product.SameFunction(f)) ||
			must(must(product.Scale(tropical.Int(1))).SameFunction(f)) {
			t.Fatalf("the factors of %v give %v", f, product)
		}
		switch j := random.IntN(len(p.Roots) + 1); {
		case j == len(p.Roots):
			p.Leading = p.Leading.Otimes(tropical.Int(1))
		case k%3 == 0:
			p.Roots[j] = p.Roots[j].Otimes(over(tropical.Int(1), 100))
		case k%3 == 1:
			p.Multiplicities[j]++
		default:
			p.Roots, p.Multiplicities = slices.Delete(p.Roots, j, j+1), slices.Delete(p.Multiplicities, j, j+1)
		}
		if !errors.Is(p.Verify(), tropical.ErrNotProved) {
			t.Fatalf("the altered factors %+v were accepted", p)
		}
	}
}

func randomMatrix(random *rand.Rand, n int) tropical.Matrix {
	rows, absent := make([]tropical.Vector, n), random.IntN(9)
	for k := range n * n {
		entry := small(random)
		if random.IntN(10) < absent {
			entry = tropical.NegInf
		}
		rows[k/n] = append(rows[k/n], entry)
	}
	return must(tropical.NewMatrix(rows))
}

// expanded sums over all ways to give the rows from i on the columns that are free.
func expanded(a tropical.Matrix, i int, free []int) (sum polynomial.Polynomial) {
	if len(free) == 0 {
		return parse("x^0")
	}
	for k, j := range free {
		var entry polynomial.Polynomial
		if i == j {
			entry = polynomial.Var("x")
		}
		minor := expanded(a, i+1, slices.Delete(slices.Clone(free), k, k+1))
		sum = must(sum.Oplus(must(must(entry.OplusNumber(a.At(i, j))).Otimes(minor))))
	}
	return sum
}

func TestCharacteristicAgreesWithEveryPermutation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 26))
	for k := range 2000 {
		n := 1 + k%4
		a := randomMatrix(random, n)
		f := must(polynomial.Characteristic(t.Context(), a))
		if want := expanded(a, 0, []int{0, 1, 2, 3}[:n]); !f.Equal(want) || f.IsShortened() {
			t.Fatalf("%v has %v, not %v", a, want, f)
		}
		roots := must(f.Roots())
		if roots[n-1] != must(a.Spectrum(t.Context())).Mean {
			t.Fatalf("the greatest root of %v is not the eigenvalue of %v", f, a)
		}
		m := a.MinPlusGraph()
		if least := must(must(polynomial.Characteristic(t.Context(), m)).Roots())[0]; least !=
			must(m.Spectrum(t.Context())).Mean {
			t.Fatalf("the least root %v is not the eigenvalue of %v", least, m)
		}
	}
}

func TestLargeCharacteristicHasTheDeterminantsValues(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 26))
	for k := range 40 {
		a := randomMatrix(random, 13+k)
		f := must(polynomial.Characteristic(t.Context(), a))
		for range 10 {
			x := over(tropical.Int(random.IntN(60)-30), 6)
			sum := must(a.Oplus(tropical.Identity(13 + k).Scale(x)))
			if must(f.At(x)) != must(sum.Determinant(t.Context())).Value {
				t.Fatalf("%v is wrong at %v for %v", f, x, a)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := polynomial.Characteristic(ctx, randomMatrix(random, 20)); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted call gives %v", err)
	}
}

func TestTextsAreRead(t *testing.T) {
	var notes []string
	tropical.OnNote(func(n tropical.Note) { notes = append(notes, n.Message) })
	defer tropical.OnNote(nil)
	for want, texts := range map[string][]string{
		"x^2 ⊕ 3⊗x ⊕ 4": {"x² ⊕ 3x ⊕ 4", "max(2x, x + 3, 4)", "max{4, 3 + x, x*2, -inf}", "4 ⊕ x⊙3 ⊕ x⊗x ⊕ ε",
			`$x^{\otimes 2} \oplus 3 \odot x \oplus 4$`, "0*x^2 + 3*x + 4", "(x ⊕ 1)(x ⊕ 3)", "max(x,1) + max(x,3)"},
		"-1/3⊗x⊗y^2 ⊕ y^-1":   {"(−1/3)xy² ⊕ y⁻¹", "max(x + 2y + -1/3, -y)", "-1/3 x y^2 ⊕ y^(-1)"},
		"x^2⊗y^-2 ⊕ x^-2":     {"max(2(x - y), -2x)", "max(2x - 2y, 0 - 2*x)"},
		"x2⊗x10 ⊕ 0":          {"x_{10}x₂ ⊕ 𝟙"},
		`"time"^2 ⊕ -6`:       {"time^2 ⊕ -3^2"},
		"min(x^2, 1⊗x, 2)":    {"min(2x, x + 1, x + 5, 2, inf)", "2 min(x, 1)"},
		"-inf":                {"ε", "max(-∞)"},
		`"a b" ⊕ "st" ⊕ 1000`: {`"st" ⊕ "a b" ⊕ 1e3`},
	} {
		for _, text := range append(texts, want) {
			if f, err := polynomial.Parse(text); err != nil || f.String() != want {
				t.Errorf("%s gives %v, %v", text, f, err)
			}
		}
	}
	if len(notes) != 1 || !strings.Contains(notes[0], "+ is read as ⊕") {
		t.Errorf("the notes are %q", notes)
	}
	for text, want := range map[string]string{
		"3x + 4": "two things", "x + 4": "two things", "x^2 ⊕ x + 1": "two things", "max(3x, x^2)": "two things",
		"x^2 - 1": "two things", "max(x, min(x, 1))": "cannot have max", "x^(1/2)": "not a whole", "-x ⊕ 0": "no minus",
		"max(xy, 0)": "only by a whole", "st ⊕ s": "s⊗t", "(x ⊕ 1)^-1": "single term", "x ⊕ inf": "no number of max",
		"x ⊕": "the text ends", "(x": "closing bracket", "f = x": "no meaning", "x^99999999999": "limit",
		"x^y": "exponent", "x ⊕ 1 2": "an operator", "1/0": "not a number", strings.Repeat("(", 200): "nested",
	} {
		_, err := polynomial.Parse(text)
		if _, placed := errors.AsType[*tropical.SyntaxError](err); !placed || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestMisuseIsExplained(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	x := polynomial.Var("x")
	for want, err := range map[string]error{
		"use Curve":       failure(parse("x ⊕ y").Roots()),
		"use Roots":       failure(x.Curve()),
		"every number":    failure(polynomial.Polynomial{}.Roots()),
		"a value for":     failure(x.At()),
		"cannot be -inf":  failure(parse("x^-1").At(tropical.NegInf)),
		"other in min":    failure(x.Oplus(x.MinPlus())),
		"square":          failure(polynomial.Characteristic(t.Context(), tropical.MustMatrix("[1 2]"))),
		"row 1, column 1": failure(polynomial.Characteristic(t.Context(), tropical.MustMatrix("[inf]"))),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q in %v", want, err)
		}
	}
}

func FuzzPolynomial(f *testing.F) {
	for _, text := range []string{"x² ⊕ 3xy ⊕ -4", "min(2x, x + 3, 4 - y)", `"a"^{-2} \oplus (x ⊕ 1)^3`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := polynomial.Parse(text)
		if err != nil {
			return
		}
		if back, err := polynomial.Parse(p.String()); err != nil || back.String() != p.String() {
			t.Errorf("%v is read back as %v, %v", p, back, err)
		}
	})
}

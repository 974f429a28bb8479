package tropical_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func labelled(text, rows, cols string) tropical.Matrix {
	split := func(s string) []string {
		if s == "" {
			return nil
		}
		return strings.Fields(s)
	}
	return tropical.Must(tropical.MustMatrix(text).WithLabels(split(rows), split(cols)))
}

// keptValues is what a notebook might hold. The names w and k have values that are left over from other work.
func keptValues() map[string]any {
	m := tropical.MustMatrix
	return map[string]any{
		"A": m("[2 5; 3 3]"), "B": m("[0 -inf 1; -inf 2 -inf]"), "C": m("[1 -inf; -inf 0]"), "A_1": m("[0 1; 1 0]"),
		"b": m("[8; 7]"), "c": m("[0 0]"), "d": tropical.MustVector(1, "-inf"), "f": []int{1, 2},
		"u": []float64{0.5, math.Inf(1)}, "G": [][]int{{1, 2}, {3, 4}}, "x0": []int{4, 5},
		"one": m("[0]"), "tall": m("[0; -2]"),
		"lam": tropical.Int(4), "mu": 0.5, "w": tropical.MustVector(9, 9, 9), "k": 3,
		"P": labelled("[1 2; 3 4]", "r s", "tea milk"), "Q": labelled("[8 7; 6 5]", "s r", "milk tea"),
		"price": labelled("[20 10]", "", "milk tea"), "stock": labelled("[70; 60]", "s r", ""),
		"R": labelled("[1 2; 3 4]", "r t", "tea rum"), "XY": labelled("[1 2]", "", "x y"),
		"Swapped": labelled("[1 2]", "", "x_2 x_1"), "Twice": labelled("[1 2]", "", "a a"),
		"D": tropical.Must(m("[0 4; 2 0]").MinPlus()), "bad": math.NaN(), "ragged": [][]int{{1}, {1, 2}},
		"none": []int{}, "eps": 0.01,
	}
}

func parseKept(text string, _ ...tropical.ReadOption) (*tropical.Problem, error) {
	return tropical.ParseWith(text, keptValues())
}

func TestMatrixFormEqualsItsRows(t *testing.T) {
	const ax = "max(x1+2, x2+5) <= 8; max(x1+3, x2+3) <= 7"
	const sum, tea = "max max(x1, x2); ", "variables tea, milk; max max(tea+10, milk+20); "
	for text, rows := range map[string]string{
		"maximize c ⊗ x\n A ⊗ x <= b\n x1 <= 3": sum + ax + "; x1 <= 3",
		"max c*x; A*x <= b":                     sum + ax,
		"max c' ⊗ x; b >= A ⊗ x":                sum + ax,
		"max x' ⊗ c'; x^T ⊗ A' <= b'":           sum + ax,
		"max c ⊗ x; [2 5; 3 3] ⊗ x <= [8, 7]":   sum + ax,
		"max max(x); A ⊗ x - b <= 0":            sum + "max(x1-6, x2-3) <= 0; max(x1-4, x2-4) <= 0",
		"max c ⊗ x; A(1, :) ⊗ x <= b(1); x(2) <= A(2, 1); x_1 <= b(2)": sum +
			"max(x1+2, x2+5) <= 8; x2 <= 3; x1 <= 7",
		`\max_{x} f^{\top} \otimes x \\ \text{s.t.} A_{1} \otimes \mathbf{x} \le b`: "max max(x1+1, x2+2); " +
			"max(x1, x2+1) <= 8; max(x1+1, x2) <= 7",
		`min bᵀ ⊗ x ⊕ f^\intercal ⊗ x ⊕ f^{\mathsf{T}} ⊗ x`: "min max(x1+8, x2+7)",
		"min b ⊗ x; x >= f": "min max(x1+8, x2+7); x1 >= 1; x2 >= 2",
		"min f ⊗ x; A ⊗ x ⊕ b >= C ⊗ x ⊕ d": "min max(x1+1, x2+2); " +
			"max(x1+2, x2+5, 8) >= max(x1+1, 1); max(x1+3, x2+3, 7) >= x2",
		"min x1; C ⊗ x = B ⊗ y":                  "min x1; x1 + 1 = max(y1, y3+1); x2 = y2 + 2",
		"min x1; y = C ⊗ x; y2 >= 1":             "min x1; y1 = x1 + 1; y2 = x2; y2 >= 1",
		"min t; C ⊗ x <= t; x >= x0":             "min t; x1 + 1 <= t; x2 <= t; x1 >= 4; x2 >= 5",
		"min t; C ⊗ x <= t ⊗ f":                  "min t; x1 + 1 <= t + 1; x2 <= t + 2",
		"min x1; C ⊗ x ⊕ b ⊗ h >= f ⊗ h":         "min x1; max(x1+1, h+8) >= h+1; max(x2, h+7) >= h+2",
		"min (f ⊗ x) ⊘ (c ⊗ x ⊕ 1)":              "min max(x1+1, x2+2) - max(x1, x2, 1)",
		"min f ⊗ x - d ⊗ x":                      "min max(x1+1, x2+2) - (x1 + 1)",
		"min max(x) - min(f); C ⊗ x >= 0":        "min max(x1-1, x2-1); x1 + 1 >= 0; x2 >= 0",
		"max c ⊗ x; 0 <= x <= u":                 sum + "x1 >= 0; x2 >= 0; x1 <= 0.5",
		"max c ⊗ x; G ⊗ C ⊗ x <= 9":              sum + "max(x1+2, x2+2) <= 9; max(x1+4, x2+4) <= 9",
		"max c ⊗ x; (C ⊗ C ⊕ C) ⊗ x <= 9":        sum + "x1 + 2 <= 9; x2 <= 9",
		"max c ⊗ x; C ⊗ (x ⊕ f) <= 9":            sum + "max(x1+1, 2) <= 9; max(x2, 2) <= 9",
		"max c ⊗ x; b ⊗ c ⊗ x <= 9":              sum + "max(x1+8, x2+8) <= 9; max(x1+7, x2+7) <= 9",
		"max c ⊗ x; x <= min(b, f); min(x) >= 0": sum + "x1 <= 1; x2 <= 2; x1 >= 0; x2 >= 0",
		"max c ⊗ w; w <= f":                      "max max(w1, w2); w1 <= 1; w2 <= 2",
		"max c ⊗ k; k1 <= 1":                     "max max(k1, k2); k1 <= 1",
		"max w' ⊗ f; C ⊗ w <= 0":                 "max max(w1+1, w2+2); w1 + 1 <= 0; w2 <= 0",
		"max c ⊗ flow; flow1 <= flow[2]":         "max max(flow_1, flow_2); flow_1 <= flow_2",
		"min w1; (-w)' ⊗ C ⊗ w <= 3":             "min w1; w1 + 1 <= w1 + 3; w2 <= w2 + 3",
		"min c ⊗ w; w' ⊗ C ⊗ f >= 0":             "min max(w1, w2); max(w1 + 2, w2 + 2) >= 0",
		"min one ⊗ x; tall ⊗ x >= f":             "min x1; x1 >= 1; x1 - 2 >= 2",
		"min c ⊗ x; x >= C ⊗ f; parameter f":     "min max(x1, x2); x1 >= 2; x2 >= 2",
		"variables x; min c ⊗ x; x >= C ⊗ f":     "min max(x1, x2); x1 >= 2; x2 >= 2",
		"variables x2, k, x1; min k; c ⊗ x <= k": "variables x2, k, x1; min k; max(x1, x2) <= k",
		"parameter b; min x1; x >= b":            "min x1; x1 >= 8; x2 >= 7",
		"min c ⊗ x; t' >= x1; t' <= 2":           "min max(x1, x2); t' >= x1; t' <= 2",

		"max c ⊗ x; C ⊗ x <= lam ⊗ x ⊕ mu": "parameters lam = 4, mu = 0.5; " + sum +
			"x1 + 1 <= max(x1 + lam, mu); x2 <= max(x2 + lam, mu)",
		"max c ⊗ x; C ⊗ lam ⊗ x <= b ⊗ mu": "parameters lam = 4, mu = 0.5; " + sum +
			"x1 + lam + 1 <= mu + 8; x2 + lam <= mu + 7",
		"parameter lam = 1; max c ⊗ x; x <= lam":  "parameter lam = 1; " + sum + "x1 <= lam; x2 <= lam",
		"parameter lam\nminimize x\nx >= lam":     "parameter lam = 4; min x; x >= lam",
		"min x; x >= lam + mu; parameter mu, lam": "parameters mu = 0.5, lam = 4; min x; x >= lam + mu",
		"parameter t = lam + 1; min x; x >= t":    "parameter t = 5; min x; x >= t",

		"max price ⊗ x; P ⊗ x <= stock; tea <= 1; x1 <= 2": "variables milk, tea; max max(tea+10, milk+20); " +
			"max(tea+1, milk+2) <= 60; max(tea+3, milk+4) <= 70; tea <= 1; milk <= 2",
		"max 0; P ⊗ x >= Q ⊗ x": "variables tea, milk; max 0; " +
			"max(tea+1, milk+2) >= max(tea+5, milk+6); max(tea+3, milk+4) >= max(tea+7, milk+8)",
		"max max(tea+10, milk+20); (P ⊕ Q) ⊗ x <= 0": tea + "max(tea+5, milk+6) <= 0; max(tea+7, milk+8) <= 0",
		"max price ⊗ x; price ⊗ y <= x_tea": "variables x_milk, x_tea, y_milk, y_tea; max max(x_milk+20, x_tea+10); " +
			"max(y_milk+20, y_tea+10) <= x_tea",
		"max XY ⊗ x; y <= 1":        "max max(x+1, y+2); y <= 1",
		"max Swapped ⊗ x; x_1 <= 1": `variables "x_2", "x_1"; max max("x_2"+1, "x_1"+2); "x_1" <= 1`,
	} {
		want := tropical.MustParse(rows)
		if got, err := parseKept(text); err != nil || !got.Equal(want) || got.String() != want.String() {
			t.Errorf("%s: got\n%v\nwant\n%v\nerror: %v", text, got, want, err)
		}
	}
}

func TestValuesLeaveScalarProblemsAlone(t *testing.T) {
	texts := []string{
		"minimize x; x >= lam", "min b; b >= c ⊗ 3", "min x; x >= b", "parameter t = 1; min A ⊗ t; A >= c'",
		"min x; b ⊗ (-x) >= 0", "min max(D, bad, ragged)", "min [x + 1]; x >= [1 -2] ⊗ b",
	}
	for _, text := range spellings {
		texts = append(texts, text)
	}
	for _, text := range texts {
		if got, err := parseKept(text); err != nil || got.String() != tropical.MustParse(text).String() {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestMatrixFormRefusals(t *testing.T) {
	for marked, reason := range map[string]string{
		"max c ⊗ x\nB ‸⊗ x <= b":          "a 2×3 matrix on its left, and a vector of 2 entries on its right",
		"max c ⊗ x\nx ‸<= w":              "a vector of 2 entries on one side, and a vector of 3 entries",
		"‸max x\nA ⊗ x <= b":              "the objective is a vector of 2 entries",
		"max c ⊗ x\nx <= ‸A":              "a side must be a vector or a number",
		"max c ⊗ x\n‸x3 <= 1":             "the entries of x count from 1 to 2",
		"max c ⊗ y\n‸y[0] <= 1":           "the entries of y count from 1 to 2",
		"max c ⊗ x\nx <= b ⊕ ‸b1":         "round brackets, which count from 1",
		"max c ⊗ x\nx1 <= ‸A[1,2]":        "round brackets, which count from 1",
		"max c ⊗ x\n‸x_i <= 1":            "write it for the whole vector",
		"max g ‸⊗ x\nA ⊗ x <= b":          "If g is a matrix, a vector or a number, give it a value",
		"max g ‸⊗ x":                      "If g is a matrix, a vector or a number, give it a value",
		"max c ⊗ x\nx <= b‸(0)":           "must be from 1 to 2",
		"max c ⊗ x\nx <= A‸(1)":           "write a row and a column",
		"max c ⊗ x\nx <= b(‸k)":           "an index in a problem is a whole number",
		"max c ⊗ x\nx <= ‸g(1)":           "not a vector or a known function",
		"max c ⊗ x\nA ⊗ x ‸+ b <= 9":      "+ may be the maximum or the ordinary sum",
		"max c*x ‸+ 3":                    "the maximum that goes with *",
		"max c ⊗ x\n2‸*x <= b":            "ordinary product",
		"max c ⊗ x\nx <= lam‸*b":          "ordinary product",
		"max c ⊗ x\nx <= lam‸/2":          "t^{⊗0.5}",
		"max c ⊗ x\nx <= 2‸^T":            "a number has no transpose",
		"max x1\nA ‸x <= b":               "a product is written A ⊗ x",
		"max c ⊗ x\nx <= A \\ ‸b":         "residual before the problem",
		"max x1\nA‸^* ⊗ x <= b":           "star or residual before the problem",
		"max x1\nA‸^{⊗2} ⊗ x <= b":        "star or residual before the problem",
		"max x1\n(A ‸⊕ 0) ⊗ x <= b":       "for each entry or for the diagonal",
		"max c ⊗ x\n‸x' = A ⊗ x":          "may be the transpose of x, or another unknown",
		"max c ⊗ x\nx <= ‸[lam -1]":       "a matrix of plain numbers",
		"max c ⊗ x\nx' ⊗ A ‸⊗ x <= 1":     "two variables",
		"max c ⊗ x\nx ‸>= u":              "coefficient of +inf",
		"max x1\n‸D ⊗ x >= b":             "D.Dual()",
		"max c ⊗ x\nx <= ‸bad":            "bad cannot be used in a problem",
		"max x1\n‸ragged ⊗ x <= 1":        "row 2 has 2 entries",
		"max c ⊗ x\nx <= ‸none":           "empty",
		"max price ⊗ x\nR ‸⊗ x <= 1":      `"rum" is not among "milk" and "tea"`,
		"max 0\nP ⊗ x ‸<= R ⊗ y":          `"s" is not among "r" and "t"`,
		"max Twice ⊗ ‸x":                  "must differ",
		"max XY ⊗ x\n‸x <= 1":             "both an unknown vector and the label",
		"max ‸tea\nP ⊗ x <= P ⊗ y":        "write x_tea or y_tea",
		"variables x\nmax c ⊗ x\nx <= ‸t": "not in the list of variables",
		"parameter ‸t\nmin x":             `"t" has no value`,
		"parameter t = ‸b\nmin x":         "a number is needed here",
		"min x\nx >= y ‸+ lam":            `add the line "parameter lam"`,
		"min x\nx - y ‸<= lam":            `add the line "parameter lam"`,
		"variables x\nmin x\nx >= ‸lam":   `add the line "parameter lam"`,
		"min b\nb >= 2‸*x":                "an ordinary product is not tropically linear",
	} {
		checkRefusal(t, parseKept, marked, reason)
	}
}

func TestNotesOnValues(t *testing.T) {
	checkNotes(t, parseKept, map[string]string{
		"min x\nx >= ‸lam":                    `"parameter lam"; if it is a variable, add "variables x, lam"`,
		"min x\nx >= max(‸lam, mu)":           `"parameters lam, mu"`,
		"min x\nx >= ‸b":                      `"parameter b"`,
		"min c ⊗ x\nx >= A ⊗ ‸f":              `"parameter f"`,
		"min c ⊗ x\nA ⊗ x >= ‸bb":             "bb has no value, so it was read as a vector of 2 variables",
		"min c ⊗ y\n‸x1 >= 3":                 "x1 has no value, so it was read as a variable",
		"min ‸k\nA ⊗ x <= k":                  "the objective is a constant",
		"min c ⊗ x\nx >= ‸e":                  "the tropical unit is written 0",
		"min c ⊗ x\nx >= ‸eps ⊗ b":            "not as the value of that name",
		"min c ⊗ x\nP ⊗ x <= Q ‸⊗ x":          "matched by position",
		"min 0\nB ⊗ w = b":                    "",
		"min x1\nA ⊗ x = C ⊗ w":               "",
		"min lam\nlam >= 1":                   "",
		"variables x, lam\nmin x\nx >= lam":   "",
		"parameter lam\nmin x\nx >= lam":      "",
		"min c ⊗ w\nA ⊗ w <= lam ⊗ b":         "",
		"min w1\nA ⊗ w = B ⊗ y":               "",
		"min t\nA ⊗ x <= t":                   "",
		"min price ⊗ x\nP ⊗ x <= Q ⊗ x":       "",
		"min c ⊗ x\nP ⊗ x <= b":               "",
		"variables x, y\nmin x1\ny = A ⊗ x":   "",
		"min c ⊗ x\nx1 <= s; s <= 3; x >= -2": "",
	})
}

func TestAKeptNumberCanBeChangedLater(t *testing.T) {
	p := tropical.Must(parseKept("max c ⊗ x; A ⊗ x <= lam ⊗ b"))
	if got := tropical.MustSolve(tropical.Must(p.With("lam", 10))).Value; got != tropical.Int(14) {
		t.Errorf("the maximum is %v, but x1 + 3 <= 7 + 10 gives 14", got)
	}
}

func TestAProductOfLargeMatricesIsRefused(t *testing.T) {
	const n = 120
	zeros := slices.Repeat([][]int{make([]int, n)}, n)
	_, err := tropical.ParseWith("min x1; A ⊗ A ⊗ A ⊗ A ⊗ x >= 0", map[string]any{"A": zeros})
	if !errors.Is(err, tropical.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

// A seededProblem has its parts as text, from which its rows are written without the library.
type seededProblem struct {
	*rand.Rand
	values map[string]any
}

func (s seededProblem) part(name string, rows, cols int) [][]string {
	entries := make([][]string, rows)
	for i := range entries {
		for range cols {
			entry := fmt.Sprintf("%d/%d", s.IntN(19)-9, 1+s.IntN(3))
			if s.IntN(4) == 0 {
				entry = "-inf"
			}
			entries[i] = append(entries[i], entry)
		}
	}
	s.values[name] = tropical.Must(tropical.NewMatrix(entries))
	return entries
}

// shuffle labels a part, and puts its rows and columns in another order.
func (s seededProblem) shuffle(name string, rows, cols []string) {
	m := tropical.Must(s.values[name].(tropical.Matrix).WithLabels(rows, cols))
	height, width := m.Size()
	s.values[name] = tropical.Must(m.Submatrix(s.Perm(height), s.Perm(width)))
}

func formText(coefficients, names []string, constant string) string {
	terms := []string{constant}
	for j, a := range coefficients {
		terms = append(terms, names[j]+" + ("+a+")")
	}
	return "max(" + strings.Join(terms, ", ") + ")"
}

func numbered(stem string, n int) (names []string) {
	for j := range n {
		names = append(names, fmt.Sprint(stem, j+1))
	}
	return names
}

func TestSeededMatrixFormsEqualTheirRows(t *testing.T) {
	for seed := range uint64(400) {
		s := seededProblem{rand.New(rand.NewPCG(seed, 21)), map[string]any{"lam": 2}}
		m, n := 1+s.IntN(4), 2+s.IntN(11)
		a, c, b, d := s.part("A", m, n), s.part("C", m, n), s.part("b", m, 1), s.part("d", m, 1)
		p, q := s.part("p", 1, n), s.part("q", 1, n)
		x, y, other := numbered("x", n), numbered("x", n), "x"
		switch seed % 4 {
		case 1:
			y, other = numbered("y", n), "y"
			s.values["x"], s.values["y"] = 1, []int{1, 2, 3}
		case 2:
			for _, name := range []string{"b", "d", "p", "q"} {
				s.values[name] = tropical.Must(s.values[name].(tropical.Matrix).Vector())
			}
		case 3: // The first labelled parts, p and A, give the order.
			x, y = numbered("v", n), numbered("v", n)
			rows := numbered("r", m)
			s.values["p"] = tropical.Must(s.values["p"].(tropical.Matrix).WithLabels(nil, x))
			s.values["A"] = tropical.Must(s.values["A"].(tropical.Matrix).WithLabels(rows, x))
			s.shuffle("C", rows, x)
			s.shuffle("q", nil, x)
			s.shuffle("b", rows, nil)
			s.shuffle("d", rows, nil)
		}
		sense, relation := []string{"min", "max"}[s.IntN(2)], []string{">=", "<=", "="}[s.IntN(3)]
		text := fmt.Sprintf("%s p ⊗ x - (q ⊗ x ⊕ 0)\nA ⊗ x ⊕ b %s lam ⊗ C ⊗ %s ⊕ d\nx2 <= 7", sense, relation, other)
		rows := fmt.Sprintf("%s %s - %s\n", sense, formText(p[0], x, "-inf"), formText(q[0], x, "0"))
		for i := range m {
			rows += fmt.Sprintf("%s %s max(2 + %s, %s)\n",
				formText(a[i], x, b[i][0]), relation, formText(c[i], y, "-inf"), d[i][0])
		}
		want := tropical.MustParse(rows + x[1] + " <= 7")
		got, err := tropical.ParseWith(text, s.values)
		if err != nil || !sameNumbers(got, want) {
			t.Fatalf("seed %d: got\n%v\nwant\n%v\nerror: %v", seed, got, want, err)
		}
	}
}

// sameNumbers is Equal, but takes no denominator for the denominator 0, which a text may or may not keep.
func sameNumbers(p, q *tropical.Problem) bool {
	normal := func(p *tropical.Problem) *tropical.Problem {
		s := p.Spec()
		if _, isRatio := p.Denominator(); !isRatio {
			none := slices.Repeat(tropical.Vector{tropical.NegInf}, s.Cost.Len())
			s.Denominator = tropical.NewForm(none, tropical.Int(0))
		}
		return tropical.Must(tropical.NewProblem(s))
	}
	return normal(p).Equal(normal(q))
}

func TestNewProblemMatchesLabels(t *testing.T) {
	a, c := labelled("[1 2; 3 4]", "r s", "u v"), labelled("[8 7; 6 5]", "s r", "v u")
	const rows = "min max(x1, x2+9); max(x1+1, x2+2) >= max(x1+5, x2+6, 20); max(x1+3, x2+4) >= max(x1+7, x2+8, 10)"
	const asGiven = "min max(x1, x2+9); max(x1+1, x2+2) >= max(x1+8, x2+7, 10); max(x1+3, x2+4) >= max(x1+6, x2+5, 20)"
	for _, test := range []struct {
		c     tropical.Matrix
		names []string
		want  string
	}{
		{c, nil, rows},
		{c, []string{"u", "v"}, strings.NewReplacer("x1", "u", "x2", "v").Replace(rows)},
		{c, []string{"p", "q"}, strings.NewReplacer("x1", "p", "x2", "q").Replace(rows)},
		{c, []string{"v", "u"}, "variables v, u; min max(v, u+9); " +
			"max(u+1, v+2) >= max(u+5, v+6, 20); max(u+3, v+4) >= max(u+7, v+8, 10)"},
		{labelled("[8 7; 6 5]", "t r", "w u"), nil, asGiven},
		{labelled("[8 7; 6 5]", "", ""), nil, asGiven},
	} {
		got, err := tropical.NewProblem(tropical.Spec{
			Sense: tropical.Minimize, Cost: tropical.NewForm(tropical.MustVector(0, 9), tropical.NegInf),
			A: a, C: test.c, D: tropical.MustVector(10, 20), Names: test.names,
		})
		if err != nil || !got.Equal(tropical.MustParse(test.want)) {
			t.Errorf("names %v and C\n%v\ngive\n%v\nerror: %v", test.names, test.c, got, err)
		}
	}
}

func FuzzParseWith(f *testing.F) {
	f.Add("max c' ⊗ x; A ⊗ x ⊕ b >= lam ⊗ C ⊗ x ⊕ d; x1 <= b(2); y = B^T ⊗ x")
	f.Add("variables x, t\nmin t\nparameter f\nP*x - stock <= t; min(x) >= [1 2] ⊗ f; tea <= (Q ⊕ P)' ⊗ x")
	values := keptValues()
	f.Fuzz(func(t *testing.T, text string) {
		p, err := tropical.ParseWith(text, values)
		if released, plainErr := tropical.Parse(text); plainErr == nil && (err != nil || !p.Equal(released)) {
			t.Fatalf("the values changed the problem to %v, %v", p, err)
		}
		if err == nil && !tropical.MustParse(p.String()).Equal(p) {
			t.Fatalf("it does not read back:\n%v", p)
		}
	})
}

func ExampleParseWith() {
	p := tropical.Must(tropical.ParseWith(`
		maximize c ⊗ x
		A ⊗ x <= b
		x1 <= top`,
		map[string]any{"A": [][]int{{2, 5}, {3, 3}}, "b": []int{8, 7}, "c": []int{0, 0}, "top": 3}))
	fmt.Println(p)
	fmt.Println(tropical.MustSolve(p).Value)
	// Output:
	// parameter top = 3
	// maximize max(x1, x2)
	// subject to
	//     8 >= max(x1 + 2, x2 + 5)
	//     7 >= max(x1 + 3, x2 + 3)
	//     top >= x1
	// 3
}

func BenchmarkParseWith(b *testing.B) {
	for _, g := range []tropical.Generator{{Rows: 1000, Vars: 1000}, {Rows: 100_000, Vars: 100_000, Terms: 5}} {
		g.Range = 1000
		b.Run(fmt.Sprint(g.Vars), func(b *testing.B) {
			s := tropical.Must(g.Problem()).Spec()
			values := map[string]any{"A": s.A, "b": s.B, "C": s.C, "d": s.D, "c": s.Cost.Coefs()}
			for b.Loop() {
				tropical.Must(tropical.ParseWith("min c ⊗ x; A ⊗ x ⊕ b >= C ⊗ x ⊕ d", values))
			}
		})
	}
}

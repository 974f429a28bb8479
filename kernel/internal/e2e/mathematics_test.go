//go:build e2e

package e2e

import (
	"regexp"
	"strings"
	"testing"
)

var (
	matrixRow = regexp.MustCompile(`^ *\S+ +[⎡⎢⎣\[] (.*) [⎤⎥⎦\]]$`)
	heading   = regexp.MustCompile(`^ {3,}[\d ]+$`)
)

// compact writes the text of some outputs on one line, with each matrix as a cell writes it.
func compact(text string) string {
	var parts []string
	inMatrix := false
	for line := range strings.Lines(strings.ReplaceAll(text, "−", "-")) {
		line = strings.TrimRight(line, " \n")
		row := matrixRow.FindStringSubmatch(line)
		switch last := len(parts) - 1; {
		case row != nil && inMatrix:
			parts[last] = strings.TrimSuffix(parts[last], "]") + "; " + strings.Join(strings.Fields(row[1]), " ") + "]"
		case row != nil:
			parts = append(parts, "["+strings.Join(strings.Fields(row[1]), " ")+"]")
		case strings.HasPrefix(line, "In min-plus:"):
			parts[last] += "min"
		case line != "" && !heading.MatchString(line):
			parts = append(parts, strings.Join(strings.Fields(line), " "))
		}
		inMatrix = row != nil
	}
	return strings.Join(parts, " | ")
}

// examples runs cells in every way, after one that makes the values of the manual. In what each must give, … stands
// for any text, and a ! at the start for a failure. So a cell that must give no note is held to that too.
func examples(t *testing.T, cells [][2]string) {
	t.Parallel()
	kernels := startTrio(t, t.TempDir())
	kernels.run("A = [2 5; 3 3]; b = [8; 7]; c = [0 0]; lam = A.Eigenvalue(); k = 3; n = 5", false)
	for _, cell := range cells {
		want, fails := strings.CutPrefix(cell[1], "!")
		pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*") + "$"
		got := kernels.run(cell[0], false)
		if (got.status == "error") != fails || !regexp.MustCompile(pattern).MatchString(compact(got.text)) {
			t.Errorf("%s\n got %s: %s\nwant %s", cell[0], got.status, compact(got.text), cell[1])
		}
	}
}

func TestNumbersInCells(t *testing.T) {
	examples(t, [][2]string{
		{"lam/3 - 1\nmin(lam, 9/2)\nabs(1 - lam)\nabs(-n)\nint(lam/3)", "1/3 | 4 | 3 | 5 | 1"},
		{"lam / (lam - 4)", "!4 / 0 is undefined…"},
		{"inf - inf", "!(+inf) - (+inf) is undefined…"},
		{"c*b + 3", "!…Write c*b ⊕ 3 for the maximum, or (c*b) ⊗ 3 for the ordinary sum.…"},
		{"c*b ⊕ 3\n(c*b) ⊗ 3", "8 | [11]"},
		{"ε ⊕ 3\nmax(-inf, lam)\n𝟘 ⊗ ∞\n𝟙\n[e ε; eps 𝟙]", "3 | 4 | -∞ | 0 | [0 -∞; -∞ 0]"},
		{"for _, e := range []int{7} { inf := 9; [e inf] }", "[7 9]"},
		{"math.Sqrt(lam)\nstrings.Repeat(`a`, lam)\nA ⊗ []float64{0.5, 0}\nA.Submatrix([1 0], nil)\n" +
			"sort.Float64sAreSorted(A.Row(0))", "2 | aaaa | (5, 3.5) | [3 3; 2 5] | true"},
		{"strings.Repeat(`a`, lam/3)", "!a whole number is needed here, and 4/3 is not one…"},
		{"l = 7/2", ""},
		{"l ⊗ A\nn + 1/2\nn * 1.5\nk < 7/2\nmath.Pow(4, 1/2)\n3.0 * float64(n) * (1/2)",
			"[5.5 8.5; 6.5 6.5] | 5.5 | 7.5 | true | 2 | 7.5"},
		{"xs = []int{10, 11, 12, 13}\nxs[7/2]\nxs[n/2]\nint(7/2)\nlen(make([]int, 7/2))\ntime.Second/8\nmath.MaxInt8/2",
			"13 | 12 | 3 | 3 | 125ms | 63"},
		{"q = minimize x\nparameter t = 1\nx >= t", "…"},
		{"lam^(1/k)\n(A^k).At(0, 0)^(1.0/k)\ntropical.Solve(q.With(`t`, 9/2)).Value\n[n/2 1]\nn/2 ⊕ 0",
			"4/3 | 11/3 | 4.5 | [2.5 1] | 2.5"},
		{"5^{⊗3}\n8^{⊗1/2}\n12^{⊗-1/4}\nn^⊗2\nA^{⊗2}\n5 ⊗ −9 ⊕ 7 ⊗ 1", "15 | 4 | -3 | 10 | [8 8; 6 8] | 8"},
		{"A^(1/2)", "!a whole number is needed here…"},
		{"float64(n/2)", "n/2 is 2 here, since Go drops the remainder…write tropical.Int(n)/2; …int(n/2). | 2"},
		{"tropical.Int(n)/2\nint(n/2)\n(n+1)/2", "2.5 | 2 | 3"},
		{"total = 0\nfor i := range 9 { half := i/2; total += half }", "i/2 is 0 here…int(i/2)."},
		{"n^2\nk^2", "In Go, n^2 is the exclusive or of two integers.…math.Pow(n, 2)…write n*2. | 7 | 1"},
		{"uint(n)^2\nn ^ 0xf\nmath.Pow(n, 2)", "7 | 10 | 25"},
		{"l = 1.0/3", ""},
		{"l ⊗ c", "l is the float 0.3333333333333333, which is not exactly 1/3.… | [0.3333333333333333 " +
			"0.3333333333333333]"},
		{"r := 1.5; r = 2; r/4", "0.5"},
		{"sum = 0\nfor i := 1; i <= 2; i++ { sum += A(i, i)/3 }\nsum", "5/3"},
		{"lam" + strings.Repeat(" - 1/3 + n - k/2", 30), "99"},
		{"const half = 1/2\nhalf ⊗ lam", "4.5"},
	})
}

func TestMatricesInCells(t *testing.T) {
	examples(t, [][2]string{
		{"[lam 1; 2 lam/2]\n[A b; c 0]\n[n -1]\n[n - 1]\n[[n, 1], [2, k]]",
			"[4 1; 2 2] | [2 5 8; 3 3 7; 0 0 0] | [5 -1] | [4] | [5 1; 2 3]"},
		{"A(1, 2)\nA(:, 2)\nA(1:2, 1)\nb(2)\nA(end, :)\nA([2 1], 2:-1:1)\nb[0]\nA.At(0, 1)",
			"5 | (5, 3) | (2, 3) | 7 | [3 3] | [3 3; 5 2] | 8 | 5"},
		{"A(0, 1)", "!there is no row 0 in a 2×2 matrix; round brackets count from 1…"},
		{"B = A\nB(1, 2) = 7\nB(2, :) = c\nB\nA", "[2 7; 0 0] | [2 5; 3 3]"},
		{"B(1, 2), B(2, 1) = B(2, 1), B(1, 2); B(1, 1)++; B(:, 2) ⊕= [-1 1]; B", "[3 0; 7 1]"},
		{"v = A.Row(0); w = v; w(1) = 1/2; v\nw", "(2, 5) | (0.5, 5)"},
		// Each matrix that is handed on in a loop keeps the entries that it had then.
		{"F = tropical.Fill(2, 2, 0); first = F; seen = []tropical.Matrix{}\n" +
			"look = func() { seen = append(seen, F) }\n" +
			"for i := 1; i <= 2; i++ { for j := 1; j <= 2; j++ { F(i, j) = i/j }; seen = append(seen, F) }\n" +
			"for i := 1; i <= 2; i++ { F(1, 1) = 6 + i; look() }\nfor _, M := range seen { M }\nfirst",
			"[1 0.5; 0 0] | [1 0.5; 2 1] | [7 0.5; 2 1] | [8 0.5; 2 1] | [0 0; 0 0]"},
		{"calls = 0; next = func() int { calls++; return 1 }\nB(next(), 1) += 1; v[next()] ⊗= 1; calls", "2"},
		{"A'\n(-lam ⊗ A)^*\n(-lam ⊗ A)^+\nA \\ b\nA \\ b(:)\nA^T",
			"[2 3; 5 3] | [0 1; -1 0] | [0 1; -1 0] | [4; 3] | " +
				"(4, 3) | [2 3; 5 3]"},
		{"A ⊗ (A \\ b) == b\nA <= A ⊗ A\nA(:, 1) == [2 3]\nA != A'\nA < 5\nA ⊗ (e, −1/2)",
			"true | true | true | true | false | (4.5, 3)"},
		{"A == b", "!cannot compare a 2×2 matrix and a 2×1 matrix: the sizes must be the same…"},
		{"-A\nA - lam\nA(:, 2) - A(:, 1)\n-A^2", "[-2 -5; -3 -3] | [-2 1; -1 -1] | (3, 0) | [-8 -8; -6 -8]"},
		{"A ⊕ 1", "!…⊕ needs two scalars…"},
		{"u = A.Eigenvector()\nA ⊗ u == lam ⊗ u\nu' ⊗ u\nu ⊗ u'\nA.Trace()\ntropical.Diagonal([1 2])",
			"true | 0 | [0 -1; -1 -2] | 3 | [1 -∞; -∞ 2]"},
		{"D = [0 4; 2 0].MinPlus()", ""},
		{"D ⊗ [0; inf] ⊕ D ⊗ [inf; 0]\ny = D ⊗ [0; inf]", "(0, 0)"},
		{"y ⊕ [1 1]\nD(1, 2) ⊕ 3\n5 ⊕ 1 ⊕ y[1]\ntropical.Vector(y) ⊕ [1 1]\nD.Spectrum().Mean ⊕ 1\nD \\ [1; 5]",
			"(0, 1) | 3 | 1 | (1, 2) | 0 | (3, 5)"},
		{"x = [0; inf]\nfor range 2 { x = D ⊗ x }\nx ⊕ [1; 1]\nstruct{ w tropical.Number }{w: y(2)}.w ⊕ 1",
			"(0, 1) | 1"},
		{"D(1, 2) = 1; [D' y]\nD^*\nD - 1", "[0 2 0; 1 0 2]min | [0 1; 2 0]min | [-1 0; 1 -1]min"},
		{"A.Row(0)[1] = 5", "!…write A(1, 2) = 5.…"},
	})
}

func TestProblemsInCells(t *testing.T) {
	examples(t, [][2]string{
		{"x = 99; C = [0 1; 1 0]; d = [4; 4]", ""},
		{"p = maximize c ⊗ x\n    A ⊗ x <= b\n    x1 <= 3", "maximize max(x1, x2)…2 variables and 3 rows.…"},
		{"tropical.Solve(p).Value", "3"},
		{"minimize c ⊗ x\nA ⊗ x ⊕ [0; 0] >= C ⊗ x ⊕ d", "…the minimum is 1 |…"},
		{"maximize c ⊗ y\nA ⊗ u = C ⊗ y\nu <= lam", "parameter lam = 4…the maximum is 7 |…"},
		{"min b' ⊗ x\nx >= b", "…the minimum is 16 |…"},
		{"minimize z\nz >= lam", `…lam has a value, but was read as a variable.…"parameter lam"…Unbounded…`},
		{"parameter lam\nminimize z\nz >= lam", "parameter lam = 4…the minimum is 4 |…"},
		{"minimize z\nvariables z, lam\nz >= lam", "minimize z…Unbounded…"},
		{"p = maximize c ⊗ x\n    A ⊗ x <= [1; 2; 3]", "!…2 | A ⊗ x <= [1; 2; 3] | ^"},
	})
}

func TestOtherRulesOfCells(t *testing.T) {
	examples(t, [][2]string{
		{"for k := 1; k <= 3; k++ { A^k }", "[2 5; 3 3] | [8 8; 6 8] | [11 13; 11 11]"},
		{"left, right = [1 2 3 4].System()\nright", "[3 4]"},
		{"left, right = [1 2 3].System()", "!each row of a system holds 2n numbers…"},
		{"type Clock struct{ hour int }\ntype Box[T any] struct{ x T }", ""},
		{"type P struct{ Clock }\nBox[P]{P{Clock{3}}}.x.hour", "3"},
		{"g = struct{ Nodes []int; Root *int }{Nodes: []int{1}}\ng.Root = &g.Nodes[0]\nl = " +
			"list.New()\nl.PushBack(1);", ""},
		{"*g.Root = 2\ng.Nodes[0]\nl.PushBack(2);\nl.Back().Prev().Value", "2 | 1"},
		{"rand.Seed(1)", ""},
		{"first = rand.Int63()", ""},
		{"second = rand.Int63()", ""},
		{"rand.Seed(1)", ""},
		{"first == rand.Int63() && first != second", "true"},
		{"# title\nz = 3 % a remark\nZ = [1 2] % costs\nz; % hidden\n% a line\nprint(z, n % k)\nprint(A)",
			"3 2 | 2 5 | 3 3"},
		{"help(A)", "…Matrix is…"},
		{"A.Star?", "A.Star() gives tropical.Matrix…Kleene star…"},
		{"var calls = 0\nfunc bump() { calls++ }", ""},
		{"bump()", "This cell changed calls, but that is a var line…"},
		{"calls", "0"},
	})
}

// TestHintsRun runs the cell that each message offers.
func TestHintsRun(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	c.run("A = [2 5; 3 3]; v = A.Row(0); lam = 4")
	c.run("p = minimize x\nx >= 1")
	offer := regexp.MustCompile(`Did you mean (.*)\?|[Ww]rite (A\(.*\) = 5)\.`)
	for _, mistake := range [][2]string{
		{"star(A - 4)", "[0 1; -1 0]"}, {"eig(A)", "4"}, {"eig(A ⊗ A)", "8"}, {"A.Spectrum.Mean", "4"},
		{"trace(A)", "3"},
		{"q = minimze x", "minimize x"}, {"tropical.Solve(ctx, p)", "the minimum is 1"},
		{"solve(p)", "the minimum is 1"},
		{"transpose(A)", "[2 3; 5 3]"}, {"A.T", "[2 3; 5 3]"}, {"Aᵀ", "[2 3; 5 3]"}, {"det(A)", "8"},
		{"size(A)", "2 | 2"},
		{"eye(2)", "[0 -∞; -∞ 0]"}, {"zeros(1, 2)", "[0 0]"}, {"mpzeros(1)", "[-∞]"}, {"ones(1, 2)", "[1 1]"},
		{"diag(v)", "[2 -∞; -∞ 5]"}, {"length(v)", "2"}, {"sqrt(lam)", "2"}, {"pow(2, 3)", "8"}, {"disp(lam)", "4"},
		{"eigs(A)", "4"}, {"eigvals(A)", "4"},
		{"karp(A)", "4"}, {"howard(A)", "4"}, {"astarb(A - 4, v)", "(6, 5)"}, {"tr(A)", "3"},
		{"display(lam)", "4"}, {"lamb", "4"}, {"eigvecs(A)", "4"}, {"kleene(A - 4)", "[0 1; -1 0]"},
		{"A.Row(0)[1] = 5", ""},
	} {
		message := c.run(mistake[0]).text
		offered := offer.FindStringSubmatch(message)
		if offered == nil {
			t.Errorf("%s: %s", mistake[0], message)
			continue
		}
		if got := c.run(offered[1] + offered[2]); got.status != "ok" ||
			!strings.Contains(compact(got.text), mistake[1]) {
			t.Errorf("%s: %s\ngives %s", mistake[0], message, got.text)
		}
	}
	c.run("%reset")
	c.run("A").check(t, "error", "A is not defined. If another cell defines it, run that cell first.*")
}

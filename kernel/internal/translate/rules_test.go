package translate

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

// rules has a table for each file of rules. A cell is followed by the Go that it stands for, or by the start of its
// note after "note: ". With a ‸ where the caret must stand, it is followed by a part of its error.
// The values that they give are tested on the installed kernel.
var rules = map[string][][2]string{
	"notation": {
		{"−n ≤ 1", "Show(-n <= 1)"},
		{"A' ⊗ B.'", "Show(Must(A.Transpose().Otimes(B.Transpose())))"},
		{"A^* * A^+", "Show(Must(Must(A.Star()).Otimes(Must(A.Plus()))))"},
		{"A^+2", "Show(Must(A.Pow(+2)))"},
		{"k := &n; 0x1^*k", "k = &n Show(0x1 ^ *k)"},
		{"'a' + 1 # it's a rune", "Show('a' + 1)"},
		{"% a line\nn; % hidden\nn % two words\nn % n", "_ = n Show(n) Show(n % n)"},
		{"A % costs\n5 % size\nfmt.Println() % done", "Show(A) Show(5) fmt.Println()"},
		{"n % ‸modulus", "If it is a remark, write #"},
		{"A^{⊗ n+1} ⊕ A^{*} ⊕ A^⊤", "Show(Must(Must(Must(A.Pow((n + " +
			"1))).Oplus(Must(A.Star()))).Oplus(A.Transpose())))"},
		{"5^⊗3", "Show(MustNumber(5).Pow(MustNumber(3)))"},
		{"A ⊗‸' B", "For ⊕' and ⊗' of min-plus"},
		{"A‸²", "Write a power with ^"},
		{"A‸*", "written A^*"},
	},
	"maskmatrix": {
		{"[n -1]", "Show(Must(Blocks([][]any{{n, -1}})))"},
		{"[n - 1, -n (n)]", "Show(Must(Blocks([][]any{{n - 1, -n, (n)}})))"},
		{"[A' v[0]\n n ⊗ 1 ...\n 2]", "Show(Must(Blocks([][]any{{A.Transpose(), v[0]}, " +
			"{MustNumber(n).Otimes(MustNumber(1)), 2}})))"},
		{"[[n, 1], [2, a]]", "Show(Must(Blocks([][]any{{n, 1}, {2, a}})))"},
		{"[n 010 . %0]", "Show(Must(Blocks([][]any{{n, MustMatrix(`[010]`), MustMatrix(`[.]`), " +
			"MustMatrix(`[%0]`)}})))"},
		{"v == (1, a)", `Show(Must(Holds(v, "==", Must(Must(Blocks([][]any{{1, a}})).Vector()))))`},
		{"A = ‸(2 5; 3 3)", "in square brackets"},
		{"[A^2]‸_{12}", "An entry of a matrix is written A(1, 2)"},
		{"const k = 2\n[k]int{}", "Show([k]int{})"},
		{"[n, 1‸,\n 2, 3]", "A comma at the end of a line"},
		{"[n,‸, 1]", "An entry is missing"},
		{"[1‸:n]", "works only as an index"},
	},
	"literal": {
		{"ε ⊕ ∞", "Show(NegInf.Oplus(PosInf))"},
		{"inf = 3; [inf e]", "inf = 3 Show(Must(Blocks([][]any{{inf, Int(0)}})))"},
		{"‸e", "write the tropical unit as 0"},
		{"[‸missing 1]", "missing is not defined"},
		{"[n ‸`a`]", "An entry must be a number"},
	},
	"chain": {
		{"A ⊗ a/2", "Show(A.Scale(Must(a.Quo(MustNumber(2)))))"},
		{"a ⊕ a + 1", "Show(a.Oplus(Must(a.Add(MustNumber(1)))))"},
		{"a ⊗ 1/2", `Show(a.Otimes(MustNumber("1/2")))`},
		{"a ⊗ a ‸/ 2", "Write (a ⊗ a) / 2 or a ⊗ (a / 2)"},
		{"A ⊕ 2⊗B ⊕ ‸missing", "missing is not defined"},
	},
	"operator": {
		{`A \ B`, "Show(Must(LeftResidual(A, B)))"},
		{`A\v`, "Show(Must(Principal(A, v)).X)"},
		{"A^T", "Show(A.Transpose())"},
		{"T = 2; A^T", "T = 2 Show(Must(A.Pow(T)))"},
		{"-A^2", "Show(Must(Must(A.Pow(2)).Dual()))"},
		{"n^2 + n^3", "note: In Go, n^2 is the exclusive or"},
		{"func f(k int) int { return k^2 }", "note: In Go, k^2 is the exclusive or"},
		{"uint8(n)^2 ^ 3", "Show(uint8(n) ^ 2 ^ 3)"},
		{"2‸^a", "could be ordinary or tropical"},
		{"start‸^2", "math.Pow(start, 2)"},
		{"(n + 1/2)‸^2", "could be ordinary or tropical"},
		{"[n‸^2 1]", "could be ordinary or tropical"},
		{"n‸'", "' works on a matrix"},
	},
	"refuse": {
		{"v*v ‸+ 3", "Write v*v ⊕ 3 for the maximum, or (v*v) ⊗ 3"},
		{"(a + 1) ⊗ A ‸* B", "also has ordinary arithmetic"},
		{"A + B ‸- A", "also has ordinary arithmetic"},
		{"2 ‸* A", "Write 2 ⊗ A for the tropical product"},
		{"A ‸/ 2", "Write A - 2 for the tropical quotient"},
		{"A ‸/ B", "tropical.RightResidual(A, B)"},
	},
	"arithmetic": {
		{"n + start", "Show(float64(n) + start)"},
		{"n * math.Pi", "Show(float64(n) * math.Pi)"},
		{"n * 1.5", `Show(Must(MustNumber(n).Mul(MustNumber("3/2"))))`},
		{"A <= 3", `Show(Must(Holds(A, "<=", MustNumber(3))))`},
		{"v == nil", "Show(v == nil)"},
		{"p == p", "note: p == p asks whether the two are one and the same"},
	},
	"quotient": {
		{"7/2", `Show(MustNumber("7/2"))`},
		{"6/2", "Show(6 / 2)"},
		{"1/(1/2)", `Show(Must(MustNumber(1).Quo(MustNumber("1/2"))))`},
		{"start * (1/2)", "Show(start * (1.0 / 2))"},
		{"v[3/2]; n << (3/2); time.Second * (3/2)", "_ = v[3/2] _ = n << (3 / 2) Show(time.Second * (3 / 2))"},
		{"var k int\nk = 7/2", "k = 7 / 2"},
		{"k = A(n, n) - n/2", "k = Must(Must(Entry(A, n, n)).Sub(Must(MustNumber(n).Quo(MustNumber(2)))))"},
		{"k = n/2", `k = Quotient(n, 2, "n", "2")`},
		{"for range 1 { k := n/2; v[k]; }", "for range 1 { k := n / 2 _ = v[k] }"},
		{"func f(x float64) float64 { return x * (1/2) }", "note: A cell that only declares is Go, so 1/2 is 0"},
		{"const c = ‸2 ⊗ 3", "Leave out the word const"},
	},
	"convert": {
		{"math.Sqrt(a)", "Show(math.Sqrt(a.Float64()))"},
		{"v[a]", "Show(v[Must(a.Int())])"},
		{"start ⊗ v", `Show(v.Scale(MustNumber(Float(start, "start"))))`},
		{"A.Apply([]int{1})", "Show(Must(A.Apply(Must(Vector([]int{1})))))"},
		{"sort.Ints(v)", "sort.Ints(Must(v.Ints()))"},
		{"slices.Contains(v, 1)", "Show(slices.Contains(v, MustNumber(1)))"},
		{"for range 1 { k := 0; k = k ⊕ a; k; }", "for range 1 { k := MustNumber(0) k = k.Oplus(a) _ = k }"},
	},
	"call": {
		{"max(a, 1)", "Show(a.Oplus(MustNumber(1)))"},
		{"abs(start)", "Show(math.Abs(start))"},
		{"print(A)", "fmt.Println(A)"},
		{"println(n)", "println(n)"},
		{"l, r, err := A.System()", "l, r, err = A.System()"},
		{"subst.Run(p).Result().Value", "Show(ResultValue(Must(subst.Run(Context(), p)).Result()))"},
		{"‸max(A, B)", "write A ⊕ B"},
	},
	"index": {
		{"A(n, end)", "Show(Must(Entry(A, n, Last(A, 2))))"},
		{"A(:, n/2)", "Show(Must(Entries(A, All, Must(MustNumber(n).Quo(MustNumber(2))))))"},
		{"A(1, 1:n)", "Show(Must(Part(A, 1, Range(1, 1, n))))"},
		{"f = polynomial.Var(`x`); f(n/2)",
			"f = polynomial.Var(`x`) Show(Must(f.At(Must(MustNumber(n).Quo(MustNumber(2))))))"},
		{"sort.IntSlice(nil)", "Show(sort.IntSlice(nil))"},
		{"A(‸missing, 1)", "missing is not defined"},
		{"A(‸`a`, 1)", "An index must be a whole number"},
		{"A‸(1, 2, 3)", "takes one index or two"},
		{"twice(1‸:3)", "works only as an index"},
		{"‸a(1)", "is a number, so it takes no index"},
	},
	"store": {
		{"A(1, 2) = 7", "A = Must(SetMatrix(nil, A, 7, 1, 2))"},
		{"a++", "a = Must(a.Add(MustNumber(1)))"},
		{"‸A.Column(n)[0] = 5", "write A(1, n+1) = 5"},
		{"(‸A ⊗ v)[0] = 5", "would change nothing"},
		{"‸A'(1, 2) = 5", "would change nothing"},
		{"‸A ⊗ v = a ⊗ v", "To compare, write =="},
		{"B‸[0] = 5", "write B(1) = 5"},
		{"n ‸+= 1/2", "n is an integer"},
	},
	"inplace": {
		{"for range 2 { v(1) = v(2) }", "{ editor1Forv := &Editor{} for range 2 { " +
			"v = Must(SetVector(editor1Forv, v, Must(Entry(v, 2)), 1)) } }"},
		{"for range 2 { v(1) = 0; B = v }", "for range 2 { v = Must(SetVector(nil, v, 0, 1)) B = Must(Matrix(v)) }"},
		{"q := &v; for range 2 { v(1) = 0 }", "q = &v for range 2 { v = Must(SetVector(nil, v, 0, 1)) }"},
		{"for _, M := range []tropical.Matrix{A} { ‸M(1, 1) = 0 }", "is a copy and is never used"},
	},
	"minplus": {
		{"A.MinPlus().At(0, 0) ⊕ a", "Show(Must(A.MinPlus()).At(0, 0).Inv().Oplus(a.Inv()).Inv())"},
		{"A.MinPlus()(1, 1) ⊕ ‸ε", "the absent entry is +∞"},
		{"for i := range 2 { a = A.MinPlus()(i, i); a ⊕ 1 }",
			"for i := range 2 { a = Must(Entry(Must(A.MinPlus()), i, i)) " +
				"Show(a.Inv().Oplus(MustNumber(1).Inv()).Inv()) }"},
		{"for i := range 2 { a ⊕ 1; ‸a = A.MinPlus()(i, i) }", "a ⊕ above took it for max-plus"},
		{"for range 2 { v ⊕ v; ‸v = A.MinPlus() ⊗ v }", "a ⊕ above took it for max-plus"},
	},
	"show": {
		{"for range 2 { A ⊕ B }", "for range 2 { Show(Must(A.Oplus(B))) }"},
		{"for range 2 { len(v); twice(1) }", "for range 2 { _ = len(v) twice(1) }"},
		{"for range 2 { plots.CheckValue(p, 1) }", "for range 2 { Show(plots.CheckValue(p, 1)) }"},
	},
	"prologue": {
		{"rand.Seed(1)", "Seed(rand.Int63()) rand.Seed(1) seed = rand.Int63()"},
		{"%time n", "{ StartTimer() timed := n StopTimer() Show(timed) }"},
	},
	"problem": {
		{"q = min v ⊗ x\nx >= n", "q = Must(ParseWith(` min v ⊗ x x >= n`, map[string]any{\"n\": n, \"v\": v})) " +
			"Show(q)"},
		{"q = v ⊗ x \\to \\max", "q = Must(ParseWith(\" v ⊗ x \\\\to \\\\max\", map[string]any{\"v\": v})) Show(q)"},
		{"parameter ‸t\nmin x\nx >= t", "has no value"},
	},
}

func TestRules(t *testing.T) {
	start := newNotebook(t)
	for file, table := range rules {
		for _, c := range table {
			program, source, err := (&notebook{start.state, start.cells}).translate(strings.Replace(c[0], "‸", "", 1))
			mistake, _ := errors.AsType[*Error](err)
			note, wantsNote := strings.CutPrefix(c[1], "note: ")
			var right bool
			got := shown(err, source)
			switch caret := strings.Index(c[0], "‸"); {
			case caret >= 0:
				right = mistake != nil && strings.Contains(mistake.Message, c[1]) &&
					mistake.Place == Place{source, caret}
			case err != nil:
			case wantsNote || len(program.Notes) > 0:
				got, right = program.Notes, wantsNote && len(program.Notes) == 1 &&
					strings.HasPrefix(program.Notes[0], note)
			default:
				got = strings.ReplaceAll(statements(program), "cellmath.", "")
				right = got == c[1]
			}
			if !right {
				t.Errorf("%s.go: %s\n got %v\nwant %s", file, c[0], got, c[1])
			}
		}
	}
}

func TestIsComplete(t *testing.T) {
	for text, want := range map[string]bool{
		"x = 1": true, "A'": true, "A^*": true, "": true, "x = 1 % a remark": true, "p = minimize x\nx >= 1\n": true,
		"x = 1 +": false, "A ⊗": false, "p = minimize x": false, "[1 2;": false, "for range 2 {": false, "f(1,": false,
	} {
		if IsComplete(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

// longCells are cells of a given length in which each type depends on the one before.
var longCells = map[string]func(n int) string{
	"sum":       func(n int) string { return "A" + strings.Repeat(" ⊕ A ⊗ B", n) },
	"school":    func(n int) string { return "a" + strings.Repeat(" + n/3 - 1", n/2) },
	"methods":   func(n int) string { return "A" + strings.Repeat(".Oplus(B)", n) },
	"entries":   func(n int) string { return "[" + strings.Repeat("A(n, 1) ", n) + "]" },
	"updates":   func(n int) string { return "for i := range 1 {\n" + strings.Repeat("v = v(i:n)\n", n) + "}" },
	"top level": func(n int) string { return strings.Repeat("A = A ⊗ B\n", n) },
	"locals": func(n int) string {
		text := "for range 1 {\nx0 := A\n"
		for i := range n {
			text += fmt.Sprintf("x%d := x%d(n, n) ⊗ x%[2]d\n", i+1, i)
		}
		return text + fmt.Sprint("x", n, "\n}")
	},
}

// The time of a translation is that of its checks, so their number must not grow with the depth of an expression.
func TestALongCellTakesNoMoreChecks(t *testing.T) {
	start := newNotebook(t)
	for name, cell := range longCells {
		checks := func(length int) (count int) {
			source := &Source{ID: 99, Text: cell(length)}
			_, err := start.state.translate(t.Context(), lib, start.state.Read(source),
				func(*translation, *checked) { count++ })
			if err != nil {
				t.Fatal(name, err)
			}
			return count
		}
		if short, long := checks(4), checks(60); name != "top level" && long > short {
			t.Errorf("%s: %d checks for 4 terms, but %d for 60", name, short, long)
		}
	}
}

func TestALongSumIsNotNestedDeeply(t *testing.T) {
	program, _, err := newNotebook(t).translate(longCells["sum"](500))
	if err != nil {
		t.Fatal(err)
	}
	file, _ := parser.ParseFile(token.NewFileSet(), "", program.Text, 0)
	ast.PreorderStack(file, nil, func(_ ast.Node, stack []ast.Node) bool {
		if len(stack) > 100 {
			t.Fatal("the calls are nested more than 100 deep")
		}
		return true
	})
}

func BenchmarkLongCells(b *testing.B) {
	start := newNotebook(b)
	for name, cell := range longCells {
		for _, length := range []int{50, 500} {
			b.Run(fmt.Sprint(name, "/", length), func(b *testing.B) {
				for b.Loop() {
					if _, _, err := (&notebook{start.state, start.cells}).translate(cell(length)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

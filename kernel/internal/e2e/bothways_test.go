//go:build e2e

package e2e

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/notebook"
)

func TestNotebooksBothWays(t *testing.T) {
	files, err := notebook.OpenAll(checkout + "/notebooks")
	must(t, err)
	for _, file := range files {
		t.Run(filepath.Base(file.Path), func(t *testing.T) {
			t.Parallel()
			p := startTrio(t, filepath.Dir(file.Path))
			for _, cell := range file.Cells {
				if cell.Type == "code" {
					p.run(string(cell.Source), cell.Tagged("timing"))
				}
			}
			if filepath.Base(file.Path) == "start-here.ipynb" && p.uncompiled < 10 {
				t.Errorf("only %d cells ran without being compiled", p.uncompiled)
			}
		})
	}
}

func TestOperationsBothWays(t *testing.T) {
	t.Parallel()
	p := startTrio(t, t.TempDir())
	cells := []string{
		"n = 7; x = 2.5; s = `héllo`; A = [0 -1; -2 0]; v = A.Row(0); m = map[string][]int{`a`: {1, 2}}; var q " +
			"*tropical.Problem",
		"n / 2; -n % 4\nn&3 | 8 ^ 1\nx * x - 1/x\nint(x) + n\nfloat32(x) / 3\nint8(n) * 100\ns[1:3] + s[:1]\ns[0]\n" +
			"len(s) > 5 && !(x >= 3) || n/(n-7) > 0",
		"n, x = x, n\nw = v; w[0] = 5; v\nm[`b`] = append(m[`a`], m[`a`]...); m[`a`][0]++; delete(m, `c`); m\nmax(n, " +
			"1); min(s, `a`)",
		"g = tropical.Generator{Rows: 2, Vars: 2}; g.Seed += 3\nr, err := g.Problem(); err == nil\n[]any{r, nil, &g, " +
			"[2]int{1}}\nq == nil",
		"var b tropical.MatrixBuilder\nb.Add(0, 3); b.EndRow(); b.Matrix(1)\ntropical.NewMatrix([][]float64{{1, " +
			"math.Inf(-1)}})",
		"z = make([]tropical.Number, 2); z[1] = 1e30; tropical.Vector(z) ⊗ v\nfmt.Printf(`%T %v`, tropical.Minimize, " +
			"big.NewRat(1, 3))",
		"v[2]", "v[-len(s)] = 1", "v[1:5]", "s[4:len(v)]", "1 / (len(v) - 2)", "*q", "A.At(0, 2)", "A ⊗ [1 2]", "A^-1",
		"A.Apply(A)", "-v[0] ⊗ A\n-(-v[1]) < x; v[0] >= v[1]\nn <= v[0]",
		"var none map[int]int\nnone[1] = 2", "var e error\ne.Error()", "var at *tropical.Generator\nat.Rows",
		"errors.New(`no`)", "max(1, math.NaN()); min(0, math.Copysign(0, -1))\nmin(1, math.NaN())",
	}
	for _, code := range cells {
		p.run(code, false)
	}
	if p.uncompiled != len(cells) {
		t.Errorf("only %d of %d cells ran without being compiled", p.uncompiled, len(cells))
	}
}

// An expression is the text of a scalar or of a 2×2 matrix, and its value by plain integer arithmetic.
type expression struct {
	text       string
	precedence int // 1 for ⊕, 2 for ⊗, 3 for ^, 4 for an operand
	value      [2][2]int
}

// minusInfinity stands for −∞. No sum in these tests comes near it.
const minusInfinity = -1 << 40

func times(a, b [2][2]int) (c [2][2]int) {
	for i := range 2 {
		for j := range 2 {
			c[i][j] = max(a[i][0]+b[0][j], a[i][1]+b[1][j])
			if c[i][j] < minusInfinity/2 {
				c[i][j] = minusInfinity
			}
		}
	}
	return c
}

func literal(m [2][2]int, format string) string {
	return strings.ReplaceAll(fmt.Sprintf(format, m[0][0], m[0][1], m[1][0], m[1][1]), fmt.Sprint(minusInfinity),
		"-inf")
}

// generate returns a random expression, with no more parentheses than it needs. A scalar a has the value a⊗I.
func generate(r *rand.Rand, depth int, matrix bool) expression {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	operand := func(least int, matrix bool) expression {
		e := generate(r, depth-1, matrix)
		if e.precedence < least {
			e.text = "(" + e.text + ")"
		}
		return e
	}
	switch choice := r.IntN(4); {
	case depth > 0 && choice == 0:
		x, y, symbol := operand(1, matrix), operand(2, matrix), pick(" ⊕ ", "⊕", ` \oplus `, " + ")
		if !matrix && symbol == " + " {
			symbol = " ⊕ "
		}
		for i := range 4 {
			x.value[i/2][i%2] = max(x.value[i/2][i%2], y.value[i/2][i%2])
		}
		return expression{x.text + symbol + y.text, 1, x.value}
	case depth > 0 && choice <= 2:
		scalar := r.IntN(4) // which side of a matrix product is a scalar, if any
		x, y, symbol := operand(2, matrix && scalar != 0), operand(3, matrix && scalar != 1),
			pick(" ⊗ ", "⊗", ` \otimes `, " * ")
		if (!matrix || scalar < 2) && symbol == " * " {
			symbol = " ⊗ "
		}
		return expression{x.text + symbol + y.text, 2, times(x.value, y.value)}
	case depth > 0 && matrix:
		x, k := operand(4, true), 1+r.IntN(3)
		power := x.value
		for range k - 1 {
			power = times(power, x.value)
		}
		return expression{fmt.Sprint(x.text, "^", k), 3, power}
	case matrix:
		var m [2][2]int
		for i := range 4 {
			m[i/2][i%2] = []int{minusInfinity, -3, 0, 1, 4}[r.IntN(5)]
		}
		if choice == 0 {
			return expression{"A", 4, [2][2]int{{2, 1}, {3, minusInfinity}}}
		}
		return expression{literal(m, pick("[%d %d; %d %d]", "[[%d, %d], [%d, %d]]", "[%d %d\n %d %d]")), 4, m}
	}
	text := pick("a", "n", "3", "3.0", "tropical.Int(3)")
	return expression{text, 4, [2][2]int{{3, minusInfinity}, {minusInfinity, 3}}}
}

func TestGeneratedExpressionsBothWays(t *testing.T) {
	t.Parallel()
	p := startTrio(t, t.TempDir())
	p.run("A = [2 1; 3 -inf]; a = tropical.Int(3); n = 3", false)
	const cells, lines = 6, 40
	for seed := range uint64(cells) {
		r, code := rand.New(rand.NewPCG(seed, 0)), ""
		for i := range lines {
			e := generate(r, 4, true)
			code += fmt.Sprintf("x%d = %s\nx%[1]d.Equal(%[3]s)\n", i, e.text, literal(e.value, "[%d %d; %d %d]"))
		}
		if got := p.run(code, false); got.text != strings.Repeat("true\n", lines) || got.compiled {
			t.Errorf("seed %d: %+v\n%s", seed, got.text, code)
		}
	}
}

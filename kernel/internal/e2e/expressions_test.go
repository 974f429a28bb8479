//go:build e2e

package e2e

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The evaluator here shares no code with the product. It computes in big.Rat, with nil for an absent entry.

type table [2][2]*big.Rat

// A term is the text of a scalar or of a 2×2 matrix, with its value.
type term struct {
	text    string
	binding int // how tightly its outermost operator binds
	scalar  *big.Rat
	matrix  table
}

const (
	bindsOplus = iota
	bindsPlus
	bindsOtimes
	bindsTimes
	bindsSign
	bindsPower
	bindsAll
)

// within returns the text, in parentheses only if its place needs them.
func (e term) within(binding int) string {
	if e.binding < binding {
		return "(" + e.text + ")"
	}
	return e.text
}

// A writer makes random terms of one algebra.
type writer struct {
	*rand.Rand
	sign int // 1 for max-plus, and -1 for min-plus
}

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) oplus(a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) == w.sign {
		return b
	}
	return a
}

func otimes(a, b *big.Rat) *big.Rat {
	if a == nil || b == nil {
		return nil
	}
	return new(big.Rat).Add(a, b)
}

func negative(a *big.Rat) *big.Rat { return new(big.Rat).Neg(a) }

func each(entry func(i, j int) *big.Rat) table {
	return table{{entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)}}
}

func (w writer) product(a, b table) table {
	return each(func(i, j int) *big.Rat { return w.oplus(otimes(a[i][0], b[0][j]), otimes(a[i][1], b[1][j])) })
}

func (t table) isFinite() bool { return !slices.Contains(append(t[0][:], t[1][:]...), nil) }

// plain returns arithmetic on Go's numbers, which must be exact when it becomes a Number.
func (w writer) plain(depth int) term {
	if depth > 0 {
		return w.school(w.plain(depth-1), w.plain(w.IntN(depth)))
	}
	text := w.pick("n", "k", "2", "7", "1.5", "3.0")
	value, _ := new(big.Rat).SetString(strings.NewReplacer("n", "5", "k", "3").Replace(text))
	return term{text: text, binding: bindsAll, scalar: value}
}

func (w writer) school(x, y term) term {
	join := func(operator string, binding int, value *big.Rat) term {
		return term{text: x.within(binding) + operator + y.within(binding+1), binding: binding, scalar: value}
	}
	switch choice := w.IntN(5); {
	case choice < 2 && y.scalar.Sign() != 0 && (y.binding == bindsAll || strings.Contains(y.text, "A")):
		return join(w.pick("/", " / "), bindsTimes, new(big.Rat).Quo(x.scalar, y.scalar))
	case choice == 2:
		return join(w.pick("*", " * "), bindsTimes, new(big.Rat).Mul(x.scalar, y.scalar))
	case choice == 3:
		return join(" - ", bindsPlus, new(big.Rat).Sub(x.scalar, y.scalar))
	}
	return join(" + ", bindsPlus, new(big.Rat).Add(x.scalar, y.scalar))
}

// number returns a finite Number that is computed from a matrix, and so belongs to its algebra.
func (w writer) number(depth int) term {
	if depth == 0 || w.IntN(4) == 0 {
		m, i, j := w.matrix(max(0, depth-1)), w.IntN(2), w.IntN(2)
		if m.matrix[i][j] == nil {
			return w.number(depth)
		}
		index := w.pick("(%[1]d, %[2]d)", "(:, %[2]d)(%[1]d)", "(%[1]d, :)(%[2]d)", "'(%[2]d, %[1]d)")
		return term{text: m.within(bindsAll) + fmt.Sprintf(index, i+1, j+1), binding: bindsAll, scalar: m.matrix[i][j]}
	}
	x, y := w.number(depth-1), w.scalar(depth-1)
	switch w.IntN(8) {
	case 0:
		return term{text: x.within(bindsOplus) + " ⊕ " + y.within(bindsPlus), scalar: w.oplus(x.scalar, y.scalar)}
	case 1:
		return term{text: y.within(bindsOtimes) + " ⊗ " + x.within(bindsSign), binding: bindsOtimes,
			scalar: otimes(x.scalar, y.scalar)}
	case 2:
		return term{text: x.within(bindsAll) + "^" + y.within(bindsAll), binding: bindsPower,
			scalar: new(big.Rat).Mul(x.scalar, y.scalar)}
	case 3:
		return term{text: "-" + x.within(bindsPower), binding: bindsSign, scalar: negative(x.scalar)}
	case 4:
		return term{text: "abs(min(" + x.text + ", " + y.text + "))", binding: bindsAll,
			scalar: new(big.Rat).Abs(writer{sign: -1}.oplus(x.scalar, y.scalar))}
	case 5:
		return w.school(y, x)
	}
	return w.school(x, y)
}

func (w writer) scalar(depth int) term {
	if w.IntN(2) == 0 {
		return w.plain(w.IntN(3))
	}
	return w.number(depth)
}

func (w writer) matrix(depth int) term {
	if depth == 0 {
		return term{text: "A", binding: bindsAll,
			matrix: table{{big.NewRat(2, 1), big.NewRat(1, 3)}, {big.NewRat(-3, 1)}}}
	}
	x, y, a := w.matrix(depth-1), w.matrix(w.IntN(depth)), w.scalar(depth-1)
	is := func(binding int, value table, parts ...string) term {
		return term{text: strings.Join(parts, ""), binding: binding, matrix: value}
	}
	shifted := func(by *big.Rat) table { return each(func(i, j int) *big.Rat { return otimes(by, x.matrix[i][j]) }) }
	switch choice := w.IntN(11); {
	case choice == 0:
		return is(bindsOtimes, shifted(a.scalar), a.within(bindsOtimes), " ⊗ ", x.within(bindsSign))
	case choice == 1:
		return is(bindsOtimes, shifted(a.scalar), x.within(bindsAll), " ⊗ ", a.within(bindsTimes))
	case choice == 2:
		return is(bindsPlus, shifted(negative(a.scalar)), x.within(bindsPlus), " - ", a.within(bindsOtimes))
	case choice == 3:
		return is(bindsPower, w.product(x.matrix, x.matrix), x.within(bindsAll), w.pick("^2", "^(k - 1)", "^(6/k)"))
	case choice == 4:
		return is(bindsAll, each(func(i, j int) *big.Rat { return x.matrix[j][i] }), x.within(bindsAll), "'")
	case choice == 5:
		b, gap := w.number(depth-1), w.pick(" ", ", ")
		return is(bindsAll, table{{a.scalar, b.scalar}, x.matrix[0]}, "[", a.text, gap, b.text, "; ",
			x.within(bindsAll),
			"(1, :)]")
	case choice == 6:
		return is(bindsAll, each(func(i, j int) *big.Rat { return []table{x.matrix, y.matrix}[j][i][1-j] }),
			"[", x.within(bindsAll), "(:, end) ", y.within(bindsAll), "(1:2, 1)]")
	case choice == 7 && x.matrix.isFinite() && y.matrix.isFinite():
		conjugate := each(func(i, j int) *big.Rat { return negative(x.matrix[j][i]) })
		return is(bindsOtimes, writer{sign: -w.sign}.product(conjugate, y.matrix), x.within(bindsOtimes), ` \ `,
			y.within(bindsSign))
	case choice == 8:
		return is(bindsOplus, each(func(i, j int) *big.Rat { return w.oplus(x.matrix[i][j], y.matrix[i][j]) }),
			x.within(bindsOplus), w.pick(" ⊕ ", ` \oplus `), y.within(bindsPlus))
	}
	return is(bindsOtimes, w.product(x.matrix, y.matrix), x.within(bindsOtimes), w.pick(" ⊗ ", ` \otimes `),
		y.within(bindsSign))
}

func TestExpressionsAgreeWithExactRationals(t *testing.T) {
	t.Parallel()
	kernels := startTrio(t, t.TempDir())
	for seed := range uint64(6) {
		w, absent := writer{rand.New(rand.NewPCG(seed, 21)), 1}, "-inf"
		code := "n = 5; k = 3; A = [2 1/3; -3 -inf]\n"
		if seed%2 == 1 {
			w.sign, absent, code = -1, "+inf", "n = 5; k = 3; A = [2 1/3; -3 inf].MinPlus()\n"
		}
		var terms []term
		for i := range 50 {
			terms = append(terms, w.matrix(3))
			code += fmt.Sprintf("M = %s\nfmt.Printf(`%%v %%v\n`, M.Row(0), M.Row(1))\n", terms[i].text)
		}
		got := kernels.run(code, false)
		lines := strings.Split(strings.TrimSpace(got.text), "\n")
		if got.status != "ok" || len(lines) != len(terms) {
			t.Fatalf("seed %d:\n%s\n%s", seed, code, got.text)
		}
		for i, e := range terms {
			for k, text := range strings.FieldsFunc(lines[i], func(r rune) bool {
				return strings.ContainsRune("(), ", r)
			}) {
				value, _ := new(big.Rat).SetString(text)
				if want := e.matrix[k/2][k%2]; want == nil && text != absent || want != nil &&
					(value == nil || value.Cmp(want) != 0) {
					t.Errorf("seed %d: %s\n got %s\nwant %v", seed, e.text, lines[i], e.matrix)
				}
			}
		}
	}
}

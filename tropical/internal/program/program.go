// Package program reads and writes tropical linear programs: as problem text, as JSON or MATLAB assignments, as CSV,
// and as scripts for an SMT solver. The writers take each number as its text. The reader of problem text has to
// calculate, so it is generic over the type of numbers, which the package above defines.
//
// A reader reports a mistake through source.Fail.
package program

import (
	"cmp"
	"math/big"

	"tropicalnb/tropical/internal/numeral"
	"tropicalnb/tropical/internal/syntax"
)

// The two senses.
const (
	Minimize = "min"
	Maximize = "max"
)

// Number is an exact number of max-plus algebra, with the methods of tropical.Number. Its zero value is 0.
type Number[N any] interface {
	comparable
	Oplus(N) N
	Min(N) N
	Otimes(N) N
	Inv() N
	Pow(N) N
	Cmp(N) int
	String() string
}

// Numbers makes the numbers of one type.
type Numbers[N any] struct {
	of                        func(numeral.Value) N
	large                     func(N) *big.Rat
	zero, one, negInf, posInf N
}

// NewNumbers returns the numbers that of makes. Large returns nil for one that fits machine words, and else its value.
func NewNumbers[N any](of func(numeral.Value) N, large func(N) *big.Rat) *Numbers[N] {
	return &Numbers[N]{
		of: of, large: large,
		one: of(numeral.Value{Num: 1, Den: 1}), negInf: of(numeral.NegInf), posInf: of(numeral.PosInf),
	}
}

// A Parameter is a named number. It has the fields of tropical.Parameter.
type Parameter[N any] struct {
	Name  string
	Value N
}

func parameterText(p Parameter[string]) string { return syntax.Spell(p.Name) + " = " + p.Value }

// A Formula is a coefficient that depends on the parameters. It has the fields of tropical.Formula.
type Formula struct {
	Row    int
	Right  bool
	Column int
	Text   string
}

// Form numbers the forms of a problem: the cost, the denominator, and then the two sides of each row.
func (f Formula) Form() int {
	if f.Right {
		return 2*f.Row + 1
	}
	return 2 * f.Row
}

func compareFormulas(f, g Formula) int {
	return cmp.Or(cmp.Compare(f.Form(), g.Form()), cmp.Compare(f.Column, g.Column))
}

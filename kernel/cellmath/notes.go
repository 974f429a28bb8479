package cellmath

import (
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/tropical"
)

// Quotient returns Go's quotient of two integers. If that drops a remainder, a note says so, once a cell.
// The last arguments are the two operands as the cell writes them.
func Quotient(a, b int, dividend, divisor string) int {
	if a%b != 0 {
		cell.NoteOnce("quotient "+dividend+"/"+divisor, func() string {
			argument := dividend
			if strings.LastIndex(dividend, "(") != 0 || !strings.HasSuffix(dividend, ")") {
				argument = "(" + dividend + ")"
			}
			return fmt.Sprintf("%s/%s is %d here, since Go drops the remainder when it divides the integer %d by %d. "+
				"For the exact quotient, write tropical.Int%[6]s/%[2]s; to round it, write int(%[1]s/%[2]s).",
				dividend, divisor, a/b, a, b, argument)
		})
	}
	return a / b
}

// Truncate returns a Number without its fraction, as int(x) does a float.
func Truncate(a tropical.Number) (int, error) {
	if r := a.Rat(); r != nil {
		a = tropical.MustNumber(new(big.Int).Quo(r.Num(), r.Denom()))
	}
	return a.Int()
}

// Float returns a float that is about to become a Number. If it only approximates a simple fraction,
// a note says so, once a cell. The name is the float as the cell writes it.
func Float(float any, name string) any {
	if value := reflect.ValueOf(float); value.CanFloat() {
		noteRounding(value, name)
	}
	return float
}

func noteRounding(float reflect.Value, name string) {
	precision := 0x1p-52
	if float.Type().Bits() == 32 {
		precision = 0x1p-23
	}
	p, q, ok := simpleFraction(float.Float(), precision)
	if !ok {
		return
	}
	a, fraction := tropical.MustNumber(float.Interface()), tropical.Must(tropical.Int(p).Quo(tropical.Int(q)))
	if fraction != a {
		cell.NoteOnce("float "+name, func() string {
			return fmt.Sprintf("%s is the float %v, which is not exactly %v. To compute exactly, leave out the "+
				"floats: write %[3]v, or begin with a tropical.Number.", name, a, fraction)
		})
	}
}

// simpleFraction looks, along the continued fraction of x, for a p/q that differs from x by a few roundings.
// It keeps q so small that a float would seldom come that near by chance.
func simpleFraction(x, precision float64) (p, q int, ok bool) {
	tolerance := 4 * precision * math.Abs(x)
	num, den, lastNum, lastDen := math.Floor(x), 1.0, 1.0, 0.0
	for rest := x - num; den <= 1000 && den*den*tolerance < 1e-4; {
		if math.Abs(x-num/den) <= tolerance {
			return int(num), int(den), true
		}
		whole := math.Floor(1 / rest)
		rest = 1/rest - whole
		num, den, lastNum, lastDen = whole*num+lastNum, whole*den+lastDen, num, den
	}
	return 0, 1, false
}

// Watch is for a variable of a var line, which is computed again for each cell. The function that it returns
// gives a note if the variable has changed since.
func Watch(name string, pointer any) func() {
	before, known := keep.Fingerprint(pointer)
	return func() {
		if after, ok := keep.Fingerprint(pointer); known && ok && after != before {
			cell.NoteOnce("var "+name, func() string {
				return fmt.Sprintf("This cell changed %s, but that is a var line, which each cell computes again. "+
					"To keep its changes, write %[1]s = … in a cell without var.", name)
			})
		}
	}
}

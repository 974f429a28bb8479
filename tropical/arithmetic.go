package tropical

import "fmt"

// Add returns the ordinary sum a + b. The sum of −∞ and +∞ is an error; compare [Number.Otimes].
func (a Number) Add(b Number) (Number, error) {
	if !a.IsFinite() && b == a.Inv() {
		return undefined(a, "+", b)
	}
	return a.Otimes(b), nil
}

// Sub returns the ordinary difference a − b. An infinity minus itself is an error; compare [Number.Div].
func (a Number) Sub(b Number) (Number, error) {
	if !a.IsFinite() && b == a {
		return undefined(a, "-", b)
	}
	return a.Div(b), nil
}

// Mul returns the ordinary product a × b. An infinity times 0 is an error; compare [Number.Pow].
func (a Number) Mul(b Number) (Number, error) {
	if !a.IsFinite() && b.num == 0 || a.num == 0 && !b.IsFinite() {
		return undefined(a, "*", b)
	}
	return a.Pow(b), nil
}

// Quo returns the ordinary quotient a / b, exactly. A division by 0, or of two infinities, is an error.
func (a Number) Quo(b Number) (Number, error) {
	switch {
	case b.num == 0 || !a.IsFinite() && !b.IsFinite():
		return undefined(a, "/", b)
	case !b.IsFinite():
		return Number{}, nil
	case b.den >= 0 && b.num > 0:
		return a.Pow(Number{num: b.den + 1, den: b.num - 1}), nil
	}
	r := b.Rat()
	return a.Pow(fromRat(r.Inv(r))), nil
}

func undefined(a Number, operator string, b Number) (Number, error) {
	bracketed := func(a Number) string {
		if a.den == 0 && a.num >= 0 {
			return a.String()
		}
		return "(" + a.String() + ")"
	}
	return Number{}, fmt.Errorf("%s %s %s is undefined", bracketed(a), operator, bracketed(b))
}

// Abs returns the absolute value of a.
func (a Number) Abs() Number { return a.Oplus(a.Inv()) }

// Int returns a as an int. It is an error if a is not whole, or is too large.
func (a Number) Int() (int, error) {
	if a.den == 0 && int64(int(a.num)) == a.num {
		return int(a.num), nil
	}
	r := a.Rat()
	if r == nil || !r.IsInt() {
		return 0, fmt.Errorf("a whole number is needed here, and %v is not one", a)
	}
	if n := r.Num(); n.IsInt64() && int64(int(n.Int64())) == n.Int64() {
		return int(n.Int64()), nil
	}
	return 0, fmt.Errorf("%v is too large for an int", a)
}

// Format lets fmt print a with the verbs of Go's numbers, such as %.2f and %3d. It never rounds for %d:
// a number that is not whole is printed as by [Number.String].
func (a Number) Format(f fmt.State, verb rune) {
	var value any = a.String()
	switch verb {
	case 'v':
		if f.Flag('#') {
			fmt.Fprintf(f, "tropical.MustNumber(%q)", value)
			return
		}
	case 'd':
		if r := a.Rat(); r != nil && r.IsInt() {
			value = r.Num()
		} else {
			verb = 's'
		}
	case 'e', 'E', 'f', 'F', 'g', 'G':
		value = a.Float64()
	}
	fmt.Fprintf(f, fmt.FormatString(f, verb), value)
}

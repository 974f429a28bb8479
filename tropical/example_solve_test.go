package tropical_test

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
)

func ExampleSolve() {
	p := tropical.MustParse(`
		maximize max(x1 + 1, x2 + 3)
		max(x1, x2) <= 2
		x2 - x1 <= 1/3`)
	s, err := tropical.Solve(context.Background(), p)
	fmt.Println(s, err)
	// Output: optimal: 5 at (2, 2) <nil>
}

func ExampleVerify() {
	p := tropical.MustParse("minimize x \n x >= 1")
	s := tropical.MustSolve(p)
	fmt.Println(tropical.Verify(p, s))
	s.X, s.Value = tropical.MustVector(2), tropical.Int(2)
	fmt.Println(tropical.Verify(p, s))
	// Output:
	// <nil>
	// the certificate shows only that nothing is better than 1, which does not prove the value 2
}

func ExampleNewProblem() {
	p, err := tropical.NewProblem(tropical.Spec{
		Sense: tropical.Minimize,
		Cost:  tropical.NewForm(tropical.MustVector(2, -4), tropical.NegInf),
		A:     tropical.MustMatrix("[-2 0; 2 -inf]"),
		C:     tropical.MustMatrix("[-inf -inf; -inf -3]"),
		D:     tropical.MustVector(0, 0),
	})
	fmt.Println(tropical.MustSolve(p).Value, err)
	// Output: 0 <nil>
}

func ExampleNumber_Otimes() {
	a, b := tropical.MustNumber(0.1), tropical.MustNumber("1/5")
	fmt.Println(a.Otimes(b), a.Oplus(b), tropical.NegInf.Otimes(tropical.PosInf))
	// Output: 0.3 0.2 -inf
}

package tropical_test

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
)

func ExampleMatrix_Spectrum() {
	a := tropical.MustMatrix("[2 5; 4 3]")
	s := tropical.Must(a.Spectrum(context.Background()))
	fmt.Println(s.Mean, s.Cycle.Vertices, s.Verify())
	// Output: 4.5 [0 1] <nil>
}

func ExamplePrincipal() {
	s := tropical.Must(tropical.Principal(tropical.MustMatrix("[2 3; 4 5]"), tropical.MustVector(6, 7)))
	fmt.Println(s.X, s.Solvable())
	// Output: (3, 2) false
}

func ExampleLeastFixedPoint() {
	a, b := tropical.MustMatrix("[-inf -3; 2 -inf]"), tropical.MustVector(0, 1)
	f := tropical.Must(tropical.LeastFixedPoint(context.Background(), a, b))
	fmt.Println(f.X, f.Unique())
	// Output: (0, 2) true
}

func ExampleSystem_Greatest() {
	a, b := tropical.MustMatrix("[0 -inf]"), tropical.MustMatrix("[-inf 3]")
	system := tropical.Must(tropical.NewSystem(a, tropical.Equals, b))
	g := tropical.Must(system.Greatest(context.Background(), tropical.MustVector(10, 10)))
	fmt.Println(g.X, g.NonTrivial())
	// Output: (10, 7) true
}

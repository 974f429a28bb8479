package subst_test

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var counterexample = tropical.MustParse(`
	minimize x2
	x2 >= x1
	max(x1, x2 + 1) >= -1`)

func ExampleStart() {
	s := subst.Start(counterexample)
	for ; !s.Done(); s = s.Next() {
		fmt.Println(s)
	}
	fmt.Println("claim:", s.Finish().Result())
	fmt.Println("proved:", tropical.MustSolve(counterexample).Value)
	// Output:
	// step 0 (min), case 2.2.2, pivot (2, 1)
	// step 1 (min), case 2.2.2, pivot (1, 2)
	// claim: -1 at (-1, -1)
	// proved: -2
}

func ExampleTrace_Audit() {
	audit, err := subst.Start(counterexample).Finish().Audit(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	k := audit.Lost
	fmt.Printf("step %d takes the optimum from %v to %v\n", k, audit.Steps[k].Optimum, audit.Steps[k+1].Optimum)
	// Output: step 0 takes the optimum from -2 to -1
}

func ExampleGuide() {
	trace, err := subst.Guide(context.Background(), counterexample)
	fmt.Println(trace.Result().Value, err)
	// Output: -2 <nil>
}

// Displays prints the HTML of some values that have every mark and colour of a display.
// The browser test of contrast reads it.
package main

import (
	"fmt"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func main() {
	p := tropical.MustParse("min x; max(x, 0) >= max(x - 1, 2); max(x - 2, 1) >= x")
	raised := tropical.MustParse("min x; x >= 0; y >= x; 3 >= y")
	for _, v := range []any{
		subst.Start(p), subst.Start(raised).Next(), tropical.MustSolve(p), tropical.MustSolve(raised),
		tropical.Must(raised.Evaluate(tropical.MustVector(-1, 0))),
	} {
		fmt.Println(tropical.Must(plots.Render(v, plots.Paper)).HTML)
	}
}

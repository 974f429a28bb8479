package games_test

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

func ExampleSolve() {
	g := games.MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2], [1, 1, 4]]}`)
	s := tropical.Must(games.Solve(context.Background(), g))
	fmt.Println(s.Values, s.Strategy, s.Verify())
	// Output: (0.5, 0.5) [1 0] <nil>
}

func ExampleLeastCredit() {
	g := games.MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2], [1, 1, 4]]}`)
	fmt.Println(tropical.Must(games.LeastCredit(context.Background(), g)).Amounts)
	// Output: (0, 2)
}

func ExampleSolveParity() {
	g := games.MustParseParity("parity 1; 0 2 0 0,1; 1 3 1 0;")
	fmt.Println(tropical.Must(games.SolveParity(context.Background(), g)).WonByEven)
	// Output: [0 1]
}

// Package games solves mean-payoff, energy and parity games exactly.
//
// # Mean payoff
//
// Two players move a token along the edges of a graph for ever. The owner of a
// vertex picks the edge, and Min pays Max its weight. The value of a vertex is
// the mean payment per move when both play well. A [Game] comes from JSON
// ([Parse]), from Go values ([New]) or from a [Generator].
//
//	g := games.MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2], [1, 1, 4]]}`)
//	s, err := games.Solve(ctx, g) // both vertices are worth 1/2
//
// [LeastCredit] reads the same graph as an energy game: how much must Max hold
// at the start, so as never to be in debt?
//
// # Parity
//
// [ParseParity] reads the format of PGSolver, and [SolveParity] reduces the game
// to an energy game. [Read] takes a file of either kind, and games in DOT.
//
// # Checks
//
// Every answer has a method Verify, which does not use the solver, and has
// passed it before it is returned. The JSON of an answer leaves out its game:
// [ReadAnswer] puts the two together again.
//
// # Counting
//
// Vertices go by the numbers that they have in the input, which count from 0.
package games

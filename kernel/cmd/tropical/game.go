package main

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

func init() {
	cmd := &cobra.Command{
		Use:   "game FILE",
		Short: "Solve a mean-payoff game or a parity game",
		Long: `Solve a mean-payoff game or a parity game exactly, and check the answer.

A mean-payoff game is JSON, with each edge as [from, to, weight] and vertices
that count from 0:

  {"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2], [1, 1, 4]]}

A parity game is in the format of PGSolver. Either kind may also be a digraph in
DOT, whose vertices have a player (0 or 1) and a priority, or whose edges have a
weight. The file may be packed with gzip, bzip2 or xz.

The JSON has the keys values and strategy for a mean-payoff game, and won_by_even
and strategy for a parity game. The strategy lists, for each vertex in order, the
vertex to which its owner moves. "tropical verify" checks such a file.`,
		Example: `  echo '{"owner": ["max"], "edges": [[0, 0, 1], [0, 0, 2]]}' | tropical game -
  tropical game --credit game.json
  tropical game --json game.pg`,
		Args: cobra.MatchAll(atLeast(1), cobra.MaximumNArgs(1)),
		RunE: game,
	}
	cmd.Flags().Bool("json", false, "write JSON")
	cmd.Flags().Bool("credit", false, "give the least initial credit (JSON key amounts) in place of the values")
	root.AddCommand(cmd)
}

func game(cmd *cobra.Command, args []string) error {
	answer, err := readInput(cmd, args[0], func(r io.Reader) (any, error) { return solveGame(cmd, r) })
	if err != nil {
		return err
	}
	return deliver(cmd, func(w io.Writer) error {
		if isSet(cmd, "json") {
			return json.NewEncoder(w).Encode(answer)
		}
		return style{tropical.Text, plots.Usual}.present(w, answer)
	})
}

func solveGame(cmd *cobra.Command, r io.Reader) (any, error) {
	g, err := games.Read(r)
	if err != nil {
		return nil, err
	}
	switch g := g.(type) {
	case *games.Game:
		if isSet(cmd, "credit") {
			return games.LeastCredit(cmd.Context(), g)
		}
		return games.Solve(cmd.Context(), g)
	case *games.Parity:
		if !isSet(cmd, "credit") {
			return games.SolveParity(cmd.Context(), g)
		}
	}
	return nil, errors.New("--credit is for a mean-payoff game, but this is a parity game")
}

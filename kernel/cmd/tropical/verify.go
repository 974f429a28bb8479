package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

func init() {
	cmd := &cobra.Command{
		Use:   "verify PROBLEM SOLUTION",
		Short: "Check that a solution is proved for a problem or a game",
		Long: `Check in exact arithmetic that SOLUTION, the JSON from "tropical solve --json",
proves its status, value and point for the problem. The exit status is 0 if it
does, and 1, with the reason, if it does not.

With a game in place of PROBLEM, it checks that the strategies in the JSON from
"tropical game --json" prove its values, its credits or its winners.

` + problemHelp,
		Example: `  tropical verify problem.txt solution.json
  tropical solve --json problem.txt | tropical verify problem.txt -
  tropical game --json game.pg | tropical verify game.pg -`,
		Args: atLeast(2),
		RunE: verify,
	}
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func verify(cmd *cobra.Command, args []string) error {
	args, last := args[:len(args)-1], args[len(args)-1]
	if args[0] == "-" && last == "-" {
		return errors.New("only one of the problem and the solution can come from standard input")
	}
	answer, err := readInput(cmd, last, readWhole)
	if err != nil {
		return err
	}
	solution, unread := tropical.ReadSolution(bytes.NewReader(answer))
	if unread != nil && len(args) == 1 && isGameAnswer(answer) {
		return verifyGame(cmd, args[0], last, answer)
	}
	p, err := problemOf(cmd, args)
	if err != nil {
		return err
	}
	if unread != nil {
		return fmt.Errorf("%s: %w", shownName(last), unread)
	}
	const longestPoint = 20 // entries that are worth printing
	claim := solution.String()
	if len(solution.X) > longestPoint {
		claim = fmt.Sprintf("%s: %v", solution.Status, solution.Value)
	}
	return judge(cmd, claim, func() error { return tropical.Verify(p, solution) })
}

// readWhole reads a little more than the readers accept, so that they can refuse it.
func readWhole(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, 1<<30+1)) }

// isGameAnswer reports whether a file that is not a problem's solution has the form of an answer to some game.
func isGameAnswer(answer []byte) bool {
	for _, g := range []any{&games.Game{}, &games.Parity{}} {
		_, err := games.ReadAnswer(bytes.NewReader(answer), g)
		if err == nil {
			return true
		}
	}
	return bytes.Contains(answer, []byte(`"strategy":`)) // a damaged one
}

func verifyGame(cmd *cobra.Command, gameName, answerName string, answer []byte) error {
	g, err := readInput(cmd, gameName, games.Read)
	if err != nil {
		return err
	}
	read, err := games.ReadAnswer(bytes.NewReader(answer), g)
	if err != nil {
		return fmt.Errorf("%s: %w", shownName(answerName), err)
	}
	what := "the values and strategies"
	switch read.(type) {
	case games.Credit:
		what = "the least initial credits"
	case games.ParitySolution:
		what = "the winners and strategies"
	}
	return judge(cmd, fmt.Sprint(what, " of the ", g), read.Verify)
}

// judge prints the claim if check accepts it.
func judge(cmd *cobra.Command, claim string, check func() error) error {
	return deliver(cmd, func(w io.Writer) error {
		err := check()
		if err != nil {
			return failedCheck{fmt.Errorf("not proved: %w", err)}
		}
		_, err = fmt.Fprintln(w, "proved", claim)
		return err
	})
}

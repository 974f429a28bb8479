package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
)

func init() {
	cmd := &cobra.Command{
		Use:   "verify PROBLEM SOLUTION",
		Short: "Check that a solution is proved for a problem",
		Long: `Check in exact arithmetic that SOLUTION, the JSON from "tropical solve --json",
proves its status, value and point for the problem. The exit status is 0 if it
does, and 1, with the reason, if it does not.

` + problemHelp,
		Example: `  tropical verify problem.txt solution.json
  tropical solve --json problem.txt | tropical verify problem.txt -`,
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
	p, err := problemOf(cmd, args)
	if err != nil {
		return err
	}
	solution, err := readInput(cmd, last, tropical.ReadSolution)
	if err != nil {
		return err
	}
	return deliver(cmd, func(w io.Writer) error {
		if err := tropical.Verify(p, solution); err != nil {
			return failedCheck{fmt.Errorf("not proved: %w", err)}
		}
		const longestPoint = 20 // entries that are worth printing
		claim := solution.String()
		if len(solution.X) > longestPoint {
			claim = fmt.Sprintf("%s: %v", solution.Status, solution.Value)
		}
		_, err := fmt.Fprintln(w, "proved", claim)
		return err
	})
}

package main

import (
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
)

var solveFormats = []string{"text", "json", "latex", "smtlib"}

func init() {
	cmd := &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Find the optimum of a problem, with its proof",
		Long: `Find the optimum of a problem by the exact method, and check the proof.

The JSON has the keys status, value (unless infeasible), names, x (if optimal)
and certificate. The SMT-LIB script lets Z3 or another solver check the answer.

` + problemHelp,
		Example: `  echo 'minimize x; x >= max(y, 3)' | tropical solve -
  tropical solve --json problem.txt > solution.json
  tropical solve sense=min cost='2 -4' A=left.csv C=right.csv d=d.csv
  tropical solve --to smtlib problem.txt | z3 -in`,
		Args: atLeast(1),
		RunE: solve,
	}
	cmd.Flags().Bool("json", false, "write JSON, as --to json does")
	addOutputFlags(cmd, solveFormats)
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func solve(cmd *cobra.Command, args []string) error {
	style, err := styleOf(cmd, solveFormats)
	if err != nil {
		return err
	}
	p, err := problemOf(cmd, args)
	if err != nil {
		return err
	}
	solution, err := tropical.Solve(cmd.Context(), p)
	if err != nil {
		return err
	}
	return deliver(cmd, func(w io.Writer) error { return style.present(w, solution) })
}

// Tropical solves max-plus linear programs, checks their proofs, and runs the
// notebooks of the Jupyter kernel "Go (tropical)". Run "tropical help" for the
// subcommands.
//
// The exit status is 0 for any answer, infeasible included; 1 for a failed
// check; 2 for bad input or usage; and 130 after an interrupt.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/release"
)

const (
	exitAnswer      = 0
	exitFailedCheck = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// root is the command. The file of each subcommand adds itself in an init
// function, and uses the command's Context, InOrStdin, OutOrStdout and
// ErrOrStderr.
var root = &cobra.Command{
	Use:   "tropical",
	Short: "Max-plus linear programming, with proofs and notebooks",
	Long: `Max-plus linear programming, with proofs and notebooks.

The exit status is 0 for any answer (infeasible included), 1 for a failed check,
and 2 for bad input or usage. The file name - stands for standard input.`,
	Example: `  tropical notebook                       open the notebooks in Jupyter
  tropical solve problem.txt              the optimum and its proof
  tropical solve --json problem.txt > solution.json
  tropical verify problem.txt solution.json
  tropical trace problem.txt              the substitution method, step by step
  tropical run --check paper.ipynb        do the saved outputs still hold?`,
	Version:       release.Version,
	SilenceErrors: true,
	SilenceUsage:  true,
}

func init() {
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
	})
	root.AddCommand(&cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			fmt.Fprintln(cmd.OutOrStdout(), "tropical version", root.Version)
		},
	})
}

// failedCheck marks an error as a check that failed, such as a refused proof.
// It ends the command with status 1; any other error ends it with status 2.
// Use it as: return failedCheck{err}.
type failedCheck struct{ error }

func (f failedCheck) Unwrap() error { return f.error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first signal, a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(exitStatus(root.ExecuteContext(ctx), os.Stderr))
}

// exitStatus reports err, if there is one, and returns the status for it.
func exitStatus(err error, stderr io.Writer) int {
	if err == nil {
		return exitAnswer
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "tropical: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(stderr, "tropical:", err)
	if _, ok := errors.AsType[failedCheck](err); ok {
		return exitFailedCheck
	}
	return exitBadInput
}

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

var (
	traceFormats = []string{"text", "json", "latex"}
	traceMethods = []string{"substitution", "bisection", "newton", "elimination", "strategy"}
)

func init() {
	cmd := &cobra.Command{
		Use:   "trace PROBLEM",
		Short: "Run the substitution method or a rival, and compare it with the optimum",
		Long: `Run the paper's substitution method, and set its claim beside the exact answer.
The method does not always find the optimum; the exit status is 0 either way.

Its time is cubic, in proportion to rows × variables², however sparse the problem
is. It takes a problem whose (rows + 1) × (variables + 1) is at most 16 million.
If rows × variables² is above 100 million, it gives the result without the steps.

The JSON has the keys claim (value, infeasible or none); value and x, if a value
is claimed; pivots, as [row, column] from 1; optimum; and agrees.

--method runs another method step by step. Each counts its work, up to a cap:
  bisection    with the alternating method  1,000,000 sweeps
  newton       on the spectral function     1,000 games
  elimination  of Fourier and Motzkin       10,000 rows
  strategy     iteration, as solve does     10,000 rounds
Their JSON has the keys method; status, value and x, as solve gives them; work;
cap; steps; optimum, with its proof; and problem. A run that reaches its cap has
the status "stopped" and no value.

` + problemHelp,
		Example: `  tropical trace problem.txt
  tropical trace --json --cancel problem.txt
  tropical trace --notation paper problem.txt -o trace.tex
  tropical trace --method newton problem.txt
  tropical trace --method elimination --cap 50000 --json problem.txt`,
		Args: atLeast(1),
		RunE: trace,
	}
	cmd.Flags().Bool("json", false, "write JSON, as --to json does")
	cmd.Flags().Bool("cancel", false, "cancel the terms that stand on both sides of a row")
	cmd.Flags().String("method", traceMethods[0], "`NAME` of the method: "+strings.Join(traceMethods, ", "))
	cmd.Flags().Int("cap", 0, "stop a method other than substitution after this much `WORK`")
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc("method",
		cobra.FixedCompletions(traceMethods, cobra.ShellCompDirectiveNoFileComp))
	addOutputFlags(cmd, traceFormats)
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func trace(cmd *cobra.Command, args []string) error {
	style, err := styleOf(cmd, traceFormats)
	if err != nil {
		return err
	}
	method, err := methodOf(cmd)
	if err != nil {
		return err
	}
	p, err := problemOf(cmd, args)
	if err != nil {
		return err
	}
	if method != rivals.Substitution {
		return deliver(cmd, func(w io.Writer) error { return traceRival(cmd, w, style, method, p) })
	}
	var options []subst.Option
	if isSet(cmd, "cancel") {
		options = append(options, subst.Cancelling)
	}
	ctx := cmd.Context()
	return deliver(cmd, func(w io.Writer) error {
		if style.format == tropical.JSON {
			return writeTraceJSON(ctx, w, p, options)
		}
		var run any
		run, err := subst.Run(ctx, p, options...)
		if errors.Is(err, tropical.ErrTooLarge) && style.format == tropical.Text { // to keep its steps
			run, err = subst.Conclude(ctx, p, options...)
		}
		if err != nil {
			return err
		}
		return style.present(w, run)
	})
}

// methodOf returns the method that the flags name, and refuses a flag that does not go with it.
func methodOf(cmd *cobra.Command) (rivals.Method, error) {
	name := strings.ToLower(stringFlag(cmd, "method"))
	method := rivals.Method(name)
	switch {
	case !slices.Contains(traceMethods, name):
		return "", fmt.Errorf("--method is %q, but must be one of %s", name, strings.Join(traceMethods, ", "))
	case method == rivals.Substitution && cmd.Flags().Changed("cap"):
		return "", errors.New("--cap needs --method: the substitution method has no cap")
	case method != rivals.Substitution && isSet(cmd, "cancel"):
		return "", fmt.Errorf("--cancel is for the substitution method, not for %s", method)
	}
	return method, nil
}

func traceRival(cmd *cobra.Command, w io.Writer, style style, method rivals.Method, p *tropical.Problem) error {
	work, err := cmd.Flags().GetInt("cap")
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("cap") {
		work = method.Cap()
	}
	run, err := method.RunWithin(cmd.Context(), p, work)
	if err != nil {
		return err
	}
	if style.format == tropical.JSON {
		return json.NewEncoder(w).Encode(run)
	}
	return style.present(w, run)
}

type traceJSON struct {
	Claim   subst.Claim      `json:"claim"`
	Value   *tropical.Number `json:"value,omitempty"`
	X       tropical.Vector  `json:"x,omitzero"`
	Pivots  []subst.Pivot    `json:"pivots"`
	Optimum struct {
		Status tropical.Status  `json:"status"`
		Value  *tropical.Number `json:"value,omitempty"`
	} `json:"optimum"`
	Agrees bool `json:"agrees"`
}

func writeTraceJSON(ctx context.Context, w io.Writer, p *tropical.Problem, options []subst.Option) error {
	result, err := subst.Conclude(ctx, p, options...)
	if err != nil {
		return err
	}
	exact, err := tropical.Solve(ctx, p)
	if err != nil {
		return err
	}
	out := traceJSON{Claim: result.Claim, X: result.X, Pivots: append([]subst.Pivot{}, result.Pivots...),
		Agrees: result.Agrees(exact)}
	if result.Claim == subst.ClaimValue {
		out.Value = &result.Value
	}
	out.Optimum.Status = exact.Status
	if exact.Status != tropical.Infeasible {
		out.Optimum.Value = &exact.Value
	}
	return json.NewEncoder(w).Encode(out)
}

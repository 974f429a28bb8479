package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var traceFormats = []string{"text", "json", "latex"}

func init() {
	cmd := &cobra.Command{
		Use:   "trace PROBLEM",
		Short: "Run the substitution method, and compare it with the optimum",
		Long: `Run the paper's substitution method, and set its claim beside the exact answer.
The method does not always find the optimum; the exit status is 0 either way.

Its time is cubic, in proportion to rows × variables², however sparse the problem
is. It takes a problem whose (rows + 1) × (variables + 1) is at most 16 million.
If rows × variables² is above 100 million, it gives the result without the steps.

The JSON has the keys claim (value, infeasible or none); value and x, if a value
is claimed; pivots, as [row, column] from 1; optimum; and agrees.

` + problemHelp,
		Example: `  tropical trace problem.txt
  tropical trace --json --cancel problem.txt
  tropical trace --notation paper problem.txt -o trace.tex`,
		Args: atLeast(1),
		RunE: trace,
	}
	cmd.Flags().Bool("json", false, "write JSON, as --to json does")
	cmd.Flags().Bool("cancel", false, "cancel the terms that stand on both sides of a row")
	addOutputFlags(cmd, traceFormats)
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func trace(cmd *cobra.Command, args []string) error {
	style, err := styleOf(cmd, traceFormats)
	if err != nil {
		return err
	}
	p, err := problemOf(cmd, args)
	if err != nil {
		return err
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
	out := traceJSON{Claim: result.Claim, X: result.X, Pivots: append([]subst.Pivot{}, result.Pivots...), Agrees: result.Agrees(exact)}
	if result.Claim == subst.ClaimValue {
		out.Value = &result.Value
	}
	if out.Optimum.Status = exact.Status; exact.Status != tropical.Infeasible {
		out.Optimum.Value = &exact.Value
	}
	return json.NewEncoder(w).Encode(out)
}

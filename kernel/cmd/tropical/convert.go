package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"
)

var convertFormats = []string{"text", "json", "csv", "matlab", "latex", "smtlib"}

func init() {
	cmd := &cobra.Command{
		Use:   "convert PROBLEM",
		Short: "Write a problem or a matrix in another format",
		Long: `Write a problem, or with --matrix a matrix, in another format. Text, JSON, CSV
and MATLAB read back equal. With no format, it shows how the input was read.

` + problemHelp,
		Example: `  tropical convert pasted.tex                       how was it read?
  tropical convert problem.txt -o problem.json
  tropical convert --to latex --notation paper problem.txt
  tropical convert --matrix --blank-is-neginf --to matlab times.csv
  tropical convert sense=max cost='0 -inf' system=cone.txt -o problem.txt`,
		Args: atLeast(1),
		RunE: convert,
	}
	cmd.Flags().Bool("matrix", false, "the file holds a matrix, not a problem")
	addOutputFlags(cmd, convertFormats)
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func convert(cmd *cobra.Command, args []string) error {
	style, err := styleOf(cmd, convertFormats)
	if err != nil {
		return err
	}
	var v any
	switch {
	case !isSet(cmd, "matrix"):
		v, err = problemOf(cmd, args)
	case len(args) == 1:
		v, err = readMatrix(cmd, args[0])
	default:
		err = errors.New("--matrix takes one file")
	}
	if err != nil {
		return err
	}
	return deliver(cmd, func(w io.Writer) error { return style.write(w, v) })
}

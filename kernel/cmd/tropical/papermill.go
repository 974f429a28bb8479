package main

import (
	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "papermill NOTEBOOK OUTPUT [-p NAME VALUE]...",
		Short: "Run a notebook with other parameters, through papermill",
		Long: `Run papermill, and teach it to write parameters for this kernel. They replace the values
of the cell that is tagged "parameters", and may be numbers, fractions, strings and booleans.
Every argument goes to papermill, and the exit status is papermill's.`,
		Example:            `  tropical papermill study.ipynb large.ipynb -p n 200 -p t 7/3`,
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := install.FindJupyter(cmd.Context())
			if err != nil {
				return err
			}
			return j.Papermill(cmd.Context(), args)
		},
	})
}

package main

import (
	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "jupyter SUBCOMMAND [ARGUMENT...]",
		Short: "Run the jupyter command that the installation uses",
		Long: `Run the jupyter command that the installation uses, which need not be on PATH.
Every argument goes to Jupyter, and the exit status is Jupyter's.`,
		Example: `  tropical jupyter nbconvert --to pdf paper.ipynb
  tropical jupyter notebook     Notebook 7, in this folder
  tropical jupyter --version`,
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := install.FindJupyter(cmd.Context())
			if err != nil {
				return err
			}
			return j.Command(args)
		},
	})
}

package main

import (
	"io"

	"github.com/spf13/cobra"

	"tropicalnb/plots/paint"
)

// Picture.Save runs this subcommand, so that a cell need not link the fonts.
func init() {
	root.AddCommand(&cobra.Command{
		Use:    "paint png|pdf",
		Short:  "Turn a drawing on standard input into a file on standard output",
		Args:   cobra.ExactArgs(1),
		Hidden: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			drawing, err := io.ReadAll(cmd.InOrStdin())
			if err != nil {
				return err
			}
			file, err := paint.File(string(drawing), args[0])
			if err != nil {
				return err
			}
			_, err = cmd.OutOrStdout().Write(file)
			return err
		},
	})
}

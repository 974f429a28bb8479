//go:build !light

package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"tropicalnb/tropical/formats"
)

func init() {
	whole = true
	root.AddCommand(&cobra.Command{
		Use:    "unpack FORM SHEET",
		Short:  "Convert standard input for a cell, which does not link the readers of xz, xlsx and DOT",
		Hidden: true,
		Args:   cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			sheet, err := strconv.ParseUint(args[1], 10, 16)
			if err != nil {
				return fmt.Errorf("the sheet is %q, but must be a number", args[1])
			}
			_, err = interruptible(cmd, func() (struct{}, error) {
				err := formats.Serve(args[0], int(sheet), cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr())
				return struct{}{}, err
			})
			return err
		},
	})
}

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tropicalnb/plots"
	"tropicalnb/tropical/subst"
)

func init() {
	cmd := &cobra.Command{
		Use:   "report PROBLEM -o OUT.html",
		Short: "Write a web page with the answer, the method's run and the pictures",
		Long: `Write one web page about a problem: its proved answer, the run of the
substitution method with a player for its steps, and the pictures of both. The
page needs no other file and no network.

` + problemHelp,
		Example: `  tropical report problem.txt -o report.html
  tropical report --notation paper --static problem.txt -o small.html`,
		Args: atLeast(1),
		RunE: report,
	}
	cmd.Flags().StringP("output", "o", "",
		"replace `FILE`, atomically; its name ends in .html, or is - for standard output")
	cmd.Flags().String("notation", "usual", "`NAME` of the notation: usual (max, +) or paper (⊕, ⊗)")
	cmd.Flags().Bool("cancel", false, "cancel the terms that stand on both sides of a row")
	cmd.Flags().Bool("static", false, "leave out the chart library (1 MB), and with it tooltips and zoom")
	addReadFlags(cmd)
	root.AddCommand(cmd)
}

func report(cmd *cobra.Command, args []string) error {
	out := stringFlag(cmd, "output")
	if out != "-" && !slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(out))) {
		return fmt.Errorf(
			"report needs -o with a name that ends in .html, or -o - for standard output; it was given %q", out)
	}
	style, err := styleOf(cmd, []string{"text"})
	if err != nil {
		return err
	}
	r := plots.Report{Notation: style.notation}
	r.Problem, err = problemOf(cmd, args)
	if err != nil {
		return err
	}
	if exists(args[0]) {
		r.Title = filepath.Base(args[0])
	}
	if isSet(cmd, "cancel") {
		r.Options = []subst.Option{subst.Cancelling}
	}
	if !isSet(cmd, "static") {
		r.ECharts = os.Getenv("TROPICAL_ECHARTS")
		if r.ECharts == "" {
			fmt.Fprintln(cmd.ErrOrStderr(), "tropical: the chart library is not installed, so the pictures are static")
		}
	}
	return deliver(cmd, func(w io.Writer) error {
		page, err := r.HTML(cmd.Context())
		if err == nil {
			_, err = io.WriteString(w, page)
		}
		return err
	})
}

package main

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/plots"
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
			args, err = withEveryCharacter(cmd.Context(), args)
			if err != nil {
				return err
			}
			return j.Command(args)
		},
	})
}

// withEveryCharacter extends nbconvert's LaTeX template, unless the user names a template, so that no character
// vanishes from a PDF. The first line of any display's LaTeX sees to that too, but a notebook may have no display.
func withEveryCharacter(ctx context.Context, args []string) ([]string, error) {
	has := func(option string) bool { return slices.ContainsFunc(args, regexp.MustCompile(option).MatchString) }
	if len(args) == 0 || args[0] != "nbconvert" || !has(`^(--to=)?(pdf|latex)$`) || has(`^--.*template`) {
		return args, nil
	}
	display, err := plots.Bundle(ctx, 0, plots.Usual)
	if err != nil {
		return nil, err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	glyphs, _, _ := strings.Cut(display["text/latex"], "\n")
	file := filepath.Join(cache, "tropicalnb", "characters.tex.j2")
	err = notebook.WriteFile(file, []byte(`((* extends "index.tex.j2" *))((* block predoc *))`+
		"((* raw *))"+glyphs+"((* endraw *))\n((( super() )))((* endblock *))"))
	return slices.Insert(args, 1, "--LatexExporter.template_file="+file), err
}

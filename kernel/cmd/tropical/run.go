package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/jupyter"
	"tropicalnb/kernel/internal/live"
	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/kernel/internal/site"
	"tropicalnb/kernel/internal/status"
)

func init() {
	var r notebookRun
	cmd := &cobra.Command{
		Use:   "run NOTEBOOK...",
		Short: "Run notebooks without a browser",
		Long: `Run notebooks through Jupyter, without a browser, and save their outputs.

A folder stands for all the notebooks below it. A notebook that fails, or is
interrupted, stays as it was. With --check no notebook is changed: each result is
compared with the saved one, except in cells that are tagged "timing". What kernel.Show
displays is compared by its value, so a later release may word it otherwise.
A cell that is tagged "skip-execution" is not run, and keeps its outputs.

With --live, each page of the site opens its notebook in JupyterLite, where a reader can edit and
run it with nothing installed. The site then holds the notebooks, each file that their code names
in a string, and what --include names. They are listed, since they will be published.

The exit status is 1 if a cell fails or an output differs; then no site is written.`,
		Example: `  tropical run paper.ipynb
  tropical run --check notebooks
  tropical run --check --html site notebooks
  tropical run --html site --live --include data paper.ipynb`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions([]string{"ipynb"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(cmd *cobra.Command, paths []string) error {
			r.stdout, r.stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
			return r.runAll(cmd.Context(), paths)
		},
	}
	cmd.Flags().BoolVar(&r.check, "check", false, "compare with the saved outputs, and change no notebook")
	cmd.Flags().StringVar(&r.html, "html", "",
		"also write the notebooks to this `folder`, as a site that needs no network")
	cmd.Flags().BoolVar(&r.live, "live", false, "with --html, let readers run the notebooks in their browser")
	cmd.Flags().StringArrayVar(&r.include, "include", nil, "with --live, also publish this file or folder (a `path`)")
	cmd.Flags().DurationVar(&r.timeout, "timeout", 0,
		"the longest that one cell may take, such as 90s (default: no limit)")
	root.AddCommand(cmd)
}

// A notebookRun is one call of "tropical run".
type notebookRun struct {
	check, live    bool
	include        []string
	html           string
	timeout        time.Duration
	stdout, stderr io.Writer
	jupyter        *jupyter.Jupyter
	parts          live.Parts
}

func (r *notebookRun) runAll(ctx context.Context, paths []string) error {
	if r.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	if info, err := os.Stat(r.html); err == nil && !info.IsDir() {
		return fmt.Errorf("--html needs a folder to write to, and %s is a file", r.html)
	}
	files, err := notebook.OpenAll(paths...)
	if err != nil {
		return err
	}
	files = withoutPublished(files, paths)
	r.jupyter, err = install.FindJupyter(ctx)
	if err != nil {
		return err
	}
	if err := r.prepareLive(ctx); err != nil {
		return err
	}
	failed := 0
	var sources []site.Source
	for _, file := range files {
		start := time.Now()
		fresh, err := r.runOne(ctx, file)
		if _, ok := errors.AsType[failedCheck](err); ok {
			failed++
			fmt.Fprintf(r.stdout, "FAIL  %s\n%v\n", file.Path, err)
			continue
		} else if err != nil {
			return fmt.Errorf("%s: %w", file.Path, err)
		}
		fmt.Fprintf(r.stdout, "ok    %s (%.0f s)\n", file.Path, time.Since(start).Seconds())
		for _, remark := range fresh.Skipped() {
			fmt.Fprintln(r.stdout, "     ", remark)
		}
		sources = append(sources, site.Source{Path: file.Path, Notebook: fresh})
	}
	if failed > 0 {
		return failedCheck{fmt.Errorf("%d of %d notebooks failed, and stay as they were", failed, len(files))}
	}
	return r.export(sources)
}

// export writes the site, if one was asked for.
func (r *notebookRun) export(sources []site.Source) error {
	if r.html == "" {
		return nil
	}
	if r.live {
		if err := r.exportLive(sources); err != nil {
			return err
		}
	}
	s := site.Site{Sources: sources, ECharts: os.Getenv(install.EChartsVariable),
		MathJax: os.Getenv(install.MathJaxVariable)}
	if err := s.Write(r.html); err != nil {
		return err
	}
	for _, note := range install.MissingScripts() {
		fmt.Fprintln(r.stderr, note, "See 'tropical doctor'.")
	}
	fmt.Fprintln(r.stdout, "wrote", filepath.Join(r.html, "index.html"))
	if r.live {
		fmt.Fprintln(r.stdout, "To try it, run:  tropical serve", shellWord(r.html))
	}
	return nil
}

// shellWord quotes a path if a shell needs that.
func shellWord(path string) string {
	if strings.ContainsAny(path, " \t\n'\"\\$`&;|<>()[]{}*?!#~") {
		return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	return path
}

// runOne runs a notebook, and then checks or saves it.
func (r *notebookRun) runOne(ctx context.Context, file *notebook.File) (*notebook.Notebook, error) {
	runner := notebook.Runner{Jupyter: r.jupyter, Timeout: r.timeout, Progress: status.Cells(r.stderr, file.Path)}
	fresh, err := runner.Run(ctx, file.Notebook, filepath.Dir(file.Path))
	status.Clear(r.stderr)
	if _, ok := errors.AsType[*notebook.CellError](err); ok {
		return nil, failedCheck{err}
	} else if err != nil {
		return nil, err
	}
	if r.check {
		differences := notebook.Compare(file.Notebook, fresh)
		if notebook.Outdated(file.Notebook) {
			differences = append(differences, "To refresh it, keep a copy and run:  tropical run "+shellWord(file.Path))
		}
		if len(differences) > 0 {
			return nil, failedCheck{errors.New(strings.Join(differences, "\n"))}
		}
		return fresh, nil
	}
	if err := file.Save(fresh); err != nil {
		return nil, err
	}
	if err := runner.Sign(ctx, file.Notebook, fresh); err != nil && ctx.Err() == nil {
		fmt.Fprintf(r.stderr, "%s is saved, but not marked as trusted: %v\n", file.Path, err)
	}
	return fresh, ctx.Err()
}

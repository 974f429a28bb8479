package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/jupyter"
	"tropicalnb/kernel/internal/notebook"
)

func init() {
	var s notebookServer
	cmd := &cobra.Command{
		Use:   "notebook [FOLDER] [-- JUPYTER_OPTION...]",
		Short: "Open Jupyter on your copy of the notebooks",
		Long: `Copy the notebooks to a folder (by default ~/tropical-notebooks), and open
Jupyter there, on the notebook start-here.

A copy that you have edited is never replaced; to get the original again, rename
or delete the copy. Jupyter keeps its token, and listens on this machine only.`,
		Example: `  tropical notebook
  tropical notebook course --no-browser --port 8890
  tropical notebook --copy-only --no-solutions handout`,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              s.serve,
	}
	cmd.Flags().BoolVar(&s.copyOnly, "copy-only", false, "copy the notebooks, and do not start Jupyter")
	cmd.Flags().BoolVar(&s.noSolutions, "no-solutions", false, "leave out the solutions and the hidden tests")
	cmd.Flags().BoolVar(&s.noBrowser, "no-browser", false, "print the address, and do not open a browser")
	cmd.Flags().Uint16Var(&s.port, "port", 0, "the port to listen on (default: Jupyter's choice)")
	root.AddCommand(cmd)
}

// firstNotebook is the copy on which Jupyter opens.
const firstNotebook = "start-here.ipynb"

// solutions are the answers to the exercises, and the folder of the assignment with its hidden tests.
var solutions = []string{"class/solutions.ipynb", "class/marking"}

// A notebookServer is one call of "tropical notebook".
type notebookServer struct {
	copyOnly, noSolutions, noBrowser bool
	port                             uint16
}

func (s *notebookServer) serve(cmd *cobra.Command, args []string) error {
	var options []string
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		args, options = args[:dash], args[dash:]
	}
	folder, err := notebookFolder(args)
	if err != nil {
		return err
	}
	j, err := install.FindJupyter(cmd.Context())
	if err != nil {
		return err
	}
	if err := s.copyNotebooks(cmd, j, folder); err != nil || s.copyOnly {
		return err
	}
	if s.noBrowser {
		options = append(options, "--no-browser")
	}
	if s.port != 0 {
		options = append(options, fmt.Sprintf("--port=%d", s.port))
	}
	if os.Geteuid() == 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "You are root, so Jupyter and every cell run as root.")
		options = append(options, "--allow-root")
	}
	return j.Serve(folder, firstNotebook, options)
}

func notebookFolder(args []string) (string, error) {
	switch len(args) {
	case 0:
		home, err := os.UserHomeDir()
		return filepath.Join(home, "tropical-notebooks"), err
	case 1:
		if info, err := os.Stat(args[0]); (err == nil && !info.IsDir()) || filepath.Ext(args[0]) == notebook.Extension {
			return "", fmt.Errorf("%s is not a folder; name the folder to work in, and open the file from Jupyter",
				args[0])
		}
		return filepath.Abs(args[0])
	}
	return "", errors.New("name at most one folder, and put Jupyter's options after --")
}

func (s *notebookServer) copyNotebooks(cmd *cobra.Command, j *jupyter.Jupyter, folder string) error {
	release, err := install.Find()
	if err != nil {
		return err
	}
	var leftOut []string
	if s.noSolutions {
		leftOut = solutions
	}
	copies, err := notebook.Copy(release.Notebooks(), folder, leftOut...)
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Your notebooks are in %s (files copied now: %d).\n", folder, len(copies.Written))
	for _, name := range copies.Outdated {
		fmt.Fprintf(cmd.OutOrStdout(), "Kept your %s. To get the new original too, rename yours and run this again.\n",
			name)
	}
	if err := j.Trust(cmd.Context(), copies.Notebooks...); err != nil && cmd.Context().Err() == nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "The copies are not marked as trusted:", err)
	}
	return cmd.Context().Err()
}

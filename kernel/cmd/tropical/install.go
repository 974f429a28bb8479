package main

import (
	"os"

	"github.com/spf13/cobra"

	"tropicalnb/kernel/internal/install"
)

func init() {
	root.PersistentPreRunE = func(*cobra.Command, []string) error { return install.ExportScripts() }
	root.AddCommand(installCommand(), uninstallCommand(), doctorCommand(), kernelCommand(), getCommand())
}

// installCommand is what install.sh calls, once it has built this program.
func installCommand() *cobra.Command {
	var opts install.Options
	cmd := &cobra.Command{
		Use:    "install SOURCE",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			program, err := os.Executable()
			if err != nil {
				return err
			}
			opts.Source, opts.Program, opts.Out = args[0], program, cmd.OutOrStdout()
			return asFailedCheck(install.Install(cmd.Context(), opts))
		},
	}
	cmd.Flags().StringVar(&opts.Prefix, "prefix", "", "make a shared installation under this folder")
	cmd.Flags().BoolVar(&opts.PrivateJupyter, "private-jupyter", false, "install Jupyter even if the machine has one")
	return cmd
}

func uninstallCommand() *cobra.Command {
	var prefix string
	cmd := &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the kernel and this command; notebooks stay",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return install.Uninstall(prefix, cmd.OutOrStdout()) },
	}
	cmd.Flags().StringVar(&prefix, "prefix", "", "remove the shared installation under this folder")
	return cmd
}

func doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Name what is missing or broken in the installation, and suggest a fix",
		Long: `Examine each part of the installation, run one cell through the kernel, and suggest
a fix for what is missing or broken. The exit status is 1 if something is broken.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return asFailedCheck(install.Doctor(cmd.Context(), cmd.OutOrStdout()))
		},
	}
}

// kernelCommand is what the kernelspec starts.
func kernelCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "kernel CONNECTION_FILE",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			release, err := install.Find()
			if err != nil {
				return err
			}
			return release.StartKernel(cmd.Context(), args[0])
		},
	}
}

func getCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "get PACKAGE[@VERSION]...",
		Short: "In a cell, fetch another Go package for the notebook",
		Long: `In a cell, fetch another Go package for the notebook. Cells use no network
otherwise. The line is safe to leave in the notebook, and to run again.`,
		Example: "  !tropical get gonum.org/v1/gonum/mat@v0.16.0",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(cmd *cobra.Command, packages []string) error { return install.Get(cmd.Context(), packages) },
	}
}

// asFailedCheck marks an error, if there is one, as a failed check.
func asFailedCheck(err error) error {
	if err == nil {
		return nil
	}
	return failedCheck{err}
}

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// The libraries for workbooks, Markdown and fonts take far longer to start than a small problem
// takes to solve. So the installer builds this package twice. With the build tag "light", it has
// only the subcommands that read problems and games, and is installed as bin/tropical. It leaves
// all else to the whole command, which is installed as libexec/tropical.

// whole is set by a file that the light build leaves out.
var whole bool

// leaveToWholeCommand replaces this process by the whole command if it lacks the
// subcommand, and otherwise tells the readers where files can be converted.
func leaveToWholeCommand() error {
	if whole {
		return nil
	}
	self, err := os.Executable()
	if err == nil {
		self, err = filepath.EvalSymlinks(self)
	}
	if err != nil {
		return err
	}
	other := filepath.Join(self, "..", "..", "libexec", "tropical")
	cmd, _, err := root.Find(os.Args[1:])
	if err == nil && cmd != root {
		return os.Setenv("TROPICAL_CONVERTER", other)
	}
	err = syscall.Exec(other, os.Args, os.Environ())
	return fmt.Errorf("a part of the installation, %s, cannot be run: %w\nRun ./install.sh again", other, err)
}

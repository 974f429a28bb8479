package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/jupyter"
)

var (
	debianPackages = []string{"jupyter-notebook", "jupyter-client", "jupyter-nbconvert", "python3-nbclient"}
	pipPackages    = []string{"notebook>=7,<8", "nbclient>=0.7"}
)

// A jupyterInstaller gets Jupyter onto a machine.
type jupyterInstaller struct {
	venv string // the folder for a virtual environment
	root bool
	out  io.Writer
}

// ensure returns the Jupyter that is there, or else installs one. Root tries
// Debian's packages first; other users try pip first, as it needs no password.
func (ji jupyterInstaller) ensure(ctx context.Context) (*jupyter.Jupyter, error) {
	j, err := jupyter.Find(ctx, ji.venvPython())
	if !errors.Is(err, jupyter.ErrNotFound) {
		return j, err
	}
	ways := []func(context.Context) error{ji.fromPip, ji.fromDebian}
	if ji.root {
		slices.Reverse(ways)
	}
	for _, way := range ways {
		if err = way(ctx); err == nil {
			if j, err = jupyter.Find(ctx, ji.venvPython()); err == nil {
				return j, nil
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		fmt.Fprintf(ji.out, "      That did not work: %v\n", err)
	}
	return nil, errors.New("could not install Jupyter; install it yourself (the Python packages notebook and nbclient), and run this again")
}

func (ji jupyterInstaller) venvPython() string { return filepath.Join(ji.venv, "bin", "python3") }

func (ji jupyterInstaller) fromPip(ctx context.Context) error {
	fmt.Fprintf(ji.out, "      Installing with pip, into %s: %s\n", ji.venv, strings.Join(pipPackages, " "))
	pythons := jupyter.Pythons()
	if len(pythons) == 0 {
		return errors.New("there is no python3 on PATH")
	}
	err := run(command(ctx, "", nil, pythons[0], "-m", "venv", "--clear", ji.venv))
	if err == nil {
		pip := []string{"-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check", "--retries=1"}
		err = run(command(ctx, "", nil, ji.venvPython(), append(pip, pipPackages...)...))
	}
	if err != nil {
		return errors.Join(err, os.RemoveAll(ji.venv))
	}
	return nil
}

func (ji jupyterInstaller) fromDebian(ctx context.Context) error {
	apt := []string{"apt-get"}
	if !ji.root {
		apt = []string{"sudo", "apt-get"}
	}
	if _, err := exec.LookPath("apt-get"); err != nil {
		return errors.New("there is no apt-get on PATH, to install Debian's packages")
	}
	fmt.Fprintf(ji.out, "      Installing with %s: %s\n", strings.Join(apt, " "), strings.Join(debianPackages, " "))
	aptGet := func(args ...string) error {
		env := map[string]string{"DEBIAN_FRONTEND": "noninteractive"}
		return run(command(ctx, "", env, apt[0], slices.Concat(apt[1:], args)...))
	}
	// One source that cannot be reached fails the update, though the others may serve.
	updateErr := aptGet("update")
	if err := aptGet(append([]string{"install", "--yes", "--no-install-recommends"}, debianPackages...)...); err != nil {
		return errors.Join(updateErr, err)
	}
	return nil
}

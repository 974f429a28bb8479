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
	// pipPackages are Jupyter's own. Pip chooses what they need, ipykernel included, to suit the Python.
	pipPackages = []string{
		"jupyterlab==4.6.6", "notebook==7.6.5", "jupyter-server==2.21.1", "jupyter-client==8.10.0",
		"jupyter-core==5.9.1", "nbclient==0.11.0", "nbconvert==7.17.2", "nbformat==5.11.1",
	}
)

// oldestPython is the minor version of Python 3 that pipPackages require.
const oldestPython = 10

// A jupyterInstaller gets Jupyter onto a machine.
type jupyterInstaller struct {
	venv    string // the folder of the private environment
	earlier string // the interpreter that the earlier release used, if there is one
	private bool   // use the private environment, whatever else the machine has
	root    bool
	out     io.Writer
}

func (ji jupyterInstaller) say(format string, args ...any) {
	const indent = "      "
	fmt.Fprintln(ji.out, indent+strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "\n"+indent+"  "))
}

// ensure returns the Jupyter that is there, or else installs one: with pip if
// it can, and otherwise from Debian's packages, which are older.
func (ji jupyterInstaller) ensure(ctx context.Context) (*jupyter.Jupyter, error) {
	j, err := ji.existing(ctx)
	if err == nil {
		return j, nil
	}
	ways := []func(context.Context) (*jupyter.Jupyter, error){ji.fromPip}
	if !ji.private {
		ways = append(ways, ji.fromDebian)
	}
	for _, way := range ways {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		j, err = way(ctx)
		if err == nil {
			return j, nil
		}
		ji.say("That did not work: %v", err)
	}
	return nil, errors.New("could not install Jupyter; follow the advice above, " +
		"or install the Python package jupyterlab yourself, and run this again")
}

// existing returns the Jupyter of the private environment, brought up to date; or else one that the machine has.
func (ji jupyterInstaller) existing(ctx context.Context) (*jupyter.Jupyter, error) {
	j, err := jupyter.Open(ctx, ji.venvPython())
	if err == nil {
		return ji.update(ctx, j), nil
	}
	if ji.private {
		return nil, err
	}
	j, err = jupyter.Find(ctx)
	if err != nil && ji.earlier != "" { // That may be a virtual environment that is not active now.
		return jupyter.Open(ctx, ji.earlier)
	}
	return j, err
}

func (ji jupyterInstaller) venvPython() string { return filepath.Join(ji.venv, "bin", "python3") }

// record is the file that lists pipPackages, once pip has installed them all.
func (ji jupyterInstaller) record() string { return filepath.Join(ji.venv, "tropicalnb-packages.txt") }

func packageList() string { return strings.Join(pipPackages, "\n") + "\n" }

// update gives the private environment this release's versions. If it cannot, those of j still serve.
func (ji jupyterInstaller) update(ctx context.Context, j *jupyter.Jupyter) *jupyter.Jupyter {
	installed, _ := os.ReadFile(ji.record()) // With no record, pip checks each package.
	if string(installed) == packageList() {
		return j
	}
	ji.say("Updating Jupyter with pip, in %s", ji.venv)
	updated, err := ji.pipInstall(ctx)
	if err != nil {
		ji.say("That did not work, so the earlier version stays: %v", err)
		return j
	}
	return updated
}

// fromPip makes the private environment with the first Python that can.
func (ji jupyterInstaller) fromPip(ctx context.Context) (*jupyter.Jupyter, error) {
	ji.say("Installing JupyterLab and Notebook with pip, into %s", ji.venv)
	pythons, tooOld := suitablePythons(ctx)
	if len(pythons) == 0 {
		return nil, fmt.Errorf("that needs Python 3.%d or later, and PATH has %s", oldestPython, listOrNone(tooOld))
	}
	for _, python := range pythons {
		j, err := ji.makeEnvironment(ctx, python)
		if err == nil {
			return j, nil
		}
		err = errors.Join(err, os.RemoveAll(ji.venv))
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		ji.say("With %s: %v", python, err)
	}
	return nil, errors.New("no Python on PATH could install them")
}

func listOrNone(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return "only " + strings.Join(names, " and ")
}

// suitablePythons sorts the distinct interpreters on PATH by whether Jupyter runs on them.
func suitablePythons(ctx context.Context) (suitable, tooOld []string) {
	const ask = "import os, sys; print(sys.version_info[1], os.path.realpath(sys.executable))"
	seen := map[string]bool{}
	for _, python := range jupyter.Pythons() {
		answer, err := output(command(ctx, "", nil, python, "-I", "-c", ask))
		var minor int
		if err == nil {
			_, err = fmt.Sscan(answer, &minor)
		}
		switch {
		case err != nil || seen[answer]: // a shim that leads nowhere, or a second name
		case minor < oldestPython:
			tooOld = append(tooOld, fmt.Sprintf("%s (3.%d)", python, minor))
		default:
			suitable = append(suitable, python)
		}
		seen[answer] = true
	}
	return suitable, tooOld
}

func (ji jupyterInstaller) makeEnvironment(ctx context.Context, python string) (*jupyter.Jupyter, error) {
	// Debian's Python prints its advice on standard output.
	advice, err := command(ctx, "", nil, python, "-I", "-m", "venv", "--clear", ji.venv).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("it cannot make a virtual environment (%w)\n%s", err, strings.TrimSpace(string(advice)))
	}
	return ji.pipInstall(ctx)
}

func (ji jupyterInstaller) pipInstall(ctx context.Context) (*jupyter.Jupyter, error) {
	pip := []string{"-I", "-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check", "--retries=2"}
	env := map[string]string{"PIP_USER": "false"} // A user's setting of that is an error in an environment.
	complaint, err := command(ctx, "", env, ji.venvPython(), append(pip, pipPackages...)...).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("pip failed (%w)\n%s", err, strings.TrimSpace(string(complaint)))
	}
	j, err := jupyter.Open(ctx, ji.venvPython())
	if err != nil {
		return nil, err
	}
	return j, writeFile(ji.record(), strings.NewReader(packageList()), 0o644)
}

func (ji jupyterInstaller) fromDebian(ctx context.Context) (*jupyter.Jupyter, error) {
	apt := []string{"apt-get"}
	if !ji.root {
		apt = []string{"sudo", "apt-get"}
	}
	ji.say("Installing Debian's packages with %s: %s", strings.Join(apt, " "), strings.Join(debianPackages, " "))
	_, err := exec.LookPath("apt-get")
	if err != nil {
		return nil, errors.New("there is no apt-get on PATH")
	}
	aptGet := func(args ...string) error {
		env := map[string]string{"DEBIAN_FRONTEND": "noninteractive"}
		return run(command(ctx, "", env, apt[0], slices.Concat(apt[1:], args)...))
	}
	// One source that cannot be reached fails the update, though the others may serve.
	updateErr := aptGet("update")
	err = aptGet(append([]string{"install", "--yes", "--no-install-recommends"}, debianPackages...)...)
	if err != nil {
		return nil, errors.Join(updateErr, err)
	}
	return jupyter.Find(ctx)
}

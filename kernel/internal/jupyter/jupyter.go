// Package jupyter finds an installed Jupyter, starts it, and runs notebooks through it.
package jupyter

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// KernelName is the name under which Jupyter knows the kernel.
const KernelName = "tropical"

// ErrNotFound is the error of Find on a machine with no usable Jupyter.
var ErrNotFound = errors.New("found no Python that has Jupyter (the packages nbclient, and notebook or jupyterlab)")

// A Jupyter is a Python interpreter that has Jupyter's packages.
type Jupyter struct {
	Python    string
	FrontEnds []FrontEnd // at least one; Serve starts the first
	DataDir   string     // the user's Jupyter data folder
	Env       []string   // additions to the environment of Jupyter and its kernels
}

// String names the front ends, their versions and the interpreter.
func (j *Jupyter) String() string {
	names := make([]string, len(j.FrontEnds))
	for i, f := range j.FrontEnds {
		names[i] = f.String()
	}
	return strings.Join(names, " and ") + ", from " + j.Python
}

// A FrontEnd is a Python package that serves notebooks to a browser.
type FrontEnd struct {
	Module  string // jupyterlab or notebook
	Version string // "" if the package does not say
}

// String returns the name that users know, and the version.
func (f FrontEnd) String() string {
	name := "Notebook"
	if f.Module == "jupyterlab" {
		name = "JupyterLab"
	}
	return strings.TrimSpace(name + " " + f.Version)
}

// Classic reports whether f is Notebook 6 or earlier, which has a server of its own.
func (f FrontEnd) Classic() bool {
	major, _, _ := strings.Cut(f.Version, ".")
	return f.Module == "notebook" && len(major) == 1 && major < "7"
}

// Find returns the first Jupyter among the preferred interpreters, those of
// Jupyter's commands on PATH, every Python on PATH, and the environments of pipx and uv.
func Find(ctx context.Context, preferred ...string) (*Jupyter, error) {
	// The tools pipx and uv put a link to jupyter-lab or jupyter-notebook on PATH, and none to jupyter.
	ofCommands := commandInterpreters("jupyter-lab", "jupyter", "jupyter-notebook")
	tried := map[string]bool{"": true}
	for _, python := range slices.Concat(preferred, ofCommands, Pythons(), toolInterpreters()) {
		if tried[python] {
			continue
		}
		tried[python] = true
		j, err := Open(ctx, python)
		if err == nil {
			return j, nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return nil, ErrNotFound
}

// The working folder must not hide Jupyter's modules, or supply others.
const cleanPath = "import sys; sys.path = [p for p in sys.path if p]\n"

// probe reports the interpreter's own path, because the name that started it may
// be a shim that leads elsewhere tomorrow.
const probe = cleanPath + `
import json
from importlib import metadata
from importlib.util import find_spec
from jupyter_core.paths import jupyter_data_dir

def version(module: str) -> str:
    try:
        return metadata.version(module)
    except metadata.PackageNotFoundError:
        return ""

assert find_spec("nbclient")
found = [{"Module": m, "Version": version(m)} for m in ("jupyterlab", "notebook") if find_spec(m)]
print(json.dumps({"Python": sys.executable, "FrontEnds": found, "DataDir": jupyter_data_dir()}))`

// Open returns the Jupyter of one interpreter.
func Open(ctx context.Context, python string) (*Jupyter, error) {
	out, err := exec.CommandContext(ctx, python, "-c", probe).Output()
	j := &Jupyter{Python: python}
	if err == nil {
		err = json.Unmarshal(out, j)
	}
	if err != nil {
		return nil, fmt.Errorf("%s has no Jupyter: %w", python, err)
	}
	if len(j.FrontEnds) == 0 {
		return nil, fmt.Errorf("%s has neither JupyterLab nor Notebook", python)
	}
	return j, nil
}

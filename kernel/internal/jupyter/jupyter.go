// Package jupyter finds an installed Jupyter, and runs notebooks through it.
package jupyter

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// KernelName is the name under which Jupyter knows the kernel.
const KernelName = "tropical"

// ErrNotFound is the error of Find on a machine with no usable Jupyter.
var ErrNotFound = errors.New("found no Python that has Jupyter (the packages nbclient, and notebook or jupyterlab)")

// A Jupyter is a Python interpreter that has Jupyter's packages.
type Jupyter struct {
	Python   string
	FrontEnd string   // the module that serves notebooks: jupyterlab or notebook
	DataDir  string   // the user's Jupyter data folder
	Env      []string // additions to the environment of Jupyter and its kernels
}

// Find returns the first Jupyter among the preferred interpreters, that of the
// jupyter command, and every python3 on PATH.
func Find(ctx context.Context, preferred ...string) (*Jupyter, error) {
	for _, python := range slices.Concat(preferred, commandInterpreters(), Pythons()) {
		if j, err := Open(ctx, python); err == nil {
			return j, nil
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return nil, ErrNotFound
}

// The working folder must not hide Jupyter's modules, or supply others.
const cleanPath = "import sys; sys.path = [p for p in sys.path if p]\n"

const probe = cleanPath + `
import json
from importlib.util import find_spec
from jupyter_core.paths import jupyter_data_dir
assert find_spec("nbclient")
front = next(m for m in ("jupyterlab", "notebook") if find_spec(m))
print(json.dumps({"FrontEnd": front, "DataDir": jupyter_data_dir()}))`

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
	return j, nil
}

// Pythons lists every python3 on PATH, in order.
func Pythons() []string {
	var found []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if python, err := exec.LookPath(filepath.Join(dir, "python3")); err == nil && filepath.IsAbs(python) {
			found = append(found, python)
		}
	}
	return found
}

// commandInterpreters lists the interpreters that the jupyter command may use:
// the one on its first line, and the one beside it.
func commandInterpreters() []string {
	command, err := exec.LookPath("jupyter")
	if err == nil {
		command, err = filepath.EvalSymlinks(command)
	}
	if err != nil {
		return nil
	}
	found := []string{filepath.Join(filepath.Dir(command), "python3")}
	file, err := os.Open(command)
	if err != nil {
		return found
	}
	defer file.Close()
	line, _, _ := bufio.NewReader(file).ReadLine() // An unreadable line names no interpreter.
	script, _ := strings.CutPrefix(string(line), "#!")
	if words := strings.Fields(script); len(words) > 0 && strings.HasPrefix(filepath.Base(words[0]), "python") {
		return append(words[:1], found...)
	}
	return found
}

// Serve replaces this process by a server for the notebooks of a folder. It
// leaves the server's token and address as Jupyter sets them.
func (j *Jupyter) Serve(folder string, options []string) error {
	start := cleanPath + fmt.Sprintf("import runpy; runpy.run_module(%q, run_name='__main__', alter_sys=True)", j.FrontEnd)
	env := (&exec.Cmd{Env: append(os.Environ(), j.Env...)}).Environ() // Environ keeps the last of equal names.
	return syscall.Exec(j.Python, append([]string{j.Python, "-c", start, "--notebook-dir=" + folder}, options...), env)
}

package install

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"tropicalnb/kernel/internal/jupyter"
	"tropicalnb/kernel/internal/notebook"
)

const oldestGo = "1.26"

// A check examines one part of an installation, and returns what it found.
type check struct {
	part     string
	examine  func(context.Context) (string, error)
	fix      string
	optional bool // cells run without it
}

// A doctor examines one release.
type doctor struct {
	*Release
	jupyter *jupyter.Jupyter
}

// Doctor reports on each part of the installation, with a fix for what is
// missing or broken. The error is nil if cells can run.
func Doctor(ctx context.Context, out io.Writer) error {
	r, err := Find()
	if err != nil {
		return err
	}
	d := &doctor{Release: r}
	fmt.Fprintf(out, "The installation in %s\n", r.Home)
	broken := runChecks(ctx, out, d.checks())
	if broken == 0 {
		broken = runChecks(ctx, out, []check{{part: "a cell", examine: d.runCell, fix: r.reinstall()}})
	}
	if broken > 0 && ctx.Err() == nil {
		return errors.New("the installation is broken")
	}
	return ctx.Err()
}

func runChecks(ctx context.Context, out io.Writer, checks []check) (broken int) {
	const line = "%-7s %-12s %s\n"
	for _, c := range checks {
		found, err := c.examine(ctx)
		if ctx.Err() != nil {
			break
		}
		if err == nil {
			fmt.Fprintf(out, line, "ok", c.part, found)
			continue
		}
		verdict := "note"
		if !c.optional {
			verdict = "BROKEN"
			broken++
		}
		fmt.Fprintf(out, line+line, verdict, c.part, err, "", "", "Fix: "+c.fix)
	}
	return broken
}

func (d *doctor) checks() []check {
	if d.FromPip {
		return d.pipChecks()
	}
	reinstall := d.reinstall()
	checks := []check{
		{part: "Go", examine: d.checkGo, fix: "install Go " + oldestGo + " or later, and " + reinstall},
		{part: "Jupyter", examine: d.checkJupyter, fix: reinstall},
		{part: "kernelspec", examine: d.checkKernelSpec, fix: reinstall},
		{part: "modules", examine: d.checkModules, fix: "remove " + d.Home.modules() + ", and " + reinstall},
	}
	checks = append(checks, d.partChecks("install npm, and "+reinstall, append(tools, interpreter)...)...)
	return append(checks, check{part: "PATH", examine: d.checkPath, fix: d.pathFix(), optional: true})
}

// partChecks look for some programs of the release, and for its scripts.
func (d *doctor) partChecks(scriptFix string, programs ...tool) []check {
	var checks []check
	for _, t := range programs {
		examine := func(context.Context) (string, error) { return exec.LookPath(d.path(t.file)) }
		checks = append(checks, check{part: t.name, examine: examine, fix: d.reinstall()})
	}
	for _, s := range scripts {
		examine := func(context.Context) (string, error) {
			if d.script(s) == "" {
				return "", fmt.Errorf("it is missing, so %s", s.without)
			}
			return s.version, nil
		}
		checks = append(checks, check{part: s.name, examine: examine, fix: scriptFix, optional: true})
	}
	return checks
}

// goCommand is the go command as the kernel finds it.
func (d *doctor) goCommand(ctx context.Context, dir string, args ...string) *exec.Cmd {
	program := filepath.Join(d.GoBin, "go")
	if !exists(program) {
		program = "go"
	}
	env := d.goEnv()
	env["GOWORK"] = "off"
	return command(ctx, dir, env, program, args...)
}

func (d *doctor) checkGo(ctx context.Context) (string, error) {
	found, err := output(d.goCommand(ctx, "/", "env", "GOVERSION"))
	if err == nil && version.IsValid(found) && version.Compare(found, "go"+oldestGo) < 0 {
		err = fmt.Errorf("%s is too old", found)
	}
	return found, err
}

func (d *doctor) checkJupyter(ctx context.Context) (_ string, err error) {
	d.jupyter, err = jupyter.Find(ctx, d.Python)
	if err != nil {
		return "", err
	}
	d.jupyter.Env = d.jupyterEnv()
	return d.jupyter.String(), nil
}

func (d *doctor) checkKernelSpec(context.Context) (string, error) {
	file := kernelSpecFile(d.KernelDir)
	switch program := kernelCommand(d.KernelDir); {
	case program == "":
		return "", fmt.Errorf("%s is missing or unreadable, so Jupyter does not list the kernel", file)
	case program != d.Home.command():
		return "", fmt.Errorf("%s starts another program, %s", file, program)
	}
	return file, nil
}

func (d *doctor) checkModules(ctx context.Context) (string, error) {
	return d.Home.modules(), run(d.goCommand(ctx, d.module(), "list", "-deps", "./kernel"))
}

func (d *doctor) checkPath(context.Context) (string, error) {
	if !d.onPath() {
		return "", errors.New("the name tropical does not lead to this installation")
	}
	return d.CommandLink, nil
}

// trialCell relies on automatic imports, solves a problem, and displays the result.
const trialCell = `var p = tropical.MustParse("minimize x\nx >= 2")
%%
kernel.Show(tropical.MustSolve(p))`

func (d *doctor) runCell(ctx context.Context) (string, error) {
	nb, err := notebook.New(trialCell)
	if err != nil {
		return "", err
	}
	start := time.Now()
	fresh, err := notebook.Runner{Jupyter: d.jupyter, Timeout: 10 * time.Minute}.Run(ctx, nb, os.TempDir())
	if err != nil {
		return "", err
	}
	if fresh.Cells[0].PlainText() == "" {
		return "", errors.New("it ran, but showed nothing")
	}
	return fmt.Sprintf("started the kernel and solved a problem in %.1f s", time.Since(start).Seconds()), nil
}

package install

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A wheel holds a release as a Python package, which pip installs and removes. That release has no GoNB and no module.
// Pip chooses its place and rewrites nothing in it, so every path in its files is relative.

// pythonVariable is set by the wheel's command to the interpreter that it was installed for.
const pythonVariable = "TROPICAL_PYTHON"

// The places of a release's programs and library, which the maker of a wheel fills for each platform.
const (
	CommandFile     = "bin/tropical"
	FrontFile       = "libexec/front"
	InterpreterFile = "libexec/interpreter"
	TypesFolder     = "types"
)

// LayOutWheel writes what is the same in the wheels of all platforms. The release goes into one folder. The other,
// data, gets what pip puts under the environment's prefix.
func LayOutWheel(ctx context.Context, source, release, data string) error {
	r := &Release{FromPip: true, dir: release}
	return errors.Join(
		writeJSON(r.path(manifestName), r),
		writeJSON(r.path(toolsFile), map[string]string{"Interpreter": InterpreterFile, "Types": TypesFolder}),
		// Jupyter fills in the kernelspec's folder. So the kernel starts even if the server runs in another Python.
		writeKernelSpec(kernelDirIn(r.path("jupyter")), "{resource_dir}/../../../"+CommandFile),
		writeKernelSpec(kernelDirIn(filepath.Join(data, "share", "jupyter")),
			"{resource_dir}/../../../../bin/tropical"),
		copyTree(filepath.Join(source, "notebooks"), r.Notebooks(), func(name string, entry fs.DirEntry) bool {
			return belongsInRelease("notebooks/"+name, entry)
		}),
		bundleScripts(ctx, r),
	)
}

// bundleScripts takes each script from the user's installation, or else fetches it without keeping the download.
func bundleScripts(ctx context.Context, r *Release) error {
	temp, err := os.MkdirTemp("", "tropical-scripts-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	for _, s := range scripts {
		from, err := homeFor("")
		if err == nil {
			_, err = s.readArchive(from)
		}
		if err != nil {
			from = home(temp)
		}
		if err := s.install(ctx, &Release{Home: from, dir: r.dir}); err != nil {
			return fmt.Errorf("a wheel needs %s, which npm fetches: %w", s.name, err)
		}
	}
	return nil
}

// placeByPip completes the manifest of a release that pip has installed in a folder.
func (r *Release) placeByPip(dir string) {
	r.dir, r.Home, r.Python = dir, home(dir), os.Getenv(pythonVariable)
}

// pip is the shell's words for the pip that installed the release.
func (r *Release) pip() string {
	if r.Python == "" {
		return "pip"
	}
	return quote(r.Python) + " -m pip"
}

// reinstall is the advice for a part that is missing or broken.
func (r *Release) reinstall() string {
	if r.FromPip {
		return "run " + r.pip() + " install --force-reinstall with the wheel's file"
	}
	return "run ./install.sh again in the source folder"
}

var errGetNeedsGo = errors.New("other packages need the Go compiler, and this kernel runs without one; " +
	"for a kernel that compiles, install Go and run ./install.sh in the source folder")

func (d *doctor) pipChecks() []check {
	noGo := func(context.Context) (string, error) {
		return "not used: pip installed this kernel, so the interpreter runs every cell", nil
	}
	checks := []check{
		{part: "Go", examine: noGo},
		{part: "Jupyter", examine: d.checkJupyter, fix: "run " + d.pip() + " install jupyterlab"},
		{part: "kernelspec", examine: d.checkPipKernelSpec, optional: true,
			fix: "start Jupyter with tropical notebook or tropical jupyter lab, which use this kernel"},
	}
	return append(checks, d.partChecks(d.reinstall(), front, interpreter)...)
}

// checkPipKernelSpec asks Jupyter, since one from ./install.sh may come ahead of the kernelspec that pip installed.
func (d *doctor) checkPipKernelSpec(ctx context.Context) (string, error) {
	if d.jupyter == nil {
		return "", errors.New("there is no Jupyter to ask")
	}
	const ask = "from jupyter_client.kernelspec import get_kernel_spec; print(get_kernel_spec('tropical').resource_dir)"
	dir, err := output(command(ctx, "/", nil, d.jupyter.Python, "-c", ask))
	if err != nil {
		return "", errors.New("jupyter lab by itself does not list the kernel")
	}
	program, relative := strings.CutPrefix(kernelCommand(dir), "{resource_dir}")
	if !relative {
		return "", fmt.Errorf("jupyter lab by itself starts another installation, by %s", kernelSpecFile(dir))
	}
	_, err = exec.LookPath(dir + program)
	return kernelSpecFile(dir), err
}

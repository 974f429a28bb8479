package install

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"tropicalnb/kernel/internal/jupyter"
	"tropicalnb/kernel/internal/live"
)

// browserFolder holds a release's kernel for the browser, once that has been built.
const browserFolder = "browser"

// LiveParts returns what a live site is made from. The first call fetches JupyterLite and builds the kernel for
// the browser, and says so. They are kept in the installation or, if that is read-only, in the user's cache.
func LiveParts(ctx context.Context, j *jupyter.Jupyter, out io.Writer) (live.Parts, error) {
	r, err := Find()
	if err != nil {
		return live.Parts{}, err
	}
	downloads, kernel := r.Home.downloads(), r.path(browserFolder)
	if checkWritable(r.dir) != nil {
		cache, err := os.UserCacheDir()
		if err != nil {
			return live.Parts{}, err
		}
		downloads = filepath.Join(cache, "tropicalnb-live")
		if !exists(kernel) {
			kernel = filepath.Join(downloads, filepath.Base(r.dir))
		}
	}
	parts := live.Parts{Kernel: os.DirFS(kernel), ECharts: os.Getenv(EChartsVariable)}
	if !exists(kernel) {
		err = r.buildForBrowser(ctx, kernel, out)
	}
	if err == nil {
		parts.JupyterLite, err = jupyterLite(ctx, j.Python, downloads, out)
	}
	return parts, err
}

func (r *Release) buildForBrowser(ctx context.Context, folder string, out io.Writer) error {
	goProgram, err := exec.LookPath(filepath.Join(r.GoBin, "go"))
	if err != nil || !exists(r.module()) {
		return errors.New("--live needs Go and an installation by ./install.sh, to build the browser's kernel")
	}
	fmt.Fprintln(out, "Building the kernel for the browser. This takes a minute or two, once.")
	if err := os.MkdirAll(filepath.Dir(folder), 0o755); err != nil {
		return err
	}
	temp, err := os.MkdirTemp(filepath.Dir(folder), ".browser-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	env := r.goEnv()
	env["PATH"], env["GOWORK"] = prependPath(os.Getenv("PATH"), r.GoBin), "off"
	built := filepath.Join(temp, browserFolder)
	build := command(ctx, r.module(), env, goProgram, "run", "./kernel/internal/cmd/webkernel", built)
	if err := run(build); err != nil {
		return err
	}
	if err := os.Rename(built, folder); err != nil && !exists(folder) { // Another command may have been quicker.
		return err
	}
	return nil
}

// jupyterLite returns the pinned wheel. Pip fetches it, since it knows the user's index and proxy.
func jupyterLite(ctx context.Context, python, downloads string, out io.Writer) ([]byte, error) {
	file := filepath.Join(downloads, "jupyterlite_core-"+live.JupyterLiteVersion+"-py3-none-any.whl")
	read := func() ([]byte, error) {
		data, err := os.ReadFile(file)
		if err == nil && fmt.Sprintf("%x", sha256.Sum256(data)) != live.JupyterLiteSHA256 {
			return nil, errors.Join(fmt.Errorf("%s does not have the expected hash", file), os.Remove(file))
		}
		return data, err
	}
	if data, err := read(); err == nil {
		return data, nil
	}
	fmt.Fprintf(out, "Fetching JupyterLite %s (16 MB), once.\n", live.JupyterLiteVersion)
	err := run(command(ctx, "", nil, python, "-I", "-m", "pip", "download", "--quiet", "--no-input", "--no-deps",
		"--disable-pip-version-check", "--retries=2", "--only-binary=:all:", "--dest", downloads,
		"jupyterlite-core=="+live.JupyterLiteVersion))
	if err != nil {
		return nil, fmt.Errorf("%w\nJupyterLite could not be fetched. Try again, or put its wheel at %s", err, file)
	}
	return read()
}

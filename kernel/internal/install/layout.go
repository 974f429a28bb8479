// Package install installs the kernel and the command, finds an installation
// at run time, examines it and removes it.
//
// An installation is one folder:
//
//	releases/ID/   the programs, a copy of the module, the scripts and a kernelspec
//	current        a link to the release in use
//	modules/       the Go modules that cells need
//	downloads/     the npm packages
//	build-cache/   compiled packages, in a shared installation
//	venv/          the private environment: Jupyter, if the machine had none
//
// Outside it are only a link to the command and the kernelspec, and both lead
// through current. A new release is built and tried beside the old one; to
// replace that link is the one step that changes what users run.
package install

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tropicalnb/kernel/internal/jupyter"
)

// A home is the folder of an installation.
type home string

func (h home) releases() string   { return filepath.Join(string(h), "releases") }
func (h home) current() string    { return filepath.Join(string(h), "current") }
func (h home) command() string    { return filepath.Join(h.current(), "bin", "tropical") }
func (h home) modules() string    { return filepath.Join(string(h), "modules") }
func (h home) downloads() string  { return filepath.Join(string(h), "downloads") }
func (h home) buildCache() string { return filepath.Join(string(h), "build-cache") }
func (h home) venv() string       { return filepath.Join(string(h), "venv") }
func (h home) lockFile() string   { return filepath.Join(string(h), "lock") }

// homeFor returns the shared installation under prefix or, if prefix is "", the user's own.
func homeFor(prefix string) (home, error) {
	data := filepath.Join(prefix, "share")
	if prefix == "" {
		data = os.Getenv("XDG_DATA_HOME")
		if !filepath.IsAbs(data) {
			user, err := os.UserHomeDir()
			if err != nil {
				return "", err
			}
			data = filepath.Join(user, ".local", "share")
		}
	}
	path, err := filepath.Abs(filepath.Join(data, "tropicalnb"))
	return home(path), err
}

// A Release is one installed version. Its exported fields are kept in its manifest.
type Release struct {
	Home        home   // the installation that it belongs to
	Prefix      string // of a shared installation; "" for a user's own
	GoBin       string // the folder of the go command that built it
	Python      string // the interpreter that has Jupyter
	CommandLink string
	KernelDir   string // the folder of the registered kernelspec
	FromPip     bool   `json:",omitempty"` // whether it came in a wheel; then the manifest has no other field set

	dir     string
	running bool // whether this process is the release's own command
}

const manifestName = "release.json"

func (r *Release) path(parts ...string) string {
	return filepath.Join(append([]string{r.dir}, parts...)...)
}

func (r *Release) command() string       { return r.path(CommandFile) }
func (r *Release) module() string        { return r.path("module") }
func (r *Release) shared() bool          { return r.Prefix != "" }
func (r *Release) sharedDataDir() string { return filepath.Join(r.Prefix, "share", "jupyter") }

// Notebooks is the folder of the release's notebooks.
func (r *Release) Notebooks() string {
	if r.FromPip {
		return r.path("notebooks")
	}
	return r.path("module", "notebooks")
}

func openRelease(dir string) (*Release, error) {
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	r := &Release{dir: dir}
	data, err := os.ReadFile(r.path(manifestName))
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(data, r); err != nil {
		return nil, fmt.Errorf("%s: %w", r.path(manifestName), err)
	}
	if r.FromPip {
		r.placeByPip(dir)
		return r, nil
	}
	// The name under Home is the one that the build cache knows.
	r.dir = filepath.Join(r.Home.releases(), filepath.Base(dir))
	return r, nil
}

var errNotInstalled = errors.New("the kernel is not installed; run ./install.sh in the source folder")

// Find returns the release that this program belongs to. For a program that
// was built elsewhere, it returns the current release of the user's installation.
func Find() (*Release, error) {
	program, err := os.Executable()
	if err == nil {
		program, err = filepath.EvalSymlinks(program)
	}
	if err != nil {
		return nil, err
	}
	if r, err := openRelease(filepath.Dir(filepath.Dir(program))); err == nil {
		r.running = true
		return r, nil
	}
	if h, err := homeFor(""); err == nil {
		if r, err := openRelease(h.current()); err == nil {
			return r, nil
		}
	}
	return nil, errNotInstalled
}

// FindJupyter returns the Jupyter that this program should use. An installed
// command puts its own kernel ahead of the registered one.
func FindJupyter(ctx context.Context) (*jupyter.Jupyter, error) {
	r, err := Find()
	if err != nil {
		r = &Release{}
	}
	j, err := jupyter.Find(ctx, r.Python)
	if errors.Is(err, jupyter.ErrNotFound) && r.FromPip {
		return nil, fmt.Errorf("%w; %s install jupyterlab installs it", err, r.pip())
	} else if errors.Is(err, jupyter.ErrNotFound) {
		return nil, fmt.Errorf("%w; ./install.sh in the source folder installs it", err)
	} else if err != nil {
		return nil, err
	}
	if r.running {
		j.Env = r.jupyterEnv()
	}
	return j, nil
}

// jupyterEnv makes Jupyter find the release's own kernelspec first.
func (r *Release) jupyterEnv() []string {
	return []string{"JUPYTER_PATH=" + prependPath(os.Getenv("JUPYTER_PATH"), r.path("jupyter"))}
}

func prependPath(list string, dirs ...string) string {
	if list != "" {
		dirs = append(dirs, list)
	}
	return strings.Join(dirs, string(filepath.ListSeparator))
}

//go:build e2e

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// A user has an empty home folder, a Python with no Jupyter, and no npm, and is not root.
type user struct {
	home string
	env  []string
}

// unusedID is the user and group that tests become, if they run as root.
const unusedID = 61_001

func newUser(t *testing.T, dir string) user {
	t.Helper()
	u := user{home: filepath.Join(dir, "home with spaces")}
	programs := filepath.Join(dir, "programs")
	must(t, os.Mkdir(u.home, 0o755))
	must(t, os.Mkdir(programs, 0o755))
	for _, name := range []string{"go", "sh", "bash", "cat", "dirname", "mktemp", "rm"} {
		path, err := exec.LookPath(name)
		must(t, err)
		must(t, os.Symlink(path, filepath.Join(programs, name)))
	}
	// An empty virtual environment hides whatever Jupyter the system has.
	bare := filepath.Join(dir, "python")
	expect(t, in(dir, systemPython, "-m", "venv", "--without-pip", bare), 0)
	u.env = append(pipSettings(t), "HOME="+u.home, "USER=student", "LANG=C.UTF-8", "PATH="+programs+":"+bare+"/bin")
	for _, name := range []string{"GOPROXY", "GOSUMDB"} {
		u.env = append(u.env, name+"="+strings.TrimSpace(expect(t, in("", "go", "env", name), 0)))
	}
	return u
}

// pipSettings gives, as environment variables, all that lets this user's pip reach its packages.
func pipSettings(t *testing.T) []string {
	t.Helper()
	var env []string
	for line := range strings.Lines(expect(t, in("", python(t), "-m", "pip", "config", "list"), 0)) {
		setting, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		section, name, _ := strings.Cut(setting, ".")
		if slices.Contains([]string{"global", "install", ":env:"}, section) && name != "cache-dir" {
			value = strings.ReplaceAll(strings.Trim(value, `'"`), `\n`, " ")
			env = append(env, "PIP_"+strings.ToUpper(strings.ReplaceAll(name, "-", "_"))+"="+value)
		}
	}
	for _, name := range []string{"https_proxy", "HTTPS_PROXY", "no_proxy", "NO_PROXY", "SSL_CERT_FILE"} {
		if os.Getenv(name) != "" {
			env = append(env, name+"="+os.Getenv(name))
		}
	}
	return env
}

// does prepares a command for the user, who gets all that is in the home folder.
func (u user) does(t *testing.T, program string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := in(u.home, filepath.Join(u.home, program), args...)
	cmd.Env = slices.Clone(u.env)
	if os.Geteuid() == 0 {
		must(t, filepath.WalkDir(u.home, func(path string, _ os.DirEntry, _ error) error {
			return os.Lchown(path, unusedID, unusedID)
		}))
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: unusedID, Gid: unusedID}}
	}
	return cmd
}

// unpackSource copies the source as a tarball would hold it, with no .git. To
// save time, it leaves out all of the paper's notebooks but the last.
func unpackSource(t *testing.T, dir string) string {
	t.Helper()
	source := filepath.Join(dir, "the source")
	expect(t, in(checkout, "sh", "-ec",
		`mkdir "$0"; tar -c --exclude=.git --exclude=node_modules --exclude='paper/6.*' . | tar -x -C "$0"`, source), 0)
	return source
}

// lastResult is that of the paper's example A.5.
const lastResult = "5 at (2, 2)"

// TestLifeOfAnInstallation starts from empty Go caches, and so takes some minutes.
func TestLifeOfAnInstallation(t *testing.T) {
	t.Parallel()
	dir := publicDir(t)
	u := newUser(t, dir)
	const installer, command = "the source/install.sh", ".local/bin/tropical"
	installation := filepath.Join(u.home, ".local/share/tropicalnb")
	source := unpackSource(t, u.home)
	expect(t, u.does(t, installer), 0, "with pip, into "+installation+"/venv", lastResult, "charts are static",
		"export PATH='"+u.home+"/.local/bin'", "/tropical' notebook")

	t.Log("A failed installation leaves the earlier one.")
	release, err := os.Readlink(installation + "/current")
	must(t, err)
	writeNotebook(t, source+"/notebooks/paper/0.ipynb", "%%\nos.Exit(1)")
	expect(t, with(u.does(t, installer), "GOPROXY=off"), 1, "0.ipynb: cell 1", "earlier installation is still in use")
	if releases, _ := filepath.Glob(installation + "/releases/*"); !slices.Equal(releases, []string{release}) {
		t.Errorf("the releases are %v, want only %s", releases, release)
	}

	t.Log("It works without the source, the user's module cache and the network.")
	must(t, os.RemoveAll(source))
	expect(t, in(u.home, "sh", "-ec", "chmod -R u+w go; rm -r go"), 0)
	expect(t, with(u.does(t, command, "doctor"), "GOPROXY=off"), 0,
		"JupyterLab 4.", "Notebook 7.", "solved a problem", "Fix: install npm")
	expect(t, u.does(t, command, "notebook", "--copy-only"), 0)
	work := filepath.Join(u.home, "tropical-notebooks/mine.ipynb")
	writeNotebook(t, work, greetCell, solveCell)
	expect(t, with(u.does(t, command, "run", work), greetProxy(t, dir+"/proxy")...), 0)
	contains(t, printed(t, work), "ahoy", "7/3")

	t.Log("The private environment's jupyter runs, though it is not on PATH.")
	expect(t, u.does(t, command, "jupyter", "nbconvert", "--to", "html", "--stdout", work), 0, "ahoy", "hl-go")
	expect(t, u.does(t, command, "jupyter", "no-such-command"), 1, "jupyter-no-such-command")

	t.Log("The doctor names what is broken, and installing again mends it.")
	spec := filepath.Join(u.home, ".local/share/jupyter/kernels/tropical")
	must(t, os.RemoveAll(spec))
	must(t, os.Remove(release+"/bin/gonb"))
	expect(t, u.does(t, command, "doctor"), 1, "BROKEN  kernelspec", "BROKEN  GoNB", "Fix: run ./install.sh")
	unpackSource(t, u.home)
	expect(t, u.does(t, installer), 0, lastResult)
	expect(t, u.does(t, command, "doctor"), 0)

	expect(t, u.does(t, installer, "--uninstall"), 0)
	for _, path := range []string{installation, spec, filepath.Join(u.home, command)} {
		if _, err := os.Lstat(path); err == nil {
			t.Errorf("%s is still there", path)
		}
	}
	contains(t, printed(t, work), "ahoy")
}

func TestInstallerRefusesBadUsage(t *testing.T) {
	for _, args := range [][]string{
		{"--prefix"}, {"--prefix="}, {"--prefix", "--uninstall"}, {"--tset"}, {"--test", "--uninstall"},
		{"vet"}, {"--test", "no-such-check"}, {"--private-jupyter", "--uninstall"},
	} {
		expect(t, in(checkout, "./install.sh", args...), 2, "install.sh: ")
	}
}

//go:build e2e

package e2e

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"tropicalnb/kernel/internal/wire"
)

// A pipUser has a new home, a new Python environment, and no Go on PATH.
type pipUser struct {
	home, prefix string
	env          []string
}

func newPipUser(t *testing.T) pipUser {
	t.Helper()
	home, tools := t.TempDir(), t.TempDir()
	for _, name := range []string{"bash", "rm"} {
		path, err := exec.LookPath(name)
		must(t, err)
		must(t, os.Symlink(path, filepath.Join(tools, name)))
	}
	prefix := filepath.Join(home, "my environment")
	expect(t, in(home, python(t), "-m", "venv", prefix), 0)
	return pipUser{home: home, prefix: prefix, env: []string{"HOME=" + home, "PATH=" + prefix + "/bin:" + tools}}
}

// does prepares a program of the environment.
func (u pipUser) does(program string, args ...string) *exec.Cmd {
	cmd := in(u.home, filepath.Join(u.prefix, "bin", program), args...)
	cmd.Env = u.env
	return cmd
}

// pip runs with the machine's own settings, which say where packages come from.
func (u pipUser) pip(t *testing.T, args ...string) {
	t.Helper()
	expect(t, in(u.home, filepath.Join(u.prefix, "bin", "pip"), append([]string{"--quiet"}, args...)...), 0)
}

// ours lists the environment's files and folders that are named after the project.
func (u pipUser) ours(t *testing.T) (paths []string) {
	t.Helper()
	must(t, fs.WalkDir(os.DirFS(u.prefix), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.Contains(path, "tropical") {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func buildWheel(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	platform := strings.NewReplacer("darwin", "macos", "amd64", "x86_64").Replace(runtime.GOOS + "-" + runtime.GOARCH)
	expect(t, in(checkout, "./install.sh", "--wheels", folder, platform), 0)
	wheels, err := filepath.Glob(folder + "/*.whl")
	if err != nil || len(wheels) != 1 {
		t.Fatalf("got the wheels %v (%v), want one", wheels, err)
	}
	if size := len(read(t, wheels[0])); size > 40e6 {
		t.Errorf("the wheel has %d bytes, which is more than 40 MB", size)
	}
	return wheels[0]
}

func TestWheel(t *testing.T) {
	t.Parallel()
	wheel, u := buildWheel(t), newPipUser(t)
	u.pip(t, "install", wheel)
	contains(t, strings.Join(u.ours(t), "\n"), "licenses/third-party.txt", "echarts/LICENSE", "mathjax/LICENSE")

	expect(t, u.does("tropical", "doctor"), 0, "the interpreter runs every cell", "ok      kernelspec",
		"ok      echarts", "ok      mathjax", "solved a problem", "from "+u.prefix)
	expect(t, u.does("tropical", "notebook", "--copy-only", "copies"), 0)
	if caches, _ := filepath.Glob(u.home + "/copies/*/*/__pycache__"); caches != nil {
		t.Errorf("the copies include %v", caches)
	}
	expect(t, u.does("tropical", "run", "--check", "--html", "site", "copies/paper"), 0, "ok    copies/paper/6.1",
		"ok    copies/paper/6.2", "ok    copies/paper/6.3", "ok    copies/paper/A.5")
	expect(t, u.does("tropical", "run", "--html", "site", "--live", "copies/paper"), 2, "needs Go")
	expect(t, u.does("tropical", "uninstall"), 2, "pip uninstall tropicalnb")

	// Jupyter by itself finds the kernel by the kernelspec that pip installed.
	writeNotebook(t, u.home+"/loop.ipynb", "n = 0\nfor i := range 5 { n += i }\nfmt.Println(`sum`, n)")
	expect(t, u.does("jupyter", "execute", "--inplace", "--kernel_name=tropical", "loop.ipynb"), 0)
	contains(t, printed(t, u.home+"/loop.ipynb"), "sum 10")

	t.Run("kernel", func(t *testing.T) { tryPipKernel(t, u) })

	u.pip(t, "uninstall", "--yes", "tropicalnb")
	if left := u.ours(t); left != nil {
		t.Errorf("pip has left %v", left)
	}
}

func tryPipKernel(t *testing.T, u pipUser) {
	start := append(append([]string{"env", "-i"}, u.env...), "tropical", "kernel")
	c := startProgram(t, u.home, start)
	picture := c.run("plots.Line([]int{1, 2, 3}, []int{2, 4, 3})")
	contains(t, strings.Join(picture.bundles, ""), "image/png")
	contains(t, picture.passing, "Apache Software Foundation") // from the head of ECharts
	c.runAll([][2]string{
		{"plots.Line([]int{1, 2}, []int{2, 4}).Save(`line.png`)", "(?s).*"},
		{"http.Get(`x`)", "!The package net/http cannot be used: it needs the Go compiler.*"},
		{"!tropical get example.org/greet", "(?s)tropical: other packages need the Go compiler.*"},
	})
	contains(t, read(t, u.home+"/line.png"), "\x89PNG")
	contains(t, c.ask("complete_request", "tropical.MustSol"), "MustSolve")
	contains(t, c.ask("inspect_request", "strings.Cut"), "Cut slices s around")
}

// ask presses Tab or Shift+Tab at the end of some code, and returns the reply.
func (c *client) ask(kind, code string) string {
	id := c.send(c.shell, kind, wire.Object{"code": code, "cursor_pos": len(code)})
	for deadline := time.After(time.Minute); ; {
		select {
		case m := <-c.messages:
			if m.Parent.ID == id && strings.HasSuffix(m.Header.Type, "_reply") {
				return string(m.Content)
			}
		case <-deadline:
			c.t.Fatal("the kernel does not answer")
		}
	}
}

func TestWheelsRefuseBadUsage(t *testing.T) {
	folder := t.TempDir()
	expect(t, in(checkout, "./install.sh", "--wheels"), 2, "--wheels needs a folder")
	expect(t, in(checkout, "./install.sh", "--wheels", folder, "--test"), 2, "choose one of")
	expect(t, in(checkout, "./install.sh", "--wheels", folder, "--prefix", folder), 2, "does not go with --prefix")
	expect(t, in(checkout, "./install.sh", "--wheels", folder, "windows"), 2, "no wheel for windows", "macos-arm64")
}

//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"tropicalnb/kernel/internal/notebook"
)

const solveCell = `var p = tropical.MustParse("minimize x\nx >= 7/3")
%%
kernel.Show(tropical.MustSolve(p))`

func TestRunSavesChecksAndTrusts(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	dir := t.TempDir()
	path := filepath.Join(dir, "my notes.ipynb")
	write(t, filepath.Join(dir, "data"), "first")
	writeNotebook(t, path, solveCell, "%%\ntext, _ := os.ReadFile(\"data\")\nfmt.Println(string(text))")
	const trusted = `import sys, nbformat.sign as s
sys.exit(not s.NotebookNotary().check_signature(s.read(sys.argv[1], 4)))`
	expect(t, in(dir, python(t), "-c", trusted, path), 1)

	// These settings of a user's break a kernel that does not override them.
	expect(t, with(in("/", "tropical", "run", path), "GOWORK=off", "GOFLAGS=-mod=mod", "GOMODCACHE="+t.TempDir(),
		"GOOS=plan9"), 0)
	contains(t, printed(t, path), "7/3", "first")
	expect(t, in(dir, python(t), "-c", trusted, path), 0)
	saved := read(t, path)
	expect(t, in(dir, "tropical", "run", "."), 0)
	if read(t, path) != saved {
		t.Error("a second run changed the file")
	}

	write(t, filepath.Join(dir, "data"), "second")
	expect(t, in(dir, "tropical", "run", "--check", "."), 1, "cell 2 (text, _ :=", "- first", "+ second")
	if read(t, path) != saved {
		t.Error("--check changed the file")
	}
	write(t, path, strings.ReplaceAll(saved, "2,\n   \"metadata\": {}", `2, "metadata": {"tags": ["timing"]}`))
	expect(t, in(dir, "tropical", "run", "--check", "."), 0)
}

func TestFailedRunLeavesTheNotebook(t *testing.T) {
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), "%%\nkernel.Show(tropical.Misspelt())")
	writeNotebook(t, filepath.Join(dir, "b.ipynb"), "%%\nfmt.Println(1)", "%%\npanic(\"on purpose\")")
	before := read(t, filepath.Join(dir, "b.ipynb"))
	expect(t, in(dir, "tropical", "run", "."), 1, "The package tropical has no Misspelt.", "cell 2 (panic",
		"    on purpose\n", "2 of 2")
	if read(t, filepath.Join(dir, "b.ipynb")) != before {
		t.Error("the notebook changed")
	}
	write(t, filepath.Join(dir, "c.ipynb"), strings.Replace(before, `"metadata":{},"nbformat"`,
		`"metadata":{"kernelspec":{"name":"absent","display_name":"?"}},"nbformat"`, 1))
	expect(t, in(dir, "tropical", "run", "c.ipynb"), 2, "no kernel named 'absent'")
	expect(t, in(dir, "tropical", "run", "d.ipynb"), 2, "d.ipynb")
}

func TestStoppedRunLeavesTheNotebookAndNoProcess(t *testing.T) {
	for name, test := range map[string]struct {
		signal syscall.Signal
		flag   string
		status int
	}{
		"interrupt": {syscall.SIGINT, "--timeout=0", 130},
		"kill":      {syscall.SIGKILL, "--timeout=0", -1},
		"timeout":   {0, "--timeout=25s", 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			path := filepath.Join(dir, "a.ipynb")
			writeNotebook(t, path,
				"%%\nos.WriteFile(\"pid\", fmt.Append(nil, os.Getpid()), 0o600)\ntime.Sleep(10 * time.Minute)")
			before := read(t, path)
			cmd := in(dir, "tropical", "run", test.flag, path)
			must(t, cmd.Start())
			pid := 0
			eventually(t, "the cell runs", func() bool {
				text, _ := os.ReadFile(filepath.Join(dir, "pid"))
				pid, _ = strconv.Atoi(string(text))
				return pid > 0
			})
			must(t, cmd.Process.Signal(test.signal))
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != test.status || read(t, path) != before {
				t.Errorf("got %v, want status %d and the notebook as it was", err, test.status)
			}
			eventually(t, "the cell's program ends", func() bool { return syscall.Kill(pid, 0) != nil })
		})
	}
}

func TestSiteWorksElsewhereAndOffline(t *testing.T) {
	dir := t.TempDir()
	nb, err := notebook.New(`%%
kernel.Show(plots.FeasibleSet(tropical.MustParse("minimize max(x, y)\nmax(x, y) >= 1")))`)
	must(t, err)
	prose := toJSON(t, map[string]any{"cell_type": "markdown", "metadata": struct{}{},
		"source": `# A bound` + "\n" + `$x_1 \oplus x_2 \geq 1$`})
	write(t, filepath.Join(dir, "a.ipynb"), strings.Replace(string(nb.Content), `"cells":[`, `"cells":[`+prose+",", 1))
	expect(t, in(dir, "tropical", "run", "--html", "site", "a.ipynb"), 0)

	moved := filepath.Join(t.TempDir(), "moved")
	must(t, os.Rename(filepath.Join(dir, "site"), moved))
	contains(t, read(t, filepath.Join(moved, "index.html")), `<a href="a.html">A bound</a>`)
	for _, outside := range []string{`src="/`, `src="http`, `href="http`, "file:", dir} {
		if strings.Contains(read(t, filepath.Join(moved, "a.html")), outside) {
			t.Errorf("the page holds %q", outside)
		}
	}
	// Charts are drawn with the first frame, which the screenshot forces.
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + t.TempDir(),
		"--virtual-time-budget=10000", "--run-all-compositor-stages-before-draw", "--dump-dom",
		"file://" + moved + "/a.html"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	expect(t, in(dir, "chromium", args...), 0, "<mjx-container", `data-c="2295"`, `data-live="true"`)
}

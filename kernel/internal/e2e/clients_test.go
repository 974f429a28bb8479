//go:build e2e

package e2e

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/kernel/internal/wire"
)

// These tests hold the kernel to what Jupyter's clients expect of it.

// next returns the next message of some kind that answers a request.
func (c *client) next(id, kind string) string {
	for {
		select {
		case m := <-c.messages:
			if m.Parent.ID == id && m.Header.Type == kind {
				return string(m.Content)
			}
		case <-time.After(3 * time.Minute):
			c.t.Fatal("waited in vain for", kind)
		}
	}
}

func TestACellThatIsSentOnSeeingAnErrorRuns(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	for range 5 {
		c.next(c.send(c.shell, "execute_request", wire.Object{"code": "undefinedName"}), "error")
		c.run("43").check(t, "ok", "43")
	}
}

func TestTheKernelAnswersEveryRequest(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	id := c.send(c.shell, "comm_open", wire.Object{"comm_id": "one", "target_name": "unknown", "data": wire.Object{}})
	contains(t, c.next(id, "comm_close"), `"comm_id":"one"`)

	id = c.send(c.shell, "execute_request", wire.Object{"code": "n = 6",
		"user_expressions": wire.Object{"a": "n * 7", "b": "undefinedName"}})
	contains(t, c.next(id, "execute_reply"), `"text/plain":"42"`, `"status":"error"`, "undefinedName")

	for code, want := range map[string]string{"!cat; echo done": "done", "k := 0\nfmt.Scan(&k)": ".*EOF.*"} {
		id = c.send(c.shell, "execute_request", wire.Object{"code": code, "allow_stdin": false})
		o := c.collect([]string{id}, "", nil)[0]
		o.check(t, o.status, want)
	}
}

func TestLongOutputIsWholeOrSaysThatItIsCut(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	// A client that never says a word must hold up nobody.
	silent, err := net.Dial("unix", strings.TrimPrefix(c.connection.Address(c.connection.IOPub), "ipc://"))
	must(t, err)
	defer silent.Close()
	if o := c.run("for k := range 20_000 { fmt.Println(k) }"); strings.Count(o.text, "\n") != 20_000 {
		t.Errorf("%d of 20,000 lines arrived", strings.Count(o.text, "\n"))
	}
	c.runUntil("for { fmt.Println(`y`) }", "is cut here", c.interrupt).
		check(t, "error", "(y\n)+This cell's output is cut here, after 50,000 lines.*The cell was interrupted.")
	c.run("6 * 7").check(t, "ok", "42")
}

func TestAVanishedFolderIsMadeAgain(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	c.run("n = 1\nfunc two() int { return 2 }\n!true").check(t, "ok", "")
	must(t, os.RemoveAll(c.folder()))
	c.run("m = 5\nm").check(t, "ok", ".*the value of n is lost.*\n5")
	c.run("%%\nfmt.Println(m + two())").check(t, "ok", "7")
	if info, err := os.Stat(c.folder()); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the kernel's folder is %v, %v", info, err)
	}
}

// writeTagged writes a notebook for our kernel whose first cell has a tag.
func writeTagged(t *testing.T, path, tag string, cells ...string) {
	nb, err := notebook.New(cells...)
	must(t, err)
	write(t, path, strings.NewReplacer(
		`"metadata":{},"nbformat"`,
		`"metadata":{"kernelspec":{"name":"tropical","display_name":"Go","language":"go"}},"nbformat"`,
	).Replace(strings.Replace(string(nb.Content), `"metadata":{}`, `"metadata":{"tags":["`+tag+`"]}`, 1)))
}

func TestASkippedCellKeepsItsOutputs(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	path := filepath.Join(dir, "a.ipynb")
	writeTagged(t, path, "skip-execution", "panic(1)", "6 * 7")
	write(t, path, strings.Replace(read(t, path), `"outputs":[]`,
		`"outputs":[{"output_type":"display_data","metadata":{},"data":{"text/plain":"took a week"}}]`, 1))
	expect(t, in(dir, "tropical", "run", "."), 0, "cell 1 (panic(1)) is tagged skip-execution", "not marked as trusted")
	contains(t, printed(t, path), "took a week\n42")
	expect(t, in(dir, "tropical", "run", "--check", "."), 0)
}

func TestPapermillSetsParameters(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeTagged(t, filepath.Join(dir, "a.ipynb"), "parameters",
		"n = 1\nt = 1/2\nrate = 0.5\nword = \"a\"\nfast = false",
		"n + 1\nt ⊗ [1]\nrate / 4\nword\nfast")
	expect(t, in(dir, "tropical", "papermill", "a.ipynb", "b.ipynb", "-p", "n", "200", "-p", "t", "7/3",
		"-p", "rate", "2", "-p", "word", `say "⊕"`, "-p", "fast", "true"), 0)
	contains(t, printed(t, filepath.Join(dir, "b.ipynb")), "201\n", "10/3", "\n0.5\n", `say "⊕"`, "true")
	expect(t, in(dir, "tropical", "papermill", "a.ipynb", "c.ipynb", "-p", "n", "many"), 2, "n must be a number")
}

func TestQuartoRendersInlineCode(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, filepath.Join(dir, "page.qmd"), strings.ReplaceAll(`---
jupyter: tropical
---

'''{go}
p = minimize x
    x >= 7/3
'''

'''{go}
best = tropical.Solve(p)
[1 2; 3 4]
'''

The minimum is '{go} best.Value', and '{go} "*a*"' is '{go} 6 * 7'.
`, "'", "`"))
	expect(t, with(in(dir, "quarto", "render", "page.qmd"), "QUARTO_PYTHON="+python(t)), 0)
	contains(t, read(t, filepath.Join(dir, "page.html")), "The minimum is 7/3, and *a* is 42.", "<table")
}

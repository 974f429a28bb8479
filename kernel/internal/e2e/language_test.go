//go:build e2e

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/install"
)

// TestLanguageEveryWay holds the interpreter to the compiler on the parts of Go that the notebooks hardly use.
func TestLanguageEveryWay(t *testing.T) {
	t.Parallel()
	p := startTrio(t, t.TempDir())
	for _, code := range strings.Split(read(t, "testdata/language.txt"), "\n----\n") {
		if got := p.run(code, false); (got.status == "error") != strings.Contains(code, "// fails") {
			t.Errorf("%s\n%s: %s", code, got.status, got.text)
		}
	}
}

func TestKernelWithoutGo(t *testing.T) {
	t.Parallel()
	release, err := install.Find()
	must(t, err)
	root, bin := filepath.Join(release.Notebooks(), "..", ".."), t.TempDir()
	for _, name := range []string{"bash", "cat", "rm", "sleep"} {
		path, err := exec.LookPath(name)
		must(t, err)
		must(t, os.Symlink(path, filepath.Join(bin, name)))
	}
	serve := []string{"sh", "-c", `exec "$0/libexec/front" serve "$1" "$0/tools.json"`, root}
	c := startProgram(t, t.TempDir(), serve, "PATH="+bin)
	const needsGo = " cannot be used: it needs the Go compiler, and this kernel runs without one."
	c.runAll([][2]string{
		{"type P struct{ n int }\nall = []P{}\nfor i := range 3 { all = append(all, P{i * i}) }", ""},
		{"slices.Reverse(all)\nfmt.Println(all, rand.Intn(1))", `\[\{4} \{1} \{0}] 0`},
		{"var n = flag.Int(`n`, 0, ``)\n%% -n 3\nfmt.Println(*n)", "3"},
		{"help(strings.Cut)", ".*Cut slices s around the first instance.*"},
		{"%%writefile a.txt\nsome text", `Cell contents written to "a.txt".`},
		{"%env WORD more\n!cat a.txt; echo $WORD; cat; exit 3",
			"Set.*\nsome text\nmore\nThe command ended with the code 3."},
		{"%%bash\necho $((1 + 2))", "3"},
		{"http.Get(`x`)", "!The package net/http" + needsGo},
		{"import `example.org/greet`\n%%\nfmt.Println(greet.Word)", "!The package example.org/greet" + needsGo},
		{"var p atomic.Pointer[int]\np.Load()", `!The function .*Pointer.*` + needsGo},
		{"%test\nfunc one() {}", "!The command %test" + needsGo},
		{"%goflags -race", "!The command %goflags" + needsGo + ".*"},
	})
	for _, busy := range []string{"fmt.Println(`busy`)\nfor all = nil; ; {}", "!echo busy; sleep 3600"} {
		c.runUntil(busy, "busy", c.interrupt).check(t, "error", "busy\nThe cell was interrupted.")
	}
	c.run("len(all)").check(t, "ok", "3")
	for _, line := range c.processes() {
		if strings.Contains(line, "gonb") || strings.Contains(line, "sleep 3600") {
			t.Errorf("the kernel runs %s", line)
		}
	}
}

func TestTime(t *testing.T) {
	t.Parallel()
	const times = `CPU times: user \S+ \S+, sys: \S+ \S+, total: \S+ \S+\nWall time: `
	startKernel(t, t.TempDir()).runAll([][2]string{
		{"%%time\nn = 1 + 1\nn", "2\n" + times + `\S+ \S+`},
		{"time.Sleep(time.Second)\n%time n = 3\nn", times + `\S+ (ns|µs|ms)\n3`},
		{"%%time\ntime.Sleep(time.Second)", times + `\S+ s`},
	})
}
